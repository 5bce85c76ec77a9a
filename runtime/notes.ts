import type { DefaultSource } from "./default-source";
import { REMAINING } from "./model";

/** What one source knows about one parameter, position or key. What it leaves out, a later source may fill in. */
export interface Note {
  name?: string;
  description?: string;
  markdown?: boolean;
  expects?: string[];
  defaultValue?: string;
  resolvedDefault?: string;
  /** Where the default comes from. Absent if it is from a describe call. */
  defaultSource?: DefaultSource;
  /** The code overwrites the value or falls back in two ways, so no weaker source's default is true. */
  rulesOutDefault?: boolean;
  optional?: boolean;
  deprecated?: string;
  /** A key's place among those that its type declares. */
  rank?: number;
  borrowedFrom?: string;
  /** A `describe.keyword` names a key that is nested in this one. */
  holdsDescribed?: boolean;
  /** Read on demand, since a type may have hundreds of keys, or contain itself. */
  keywords?: () => ReadonlyMap<string, Note>;
}

/** All that one source knows about one callable. */
export interface Notes {
  summary?: Note;
  parameters?: Map<string, Note>;
  list?: Note;
  items?: Map<number, Note>;
  final?: Note;
  /** The position at which `final` starts, when the source says so. */
  finalFrom?: number;
  trailing?: Note[];
  /** Written with `describe`, whose gaps and omitted descriptions get placeholders. */
  described?: boolean;
}

/** One valid describe call, whether it was run or read from source. */
export interface Description extends Note {
  member: "argument" | "arglist" | "arglistitem" | "keyword" | "summary";
  position?: number;
  /** It was applied as a decorator, and so is written above those that were applied before it. */
  isStacked?: boolean;
}

/**
 * `descriptions` are in the order they were applied: of two for the same thing, the later replaces the earlier.
 * Keywords are left to `placeKeywords`, since they may name a position that another source has.
 */
export function notesFrom(descriptions: readonly Description[]): Notes {
  const parameters = new Map<string, Note>();
  const items = new Map<number, Note>();
  const notes: Notes = { parameters, items, described: true };
  for (const { member, position = REMAINING, ...note } of descriptions) {
    if (member === "keyword") continue;
    if (member === "summary") notes.summary = note;
    else if (member === "arglist") notes.list = note;
    else if (member === "argument") parameters.set(note.name ?? "", note);
    else if (position === REMAINING) notes.final = note;
    else items.set(position, note);
  }
  return notes;
}
