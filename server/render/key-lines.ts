// Keys, a line each.
import type { Argument } from "../../runtime/model";
import { borrowedText } from "../../runtime/rows";
import type { KeyList, ListedKey } from "../features/key-lists";
import { cut, firstSentenceOf, openingOf, withoutAddresses } from "./brief";
import { defaultFacts, hasProseDefault, widthOfDefault } from "./default-text";
import { typesOf } from "./signature";
import type { Writer } from "./writer";

/** How many characters each part of a line may have. A part with no room is left out. */
interface Room {
  type: number;
  default: number;
  text: number;
}

const WHOLE = { type: Infinity, default: Infinity };
const IN_A_CARD: Room = { type: 30, default: 30, text: 90 };
/** About what a line of the box of signature help holds. */
const HELP_COLUMNS = 54;
const LONGEST_DEFAULT_IN_HELP = 60;
/** A type this short is worth more than the words that it displaces, and less of a type or a text says nothing. */
const SHORT = 12;

/** The name, types and default of a parameter, a position or a key. */
export function factsOf(argument: Argument, label: string, write: Writer, room: Omit<Room, "text"> = WHOLE): string {
  const types = argument.expects.length > 0 && room.type > 0 ? typesOf(argument) : "";
  return [
    write.bold(label),
    types && write.code(room.type === Infinity ? types : cut(types, room.type)),
    defaultFacts(argument, write, room.default),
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

export function keyLinesInCard(list: KeyList, write: Writer): string {
  return keyLines(list, write, () => IN_A_CARD);
}

/** What a describe call says was written to be read here, so it may wrap. */
export function keyLinesInHelp(list: KeyList, write: Writer): string {
  return keyLines(list, write, (key) => (key.isDescribed ? IN_A_CARD : roomInHelp(key)));
}

function keyLines({ keys, more, borrowed }: KeyList, write: Writer, roomFor: (key: ListedKey) => Room): string {
  const lines = keys.map((key) => {
    const room = roomFor(key);
    const text = room.text > 0 ? write.prose({ ...key, description: openingOf(key.description, room.text) }) : "";
    const line = write.after(factsOf(key, key.name, write, room) + remarkOn(key), text);
    return `${"  ".repeat(key.depth - 1)}- ${line.replace(/\s*\n\s*/g, " ")}`;
  });
  if (more > 0) lines.push(`- … and ${more} more`);
  if (borrowed) lines.push(`- ${borrowedText(borrowed, write.code)}`);
  return lines.join("\n");
}

/** The name and the default come first. The type and the text share what is left of the line. */
function roomInHelp(key: Argument): Room {
  const afterName = HELP_COLUMNS - key.name.length - remarkOn(key).length;
  const forDefault = hasProseDefault(key) ? Math.max(2 * SHORT, afterName - 3) : LONGEST_DEFAULT_IN_HELP;
  const left = afterName - widthOfDefault(key, forDefault);
  const [types, sentence] = [typesOf(key).length, withoutAddresses(firstSentenceOf(key.description)).length];
  const besideText = left - " ".length - (sentence && " — ".length + sentence);
  const fitsWhole = types <= Math.max(besideText, Math.min(SHORT, left - 1));
  const type = fitsWhole ? types : besideText >= SHORT ? besideText : 0;
  const text = left - (type && type + 1) - " — ".length;
  return { type, default: forDefault, text: text >= Math.min(SHORT, sentence) ? text : 0 };
}

function remarkOn({ optional, deprecated }: Argument): string {
  return deprecated !== undefined ? " (deprecated)" : optional ? "" : " (required)";
}
