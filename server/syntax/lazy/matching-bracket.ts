// Finds where a pair of brackets ends, many times faster than the parser can. In any doubt it gives no answer.
// Each function returns the offset of the last character of what it passes over.

const UNKNOWN = -1;
const BEFORE_VALUE =
  /(?:^|[^\w$.#])(?:return|typeof|case|in|of|void|delete|instanceof|new|do|else|yield|await|throw|default)$/;
const BEFORE_CONDITION = /(?:^|[^\w$.#])(?:if|while|for|for await|with)\s*$/;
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
  const opened = [open];
  // The last character of the token before, and where the last closing bracket was opened.
  let last = open;
  let partner = open;
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20) continue;
    if (code === 0x28 || code === 0x5b || code === 0x7b) {
      opened.push(at);
    } else if (code === 0x29 || code === 0x5d || code === 0x7d) {
      partner = opened.pop() ?? open;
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
      const isValue = startsValue(text, last, partner);
      if (isValue === undefined) return UNKNOWN;
      if (isValue) at = code === 0x2f ? over(REGEXP, text, at) : overElement(text, at);
    }
    if (at < 0) return UNKNOWN;
    last = at;
  }
  return UNKNOWN;
}

/** Whether a value comes after the token that ends at `last`, so that `/` and `<` are not operators. */
function startsValue(text: string, last: number, partner: number): boolean | undefined {
  const character = text.charAt(last);
  if (/[\w$]/.test(character)) return BEFORE_VALUE.test(text.slice(Math.max(0, last - 11), last + 1));
  if (character === ")") return BEFORE_CONDITION.test(text.slice(Math.max(0, partner - 20), partner));
  if ("]\"'`".includes(character)) return false;
  if ("([{,;:=?&|*%^~".includes(character) || text.startsWith("=>", last - 1)) return true;
  if (character === "+" || character === "-") return text[last - 1] !== character;
  // TypeScript's `a!` is written with no space.
  return character === "!" ? !/[\w$)\]]/.test(text.charAt(last - 1)) : undefined;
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
    at = text[at] === "{" ? matchingBracket(text, at, true) : text[at] === "<" ? overElement(text, at) : UNKNOWN;
  }
  return UNKNOWN;
}
