// A callable's defaults in the form in which two versions of a package can be compared: constants, by name.
import { defaultNoteOf } from "../../../runtime/default-source";
import { isRequired } from "../../../runtime/keywords";
import { fillableRows } from "../../../runtime/layout/rows";
import { defaultAmong } from "../../../runtime/merge";
import type { Note } from "../../../runtime/notes";
import { type Variant, constantSpelled, isPrimitive, ownKeysIn } from "../../analysis/api";
import { getOrCreate } from "../../engine/collections/maps";
import { isPatternText } from "../../engine/syntax/nodes";

/** A default as the code has it and as a comment has it. Each value has one spelling, so `1 * 1000` is `1000`. */
export interface Stated {
  code?: string;
  comment?: string;
}

/** One default of one parameter list. */
export interface PlacedDefault extends Stated {
  /** A key's path, as in `retry.limit`, or a parameter's name in brackets. */
  name: string;
  /** Which argument it is or is in, and the keys that lead to it from there. */
  index: number;
  path: readonly string[];
  /** The file in which the code sets it. */
  file?: string;
}

/** By the names of `PlacedDefault`. */
export type DefaultTable = ReadonlyMap<string, Stated>;

export interface DefaultChange {
  name: string;
  old: string;
  new: string;
  seenIn: keyof Stated;
}

const MEANS_NONE = /^(null|false|0|-1|Infinity|"(|0|false|null|no|none|off|never|auto|default)")$/i;
const DEEPEST = 3;
/** Types that hold each other can have any number of nested keys. */
const MOST_OPENED = 200;

/** `opens` says whether the keys that are nested in a key are wanted. */
export function placedDefaultsOf(
  variant: Variant,
  opens: (index: number, path: readonly string[]) => boolean = () => true,
): PlacedDefault[] {
  const { documentation, defaultNotes, keyNotes } = variant;
  // The rows after the fixed positions have no index of their own.
  const fixed = documentation.arguments.length + (documentation.arglist?.sequence.length ?? 0);
  const rows = fillableRows(documentation).slice(0, fixed);
  const found = rows.flatMap((row, index): PlacedDefault[] => {
    if (!row.optional || row.unnamed || isPatternText(row.name)) return [];
    return [{ name: `(${row.name})`, index, path: [], ...statedBy(defaultNoteOf(row), defaultNotes[index] ?? []) }];
  });
  const levels = rows.map((_, index) => ({ index, path: [] as string[], notes: keyNotes[index] ?? [] }));
  for (const { index, path: above, notes } of levels) {
    for (const key of ownKeysIn(notes)) {
      const path = [...above, key.name];
      const stated = isRequired(key) ? {} : statedBy(defaultAmong(key.notes) ?? {}, key.notes);
      found.push({ name: path.join("."), index, path, ...stated });
      const isOpened = path.length < DEEPEST && levels.length < MOST_OPENED && opens(index, path);
      if (isOpened && key.notes.some((note) => note.keywords?.().size)) levels.push({ index, path, notes: key.notes });
    }
  }
  return found.filter(({ code, comment }) => (code ?? comment) !== undefined);
}

/** Overloads are merged. Where they, or two objects of one, give a name different values, it has none. */
export function tableOf(defaults: readonly PlacedDefault[]): DefaultTable {
  const byName = new Map<string, PlacedDefault[]>();
  for (const each of defaults) getOrCreate(byName, each.name, () => []).push(each);
  const agreed = (values: readonly (string | undefined)[]): string | undefined => {
    const [only, ...others] = new Set(values.filter((value) => value !== undefined));
    return others.length === 0 ? only : undefined;
  };
  const entries = [...byName].map(([name, all]) => {
    const [code, comment] = [agreed(all.map((each) => each.code)), agreed(all.map((each) => each.comment))];
    return [name, { ...(code !== undefined && { code }), ...(comment !== undefined && { comment }) }] as const;
  });
  return new Map(entries.filter(([, stated]) => Object.keys(stated).length > 0));
}

/** Code is compared with code, and failing that a comment with a comment. */
export function compare(name: string, old: Stated = {}, now: Stated = {}): DefaultChange | "same" | "one side only" {
  const seenIn = (["code", "comment"] as const).find((each) => old[each] !== undefined && now[each] !== undefined);
  const [before, after] = seenIn ? [old[seenIn], now[seenIn]] : [];
  if (!seenIn || before === undefined || after === undefined) return "one side only";
  return before === after || isRespelling(before, after) ? "same" : { name, old: before, new: after, seenIn };
}

/** A value of another kind may be the new way to say the same, as `"none"` is for `false`, and `"5s"` for `5000`. */
function isRespelling(before: string, after: string): boolean {
  const kindOf = (value: string): string => (value === "null" ? value : typeof constantSpelled(value));
  return kindOf(before) !== kindOf(after) && MEANS_NONE.test(before) === MEANS_NONE.test(after);
}

/** `shown` is the note whose default a card has. The comment's counts beside it only if it says the same. */
function statedBy(shown: Note, notes: readonly Note[]): Stated & Pick<PlacedDefault, "file"> {
  const value = spellingOf(shown);
  const source = shown.defaultSource;
  if (source === "comment") return { comment: value };
  // No package's version decides those.
  if (source === "platform") return {};
  const comments = notes.map((note) => (note.defaultSource === "comment" ? note : { asWritable: note.asWritable }));
  const comment = value === undefined ? undefined : spellingOf(defaultAmong(comments) ?? {});
  return { code: value, comment: comment === value ? comment : undefined, file: source?.path };
}

function spellingOf({ defaultValue, resolvedDefault = defaultValue }: Note): string | undefined {
  const value = resolvedDefault === undefined ? undefined : constantSpelled(resolvedDefault);
  if (!isPrimitive(value) || value === undefined || typeof value === "bigint") return undefined;
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

/** Without the brackets of a parameter's. */
export function bareName(name: string): string {
  return name.replace(/^\((.*)\)$/, "$1");
}
