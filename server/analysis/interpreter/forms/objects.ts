// Reading, writing and merging fields. This is the one rule for merges: a field that one of the caller's keys is laid
// over is that key's fallback. So are `{ x: 5, ...o }`, and `this.x = 5` before `Object.assign(this, o)`.
import { ts } from "../../../engine/syntax/compiler";
import { keyNameOf } from "../../../engine/syntax/nodes";
import { UNKNOWN, isNullish, isPrimitive } from "../../expressions/constant-folding";
import { isRunnable, originsIn } from "../../implementations/resolution";
import { Assumption } from "../assumptions";
import { choose } from "../control/branches";
import { eitherOf } from "../control/join";
import { markEscaped, markLookedAt } from "../memory/escapes";
import { doubtfulShapeOf, externalBinding, externalMember } from "../memory/externals";
import { constantIn } from "../memory/supposition";
import {
  ANYTHING,
  type Computed,
  DERIVED,
  EMPTY_SHAPE,
  EVERY_KEY,
  MISSING,
  type ObjectValue,
  type Shape,
  UNDEFINED,
  UNKNOWN_SHAPE,
  type Value,
  fieldOf,
  isAsGiven,
  keysOf,
  objectIn,
  partsChanged,
} from "../memory/values";
import type { InterpreterState } from "../state";

export function readField(state: InterpreterState, owner: Value, key: string, node?: ts.Node): Value {
  const object = objectIn(owner);
  if (!object) return readOutOfOther(state, owner, key, node);
  state.noteRead(object.cell, key);
  const shape = object.cell.content;
  const { prototype } = object;
  if (prototype && !shape.fields.has(key)) {
    const inherited = originsIn(state.finder.memberOf(prototype, key));
    if (inherited.length > 0 && (shape.others === "unknown" || inherited.every(isRunnable)))
      return externalBinding(state, node, (finder) => finder.memberOf(prototype, key), false);
  }
  const field = fieldOf(shape, key);
  if (field.kind === "caller") state.evidence.of(field.key).traits.isRead = true;
  if (isShadowed(shape, key)) state.fallBack(key, ANYTHING);
  if (field === ANYTHING) return { ...field, node };
  if (object.isUncertain && field.kind !== "caller") return eitherOf(state, field, ANYTHING);
  if (field !== MISSING)
    return (field.mayBeMissing ?? field.isInherited) ? { ...field, mayBeMissing: false, isInherited: false } : field;
  const isBuiltIn = object.isList ? !/^\d+$/.test(key) : key in Object.prototype;
  return isBuiltIn || (prototype && state.finder.memberOf(prototype, key).length > 0) ? ANYTHING : UNDEFINED;
}

function readOutOfOther(state: InterpreterState, owner: Value, key: string, node?: ts.Node): Value {
  if (owner.kind === "external") return externalMember(state, owner, key, node);
  if (owner.kind === "computed" && owner.isDerived) return { kind: "caller", key: DERIVED + key };
  if (owner.kind === "caller" && state.depth === 1) state.evidence.of(owner.key).traits.isOpened = true;
  const isOptional = node !== undefined && ts.isOptionalChain(node);
  // Reading a member of a value that is left out throws.
  if (isAsGiven(owner) && !isOptional) state.use(owner);
  const member = state.computed(node, [owner], (whole) => {
    if (typeof whole === "string" && key === "length") return whole.length;
    return isOptional && isNullish(whole) === true ? undefined : UNKNOWN;
  });
  return owner.kind === "computed" ? { ...member, mayBe: owner.mayBe } : member;
}

/** Whether the key is the caller's over an unread table, so that taking it meets a fallback that is not known. */
function isShadowed({ fields, others }: Shape, key: string): boolean {
  return others === "shadowed" && !fields.has(key);
}

export function writeField(state: InterpreterState, owner: Value, key: string, value: Value): void {
  const object = writable(state, owner, value);
  if (!object) return;
  if (isAsGiven(value) && hasSetter(object, key)) return state.use(value);
  // `data-tone={tone}` only reports a value, which is no use that could tell a default from leaving the value out.
  if (isAsGiven(value) && key.startsWith("data-") && value.key !== key) return writeField(state, owner, key, ANYTHING);
  const shape = object.cell.content;
  noteOverwriting(state, fieldOf(shape, key), value);
  const fields = new Map(shape.fields).set(key, value);
  if (object.isList && key === "length") markEscaped(state, object);
  else if (object.isList && !shape.fields.has(key))
    setShape(state, object, { fields: fields.set("length", ANYTHING), others: "unknown" });
  else setShape(state, object, { ...shape, fields });
}

