// Keys, a line each.
import { withRemark } from "../../runtime/claims";
import type { Argument } from "../../runtime/model";
import { borrowedText } from "../../runtime/layout/rows";
import type { KeyList, ListedKey } from "../features/cards/key-lists";
import { hasProseDefault } from "../features/cards/default-kinds";
import { cut, firstSentenceOf, openingOf, withoutAddresses } from "./brief";
import { defaultFacts, shownDefaults } from "./default-text";
import { typesOf } from "./signature";
import type { Writer } from "./writer";
import { writtenTextOf } from "./placeholder";

/** How many characters each part of a line may have. A part with no room is left out. */
interface Room {
  type: number;
  default: number;
  text: number;
}

const WHOLE = { type: Infinity, default: Infinity };
const IN_A_CARD: Room = { type: 30, default: 30, text: 90 };
/** A line of the box of signature help holds this many letters of text, in the widest of the usual fonts. */
const HELP_COLUMNS = { alone: 50, besideButtons: 45 };
/** In such letters: one that is bold or code, the padding and the space around a code span, and a dash or an ellipsis. */
const WIDTH = { letter: 1.2, span: 2, mark: 3 };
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
export function keyLinesInHelp(list: KeyList, write: Writer, hasButtons: boolean): string {
  const columns = hasButtons ? HELP_COLUMNS.besideButtons : HELP_COLUMNS.alone;
  return keyLines(list, write, (key) => (key.isDescribed ? IN_A_CARD : roomInHelp(key, columns)));
}

function keyLines({ keys, more, borrowed }: KeyList, write: Writer, roomFor: (key: ListedKey) => Room): string {
  const lines = keys.map((key) => {
    const room = roomFor(key);
    const text = room.text > 0 ? write.prose({ ...key, description: openingOf(writtenTextOf(key), room.text) }) : "";
    const line = write.after(factsOf(key, key.name, write, room) + remarkOn(key), text);
    return `${"  ".repeat(key.depth - 1)}- ${line.replace(/\s*\n\s*/g, " ")}`;
  });
  if (more > 0) lines.push(`- … and ${more} more`);
  if (borrowed) lines.push(`- ${borrowedText(borrowed, write.code)}`);
  return lines.join("\n");
}

/** The name and the default come first. The type and the text share what is left of the line. */
function roomInHelp(key: Argument, columns: number): Room {
  const afterName = columns - key.name.length * WIDTH.letter - remarkOn(key).length;
  const forDefault = hasProseDefault(key)
    ? Math.max(2 * SHORT, Math.floor(afterName) - 3 * WIDTH.mark)
    : LONGEST_DEFAULT_IN_HELP;
  const left = shownDefaults(key, forDefault).reduce(
    (room, value) => room - WIDTH.mark - widthOfCode(value),
    afterName,
  );
  const sentence = withoutAddresses(firstSentenceOf(writtenTextOf(key)));
  // Backticks take as much room as the span that they make.
  const forSentence = sentence ? WIDTH.mark + sentence.length + (sentence.match(/`/g)?.length ?? 0) : 0;
  const type = roomForType(key, left, forSentence);
  const forText = left - (type && widthOfCode(typesOf(key).slice(0, type)));
  if (forSentence <= forText) return { type, default: forDefault, text: Math.floor(forText - WIDTH.mark) };
  // A line that is whole but for what its default claims may wrap. One that is cut anyway makes room for that.
  const forClaim = withRemark("=", key).length - 1;
  const text = Math.floor(forText - forClaim - 2 * WIDTH.mark - (sentence.slice(0, forText).match(/`/g)?.length ?? 0));
  if (text >= SHORT) return { type, default: forDefault, text };
  return { type: type || roomForType(key, left, 0), default: forDefault, text: 0 };
}

function roomForType(key: Argument, left: number, forSentence: number): number {
  const types = typesOf(key);
  const besideText = Math.floor((left - forSentence - WIDTH.span) / WIDTH.letter);
  if (types.length <= besideText || besideText >= SHORT) return Math.min(types.length, besideText);
  // A default shows what kind of value it takes.
  return types.length <= SHORT && widthOfCode(types) <= left && !key.hasDefault ? types.length : 0;
}

function widthOfCode(text: string): number {
  return text.length * WIDTH.letter + WIDTH.span;
}

function remarkOn({ optional, deprecated }: Argument): string {
  if (deprecated !== undefined) return " (deprecated)";
  return optional ? "" : " (required)";
}
