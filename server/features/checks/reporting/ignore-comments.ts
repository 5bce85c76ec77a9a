// `// describe-docs-ignore CODE` silences that code on the next line.
import { internals, ts } from "../../../engine/syntax/compiler";
import { codeAround } from "../../../engine/syntax/components";
import { offsetOf, rangeBetween } from "../../../engine/syntax/ranges";
import { insertion } from "../../authoring/statements";
import { indentIn, styleOf } from "../../authoring/style";
import type { Finding, Fix } from "../finding";

const DIRECTIVE = "describe-docs-ignore";
/** Its words, up to any `-- reason`. */
const COMMENT = new RegExp(String.raw`(\/[/*][ \t]*)${DIRECTIVE}(?![\w-])((?:[ \t,]+\w[\w-]*)*)`, "g");

export interface IgnoreComment {
  line: number;
  /** The line that it speaks of. Several comments may be stacked above one line. */
  ignoredLine: number;
  words: string[];
}

export function ignoreCommentsIn(file: ts.SourceFile): IgnoreComment[] {
  const comments: IgnoreComment[] = [];
  let below: number | undefined;
  for (const { index, 1: opening = "", 2: words = "" } of [...file.text.matchAll(COMMENT)].reverse()) {
    if (!internals.isInComment(file, index + opening.length)) continue;
    const { line } = rangeBetween(file, index, index).start;
    const ignoredLine = below === line + 1 ? (comments.at(-1)?.ignoredLine ?? below) : line + 1;
    comments.push({ line, ignoredLine, words: words.match(/[\w-]+/g) ?? [] });
    below = /^\s*\{?$/.test(file.text.slice(offsetOf(file, { line, character: 0 }), index)) ? line : undefined;
  }
  return comments.reverse();
}

/** A finding in a doc comment can be ignored from above that comment, or from between it and its declaration. */
export function isIgnored(file: ts.SourceFile, { code, range }: Finding, comments: readonly IgnoreComment[]): boolean {
  const own = comments.filter(({ words }) => words.includes(code));
  const doc = own.length > 0 ? internals.isInComment(file, offsetOf(file, range.start)) : undefined;
  const { start, end } = doc
    ? rangeBetween(file, doc.pos, internals.skipTrivia(file.text, doc.pos))
    : { ...range, end: range.start };
  return own.some(({ ignoredLine }) => start.line <= ignoredLine && ignoredLine <= end.line);
}

/** `undefined` where the line starts inside a string, a template or a comment, which a new line would change. */
export function ignoreFix(file: ts.SourceFile, { code, range: marked }: Finding): Fix | undefined {
  const doc = internals.isInComment(file, offsetOf(file, marked.start));
  const range = doc ? rangeBetween(file, doc.pos, doc.end) : marked;
  const blockStart = codeAround(file, offsetOf(file, range.start))?.start ?? 0;
  const lineStart = Math.max(blockStart, offsetOf(file, { line: range.start.line, character: 0 }));
  const offset = lineStart + file.text.slice(lineStart, offsetOf(file, range.end)).search(/\S/);
  const before = internals.findPrecedingToken(offset, file);
  const isInToken = before && before.end > offset && !ts.isJsxText(before);
  if (isInToken || internals.isInComment(file, offset)) return undefined;
  const comment = isAmongJsxChildren(file, offset) ? `{/* ${DIRECTIVE} ${code} */}` : `// ${DIRECTIVE} ${code}`;
  const newText = comment + styleOf(file).lineEnd + indentIn(file, offset).indent;
  return {
    title: `Ignore ${code} ${doc ? "in this comment" : "on this line"}`,
    edits: [insertion(file, offset, newText)],
  };
}

function isAmongJsxChildren(file: ts.SourceFile, offset: number): boolean {
  const holder = ts.findAncestor(
    internals.getTouchingPropertyName(file, offset + 1),
    (node) => !ts.isJsxText(node) && node.getStart() < offset && offset < node.end,
  );
  return holder !== undefined && (ts.isJsxElement(holder) || ts.isJsxFragment(holder));
}