function hasSetter({ prototype = [] }: ObjectValue, key: string): boolean {
  const members = originsIn(prototype).flatMap(({ node }) => (ts.isClassLike(node) ? [...node.members] : []));
  return members.some((member) => ts.isSetAccessor(member) && keyNameOf(member.name) === key);
}

/** The object to write to. What is stored in anything else is out of sight. */
export function writable(state: InterpreterState, owner: Value, stored: Value): ObjectValue | undefined {
  if (owner.kind === "external" && owner.own) owner.load();
  const object = objectIn(owner);
  if (object) return object;
  if (owner.kind !== "closure") markEscaped(state, owner);
  markEscaped(state, stored);
  state.effects++;
  return undefined;
}

export function setShape(state: InterpreterState, { cell }: ObjectValue, shape: Shape): void {
  const [late, aliases = []] = [state.lateWrites.get(cell), state.aliases.get(cell)];
  const changed = late || aliases.length > 0 ? partsChanged(cell.content, shape).filter(Boolean) : [];
  const weakened = (base: Shape, keys: readonly string[], other: (key: string) => Value): Shape => {
    const entries = keys.map((key) => [key, eitherOf(state, fieldOf(shape, key), other(key))] as const);
    return entries.length > 0 ? { ...base, fields: new Map([...base.fields, ...entries]) } : base;
  };
  state.cells.set(
    cell,
    weakened(
      shape,
      changed.filter((key) => late?.has(key) || late?.has(EVERY_KEY)),
      () => ANYTHING,
    ),
  );
  for (const alias of aliases)
    state.cells.set(
      alias,
      weakened(alias.content, changed, (key) => fieldOf(alias.content, key)),
    );
}

function noteOverwriting(state: InterpreterState, old: Value, value: Value): void {
  const isKept = value === MISSING || (value.kind === "caller" && old.kind === "caller" && value.key === old.key);
  if (old.kind === "caller" && !isKept && !state.path.isConditional) state.evidence.of(old.key).overwritten = "always";
}

/** Copies the own keys of `source` onto `target`. */
export function mergeInto(state: InterpreterState, target: Value, source: Value, whole = shapeOf(state, source)): void {
  const { length } = state.evidence.escapes;
  const object = writable(state, target, source);
  if (whole.others === "callers" && (object?.cell.content.others ?? "unknown") === "unknown") {
    state.evidence.isPatch = true;
    for (const escape of state.evidence.escapes.slice(length)) escape.mayBeNamed = false;
  }
  if (!object || object.cell === objectIn(source)?.cell) return;
  const shape = withoutInherited(state, whole);
  const before = object.cell.content;
  const fields = new Map(before.fields);
  for (const key of new Set([...before.fields.keys(), ...shape.fields.keys()])) {
    const [old, value] = [fieldOf(before, key), fieldOf(shape, key)];
    if (isShadowed(shape, key)) state.fallBack(key, ANYTHING);
    if (value === MISSING) {
      // The source's other keys must not come through here.
      if (shape.others !== "missing" && shape.fields.has(key)) fields.set(key, old);
    } else if (value.mayBeMissing || !shape.fields.has(key)) fields.set(key, laidOver(state, old, value));
    else {
      noteOverwriting(state, old, value);
      fields.set(key, value);
    }
  }
  if (shape.others === "unknown") markLookedAt(state, before);
  if (before.others === "unknown" && shape.others === "derived")
    state.noteOtherValue(() => true, { constant: UNKNOWN, isOwn: state.isInOwnCode, isHandedOn: true });
  const others = othersAfterMerge(before.others, shape.others);
  if (others === "shadowed" && shape.others === "callers") state.evidence.isShadowedByOwnCode ||= state.isInOwnCode;
  setShape(state, object, { fields, others });
}

function othersAfterMerge(below: Shape["others"], above: Shape["others"]): Shape["others"] {
  if (above === "missing") return below;
  if (above === "callers") return below === "missing" || below === "callers" ? above : "shadowed";
  // Whichever of the caller's keys are not replaced are still there, and what is done with them counts.
  return above === "unknown" && below !== "missing" ? below : above;
}

