import { ts } from "./compiler";

const DEEPEST_NESTING = 500;
/**
 * The parser backtracks, and takes exponential time on a little text such as `async(async(async(`. This is under the
 * limit for a question, so that the file is skipped once, and does not stop each question that leads to it.
 */
export const PARSE_LIMIT_MS = 4000;

export const TOO_DEEP = `it is over the nesting limit of ${DEEPEST_NESTING} levels`;
export const TOO_SLOW = `it is over the parsing time limit of ${PARSE_LIMIT_MS / 1000} s`;

export class ParseTimeout extends Error {}

export function isNestedTooDeeply(text: string): boolean {
  return bracketsGoTooDeep(text) && tokensGoTooDeep(text);
}

/** A quick count, which brackets in strings and comments can mislead. */
function bracketsGoTooDeep(text: string): boolean {
  let depth = 0;
  for (let index = 0; index < text.length && depth <= DEEPEST_NESTING; index++) {
    const code = text.charCodeAt(index);
    if (code === 0x28 || code === 0x5b || code === 0x7b) depth++;
    else if (depth > 0 && (code === 0x29 || code === 0x5d || code === 0x7d)) depth--;
  }
  return depth > DEEPEST_NESTING;
}

function tokensGoTooDeep(text: string): boolean {
  const { SyntaxKind } = ts;
  const opening = new Set([SyntaxKind.OpenParenToken, SyntaxKind.OpenBracketToken, SyntaxKind.OpenBraceToken]);
  const closing = new Set([SyntaxKind.CloseParenToken, SyntaxKind.CloseBracketToken, SyntaxKind.CloseBraceToken]);
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, text);
  let depth = 0;
  for (let token = scanner.scan(); token !== SyntaxKind.EndOfFileToken; token = scanner.scan()) {
    if (opening.has(token) && ++depth > DEEPEST_NESTING) return true;
    if (closing.has(token) && depth > 0) depth--;
  }
  return false;
}
