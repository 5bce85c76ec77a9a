import { type Row, isSameRow, rowsOf } from "../../runtime/rows";
import { type Card, qualifiedName } from "../features/card";
import { codeHtml, escapeHtml, proseHtml } from "./html";
import { signatureLabel, typesOf } from "./signature";

const COLUMNS = ["Position", "Name", "Types", "Default", "Description"];

/** The full card, for the panel and for the exported page. `card.css` styles it. */
export function htmlCard(card: Card, active?: Row, heading: "h2" | "h3" = "h2"): string {
  const { name, kind, summary = "", markdown } = card.documentation;
  const title = escapeHtml(qualifiedName(card.owner, name));
  return [
    `<article class="card">`,
    `<${heading} class="title">${title} <span class="kind">${kind}</span></${heading}>`,
    proseHtml({ description: summary, markdown }),
    `<pre class="signature"><code>${signatureHtml(card, active)}</code></pre>`,
    tableHtml(rowsOf(card.documentation), title, active),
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
  const head = COLUMNS.map((column) => `<th scope="col" role="columnheader">${column}</th>`).join("");
  const body = rows.map((row) => rowHtml(row, isSameRow(row, active))).join("");
  return `<table class="rows" role="table" aria-label="Arguments of ${title}"><thead><tr role="row">${head}</tr></thead><tbody>${body}</tbody></table>`;
}

function rowHtml(row: Row, isActive: boolean): string {
  const cell = (name: string, html: string): string => `<td role="cell" class="${name}">${html}</td>`;
  return [
    `<tr role="row"${isActive ? ' class="active" aria-current="true"' : ""}>`,
    cell("position", row.position ?? ""),
    `<th scope="row" role="rowheader" class="name">${escapeHtml(row.label)}</th>`,
    cell("types", row.expects.length > 0 ? codeHtml(typesOf(row)) : ""),
    cell("default", row.defaultValue === undefined ? "" : codeHtml(row.defaultValue)),
    cell("description", proseHtml(row)),
    `</tr>`,
  ].join("");
}
