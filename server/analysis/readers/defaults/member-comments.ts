// What the comments say of a type's member: its own, or a `@property` tag on the type that it is in.
import { rawTagOf, shownDocsOf } from "../../callables/comment-notes";
import { docCommentBefore } from "../../../engine/syntax/comments/comments";
import { defaultSentenceIn } from "../../../engine/syntax/comments/default-sentences";
import { ts } from "../../../engine/syntax/compiler";
import { type ParamTag, parseParam, taggedDefaultIn } from "../../../engine/syntax/comments/jsdoc";

export function textOfMember(checker: ts.TypeChecker, member: ts.Symbol): string {
  const tagged = (): ts.JSDocTagInfo | undefined =>
    member.getJsDocTags(checker).find(({ name }) => name === "description");
  return (
    shownDocsOf(checker, member) || (propertyTagOf(member)?.description ?? ts.displayPartsToString(tagged()?.text))
  );
}

export function commentedDefaultOf(checker: ts.TypeChecker, member: ts.Symbol): string | undefined {
  const tagged = taggedDefaultOf(checker, member) ?? propertyTagOf(member)?.defaultValue;
  return tagged ?? defaultSentenceIn(textOfMember(checker, member))?.value;
}

/** Whether TypeScript's hover on the member has that default. It lacks the `72` of `@property [width=72]`. */
export function showsItsDefault(checker: ts.TypeChecker, member: ts.Symbol): boolean {
  return taggedDefaultOf(checker, member) !== undefined || propertyTagOf(member)?.defaultValue === undefined;
}

function taggedDefaultOf(checker: ts.TypeChecker, member: ts.Symbol): string | undefined {
  const tags = member.getJsDocTags(checker);
  return taggedDefaultIn(tags.map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) })));
}

/** The tag that declares the member in JavaScript, or that describes it from above its interface or alias. */
function propertyTagOf({ name, declarations = [] }: ts.Symbol): ParamTag | undefined {
  const own = declarations.find(ts.isJSDocPropertyLikeTag);
  if (own) return rawTagOf(own);
  const owner = ts.findAncestor(
    declarations[0]?.parent,
    (node) => !ts.isTypeLiteralNode(node) && !ts.isIntersectionTypeNode(node),
  );
  if (!owner || (!ts.isInterfaceDeclaration(owner) && !ts.isTypeAliasDeclaration(owner))) return undefined;
  if (!owner.getSourceFile().text.slice(owner.pos, owner.name.pos).includes("@prop")) return undefined;
  const tags = docCommentBefore(owner)?.tags.filter((tag) => /^prop(erty)?$/.test(tag.name)) ?? [];
  return tags.map(({ text }) => parseParam(text)).find((tag) => tag.name === name);
}
