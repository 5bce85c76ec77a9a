// The whole reference, in each format that `describe-docs export` writes.
import { defaultBasisOf, defaultSourceOf } from "../../runtime/default-source";
import { createHash } from "node:crypto";
import { escapeTerminal } from "../../runtime/layout/escape";
import type { Argument } from "../../runtime/model";
import { borrowedOf, borrowedText, foldKeys, rowsOf } from "../../runtime/layout/rows";
import { type Card, qualifiedName } from "../features/cards/card";
import { hoverRow } from "./hover-card";
import { escapeHtml } from "./html/html";
import { htmlCard } from "./html/html-card";
import { keyText } from "./key-lines";
import { after, bold, codeBlock, escapeMarkdown, listItem, prose } from "./markdown";
import { signatureLabel } from "./signature";
import { type TagSection, tagSections } from "./tag-sections";
import { textCard } from "./terminal/text-card";
import { MARKDOWN } from "./writer";
import cardStyles from "./html/card.css?raw";

export interface Chapter {
  /** Relative, with forward slashes. */
  file: string;
  cards: Card[];
}

/** Raised only by a change that would break a reader. New fields do not raise it. */
const JSON_FORMAT_VERSION = 1;
/** Unlike a hover, a reference shows where a description is still to be written. */
const WRITER = { ...MARKDOWN, prose };
const PAGE_STYLES = `:root { color-scheme: light dark; font-family: system-ui, sans-serif; }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 2.5rem; font-size: 1rem; overflow-wrap: anywhere; }
nav li { overflow-wrap: anywhere; }
.card { margin-bottom: 2rem; }
`;

export const FORMATS = { text, markdown, html, json } satisfies Record<
  string,
  (chapters: Chapter[], title: string) => string
>;

function text(chapters: Chapter[]): string {
  const heading = (file: string, card: Card): string =>
    escapeTerminal(`${file}:${card.place.range.start.line + 1} ${titleOf(card)}`);
  const entries = chapters.flatMap(({ file, cards }) =>
    cards.map((card) => `${heading(file, card)}\n${textCard(card)}\n`),
  );
  return entries.join("\n");
}

function markdown(chapters: Chapter[], title: string): string {
  const section = (card: Card): string[] => {
    const { documentation, frame } = card;
    const rows = rowsOf(documentation).map((row) => {
      const item = listItem("- ", [hoverRow(row, WRITER), ...keyItems(row)].join("\n"));
      return row.position === undefined ? item : listItem("  ", item);
    });
    const { above, below } = tagSections(card.tags);
    return [
      `### ${escapeMarkdown(titleOf(card))}`,
      ...above.map(tagText),
      prose({ description: documentation.summary ?? "", markdown: documentation.markdown }),
      codeBlock(signatureLabel(documentation, frame).text, "ts"),
      rows.join("\n"),
      ...below.map(tagText),
    ];
  };
  const parts = chapters.flatMap(({ file, cards }) => [`## ${escapeMarkdown(file)}`, ...cards.flatMap(section)]);
  return printable(`${[`# ${escapeMarkdown(title)}`, ...parts].filter(Boolean).join("\n\n")}\n`);
}

function keyItems(holder: Argument): string[] {
  const { listed, folded } = foldKeys(holder);
  const borrowed = borrowedOf(folded);
  const items = listed.map((key) => listItem("- ", [keyText(key, WRITER), ...keyItems(key)].join("\n")));
  return borrowed ? [...items, `- ${borrowedText(borrowed, MARKDOWN.code)}`] : items;
}

function tagText(section: TagSection): string {
  return after(bold(section.heading), prose(section));
}

function html(chapters: Chapter[], title: string): string {
  const styles = PAGE_STYLES + cardStyles;
  const policy = `default-src 'none'; style-src 'sha256-${createHash("sha256").update(styles).digest("base64")}'`;
  const links = chapters.map(({ file }, index) => `<li><a href="#file-${index + 1}">${escapeHtml(file)}</a></li>`);
  const sections = chapters.map(({ file, cards }, index) => {
    const body = cards.map((card) => htmlCard(card)).join("\n");
    return `<section id="file-${index + 1}"><h2>${escapeHtml(file)}</h2>\n${body}</section>`;
  });
  const heading = printable(escapeHtml(title));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${heading}</title>
<style>${styles}</style>
</head>
<body>
<h1>${heading}</h1>
<nav aria-label="Files"><ul>${printable(links.join(""))}</ul></nav>
<main>${printable(sections.join("\n"))}</main>
</body>
</html>
`;
}

function json(chapters: Chapter[]): string {
  const callables = chapters.flatMap(({ file, cards }) =>
    cards.map(({ documentation, frame, owner, place, tags }) => {
      const { line, character } = place.range.start;
      const signature = signatureLabel(documentation, frame).text;
      return {
        file,
        line: line + 1,
        column: character + 1,
        owner,
        signature,
        ...documentation,
        ...(tags.length > 0 && { tags }),
      };
    }),
  );
  return toJson({ formatVersion: JSON_FORMAT_VERSION, callables });
}

/** JSON that is safe to print: it also escapes the control characters that `JSON.stringify` leaves as they are. */
export function toJson(value: unknown): string {
  return printable(`${JSON.stringify(value, withDefaultBasis, 2)}\n`);
}

/** An argument keeps the source of its default out of JSON, since a place is of no use on another machine. */
function withDefaultBasis(_key: string, value: Partial<Argument> | null): unknown {
  if (!value?.hasDefault) return value;
  const source = defaultSourceOf(value);
  const isConfigurable = typeof source === "object" && source.isConfigurable;
  return { ...value, defaultBasis: defaultBasisOf(source), ...(isConfigurable && { isConfigurable }) };
}

/** Any format may be written to a terminal. */
function printable(output: string): string {
  return output.replace(/[^\n\t]+/g, escapeTerminal);
}

function titleOf({ owner, documentation }: Card): string {
  return qualifiedName(owner, documentation.name);
}
