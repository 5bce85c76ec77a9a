// Keys, a line each.
import type { Argument } from "../../runtime/model";
import type { KeyList } from "../features/key-lists";
import { withoutLinkTags } from "./prose";
import { typesOf } from "./signature";
import type { Writer } from "./writer";

const LONGEST = { type: 30, default: 30, text: 90 };

export function cut(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 2));
  return characters.length > length
    ? `${characters
        .slice(0, length - 1)
        .join("")
        .trimEnd()}…`
    : text;
}

/** The name, types and default of a parameter, a position or a key. */
export function factsOf(argument: Argument, label: string, write: Writer, isBrief = false): string {
  const { defaultValue, resolvedDefault, expects } = argument;
  const fit = (text: string, length: number): string => write.code(isBrief ? cut(text, length) : text);
  return [
    write.bold(label),
    expects.length > 0 && fit(typesOf(argument), LONGEST.type),
    defaultValue !== undefined && `= ${fit(defaultValue, LONGEST.default)}`,
    resolvedDefault !== undefined && `= ${write.code(resolvedDefault)}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** One key in full. */
export function keyText(key: Argument, write: Writer): string {
  const reason =
    key.deprecated &&
    write.after(write.bold("@deprecated"), write.prose({ description: key.deprecated, markdown: true }));
  return [write.after(factsOf(key, key.name, write) + remarkOn(key), write.prose(key)), reason]
    .filter(Boolean)
    .join("\n\n");
}

export function keyLines({ keys, more }: KeyList, write: Writer): string {
  const lines = keys.map((key) => {
    const text = write.prose({ ...key, description: openingOf(key.description) });
    return `${"  ".repeat(key.depth - 1)}- ${write.after(factsOf(key, key.name, write, true) + remarkOn(key), text).replace(/\s*\n\s*/g, " ")}`;
  });
  return [...lines, ...(more > 0 ? [`- … and ${more} more`] : [])].join("\n");
}

function remarkOn({ optional, deprecated }: Argument): string {
  return deprecated !== undefined ? " (deprecated)" : optional ? "" : " (required)";
}

/** As many whole sentences of the first paragraph as fit in a line, or else its first words. */
function openingOf(description: string): string {
  const paragraph =
    withoutLinkTags(description)
      .split(/\n\s*\n|\n?```|\n\s*[-*] /)[0]
      ?.replace(/\s+/g, " ")
      .trim() ?? "";
  // The address of a link takes no room, and half of one would show as text.
  const text = paragraph.length > LONGEST.text ? paragraph.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1") : paragraph;
  if (text.length <= LONGEST.text) return text;
  const start = text.slice(0, LONGEST.text + 1);
  const words =
    /^.*[^.]{3}[.!?](?= )/.exec(start)?.[0] ??
    (start.includes(" ") ? `${start.slice(0, start.lastIndexOf(" "))} …` : cut(text, LONGEST.text));
  return words.split("`").length % 2 === 0 ? `${words}\`` : words;
}
