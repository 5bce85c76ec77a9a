// A default as it is shown. One from a comment may be prose, and not code.
import { defaultSourceOf } from "../../runtime/default-source";
import type { Argument } from "../../runtime/model";
import type { Defaults } from "../features/defaults";
import { cut, openingOf, withoutAddresses } from "./brief";
import type { Writer } from "./writer";

const STRING = /"(?:[^"\\]|\\.)*"|(?<!\w)'(?:[^'\\]|\\.)*'/g;
const OPERATOR_WORD = /\b(?:new|typeof|void|async|await|as|satisfies)\s/g;
/** The hover's box holds this much of the line of defaults, and its ending, in three or four lines. */
const LONGEST_LINE = 170;
const LONGEST_VALUE = 32;

export function hasProseDefault(argument: Argument): boolean {
  const text = argument.defaultValue ?? "";
  if (defaultSourceOf(argument) !== "comment") return false;
  if (withoutAddresses(text) !== text) return true;
  if (/^(`[^`]*`$|[{[]|function\b|\/.*\/[a-z]*$)|=>/.test(text)) return false;
  return /`|[\p{L}\p{N}][,.]?\s+\(?[\p{L}\p{N}]/u.test(text.replace(STRING, "_").replace(OPERATOR_WORD, ""));
}

/** With no markup, for a signature or a terminal. */
export function plainDefault(argument: Argument): string | undefined {
  const { defaultValue } = argument;
  return defaultValue && hasProseDefault(argument) ? withoutAddresses(defaultValue).replaceAll("`", "") : defaultValue;
}

/** The default and what it stands for, each after an equals sign. Empty if there is none. */
export function defaultFacts(argument: Argument, write: Writer, length = Infinity): string {
  const { defaultValue, resolvedDefault } = argument;
  if (defaultValue === undefined) return "";
  const value = hasProseDefault(argument)
    ? proseOf(defaultValue, write, length)
    : write.code(length === Infinity ? defaultValue : cut(defaultValue, length));
  return `= ${value}${resolvedDefault === undefined ? "" : ` = ${write.code(resolvedDefault)}`}`;
}

/** How many characters `defaultFacts` draws. */
export function widthOfDefault(argument: Argument, length: number): number {
  const values = [plainDefault(argument)?.slice(0, length), argument.resolvedDefault];
  return values.reduce((sum, value) => sum + (value === undefined ? 0 : " = ".length + value.length), 0);
}

export function defaultsLine({ shown, more }: Defaults, write: Writer): string {
  let used = 0;
  const fitting = shown.filter((each, index) => {
    used += each.name.length + widthOfDefault(each, LONGEST_VALUE) + " · ".length;
    return index === 0 || used <= LONGEST_LINE;
  });
  const left = more + shown.length - fitting.length;
  const entries = [...fitting.map((each) => entryOf(each, write)), ...(left > 0 ? [`${left} more`] : [])];
  return `${write.bold("Defaults")} ${entries.join(" · ")}`;
}

function entryOf(argument: Argument, write: Writer): string {
  const { name, defaultValue = "", resolvedDefault } = argument;
  if (hasProseDefault(argument)) return `${write.code(name)} ${defaultFacts(argument, write, LONGEST_VALUE)}`;
  return write.code(
    [name, cut(defaultValue, LONGEST_VALUE), ...(resolvedDefault ? [resolvedDefault] : [])].join(" = "),
  );
}

function proseOf(text: string, write: Writer, length: number): string {
  const description = length === Infinity ? text : openingOf(text, length);
  return write.prose({ description, markdown: true }).replace(/\s*\n\s*/g, " ");
}
