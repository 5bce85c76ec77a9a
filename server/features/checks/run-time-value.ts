// What an expression certainly is when the code runs, as far as the library's validation tells values apart.
import { memberCalledBy, trail, unionMembersOf } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { isAssignment, unwrap } from "../../engine/syntax/nodes";

/** A `function` has no prototype, as a `constructor` has. A `type` is from `describe.type`. */
export type Sort = "undefined" | "null" | "string" | "number" | "other" | "function" | "constructor" | "type";

const { TypeFlags: Type, SyntaxKind: Syntax } = ts;
const SORTS_OF_TYPES: readonly (readonly [ts.TypeFlags, Sort])[] = [
  [Type.StringLike, "string"],
  [Type.NumberLike, "number"],
  [Type.BooleanLike | Type.BigIntLike | Type.ESSymbolLike, "other"],
  [Type.Undefined, "undefined"],
  [Type.Null, "null"],
];

/** Whether the value can be none of `sorts`. An absent one is `undefined`. False in any doubt. */
export function isCertainlyNot(scope: Scope, value: ts.Expression | undefined, ...sorts: Sort[]): boolean {
  return sortsOf(scope, value)?.every((sort) => !sorts.includes(sort)) ?? false;
}

export function isCertainly(scope: Scope, value: ts.Expression | undefined, sort: Sort): boolean {
  return sortsOf(scope, value)?.every((each) => each === sort) ?? false;
}

function sortsOf(scope: Scope, value: ts.Expression | undefined): Sort[] | undefined {
  if (!value) return ["undefined"];
  let typed = unwrap(value);
  for (const node of trail(scope, value)) {
    const sort = sortWritten(scope, node);
    if (sort) return [sort];
    // Any file may assign to a member, but only its own can assign to a variable, and the trail ends at one that it does.
    if (isAssignment(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node) || ts.isBindingElement(node))
      break;
    if (ts.isExpression(node)) typed = node;
  }
  // The types that the checker infers in JavaScript are guesses.
  if (typed.flags & ts.NodeFlags.JavaScriptFile) return undefined;
  const type = scope.checker.getTypeAtLocation(typed);
  const sorts = unionMembersOf(type).map(({ flags }) => SORTS_OF_TYPES.find(([mask]) => flags & mask)?.[1]);
  return sorts.every((sort) => sort !== undefined) ? sorts : undefined;
}

function sortWritten(scope: Scope, node: ts.Node): Sort | undefined {
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return "string";
  if (ts.isNumericLiteral(node)) return "number";
  if (ts.isPrefixUnaryExpression(node)) {
    if (node.operator === Syntax.ExclamationToken || ts.isBigIntLiteral(node.operand)) return "other";
    return ts.isNumericLiteral(node.operand) ? "number" : undefined;
  }
  if (node.kind === Syntax.NullKeyword) return "null";
  if (ts.isVoidExpression(node)) return "undefined";
  if (ts.isIdentifier(node)) return sortOfGlobal(scope, node);
  if (ts.isClassLike(node)) return "constructor";
  if (ts.isArrowFunction(node)) return "function";
  if (ts.isFunctionExpression(node) || (ts.isFunctionDeclaration(node) && node.body)) {
    const isAsync = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async;
    return isAsync && !node.asteriskToken ? "function" : "constructor";
  }
  if (ts.isCallExpression(node)) return memberCalledBy(scope, node) === "type" ? "type" : undefined;
  return isPlainValue(scope, node) ? "other" : undefined;
}

function sortOfGlobal({ checker }: Scope, name: ts.Identifier): Sort | undefined {
  if (name.text === "undefined") return "undefined";
  if (name.text === "NaN" || name.text === "Infinity") return "number";
  const declaration = checker.getSymbolAtLocation(name)?.valueDeclaration;
  // `String` and its like are declared as variables that have a prototype.
  const isAmbient = declaration?.getSourceFile().isDeclarationFile;
  return isAmbient && checker.getTypeAtLocation(name).getProperty("prototype") ? "constructor" : undefined;
}

/** Neither a function, nor an object that could pass for a written type. */
function isPlainValue({ checker }: Scope, node: ts.Node): boolean {
  if (ts.isLiteralExpression(node) || node.kind === Syntax.TrueKeyword || node.kind === Syntax.FalseKeyword)
    return true;
  if (ts.isArrayLiteralExpression(node) || ts.isEnumDeclaration(node)) return true;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every(({ name }) => name && !ts.isComputedPropertyName(name) && name.text !== "typeText");
  if (!ts.isNewExpression(node)) return false;
  const type = checker.getTypeAtLocation(node);
  return (type.flags & Type.Object) !== 0 && !type.getProperty("typeText") && !type.getProperty("apply");
}
