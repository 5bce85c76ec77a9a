import type { DefaultOrigin } from "./default-source";
import { REMAINING } from "./model";

/** What one source knows about one parameter, position or key. What it leaves out, a later source may fill in. */
export interface Note extends DefaultOrigin {
  name?: string;
  description?: string;
  markdown?: boolean;
  expects?: string[];
  defaultValue?: string;
  resolvedDefault?: string;
  /** The code overwrites the value or falls back in two ways, so no weaker source's default is true. */
  rulesOutDefault?: boolean;
  /** The default is a guess from a test such as `=== true`, on options that unread code sees too. A comment knows better. */
  yieldsToComment?: boolean;
  /** Whether a comment's default, given as text, is another constant than the code has. Present even if that is not shown. */
  contradicts?(claimed: string): boolean;
  /** How a comment's default is written for this value's type. It gives nothing for one that the type does not take. */
  asWritable?(claimed: string): string | undefined;
  /** The default that a sentence of a description names, and the description without that sentence. */
  claimIn?(description: string): { value: string; otherText: string } | undefined;
  optional?: boolean;
  /** It is from reading the function's code. */
  isFromCode?: boolean;
  /** That code falls back to something, even if nothing can be shown for it. */
  hasFallback?: boolean;
  /** That code looks at the value. */
  isRead?: boolean;
  deprecated?: string;
  /** A key's place among those that its type declares. */
  rank?: number;
  borrowedFrom?: string;
  /** A `describe.keyword` names a key that is nested in this one. */
  holdsDescribed?: boolean;
  /** The call gives this key no literal, so its own keys are only for views that show everything. */
  isUnopened?: boolean;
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
