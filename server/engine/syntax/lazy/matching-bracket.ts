// Finds where a pair of brackets ends, many times faster than the parser can. In any doubt it gives no answer.
// Each function returns the offset of the last character of what it passes over.

const UNKNOWN = -1;
/** The text ended first. */
export const UNCLOSED = -2;
const WORD_PART = /[\w$#\u0080-\uffff]/;
const BEFORE_VALUE = new Set("return typeof case in void delete instanceof new do else throw default".split(" "));
/** These can be names as well as keywords. */
const DOUBTFUL = new Set(["of", "yield", "await", "extends"]);
const BEFORE_CONDITION = new Set(["if", "while", "for", "with"]);
const LINE_COMMENT = /.*/y;
const STRING = /"[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\(?:\r\n|[^])[^'\\\r\n]*)*'/y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*/y;
const REGEXP = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.)*\])+\//y;
const TAG_NAME = /<(?:[\w$][\w$.:-]*(?=[\s/>])(?!\s+extends\b)|(?=>))/y;
const ATTRIBUTES = /(?:[\s\w$:=-]+|"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\/)*/y;
const TAG_TEXT = /[^<>{}]*/y;
const CLOSING_TAG = /<\/[\s\w$.:-]*>/y;

/** The offset of the bracket that closes the one at `open`. Negative if brackets do not pair up, or that is not sure. */
export function matchingBracket(text: string, open: number, hasJsx: boolean): number {
  // Two offsets for each open bracket: the end of the token before it, and its own.
  const opened = [open, open];
  // The last character of the token before, not counting `!`, and of the token before the last pair of brackets.
  let last = open;
  let beforePair = open;
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20 || code === 0x21) continue;
    if (code === 0x28 || code === 0x5b || code === 0x7b) {
      opened.push(last, at);
    } else if (code === 0x29 || code === 0x5d || code === 0x7d) {
      const partner = opened.pop() ?? open;
      beforePair = opened.pop() ?? open;
      if (text.charCodeAt(partner) !== code - (code === 0x29 ? 1 : 2)) return UNKNOWN;
      if (opened.length === 0) return at;
    } else if (code === 0x22 || code === 0x27) {
      at = over(STRING, text, at);
    } else if (code === 0x60) {
      at = overTemplate(text, at, hasJsx);
    } else if (code === 0x2f && (text[at + 1] === "/" || text[at + 1] === "*")) {
      at = text[at + 1] === "/" ? over(LINE_COMMENT, text, at) : text.indexOf("*/", at + 2) + 1 || text.length;
      continue;
    } else if (code === 0x2f || (code === 0x3c && hasJsx && text[at - 1] !== "<")) {
      const isValue = startsValue(text, at, last, beforePair);
      if (isValue === undefined) return UNKNOWN;
      if (isValue) at = code === 0x2f ? over(REGEXP, text, at) : overElement(text, at);
    }
    if (at < 0) return UNKNOWN;
    last = at;
  }
  return UNCLOSED;
}

/** Whether the `/` or `<` at `at` starts a value, and is no operator. */
function startsValue(text: string, at: number, last: number, beforePair: number): boolean | undefined {
  const isExpected = expectsValue(text, last, beforePair);
  // A line break may have ended the statement.
  return isExpected === false && /[\r\n\u2028\u2029]/.test(text.slice(last, at)) ? undefined : isExpected;
}

function expectsValue(text: string, last: number, beforePair: number): boolean | undefined {
  const character = text.charAt(last);
  if (WORD_PART.test(character)) return isKeywordAt(text, last, BEFORE_VALUE);
  if (character === ")") return isKeywordAt(text, beforePair, BEFORE_CONDITION);
  if ("]\"'`".includes(character)) return false;
  if ("([{,;:=?&|*%^~".includes(character) || text.startsWith("=>", last - 1)) return true;
  if (character !== "+" && character !== "-") return undefined;
  if (text[last - 1] !== character) return true;
  // In `a++ / b` it follows a value. In `a+++/b/` and `++/b/.c` it does not.
  const before = text.charAt(last - 2);
  return before === "]" || (WORD_PART.test(before) && isKeywordAt(text, last - 2, BEFORE_VALUE) === false)
    ? false
    : undefined;
}

/** Whether the token that ends at `last` is one of these keywords, and not a member of that name. */
function isKeywordAt(text: string, last: number, keywords: ReadonlySet<string>): boolean | undefined {
  let start = last + 1;
  while (WORD_PART.test(text.charAt(start - 1))) start--;
  const word = text.slice(start, last + 1);
  // What is not ASCII may be a space.
  if (DOUBTFUL.has(word) || /[^\w$#]/.test(word)) return undefined;
  if (!keywords.has(word)) return false;
  if (text[start - 1] === "." && text[start - 2] !== ".") return false;
  return /(?:(?<!\.)\.|\*\/)\s*$/.test(text.slice(Math.max(0, start - 100), start)) ? undefined : true;
}

function over(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex - 1 : UNKNOWN;
}

function overTemplate(text: string, at: number, hasJsx: boolean): number {
  while (at >= 0) {
    at = over(TEMPLATE_TEXT, text, at + 1) + 1;
    if (text[at] === "`") return at;
    at = text[at] === "$" ? matchingBracket(text, at + 1, hasJsx) : UNKNOWN;
  }
  return UNKNOWN;
}

function overElement(text: string, start: number): number {
  let at = over(TAG_NAME, text, start);
  while (at >= 0 && text[(at = over(ATTRIBUTES, text, at + 1) + 1)] === "{") at = matchingBracket(text, at, true);
  if (at >= 0 && text.startsWith("/>", at)) return at + 1;
  if (text[at] !== ">") return UNKNOWN;
  while (at >= 0) {
    at = over(TAG_TEXT, text, at + 1) + 1;
    if (text.startsWith("</", at)) return over(CLOSING_TAG, text, at);
    if (text[at] === "{") at = matchingBracket(text, at, true);
    else at = text[at] === "<" ? overElement(text, at) : UNKNOWN;
  }
  return UNKNOWN;
}
