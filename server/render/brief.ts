// Text that is cut to fit a line.
import { withoutLinkTags } from "../engine/syntax/comments/prose";

const LINK = /\[([^\]]*)\]\([^)]*\)/g;

export function cut(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 2));
  return characters.length > length
    ? `${characters
        .slice(0, length - 1)
        .join("")
        .trimEnd()}…`
    : text;
}

/** Markdown without the addresses of its links, which take no room. */
export function withoutAddresses(markdown: string): string {
  return withoutLinkTags(markdown).replace(LINK, "$1");
}

/** On one line, up to the first block of another kind. */
export function firstParagraphOf(description: string): string {
  const [paragraph = ""] = withoutLinkTags(description).split(/\n\s*\n|\n?```|\n\s*[-*] /);
  return paragraph.replace(/\s+/g, " ").trim();
}

export function firstSentenceOf(description: string): string {
  const paragraph = firstParagraphOf(description);
  const ends = [...paragraph.matchAll(/[^.]{3}[.!?](?= )/g)].map(({ index, 0: end }) => index + end.length);
  const isWhole = (text: string): boolean => text.split("`").length % 2 === 1 && !/\[[^\]]*$/.test(text);
  return ends.map((end) => paragraph.slice(0, end)).find(isWhole) ?? paragraph;
}

/** As many whole sentences of the first paragraph as fit in `length`, or else its first words. */
export function openingOf(description: string, length: number): string {
  const paragraph = firstParagraphOf(description);
  // Half of a link would show as text.
  const text = withoutAddresses(paragraph);
  if (text.length <= length) return paragraph;
  const start = text.slice(0, length + 1);
  const words =
    /^.*[^.]{3}[.!?](?= )/.exec(start)?.[0] ??
    (start.includes(" ") ? `${start.slice(0, start.lastIndexOf(" "))} …` : cut(text, length));
  return words.split("`").length % 2 === 0 ? `${words}\`` : words;
}
