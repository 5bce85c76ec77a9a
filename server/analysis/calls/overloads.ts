// The checker picks an overload for a finished call. It does not for a half-typed one, or among a union's tuples.
import { hasTypeWritten } from "../callables/lists/value-kinds";
import type { Variant } from "../readers/variants";
import { ts } from "../../engine/syntax/compiler";
import type { Slot } from "./call-site";
import { placesOf, arityOf } from "./positions";
import { mayAccept } from "./value-fit";

interface Fit {
  /** There is a place for every value, and no value is of the wrong type. */
  accepts: boolean;
  isComplete: boolean;
  trailing: number;
}

/** `resolved` is the checker's choice, which stands unless the values speak against it and for another. */
export function chooseVariant(
  checker: ts.TypeChecker,
  variants: readonly Variant[],
  slots: readonly Slot[],
  resolved: ts.Signature | undefined,
): number {
  if (variants.length === 1) return 0;
  const isTyping = slots.length > 0 && slots.at(-1) === undefined;
  const ranks = variants.map((variant) => {
    const { accepts, isComplete, trailing } = fitOf(checker, variant, slots);
    const isResolved = variant.callable.signature === resolved;
    const hasRoom = variant.places.length >= slots.length || variant.places.some(({ isRest }) => isRest);
    // Each test outranks those after it.
    // While a value is being typed, a list with several trailing positions would keep renaming the earlier ones.
    return [accepts, accepts && !(isTyping && trailing > 1), isResolved, hasRoom, accepts && (isComplete || isTyping)];
  });
  const scores = ranks.map((rank) => rank.reduce((score, isMet) => score * 2 + Number(isMet), 0));
  return scores.indexOf(Math.max(...scores));
}

/** Asked `strictly`, it accepts only values that are sure to be of the right type. */
export function fitOf(checker: ts.TypeChecker, variant: Variant, slots: readonly Slot[], how?: "strictly"): Fit {
  const { places } = variant;
  const hasSpread = slots.some((slot) => slot && ts.isSpreadElement(slot));
  const required = places.filter(({ isRest, isOptional }) => !isRest && !isOptional).length;
  return {
    accepts: slotsThatFit(checker, variant, slots, how).every(Boolean),
    isComplete: hasSpread || slots.length >= required,
    trailing: arityOf(places.map(({ isRest }) => isRest)).trailing,
  };
}

/** For each slot, whether it has a place that its value may go in. */
export function slotsThatFit(
  checker: ts.TypeChecker,
  { places, callable }: Variant,
  slots: readonly Slot[],
  how?: "strictly",
): boolean[] {
  const isGeneric = callable.signature.typeParameters !== undefined;
  const indexes = placesOf(checker, slots, arityOf(places.map(({ isRest }) => isRest)));
  const hasSpread = slots.some((slot) => slot && ts.isSpreadElement(slot));
  return slots.map((slot, index) => {
    const place = places[indexes[index] ?? -1];
    if (!place) return (hasSpread && !how) || (!slot && index === 0);
    const expected = slot && !ts.isSpreadElement(slot) && place.type();
    if (slot && place.written) return hasTypeWritten(checker, slot, [place.written]) ?? !how;
    if (!slot || !expected) return true;
    return how
      ? checker.isTypeAssignableTo(checker.getTypeAtLocation(slot), expected)
      : mayAccept(checker, expected, slot, isGeneric);
  });
}
