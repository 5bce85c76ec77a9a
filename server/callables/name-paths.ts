import { ts } from "../syntax/compiler";
import { isStatic, nameOfDeclaration, unwrap } from "../syntax/nodes";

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
