import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { lastNameOf, unwrap } from "../../engine/syntax/nodes";

const MOST_STEPS = 50;

/**
 * Whether a value may be `any` for want of a global declaration that has not been loaded. Looking for those reads the
 * whole project's imports, and most code is `any` because it says so or has no annotation.
 */
export function mayLackGlobal(scope: Scope, value: ts.Expression, steps = 0): boolean {
  const { checker } = scope;
  const isAny = (node: ts.Node): boolean => (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) !== 0;
  const follow = (origin: ts.Expression): boolean => mayLackGlobal(scope, origin, steps + 1);
  if (!isAny(value) || value.kind === ts.SyntaxKind.ImportKeyword) return false;
  // What could not be resolved has a type of its own, which only looks like `any`.
  if (checker.getTypeAtLocation(value) !== checker.getAnyType() || steps > MOST_STEPS) return scope.lacksName;

  const inner = unwrap(value);
  if (ts.isCallExpression(inner) || ts.isNewExpression(inner) || ts.isAwaitExpression(inner))
    return follow(inner.expression);
  if (ts.isElementAccessExpression(inner) || ts.isPropertyAccessExpression(inner)) {
    const name = lastNameOf(inner)?.text;
    return isAny(inner.expression)
      ? follow(inner.expression)
      : name !== undefined && !checker.getTypeAtLocation(inner.expression).getProperty(name);
  }
  const declaration = ts.isIdentifier(inner) ? checker.getSymbolAtLocation(inner)?.valueDeclaration : undefined;
  const root = ts.findAncestor(declaration, (node) => ts.isVariableDeclaration(node) || ts.isParameter(node));
  if (!root || !(ts.isVariableDeclaration(root) || ts.isParameter(root)) || root.type) return false;
  if (ts.isVariableDeclaration(root)) return root.initializer !== undefined && follow(root.initializer);
  // A callback's parameters are typed by what it is passed to.
  const call = root.parent.parent;
  return ts.isCallExpression(call) && follow(call.expression);
}
