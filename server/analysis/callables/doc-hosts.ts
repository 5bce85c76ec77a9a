// A callable's documentation may be attached to any of several nodes, its doc hosts: the function, its overloads,
// its class, and the fields and variables that hold it.
import type { Scope } from "../../engine/checker/scope";
import { type SourceFile, symbolOf, ts } from "../../engine/syntax/compiler";
import { baseClassAround, isAssignment, isFunctionLiteral, wrapped } from "../../engine/syntax/nodes";
import { targetOfApplication } from "../decorators/describe-calls";
import { trail } from "../expressions/trail";
import { findByPath, namePathOf } from "./name-paths";

/** The field, variable, property or alias that a function literal or a function type is written in. */
export function holderOf(scope: Scope, node: ts.Node): ts.Node | undefined {
  if (!isFunctionLiteral(node) && !ts.isClassExpression(node) && !ts.isFunctionOrConstructorTypeNode(node))
    return undefined;
  let value = wrapped(node);
  while (ts.isParenthesizedTypeNode(value.parent) || targetOfApplication(scope, value.parent) === value) {
    value = wrapped(value.parent);
  }
  const { parent } = value;
  const holds =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertySignature(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isParameter(parent) ||
    ts.isTypeAliasDeclaration(parent) ||
    ts.isExportAssignment(parent) ||
    (isAssignment(parent) && parent.right === value);
  return holds ? parent : undefined;
}

/** The declarations of one function: its overloads and its implementation. */
export function overloadsOf(node: ts.Node): readonly ts.Node[] {
  return symbolOf(node)?.declarations?.filter((each) => each.kind === node.kind) ?? [node];
}

export function docHostsOfDeclaration(scope: Scope, declaration: ts.Node): ts.Node[] {
  const own = ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const holder = holderOf(scope, own);
  const constructors = ts.isClassLike(own) ? own.members.filter(ts.isConstructorDeclaration) : [];
  const annotated =
    holder && (ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)) ? holder : undefined;
  const held =
    own === annotated?.type && annotated.initializer ? docHostsOfValue(scope, annotated.initializer, true) : [];
  return [...overloadsOf(own), ...constructors, ...(holder ? [holder] : []), ...held];
}

/** The declarations that a value comes through. The last is where it comes from. */
export function docHostsOfValue(scope: Scope, expression: ts.Expression, isAnnotated = false): ts.Node[] {
  const docHosts = new Set<ts.Node>();
  for (let start: ts.Expression | undefined = expression; start;) {
    const from: ts.Expression = start;
    start = undefined;
    for (const node of trail(scope, from)) {
      // In `const f: Other = g`, the parameters of `Other` need not line up with those of `g`, so stop before `g`.
      const isWrittenHere = isFunctionLiteral(node) || ts.isClassExpression(node);
      if (docHosts.has(node) || (isAnnotated && !isWrittenHere && !ts.isCallExpression(node))) break;
      if (isWrittenHere || !ts.isExpression(node) || isAssignment(node)) docHosts.add(node);
      else start = targetOfApplication(scope, node);
      isAnnotated ||= (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) && node.type !== undefined;
    }
  }
  return [...docHosts];
}

/** The same declarations in the source that a declaration file was built from, which still has the decorators. */
export function docHostsInSource(scope: Scope, host: ts.Node): ts.Node[] {
  const file = host.getSourceFile() as SourceFile;
  const path = file.isDeclarationFile ? namePathOf(host) : undefined;
  if (!path) return [];
  const matches = scope
    .sourcesOf(file)
    .map((source) => findByPath(source, path))
    .filter((found) => found.length > 0);
  return (matches.length === 1 ? (matches[0] ?? []) : []).flatMap((twin) => {
    const value = ts.isVariableDeclaration(twin) || ts.isPropertyDeclaration(twin) ? twin.initializer : undefined;
    return [...docHostsOfDeclaration(scope, twin), ...(value ? docHostsOfValue(scope, value) : [])];
  });
}

export function docHostsOfCallee(scope: Scope, written: ts.Expression): ts.Node[] {
  const callee = (written.kind === ts.SyntaxKind.SuperKeyword && baseClassAround(written)) || written;
  // `(f as Other)(...)` is not called with the parameters that `f` documents.
  const isCast = ts.isParenthesizedExpression(callee) && ts.isAssertionExpression(callee.expression);
  return isCast ? [] : docHostsOfValue(scope, callee);
}
