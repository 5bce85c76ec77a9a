// The few keys that fit in a hover or under a signature.
import { type Key, keysIn, mergeKey } from "../../runtime/keywords";
import type { Argument } from "../../runtime/model";
import type { Note } from "../../runtime/notes";
import type { KeyRow } from "../../runtime/rows";
import type { KeyLevel } from "../calls/key-at-cursor";
import { hasTellingKeys, isTelling, writtenNotesOf } from "../sources/keywords/telling-keys";

const MOST_KEYS = 12;
const HOVER_DEPTH = 3;

export interface KeyList {
  /** The key at the cursor. */
  lead?: Argument;
  keys: KeyRow[];
  /** How many are left out. */
  more: number;
}

/** The keys that are still to be written: those that start as the word being typed does, and then required ones, first. */
export function keysToWrite({ keys, current, written, prefix }: KeyLevel): KeyList {
  const startsSo = ({ name }: Key): boolean =>
    prefix !== undefined && name.toLowerCase().startsWith(prefix.toLowerCase());
  const left = inOrderOfNeed(keys.filter(({ name }) => !written.has(name)));
  const shown = [...left.filter(startsSo), ...left.filter((key) => !startsSo(key))].slice(0, MOST_KEYS);
  return {
    lead: current && mergeKey(current),
    keys: shown.map((key) => ({ ...mergeKey(key), depth: 1 })),
    more: left.length - shown.length,
  };
}

/** The keys that have something to tell. Nested ones are shown as far as there is room. */
export function tellingKeys(notes: readonly Note[], room = MOST_KEYS, depth = 1): KeyList {
  const all = inOrderOfNeed(keysIn(notes)).filter((key) => isTelling(key) || hasTellingKeys(writtenNotesOf(key)));
  const shown = all.slice(0, room);
  let left = room - shown.length;
  const keys = shown.flatMap((key) => {
    const inner = left > 0 && depth < HOVER_DEPTH ? tellingKeys(writtenNotesOf(key), left, depth + 1) : undefined;
    // Part of a nested list would pass for the whole.
    const nested = inner?.more === 0 ? inner.keys : [];
    left -= nested.length;
    return [{ ...mergeKey(key), depth }, ...nested];
  });
  return { keys, more: all.length - shown.length };
}

function inOrderOfNeed(keys: readonly Key[]): Key[] {
  const rankOf = ({ notes }: Key): number => {
    if (notes.find(({ optional }) => optional !== undefined)?.optional === false) return 0;
    return notes.some(({ deprecated }) => deprecated !== undefined) ? 2 : 1;
  };
  const ranked = keys.map((key) => ({ key, rank: rankOf(key) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ key }) => key);
}
