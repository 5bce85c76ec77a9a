// What `describe-docs diff` found, in each format that it prints.
import { escapeTerminal } from "../../runtime/layout/escape";
import { groupedBy } from "../engine/collections/maps";
import { bareName } from "../features/upgrades/default-table";
import type { Difference, ExportChange } from "../features/upgrades/diff";
import { DOCUMENTED } from "../../runtime/claims";
import { code, escapeMarkdown } from "./markdown";
import { toJson } from "./reference";

/** A copy of a package, by its manifest or else as it was asked for. */
export interface Side {
  name: string;
  version?: string;
}

export interface Report extends Difference {
  old: Side;
  new: Side;
}

const JSON_FORMAT_VERSION = 1;
/** Dozens of exports may share their options. JSON has them all. */
const MOST_NAMED = 5;

export const DIFFERENCE_FORMATS = { text, markdown, json } satisfies Record<string, (report: Report) => string>;

/** As in "send, post: tries changed from 3 to 9". `mark` sets a name or a value in the format at hand. */
export function changeLines(changes: readonly ExportChange[], mark: (text: string) => string = String): string[] {
  const alike = groupedBy(changes, (change) => JSON.stringify({ ...change, export: undefined }));
  return [...alike.values()].map((group) => {
    const { name, old, new: now, seenIn } = group[0] as ExportChange;
    const names = group.map((each) => each.export).sort((a, b) => a.split(".").length - b.split(".").length);
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
    const exports = names.slice(0, MOST_NAMED).map((each) => mark(each));
    const remark = seenIn === "comment" ? ` ${DOCUMENTED.remark}` : "";
    return `${exports.join(", ")}${more}: ${mark(bareName(name))} changed from ${mark(old)} to ${mark(now)}${remark}`;
  });
}

function text(report: Report): string {
  const lines = [...changeLines(report.changes), summaryOf(report)];
  return `${lines.map(escapeTerminal).join("\n")}\n`;
}

function markdown(report: Report): string {
  const items = changeLines(report.changes, code).map((line) => `- ${line}`);
  const lines = [...items, ...(items.length > 0 ? [""] : []), escapeMarkdown(summaryOf(report))];
  return `${lines.map(escapeTerminal).join("\n")}\n`;
}

function json({ changes, ...rest }: Report): string {
  const spelled = changes.map(({ export: exported, name, ...values }) => ({
    export: exported,
    [name === bareName(name) ? "key" : "parameter"]: bareName(name),
    ...values,
  }));
  return toJson({ formatVersion: JSON_FORMAT_VERSION, ...rest, changes: spelled });
}

/** It never says that nothing changed, since a default that cannot be read may have. */
function summaryOf({ old, new: now, changes, compared, oneSideOnly }: Report): string {
  const [from, to] = [old, now].map(({ name, version }) => [name, version].filter(Boolean).join(" "));
  const differing = changes.length > 0 ? `, and ${changes.length} ${changes.length === 1 ? "differs" : "differ"}` : "";
  const defaults = `${compared} ${compared === 1 ? "default" : "defaults"}`;
  return `Compared ${defaults} of ${from} and ${to}${differing}. ${oneSideOnly} more could be read on one side only.`;
}
