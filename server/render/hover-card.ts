import type { Documentation } from "../../runtime/model";
import { type Row, rowsOf } from "../../runtime/rows";
import { typesOf } from "./signature";
import type { Writer } from "./writer";

/** A list, since tables wrap badly in a split editor. TypeScript's hover under it has the signature and the JSDoc. */
export function hoverCard(documentation: Documentation, write: Writer): string {
  const { summary, markdown } = documentation;
  const rows = rowsOf(documentation);
  const parameters = rows.filter((row) => row.position === undefined).map((row) => hoverRow(row, write));
  const positions = rows
    .filter((row) => row.position !== undefined)
    .map((row) => write.listItem("- ", hoverRow(row, write)));
  // A description of several paragraphs would run into the next line.
  const separator = parameters.some((line) => line.includes("\n")) ? "\n\n" : "  \n";
  const parts = [
    summary && !markdown && write.prose({ description: summary }),
    parameters.join(separator),
    positions.join("\n"),
  ];
  return parts.filter(Boolean).join("\n\n");
}

export function hoverRow(row: Row, write: Writer): string {
  const lead = [
    row.position !== undefined && write.code(row.position),
    write.bold(row.label),
    row.expects.length > 0 && write.code(typesOf(row)),
    row.defaultValue !== undefined && `= ${write.code(row.defaultValue)}`,
  ];
  return write.after(lead.filter(Boolean).join(" "), write.prose(row));
}
