import { docCommentsOn, ts } from "./compiler";
import { type DocComment, parseDocComment } from "./jsdoc";
import { isAssignment } from "./nodes";

/** The node that a declaration's doc comment is written before. */
export function commentAnchorOf(node: ts.Node): ts.Node {
  if (ts.isVariableDeclaration(node) && ts.isVariableDeclarationList(node.parent)) {
    return node.parent.declarations[0] === node && docCommentsOn(node).length === 0 ? node.parent.parent : node;
  }
  return isAssignment(node) && ts.isExpressionStatement(node.parent) ? node.parent : node;
}

export function docCommentBefore(node: ts.Node): DocComment | undefined {
  const range = docCommentRangeBefore(node);
  return range && parseDocComment(node.getSourceFile().text.slice(range.pos, range.end));
}

/** The last doc comment before a node. The parser misses one that shares a line with the code before it. */
export function docCommentRangeBefore(node: ts.Node): ts.CommentRange | undefined {
  const { text } = node.getSourceFile();
  const leading = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  // A comment that ends a line of code speaks of that line, unless that code only opens a list.
  const start = node.getStart();
  const isOurs = ({ end }: ts.CommentRange): boolean =>
    "[({".includes(text.charAt(node.pos - 1)) || !/[\r\n]/.test(text.slice(end, start));
  const inline = (ts.getTrailingCommentRanges(text, node.pos) ?? []).filter(isOurs);
  return [...inline, ...leading].findLast(({ pos }) => text.startsWith("/**", pos) && text[pos + 3] !== "/");
}
