// The defaults of a callee, which are all that its hover shows unless it has describe calls or positions.
import { getOrCreate } from "../../engine/collections/maps";
import { type Key, mergeKey } from "../../../runtime/keywords";
import { defaultAmong } from "../../../runtime/merge";
import { type Argument, hasTellingDefault } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import { fillableRows } from "../../../runtime/layout/rows";
import { isTagName } from "../../analysis/callables/components";
import type { Extras, ShouldShow } from "../../analysis/calls/should-show";
import { notesWithKeyDefaults, ownKeysIn, writtenNotesOf } from "../../analysis/readers/keywords/telling-keys";
import type { Variant } from "../../analysis/readers/variants";
import { isPatternText } from "../../engine/syntax/nodes";
import { givesFunctionDefault, givesProseDefault } from "./default-kinds";

/** One line has room for no more. */
const MOST_DEFAULTS = 8;
const DEEPEST = 3;

export interface Defaults {
  /** A nested key is named by its path. */
  shown: Argument[];
  more: number;
}

/** Its fields are merged only if it is shown. */
type KeyDefault = () => Argument;

const keyDefaults = new WeakMap<Variant, KeyDefault[]>();

export function shouldShowInHover({ defaults, keywords }: Extras): ShouldShow {
  return (variant) =>
    variant.adds ||
    (defaults && !isTagName(variant.callable.callee) && variant.hasDefaults) ||
    (keywords && keyDefaultsOf(variant).length > 0);
}

/** Those of the parameters, then those of their keys. */
export function defaultsOf(variant: Variant): Defaults | undefined {
  const rows = isTagName(variant.callable.callee) ? [] : fillableRows(variant.documentation).filter(hasTellingDefault);
  const parameters = rows.map((row) => () => ({
    ...row,
    name: isPatternText(row.name) ? shortPattern(row) : row.label,
  }));
  const all = [...parameters, ...keyDefaultsOf(variant)];
  const shown = all.slice(0, MOST_DEFAULTS).map((merge) => merge());
  return all.length > 0 ? { shown, more: all.length - shown.length } : undefined;
}

function shortPattern({ name }: Argument): string {
  return name.startsWith("{") ? "{ … }" : "[ … ]";
}

function keyDefaultsOf(variant: Variant): KeyDefault[] {
  return getOrCreate(keyDefaults, variant, () => findKeyDefaults(variant));
}

function findKeyDefaults({ callable, keyNotes }: Variant): KeyDefault[] {
  const isTag = isTagName(callable.callee);
  // The order of a component's code will do, where that of its type would mean listing hundreds of attributes.
  return (isTag ? keyNotes.slice(0, 1) : keyNotes).flatMap((notes) =>
    defaultsIn(notesWithKeyDefaults(notes, !isTag), []),
  );
}

/** An object's own defaults go before those that are nested in it, and those that tell least go last. */
function defaultsIn(notes: readonly Note[], path: readonly string[]): KeyDefault[] {
  const keys = path.length < DEEPEST ? ownKeysIn(notes) : [];
  const own = keys.filter((key) => hasTellingDefault(defaultAmong(key.notes) ?? {}));
  // Where some must be left out, let it be the flags that are off, as most flags are.
  const flags =
    own.length > MOST_DEFAULTS ? own.filter((key) => defaultAmong(key.notes)?.defaultValue === "false") : [];
  const last = [...new Set([...flags, ...own.filter(tellsLittle)])];
  const entriesOf = (some: readonly Key[]): KeyDefault[] =>
    some.map((key) => () => ({ ...mergeKey(key), name: [...path, key.name].join(".") }));
  return [
    ...entriesOf(own.filter((key) => !last.includes(key))),
    ...keys.flatMap((key) => defaultsIn(writtenNotesOf(key), [...path, key.name])),
    ...entriesOf(last),
  ];
}

function tellsLittle({ notes }: Key): boolean {
  const note = defaultAmong(notes) ?? {};
  return (
    note.defaultValue === "null" ||
    givesFunctionDefault(note) ||
    givesProseDefault(note) ||
    notes.some(({ deprecated }) => deprecated !== undefined)
  );
}
