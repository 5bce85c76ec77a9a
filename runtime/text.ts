import stringWidth from "string-width";
import { escapeTerminal } from "./escape";
import type { Documentation } from "./model";
import { type Row, rowsOf } from "./rows";
import { wrap } from "./wrap";

const COLUMNS = 80;
const RULE = "-".repeat(COLUMNS);
const MIN_INDENT = 20;
const MAX_INDENT = 48;
const SHORTEST_LEADER = " ... ".length;

/** The plain-text layout, with no line break at its end. */
export function formatText(documentation: Documentation): string {
  const rows = rowsOf(documentation);
  const parameters = rows.filter((row) => row.position === undefined).map((row) => row.label);
  const longest = Math.max(0, ...rows.map((row) => stringWidth(labelOf(row))));
  const indent = Math.min(MAX_INDENT, Math.max(MIN_INDENT, longest + SHORTEST_LEADER));
  return [
    RULE,
    ...wrap(`${documentation.name}(${parameters.join(", ")}) [${documentation.kind}]`, COLUMNS),
    ...wrap(documentation.summary ?? "", COLUMNS),
    ...(rows.length > 0 ? ["ARGUMENTS:"] : []),
    ...rows.flatMap((row) => formatRow(row, indent)),
    RULE,
  ].join("\n");
}

function bulletOf(row: Row): string {
  return row.position === undefined ? "" : "  - ";
}

function labelOf(row: Row): string {
  return bulletOf(row) + escapeTerminal(row.label.replace(/\s+/g, " "));
}

function formatRow(row: Row, indent: number): string[] {
  const label = labelOf(row);
  const body = wrap([factsOf(row), row.description].filter(Boolean).join(": "), COLUMNS - indent);
  const lines = body.map((line) => " ".repeat(indent) + line);
  const width = stringWidth(label);
  if (width + SHORTEST_LEADER > indent) {
    const bullet = bulletOf(row);
    const names = wrap(row.label, COLUMNS - bullet.length);
    return [...names.map((name, index) => (index ? " ".repeat(bullet.length) : bullet) + name), ...lines];
  }
  if (body.length === 0) return [label];
  return [`${label} ${".".repeat(indent - width - 2)} ${body[0]}`, ...lines.slice(1)];
}

function factsOf(row: Row): string {
  const types = row.expects.join("|");
  if (row.role === "list") return types && `(${types})`;
  const facts = [types, row.optional ? "optional" : "required"];
  if (row.hasDefault) facts.push(`defaults to ${row.defaultValue}`);
  return `(${facts.join(", ")})`;
}
