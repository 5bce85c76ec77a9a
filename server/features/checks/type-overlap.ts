// Whether a value of one type could be of another. Every doubt is settled as yes, since a false alarm costs most.
import { PRIMITIVE_NAMES } from "../../../runtime/types";
import { constantOf, endOfTrail, memberCalledBy, unionMembersOf } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { isFunctionLiteral, lastNameOf, unwrap } from "../../engine/syntax/nodes";

const {
  Any,
  Unknown,
  Never,
  Instantiable,
  Object: ObjectType,
  NonPrimitive,
  Intersection,
  Undefined,
  Void,
} = ts.TypeFlags;

/** What one of the `...types` of a describe call stands for. `unknown` where that cannot be told. */
export function typesMeantBy(scope: Scope, expression: ts.Expression): ts.Type[] {
  const { checker } = scope;
  const name = lastNameOf(expression)?.text ?? expression.getText();
  const word = typeOfWord(checker, PRIMITIVE_NAMES.get(name) ?? (name === "null" || name === "undefined" ? name : ""));
  if (word) return [word];
  const end = endOfTrail(scope, expression);
  if (ts.isCallExpression(end) && end.arguments[0] && memberCalledBy(scope, end) === "type") {
    const words = String(constantOf(scope, end.arguments[0])).split("|");
    return words.map((each) => typeOfWord(checker, each.trim()) ?? checker.getUnknownType());
  }
  const prototype = checker.getTypeAtLocation(expression).getProperty("prototype");
  return [prototype ? checker.getTypeOfSymbol(prototype) : checker.getUnknownType()];
}

function typeOfWord(checker: ts.TypeChecker, word: string): ts.Type | undefined {
  const text = /^(["'])([^"'\\]*)\1$/.exec(word)?.[2];
  if (text !== undefined) return checker.getStringLiteralType(text);
  if (/^-?\d+(\.\d+)?$/.test(word)) return checker.getNumberLiteralType(Number(word));
  const keywords = new Map([
    ["string", checker.getStringType()],
    ["number", checker.getNumberType()],
    ["boolean", checker.getBooleanType()],
    ["bigint", checker.getBigIntType()],
    ["symbol", checker.getESSymbolType()],
    ["object", checker.getNonPrimitiveType()],
    ["null", checker.getNullType()],
    ["undefined", checker.getUndefinedType()],
  ]);
  return keywords.get(word);
}

export function mayOverlap(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): boolean {
  return unionMembersOf(a).some((left) => unionMembersOf(b).some((right) => membersMayOverlap(checker, left, right)));
}

/** `undefined` can be any position, since it stands for a value that is left out. */
export function valueMayBe(scope: Scope, value: ts.Expression, expected: readonly ts.Type[]): boolean {
  const { checker } = scope;
  // The types that the checker infers in JavaScript are guesses.
  const isGuess =
    value.flags & ts.NodeFlags.JavaScriptFile && !isWrittenOut(value) && constantOf(scope, value) === undefined;
  const actual = checker.getTypeAtLocation(value);
  if (isGuess || unionMembersOf(actual).some(({ flags }) => flags & (Undefined | Void))) return true;
  // An object that is made right here has no subclass to hide in.
  const isExact = isWrittenOut(value) && actual.flags & ObjectType;
  return expected.some((type) =>
    isExact && !isDoubtful(type) ? checker.isTypeAssignableTo(actual, type) : mayOverlap(checker, actual, type),
  );
}

function isWrittenOut(value: ts.Expression): boolean {
  const inner = ts.isPrefixUnaryExpression(value) ? value.operand : value;
  if (unwrap(inner) !== inner) return false;
  const isObject =
    ts.isObjectLiteralExpression(inner) || ts.isArrayLiteralExpression(inner) || ts.isNewExpression(inner);
  const isWord = /^(true|false|null)$/.test(inner.getText());
  return (
    isObject || isWord || isFunctionLiteral(inner) || ts.isLiteralExpression(inner) || ts.isTemplateExpression(inner)
  );
}

function isDoubtful(type: ts.Type): boolean {
  return (type.flags & (Any | Unknown | Never | Instantiable | Intersection)) !== 0;
}

function membersMayOverlap(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): boolean {
  if (isDoubtful(a) || isDoubtful(b)) return true;
  if (a.flags & (ObjectType | NonPrimitive) && b.flags & (ObjectType | NonPrimitive)) return true;
  // An enum member is its value at run time.
  if (a.isLiteral() && b.isLiteral() && a.value === b.value) return true;
  return checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a);
}
