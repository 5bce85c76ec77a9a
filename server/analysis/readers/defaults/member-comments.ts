// The default that the comment on a type's member claims.
import { rawTagOf, shownDocsOf } from "../../callables/comment-notes";
import { ts } from "../../../engine/syntax/compiler";
import { closingDefaultIn, taggedDefaultIn } from "../../../engine/syntax/comments/jsdoc";

export function commentedDefaultOf(checker: ts.TypeChecker, member: ts.Symbol): string | undefined {
  return (
    taggedDefaultOf(checker, member) ?? bracketedDefaultOf(member) ?? closingDefaultIn(shownDocsOf(checker, member))
  );
}

/** Whether TypeScript's hover on the member has that default. */
export function showsItsDefault(checker: ts.TypeChecker, member: ts.Symbol): boolean {
  return taggedDefaultOf(checker, member) !== undefined || bracketedDefaultOf(member) === undefined;
}

function taggedDefaultOf(checker: ts.TypeChecker, member: ts.Symbol): string | undefined {
  const tags = member.getJsDocTags(checker);
  return taggedDefaultIn(tags.map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) })));
}

/** The `72` of `@property [width=72]`. */
function bracketedDefaultOf({ declarations = [] }: ts.Symbol): string | undefined {
  const tag = declarations.find(ts.isJSDocPropertyLikeTag);
  return tag && rawTagOf(tag).defaultValue;
}
