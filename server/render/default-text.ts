// A default as it is shown. One from a comment may be prose, and not code.
import { CLAIMS, claimOf, withRemark } from "../../runtime/claims";
import type { Argument } from "../../runtime/model";
import type { Defaults } from "../features/cards/defaults";
import { hasProseDefault } from "../features/cards/default-kinds";
import { cut, openingOf, withoutAddresses } from "./brief";
import type { Writer } from "./writer";

/** The hover's box holds this much of the lines of defaults, and their ending, in three to five lines. */
const LONGEST_LINE = 170;
const LONGEST_VALUE = 32;
const LONGEST_IN_NOTE = 60;

/** With no markup, for a signature or a terminal. */
export function plainDefault(argument: Argument): string | undefined {
  const { defaultValue } = argument;
  return defaultValue && hasProseDefault(argument) ? withoutAddresses(defaultValue).replaceAll("`", "") : defaultValue;
}

/** The default and what it stands for, each after an equals sign, and what that claims. Empty if there is none. */
export function defaultFacts(argument: Argument, write: Writer, length = Infinity): string {
  return withRemark(valuesOf(argument, write, length), argument);
}

function valuesOf(argument: Argument, write: Writer, length: number): string {
  const { defaultValue, resolvedDefault } = argument;
  if (defaultValue === undefined) return "";
  const value = hasProseDefault(argument)
    ? proseOf(defaultValue, write, length)
    : write.code(length === Infinity ? defaultValue : cut(defaultValue, length));
  return `= ${value}${resolvedDefault === undefined ? "" : ` = ${write.code(resolvedDefault)}`}`;
}

/** The values that `defaultFacts` draws, to measure them. */
export function shownDefaults(argument: Argument, length: number): string[] {
  return [plainDefault(argument)?.slice(0, length), argument.resolvedDefault].filter((value) => value !== undefined);
}

/** One line of plain text, for the note beside the completion list. */
export function noteText(key: Argument): string {
  const values = shownDefaults(key, Infinity).map((value) => cut(value.replace(/\s*[\r\n]\s*/g, " "), LONGEST_IN_NOTE));
  return `${key.name} defaults to ${withRemark(values.join(" = "), key)}`;
}

/** A line for each claim. */
export function defaultsLines({ shown, more }: Defaults, write: Writer): string {
  let used = 0;
  const fitting = shown.filter((each, index) => {
    used += `${[each.name, ...shownDefaults(each, LONGEST_VALUE)].join(" = ")} · `.length;
    return index === 0 || used <= LONGEST_LINE;
  });
  const left = more + shown.length - fitting.length;
  const lines = CLAIMS.flatMap((claim) => {
    const entries = fitting.filter((each) => claimOf(each) === claim).map((each) => entryOf(each, write));
    return entries.length > 0 ? `${write.bold(claim.heading)} ${entries.join(" · ")}` : [];
  });
  return lines.join("  \n") + (left > 0 ? ` · ${left} more` : "");
}

function entryOf(argument: Argument, write: Writer): string {
  const { name, defaultValue = "", resolvedDefault } = argument;
  if (hasProseDefault(argument)) return `${write.code(name)} ${valuesOf(argument, write, LONGEST_VALUE)}`;
  return write.code(
    [name, cut(defaultValue, LONGEST_VALUE), ...(resolvedDefault ? [resolvedDefault] : [])].join(" = "),
  );
}

function proseOf(text: string, write: Writer, length: number): string {
  const description = length === Infinity ? text : openingOf(text, length);
  return write.prose({ description, markdown: true }).replace(/\s*\n\s*/g, " ");
}
