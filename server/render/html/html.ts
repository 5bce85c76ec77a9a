// The one place that escapes for HTML.
import type { Token } from "markdown-it";
import { type Prose, linesOf, markdownParser, parseJsDocText } from "../../engine/syntax/comments/prose";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function codeHtml(text: string): string {
  return `<code>${escapeHtml(text)}</code>`;
}

export function proseHtml({ description, markdown }: Prose): string {
  if (markdown) {
    const parser = markdownParser();
    return parser.renderer.render(parseJsDocText(description).map(tamed), parser.options, {});
  }
  const lines = linesOf(description).map((spans) =>
    spans.map(({ text, isCode }) => (isCode ? codeHtml(text) : escapeHtml(text))),
  );
  return lines.length > 0 ? `<p>${lines.map((pieces) => pieces.join("")).join("<br>")}</p>` : "";
}

/** The same with no paragraph around it, for text that has only one. */
export function inlineHtml(prose: Prose): string {
  return proseHtml(prose).replace(/^<p>((?:(?!<p>)[^])*)<\/p>\s*$/, "$1");
}

/** No images, no inline styles, and no headings that would outrank the card's own. */
function tamed(token: Token): Token {
  if (token.type === "image") Object.assign(token, { type: "text", children: null });
  if (/^h\d$/.test(token.tag)) token.tag = "h6";
  if (token.tag !== "a") token.attrs = token.attrs?.filter(([name]) => name === "start") ?? null;
  token.children?.forEach(tamed);
  return token;
}
