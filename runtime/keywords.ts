// The keys of options objects. They are merged a level at a time, since a view seldom needs them all.
import { defaultAmong, mergeArgument } from "./merge";
import { type Argument, type Documentation, NO_DESCRIPTION } from "./model";
import type { Description, Note, Notes } from "./notes";

/** A parameter or a position, as something that may have keys. */
export interface KeyHolder {
  argument: Argument;
  /** What each source says of it. */
  notesIn(sources: readonly Notes[]): Note[];
  /** A source that says this of it, and nothing else. */
  sourceOf(note: Note): Notes;
}

/** One key, with what each source says of it, strongest first. */
export interface Key {
  name: string;
  notes: Note[];
}

interface Holder {
  argument: Argument;
  notes: Note[];
}

/** The first level is always whole. A deeper one is added only while the card stays this small. */
const MOST_KEYS = 400;
const MOST_LEVELS = 8;
const OPTIONAL: Note = { optional: true };

/** In the order of `fillableRows`. A list with no positions has none of its own. */
export function keyHoldersOf({ arguments: parameters, arglist }: Documentation): KeyHolder[] {
  const holder = (
    argument: Argument,
    pick: (source: Notes) => Note | undefined,
    sourceOf: KeyHolder["sourceOf"],
  ): KeyHolder => ({
    argument,
    sourceOf,
    notesIn: (sources) => sources.flatMap((source) => pick(source) ?? []),
  });
  const { sequence = [], final, trailing = [] } = arglist ?? {};
  return [
    ...parameters.map((each) =>
      holder(
        each,
        (source) => source.parameters?.get(each.name),
        (note) => ({ parameters: new Map([[each.name, note]]) }),
      ),
    ),
    ...sequence.map((each, at) =>
      holder(
        each,
        (source) => source.items?.get(at),
        (note) => ({ items: new Map([[at, note]]) }),
      ),
    ),
    ...(final
      ? [
          holder(
            final,
            (source) => source.final,
            (note) => ({ final: note }),
          ),
        ]
      : []),
    ...trailing.map((each, at) =>
      holder(
        each,
        (source) => source.trailing?.at(at - trailing.length),
        (note) => ({ trailing: trailing.map((_, index) => (index === at ? note : {})) }),
      ),
    ),
  ];
}

/** The keys that any of these notes, all of one thing, know of: the described ones, then as their type has them. */
export function keysIn(notes: readonly Note[]): Key[] {
  const keys = new Map<string, Key>();
  for (const [name, note] of notes.flatMap(({ keywords }) => [...(keywords?.() ?? [])])) {
    keys.set(name, { name, notes: [...(keys.get(name)?.notes ?? []), note] });
  }
  const ranked = [...keys.values()].map((key) => ({ key, rank: rankOf(key) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ key }) => key);
}

function rankOf(key: Key): number {
  if (isOrHoldsDescribed(key)) return -1;
  return key.notes.find(({ rank }) => rank !== undefined)?.rank ?? Number.MAX_SAFE_INTEGER;
}

/** Without the keys that it holds. */
export function mergeKey(key: Key): Argument {
  const omitted = isDescribed(key) ? NO_DESCRIPTION : "";
  const merged = mergeArgument([{ name: key.name }, ...key.notes, OPTIONAL], key.name, omitted);
  const borrowedFrom = lenderOf(key);
  return borrowedFrom === undefined ? merged : { ...merged, borrowedFrom };
}

export function isRequired({ notes }: Key): boolean {
  return notes.find(({ optional }) => optional !== undefined)?.optional === false;
}

/** The name of the type that a key is borrowed from. To describe a key is to make it one's own. */
export function lenderOf(key: Key): string | undefined {
  return isOrHoldsDescribed(key) ? undefined : key.notes.find(({ borrowedFrom }) => borrowedFrom)?.borrowedFrom;
}

/** Whether a key is only counted, with the others that are borrowed. It reads no comment and no type to tell. */
export function isFolded(key: Key): boolean {
  return lenderOf(key) !== undefined && !isRequired(key) && !hasDefaultInCode(key);
}

export function hasDefaultInCode({ notes }: Key): boolean {
  return defaultAmong(notes.filter(({ defaultSource }) => defaultSource !== "comment")) !== undefined;
}

