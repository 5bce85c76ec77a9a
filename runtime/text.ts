import stringWidth from "string-width";
import { escapeTerminal } from "./escape";
import type { Argument, Documentation } from "./model";
import { type Row, keyRowsOf, rowsOf } from "./rows";
import { wrap } from "./wrap";

const COLUMNS = 80;
const RULE = "-".repeat(COLUMNS);
const MIN_INDENT = 20;
const MAX_INDENT = 48;
const SHORTEST_LEADER = " ... ".length;

/** A row, or one of its keys. */
interface Entry extends Argument {
  label: string;
  depth: number;
  isList?: boolean;
}

/** The plain-text layout, with no line break at its end. */
export function formatText(documentation: Documentation): string {
  const rows = rowsOf(documentation);
  const parameters = rows.filter((row) => row.position === undefined).map((row) => row.label);
  const entries = rows.flatMap(entriesOf);
  const longest = entries.reduce((most, entry) => Math.max(most, stringWidth(labelOf(entry))), 0);
  const indent = Math.min(MAX_INDENT, Math.max(MIN_INDENT, longest + SHORTEST_LEADER));
  return [
    RULE,
    ...wrap(`${documentation.name}(${parameters.join(", ")}) [${documentation.kind}]`, COLUMNS),
    ...wrap(documentation.summary ?? "", COLUMNS),
    ...(rows.length > 0 ? ["ARGUMENTS:"] : []),
    ...entries.flatMap((entry) => formatEntry(entry, indent)),
    RULE,
  ].join("\n");
}

function entriesOf(row: Row): Entry[] {
  const depth = row.position === undefined ? 0 : 1;
  const keys = keyRowsOf(row, depth + 1).map((key) => ({ ...key, label: key.name }));
  return [{ ...row, depth, isList: row.role === "list" }, ...keys];
}

function bulletOf(entry: Entry): string {
  return entry.depth === 0 ? "" : `${"  ".repeat(entry.depth)}- `;
}

function labelOf(entry: Entry): string {
  return bulletOf(entry) + escapeTerminal(entry.label.replace(/\s+/g, " "));
}

function formatEntry(entry: Entry, indent: number): string[] {
  const label = labelOf(entry);
  const text = [entry.description, entry.deprecated].filter(Boolean).join("\n\n");
  const body = wrap([factsOf(entry), text].filter(Boolean).join(": "), COLUMNS - indent);
  const lines = body.map((line) => " ".repeat(indent) + line);
  const width = stringWidth(label);
  if (width + SHORTEST_LEADER > indent) {
    const bullet = bulletOf(entry);
    const names = wrap(entry.label, COLUMNS - bullet.length);
    return [...names.map((name, index) => (index ? " ".repeat(bullet.length) : bullet) + name), ...lines];
  }
  if (body.length === 0) return [label];
  return [`${label} ${".".repeat(indent - width - 2)} ${body[0]}`, ...lines.slice(1)];
}

function factsOf(entry: Entry): string {
  const types = entry.expects.join("|");
  if (entry.isList) return types && `(${types})`;
  const facts = [types, entry.optional ? "optional" : "required"];
  if (entry.hasDefault)
    facts.push(`defaults to ${[entry.defaultValue, entry.resolvedDefault].filter(Boolean).join(" = ")}`);
  if (entry.deprecated !== undefined) facts.push("deprecated");
  return `(${facts.join(", ")})`;
}
