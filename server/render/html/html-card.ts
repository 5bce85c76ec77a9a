import { withRemark } from "../../../runtime/claims";
import type { Argument } from "../../../runtime/model";
import { type KeyRow, type Row, borrowedText, isSameRow, keyRowsOf, rowsOf } from "../../../runtime/layout/rows";
import { type Card, qualifiedName } from "../../features/cards/card";
import { hasProseDefault } from "../../features/cards/default-kinds";
import { plainDefault } from "../default-text";
import { codeHtml, escapeHtml, inlineHtml, proseHtml } from "./html";
import type { Prose } from "../../engine/syntax/comments/prose";
import { signatureLabel, typesOf } from "../signature";
import { type TagSection, tagSections } from "../tag-sections";

/** What differs between the panel, which can be clicked, and the exported page. */
export interface CardView {
  heading: "h2" | "h3";
  active?: Row;
  summary(prose: Prose): string;
  defaultOf(argument: Argument): string;
  /** The table rows that follow a row. */
  keysOf(row: Row, hasPositions: boolean): string;
}

const COLUMNS = ["Position", "Name", "Types", "Default", "Description"];
/** How many depths of keys `card.css` indents. */
const DEEPEST = 8;

const PAGE: CardView = {
  heading: "h3",
  summary: proseHtml,
  defaultOf: defaultHtml,
  keysOf: (row, hasPositions) =>
    keyRowsOf(row)
      .map((key) => {
        const cells =
          "name" in key
            ? keyCellsHtml(key)
            : `<td role="cell" class="name" colspan="${columnsOf(false).length}">${borrowedText(key, codeHtml)}</td>`;
        // The depth is a class, because the page's policy allows no inline style.
        return `<tr role="row" class="key depth-${Math.min(key.depth, DEEPEST)}">${leadHtml(hasPositions)}${cells}</tr>`;
      })
      .join(""),
};

/** The full card. `card.css` styles it. */
export function htmlCard(card: Card, view = PAGE): string {
  const { name, kind, summary = "", markdown } = card.documentation;
  const title = escapeHtml(qualifiedName(card.owner, name));
  const { above, below } = tagSections(card.tags);
  return [
    `<article class="card">`,
    `<${view.heading} class="title">${title} <span class="kind">${card.isComponent ? "component" : kind}</span></${view.heading}>`,
    ...above.map(tagHtml),
    view.summary({ description: summary, markdown }),
    `<pre class="signature"><code>${signatureHtml(card, view.active)}</code></pre>`,
    tableHtml(rowsOf(card.documentation), title, view),
    ...below.map(tagHtml),
    `</article>`,
  ].join("");
}

export function columnsOf(hasPositions: boolean): string[] {
  return COLUMNS.slice(hasPositions ? 0 : 1);
}

/** `link` wraps the value. */
export function defaultHtml(argument: Argument, link: (value: string) => string = String): string {
  const value = valueHtml(argument);
  return value && withRemark(link(value), argument, (remark) => `<span class="remark claim">${remark}</span>`);
}

function valueHtml(argument: Argument): string {
  const { defaultValue = "", resolvedDefault } = argument;
  if (hasProseDefault(argument)) return inlineHtml({ description: defaultValue, markdown: true });
  return [argument.defaultValue, resolvedDefault]
    .flatMap((text) => (text === undefined ? [] : codeHtml(text)))
    .join(" = ");
}

export function keyNameHtml({ name, deprecated, optional }: Argument): string {
  const text = deprecated === undefined ? escapeHtml(name) : `<s>${escapeHtml(name)}</s>`;
  return optional ? text : `${text} <span class="remark">required</span>`;
}

export function descriptionHtml(argument: Argument): string {
  const { deprecated } = argument;
  const { above } = tagSections(deprecated === undefined ? [] : [{ name: "deprecated", text: deprecated }]);
  return proseHtml(argument) + above.map(tagHtml).join("");
}

function signatureHtml({ documentation, frame }: Card, active: Row | undefined): string {
  const { text, parameters } = signatureLabel(documentation, frame, undefined, (row) => ({
    ...row,
    defaultValue: plainDefault(row),
  }));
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
function tableHtml(rows: readonly Row[], title: string, view: CardView): string {
  if (rows.length === 0) return "";
  const hasPositions = rows.some(({ position }) => position !== undefined);
  const head = columnsOf(hasPositions)
    .map((column) => `<th scope="col" role="columnheader">${column}</th>`)
    .join("");
  const body = rows.map((row) => rowHtml(row, hasPositions, view) + view.keysOf(row, hasPositions)).join("");
  return `<table class="rows" role="table" aria-label="Arguments of ${title}"><thead><tr role="row">${head}</tr></thead><tbody>${body}</tbody></table>`;
}

function rowHtml(row: Row, hasPositions: boolean, view: CardView): string {
  const cells = leadHtml(hasPositions, row.position) + cellsHtml(row, escapeHtml(row.label), view.defaultOf(row));
  return `<tr role="row"${isSameRow(row, view.active) ? ' class="active" aria-current="true"' : ""}>${cells}</tr>`;
}

function leadHtml(hasPositions: boolean, position = ""): string {
  return hasPositions ? cellHtml("position", position) : "";
}

function keyCellsHtml(key: KeyRow): string {
  return cellsHtml(key, keyNameHtml(key), defaultHtml(key));
}

function cellsHtml(argument: Argument, name: string, defaultValue: string): string {
  return [
    `<th scope="row" role="rowheader" class="name">${name}</th>`,
    cellHtml("types", argument.expects.length > 0 ? codeHtml(typesOf(argument)) : ""),
    cellHtml("default", defaultValue),
    cellHtml("description", descriptionHtml(argument)),
  ].join("");
}

function cellHtml(name: string, html: string): string {
  return `<td role="cell" class="${name}">${html}</td>`;
}

function tagHtml(section: TagSection): string {
  return `<div class="tag ${section.name}"><strong>${section.heading}</strong> ${proseHtml(section)}</div>`;
}
