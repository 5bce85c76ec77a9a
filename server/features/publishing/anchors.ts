// Where in a declaration file an annotation goes.
import { findByPath, heldBy } from "../../analysis/callables/name-paths";
import { commentAnchorOf } from "../../engine/syntax/comments/comments";
import { ts } from "../../engine/syntax/compiler";
import { isPatternText, parametersOf } from "../../engine/syntax/nodes";
import type { Annotation } from "./annotations-to-write";

export interface Anchors {
  /** The declaration with the callable's name. */
  named: ts.Node;
  /** The node whose comment TypeScript's own help shows, which for some holders of a function type is that type. */
  shown: ts.Node;
}

/** Absent if the callable is not exported or is private. */
export function anchorsOf(declarations: ts.SourceFile, annotation: Annotation): Anchors | undefined {
  const found = findByPath(declarations, annotation.namePath).filter(
    (node) => !ts.isModuleDeclaration(node) && !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node),
  );
  const constructors = found.flatMap(constructorsOf);
  const node = overloadAmong(constructors.length > 0 ? constructors : found, annotation);
  if (!node || ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Private) return undefined;
  const named = commentAnchorOf(node);
  const { type } = node as { type?: ts.TypeNode };
  const isUnseen = ts.isPropertySignature(named) || ts.isVariableDeclaration(named);
  return { named, shown: isUnseen && type && ts.isFunctionTypeNode(type) ? type : named };
}

/** A class expression is declared as a type with construct signatures. */
function constructorsOf(node: ts.Node): ts.Node[] {
  // A function that returns a class is not that class.
  if (ts.isFunctionLike(node) || ts.isFunctionLike((node as { type?: ts.TypeNode }).type)) return [];
  return heldBy(node)
    .flatMap<ts.Node>((held) => (ts.isClassLike(held) || ts.isTypeLiteralNode(held) ? held.members : []))
    .filter((member) => ts.isConstructorDeclaration(member) || ts.isConstructSignatureDeclaration(member));
}

/** Where an internal overload has been stripped, the others have moved up, and are known by their parameters. */
function overloadAmong(
  nodes: readonly ts.Node[],
  { overload, overloadCount, ordinary, list }: Annotation,
): ts.Node | undefined {
  if (nodes.length >= overloadCount) return nodes[overload];
  const plain = (names: readonly string[]): string => names.map((name) => (isPatternText(name) ? "" : name)).join();
  const wanted = plain([...ordinary.map(({ name }) => name), ...(list ? [list.name ?? ""] : [])]);
  const [only, ...others] = nodes.filter(
    (node) => ts.isFunctionLike(node) && plain(parametersOf(node).map(({ name }) => name.getText())) === wanted,
  );
  return others.length === 0 ? only : undefined;
}
