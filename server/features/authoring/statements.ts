// Adds lines to code so that they run, and so that the lines around them mean what they did.
import { descendants, internals, ts } from "../../engine/syntax/compiler";
import { type Edit, rangeBetween } from "../../engine/syntax/ranges";
import { type Style, indentIn } from "./style";

/** What would carry on the expression in the line above, where that has no semicolon. */
const CONTINUES_EXPRESSION = /^([([`+*/<-]|in\b|instanceof\b)/;
const FILE_HEADER = /^\/\/\/|@(ts-check|ts-nocheck|jsx|flow)/;
const ABOUT_NEXT_LINE = /^\/[/*]\s*(@ts-(expect-error|ignore)|[\w-]+-(next-line|ignore)\b)/;

export function insertion(file: ts.SourceFile, offset: number, newText: string): Edit {
  return { range: rangeBetween(file, offset, offset), newText };
}

/** The semicolon that an expression needs if it is to end at `offset`. */
export function semicolonBefore({ text }: ts.SourceFile, offset: number): string {
  const next = internals.skipTrivia(text, offset);
  return CONTINUES_EXPRESSION.test(text.slice(next, next + "instanceof ".length)) ? ";" : "";
}

export function isInList(statement: ts.Node): statement is ts.Statement {
  const { parent } = statement;
  return ts.isSourceFile(parent) || ts.isBlock(parent) || ts.isModuleBlock(parent) || ts.isCaseOrDefaultClause(parent);
}

/** Before a statement's own comments, but after a shebang, pragmas and a header comment. */
export function startWithComments(statement: ts.Node): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const { pos, end } of ts.getLeadingCommentRanges(text, statement.pos)?.reverse() ?? []) {
    if (FILE_HEADER.test(text.slice(pos, end)) || /\n\s*\n|\r\r/.test(text.slice(end, start))) break;
    start = pos;
  }
  return start;
}

/** Where the token after `pos` starts, or the comments that must stay on the line just above it. */
export function startWithDirectives({ text }: ts.SourceFile, pos: number): number {
  let start = internals.skipTrivia(text, pos);
  for (const comment of ts.getLeadingCommentRanges(text, pos)?.reverse() ?? []) {
    if (!ABOUT_NEXT_LINE.test(text.slice(comment.pos, comment.end))) break;
    start = comment.pos;
  }
  return start;
}

/** `separator` is what must part them when they have to share a line. */
export function insertLines(
  file: ts.SourceFile,
  offset: number,
  lines: readonly string[],
  style: Style,
  separator = "",
): Edit {
  const { indent, isFirstOnLine } = indentIn(file, offset);
  const ending = (line: string): string =>
    isFirstOnLine ? style.lineEnd + indent : `${line.endsWith(separator) ? "" : separator} `;
  return insertion(file, offset, lines.map((line) => line + ending(line)).join(""));
}

export function insertBefore(statement: ts.Statement, expressions: readonly string[], style: Style): Edit {
  const [file, start] = [statement.getSourceFile(), startWithComments(statement)];
  return insertLines(file, start, statementsOf(expressions, file, start, style), style, ";");
}

/** A function declaration may stand where nothing runs, as below a `return`. The lines then go above that. */
export function insertAfter(statement: ts.Statement, expressions: readonly string[], style: Style): Edit {
  const file = statement.getSourceFile();
  const { statements } = statement.parent as ts.Block;
  const above = ts.isFunctionDeclaration(statement) ? statements.slice(0, statements.indexOf(statement)) : [];
  const exit = above.find(mayNeverComplete);
  if (exit) return insertBefore(exit, expressions, style);

  const own = endOf(statement);
  const end = ts.getTrailingCommentRanges(file.text, own)?.at(-1)?.end ?? own;
  const start = statement.getStart();
  const margin = style.lineEnd + indentIn(file, start).indent;
  const isFollowed = /^[ \t]*[^\s}]/.test(file.text.slice(end, end + 200));
  const lines = statementsOf(expressions, file, end, style).map((line) => margin + line);
  return insertion(file, end, lines.join("") + (isFollowed ? margin : ""));
}

function statementsOf(expressions: readonly string[], file: ts.SourceFile, offset: number, style: Style): string[] {
  const last = style.semicolon || semicolonBefore(file, offset);
  return expressions.map((each, index) => each + (index === expressions.length - 1 ? last : style.semicolon));
}

/** Without a semicolon that starts a later line, as in `;[1, 2].forEach(f)`. With one that follows a `}`. */
function endOf(statement: ts.Statement): number {
  const file = statement.getSourceFile();
  const { text } = file;
  const { end } = statement;
  if (text[end - 1] !== ";") return text[end] === ";" ? end + 1 : end;
  const before = internals.findPrecedingToken(end - 1, file)?.end ?? end;
  return /[\r\n]/.test(text.slice(before, end)) ? before : end;
}

function mayNeverComplete(statement: ts.Statement): boolean {
  const isSkippable =
    ts.isForOfStatement(statement) ||
    ts.isForInStatement(statement) ||
    (ts.isIfStatement(statement) && !statement.elseStatement);
  const stops = (node: ts.Node): node is ts.Node =>
    ts.isReturnStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isBreakOrContinueStatement(node) ||
    (ts.isForStatement(node) && !node.condition) ||
    ((ts.isWhileStatement(node) || ts.isDoStatement(node)) && node.expression.kind === ts.SyntaxKind.TrueKeyword);
  const isOwn = (node: ts.Node): boolean => !ts.isFunctionLike(node) && !ts.isClassLike(node);
  return !isSkippable && isOwn(statement) && descendants(statement, stops, isOwn).length > 0;
}
