// Reading, writing and merging fields. This is the one rule for merges: a field that one of the caller's keys is laid
// over is that key's fallback. So are `{ x: 5, ...o }`, and `this.x = 5` before `Object.assign(this, o)`.
import { ts } from "../../../engine/syntax/compiler";
import { A_FUNCTION, UNKNOWN, isNullish, isPrimitive } from "../../expressions/constant-folding";
import { Assumption } from "../assumptions";
import { choose } from "../control/branches";
import { eitherOf } from "../control/join";
import { markEscaped, markLookedAt } from "../memory/escapes";
import { noteUnreadMerge } from "../memory/handovers";
import { chainOf, mayBeWrittenLate } from "../heap/late-writes";
import { copiedEntry } from "../heap/loading";
import { memberOf, ownFieldOf, passedOnBy, peekAt } from "../heap/members";
import { anyOf, globalNamed, noteHolder, settle } from "../heap/references";
import { isOverwriteSeen } from "../memory/variables";
import { constantIn } from "../memory/supposition";
import {
  ANYTHING,
  type Accessor,
  type Closure,
  type Computed,
  type HeapObject,
  constant,
  heapObjectIn,
  type Reach,
  type Reference,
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
  hasCallersKeys,
  isAsGiven,
  keysOf,
  objectIn,
  partsChanged,
} from "../memory/values";
import type { InterpreterState } from "../state";

export type Keys = "own" | "also inherited" | "also hidden";

/** `receiver` is the `this` of a getter. */
export function readField(state: InterpreterState, owner: Value, key: string, node?: ts.Node, receiver = owner): Value {
  const object = objectAtHand(state, owner);
  if (!object) return readOutOfOther(state, owner, key, node);
  state.noteRead(object.cell, key);
  const shape = object.cell.content;
  const own = ownFieldOf(object, key);
  const mayInherit = !own || (own.mayBeMissing && own.kind !== "caller");
  const inherited = mayInherit ? readInherited(state, object, key, node, receiver) : undefined;
  if (inherited) return own && own !== MISSING ? eitherOf(state, own, inherited) : inherited;
  const field = own ?? fieldOf(shape, key);
  if (field.accessor) return callGetter(state, field.accessor, receiver);
  state.noteNamed(field, node);
  if (
    state.frame.hasPutOffEffects &&
    object.cell.role &&
    field.kind === "computed" &&
    mayBeWrittenLate(state.heap, object, key)
  )
    return anyOf([asValue(field), ANYTHING]);
  if (isShadowed(shape, key)) state.fallBack(key, ANYTHING);
  const isListMethod = objectIn(object)?.isList && !own && Object.hasOwn(Array.prototype, key);
  if (isListMethod) return globalNamed(state.heap, `Array.prototype.${key}`);
  if (field === ANYTHING) return { ...field, node };
  if (object.kind === "closure") return field === MISSING && key in Function.prototype ? ANYTHING : asValue(field);
  if (object.isUncertain && field.kind !== "caller") return eitherOf(state, field, ANYTHING);
  if (field !== MISSING) return asValue(asCopied(state, object, key, field));
  if (key in Object.prototype && !object.cell.role && !object.cell.prototype && key !== "__proto__")
    return globalNamed(state.heap, key === "constructor" ? "Object" : `Object.prototype.${key}`);
  return (object.isList ? !/^\d+$/.test(key) : key in Object.prototype) ? ANYTHING : UNDEFINED;
}

function asValue(field: Value): Value {
  if (field === MISSING) return UNDEFINED;
  const isPlain = !field.mayBeMissing && !field.isInherited && !field.isHidden;
  return isPlain ? field : { ...field, mayBeMissing: false, isInherited: false, isHidden: false };
}

/** A constant in an object that a module's functions can reach. */
function asCopied(state: InterpreterState, object: ObjectValue, key: string, field: Value): Value {
  const { frame, role, holders } = object.cell;
  const isShared = holders && !role && frame && (frame.isTop || frame.run !== state.id);
  const isConstant = field.kind === "computed" && field !== MISSING && !field.mayBe?.length && !field.accessor;
  return isShared && isConstant && key !== "length" ? copiedEntry(state.heap, object, key, field) : field;
}

function callGetter(state: InterpreterState, { get }: Accessor, receiver: Value): Value {
  return get ? state.call(get, receiver, listOf(state, [])) : UNDEFINED;
}

export function listOf(
  state: InterpreterState,
  values: readonly Value[],
  length: Value = constant(values.length),
  others: Shape["others"] = "missing",
): ObjectValue {
  const fields = new Map(values.map((value, index) => [`${index}`, value]));
  return state.object({ fields: fields.set("length", length), others }, { isList: true });
}

