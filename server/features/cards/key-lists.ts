// The few keys that fit in a hover or under a signature.
import {
  type Key,
  isFolded,
  isOrHoldsDescribed,
  isRequired,
  keysIn,
  lenderOf,
  mergeKey,
} from "../../../runtime/keywords";
import { defaultAmong } from "../../../runtime/merge";
import { type Argument, hasTellingDefault } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import { type Borrowed, type KeyRow, borrowedOf } from "../../../runtime/layout/rows";
import { type KeyLevel, asInHover, belongsInHover, hasTellingKeys, writtenNotesOf } from "../../analysis/api";
import { givesFunctionDefault } from "./default-kinds";

const MOST_KEYS = 12;
const HOVER_DEPTH = 3;

export interface ListedKey extends KeyRow {
  /** A describe call names it, or a key in it. */
  isDescribed?: boolean;
}

export interface KeyList {
  /** The key at the cursor. */
  lead?: Argument;
  keys: ListedKey[];
  /** How many are left out, beside those that are borrowed. */
  more: number;
  borrowed?: Borrowed;
}

/** The keys that are still to be written, in the order of need. */
export function keysToWrite({ keys, current, written, prefix }: KeyLevel): KeyList {
  const isBeingTyped = ({ name }: Key): boolean =>
    prefix !== undefined && name.toLowerCase().startsWith(prefix.toLowerCase());
  const left = keys.filter(({ name }) => !written.has(name));
  const folded = new Set(left.filter((key) => isFolded(key) && !isBeingTyped(key)));
  const listed = inOrderOf(
    left.filter((key) => !folded.has(key)),
    [isBeingTyped, isRequired, isCurrent, hasDefault, hasValueAsDefault, hasWrittenDefault],
  );
  const shown = listed.filter((key, index) => index < MOST_KEYS || isOrHoldsDescribed(key));
  return {
    lead: current && mergeKey(current),
    keys: shown.map((key) => ({ ...mergeKey(key), depth: 1, isDescribed: isOrHoldsDescribed(key) })),
    more: listed.length - shown.length,
    borrowed: borrowedOf([...folded].map((key) => ({ borrowedFrom: lenderOf(key) }))),
  };
}

/** What is left of a list where the value is no literal, so that no key can be written. */
export function describedKeysOf({ keys }: KeyList): KeyList {
  return { keys: keys.filter(({ isDescribed }) => isDescribed), more: 0 };
}

/** The keys that have something to tell. Nested ones are shown as far as there is room. */
export function tellingKeys(notes: readonly Note[], room = MOST_KEYS, depth = 1): KeyList {
  const listed = keysIn(notes).filter((key) => !isFolded(key));
  const all = inOrderOf(listed, [isRequired, isCurrent]).filter(
    (key) => isTellingInHover(key) || hasTellingKeys(writtenNotesOf(key)),
  );
  const shown = all.slice(0, room);
  let left = room - shown.length;
  const keys = shown.flatMap((key) => {
    const inner = left > 0 && depth < HOVER_DEPTH ? tellingKeys(writtenNotesOf(key), left, depth + 1) : undefined;
    // Part of a nested list would pass for the whole.
    const nested = inner?.more === 0 ? inner.keys : [];
    left -= nested.length;
    return [{ ...asInHover(mergeKey(key)), depth }, ...nested];
  });
  return { keys, more: all.length - shown.length };
}

function isTellingInHover({ notes }: Key): boolean {
  return belongsInHover(defaultAmong(notes) ?? {}) || notes.some(({ description }) => description);
}

/** Those that pass a test go before those that fail it, and each test outranks the next. Ties keep their order. */
function inOrderOf(keys: readonly Key[], tests: readonly ((key: Key) => boolean)[]): Key[] {
  const scored = keys.map((key) => ({ key, score: tests.reduce((score, test) => score * 2 + Number(test(key)), 0) }));
  return scored.sort((a, b) => b.score - a.score).map(({ key }) => key);
}

/** A key that must be given is not done with, whatever its comment says. */
function isCurrent(key: Key): boolean {
  return isRequired(key) || key.notes.every(({ deprecated }) => deprecated === undefined);
}

/** Among the required keys and among the deprecated ones, a default makes no difference. `null` only says "none". */
function hasDefault(key: Key): boolean {
  const note = !isRequired(key) && isCurrent(key) ? defaultAmong(key.notes) : undefined;
  return hasTellingDefault(note ?? {}) && note?.defaultValue !== "null";
}

/** A type may have dozens of flags that are only tested. */
function hasWrittenDefault(key: Key): boolean {
  return hasDefault(key) && !defaultAmong(key.notes)?.isImplied;
}

/** A callback that does nothing by default is less needed than a number. */
function hasValueAsDefault(key: Key): boolean {
  return hasDefault(key) && !givesFunctionDefault(defaultAmong(key.notes) ?? {});
}
