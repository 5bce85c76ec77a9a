// The checker picks an overload for a finished call. It does not for a half-typed one, or among a union's tuples.
import type { Variant } from "../sources/variants";
import { traitsOfMadeUp, ts } from "../syntax/compiler";
import { isFunctionLiteral, unwrap } from "../syntax/nodes";
import type { Slot } from "./call-site";
import { placesOf, shapeOf } from "./positions";

interface Fit {
  /** There is a place for every value, and no value is of the wrong type. */
  accepts: boolean;
  isComplete: boolean;
  trailing: number;
}

const { Any, Unknown, Object: ObjectType, NonPrimitive, Intersection, Instantiable } = ts.TypeFlags;

/** `resolved` is the checker's choice, which stands unless the values speak against it. */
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
    // Each test outranks those after it.
    // While more values are to come, a list that counts from its end would move those already typed.
    return [accepts, !(isTyping && trailing > 1), accepts && (isComplete || isTyping), isResolved, isComplete];
  });
  const scores = ranks.map((rank) => rank.reduce((score, isMet) => score * 2 + Number(isMet), 0));
  return scores.indexOf(Math.max(...scores));
}

/** Asked `strictly`, it accepts only values that are sure to be of the right type. */
export function fitOf(
  checker: ts.TypeChecker,
  { shown, callable }: Variant,
  slots: readonly Slot[],
  how?: "strictly",
): Fit {
  const isGeneric = callable.signature.typeParameters !== undefined;
  const shape = shapeOf(shown.map(isRest));
  const places = placesOf(checker, slots, shape);
  const hasSpread = slots.some((slot) => slot && ts.isSpreadElement(slot));
  const fits = (slot: Slot, index: number): boolean => {
    const parameter = shown[places[index] ?? -1];
    if (!parameter) return (hasSpread && !how) || (!slot && index === 0);
    const type = checker.getTypeOfSymbol(parameter);
    const expected = isRest(parameter) ? type.getNumberIndexType() : type;
    if (!slot || !expected || ts.isSpreadElement(slot)) return true;
    return how
      ? checker.isTypeAssignableTo(checker.getTypeAtLocation(slot), expected)
      : mayAccept(checker, expected, slot, isGeneric);
  };
  const required = shown.filter((parameter) => !isRest(parameter) && !isOptional(checker, parameter)).length;
  return { accepts: slots.every(fits), isComplete: hasSpread || slots.length >= required, trailing: shape.trailing };
}

function mayAccept(checker: ts.TypeChecker, expected: ts.Type, value: ts.Expression, isGeneric: boolean): boolean {
  const members = expected.isUnion() ? expected.types : [expected];
  if (members.some(({ flags }) => flags & (Any | Unknown | Instantiable))) return true;
  const inner = unwrap(value);
  // The type of such a literal depends on the overload, so only its kind is compared.
  if (
    inner === value &&
    (isFunctionLiteral(inner) || ts.isObjectLiteralExpression(inner) || ts.isArrayLiteralExpression(inner))
  ) {
    return members.some(({ flags }) => flags & (ObjectType | NonPrimitive | Intersection));
  }
  const actual = checker.getTypeAtLocation(value);
  // An object type of a generic overload may hold type parameters that have not been inferred.
  const areObjects = (actual.flags & ObjectType) !== 0 && members.some(({ flags }) => flags & ObjectType);
  return (isGeneric && areObjects) || checker.isTypeAssignableTo(actual, expected);
}

function declarationOf({ valueDeclaration }: ts.Symbol): ts.ParameterDeclaration | undefined {
  return valueDeclaration && ts.isParameter(valueDeclaration) ? valueDeclaration : undefined;
}

function isRest(parameter: ts.Symbol): boolean {
  return traitsOfMadeUp(parameter).isRest || declarationOf(parameter)?.dotDotDotToken !== undefined;
}

function isOptional(checker: ts.TypeChecker, parameter: ts.Symbol): boolean {
  const declaration = declarationOf(parameter);
  return declaration ? checker.isOptionalParameter(declaration) : traitsOfMadeUp(parameter).isOptional;
}
