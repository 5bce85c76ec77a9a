// Source: the parts of a doc comment that TypeScript understands too: the summary, and the rest parameter as a whole.
import { noteOfText, shownDocsOf } from "../callables/comment-notes";
import { ts } from "../../engine/syntax/compiler";
import { paramTagsOf, splitIndexed } from "../../engine/syntax/comments/jsdoc";
import type { Reading, Source } from "./reader";

export function readPlainComment({ callable, stronger }: Reading): Source[] {
  const { signature, comment, rest, parameters } = callable;
  const { checker } = callable.scope;
  const tags = paramTagsOf(comment?.tags ?? []);
  const own = tags.find(({ name }) => name === rest?.name)?.description;
  // TypeScript gives `...[a, b]` the tag at its index, which may be `@param a` and so not about the whole list.
  const isTakenApart = rest?.node && !ts.isIdentifier(rest.node.name);
  const atItsIndex = tags[parameters.length];
  const isOfPosition =
    isTakenApart &&
    atItsIndex &&
    (tags.length > parameters.length + 1 || stronger.some(({ items }) => items?.get(0)?.name === atItsIndex.name));
  const isMangled = isOfPosition || tags.some(({ name }) => splitIndexed(name));
  // Before an optional last value, the list's own tag is that of the remaining values.
  const isOfRemaining = stronger.some(({ final, trailing }) => trailing?.length && own && final?.description === own);
  return [
    {
      summary: noteOfText(ts.displayPartsToString(signature.getDocumentationComment(checker)) || comment?.summary),
      list:
        rest &&
        noteOfText(isOfRemaining ? undefined : (own ?? (isMangled ? undefined : shownDocsOf(checker, rest.symbol)))),
    },
  ];
}
