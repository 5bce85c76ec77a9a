// JSDoc as lines for a terminal. Code and list items keep their lines, and a link is its text.
import type { Token } from "markdown-it";
import stringWidth from "string-width";
import { escapeTerminal } from "../../../runtime/layout/escape";
import { wrap } from "../../../runtime/wrap";
import { parseJsDocText } from "../../engine/syntax/comments/prose";

const CODE_INDENT = "  ";

/** The first line starts with `lead`. */
export function markdownLines(lead: string, markdown: string, columns: number): string[] {
  const tokens = parseJsDocText(markdown);
  const leadsParagraph = tokens[0]?.type === "paragraph_open";
  const lines = leadsParagraph ? [] : wrap(lead, columns);
  /** What each list item or quote around the token puts before its next line. */
  const margins: string[] = [];
  const write = (linesWithin: (room: number) => string[]): void => {
    for (const line of linesWithin(Math.max(columns / 2, columns - margins.join("").length))) {
      lines.push((margins.join("").slice(-columns / 2) + line).trimEnd());
      margins.forEach((margin, index) => (margins[index] = margin.replace(/[^>]/g, " ")));
    }
  };
  let cells: string[] | undefined;
  for (const [index, token] of tokens.entries()) {
    const { type, info, markup, content } = token;
    if (type === "list_item_open") margins.push(info ? `${info}${markup} ` : "- ");
    else if (type === "blockquote_open") margins.push("> ");
    else if (type === "list_item_close" || type === "blockquote_close") margins.pop();
    else if (type === "fence" || type === "code_block") write((room) => codeLines(content, room));
    else if (type === "tr_open") cells = [];
    else if (type === "inline" && cells) cells.push(textOf(token));
    else if (type === "inline")
      write((room) => wrap((leadsParagraph && index === 1 ? lead : "") + textOf(token), room));
    else if (type === "tr_close") write((room) => wrap(cells?.join(" | ") ?? "", room));
    else if (type === "table_close") cells = undefined;
  }
  return lines;
}

function textOf({ children }: Token): string {
  const piece = ({ type, content }: Token): string => {
    if (type === "code_inline") return `\`${content}\``;
    return type.endsWith("break") ? " " : content;
  };
  return (children ?? []).map(piece).join("");
}

function codeLines(code: string, columns: number): string[] {
  return code
    .trimEnd()
    .split("\n")
    .flatMap((written) => {
      const line = CODE_INDENT + escapeTerminal(written.replaceAll("\t", CODE_INDENT));
      if (stringWidth(line) <= columns) return line;
      const indent = (/^ */.exec(line)?.[0] ?? "").slice(0, columns / 2);
      return wrap(line, columns - indent.length).map((piece) => indent + piece);
    });
}