/** What a field is once something that may be missing has been copied over it. */
function laidOver(state: InterpreterState, old: Value, value: Value): Value {
  if (old === MISSING) return value === ANYTHING ? { ...ANYTHING, mayBeMissing: true } : value;
  const isDerived = value.kind === "caller" && value.key.startsWith(DERIVED);
  if (old.kind === "caller" && (value.kind !== "caller" || value.key === old.key)) return old;
  if (isDerived && old.kind === "caller") return old.fallback ? old : value;
  if (isDerived && old === ANYTHING) return value;
  if (isAsGiven(value) && state.framework?.keepsAbsentProps && constantIn(old) !== undefined)
    return state.fallBack(value.key, ANYTHING);
  if (isAsGiven(value))
    return constantIn(old) === undefined ? value : { ...state.fallBack(value.key, old), isInherited: old.isInherited };
  if (keysOf(value).length === 0) return { ...eitherOf(state, old, value), mayBeMissing: old.mayBeMissing };
  // As after `if (o.x) picked.x = o.x`.
  const isMissing = state.computed(undefined, [value], (each) => (each === UNKNOWN ? each : each === undefined));
  return {
    ...choose(
      state,
      isMissing,
      () => old,
      () => value,
    ),
    mayBeMissing: old.mayBeMissing,
  };
}

function withoutInherited(state: InterpreterState, shape: Shape): Shape {
  const inherited = [...shape.fields].filter(([, field]) => field.isInherited);
  // A caller's key over an inherited one is copied only if it was given, and so loses its fallback.
  const own = inherited.map(([key, field]): [string, Value] => [
    key,
    field.kind === "caller" ? state.fallBack(field.key, ANYTHING) : MISSING,
  ]);
  return { ...shape, fields: new Map([...shape.fields, ...own]) };
}

/** Gives a new object the prototype `parent`. */
export function inheritFrom(state: InterpreterState, object: ObjectValue, parent: Value): void {
  const { fields, others } = shapeOf(state, parent);
  const inherited = [...fields].map(
    ([key, field]) => [key, field === MISSING ? field : { ...field, isInherited: true }] as const,
  );
  const shape = { fields: new Map([...inherited, ...object.cell.content.fields]), others };
  setShape(state, object, shape);
  // It sees later changes to its parent.
  const cell = objectIn(parent)?.cell;
  if (cell) state.aliases.set(cell, [...(state.aliases.get(cell) ?? []), object.cell]);
}

export function shapeOf(state: InterpreterState, value: Value): Shape {
  if (value.kind === "external") {
    const { value: loaded, exposures, written } = value.load();
    state.relyOn(exposures);
    return written?.kind === "object" ? doubtfulShapeOf(written.cell.content) : shapeOf(state, loaded);
  }
  if (value.kind === "object") {
    state.noteRead(value.cell);
    return value.isUncertain ? uncertainShapeOf(state, value.cell.content) : value.cell.content;
  }
  if (value.kind === "computed" && value.isDerived) return { fields: new Map(), others: "derived" };
  if (value.kind === "computed" && value.isChoice) return shapeOfChoice(state, value);
  markEscaped(state, value);
  if (isPrimitive(constantIn(value)) && typeof constantIn(value) !== "string") return EMPTY_SHAPE;
  if (value.kind !== "computed" || !value.isFromPrivateKey) return UNKNOWN_SHAPE;
  state.assume(Assumption.PrivateKeysSetNothing);
  return EMPTY_SHAPE;
}

/** On runs where the object is something else, its constants are not there. */
function uncertainShapeOf(state: InterpreterState, { fields, others }: Shape): Shape {
  const entries = [...fields].map(
    ([key, field]) =>
      [key, field.kind === "caller" || field === MISSING ? field : eitherOf(state, field, ANYTHING)] as const,
  );
  return { fields: new Map(entries), others: others === "missing" ? "unknown" : others };
}

/** In `...(a && b)` and the like, each arm may be what is spread. */
function shapeOfChoice(state: InterpreterState, { operands: [test = ANYTHING, ...both] }: Computed): Shape {
  // In `a && b`, the arm that is `a` is falsy and has no keys.
  const arms = both
    .filter((arm, index) => arm !== test || index === 0)
    .map((arm) => state.nested(() => shapeOf(state, arm)) ?? UNKNOWN_SHAPE);
  state.use(test, "test");
  for (const { fields } of arms) for (const field of fields.values()) markEscaped(state, field);
  const keys = arms.flatMap(({ fields }) => [...fields.keys()]);
  const fields = new Map(keys.map((key) => [key, { ...ANYTHING, mayBeMissing: true }]));
  return { fields, others: arms.every(({ others }) => others === "missing") ? "missing" : "unknown" };
}

export function copyWithout(state: InterpreterState, source: Value, keys: readonly string[]): ObjectValue {
  const { fields, others } = withoutInherited(state, shapeOf(state, source));
  return state.object({ fields: new Map([...fields, ...keys.map((key) => [key, MISSING] as const)]), others });
}
