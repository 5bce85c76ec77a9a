// Finds script blocks as Svelte's compiler does. One inside an element or a block is the page's, not the component's.
import { type ScriptBlock, after, endOfRawText, isVoid, matchFrom, readTag } from "./markup";

const NEXT = /<!--|<\/([^\s>]*)|<[a-zA-Z!]|\{\s*(#|\/(?![/*]))?/g;
const BLOCK = "{#";
/** The elements that may be left open, and those that then close them. */
const CLOSED_BY = new Map([
  ["li", /^li$/],
  ["dt", /^d[dt]$/],
  ["dd", /^d[dt]$/],
  ["option", /^opt(ion|group)$/],
  ["tr", /^(tr|tbody)$/],
  ["td", /^t[dhr]$/],
  ["th", /^t[dhr]$/],
  [
    "p",
    /^(address|article|aside|blockquote|div|[dou]l|fieldset|footer|form|h[1-6r]|header|hgroup|main|menu|nav|p|pre|section|table)$/,
  ],
]);
/** A comment, a string, a regular expression where a value can start, or what opens or closes code. */
const CODE_TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|(["'])(?:\\[^]|(?!\1)[^\\\n])*\1?|(?<=[(,=:[!&|?{;]\s{0,20})\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/|[{}`]/g;
const TEMPLATE_TOKEN = /\\[^]|\$\{|`/g;

export function svelteBlocksIn(text: string): ScriptBlock[] {
  const blocks: ScriptBlock[] = [];
  const open: string[] = [];
  const close = (name: string): void => {
    const depth = open.lastIndexOf(name);
    if (depth >= 0) open.length = depth;
  };
  for (let at = 0, next; (next = matchFrom(NEXT, text, at));) {
    const { 0: found, 1: closed, 2: sigil, index } = next;
    if (found === "<!--") {
      at = after("-->", text, index + found.length);
    } else if (closed !== undefined) {
      close(closed);
      at = after(">", text, index);
    } else if (sigil === "/") {
      close(BLOCK);
      at = after("}", text, index);
    } else if (found.startsWith("{")) {
      if (sigil) open.push(BLOCK);
      at = skipExpression(text, index);
    } else {
      const isBlock = open.length === 0 && matchFrom(/<(script|style)[\s/>]/y, text, index);
      const tag = readTag(text, index, isBlock ? undefined : skipExpression);
      const { name, attributes } = tag;
      at = tag.end;
      if (CLOSED_BY.get(open.at(-1) ?? "")?.test(name)) open.pop();
      if (tag.isSelfClosing || isVoid(name) || name.startsWith("!")) continue;
      if (/^(script|style|textarea)$/.test(name)) at = endOfRawText(text, tag, false);
      if (isBlock && name === "script") blocks.push({ start: tag.end, end: at, attributes });
      open.push(name);
    }
  }
  return blocks;
}

function skipExpression(text: string, start: number): number {
  const open: string[] = [];
  for (let at = start, next; (next = matchFrom(open.at(-1) === "`" ? TEMPLATE_TOKEN : CODE_TOKEN, text, at));) {
    const [token] = next;
    at = next.index + token.length;
    if (token === "}" || (token === "`" && open.at(-1) === "`")) open.pop();
    else if (token === "{" || token === "${" || token === "`") open.push(token);
    if (open.length === 0) return at;
  }
  return text.length;
}
