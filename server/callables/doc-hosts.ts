// A callable's documentation may be attached to any of several nodes, its carriers: the function, its overloads,
// its class, and the fields and variables that hold it.
import { type SourceFile, symbolOf, ts } from "../syntax/compiler";
import type { Scope } from "../checker/scope";
import { targetOfApplication } from "../values/describe-calls";
import { trail } from "../values/trail";
import { isAssignment, isFunctionLiteral, isStatic, nameOfDeclaration, unwrap, wrapped } from "../syntax/nodes";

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

export function carriersOfDeclaration(scope: Scope, declaration: ts.Node): ts.Node[] {
  const own = ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const holder = holderOf(scope, own);
  const constructors = ts.isClassLike(own) ? own.members.filter(ts.isConstructorDeclaration) : [];
  const annotated =
    holder && (ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)) ? holder : undefined;
  const held =
    own === annotated?.type && annotated.initializer ? carriersOfValue(scope, annotated.initializer, true) : [];
  return [...overloadsOf(own), ...constructors, ...(holder ? [holder] : []), ...held];
}

/** The declarations that a value comes through. The last is where it comes from. */
export function carriersOfValue(scope: Scope, expression: ts.Expression, isAnnotated = false): ts.Node[] {
  const carriers = new Set<ts.Node>();
  for (let start: ts.Expression | undefined = expression; start;) {
    const from: ts.Expression = start;
    start = undefined;
    for (const node of trail(scope, from)) {
      // An annotation may lay the parameters out differently from the function that is assigned under it.
      const isWrittenHere = isFunctionLiteral(node) || ts.isClassExpression(node);
      if (carriers.has(node) || (isAnnotated && !isWrittenHere && !ts.isCallExpression(node))) break;
      if (isWrittenHere || !ts.isExpression(node) || isAssignment(node)) carriers.add(node);
      else start = targetOfApplication(scope, node);
      isAnnotated ||= (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) && node.type !== undefined;
    }
  }
  return [...carriers];
}

/** The same declarations in the source that a declaration file was built from, which still has the decorators. */
export function carriersInSource(scope: Scope, carrier: ts.Node): ts.Node[] {
  const file = carrier.getSourceFile() as SourceFile;
  const path = file.isDeclarationFile ? namePathOf(carrier) : undefined;
  if (!path) return [];
  const matches = scope
    .sourcesOf(file)
    .map((source) => findByPath(source, path))
    .filter((found) => found.length > 0);
  return (matches.length === 1 ? (matches[0] ?? []) : []).flatMap((twin) => {
    const value = ts.isVariableDeclaration(twin) || ts.isPropertyDeclaration(twin) ? twin.initializer : undefined;
    return [...carriersOfDeclaration(scope, twin), ...(value ? carriersOfValue(scope, value) : [])];
  });
}

/** The names that lead to a declaration from the top of its file. It is the same in a source and in its `.d.ts`. */
export function namePathOf(node: ts.Node): string[] | undefined {
  const path: string[] = [];
  for (let each = node; !ts.isSourceFile(each); each = each.parent) {
    if (ts.isVariableDeclarationList(each) || ts.isVariableStatement(each) || ts.isModuleBlock(each)) continue;
    if (ts.isTypeLiteralNode(each) || (ts.isExpression(each) && ts.isObjectLiteralExpression(unwrap(each)))) continue;
    const key = keyOf(each);
    if (key === undefined) return undefined;
    path.unshift(key);
  }
  return path;
}

function keyOf(node: ts.Node): string | undefined {
  const isDefault =
    ts.isExportAssignment(node) || ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Default;
  const name = nameOfDeclaration(node) ?? (isDefault ? "default" : undefined);
  // The compiler declares an exported expression under this name.
  if (name === "_default") return "default";
  return name && isStatic(node) ? `static ${name}` : name;
}

export function findByPath(file: ts.SourceFile, path: readonly string[]): ts.Node[] {
  return path.reduce<ts.Node[]>((found, key) => found.flatMap(membersOf).filter((node) => keyOf(node) === key), [file]);
}

function membersOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isClassLike(node) || ts.isTypeLiteralNode(node)) return node.members;
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isModuleDeclaration(node) && node.body)
    return ts.isModuleBlock(node.body) ? membersOf(node.body) : [node.body];
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) {
    return node.statements.flatMap<ts.Node>((each) =>
      ts.isVariableStatement(each) ? each.declarationList.declarations : each,
    );
  }
  const { initializer, type } = node as { initializer?: ts.Expression; type?: ts.TypeNode };
  const value = ts.isExportAssignment(node) ? node.expression : initializer;
  const inner = value ? unwrap(value) : ts.isFunctionLike(node) ? undefined : type;
  return inner ? membersOf(inner) : [];
}