export function isOrHoldsDescribed(key: Key): boolean {
  return isDescribed(key) || key.notes.some(({ holdsDescribed }) => holdsDescribed);
}

/** Whether a `describe.keyword` gave it. */
export function isDescribed({ notes }: Key): boolean {
  return notes.some((note) => (note as Description).member === "keyword");
}

/** A copy in which every parameter and position has its keys. */
export function withKeywords(documentation: Documentation, sources: readonly Notes[]): Documentation {
  const copy = copyOf(documentation);
  const borrowed: Holder[] = [];
  let count = 0;
  const open = (level: readonly Holder[], depth: number): void => {
    if (depth === MOST_LEVELS || level.length === 0) return;
    const found: { argument: Argument; keys: Key[] }[] = [];
    for (const { argument, notes } of level) {
      const keys = keysIn(notes);
      count += keys.length;
      if (depth > 0 && count > MOST_KEYS) return;
      if (keys.length > 0) found.push({ argument, keys });
    }
    const next: Holder[] = [];
    for (const { argument, keys } of found) {
      argument.keywords = keys.map((key) => {
        const merged = mergeKey(key);
        (depth === 0 && isFolded(key) ? borrowed : next).push({ argument: merged, notes: key.notes });
        return merged;
      });
    }
    open(next, depth + 1);
  };
  open(
    keyHoldersOf(copy).map(({ argument, notesIn }) => ({ argument, notes: notesIn(sources) })),
    0,
  );
  // A borrowed key such as `style` must not use up the room for what the type's own keys hold.
  open(borrowed, 1);
  return copy;
}

function copyOf<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  return { ...value, ...Object.fromEntries(Object.entries(value).map(([name, each]) => [name, copyOf(each)])) };
}

/** A note that has these keys. Each path names a key, after the keys that hold it. Of two alike, the first counts. */
export function noteWithKeys(keys: readonly (readonly [path: readonly string[], note: Note])[]): Note {
  if (keys.length === 0) return {};
  const keywords = (): Map<string, Note> => {
    const names = new Set(keys.map(([[name = ""]]) => name));
    const noteOf = (name: string): Note => {
      const under = keys.filter(([path]) => path[0] === name).map(([path, note]) => [path.slice(1), note] as const);
      const own = under.find(([path]) => path.length === 0)?.[1];
      const inner = under.filter(([path]) => path.length > 0);
      const holdsDescribed = isDescribed({ name, notes: inner.map(([, note]) => note) });
      return { ...own, ...noteWithKeys(inner), ...(holdsDescribed && { holdsDescribed }) };
    };
    return new Map([...names].map((name) => [name, noteOf(name)]));
  };
  return { keywords };
}

/** Whose key the name in a `describe.keyword` is, and its path there. `undefined` if nothing can hold it. */
export function placeOfKeyword(
  name: string,
  documentation: Documentation,
): { holder: KeyHolder; index: number; path: string[] } | undefined {
  const holders = keyHoldersOf(documentation);
  const path = name.split(".");
  const named = path.length > 1 ? holders.findIndex(({ argument }) => argument.name === path[0]) : -1;
  const index = named < 0 ? documentation.arguments.length - 1 : named;
  const holder = holders[index];
  return holder && { holder, index, path: path.slice(named < 0 ? 0 : 1) };
}

/** What the keywords among `descriptions` say. Those are in the order applied; the keys come out in the order written. */
export function placeKeywords(descriptions: readonly Description[], documentation: Documentation): Notes[] {
  const placed = descriptions.flatMap((description) => {
    const place = description.member === "keyword" ? placeOfKeyword(description.name ?? "", documentation) : undefined;
    return place ? [{ ...place, description, id: `${place.index}.${place.path.join(".")}` }] : [];
  });
  const winners = new Map(placed.map((each) => [each.id, each]));
  const effective = placed.filter((each) => winners.get(each.id) === each);
  const written = [
    ...effective.filter(({ description }) => description.isStacked).reverse(),
    ...effective.filter(({ description }) => !description.isStacked),
  ];
  return keyHoldersOf(documentation).flatMap((holder, at) => {
    const keys = written
      .filter(({ index }) => index === at)
      .map(({ path, description }) => [path, description] as const);
    return keys.length > 0 ? [holder.sourceOf(noteWithKeys(keys))] : [];
  });
}
