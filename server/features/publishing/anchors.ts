// Where in a declaration file an annotation goes.
import { type Callable, findByPath, heldBy, overloadsOf } from "../../analysis/api";
import { commentAnchorOf, docCommentBefore } from "../../engine/syntax/comments/comments";
import { ts } from "../../engine/syntax/compiler";
import { bodyOf, isOnlyAType, isPatternText, parametersOf } from "../../engine/syntax/nodes";
import { type Trail, membersAt } from "./defaults/member-trails";
import { paramTagsOf } from "../../engine/syntax/comments/jsdoc";

/** One signature, in a way that holds in a source and in its declaration file. */
export interface SignatureAddress {
  /** The file that declares the callable, the names that lead to it there, and which overload it is. */
  source: string;
  namePath: string[];
  overload: number;
  overloadCount: number;
  /** Those of its parameters, the rest parameter included. */
  parameterNames: string[];
}

export interface ParameterAddress extends SignatureAddress {
  parameter: number;
  /** The lines of the comment that a method has only from the one it overrides. A tag of its own would hide them. */
  inherited?: string[];
}

export interface MemberAddress {
  source: string;
  namePath: string[];
  trail: Trail;
  /** Which of the members with that trail it is, as in a union, and how many there are. */
  ordinal: number;
  namesakes: number;
}

export type DefaultAddress = ParameterAddress | MemberAddress;

export function signatureAddressOf(
  { declaration, parameters, rest }: Callable,
  source: string,
  namePath: string[],
): SignatureAddress {
  const visible = overloadsOf(declaration).filter((node, _, all) => all.length === 1 || !bodyOf(node));
  const parameterNames = [...parameters, ...(rest ? [rest] : [])].map(({ name }) => name);
  return {
    source,
    namePath,
    overload: Math.max(0, visible.indexOf(declaration)),
    overloadCount: visible.length,
    parameterNames,
  };
}

export interface Anchors {
  /** The declaration with the callable's name. */
  named: ts.Node;
  /** The node whose comment TypeScript's own help shows, which for some holders of a function type is that type. */
  shown: ts.Node;
}

/** Absent if the callable is not exported or is private. */
export function anchorsOf(declarations: ts.SourceFile, address: SignatureAddress): Anchors | undefined {
  const found = findByPath(declarations, address.namePath).filter(
    (node) => !ts.isModuleDeclaration(node) && !isOnlyAType(node),
  );
  const constructors = found.flatMap(constructorsOf);
  const node = overloadAmong(constructors.length > 0 ? constructors : found, address);
  if (!node || ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Private) return undefined;
  const named = commentAnchorOf(node);
  const { type } = node as { type?: ts.TypeNode };
  const isUnseen = ts.isPropertySignature(named) || ts.isVariableDeclaration(named);
  return { named, shown: isUnseen && type && ts.isFunctionTypeNode(type) ? type : named };
}

/** A constructor with no comment of its own has the tags on its class. */
export function anchorOfParameter(declarations: ts.SourceFile, address: SignatureAddress): ts.Node | undefined {
  const { named } = anchorsOf(declarations, address) ?? {};
  if (!named || !ts.isConstructorDeclaration(named) || docCommentBefore(named)) return named;
  return paramTagsOf(docCommentBefore(named.parent)?.tags ?? []).length > 0 ? named.parent : named;
}

/** Absent if the declaration file has another number of such members than the source, or if the key must be given. */
export function optionalMemberAt(
  declarations: ts.SourceFile,
  { namePath, trail, ordinal, namesakes }: MemberAddress,
): ts.Node | undefined {
  const members = findByPath(declarations, namePath).flatMap((owner) => membersAt(owner, trail));
  const member = members.length === namesakes ? members[ordinal] : undefined;
  return (member as ts.PropertySignature | undefined)?.questionToken && member;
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
  { overload, overloadCount, parameterNames }: SignatureAddress,
): ts.Node | undefined {
  if (nodes.length >= overloadCount) return nodes[overload];
  const plain = (names: readonly string[]): string => names.map((name) => (isPatternText(name) ? "" : name)).join();
  const wanted = plain(parameterNames);
  const [only, ...others] = nodes.filter(
    (node) => ts.isFunctionLike(node) && plain(parametersOf(node).map(({ name }) => name.getText())) === wanted,
  );
  return others.length === 0 ? only : undefined;
}
