// Keys that are not written out: `"x" in o`, `o[name]`, and `target[key] = source[key]` in a loop over the caller's keys.
import { ts } from "../../../engine/syntax/compiler";
import { A_SCALAR, A_SYMBOL, type Constant, SOMETHING, UNKNOWN } from "../../expressions/constant-folding";
import { Assumption } from "../verdicts/assumptions";
import { unlessSkipped } from "../control/branches";
import type { Cell } from "../memory/cells";
import { exportsPassedOnFrom } from "../heap/exports";
import { anyOf, candidatesOf, globalIn, globalNamed } from "../heap/references";
import { forgetConstants, markEscaped, markLookedAt } from "../memory/escapes";
import { loadedConstantIn } from "../memory/supposition";
import { newValue, withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type Computed,
  EVERY_KEY,
  MISSING,
  type Reference,
  type Shape,
  type HeapObject,
  heapObjectIn,
  isInstance,
  UNDEFINED,
  type Value,
  constant,
  fieldOf,
  hasCallersKeys,
  objectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { objectAtHand, readField, setShape, writable, writeField } from "./fields";
import { type Keys, mergeInto, shapeOf } from "./merges";

/** Stands for each of the caller's keys in an object, or for its value, so that a loop over them all takes one round. */
export function standIn(part: "key" | "value", of: Cell<Shape>, { keys, module }: Partial<StandIn>): Computed {
  if (module) return withTraits(constant(SOMETHING), { standsFor: { part, of, keys, module } });
  // A deep merge treats objects in another way, and those are asked about by their own names.
  return withTraits(constant(A_SCALAR), { keys: [EVERY_KEY], standsFor: { part, of, keys } });
}

/** With more keys in a table, a round for each would use up the budget. */
const MOST_TOLD_APART = 12;

type StandIn = NonNullable<Computed["standsFor"]>;

export function isKeyOfLoop(value: Value): value is Computed & { standsFor: StandIn } {
  return value.kind === "computed" && value.standsFor?.part === "key";
}

/** Notes that a loop's code compares its key with these names. From here on the round stands for the other keys. */
export function tellApart(state: InterpreterState, { keys, of }: StandIn, names: readonly Constant[]): void {
  for (const key of names) {
    if (typeof key !== "string" || !keys || keys.toldApart.includes(key) || of.content.fields.has(key)) continue;
    if (keys.isInLoop) keys.toldApart.push(key);
    else state.use(newValue({ kind: "caller", key }));
  }
}

/** `key in owner`. */
export function hasField(
  state: InterpreterState,
  owner: Value,
  key: Value,
  node?: ts.Node,
  which: Keys = "also hidden",
): Value {
  const object = objectIn(owner);
  if (object && key.kind === "computed" && key.standsFor?.of === object.cell) return constant(true);
  const isTable = owner.kind === "external" && !owner.isCostly;
  if (
    isKeyOfLoop(key) &&
    !key.standsFor.module &&
    key.standsFor.keys?.isInLoop &&
    (isTable || (object && !object.cell.role))
  ) {
    const { fields, others } = shapeOf(state, owner, which);
    if (others === "missing" && fields.size <= MOST_TOLD_APART) {
      tellApart(state, key.standsFor, [...fields.keys()]);
      return constant(false);
    }
  }
  const name = nameIn(key);
  if (!(object ?? isTable) || isInstance(owner) || name === undefined || name in Object.prototype)
    return state.computed(node, [key, owner], (each) => (each === undefined ? false : UNKNOWN));
  const field = fieldOf(shapeOf(state, owner, which), name);
  return field.kind === "caller" && state.framework?.keepsAbsentProps ? ANYTHING : presenceOf(state, field, node);
}

/** Whether a field is there. */
export function presenceOf(state: InterpreterState, field: Value, node?: ts.Node): Value {
  if (field === ANYTHING || field.isInherited) return ANYTHING;
  if (!field.mayBeMissing) return constant(true);
  return state.computed(node, [field], (each) => (each === UNKNOWN ? each : each !== undefined));
}

/** The `key` of `owner[key]`. */
export function evaluateKey(state: InterpreterState, access: ts.ElementAccessExpression): Value {
  return unlessSkipped(state, access, () => state.evaluate(access.argumentExpression));
}

/** `owner[key]`. */
export function readComputed(state: InterpreterState, owner: Value, key: Value, node?: ts.Node): Value {
  const name = nameIn(key);
  if (name !== undefined) return readField(state, owner, name, node);
  const isOfList = objectIn(owner)?.isList ?? globalIn(owner, "at hand") === "Array.prototype";
  if (isOfList && globalIn(key, "at hand") === "Symbol.iterator")
    return globalNamed(state.heap, "Array.prototype.values");
  const { standsFor, indexOf } = key as Partial<Computed>;
  if (indexOf && indexOf.list === objectIn(owner)?.cell) return indexOf.element;
  const module = standsFor?.module;
  if (module) return resolvesTo(owner, module) ? standIn("value", module.cell, { module }) : ANYTHING;
  const object = objectAtHand(state, owner);
  state.noteOpened(owner);
  if (!object) return withTraits(state.computed(node, [owner, key]), { mayBe: [owner] });
  const { cell } = object;
  cell.lastKeyRead = key;
  state.noteRead(cell);
  const loop = isKeyOfLoop(key) ? key.standsFor : undefined;
  if (loop?.of === cell) return standIn("value", cell, loop);
  // Of a loop's rounds, only those for the keys that this object has can meet a fallback here.
  if (loop) return cell.content.fields.size > 0 ? constant(SOMETHING) : UNDEFINED;
  if (loadedConstantIn(key) === A_SYMBOL) return ANYTHING;
  markLookedAt(state, cell.content);
  // It may be any of the fields, and whatever is done with it may be done with each.
  const fields = [...cell.content.fields.values()].filter((field) => field.kind !== "caller" || !field.mayBeMissing);
  for (const field of fields) state.use(field);
  return withTraits(state.computed(node, [key]), { mayBe: fields, entryOf: { cell, key } });
}

export function writeComputed(state: InterpreterState, owner: Value, key: Value, value: Value, how?: "defined"): void {
  const name = nameIn(key);
  if (name !== undefined) return writeField(state, owner, name, value, how);
  const module = key.kind === "computed" ? key.standsFor?.module : undefined;
  const target =
    module && value.kind === "computed" && value.standsFor?.module === module && writable(state, owner, value);
  // After a loop has copied the export that it is at, the object has all of that module's.
  const left = (key as Computed).standsFor?.keys?.toldApart;
  if (target) return void (target.cell.sources ??= []).push(exportsPassedOnFrom(state.heap, module, left));
  const source = value.kind === "computed" && value.standsFor?.part === "value" ? value.standsFor.of : undefined;
  if (source && key.kind === "computed" && key.standsFor?.of === source) {
    // The source's named fields have had rounds of their own.
    const { fields, others } = source.content;
    const named = [...fields.keys(), ...(key.standsFor.keys?.toldApart ?? [])];
    const rest = { fields: new Map(named.map((each) => [each, MISSING])), others };
    return mergeInto(state, owner, newValue({ kind: "object", cell: source }), rest);
  }
  const entry = value.kind === "computed" ? value.entryOf : undefined;
  if (entry && isSameKey(entry.key, key) && entry.cell === heapObjectIn(owner)?.cell) return;
  state.use(key);
  markEscaped(state, value);
  state.effects++;
  const object = loadedConstantIn(key) === A_SYMBOL ? undefined : writable(state, owner, value);
  if (!object) return;
  if (state.isLoading) return writeUnknownKey(state, object, key);
  const shape = object.cell.content;
  // After `usual[key] = -o[key]`, giving what `usual` held is not the same as leaving it out.
  for (const each of isChangedEntry(value) ? shape.fields.keys() : []) state.fallBack(each, ANYTHING);
  markLookedAt(state, shape);
  forgetConstants(state, object);
  if (!hasCallersKeys(shape)) return;
  if (state.path.isSpecialCase) return state.assume(Assumption.OtherKeysAreLeftOut);
  // The write cannot tell a key that has met its fallback, or was replaced, from one that was given.
  const settled = [...object.cell.content.fields].filter(
    ([, field]) => field === ANYTHING || (field.kind === "caller" && field.fallback),
  );
  setShape(state, object, { fields: new Map(settled), others: "shadowed" });
}

/** Classes often get further methods in this way, so there it replaces one only if an old one may be part of the new. */
function writeUnknownKey(state: InterpreterState, object: HeapObject, key: Value): void {
  const { role, lastKeyRead, content } = object.cell;
  const mayWrap = lastKeyRead !== undefined && isSameKey(lastKeyRead, key);
  const replaced = ([key, field]: [string, Value]): [string, Value] => {
    const isKept = field.accessor || (field.kind === "computed" && field.isChoice && field.operands[2] === ANYTHING);
    return [
      key,
      isKept || (role && !mayWrap && field.kind !== "computed")
        ? field
        : withTraits(anyOf([field, ANYTHING]), { isHidden: field.isHidden }),
    ];
  };
  setShape(state, object, { fields: new Map([...content.fields].map(replaced)), others: "unknown" });
}

/** Reading a module's variable gives a copy of its value, which keeps what that may be. */
function isSameKey(a: Value, b: Value): boolean {
  return a === b || (a.kind === "computed" && b.kind === "computed" && a.mayBe !== undefined && a.mayBe === b.mayBe);
}

/** Whether it is that very module, perhaps by way of a variable. */
function resolvesTo(value: Value, module: Reference): boolean {
  return candidatesOf(value, "near", (link) => link.specifier).values.some(
    (each) => "cell" in each && each.cell === module.cell,
  );
}

/** What an operator makes of the value that a loop is at. A call, such as `list.slice()`, is more likely to copy it. */
function isChangedEntry(value: Value): boolean {
  const { node } = value;
  const isOperator =
    node && (ts.isBinaryExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isTemplateExpression(node));
  return !!isOperator && value.kind === "computed" && !value.isChoice && value.keys.includes(EVERY_KEY);
}

function nameIn(key: Value): string | undefined {
  const name = loadedConstantIn(key);
  return typeof name === "string" || typeof name === "number" ? `${name}` : undefined;
}
