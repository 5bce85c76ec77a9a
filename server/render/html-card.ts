import type { Argument } from "../../runtime/model";
import { type KeyRow, type Row, isSameRow, keyRowsOf, rowsOf } from "../../runtime/rows";
import { type Card, qualifiedName } from "../features/card";
import { codeHtml, escapeHtml, proseHtml } from "./html";
import { signatureLabel, typesOf } from "./signature";
import { type TagSection, tagSections } from "./tag-sections";

const COLUMNS = ["Position", "Name", "Types", "Default", "Description"];
/** How many depths of keys `card.css` indents. */
const DEEPEST = 8;

/** The full card, for the panel and for the exported page. `card.css` styles it. */
export function htmlCard(card: Card, active?: Row, heading: "h2" | "h3" = "h2"): string {
  const { name, kind, summary = "", markdown } = card.documentation;
  const title = escapeHtml(qualifiedName(card.owner, name));
  const { above, below } = tagSections(card.tags);
  return [
    `<article class="card">`,
    `<${heading} class="title">${title} <span class="kind">${kind}</span></${heading}>`,
    ...above.map(tagHtml),
    proseHtml({ description: summary, markdown }),
    `<pre class="signature"><code>${signatureHtml(card, active)}</code></pre>`,
    tableHtml(rowsOf(card.documentation), title, active),
    ...below.map(tagHtml),
    `</article>`,
  ].join("");
}

function signatureHtml({ documentation, frame }: Card, active: Row | undefined): string {
  const { text, parameters } = signatureLabel(documentation, frame);
  const marked = parameters.find(({ row }) => isSameRow(row, active));
  if (!marked) return escapeHtml(text);
  const [before, inside, after] = [
    text.slice(0, marked.start),
    text.slice(marked.start, marked.end),
    text.slice(marked.end),
  ].map(escapeHtml);
  return `${before}<mark>${inside}</mark>${after}`;
}

// The roles are spelled out because a narrow panel restyles the table, and that drops the implied ones.
function tableHtml(rows: readonly Row[], title: string, active: Row | undefined): string {
  if (rows.length === 0) return "";
  const hasPositions = rows.some(({ position }) => position !== undefined);
  const head = COLUMNS.slice(hasPositions ? 0 : 1)
    .map((column) => `<th scope="col" role="columnheader">${column}</th>`)
    .join("");
  const lead = (position = ""): string => (hasPositions ? cellHtml("position", position) : "");
  const body = rows
    .flatMap((row) => [
      rowHtml(row, lead(row.position), isSameRow(row, active)),
      ...keyRowsOf(row).map((key) => keyHtml(key, lead())),
    ])
    .join("");
  return `<table class="rows" role="table" aria-label="Arguments of ${title}"><thead><tr role="row">${head}</tr></thead><tbody>${body}</tbody></table>`;
}

function rowHtml(row: Row, lead: string, isActive: boolean): string {
  const cells = lead + cellsHtml(row, escapeHtml(row.label));
  return `<tr role="row"${isActive ? ' class="active" aria-current="true"' : ""}>${cells}</tr>`;
}

// The depth is a class, because the page's policy allows no inline style.
function keyHtml(key: KeyRow, lead: string): string {
  const name = key.deprecated === undefined ? escapeHtml(key.name) : `<s>${escapeHtml(key.name)}</s>`;
  const remark = key.optional ? "" : ` <span class="remark">required</span>`;
  return `<tr role="row" class="key depth-${Math.min(key.depth, DEEPEST)}">${lead}${cellsHtml(key, name + remark)}</tr>`;
}

function cellsHtml(argument: Argument, nameHtml: string): string {
  const { expects, defaultValue, resolvedDefault, deprecated } = argument;
  const defaults = [defaultValue, resolvedDefault].filter((text) => text !== undefined);
  const { above } = tagSections(deprecated === undefined ? [] : [{ name: "deprecated", text: deprecated }]);
  return [
    `<th scope="row" role="rowheader" class="name">${nameHtml}</th>`,
    cellHtml("types", expects.length > 0 ? codeHtml(typesOf(argument)) : ""),
    cellHtml("default", defaults.map(codeHtml).join(" = ")),
    cellHtml("description", proseHtml(argument) + above.map(tagHtml).join("")),
  ].join("");
}

function cellHtml(name: string, html: string): string {
  return `<td role="cell" class="${name}">${html}</td>`;
}

function tagHtml(section: TagSection): string {
  return `<div class="tag ${section.name}"><strong>${section.heading}</strong> ${proseHtml(section)}</div>`;
}
