// Which parameter or position each value of a call fills.
import type { Documentation } from "../../../runtime/model";
import { type Row, fillableRows, takesMany } from "../../../runtime/layout/rows";
import { ts } from "../../engine/syntax/compiler";
import type { Slot } from "./call-site";

/** A parameter list as counts: fixed places, perhaps one that takes any number of values, and places after that. */
export interface Arity {
  fixed: number;
  isOpen: boolean;
  trailing: number;
}

interface Width {
  least: number;
  isExact: boolean;
}

export function arityOf(takesMany: readonly boolean[]): Arity {
  const open = takesMany.indexOf(true);
  if (open < 0) return { fixed: takesMany.length, isOpen: false, trailing: 0 };
  return { fixed: open, isOpen: true, trailing: takesMany.length - 1 - takesMany.lastIndexOf(true) };
}

/** For each slot, the row that its first value fills, where that is certain. */
export function rowsFilledBy(
  checker: ts.TypeChecker | undefined,
  slots: readonly Slot[],
  documentation: Documentation,
): (Row | undefined)[] {
  return rowsAmong(checker, slots, fillableRows(documentation));
}

/** The same, in a call that fills only these rows. */
export function rowsAmong(
  checker: ts.TypeChecker | undefined,
  slots: readonly Slot[],
  rows: readonly Row[],
): (Row | undefined)[] {
  return placesOf(checker, slots, arityOf(rows.map(takesMany))).map((place) =>
    place === undefined ? undefined : rows[place],
  );
}

/** For each slot, the index of the place that its first value fills, where that is certain. */
export function placesOf(
  checker: ts.TypeChecker | undefined,
  slots: readonly Slot[],
  arity: Arity,
): (number | undefined)[] {
  const widths = slots.map((slot) => widthOf(checker, slot));
  const total = widths.reduce((sum, { least }) => sum + least, 0);
  const firstUnknown = widths.findIndex(({ isExact }) => !isExact);
  const lastUnknown = widths.findLastIndex(({ isExact }) => !isExact);
  // While a call is too short to have its trailing values, they count from the start.
  const trailingFrom = Math.max(arity.fixed, total - arity.trailing);
  let next = 0;
  return widths.map(({ least }, slot) => {
    const index = next;
    next += least;
    if (index < arity.fixed) return firstUnknown < 0 || slot <= firstUnknown ? index : undefined;
    if (!arity.isOpen) return undefined;
    if (index < trailingFrom || arity.trailing === 0) return arity.fixed;
    if (slot === lastUnknown && total - index >= arity.trailing) return arity.fixed;
    return slot > lastUnknown ? arity.fixed + 1 + index - trailingFrom : undefined;
  });
}

/** How many values a slot stands for. A spread tuple counts by its length, if there is a checker to tell it. */
export function widthOf(checker: ts.TypeChecker | undefined, slot: Slot): Width {
  if (!slot || !ts.isSpreadElement(slot)) return { least: 1, isExact: true };
  const { expression } = slot;
  if (ts.isArrayLiteralExpression(expression) && !expression.elements.some(ts.isSpreadElement)) {
    return { least: expression.elements.length, isExact: true };
  }
  const type = checker?.getTypeAtLocation(expression);
  if (!type || !checker?.isTupleType(type)) return { least: 0, isExact: false };
  const { minLength, elementFlags } = (type as ts.TupleTypeReference).target;
  return { least: minLength, isExact: minLength === elementFlags.length };
}
