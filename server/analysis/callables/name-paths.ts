import { groupedBy } from "../../engine/collections/maps";
import { ts } from "../../engine/syntax/compiler";
import { bodyOf, isStatic, nameOfDeclaration, unwrap } from "../../engine/syntax/nodes";
import { TreeMap } from "../../engine/syntax/tree-map";

const membersByKey = new TreeMap<Map<string | undefined, ts.Node[]>>();

/** The names that lead to a declaration from the top of its file. It is the same in a source and in its `.d.ts`. */
export function namePathOf(node: ts.Node): string[] | undefined {
  const nodes = namedAround(node).reverse();
  const path = nodes.map(keyOf);
  if (!path.every((key) => key !== undefined)) return undefined;
  // Something inside a function has a path only if the function returns it, as a mixin does its class.
  const isReached = (each: ts.Node, index: number): boolean =>
    membersNamed(path[index], nodes[index - 1] ?? node.getSourceFile()).includes(each);
  return nodes.length > 0 && nodes.every(isReached) ? path : undefined;
}

/** The node and those around it, without what only holds a value or a type. */
function namedAround(node: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  for (let each = node; !ts.isSourceFile(each); each = each.parent) {
    const isList = ts.isVariableDeclarationList(each) || ts.isVariableStatement(each) || ts.isModuleBlock(each);
    const isBody = ts.isBlock(each) || ts.isReturnStatement(each) || ts.isConstructSignatureDeclaration(each);
    const isValue = ts.isExpression(each) || ts.isTypeNode(each);
    if (each === node ? !ts.isClassExpression(each) : !isList && !isBody && !isValue) found.push(each);
  }
  return found;
}

export function keyOf(node: ts.Node): string | undefined {
  const isDefault =
    ts.isExportAssignment(node) || ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Default;
  const name = nameOfDeclaration(node) ?? (isDefault ? "default" : undefined);
  // The compiler declares an exported expression under this name.
  if (name === "_default") return "default";
  const isOfClassType =
    ts.isTypeLiteralNode(node.parent) && node.parent.members.some(ts.isConstructSignatureDeclaration);
  return name && (isStatic(node) || isOfClassType) ? `static ${name}` : name;
}

export function findByPath(file: ts.SourceFile, path: readonly string[]): ts.Node[] {
  return path.reduce<ts.Node[]>((found, key) => found.flatMap((node) => membersNamed(key, node)), [file]);
}

/** A file or a namespace may declare thousands, and each of them is looked up in turn. */
function membersNamed(key: string | undefined, owner: ts.Node): readonly ts.Node[] {
  const byKey = membersByKey.getOrCreate(owner, () => groupedBy(membersOf(owner), keyOf));
  return byKey.get(key) ?? [];
}

export function membersOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isModuleDeclaration(node) && node.body)
    return ts.isModuleBlock(node.body) ? membersOf(node.body) : [node.body];
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) {
    return node.statements.flatMap<ts.Node>((each) =>
      ts.isVariableStatement(each) ? each.declarationList.declarations : each,
    );
  }
  return heldBy(node).flatMap<ts.Node>((held) => {
    if (ts.isObjectLiteralExpression(held)) return held.properties;
    if (ts.isClassLike(held)) return held.members;
    if (!ts.isTypeLiteralNode(held)) return [];
    const constructor = held.members.find(ts.isConstructSignatureDeclaration);
    return [...held.members, ...(constructor ? membersOf(constructor) : [])];
  });
}

/** The classes, object literals and type literals that a node is, holds or returns. */
export function heldBy(node: ts.Node | undefined): ts.Node[] {
  if (!node) return [];
  if (ts.isClassLike(node) || ts.isObjectLiteralExpression(node) || ts.isTypeLiteralNode(node)) return [node];
  if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(heldBy);
  const { initializer, type } = node as { initializer?: ts.Expression; type?: ts.TypeNode };
  const value = ts.isExportAssignment(node) ? node.expression : (initializer ?? returnedBy(node));
  return value ? heldBy(withoutDescribers(value)) : heldBy(type);
}

/** Under a declared return type, the value's own members are not the ones that callers see. */
function returnedBy(node: ts.Node): ts.Expression | undefined {
  const body = ts.isFunctionLike(node) && !node.type ? bodyOf(node) : undefined;
  if (!body || !ts.isBlock(body)) return body as ts.Expression | undefined;
  const last = body.statements.at(-1);
  return last && ts.isReturnStatement(last) ? last.expression : undefined;
}

/** A free-standing describe call returns its target. */
function withoutDescribers(expression: ts.Expression): ts.Expression {
  const value = unwrap(expression);
  const [target] = ts.isCallExpression(value) && ts.isCallExpression(value.expression) ? value.arguments : [];
  return target ? withoutDescribers(target) : value;
}
