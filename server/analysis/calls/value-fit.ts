// Whether a value may be passed for a parameter or a position. In doubt the answer is yes.
import { ts } from "../../engine/syntax/compiler";
import { isFunctionLiteral } from "../../engine/syntax/nodes";
import { unionMembersOf } from "../callables/tuples";
import { hasSignatures } from "../readers/keywords/option-types";

const { Any, Unknown, Object: ObjectType, NonPrimitive, Intersection, Instantiable } = ts.TypeFlags;
const PRIMITIVE = /^(string|number|boolean|bigint|symbol|null|undefined)$/;
/** What every function has. */
const FUNCTION_KEYS = new Set(["apply", "bind", "call", "length", "name", "prototype", "toString"]);

export function mayAccept(
  checker: ts.TypeChecker,
  expected: ts.Type,
  value: ts.Expression,
  isGeneric: boolean,
): boolean {
  if (isTextOfTemplate(value)) return true;
  const members = unionMembersOf(expected);
  if (members.some(({ flags }) => flags & (Any | Unknown | Instantiable))) return true;
  const objects = members.filter(({ flags }) => flags & (ObjectType | NonPrimitive | Intersection));
  // The type of such a literal depends on the overload, so only its kind is compared.
  if (isFunctionLiteral(value))
    return objects.some((type) => isCallable(type) || requiredKeysOf(type).every((key) => FUNCTION_KEYS.has(key)));
  if (ts.isArrayLiteralExpression(value)) return objects.some((type) => !isCallable(type));
  if (ts.isObjectLiteralExpression(value)) {
    return objects.some((type) => !isCallable(type) && !checker.isArrayType(type) && !checker.isTupleType(type));
  }
  const actual = checker.getTypeAtLocation(value);
  // An object type of a generic overload may hold type parameters that have not been inferred.
  const areObjects = isGeneric && objects.length > 0 && !isPrimitive(checker, actual);
  return areObjects || checker.isTypeAssignableTo(actual, expected);
}

/** For types that are known only as text, from a tag or a describe call. It can tell only a literal from a primitive. */
export function mayBeOneOf(expects: readonly string[], value: ts.Expression): boolean {
  const types = expects.flatMap((text) => text.split("|")).map((text) => text.trim());
  const kind = kindOfLiteral(value);
  return !kind || types.length === 0 || types.some((type) => type === kind || !PRIMITIVE.test(type));
}

/** A template's tag is given the text as an array, which the checker's type for that node does not say. */
function isTextOfTemplate(value: ts.Expression): boolean {
  return ts.isTaggedTemplateExpression(value.parent) && value.parent.template === value;
}

function kindOfLiteral(value: ts.Expression): string | undefined {
  if (isTextOfTemplate(value)) return "object";
  if (ts.isStringLiteralLike(value) || ts.isTemplateExpression(value)) return "string";
  if (ts.isNumericLiteral(value)) return "number";
  if (value.kind === ts.SyntaxKind.TrueKeyword || value.kind === ts.SyntaxKind.FalseKeyword) return "boolean";
  const isObject =
    ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value) || isFunctionLiteral(value);
  return isObject ? "object" : undefined;
}

function isPrimitive(checker: ts.TypeChecker, type: ts.Type): boolean {
  const members = unionMembersOf(checker.getBaseConstraintOfType(type) ?? type);
  return !members.some(({ flags }) => flags & (ObjectType | NonPrimitive | Intersection | Instantiable));
}

function isCallable(type: ts.Type): boolean {
  return hasSignatures(type) || type.symbol?.name === "Function";
}

function requiredKeysOf(type: ts.Type): string[] {
  return type.getProperties().flatMap(({ flags, name }) => (flags & ts.SymbolFlags.Optional ? [] : name));
}
