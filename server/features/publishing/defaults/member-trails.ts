// Tells one member of a type from another in a way that holds in a source and in its declaration file.
import { descendants, ts } from "../../../engine/syntax/compiler";
import { keyNameOf, parametersOf } from "../../../engine/syntax/nodes";

/** The keys that lead to a member from the declaration that holds it. A number is the index of a parameter. */
export type Trail = readonly (string | number)[];

/** A function's body may declare types too, but none of those reaches the declaration file. */
export function membersAt(owner: ts.Node, trail: Trail): ts.Node[] {
  const isMember = (node: ts.Node): node is ts.Node => ts.isPropertySignature(node) || ts.isPropertyDeclaration(node);
  const named = descendants(owner, isMember, (node) => !ts.isBlock(node)).filter(
    (node) => keyOfMember(node) === trail.at(-1),
  );
  return named.filter((member) => JSON.stringify(trailOf(member, owner)) === JSON.stringify(trail));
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