/** The object, once the calls that may change it have run. Loading code makes a call of its own file to get at the result. */
export function objectAtHand(
  state: InterpreterState,
  value: Value,
  reach: Reach | undefined = state.isLoading ? "near" : undefined,
): HeapObject | undefined {
  if (reach && value.kind === "external" && value.own && !value.own.object && value.link.home === state.home)
    value.own.object = resultOf(state, value, reach);
  const object = heapObjectIn(value);
  if (object && object !== value) settle((value as Reference).cell);
  if (object) settle(object.cell, object.cell.role ? "made for their effect" : "all");
  return object;
}

/** The object that a call which was put off gives, with all that has happened to it since. */
function resultOf(state: InterpreterState, call: Reference, reach: Reach): HeapObject | undefined {
  const { cell, link } = call;
  const members = [...(cell.members ?? [])];
  const isWrittenThrough = cell.content !== EMPTY_SHAPE || (state.isLoading && members.length > 0);
  const result = cell.hasEscaped || isWrittenThrough ? undefined : call.resolve(reach);
  const object = result && objectAtHand(state, result, reach);
  if (!object) return undefined;
  for (const holder of cell.holders ?? []) noteHolder(object, holder);
  state.relyOn(link.exposures ?? []);
  for (const [key, member] of members) {
    // What was read out of it before must not see later writes.
    member.resolve(reach);
    if (member.cell.hasEscaped || member.cell.members) markEscaped(state, fieldOf(object.cell.content, key));
  }
  return object;
}

function readInherited(
  state: InterpreterState,
  object: HeapObject,
  key: string,
  node: ts.Node | undefined,
  receiver: Value,
): Value | undefined {
  const { prototype, sources, content } = object.cell;
  const passedOn = sources ? passedOnBy(object, key) : MISSING;
  if (passedOn !== MISSING) return passedOn;
  if (!prototype) return undefined;
  const isShared = prototype.kind === "external" && !heapObjectIn(prototype);
  if (object.kind === "object" && object.isReceiver) return readOutOfOther(state, prototype, key, node);
  const found = isShared
    ? peekAt(state.heap, prototype, key)
    : state.nested(() => readField(state, prototype, key, node, receiver));
  if (!found || found === MISSING || found === UNDEFINED) return undefined;
  if (found.accessor) return callGetter(state, found.accessor, receiver);
  // Keys that were copied onto an object are taken to hide none of its methods.
  if (found.kind !== "closure" && content.others !== "missing") return undefined;
  return isShared ? readOutOfOther(state, prototype, key, node) : found;
}

function readOutOfOther(state: InterpreterState, owner: Value, key: string, node?: ts.Node): Value {
  if (owner.kind === "external") {
    const member = memberOf(state.heap, owner, key);
    return asValue(
      member.kind === "external" ? { ...member, node, isCostly: member.isCostly && owner.isCostly } : member,
    );
  }
  if (
    owner.kind === "computed" &&
    owner.isChoice &&
    owner.keys.length === 0 &&
    (state.isLoading || !owner.mayBe?.length)
  )
    return readOutOfChoice(state, owner, key, node);
  if (owner.kind === "computed" && owner.madeOf) return { kind: "caller", key: DERIVED + key };
  if (owner.kind === "caller" && state.isInFunctionAsked) state.evidence.of(owner.key).traits.isOpened = true;
  state.noteOpened(owner);
  const isOptional = node !== undefined && ts.isOptionalChain(node);
  // Reading a member of a value that is left out throws.
  if (isAsGiven(owner) && !isOptional) state.use(owner);
  const member = state.computed(node, [owner], (whole) => {
    if (typeof whole === "string" && key === "length") return whole.length;
    return isOptional && isNullish(whole) === true ? undefined : UNKNOWN;
  });
  return owner.kind === "computed" ? { ...member, mayBe: owner.mayBe } : member;
}

function readOutOfChoice(state: InterpreterState, choice: Computed, key: string, node?: ts.Node): Value {
  const [test = ANYTHING, ...arms] = choice.operands;
  const [yes, no] = arms.map((arm) => state.nested(() => readField(state, arm, key, node)));
  return state.choice(node, test, yes ?? ANYTHING, no ?? ANYTHING);
}

/** Whether the key is the caller's over an unread table, so that taking it meets a fallback that is not known. */
function isShadowed({ fields, others }: Shape, key: string): boolean {
  return others === "shadowed" && !fields.has(key);
}

