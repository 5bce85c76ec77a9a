// The card in the panel, where a key takes one line and opens to the rest. `panel-card.css` styles it.
import { defaultNoteOf } from "../../../runtime/default-source";
import type { Argument, CodePlace } from "../../../runtime/model";
import { type Row, borrowedOf, borrowedText, foldKeys, isSameRow, rowsOf } from "../../../runtime/layout/rows";
import type { ActiveCard } from "../../features/cards/card-at";
import { firstParagraphOf, firstSentenceOf } from "../brief";
import { codeHtml, escapeHtml, inlineHtml, proseHtml } from "./html";
import { type CardView, columnsOf, defaultHtml, descriptionHtml, htmlCard, keyNameHtml } from "./html-card";
import { withPlainNames } from "../plain-names";
import type { Prose } from "../../engine/syntax/comments/prose";
import { typesOf } from "../signature";
import { withoutPlaceholders } from "../placeholder";

export interface PanelHtml {
  html: string;
  /** Where defaults are set. A link in the card has its index here as `data-default`. */
  places: CodePlace[];
}

const MOST_KEYS_UNFILTERED = 12;
/** A longer summary would push the rows out of sight. */
const LONGEST_OPEN_SUMMARY = 300;

export function panelHtml({ card, active, activeKey = [] }: ActiveCard): PanelHtml {
  const places: CodePlace[] = [];
  const defaultOf = (argument: Argument): string => {
    const { describedAt, defaultSource: source = describedAt } = defaultNoteOf(argument);
    if (typeof source !== "object") return defaultHtml(argument);
    const link = (value: string): string =>
      `<button class="set-at" data-default="${places.push(source) - 1}" title="Go to the line that sets it">${value}</button>`;
    return defaultHtml(argument, link);
  };
  const documentation = withoutPlaceholders(withPlainNames(card));
  const activeRow = rowsOf(documentation)[rowsOf(card.documentation).findIndex((row) => isSameRow(row, active))];
  const linesOf = (row: Row): string => keysHtml(row, defaultOf, isSameRow(row, activeRow) ? activeKey : []);
  const view: CardView = {
    heading: "h2",
    active: activeRow,
    summary: summaryHtml,
    defaultOf,
    keysOf: (row, hasPositions) =>
      row.keywords?.length
        ? `<tr role="row" class="keys"><td role="cell" colspan="${columnsOf(hasPositions).length}">${filterHtml(row)}${linesOf(row)}</td></tr>`
        : "",
  };
  return { html: htmlCard({ ...card, documentation }, view), places };
}

function summaryHtml(summary: Prose): string {
  const opening =
    summary.markdown && summary.description.length > LONGEST_OPEN_SUMMARY && firstSentenceOf(summary.description);
  if (!opening) return proseHtml(summary);
  const brief = `<span class="brief">${inlineHtml({ ...summary, description: opening })}</span>`;
  return `<details class="about"><summary>${brief}</summary>${proseHtml(summary)}</details>`;
}

function filterHtml(holder: Argument): string {
  const countOf = ({ keywords = [] }: Argument): number => keywords.reduce((sum, key) => sum + 1 + countOf(key), 0);
  if (countOf(holder) <= MOST_KEYS_UNFILTERED) return "";
  const label = escapeHtml(`Filter the keys of ${holder.name}`);
  return `<input class="filter" type="text" placeholder="${label}" aria-label="${label}" spellcheck="false"><p class="no-keys" role="status" hidden>No key matches.</p>`;
}

/** `path` leads from the holder to the key at the cursor. */
function keysHtml(holder: Argument, defaultOf: CardView["defaultOf"], path: readonly string[]): string {
  const { listed, folded } = foldKeys(holder);
  const linesOf = (keys: readonly Argument[]): string =>
    keys.map((key) => keyHtml(key, defaultOf, key.name === path[0] ? path : [])).join("");
  const borrowed = borrowedOf(folded);
  const lines = linesOf(listed);
  if (!borrowed) return lines;
  return `${lines}<details class="borrowed"><summary><span>${borrowedText(borrowed, codeHtml)}</span></summary>${linesOf(folded)}</details>`;
}

/** The keys that it holds are beside it, so that they show while it is closed. */
function keyHtml(key: Argument, defaultOf: CardView["defaultOf"], path: readonly string[]): string {
  const types = codeHtml(typesOf(key));
  const sentence = key.markdown ? firstSentenceOf(key.description) : firstParagraphOf(key.description);
  const defaultValue = defaultOf(key);
  const line = [
    `<span class="name">${keyNameHtml(key)}</span>`,
    `<span class="types">${types}</span>`,
    defaultValue && `<span class="default">${defaultValue}</span>`,
    `<span class="brief">${inlineHtml({ ...key, description: sentence })}</span>`,
  ].join(" ");
  const { keywords = [], description, deprecated } = key;
  const inner = keywords.length > 0 ? `<div class="inner">${keysHtml(key, defaultOf, path.slice(1))}</div>` : "";
  const whole = `<div class="description">${descriptionHtml(key)}</div>`;
  const isActive = path.length > 0 && !keywords.some(({ name }) => name === path[1]);
  const mark = isActive ? ' class="active" aria-current="location"' : "";
  // Such a key opens only while its line is cut short, which the webview alone can tell.
  const isOneLine = !inner && deprecated === undefined && sentence === description.replace(/\s+/g, " ").trim();
  return `<div class="key${isOneLine ? " one-line" : ""}" data-key="${escapeHtml(key.name)}"><details><summary${mark}>${line}</summary>${whole}</details>${inner}</div>`;
}
