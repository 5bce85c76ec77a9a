// What code does with an object, which tells whether a later look at it still sees what the caller passed.
import { internals, ts } from "../syntax/compiler";
import { isAssignment, unwrap, wrapped } from "../syntax/nodes";

/** Whether this use of a variable may change its object, or put another in its place. */
export function mayChangeObject(use: ts.Identifier): boolean {
  const { parent } = use;
  if ((ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === use) return false;
  const outer = wrapped(use);
  let access = outer;
  while (readsFrom(access.parent, access)) access = wrapped(access.parent);
  if (access === outer) return !onlyLooksAt(use, outer);
  const isOwnMethod =
    wrapped(outer.parent) === access && ts.isCallExpression(access.parent) && access.parent.expression === access;
  return isOwnMethod || internals.isAssignmentTarget(access) || ts.isDeleteExpression(access.parent);
}

function readsFrom(access: ts.Node, owner: ts.Node): boolean {
  return (ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access)) && access.expression === owner;
}

function onlyLooksAt(use: ts.Identifier, outer: ts.Node): boolean {
  const user = outer.parent;
  if (isAssignment(user) && user.left === outer)
    return withoutEmptyFallback(user.right).getText() === use.text || isEmptyObject(user.right);
  if (internals.isAssignmentTarget(use)) return ts.isBinaryExpression(user) && isEmptyObject(user.right);
  if (ts.isBinaryExpression(user)) {
    const handsOn = /^(\|\||\?\?|,|.*(?<![=!<>])=)$/.test(user.operatorToken.getText());
    return (
      !handsOn ||
      (isAssignment(user.parent) && user.parent.left.getText() === use.text) ||
      ts.isIfStatement(user.parent)
    );
  }
  const isTested = ts.isIfStatement(user) || (ts.isConditionalExpression(user) && user.condition === outer);
  return (
    isTested ||
    ts.isPrefixUnaryExpression(user) ||
    ts.isTypeOfExpression(user) ||
    ts.isSpreadAssignment(user) ||
    ts.isTypeQueryNode(user)
  );
}

/** The `options` in `options ?? {}`. */
export function withoutEmptyFallback(written: ts.Expression): ts.Expression {
  const expression = unwrap(written);
  const isFallback = ts.isBinaryExpression(expression) && /^(\|\||\?\?)$/.test(expression.operatorToken.getText());
  return isFallback && isEmptyObject(expression.right) ? unwrap(expression.left) : expression;
}

export function isEmptyObject(expression: ts.Expression): boolean {
  const inner = unwrap(expression);
  return ts.isObjectLiteralExpression(inner) && inner.properties.length === 0;
}
