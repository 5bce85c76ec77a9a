// The defaults of a callee, which are all that its hover shows unless it has describe calls or positions.
import { getOrCreate } from "../../engine/collections/maps";
import { defaultNoteOf } from "../../../runtime/default-source";
import { mergeKey } from "../../../runtime/keywords";
import { defaultAmong } from "../../../runtime/merge";
import type { Argument } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import { fillableRows } from "../../../runtime/layout/rows";
import {
  type Extras,
  type ShouldShow,
  type Variant,
  belongsInHover,
  isBoilerplate,
  isTagName,
  notesWithKeyDefaults,
  ownKeysIn,
  writtenNotesOf,
} from "../../analysis/api";
import { isPatternText } from "../../engine/syntax/nodes";
import { givesFunctionDefault, givesProseDefault } from "./default-kinds";

/** A hover has room for no more. */
const MOST_DEFAULTS = 8;
const DEEPEST = 3;

export interface Defaults {
  /** Those that tell most come first. A nested key is named by its path. */
  shown: Argument[];
  more: number;
}

interface Candidate {
  /** Its own name, without those of the keys that hold it. */
  name: string;
  note: Note;
  isDeprecated: boolean;
  /** Its fields are merged only if it is shown. */
  merge(): Argument;
}

const keyDefaults = new WeakMap<Variant, Candidate[]>();

export function shouldShowInHover({ defaults, keywords }: Extras): ShouldShow {
  const earnsHover = ({ name, note }: Candidate): boolean => !isBoilerplate(name, note);
  return (variant) =>
    variant.adds ||
    (defaults && parameterDefaultsOf(variant).some(earnsHover)) ||
    (keywords && keyDefaultsOf(variant).some(earnsHover));
}

export function defaultsOf(variant: Variant): Defaults | undefined {
  const all = inOrderOfWorth([...parameterDefaultsOf(variant), ...keyDefaultsOf(variant)]);
  const shown = all.slice(0, MOST_DEFAULTS).map(({ merge }) => merge());
  return all.length > 0 ? { shown, more: all.length - shown.length } : undefined;
}

/** Each test sends a default further back than all those after it do. Ties keep their order. */
function inOrderOfWorth(all: readonly Candidate[]): Candidate[] {
  const isCrowded = all.length > MOST_DEFAULTS;
  const tests: ((each: Candidate) => boolean)[] = [
    ({ name, note }) => isBoilerplate(name, note),
    ({ note }) => note.defaultSource === "comment",
    ({ note }) => note.isFromCallee === true,
    ({ note, isDeprecated }) => isDeprecated || givesFunctionDefault(note) || givesProseDefault(note),
    // Where some must be left out, let it be the flags that are off, as most flags are.
    ({ note }) => isCrowded && note.defaultValue === "false",
  ];
  const scored = all.map((each) => ({ each, score: tests.reduce((score, test) => score * 2 + Number(test(each)), 0) }));
  return scored.sort((a, b) => a.score - b.score).map(({ each }) => each);
}

function parameterDefaultsOf(variant: Variant): Candidate[] {
  if (isTagName(variant.callable.callee) || !variant.hasDefaults) return [];
  return fillableRows(variant.documentation).flatMap((row) => {
    const note = defaultNoteOf(row);
    const merge = (): Argument => ({ ...row, name: isPatternText(row.name) ? shortPattern(row) : row.label });
    return belongsInHover(note) ? { name: row.name, note, isDeprecated: false, merge } : [];
  });
}

function shortPattern({ name }: Argument): string {
  return name.startsWith("{") ? "{ … }" : "[ … ]";
}

function keyDefaultsOf(variant: Variant): Candidate[] {
  return getOrCreate(keyDefaults, variant, () => findKeyDefaults(variant));
}

function findKeyDefaults({ callable, keyNotes }: Variant): Candidate[] {
  const isTag = isTagName(callable.callee);
  // The order of a component's code will do, where that of its type would mean listing hundreds of attributes.
  return (isTag ? keyNotes.slice(0, 1) : keyNotes).flatMap((notes) =>
    defaultsIn(notesWithKeyDefaults(notes, !isTag), []),
  );
}

/** An object's own defaults go before those that are nested in it. */
function defaultsIn(notes: readonly Note[], path: readonly string[]): Candidate[] {
  const keys = path.length < DEEPEST ? ownKeysIn(notes) : [];
  const own = keys.flatMap((key) => {
    const note = defaultAmong(key.notes) ?? {};
    if (!belongsInHover(note)) return [];
    const isDeprecated = key.notes.some(({ deprecated }) => deprecated !== undefined);
    const merge = (): Argument => ({ ...mergeKey(key), name: [...path, key.name].join(".") });
    return { name: key.name, note, isDeprecated, merge };
  });
  return [...own, ...keys.flatMap((key) => defaultsIn(writtenNotesOf(key), [...path, key.name]))];
}
