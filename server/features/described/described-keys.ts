// The keys that `describe.keyword` can name, as the checks and the writing aids need to see them.
import { keyHoldersOf, keysIn, placeOfKeyword, withKeywords } from "../../../runtime/keywords";
import type { Argument, Documentation } from "../../../runtime/model";
import { type Callable, type Variant, implementationOf, unionMembersOf } from "../../analysis/api";
import { ts } from "../../engine/syntax/compiler";
import { isPatternText } from "../../engine/syntax/nodes";
import type { WrittenCall } from "./describe-target";
import { defaultAmong } from "../../../runtime/merge";
import { defaultBasisOf } from "../../../runtime/default-source";
import type { Note } from "../../../runtime/notes";

/** The index of a parameter or position among the rows that values fill, and the way from there to a key. */
export interface KeyPath {
  index: number;
  path: string[];
}

export interface NameableKey extends KeyPath {
  /** As `describe.keyword` takes it. */
  name: string;
  key: Argument;
}

export function keyPathOf({ description }: WrittenCall, documentation: Documentation): KeyPath | undefined {
  return description?.member === "keyword" ? placeOfKeyword(description.name ?? "", documentation) : undefined;
}

/** The call that takes effect for each key, by its `idOf`. `"ttl"` and `"options.ttl"` may be one key. */
export function keywordWinnersOf(
  written: readonly WrittenCall[],
  documentation: Documentation,
): Map<string, KeyPath & { call: WrittenCall }> {
  const placed = written.flatMap((call) => {
    const place = keyPathOf(call, documentation);
    return place ? [[idOf(place), { ...place, call }] as const] : [];
  });
  return new Map(placed);
}

export function idOf({ index, path }: KeyPath): string {
  return JSON.stringify([index, ...path]);
}

/** Whether the function's own code destructures this key. */
export function isDestructuredAt(callable: Callable, { index, path }: KeyPath): boolean {
  const positions = Math.max(0, index + 1 - callable.parameters.length);
  const answers = implementationOf(callable).answers({
    path: [`${index}`, ...path.slice(0, -1)],
    positions,
    isShallow: true,
  });
  return answers.get(path.at(-1) ?? "")?.isDestructured === true;
}

/** What each source says of a key, or of its parameter or position if the path is empty. */
export function notesAt(variant: Variant, { index, path }: KeyPath): Note[] {
  if (path.length === 0) return variant.defaultNotes[index] ?? [];
  const notesOfKey = (notes: Note[], name: string): Note[] =>
    keysIn(notes).find((key) => key.name === name)?.notes ?? [];
  return path.reduce(notesOfKey, variant.keyNotes[index] ?? []);
}

/** The default in the code, whatever comments and describe calls say, if it rests on no assumption. */
export function provedDefaultAmong(notes: readonly Note[]): Note | undefined {
  const note = defaultAmong(notes.filter((each) => each.rulesOutDefault || typeof each.defaultSource === "object"));
  return note && defaultBasisOf(note.defaultSource) === "proved" ? note : undefined;
}

/** The keys that other sources know and no call describes, each before those that it holds. */
export function undescribedKeys(variant: Variant, written: readonly WrittenCall[]): NameableKey[] {
  // Describe calls are left out, or a name that is being typed would count as a key.
  const sources = variant.keySources.filter(({ described }) => !described);
  const documentation = withKeywords(variant.documentation, sources);
  const taken = keywordWinnersOf(written, documentation);
  return keyHoldersOf(documentation).flatMap(({ argument: holder }, index) =>
    [...keysUnder(holder, [])].flatMap(({ key, path }) => {
      const name = nameOfKey({ index, path }, documentation);
      return name?.trim() && !taken.has(idOf({ index, path })) ? [{ name, key, index, path }] : [];
    }),
  );
}

/** As `describe.keyword` takes it. A key with a dot in it, or one of a parameter that has no name, may have no such name. */
export function nameOfKey(place: KeyPath, documentation: Documentation, prefersHolder = false): string | undefined {
  const holder = keyHoldersOf(documentation)[place.index]?.argument;
  const names = [
    place.path,
    ...(!holder || holder.unnamed || isPatternText(holder.name) ? [] : [[holder.name, ...place.path]]),
  ];
  return (prefersHolder ? names.reverse() : names)
    .map((parts) => parts.join("."))
    .find((each) => idOf(placeOfKeyword(each, documentation) ?? { ...place, index: -1 }) === idOf(place));
}

function* keysUnder(holder: Argument, above: readonly string[]): Generator<{ key: Argument; path: string[] }> {
  for (const key of holder.keywords ?? []) {
    yield { key, path: [...above, key.name] };
    yield* keysUnder(key, [...above, key.name]);
  }
}

export function mayHaveKeys(checker: ts.TypeChecker, type: ts.Type): boolean {
  const { Any, Unknown, Never, Instantiable, NonPrimitive, Intersection, Object: ObjectType } = ts.TypeFlags;
  const isOpen = type.flags & (Any | Unknown | Never | Instantiable | NonPrimitive | Intersection);
  return isOpen !== 0 || ((type.flags & ObjectType) !== 0 && !checker.isArrayType(type) && !checker.isTupleType(type));
}

/** The members of the type that is declared for a key, or for its holder if `path` is empty. Empty where it is not said. */
export function declaredTypesAt({ callable, places }: Variant, { index, path }: KeyPath): ts.Type[] {
  const { checker } = callable.scope;
  const open = places.findIndex(({ isRest }) => isRest);
  const isFixed = open < 0 || index < open;
  const place = isFixed || open === places.length - 1 ? places[isFixed ? index : open] : undefined;
  let types = isDeclared(callable, index) ? unionMembersOf(place?.type()) : [];
  for (const name of path) {
    const holders = types.filter((type) => mayHaveKeys(checker, type));
    const inner = holders.map((type) => {
      const key = type.getProperty(name);
      return key ? checker.getTypeOfSymbol(key) : type.getStringIndexType();
    });
    types = inner.includes(undefined) ? [] : inner.flatMap(unionMembersOf);
  }
  return types.every(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) ? [] : [...types];
}

/** The types that the checker infers in JavaScript are guesses. */
function isDeclared({ parameters, rest }: Callable, index: number): boolean {
  const node = (parameters[index] ?? rest)?.node;
  return node !== undefined && (!(node.flags & ts.NodeFlags.JavaScriptFile) || ts.getJSDocType(node) !== undefined);
}
