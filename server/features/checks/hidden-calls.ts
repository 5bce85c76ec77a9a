// Describe calls that may reach a callable by a way that cannot be read, as in `@item(1, "y")` with a helper `item`.
import { describeCallOf, docHostsOfValue, endOfTrail, isMemberName, memberCalledBy } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { descendants, ts } from "../../engine/syntax/compiler";
import { bodyOf, decoratorsOf, isFunctionLiteral, lastNameOf, unwrap } from "../../engine/syntax/nodes";

/** Past this many helpers, whatever is left may describe. */
const MOST_HELPERS = 30;

/** It reads whole files, so ask only when there is a finding to report. */
export function mayHaveHiddenCalls(scope: Scope, docHosts: readonly ts.Node[]): boolean {
  const isHidden = (applied: ts.Expression, isMadeToBeApplied: boolean): boolean =>
    !describeCallOf(scope, applied) && mayLeadToDescribe(scope, applied, isMadeToBeApplied);
  const decorators = docHosts.flatMap(decoratorsOf);
  if (decorators.some(({ expression }) => isHidden(expression, true))) return true;

  const isTarget = (value: ts.Expression): boolean =>
    docHostsOfValue(scope, value).some((host) => docHosts.includes(host));
  const files = [scope.file, ...docHosts.map((host) => host.getSourceFile()), ...scope.filesDescribingOthers()];
  return [...new Set(files)]
    .flatMap((file) => callsPassingFunctions(scope, file))
    .some(
      ({ expression, arguments: values }) =>
        values.some(isTarget) && isHidden(expression, ts.isCallExpression(unwrap(expression))),
    );
}

function callsPassingFunctions(scope: Scope, file: ts.SourceFile): ts.CallExpression[] {
  const mayBeFunction = (value: ts.Expression): boolean =>
    lastNameOf(value) !== undefined || isFunctionLiteral(unwrap(value)) || ts.isCallExpression(unwrap(value));
  return scope.remembered("calls passing functions", file, () =>
    descendants(file, ts.isCallExpression).filter((call) => call.arguments.some(mayBeFunction)),
  );
}

/**
 * Follows what an expression names and calls, through the helpers whose code is there to read. Code that is not there
 * may describe if it is used as a decorator is. A function that is merely passed to it, as to `setTimeout`, is safe.
 */
function mayLeadToDescribe(scope: Scope, applied: ts.Expression, isMadeToBeApplied: boolean): boolean {
  const origin = endOfTrail(scope, applied);
  // A parameter or a loop's variable may hold any describer.
  const isVariable = ts.isParameter(origin) || ts.isBindingElement(origin) || ts.isVariableDeclaration(origin);
  if (isVariable && !origin.getSourceFile().isDeclarationFile) return true;

  const helpers = new Set<ts.Node>([applied]);
  for (const helper of helpers) {
    if (helpers.size > MOST_HELPERS) return true;
    for (const name of descendants(helper, isReference, (node) => !ts.isTypeNode(node))) {
      const call = ts.isCallExpression(name.parent) && name.parent.expression === name ? name.parent : undefined;
      if (call && isMemberName(memberCalledBy(scope, call))) return true;
      const end = endOfTrail(scope, name);
      const isUnread = end.getSourceFile().isDeclarationFile || ts.isImportSpecifier(end) || ts.isImportClause(end);
      const isUsedAsDecorator = helper === applied && (call !== undefined || name === applied);
      if (bodyOf(end) || (ts.isExpression(end) && !isReference(end))) helpers.add(end);
      else if (isMadeToBeApplied && isUsedAsDecorator && (isUnread || !isReadable(end))) return true;
      else if (isUnread && end.getSourceFile().text.includes("describe-docs")) return true;
    }
  }
  return false;
}

function isReadable(end: ts.Node): boolean {
  return bodyOf(end) !== undefined || ts.isParameter(end);
}

/** A whole name or chain of names, as `a.b` is and its `b` is not. */
function isReference(node: ts.Node): node is ts.Expression {
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  return (
    isName && ((node.parent as ts.NamedDeclaration).name !== node || ts.isShorthandPropertyAssignment(node.parent))
  );
}
