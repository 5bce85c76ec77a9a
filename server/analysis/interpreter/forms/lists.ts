// Arrays, and the arguments of a call. A list is an object whose keys are indexes.
import { ts } from "../../../engine/syntax/compiler";
import { type Constant, UNKNOWN } from "../../expressions/constant-folding";
import { markEscaped, markSeen } from "../memory/escapes";
import { constantIn } from "../memory/supposition";
import { newValue, withTraits } from "../memory/layouts";
import {
  ANYTHING,
  EVERY_KEY,
  MISSING,
  type ObjectValue,
  type OtherKeys,
  UNDEFINED,
  type Value,
  constant,
  fieldOf,
  hasCallersKeys,
  objectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { presenceOf, standIn } from "./computed-keys";
import { listOf, objectAtHand } from "./fields";
import { type Keys, shapeOf } from "./merges";

export interface Elements {
  /** As many of the first as are known. */
  values: Value[];
  isAll: boolean;
}

/** A list of which only the first values are known. */
export function openList(state: InterpreterState, values: readonly Value[] = []): ObjectValue {
  return listOf(state, values, ANYTHING, "unknown");
}

/** A list in which some elements may be absent or stand for many, so that only a loop over it can be followed. */
export function sparseList(state: InterpreterState, { values, isAll }: Elements): ObjectValue {
  if (!values.some(({ onlyIf }) => onlyIf)) return isAll ? listOf(state, values) : openList(state, values);
  const ifNoneIsGiven = isAll && values.every(({ onlyIf }) => onlyIf) ? 0 : UNKNOWN;
  const length = state.computed(undefined, [newValue({ kind: "caller", key: EVERY_KEY })], (each) =>
    each === undefined ? ifNoneIsGiven : UNKNOWN,
  );
  const list = listOf(state, [], length, "unknown");
  return (length.lengthOf = withTraits(list, { sparse: { elements: values, isAll, shape: list.cell.content } }));
}

export function elementsOf(state: InterpreterState, list: Value): Elements {
  const atHand = objectAtHand(state, list);
  const { value, exposures } =
    list.kind === "external" && !atHand ? list.load() : { value: atHand ?? list, exposures: [] };
  if (value.kind !== "object" || !value.isList || value.isUncertain) return { values: [], isAll: false };
  state.relyOn(exposures);
  state.noteRead(value.cell);
  const { fields, others } = value.cell.content;
  const values: Value[] = [];
  for (let next = fields.get("0"); next; next = fields.get(`${values.length}`)) values.push(next);
  return { values, isAll: others === "missing" };
}

/** The elements that a loop meets. */
export function roundsOf(state: InterpreterState, list: Value): Elements {
  const object = objectIn(list) ?? objectIn(list.kind === "external" ? list.load().value : list);
  const sparse = object?.sparse?.shape === object?.cell.content ? object?.sparse : undefined;
  if (sparse) return { values: [...sparse.elements], isAll: sparse.isAll };
  const { values, isAll } = elementsOf(state, list);
  return {
    values: values.map((each) => (each.mayBeMissing ? withTraits(each, { onlyIf: presenceOf(state, each) }) : each)),
    isAll,
  };
}

export function listWritten(state: InterpreterState, nodes: readonly ts.Expression[]): ObjectValue {
  const values: Value[] = [];
  for (const [index, node] of nodes.entries()) {
    if (!ts.isSpreadElement(node)) {
      values.push(ts.isOmittedExpression(node) ? UNDEFINED : state.evaluate(node));
      continue;
    }
    const spread = state.evaluate(node.expression);
    const { values: inner, isAll } =
      (objectIn(spread) ?? state.isLoading) ? elementsOf(state, spread) : { values: [], isAll: false };
    const length = isAll ? lengthOf(spread, inner) : ANYTHING;
    if (!isAll && inner.length === 0) markEscaped(state, spread);
    const before = values.length;
    values.push(...inner);
    if (constantIn(length) === inner.length) continue;
    // Nothing after this has a place that is known.
    const later = nodes.slice(index + 1);
    for (const each of later) markEscaped(state, state.evaluate(ts.isSpreadElement(each) ? each.expression : each));
    return later.length === 0 && isAll
      ? listOf(state, values, shifted(state, length, before))
      : openList(state, values);
  }
  return listOf(state, values);
}

export function sliceOf(state: InterpreterState, list: Value, start: number): ObjectValue {
  const { values, isAll } = objectIn(list) || state.isLoading ? elementsOf(state, list) : { values: [], isAll: false };
  if (!isAll && values.length === 0) markEscaped(state, list);
  const rest = values.slice(start);
  return isAll ? listOf(state, rest, shifted(state, lengthOf(list, values), -start)) : openList(state, rest);
}

function lengthOf(list: Value, values: readonly Value[]): Value {
  return objectIn(list)?.cell.content.fields.get("length") ?? constant(values.length);
}

function shifted(state: InterpreterState, length: Value, by: number): Value {
  const shift = (each: Constant): Constant => (typeof each === "number" ? Math.max(0, each + by) : each);
  return by === 0 ? length : state.computed(undefined, [length], shift);
}

/** `Object.keys` and its like, or what `for...in` goes through. */
export function entryListOf(
  state: InterpreterState,
  owner: Value,
  part: "keys" | "values" | "entries",
  which: Keys,
): ObjectValue {
  // A module is not opened to list its exports. One round stands for all, which is how `export *` is compiled.
  if (state.isLoading && owner.kind === "external" && owner.link.specifier && part === "keys")
    return listOf(state, [standIn("key", owner.cell, { module: owner, keys: { toldApart: [], isInLoop: true } })]);
  const object = objectIn(owner);
  if (object?.isList || (object?.cell.role === "instance" && which === "also inherited")) {
    markSeen(state, owner);
    return openList(state);
  }
  const shape = shapeOf(state, owner, which);
  const entryOf = (key: Value, value: Value, onlyIf?: Value): Value => {
    const entry = part === "entries" ? listOf(state, [key, value]) : { keys: key, values: value }[part];
    return withTraits(entry, { onlyIf });
  };
  const elementsFor = (key: string, field: Value): Value[] => {
    if (field === MISSING || (field.isInherited && which !== "also inherited" && field.kind !== "caller")) return [];
    const isSure = !field.mayBeMissing && field !== ANYTHING && !(field.isInherited && which !== "also inherited");
    const value = field.accessor ? ANYTHING : withTraits(field, { mayBeMissing: false, isInherited: false });
    return [entryOf(constant(key), value, isSure ? undefined : presenceOf(state, field))];
  };
  const values = [...shape.fields].flatMap(([key, field]) => elementsFor(key, field));
  const cell = object && (hasCallersKeys(shape) || shape.others === "derived") ? object.cell : undefined;
  if (cell) {
    const keys: OtherKeys = { toldApart: [] };
    const isMany = { keys, listed: 0, elementsFor: (key: string) => elementsFor(key, fieldOf(shape, key)) };
    values.push(
      withTraits(entryOf(standIn("key", cell, { keys }), standIn("value", cell, { keys }), constant(true)), { isMany }),
    );
  }
  return sparseList(state, { values, isAll: cell !== undefined || shape.others === "missing" });
}
