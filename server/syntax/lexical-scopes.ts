// Names in files that the checker does not know, looked up in the tables that binding a file leaves.
import { localsOf, ts } from "./compiler";
import { bodyOf } from "./nodes";

/** The declarations that give a name its value, as seen from `from`. */
export function declarationsOfName(name: string, from: ts.Node): readonly ts.Node[] {
  for (let scope: ts.Node | undefined = from; scope; scope = scope.parent) {
    const isOwnName = (ts.isFunctionExpression(scope) || ts.isClassExpression(scope)) && scope.name?.text === name;
    const symbol = localsOf(scope)?.get(ts.escapeLeadingUnderscores(name));
    const declarations = symbol?.declarations?.filter(declaresValue) ?? [];
    if (declarations.length > 0) return declarations;
    if (isOwnName) return [scope];
  }
  return [];
}

function declaresValue(node: ts.Node): boolean {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isParameter(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node)
  );
}

/** The last thing that a function's body returns. */
export function resultOf(fn: ts.Node): ts.Expression | undefined {
  const body = bodyOf(ts.isPropertyAssignment(fn) ? fn.initializer : fn);
  if (!body || !ts.isBlock(body)) return body as ts.Expression | undefined;
  return body.statements.findLast(ts.isReturnStatement)?.expression;
}

/** The function or class whose instance `this` is, if it is used while that is being made. */
export function constructorAround(node: ts.Node): ts.Node | undefined {
  const fn = ts.findAncestor(node, (each) => ts.isFunctionLike(each) && !ts.isArrowFunction(each));
  return fn && ts.isConstructorDeclaration(fn) ? fn.parent : fn && ts.isFunctionDeclaration(fn) ? fn : undefined;
}
