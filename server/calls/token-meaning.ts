// What the word under the cursor is about: a callable that it names, a position that it fills, or both.
import { type Row, fillableRows, takesMany } from "../../runtime/rows";
import type { Scope } from "../checker/scope";
import { type Variant, variantsOf } from "../sources/variants";
import { internals, ts } from "../syntax/compiler";
import { lastNameOf, usesOfArguments, wrapped } from "../syntax/nodes";
import { isCall } from "./call-site";
import { callablesDeclaredBy, documentedIn } from "./declared-signatures";
import { rowsOfValues } from "./filled-rows";
import { documentedCallee, resolveReference } from "./resolve";

export interface FilledRow {
  variant: Variant;
  row: Row;
}

export function tokenAt(file: ts.SourceFile, offset: number): ts.Node | undefined {
  const token = internals.getTouchingPropertyName(file, offset);
  const isUnder = ts.isToken(token) && token.getStart() <= offset && offset <= token.end;
  return isUnder && !(token.flags & ts.NodeFlags.JSDoc) ? token : undefined;
}

/** The documented callable that a token calls, refers to or declares. */
export function callableNamedBy(scope: Scope, token: ts.Node): Variant | undefined {
  const { parent } = token;
  if (token.kind === ts.SyntaxKind.ConstructorKeyword) return documentedIn(scope, parent)[0];
  const isName = ts.isMemberName(token) || token.kind === ts.SyntaxKind.SuperKeyword;
  const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
  const expression = (isAccess && lastNameOf(parent) === token ? parent : token) as ts.Expression;
  const declares = !isAccess && ts.getNameOfDeclaration(parent as ts.Declaration) === token;
  if (declares && isCallableDeclaration(parent)) return documentedIn(scope, parent)[0];
  if ((!isName && expression === token) || (!declares && isTypeName(token))) return undefined;

  const callee = wrapped(expression);
  if (isCall(callee.parent) && callee.parent.expression === callee) return documentedCallee(scope, callee.parent);
  return token.kind === ts.SyntaxKind.SuperKeyword ? undefined : resolveReference(scope, expression)[0];
}

function isCallableDeclaration(node: ts.Node): boolean {
  return (
    ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isPropertyDeclaration(node) || ts.isTypeAliasDeclaration(node)
  );
}

function isTypeName(token: ts.Node): boolean {
  return ts.isPartOfTypeNode(token) || ts.isQualifiedName(token.parent);
}

/** The position that a token is, or is part of, the value for. */
export function positionFilledBy(scope: Scope, token: ts.Node): FilledRow | undefined {
  let value = token;
  while (isPartOfOneValue(value)) value = value.parent;
  const call = value.parent;
  const slots = isCall(call) ? (call.arguments ?? []) : [];
  const index = slots.findIndex((slot) => slot === value);
  const variant = isCall(call) && index >= 0 ? documentedCallee(scope, call) : undefined;
  const row = variant && rowsOfValues(scope.checker, variant, slots)[index];
  return variant && row && row.role !== "parameter" ? { variant, row } : undefined;
}

/** Whether a node is a plain part of its parent. What is inside a callback, a literal or another call is not. */
function isPartOfOneValue(node: ts.Node): boolean {
  const { parent, kind } = node;
  if (ts.isArrayLiteralExpression(parent)) return kind === ts.SyntaxKind.OpenBracketToken;
  if (ts.isObjectLiteralExpression(parent)) return kind === ts.SyntaxKind.OpenBraceToken;
  if (isCall(parent)) return parent.expression === node && ts.isNewExpression(parent);
  return (
    wrapped(node) !== node ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isElementAccessExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isBinaryExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isTemplateExpression(parent) ||
    ts.isTemplateSpan(parent)
  );
}

/** The position that `args[1]` reads in a function's body. */
export function positionReadBy(scope: Scope, token: ts.Node): FilledRow | undefined {
  const access = token.parent;
  if (!ts.isElementAccessExpression(access) || !ts.isIdentifier(access.expression)) return undefined;
  if (!ts.isNumericLiteral(access.argumentExpression)) return undefined;
  const list = access.expression;
  const parameter = scope.checker.getSymbolAtLocation(list)?.valueDeclaration;
  const isRest = parameter && ts.isParameter(parameter) && parameter.dotDotDotToken;
  const fn = isRest ? parameter.parent : ts.findAncestor(list, (node) => usesOfArguments(node).includes(list));
  const [variant, ...others] = fn ? callablesDeclaredBy(scope, fn).flatMap(variantsOf) : [];
  if (!variant?.adds || others.length > 0) return undefined;

  const rows = fillableRows(variant.documentation);
  const index = Number(access.argumentExpression.text) + (isRest ? variant.documentation.arguments.length : 0);
  const open = rows.findIndex(takesMany);
  // With a rest in the middle, an index past the fixed positions could be any of the others.
  const row = open >= 0 && index >= open ? (open === rows.length - 1 ? rows[open] : undefined) : rows[index];
  return row && { variant, row };
}
