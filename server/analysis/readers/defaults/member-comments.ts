// What the comments say of a type's member: its own, or a `@property` or `@param` tag on the type that it is in.
import { isOnlyAType } from "../../../engine/syntax/nodes";
import { rawTagOf, shownDocsOf } from "../../callables/comment-notes";
import { docCommentBefore } from "../../../engine/syntax/comments/comments";
import { defaultSentenceIn } from "../../../engine/syntax/comments/default-sentences";
import { ts } from "../../../engine/syntax/compiler";
import { type ParamTag, type Tag, parseParam, taggedDefaultIn } from "../../../engine/syntax/comments/jsdoc";

export function textOfMember(checker: ts.TypeChecker, member: ts.Symbol): string {
  const tagged = (): string => tagsOfMember(checker, member).find(({ name }) => name === "description")?.text ?? "";
  return shownDocsOf(checker, member) || (propertyTagOf(member)?.description ?? tagged());
}

export function commentedDefaultOf(checker: ts.TypeChecker, member: ts.Symbol): string | undefined {
  const tagged = taggedDefaultIn(tagsOfMember(checker, member)) ?? propertyTagOf(member)?.defaultValue;
  return tagged ?? defaultSentenceIn(textOfMember(checker, member))?.value;
}

/** Whether TypeScript's hover on the member has that default. It lacks the `72` of `@property [width=72]`. */
export function showsItsDefault(checker: ts.TypeChecker, member: ts.Symbol): boolean {
  return (
    taggedDefaultIn(tagsOfMember(checker, member)) !== undefined || propertyTagOf(member)?.defaultValue === undefined
  );
}

/** The tag that declares the member in JavaScript, or that describes it from above its interface or alias. */
function propertyTagOf({ name, declarations = [] }: ts.Symbol): ParamTag | undefined {
  const own = declarations.find(ts.isJSDocPropertyLikeTag);
  if (own) return rawTagOf(own);
  const owner = ts.findAncestor(
    declarations[0]?.parent,
    (node) => !ts.isTypeLiteralNode(node) && !ts.isIntersectionTypeNode(node),
  );
  if (!owner || !isOnlyAType(owner)) return undefined;
  if (
    !owner
      .getSourceFile()
      .text.slice(owner.pos, owner.name.pos)
      .match(/@p(rop|aram)/)
  )
    return undefined;
  const tags = docCommentBefore(owner)?.tags.filter((tag) => /^(prop(erty)?|param)$/.test(tag.name)) ?? [];
  return tags.map(({ text }) => parseParam(text)).find((tag) => tag.name === name);
}

export function tagsOfMember(checker: ts.TypeChecker, member: ts.Symbol): Tag[] {
  return member.getJsDocTags(checker).map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) }));
}
