// Where the keys of a type are declared. The checker orders a union, and so the keys of a `Pick` or an `Omit`, by when
// it first met each member. The order here comes from the declarations alone.
import { installedNameOf } from "../../../engine/files/paths";
import { isLib } from "../../../engine/checker/standard-library";
import { modifiersTypeOf, ts } from "../../../engine/syntax/compiler";
import { isOnlyAType } from "../../../engine/syntax/nodes";

/** An interface or a type literal that gives a type some of its keys. */
export interface KeyOrigin {
  node: ts.Node;
  /** The name that its keys are counted under: `HTMLAttributes`, also for the `AriaAttributes` that it extends. */
  family: string;
}

export const WORKSPACE = "";

/** Ordering a union asks for each member's origins, so nested unions would otherwise take exponential time. */
const originsByType = new WeakMap<ts.Type, KeyOrigin[]>();

/** A type's own declarations, then those that it inherits from. */
export function originsOf(checker: ts.TypeChecker, root: ts.Type): readonly KeyOrigin[] {
  const known = originsByType.get(root);
  if (known) return known;
  const origins: KeyOrigin[] = [];
  const seen = new Set<ts.Type>();
  const visit = (type: ts.Type | undefined, heir?: KeyOrigin): void => {
    if (!type || seen.has(type)) return;
    seen.add(type);
    if (type.isUnion()) return inDeclaredOrder(checker, type.types).forEach((member) => visit(member, heir));
    if (type.isIntersection()) {
      const parts = type.types.toSorted((a, b) => Number(isWrittenInPlace(b)) - Number(isWrittenInPlace(a)));
      return parts.forEach((part) => visit(part, heir));
    }
    if (!(type.flags & ts.TypeFlags.Object)) return visit(checker.getBaseConstraintOfType(type), heir);
    if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) {
      type.getProperties();
      return visit(modifiersTypeOf(type), heir);
    }
    const own = (type.getSymbol()?.declarations ?? []).toSorted(comparePlaces).map((node) => ({
      node,
      family: heir && libraryOf(heir.node) === libraryOf(node) ? heir.family : typeNameOf(node),
    }));
    origins.push(...own);
    for (const base of ((type as ts.TypeReference).target ?? type).getBaseTypes() ?? []) visit(base, own[0]);
  };
  visit(root);
  originsByType.set(root, origins);
  return origins;
}

/** An interface that extends what could not be loaded may have any key. */
export function hasUnreadBase(checker: ts.TypeChecker, type: ts.Type): boolean {
  return originsOf(checker, type).some(({ node }) =>
    (node as ts.InterfaceDeclaration).heritageClauses?.some(({ types }) =>
      types.some((base) => checker.getTypeAtLocation(base).flags & ts.TypeFlags.Any),
    ),
  );
}

/** The members of a union, by where they are declared. */
export function inDeclaredOrder(checker: ts.TypeChecker, members: readonly ts.Type[]): ts.Type[] {
  if (members.length < 2) return [...members];
  const placed = members.map((type) => ({ type, nodes: originsOf(checker, type).map(({ node }) => node) }));
  // Printing a type works out the types of all its keys, so it comes last.
  const namesOf = (type: ts.Type): string =>
    type
      .getProperties()
      .map(({ name }) => name)
      .sort()
      .join();
  placed.sort(
    (a, b) =>
      a.nodes.map((node, index) => comparePlaces(node, b.nodes[index] ?? node)).find(Boolean) ??
      (a.nodes.length - b.nodes.length ||
        compareText(namesOf(a.type), namesOf(b.type)) ||
        compareText(checker.typeToString(a.type), checker.typeToString(b.type))),
  );
  return placed.map(({ type }) => type);
}

/** The `{ ... }` of `Base & { ... }`. */
function isWrittenInPlace(part: ts.Type): boolean {
  const node = part.getSymbol()?.declarations?.[0];
  return node !== undefined && ts.isTypeLiteralNode(node) && !ts.isTypeAliasDeclaration(node.parent);
}

/** The name of the interface or alias that a node is part of, or else that of its package. */
export function typeNameOf(node: ts.Node): string {
  return ts.findAncestor(node, isOnlyAType)?.name.text ?? libraryOf(node);
}

/** A package and its `@types` are one, and so are the packages of one scope, which split one library between them. */
export function libraryOf(node: ts.Node): string {
  const file = node.getSourceFile();
  if (isLib(file)) return "the standard library";
  return installedNameOf(file.fileName) ?? WORKSPACE;
}

export function comparePlaces(a: ts.Node, b: ts.Node): number {
  return compareText(a.getSourceFile().fileName, b.getSourceFile().fileName) || a.pos - b.pos;
}

export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
