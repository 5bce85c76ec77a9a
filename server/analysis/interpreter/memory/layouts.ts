// V8 reads a field quickly only where it meets few layouts, and each spread of a value would make a new one. So a value
// is made only here, with all the fields of its kind in one order.
import type { CallerValue, Closure, Computed, ObjectValue, Reference, Value } from "./kinds";

type Whole<Kind> = Record<keyof Kind, unknown>;

function copyOf(value: Value): Value {
  const { node, writtenAs, mayBeMissing, isInherited, isHidden, accessor, onlyIf, isMany } = value;
  switch (value.kind) {
    case "caller": {
      const { kind, key, fallback } = value;
      return {
        kind,
        node,
        writtenAs,
        mayBeMissing,
        isInherited,
        isHidden,
        accessor,
        onlyIf,
        isMany,
        key,
        fallback,
      } satisfies Whole<CallerValue> as CallerValue;
    }
    case "computed": {
      const {
        kind,
        operands,
        compute,
        isChoice,
        keys,
        size,
        mayBe,
        madeOf,
        isFromPrivateKey,
        standsFor,
        descriptorsOf,
        entryOf,
        lengthOf,
        indexOf,
      } = value;
      return {
        kind,
        node,
        writtenAs,
        mayBeMissing,
        isInherited,
        isHidden,
        accessor,
        onlyIf,
        isMany,
        operands,
        compute,
        isChoice,
        keys,
        size,
        mayBe,
        madeOf,
        isFromPrivateKey,
        standsFor,
        descriptorsOf,
        entryOf,
        lengthOf,
        indexOf,
      } satisfies Whole<Computed> as Computed;
    }
    case "external": {
      const { kind, link, cell, resolve, load, isCostly, own } = value;
      return {
        kind,
        node,
        writtenAs,
        mayBeMissing,
        isInherited,
        isHidden,
        accessor,
        onlyIf,
        isMany,
        link,
        cell,
        resolve,
        load,
        isCostly,
        own,
      } satisfies Whole<Reference> as Reference;
    }
    case "object": {
      const { kind, cell, isList, isReceiver, decidesBranch, asWritten, sparse, isUncertain } = value;
      return {
        kind,
        node,
        writtenAs,
        mayBeMissing,
        isInherited,
        isHidden,
        accessor,
        onlyIf,
        isMany,
        cell,
        isList,
        isReceiver,
        decidesBranch,
        asWritten,
        sparse,
        isUncertain,
      } satisfies Whole<ObjectValue> as ObjectValue;
    }
    case "closure": {
      const { kind, cell, frame, forward } = value;
      return {
        kind,
        node,
        writtenAs,
        mayBeMissing,
        isInherited,
        isHidden,
        accessor,
        onlyIf,
        isMany,
        cell,
        frame,
        forward,
      } satisfies Whole<Closure> as Closure;
    }
  }
}

const BLANK = Object.fromEntries(
  ["caller", "computed", "external", "object", "closure"].map((kind) => [kind, copyOf({ kind } as Value)]),
) as Record<Value["kind"], Value>;

export function newValue<Kind extends Value["kind"]>(fields: Value & { kind: Kind }): Value & { kind: Kind } {
  return Object.assign(copyOf(BLANK[fields.kind]), fields);
}

/** Most values are of this kind, and `Object.assign` is slow. */
export function newComputed(
  node: Computed["node"],
  operands: Computed["operands"],
  compute: Computed["compute"],
  keys: Computed["keys"],
  size: number,
): Computed {
  const made = copyOf(BLANK.computed) as Computed;
  made.node = node;
  made.operands = operands;
  made.compute = compute;
  made.keys = keys;
  made.size = size;
  return made;
}

/** A copy of the value, in which these differ. */
export function withTraits<Kind extends Value>(value: Kind, traits: Partial<NoInfer<Kind>>): Kind {
  return Object.assign(copyOf(value) as Kind, traits);
}
