import stringWidth from "string-width";
import { withRemark } from "../claims";
import { escapeTerminal } from "./escape";
import type { Argument, Documentation } from "../model";
import { type Borrowed, type Row, borrowedText, keyRowsOf, rowsOf } from "./rows";
import { wrap } from "../wrap";

const COLUMNS = 80;
const RULE = "-".repeat(COLUMNS);
const MIN_INDENT = 20;
const WIDEST_INDENT = 48;
const SHORTEST_LEADER = " ... ".length;

/** A row, or one of its keys. */
interface Entry extends Argument {
  label: string;
  depth: number;
  isList?: boolean;
}

type BorrowedEntry = Borrowed & { depth: number };

export interface TextLayout {
  /** A name that is wider gets a line of its own, and does not move the other rows. */
  widestAligned: number;
  /** Breaks a description into lines, the first of which starts with `lead`. */
  linesOf(lead: string, text: Pick<Argument, "description" | "markdown">, columns: number): string[];
}

export const PLAIN_LAYOUT: TextLayout = {
  widestAligned: Infinity,
  linesOf: (lead, { description }, columns) => wrap(lead + description, columns),
};

/** The plain-text layout, with no line break at its end. */
export function formatText(documentation: Documentation, layout = PLAIN_LAYOUT): string {
  const { summary = "", markdown } = documentation;
  const rows = rowsOf(documentation);
  const parameters = rows.filter((row) => row.position === undefined).map((row) => row.label);
  const entries = rows.flatMap(entriesOf);
  const widths = entries.map((entry) => ("label" in entry ? stringWidth(labelOf(entry)) : 0));
  const longest = widths.reduce((most, width) => (width > layout.widestAligned ? most : Math.max(most, width)), 0);
  const indent = Math.min(WIDEST_INDENT, Math.max(MIN_INDENT, longest + SHORTEST_LEADER));
  return [
    RULE,
    ...wrap(`${documentation.name}(${parameters.join(", ")}) [${documentation.kind}]`, COLUMNS),
    ...layout.linesOf("", { description: summary, markdown }, COLUMNS),
    ...(rows.length > 0 ? ["ARGUMENTS:"] : []),
    ...entries.flatMap((entry) => ("label" in entry ? formatEntry(entry, indent, layout) : formatBorrowed(entry))),
    RULE,
  ].join("\n");
}

function entriesOf(row: Row): (Entry | BorrowedEntry)[] {
  const depth = row.position === undefined ? 0 : 1;
  const keys = keyRowsOf(row, depth + 1).map((key) => ("name" in key ? { ...key, label: key.name } : key));
  return [{ ...row, depth, isList: row.role === "list" }, ...keys];
}

function bulletOf(entry: { depth: number }): string {
  return entry.depth === 0 ? "" : `${"  ".repeat(entry.depth)}- `;
}

function labelOf(entry: Entry): string {
  return bulletOf(entry) + escapeTerminal(entry.label.replace(/\s+/g, " "));
}

function formatEntry(entry: Entry, indent: number, layout: TextLayout): string[] {
  const label = labelOf(entry);
  const description = [entry.description, entry.deprecated].filter(Boolean).join("\n\n");
  const facts = factsOf(entry);
  const lead = facts && description ? `${facts}: ` : facts;
  const body = layout.linesOf(lead, { description, markdown: entry.markdown }, COLUMNS - indent);
  const lines = body.map((line) => line && " ".repeat(indent) + line);
  const width = stringWidth(label);
  if (width + SHORTEST_LEADER > indent) {
    return [...afterBullet(entry, entry.label), ...lines];
  }
  if (body.length === 0) return [label];
  return [`${label} ${".".repeat(indent - width - 2)} ${body[0]}`, ...lines.slice(1)];
}

function formatBorrowed(entry: BorrowedEntry): string[] {
  return afterBullet(entry, borrowedText(entry));
}

function afterBullet(entry: { depth: number }, text: string): string[] {
  const bullet = bulletOf(entry);
  return wrap(text, COLUMNS - bullet.length).map((line, index) => (index ? " ".repeat(bullet.length) : bullet) + line);
}

function factsOf(entry: Entry): string {
  const types = entry.expects.join("|");
  if (entry.isList) return types && `(${types})`;
  const facts = [types];
  // The `a` of `f(a = 1, b)` cannot be left out, but "required, defaults to 1" would read as a contradiction.
  if (entry.optional || !entry.hasDefault) facts.push(entry.optional ? "optional" : "required");
  const values = [entry.defaultValue, entry.resolvedDefault].filter(Boolean).join(" = ");
  if (entry.hasDefault) facts.push(`defaults to ${withRemark(values, entry)}`);
  if (entry.deprecated !== undefined) facts.push("deprecated");
  return `(${facts.join(", ")})`;
}
