import type { Row } from "../../runtime/layout/rows";
import type { Hover, HoverCard, HoverRow } from "../features/hover";
import { defaultsLines } from "./default-text";
import { factsOf, keyLinesInCard, keyText } from "./key-lines";
import type { Writer } from "./writer";

/** A list, since tables wrap badly in a split editor. TypeScript's hover under it has the signature and the JSDoc. */
export function hoverCard({ summary, rows }: HoverCard, write: Writer): string {
  const withKeys = (row: HoverRow): string =>
    [hoverRow(named(row), write), row.keyList && keyLinesInCard(row.keyList, write)].filter(Boolean).join("\n");
  const parameters = rows.filter((row) => row.position === undefined).map(withKeys);
  const positions = rows.filter((row) => row.position !== undefined).map((row) => write.listItem("- ", withKeys(row)));
  // A description of several paragraphs would run into the next line.
  const separator = parameters.some((line) => line.includes("\n")) ? "\n\n" : "  \n";
  const parts = [summary && write.prose({ description: summary }), parameters.join(separator), positions.join("\n")];
  return parts.filter(Boolean).join("\n\n");
}

export function hoverRow(row: Row, write: Writer): string {
  const position = row.position === undefined ? "" : `${write.code(row.position)} `;
  return write.after(position + factsOf(row, row.label, write), write.prose(row));
}

export function hoverText({ row, key, card, defaults }: Hover, write: Writer): string {
  const parts = [
    row && hoverRow(row, write),
    key && keyText(key, write),
    card && hoverCard(card, write),
    defaults && defaultsLines(defaults, write),
  ];
  return parts.filter(Boolean).join("\n\n");
}

/** A pattern would only repeat the keys that are listed under it. */
function named(row: HoverRow): Row {
  return row.name.startsWith("{") && row.role === "parameter" && row.keyList?.keys.length
    ? { ...row, label: "{ … }" }
    : row;
}
