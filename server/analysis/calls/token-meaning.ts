// What the word under the cursor is about: a callable that it names, a position that it fills, or both.
import { hasTellingDefault } from "../../../runtime/model";
import { onlyCallableOf } from "../callables/callable";
import type { Scope } from "../../engine/checker/scope";
import { type Variant, variantsOf } from "../readers/variants";
import { internals, ts } from "../../engine/syntax/compiler";
import { lastNameOf, wrapped } from "../../engine/syntax/nodes";
import { componentGivenTo } from "../callables/components";
import { invocationOf } from "../callables/invocation";
import { isCall, valuesOf } from "./call-site";
import { documentedIn } from "./declared-signatures";
import { type FilledRow, rowsOfValues } from "./filled-rows";
import { componentOfTagMaker } from "./framework-components";
import { chooseVariant } from "./overloads";
import { documentedCallee, resolveReference } from "./resolve";
import type { ShouldShow } from "./should-show";

export function tokenAt(file: ts.SourceFile, offset: number): ts.Node | undefined {
  const token = internals.getTouchingPropertyName(file, offset);
  const isUnder = ts.isToken(token) && token.getStart() <= offset && offset <= token.end;
  return isUnder && !(token.flags & ts.NodeFlags.JSDoc) ? token : undefined;
}

/** The callable that a token calls, refers to or declares. `asCallee` decides whether to show a call, and `otherwise` the rest. */
export function callableNamedBy(
  scope: Scope,
  token: ts.Node,
  asCallee: ShouldShow,
  otherwise: ShouldShow,
): Variant | undefined {
  const { parent } = token;
  if (token.kind === ts.SyntaxKind.ConstructorKeyword) return documentedIn(scope, parent, otherwise)[0];
  if (ts.isJsxAttribute(parent)) return undefined;
  const isName = ts.isMemberName(token) || token.kind === ts.SyntaxKind.SuperKeyword;
  const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
  const expression = (isAccess && lastNameOf(parent) === token ? parent : token) as ts.Expression;
  const declares = !isAccess && ts.getNameOfDeclaration(parent as ts.Declaration) === token;
  if (declares && isCallableDeclaration(parent)) return documentedIn(scope, parent, otherwise)[0];
  if ((!isName && expression === token) || (!declares && isTypeName(token))) return undefined;

  if (componentGivenTo(expression.parent) === expression) {
    const component = componentOfTagMaker(scope, expression.parent);
    return component && asCallee(component) ? component : undefined;
  }
  const tag = tagNamedBy(expression);
  if (tag) return documentedCallee(scope, tag, undefined, asCallee);
  const callee = wrapped(expression);
  if (isCall(callee.parent) && callee.parent.expression === callee)
    return documentedCallee(scope, callee.parent, undefined, asCallee);
  if (ts.isTaggedTemplateExpression(callee.parent)) return documentedCallee(scope, callee.parent, undefined, otherwise);
  return token.kind === ts.SyntaxKind.SuperKeyword ? undefined : resolveReference(scope, expression, otherwise)[0];
}

/** The name of a closing tag stands for the tag that it closes. */
function tagNamedBy(name: ts.Node): ts.JsxOpeningLikeElement | undefined {
  const { parent } = name;
  if (ts.isJsxClosingElement(parent)) return parent.parent.openingElement;
  return ts.isJsxOpeningLikeElement(parent) && parent.tagName === name ? parent : undefined;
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
  const call = ts.isTemplateSpan(value.parent) ? value.parent.parent.parent : value.parent;
  if (ts.isArrayLiteralExpression(call)) return positionApplied(scope, call, value);
  if (!isCall(call) && !ts.isTaggedTemplateExpression(call)) return undefined;
  const slots = valuesOf(call);
  const index = slots.findIndex((slot) => slot === value);
  const variant = index >= 0 ? documentedCallee(scope, call) : undefined;
  const row = variant && rowsOfValues(scope.checker, variant, slots)[index];
  return variant && row && row.role !== "parameter" ? { variant, row } : undefined;
}

/** The row that an element of the list in `f.apply(self, [a, b])` fills. */
function positionApplied(scope: Scope, list: ts.ArrayLiteralExpression, element: ts.Node): FilledRow | undefined {
  const call = wrapped(list).parent;
  const invoked =
    ts.isCallExpression(call) && call.arguments[1] === wrapped(list) ? invocationOf(scope, call.expression) : undefined;
  const callable = invoked?.method === "apply" ? onlyCallableOf(scope, invoked.target) : undefined;
  const variants = callable ? variantsOf(callable) : [];
  const variant =
    variants.length > 0 ? variants[chooseVariant(scope.checker, variants, list.elements, undefined)] : undefined;
  const row =
    variant && rowsOfValues(scope.checker, variant, list.elements)[list.elements.findIndex((each) => each === element)];
  return variant && row && (variant.adds || row.description || hasTellingDefault(row)) ? { variant, row } : undefined;
}

/** Whether a node is a plain part of its parent. What is inside a callback, a literal or another call is not. */
function isPartOfOneValue(node: ts.Node): boolean {
  const { parent, kind } = node;
  if (ts.isArrayLiteralExpression(parent)) return kind === ts.SyntaxKind.OpenBracketToken;
  if (ts.isObjectLiteralExpression(parent)) return kind === ts.SyntaxKind.OpenBraceToken;
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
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
    ts.isTemplateExpression(parent)
  );
}
