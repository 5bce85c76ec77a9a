// The one place that escapes for Markdown. JSDoc is parsed and written again, so nothing passes through unread.
import type { Token } from "markdown-it";
import { type Prose, linesOf, parseJsDocText } from "../engine/syntax/comments/prose";

const INLINE_MARKUP = /[\\`*_[\]<>&~|@$#]|:(?=\/\/)|(?<=www)\./gi;
const BLOCK_MARKUP = /^[-+=:]|(?<=^\d+)[.)]/;
const HARD_BREAK = "  \n";

export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\r\n]+/g, " ")
    .replace(INLINE_MARKUP, "\\$&")
    .replace(BLOCK_MARKUP, "\\$&");
}

export function code(text: string): string {
  const fence = "`".repeat(longestBacktickRun(text) + 1);
  const padding = /^`|`$/.test(text) ? " " : "";
  return fence + padding + text.replace(/[\r\n]+/g, " ") + padding + fence;
}

export function codeBlock(text: string, language = ""): string {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(text) + 1));
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

export function bold(text: string): string {
  return `**${escapeMarkdown(text.trim())}**`;
}

export function prose({ description, markdown }: Prose): string {
  if (markdown) return blocks(parseJsDocText(description).values());
  const lines = linesOf(description).map((spans) =>
    spans.map(({ text, isCode }) => (isCode ? code(text) : escapeMarkdown(text))),
  );
  return lines.map((pieces) => pieces.join("")).join(HARD_BREAK);
}

/** Puts text after a lead on the same line, unless it opens with a block that must start a line. */
export function after(lead: string, markdown: string): string {
  if (!markdown) return lead;
  return /^(```|[->|] |\d+\. )/.test(markdown) ? `${lead}\n\n${markdown}` : `${lead} — ${markdown}`;
}

export function listItem(marker: string, markdown: string): string {
  return marker + markdown.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function blocks(tokens: Iterator<Token>): string {
  return children(tokens).filter(Boolean).join("\n\n");
}

/** Writes tokens up to the one that closes their parent. */
function children(tokens: Iterator<Token>): string[] {
  const written: string[] = [];
  for (let next = tokens.next(); !next.done && next.value.nesting >= 0; next = tokens.next())
    written.push(block(next.value, tokens));
  return written;
}

function block(token: Token, tokens: Iterator<Token>): string {
  switch (token.type) {
    case "inline":
      return (token.children ?? []).map(inline()).join("");
    case "fence":
    case "code_block":
      return codeBlock(token.content, /^\w*/.exec(token.info)?.[0]);
    case "heading_open":
      return `**${blocks(tokens)}**`;
    case "blockquote_open":
      return blocks(tokens).replace(/^/gm, "> ");
    case "bullet_list_open":
      return children(tokens)
        .map((item) => listItem("- ", item))
        .join("\n");
    case "ordered_list_open":
      return children(tokens)
        .map((item, index) => listItem(`${Number(token.attrGet("start") ?? 1) + index}. `, item))
        .join("\n");
    case "tr_open":
      // Even inside a code span, a bare pipe would end the cell.
      return `| ${children(tokens)
        .map((cell) => cell.replace(/\\.|\|/g, (match) => (match === "|" ? "\\|" : match)))
        .join(" | ")} |`;
    case "thead_open": {
      const row = blocks(tokens);
      return `${row}\n|${" --- |".repeat(row.split(" | ").length)}`;
    }
    case "table_open":
    case "tbody_open":
      return children(tokens).join("\n");
    default:
      return token.nesting > 0 ? blocks(tokens) : "";
  }
}

function inline(): (token: Token) => string {
  let address = "";
  return (token) => {
    if (token.type === "code_inline") return code(token.content);
    if (token.type === "softbreak") return " ";
    if (token.type === "hardbreak") return HARD_BREAK;
    if (token.type === "link_open") address = String(token.attrGet("href") ?? "");
    if (token.tag === "a") return token.nesting > 0 ? "[" : `](<${address}>)`;
    // An image is left as its description. A `!` before a link would make one.
    return token.nesting === 0 ? escapeMarkdown(token.content).replace(/!$/, "\\!") : token.markup;
  };
}
