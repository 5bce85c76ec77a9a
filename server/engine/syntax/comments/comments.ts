import { docCommentsOn, ts } from "../compiler";
import { type DocComment, PARAM_TAGS, paramTagsOf, parseDocComment } from "./jsdoc";
import { isAssignment } from "../nodes";

/** The node that a declaration's doc comment is written before. */
export function commentAnchorOf(node: ts.Node): ts.Node {
  if (ts.isVariableDeclaration(node) && ts.isVariableDeclarationList(node.parent)) {
    return node.parent.declarations[0] === node && docCommentsOn(node).length === 0 ? node.parent.parent : node;
  }
  return isAssignment(node) && ts.isExpressionStatement(node.parent) ? node.parent : node;
}

export function docCommentBefore(node: ts.Node): DocComment | undefined {
  const { text } = node.getSourceFile();
  const comments = docCommentRangesBefore(node).map(({ pos, end }) => parseDocComment(text.slice(pos, end)));
  const last = comments.at(-1);
  const takesValues = ({ tags }: DocComment): boolean => paramTagsOf(tags).length > 0;
  if (!last || !comments.slice(0, -1).some(takesValues)) return last;
  // Several comments on one function each document another way to call it, so the last one's tags may not fit this call.
  const own = comments.filter((each) => [undefined, subjectOf(last)].includes(subjectOf(each)));
  const tagged = own.filter(takesValues);
  if (tagged.every((each) => each === last)) return last;
  const summary = tagged.find((each) => each.summary)?.summary ?? "";
  const forms = tagged.map((each) => ({
    ...each,
    summary: each.summary || summary,
    hasOtherForms: true,
    isForm: true,
  }));
  const tags = last.tags.filter(({ name }) => !PARAM_TAGS.has(name));
  return { ...last, tags, hasOtherForms: true, forms: forms.length > 1 ? forms : undefined };
}

/** YUIDoc and JSDoc let a comment say what it is about, which need not be the code under it. */
function subjectOf({ tags }: DocComment): string | undefined {
  return tags.find(({ name, text }) => text && /^(method|function|name|event|class)$/.test(name))?.text;
}

export function docCommentRangeBefore(node: ts.Node): ts.CommentRange | undefined {
  return docCommentRangesBefore(node).at(-1);
}

/** The parser misses a doc comment that shares a line with the code before it. */
function docCommentRangesBefore(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const leading = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  // A comment that ends a line of code speaks of that line, unless that code only opens a list.
  const start = node.getStart();
  const isOurs = ({ end }: ts.CommentRange): boolean =>
    "[({".includes(text.charAt(node.pos - 1)) || !/[\r\n]/.test(text.slice(end, start));
  const inline = (ts.getTrailingCommentRanges(text, node.pos) ?? []).filter(isOurs);
  const all = new Map([...inline, ...leading].map((range) => [range.pos, range]));
  return [...all.values()].filter(({ pos }) => text.startsWith("/**", pos) && text[pos + 3] !== "/");
}
