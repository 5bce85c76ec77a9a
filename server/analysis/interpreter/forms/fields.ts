// Reading and writing one field of an object, by its name.
import { copyOfMap } from "../../../engine/collections/maps";
import { ts } from "../../../engine/syntax/compiler";
import { UNKNOWN, isNullish } from "../../expressions/constant-folding";
import { eitherOf } from "../control/join";
import { markEscaped } from "../memory/escapes";
import { chainOf, mayBeWrittenLate } from "../heap/late-writes";
import { copiedEntry } from "../heap/loading";
import { memberOf, ownFieldOf, passedOnBy, peekAt } from "../heap/members";
import { anyOf, globalNamed, noteHolder, settle } from "../heap/references";
import { isOverwriteSeen } from "../memory/variables";
import { constantIn } from "../memory/supposition";
import { newValue, withTraits } from "../memory/layouts";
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
  type Value,
  fieldOf,
  isAsGiven,
  objectIn,
  partsChanged,
} from "../memory/values";
import type { InterpreterState } from "../state";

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
  if (field === ANYTHING) return withTraits(field, { node });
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
  return isPlain ? field : withTraits(field, { mayBeMissing: false, isInherited: false, isHidden: false });
}

/** A constant in an object that a module's functions can reach. */
export function asCopied(state: InterpreterState, object: ObjectValue, key: string, field: Value): Value {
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
  const fields = new Map<string, Value>();
  for (const value of values) fields.set(`${fields.size}`, value);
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
      member.kind === "external" ? withTraits(member, { node, isCostly: member.isCostly && owner.isCostly }) : member,
    );
  }
  if (
    owner.kind === "computed" &&
    owner.isChoice &&
    owner.keys.length === 0 &&
    (state.isLoading || !owner.mayBe?.length)
  )
    return readOutOfChoice(state, owner, key, node);
  if (owner.kind === "computed" && owner.madeOf) return newValue({ kind: "caller", key: DERIVED + key });
  if (owner.kind === "caller" && state.isInFunctionAsked) state.evidence.of(owner.key).traits.isOpened = true;
  state.noteOpened(owner);
  const isOptional = node !== undefined && ts.isOptionalChain(node);
  // Reading a member of a value that is left out throws.
  if (isAsGiven(owner) && !isOptional) state.use(owner);
  const member = state.computed(node, [owner], (whole) => {
    if (typeof whole === "string" && key === "length") return whole.length;
    return isOptional && isNullish(whole) === true ? undefined : UNKNOWN;
  });
  return owner.kind === "computed" ? withTraits(member, { mayBe: owner.mayBe }) : member;
}

function readOutOfChoice(state: InterpreterState, choice: Computed, key: string, node?: ts.Node): Value {
  const [test = ANYTHING, ...arms] = choice.operands;
  const [yes, no] = arms.map((arm) => state.nested(() => readField(state, arm, key, node)));
  return state.choice(node, test, yes ?? ANYTHING, no ?? ANYTHING);
}

/** Whether the key is the caller's over an unread table, so that taking it meets a fallback that is not known. */
export function isShadowed({ fields, others }: Shape, key: string): boolean {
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
  const fields = copyOfMap(shape.fields).set(key, value);
  const isList = object.kind === "object" && object.isList;
  if (isList && key === "length") markEscaped(state, object);
  else if (isList && constantIn(fieldOf(shape, "length")) === Number(key) && !shape.fields.has(key))
    setShape(state, object, { ...shape, fields: fields.set("length", constant(Number(key) + 1)) });
  else if (isList && !shape.fields.has(key))
    setShape(state, object, { fields: fields.set("length", ANYTHING), others: "unknown" });
  else setShape(state, object, { fields, others: shape.others });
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
    return newValue({ kind: "object", cell: owner.cell });
  }
  markEscaped(state, owner);
  markEscaped(state, stored);
  state.effects++;
  return undefined;
}

export function setShape(state: InterpreterState, { cell }: HeapObject, shape: Shape): void {
  const late = state.lateWrites.get(cell);
  const aliases = state.aliases.get(cell) ?? [];
  state.charge(shape.fields.size / 8 + aliases.length * (8 + shape.fields.size / 8));
  if (!late && aliases.length === 0) return state.cells.set(cell, shape);
  const changed = partsChanged(cell.content, shape).filter(Boolean);
  const weakened = (base: Shape, keys: readonly string[], other: (key: string) => Value): Shape => {
    if (keys.length === 0) return base;
    const fields = copyOfMap(base.fields);
    for (const key of keys) fields.set(key, eitherOf(state, fieldOf(shape, key), other(key)));
    return { fields, others: base.others };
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

export function noteOverwriting(state: InterpreterState, old: Value, value: Value): void {
  const isKept = value === MISSING || (value.kind === "caller" && old.kind === "caller" && value.key === old.key);
  if (old.kind === "caller" && !isKept && !state.path.isConditional) state.evidence.of(old.key).overwritten = "always";
}

export function setPrototype(state: InterpreterState, { cell }: HeapObject, parent: Value): void {
  if (isNullish(constantIn(parent.kind === "external" ? ANYTHING : parent)) === true) return;
  if (parent.kind === "external" && parent.link.global === "Object.prototype") return;
  cell.prototype =
    cell.prototype && state.cells.isOlder(cell, state.frame.born) && state.path.isConditional
      ? anyOf([cell.prototype, parent])
      : parent;
}