/** A "defined" field takes the place of any setter. */
export function writeField(state: InterpreterState, owner: Value, key: string, value: Value, how?: "defined"): void {
  const object = writable(state, owner, value);
  if (!object) return;
  // `data-tone={tone}` only reports a value, which is no use that could tell a default from leaving the value out.
  if (isAsGiven(value) && key.startsWith("data-") && value.key !== key) return writeField(state, owner, key, ANYTHING);
  // `aria-expanded="false"` says more than no attribute does, so such a flag is not simply off when it is left out.
  if (isAsGiven(value) && key.startsWith("aria-")) state.evidence.of(value.key).hasUnknownFallback = true;
  const accessor = how ? undefined : accessorOf(state, object, key, value);
  if (accessor) return void (accessor.set && state.call(accessor.set, owner, listOf(state, [value])));
  const shape = object.cell.content;
  noteOverwriting(state, fieldOf(shape, key), value);
  if (key === "prototype" && object.kind === "closure") servesAsPrototype(value, object);
  if (state.isLoading && addsInPlace(state, object, key, value)) return;
  const fields = new Map(shape.fields).set(key, value);
  const isList = object.kind === "object" && object.isList;
  if (isList && key === "length") markEscaped(state, object);
  else if (isList && constantIn(fieldOf(shape, "length")) === Number(key) && !shape.fields.has(key))
    setShape(state, object, { ...shape, fields: fields.set("length", constant(Number(key) + 1)) });
  else if (isList && !shape.fields.has(key))
    setShape(state, object, { fields: fields.set("length", ANYTHING), others: "unknown" });
  else setShape(state, object, { ...shape, fields });
  if (state.isLoading && !isList) ownedSince.set(object.cell.content, state.cells.time);
}

/** By shape, the time at which a write made it. Until the run's clock moves nothing else has seen it. */
const ownedSince = new WeakMap<Shape, number>();

/** A module may have thousands of exports, and copying them all for each would take quadratic time. */
function addsInPlace(state: InterpreterState, object: HeapObject, key: string, value: Value): boolean {
  const { cell } = object;
  const old = cell.content.fields.get(key);
  noteHolder(value, { object, key });
  if (old && isOverwriteSeen(state, old) && (cell.role !== "exports" || old.kind === "computed"))
    (cell.earlier ??= new Map()).set(key, [...(cell.earlier.get(key) ?? []), old]);
  if (ownedSince.get(cell.content) !== state.cells.time || state.lateWrites.has(cell)) return false;
  (cell.content.fields as Map<string, Value>).set(key, value);
  return true;
}

function servesAsPrototype(value: Value, { node, frame }: Closure): void {
  const cell = objectIn(value)?.cell;
  if (cell && cell.role !== "prototype") Object.assign(cell, { role: "prototype", node, frame });
}

/** Looking through the prototypes may open files, so that is left to values that matter. */
function accessorOf(state: InterpreterState, object: HeapObject, key: string, value: Value): Accessor | undefined {
  const { content, prototype } = object.cell;
  const own = content.fields.get(key);
  if (own || !prototype || !(state.isLoading ? object.cell.role === "instance" : state.isLive(value)))
    return own?.accessor;
  return chainOf(object)
    .find((cell) => cell.content.fields.has(key))
    ?.content.fields.get(key)?.accessor;
}

/** The object to write to. What is stored in anything else is out of sight. */
export function writable(state: InterpreterState, owner: Value, stored: Value): HeapObject | undefined {
  const object = objectAtHand(state, owner, state.isLoading ? "near" : "far");
  if (object) return object;
  if (state.isLoading && owner.kind === "external" && owner.link.home === state.home) {
    settle(owner.cell, "made for their effect");
    return { kind: "object", cell: owner.cell };
  }
  markEscaped(state, owner);
  markEscaped(state, stored);
  state.effects++;
  return undefined;
}

