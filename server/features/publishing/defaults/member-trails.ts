// Tells one member of a type from another in a way that holds in a source and in its declaration file.
import { groupedBy } from "../../../engine/collections/maps";
import { descendants, ts } from "../../../engine/syntax/compiler";
import { keyNameOf, parametersOf } from "../../../engine/syntax/nodes";
import { TreeMap } from "../../../engine/syntax/tree-map";

/** The keys that lead to a member from the declaration that holds it. A number is the index of a parameter. */
export type Trail = readonly (string | number)[];

/** A type may have thousands of members, and each is looked up in turn. */
const membersByTrail = new TreeMap<Map<string, ts.Node[]>>();

/** A function's body may declare types too, but none of those reaches the declaration file. */
export function membersAt(owner: ts.Node, trail: Trail): ts.Node[] {
  const isMember = (node: ts.Node): node is ts.Node => ts.isPropertySignature(node) || ts.isPropertyDeclaration(node);
  const byTrail = membersByTrail.getOrCreate(owner, () =>
    groupedBy(
      descendants(owner, isMember, (node) => !ts.isBlock(node)),
      (member) => JSON.stringify(trailOf(member, owner)),
    ),
  );
  return byTrail.get(JSON.stringify(trail)) ?? [];
}

export function trailOf(member: ts.Node, owner: ts.Node): Trail {
  const trail: (string | number)[] = [];
  for (let node = member; node !== owner && node.parent; node = node.parent) {
    const isResult = ts.isFunctionLike(node.parent) && node.parent.type === node;
    if (isResult) trail.unshift("()");
    else if (ts.isParameter(node)) trail.unshift(parametersOf(node.parent).indexOf(node));
    else if (ts.isTypeElement(node) || ts.isClassElement(node) || ts.isJSDocPropertyLikeTag(node))
      trail.unshift(keyOfMember(node) ?? "");
  }
  return trail;
}

function keyOfMember(node: ts.Node): string | undefined {
  if (!ts.isJSDocPropertyLikeTag(node)) return keyNameOf((node as ts.PropertySignature).name);
  return ts.isQualifiedName(node.name) ? node.name.right.text : node.name.text;
}
