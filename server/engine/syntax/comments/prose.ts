// The two kinds of users' text: a decorator's, which is plain but for code spans, and JSDoc, which is Markdown.
import markdownIt, { type MarkdownIt, type Token } from "markdown-it";

export interface Prose {
  description: string;
  markdown?: boolean;
}

export interface Span {
  text: string;
  isCode: boolean;
}

const INLINE_LINK = /\{@link(?:code|plain)?\s+([^\s|}]{1,500})[\s|]{0,9}([^}]{0,500})\}/g;
const WEB_ADDRESS = /^(https?:\/\/|mailto:)/i;

let parser: MarkdownIt | undefined;

/** Reads raw HTML as text, and links only to the web. Neither writer draws an image. */
export function markdownParser(): MarkdownIt {
  if (!parser) {
    parser = markdownIt({ html: false, linkify: true });
    parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
    parser.validateLink = (address) => WEB_ADDRESS.test(address);
  }
  return parser;
}

export function parseJsDocText(text: string): Token[] {
  return markdownParser().parse(withoutLinkTags(text), {});
}

/** Turns `{@link ...}` into Markdown. */
export function withoutLinkTags(text: string): string {
  return text.replace(INLINE_LINK, (_, target: string, label: string) => {
    return WEB_ADDRESS.test(target) ? `[${label.trim() || target}](${target})` : label.trim() || `\`${target}\``;
  });
}

/** The lines of plain text that are not blank, each split at its code spans. */
export function linesOf(plain: string): Span[][] {
  return plain
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean)
    .map(spansOf);
}

function spansOf(line: string): Span[] {
  // Every other piece is a run of backticks, and a span ends at the next run of the same length.
  const pieces = line.split(/(`+)/);
  const spans: Span[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] ?? "";
    const end = index % 2 ? pieces.indexOf(piece, index + 1) : -1;
    const code =
      end < 0
        ? ""
        : pieces
            .slice(index + 1, end)
            .join("")
            .trim();
    const last = spans.at(-1);
    if (code) spans.push({ text: code, isCode: true });
    else if (last && !last.isCode) last.text += piece;
    else spans.push({ text: piece, isCode: false });
    if (code) index = end;
  }
  return spans;
}

/** JSDoc's Markdown as a decorator's text: on one line, and with no markup but code spans. */
export function plainTextOf(markdown: string): string {
  const addresses: string[] = [];
  const textOf = (token: Token, index: number, siblings: Token[]): string => {
    if (token.children) return token.children.map(textOf).join("");
    if (token.type === "text") return token.content;
    if (token.type === "link_open") addresses.push(String(token.attrGet("href")));
    if (token.type === "link_close") {
      const address = addresses.pop();
      return token.info === "auto" || siblings[index - 1]?.content === address ? "" : ` (${address})`;
    }
    if (token.tag === "code")
      return token.content.includes("`") ? `\`\` ${token.content} \`\`` : `\`${token.content.trim()}\``;
    if (token.type === "list_item_open") return ` ${token.info}${token.markup} `;
    return token.block || token.tag === "br" ? " " : "";
  };
  return parseJsDocText(markdown)
    .map((token, index, all) => textOf(token, index, all) + " ")
    .join("")
    .replace(/\s+/g, " ")
    .trim();
}
