// Finds script blocks and tags as Svelte's compiler does. A script inside an element or a block is the page's.
import {
  type Attribute,
  type Dialect,
  type Locals,
  type Markup,
  type MarkupElement,
  NAME_IN_CODE,
  type Prop,
  attributeValueIn,
  endOfRawText,
  isVoid,
  matchFrom,
  offsetAfter,
  readTag,
} from "./markup";

const NEXT = /<!--|<\/([^\s>]*)|<[\p{L}!]|\{\s*([#:@]|\/(?![/*]))?/gu;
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
/** A comment, a string, a regular expression where a value can start, what opens or closes code, or a closing tag. */
const CODE_TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|(["'])(?:\\[^]|(?!\1)[^\\\n])*\1?|(?<=[(,=:[!&|?{;]\s{0,20})\/(?![>])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/|[{}`]|<\/[\w.:-]+\s*>|\/>(?=\s*[<{]|[ \t]*$)/gm;
const TEMPLATE_TOKEN = /\\[^]|\$\{|`/g;
/** The part of a block's head that declares names for its inside. It may hold more, such as a key or a type. */
const DECLARED_INSIDE =
  /^\{\s*(?:#each\b[^]*?(?:\sas\s|,(?=\s*\w+\s*\}))|#await\b[^]*\s(?:then|catch)\b|:then|:catch|#snippet[^(]*)([^]*)/;
const DECLARED_BESIDE = /^\{\s*(?:#snippet|@?const|let)\s([^=(<]*)/;
const SNIPPET = /^\{\s*#snippet\s+([^\s(<]+)/;
/** Content that gives a component no `children`. */
const NO_CHILDREN = /(?:\s|<!--[^]*?-->|\{\s*#snippet\s[^]*?\{\s*\/snippet\s*\})*/y;
const OTHER_DIRECTIVE = /^(on|let|use|class|style|in|out|transition|animate):|^--|^\{\s*@/;

export const SVELTE: Dialect = {
  runtime: "svelte",
  opening: "function ($$anchor, $$props) { const $$restProps = $$script($$props);",
  scan: scanSvelte,
  componentIn: (name) => (/^\p{Lu}|\./u.test(name) ? name : undefined),
  propIn,
  codeIn,
  isSetup: (block) =>
    attributeValueIn(block, "module") === undefined && attributeValueIn(block, "context") !== "module",
  allowsOptions: false,
  seesProps: false,
};

function scanSvelte(text: string): Markup {
  const markup: Markup = { blocks: [], elements: [], expressions: [] };
  const top: Locals = { names: [] };
  const open: { name: string; element?: MarkupElement; inside: Locals }[] = [];
  const close = (name: string): MarkupElement | undefined => {
    const depth = open.findLastIndex((each) => each.name === name);
    return depth < 0 ? undefined : open.splice(depth)[0]?.element;
  };
  for (let at = 0, next; (next = matchFrom(NEXT, text, at));) {
    const { 0: found, 1: closed, 2: sigil, index } = next;
    if (found === "<!--") {
      at = offsetAfter("-->", text, index + found.length);
    } else if (closed !== undefined) {
      const element = close(closed);
      if (element) element.closedAt = index + 2;
      if (element && (matchFrom(NO_CHILDREN, text, element.end)?.[0].length ?? 0) < index - element.end)
        (element.contentProps ??= []).push("children");
      at = offsetAfter(">", text, index);
    } else if (sigil === "/") {
      close(BLOCK);
      at = offsetAfter("}", text, index);
    } else if (found.startsWith("{")) {
      at = skipExpression(text, index);
      const head = text.slice(index, at);
      markup.expressions.push(head);
      const [parent, snippet] = [open.at(-1)?.element, SNIPPET.exec(head)?.[1]];
      if (parent && snippet) (parent.contentProps ??= []).push(snippet);
      if (sigil === ":") close(BLOCK);
      const outer = open.at(-1)?.inside ?? top;
      outer.names.push(...namesIn(DECLARED_BESIDE.exec(head)?.[1]));
      if (sigil === "#" || sigil === ":")
        open.push({ name: BLOCK, inside: { names: namesIn(DECLARED_INSIDE.exec(head)?.[1]), outer } });
    } else {
      const isBlock = open.length === 0 && matchFrom(/<(script|style)[\s/>]/y, text, index);
      const tag = readTag(text, index, isBlock ? undefined : skipExpression);
      const { name, attributes } = tag;
      at = tag.end;
      if (CLOSED_BY.get(open.at(-1)?.name ?? "")?.test(name)) open.pop();
      const element = { ...tag, locals: open.at(-1)?.inside ?? top };
      if (!isBlock) markup.elements.push(element);
      if (tag.isSelfClosing || !tag.isComplete || isVoid(name) || name.startsWith("!")) continue;
      if (/^(script|style|textarea)$/.test(name)) at = endOfRawText(text, tag, false);
      if (isBlock && name === "script") markup.blocks.push({ start: tag.end, end: at, attributes });
      const names = attributes.flatMap((each) =>
        each.name.startsWith("let:") ? namesIn(each.value ?? each.name) : [],
      );
      open.push({ name, element, inside: { names, outer: element.locals } });
    }
  }
  return markup;
}

function namesIn(code = ""): string[] {
  return code.match(NAME_IN_CODE) ?? [];
}

/** No code holds a closing tag, so an expression that is being typed ends at the next. */
function skipExpression(text: string, start: number): number {
  const open: string[] = [];
  for (let at = start, next; (next = matchFrom(open.at(-1) === "`" ? TEMPLATE_TOKEN : CODE_TOKEN, text, at));) {
    const [token] = next;
    if (token.startsWith("</") || token === "/>") return next.index;
    at = next.index + token.length;
    if (token === "}" || (token === "`" && open.at(-1) === "`")) open.pop();
    else if (token === "{" || token === "${" || token === "`") open.push(token);
    if (open.length === 0) return at;
  }
  return text.length;
}

function codeIn({ name, value }: Attribute): string | undefined {
  if (value === undefined) return /^(?:(?:bind|class|style):|(?=\{))([^]*)/.exec(name)?.[1];
  return /\{[^]*\}/.exec(value)?.[0];
}

function propIn({ name, value }: Pick<Attribute, "name" | "value">): Prop | undefined {
  if (OTHER_DIRECTIVE.test(name) || name === "bind:this") return undefined;
  const [, dots, braced] = /^\{\s*(\.\.\.)?([^]*?)\s*\}?$/.exec(name) ?? [];
  if (braced !== undefined) return { key: dots ? undefined : braced, code: braced };
  const key = name.replace(/^bind:/, "");
  if (value === undefined) return { key, code: key === name ? "true" : key };
  return { key, code: /[{&]/.test(value) ? /^\{([^]*)\}$/.exec(value)?.[1] : JSON.stringify(value) };
}
