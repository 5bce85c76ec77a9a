// What a reference is worth as data. Other code shares the objects of the heap, so a constant in one counts only if no
// use of the object may change it. Code that is being interpreted gets a copy, whose fields are references again.
import { AN_ARRAY, AN_OBJECT, A_FUNCTION, UNKNOWN, constantNamed } from "../../expressions/constant-folding";
import type { Cell } from "../memory/cells";
import { exposuresOf, together } from "../memory/provenance";
import { loadedConstantIn } from "../memory/supposition";
import { newValue, withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type Exposures,
  type Loaded,
  MISSING,
  type ObjectValue,
  type Reference,
  type Shape,
  UNDEFINED,
  type Value,
  constant,
} from "../memory/values";
import type { Heap } from "../state";
import { exposuresUnlessChanged } from "./holders";
import { memberOf } from "./members";
import { anyOf, reference, settle, shared } from "./references";

/** A bundler sets `NODE_ENV` whatever the application does. */
const ENVIRONMENT = /^process\.env\.(?!NODE_ENV$)[^.]+$/;

export function load(heap: Heap, start: Reference): Loaded {
  const { global, member, isDoubted } = start.link;
  if (global)
    return {
      value: heap.isUnconfigured && ENVIRONMENT.test(global) ? UNDEFINED : constant(constantNamed(global)),
      exposures: [],
    };
  const target = start.resolve("far") ?? ANYTHING;
  const inner = loadedFrom(heap, target);
  const known = inner.written ?? inner.value;
  // Functions are believed unless something is seen to replace them.
  if (known === ANYTHING || (known.kind === "computed" && known.compute?.() === A_FUNCTION && !known.operands.length))
    return inner;
  const isObject = known.kind === "object";
  const value = isObject ? copyOf(heap, start, known) : known;
  const verdicts = [
    inner.written || isDoubted ? undefined : together([inner.exposures, start.link.exposures ?? []]),
    member && !inner.written ? exposuresOfEntry(heap, member.owner, member.key) : [],
    isObject && !inner.written && !known.cell.role
      ? exposuresUnlessChanged(heap, start, { path: [], isArray: known.isList })
      : [],
  ];
  if (verdicts.every((each) => each !== undefined)) return { value, exposures: together(verdicts) };
  const isSureObject = isObject && (inner.value.kind === "object" || inner.value !== ANYTHING);
  const kind = isObject && known.isList ? AN_ARRAY : AN_OBJECT;
  return { value: isSureObject ? constant(kind) : ANYTHING, exposures: [], written: value };
}

/** A constant that loading code copied out of a shared object, which code that has not run may have changed before. */
export function copiedEntry(heap: Heap, object: ObjectValue, key: string, field: Value): Value {
  const owner = shared(heap, object) as Reference;
  return withTraits(
    reference(heap, { member: { owner, key } }, () => field),
    traitsOf(field),
  );
}

/** A field that unread code may have replaced. A function in it can still be found, and a constant is not believed. */
export function doubted(heap: Heap, field: Value): Value {
  if (field.kind === "external" && field.link.isDoubted) return field;
  return withTraits(
    reference(heap, { isDoubted: true }, () => field),
    traitsOf(field),
  );
}

/** The one value, or the other if that is `undefined`. Which it is is found out on demand. */
export function orIfMissing(heap: Heap, value: Reference, other: Value): Reference {
  const resolve: Reference["resolve"] = (reach) => {
    if (reach !== "far") return undefined;
    const sure = loadedConstantIn(value);
    if (sure === UNKNOWN) return anyOf([value, other]);
    return sure === undefined ? other : value;
  };
  return reference(heap, {}, resolve, { node: value.node, isCostly: true });
}

function traitsOf({ mayBeMissing, isInherited, isHidden, onlyIf, writtenAs, node }: Value): Partial<Reference> {
  return { mayBeMissing, isInherited, isHidden, onlyIf, writtenAs: writtenAs ?? node };
}

function exposuresOfEntry(heap: Heap, owner: Reference, key: string): Exposures | undefined {
  const whole = owner.load();
  if (whole.value.kind === "object" && !whole.value.cell.role) return whole.exposures;
  return exposuresUnlessChanged(heap, owner, { path: [key], isEntry: true });
}

function loadedFrom(heap: Heap, target: Value): Loaded {
  if (target.kind === "external") return target.load();
  if (target.kind === "closure") return { value: constant(A_FUNCTION, target.node), exposures: [] };
  if (target.kind === "caller") return { value: ANYTHING, exposures: [] };
  if (target.kind === "object") {
    settle(target.cell, target.cell.role ? "made for their effect" : "all");
    return { value: target, exposures: [] };
  }
  if (target === MISSING) return { value: UNDEFINED, exposures: [] };
  if (!target.isChoice) return { value: target.mayBe?.length ? ANYTHING : target, exposures: exposuresOf(target) };
  const [test, first] = target.operands;
  const sure = loadedConstantIn(target);
  if (typeof sure !== "symbol" && sure !== AN_OBJECT) return { value: constant(sure), exposures: exposuresOf(target) };
  const { value, written = value } = test === ANYTHING && first ? loadedFrom(heap, first) : { value: undefined };
  return { value: sure === AN_OBJECT ? constant(sure) : ANYTHING, exposures: [], written };
}

/** It includes what was written through the reference. A module may have thousands of exports, so it is made on demand. */
function copyOf(heap: Heap, owner: Reference, object: ObjectValue): ObjectValue {
  const { role, sources, prototype } = object.cell;
  settle(owner.cell, role ? "made for their effect" : "all");
  const { fields: added, others } = owner.cell.content;
  const isAsWritten = !role && object.asWritten === object.cell.content && added.size === 0;
  const make = (): Shape => {
    const { content } = object.cell;
    const entries = [...content.fields, ...added].map(([key, field]): [string, Value] => {
      if (field === MISSING || (object.isList && key === "length")) return [key, field];
      return [key, withTraits(memberOf(heap, owner, key), traitsOf(field)) as Value];
    });
    return { fields: new Map(entries), others: others === "missing" ? content.others : others };
  };
  const cell = Object.assign(new LazyCell(make), { role, sources, prototype: prototype && shared(heap, prototype) });
  const asWritten = isAsWritten ? cell.content : undefined;
  return newValue({
    kind: "object",
    cell,
    isList: object.isList,
    node: isAsWritten ? object.node : undefined,
    asWritten,
  });
}

class LazyCell implements Cell<Shape> {
  born = 0;
  private shape?: Shape;

  constructor(private readonly make: () => Shape) {}

  get content(): Shape {
    return (this.shape ??= this.make());
  }

  set content(changed: Shape) {
    this.shape = changed;
  }
}