export function setShape(state: InterpreterState, { cell }: HeapObject, shape: Shape): void {
  const [late, aliases = []] = [state.lateWrites.get(cell), state.aliases.get(cell)];
  state.charge(shape.fields.size / 8 + aliases.length * (8 + shape.fields.size / 8));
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
  const before = hasCallersKeys(shape) ? withInherited(state, object) : object.cell.content;
  const fields = new Map(before.fields);
  const sources = (source.kind === "external" ? heapObjectIn(source.load().value) : heapObjectIn(source))?.cell.sources;
  if (sources && state.isLoading) (object.cell.sources ??= []).push(...sources);
  const keys =
    shape.others === "missing" ? shape.fields.keys() : new Set([...before.fields.keys(), ...shape.fields.keys()]);
  for (const key of keys) {
    const [old, value] = [fieldOf(before, key), fieldOf(shape, key)];
    // A mixin that is not known is taken to add methods to a class, and to replace none.
    if (object.cell.role && (old.kind === "closure" || old.isHidden) && !shape.fields.has(key)) continue;
    if (state.isLoading) noteHolder(value, { object, key });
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
  const inherited = [...shape.fields].filter(([, field]) => field.isInherited || field.accessor);
  if (inherited.length === 0) return shape;
  // A caller's key over an inherited one is copied only if it was given, and so loses its fallback.
  const own = inherited.map(([key, field]): [string, Value] => [
    key,
    field.kind === "caller" ? state.fallBack(field.key, ANYTHING) : ((field.accessor && ANYTHING) ?? MISSING),
  ]);
  return { ...shape, fields: new Map([...shape.fields, ...own]) };
}

export function setPrototype(state: InterpreterState, { cell }: HeapObject, parent: Value): void {
  if (isNullish(constantIn(parent.kind === "external" ? ANYTHING : parent)) === true) return;
  if (parent.kind === "external" && parent.link.global === "Object.prototype") return;
  cell.prototype =
    cell.prototype && state.cells.isOlder(cell, state.frame.born) && state.path.isConditional
      ? anyOf([cell.prototype, parent])
      : parent;
}

/** The fields that `for...in` meets. An instance's class is taken to have no others than those that are seen. */
export function withInherited(state: InterpreterState, { cell }: HeapObject): Shape {
  const { content, prototype, role } = cell;
  if (!prototype || content.others === "unknown") return content;
  const parent = state.nested(() => shapeOf(state, prototype, "also inherited")) ?? UNKNOWN_SHAPE;
  const isData = (field: Value): boolean =>
    field !== MISSING && !(role && (field.kind === "closure" || constantIn(field) === A_FUNCTION));
  const inherited = [...parent.fields].flatMap(([key, field]) =>
    isData(field) ? [[key, { ...field, isInherited: true }] as const] : [],
  );
  const others = role || content.others !== "missing" ? content.others : parent.others;
  return { fields: new Map([...inherited, ...content.fields]), others };
}

export function shapeOf(state: InterpreterState, value: Value, which: Keys = "own"): Shape {
  const object = objectAtHand(state, value);
  if (object) {
    state.noteRead(object.cell);
    const whole = which === "also inherited" ? withInherited(state, object) : object.cell.content;
    const shape = visibleShapeOf(state, object, whole, which);
    return object.kind === "object" && object.isUncertain ? uncertainShapeOf(state, shape) : shape;
  }
  if (value.kind === "external") {
    const { value: loaded, exposures, written } = value.load();
    state.relyOn(exposures);
    if (written?.kind !== "object") return shapeOf(state, loaded, which);
    state.evidence.hasMetSetting = true;
    // The table may have been changed. Each entry is judged by itself, and casts doubt on a comment that differs.
    const entries = [...shapeOf(state, written, which).fields].map(
      ([key, field]) => [key, { ...field, mayBeMissing: true }] as const,
    );
    return { fields: new Map(entries), others: "unknown" };
  }
  noteUnreadMerge(state, value);
  state.noteOpened(value);
  if (value.kind === "computed" && value.madeOf) return { fields: new Map(), others: "derived" };
  if (value.kind === "computed" && value.isChoice) return shapeOfChoice(state, value);
  markEscaped(state, value);
  if (isPrimitive(constantIn(value)) && typeof constantIn(value) !== "string") return EMPTY_SHAPE;
  if (value.kind !== "computed" || !value.isFromPrivateKey) return UNKNOWN_SHAPE;
  state.assume(Assumption.PrivateKeysSetNothing);
  return EMPTY_SHAPE;
}

function visibleShapeOf(state: InterpreterState, object: HeapObject, shape: Shape, which: Keys): Shape {
  const { sources, holders } = object.cell;
  let isSame = !sources && !holders;
  for (const field of isSame ? shape.fields.values() : []) isSame &&= !field.isHidden;
  if (isSame) return shape;
  const visible = [...shape.fields].filter(([, field]) => !field.isHidden || which === "also hidden");
  const fields = visible.map(
    ([key, field]) => [key, object.kind === "object" ? asCopied(state, object, key, field) : field] as const,
  );
  return { fields: new Map(fields), others: sources ? "unknown" : shape.others };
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
