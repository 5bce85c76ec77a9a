// Which row of its callee's card each value of a call fills.
import { type Row, fillableRows, takesMany } from "../../../runtime/layout/rows";
import { typeOfTag } from "../callables/lists/value-tags";
import { hasTypeWritten } from "../callables/lists/value-kinds";
import type { Variant } from "../readers/variants";
import { ts } from "../../engine/syntax/compiler";
import { lastNameOf } from "../../engine/syntax/nodes";
import type { CallSite, Slot } from "./call-site";
import { slotsThatFit } from "./overloads";
import { arityOf, rowsAmong } from "./positions";
import { mayBeOneOf } from "./value-fit";

export interface FilledRow {
  variant: Variant;
  row: Row;
}

/**
 * The slots to count by, which matters for a list such as `[...keys, timeout]` that counts from its end. A trailing
 * comma adds a slot only if the cursor is after it. Empty slots are added if the values fit only with more to come.
 */
function slotsAsMeant(checker: ts.TypeChecker, variant: Variant, slots: readonly Slot[], active = -1): readonly Slot[] {
  const written = slots.at(-1) || active === slots.length - 1 ? slots : slots.slice(0, -1);
  const { trailing } = arityOf(variant.places.map(({ isRest }) => isRest));
  const readings = Array.from({ length: trailing + 1 }, (_, more) => [
    ...written,
    ...Array<Slot>(more).fill(undefined),
  ]);
  return (trailing > 0 && readings.find((each) => slotsThatFit(checker, variant, each).every(Boolean))) || written;
}

/** The row that the cursor's value fills. */
export function activeRowOf(checker: ts.TypeChecker, variant: Variant, { slots, active }: CallSite): Row | undefined {
  const meant = slotsAsMeant(checker, variant, slots, active);
  const rows = fillableRows(variant.documentation);
  // A value that may or may not be the optional last one is one of the others until more is known.
  return rowsAmong(checker, meant, rowsInCall(checker, variant, meant, rows).rows)[active];
}

/**
 * The rows without those after the remaining values that this call leaves out. Such a row takes the last value only if
 * that has its type. `doubtful` is the slot for which that cannot be told.
 */
function rowsInCall(
  checker: ts.TypeChecker,
  { callable }: Variant,
  slots: readonly Slot[],
  all: readonly Row[],
): { rows: Row[]; doubtful?: number } {
  const open = all.findLastIndex(takesMany);
  const hasType = (row: Row, value: ts.Expression): boolean | undefined =>
    hasTypeWritten(checker, value, row.expects, () => typeOfTag(callable, row.name));
  const given: Row[] = [];
  let doubtful: number | undefined;
  for (const row of open < 0 ? [] : all.slice(open + 1).reverse()) {
    const slot = slots.length - 1 - given.length;
    const value = slots[slot];
    const earlier = slot < open ? all[slot] : undefined;
    const isFree = value && row.optional && (!earlier || (earlier.optional && hasType(earlier, value) === false));
    const fits = isFree ? (hasType(row, value) ?? (lastNameOf(value)?.text === row.name || undefined)) : false;
    if (!row.optional || fits) given.unshift(row);
    else if (fits === undefined && value && !ts.isSpreadElement(value)) doubtful = slot;
  }
  const rows = open < 0 ? [...all] : [...all.slice(0, open + 1), ...given];
  // With an optional one given, the optional positions before the remaining values need not all be.
  const missing = given.some(({ optional }) => optional) ? Math.max(0, open + given.length - slots.length) : 0;
  rows.splice(open - missing, missing);
  return { rows, doubtful };
}

/** For each value of a call, the row that it fills, where that is certain and the value can go there. */
export function rowsOfValues(
  checker: ts.TypeChecker,
  variant: Variant,
  values: readonly ts.Expression[],
  documentation = variant.documentation,
): (Row | undefined)[] {
  const slots = slotsAsMeant(checker, variant, values);
  const fits = slotsThatFit(checker, variant, slots);
  const { rows: filled, doubtful } = rowsInCall(checker, variant, slots, fillableRows(documentation));
  const rows = rowsAmong(checker, slots, filled);
  return values.map((value, index) => {
    const row = index === doubtful ? undefined : rows[index];
    // A position that no type declares, such as one of `arguments` or an optional last one, has no place to fit.
    const isDeclared = variant.callable.rest !== undefined && !(row?.optional && row.position?.startsWith("last"));
    return row && (fits[index] || !isDeclared) && mayBeOneOf(row.expects, value) ? row : undefined;
  });
}
