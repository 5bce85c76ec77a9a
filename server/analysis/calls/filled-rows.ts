// Which row of its callee's card each value of a call fills.
import type { Row } from "../../../runtime/layout/rows";
import type { Variant } from "../readers/variants";
import type { ts } from "../../engine/syntax/compiler";
import type { CallSite, Slot } from "./call-site";
import { slotsThatFit } from "./overloads";
import { rowsFilledBy, arityOf } from "./positions";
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
  return rowsFilledBy(checker, slotsAsMeant(checker, variant, slots, active), variant.documentation)[active];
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
  const rows = rowsFilledBy(checker, slots, documentation);
  return values.map((value, index) => {
    const row = rows[index];
    // A position that no type declares, such as one of `arguments`, has no place to fit.
    const isDeclared = variant.callable.rest !== undefined;
    return row && (fits[index] || !isDeclared) && mayBeOneOf(row.expects, value) ? row : undefined;
  });
}
