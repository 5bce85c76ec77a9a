// Source: the tables of the platform's defaults, for a callee that has no code to read.
import type { Note } from "../../../../runtime/notes";
import { isLib } from "../../../engine/checker/standard-library";
import { ts } from "../../../engine/syntax/compiler";
import { unionMembersOf } from "../../callables/tuples";
import { belongsInHover, isBoilerplate } from "../defaults/worth";
import { keyPlacesOf } from "../keywords/key-places";
import { narrowedBy, optionTypesIn, typeOfKey } from "../keywords/option-types";
import { type Literal, keyedLiteralIn, keysWrittenIn } from "../keywords/written-keys";
import type { Reading, Source } from "../reader";
import { ownerNameOf, platformNameOf, runsPlatformCode } from "./platform-names";
import { type DefaultTexts, REQUEST_OPTIONS, VARIES, WRITTEN_OPTIONS, entryIn, webTables } from "./tables";

/** Timers are called everywhere, and that they wait for 0 ms is no news. */
const TIMER = /^set(Timeout|Interval)$/;

export function readPlatformArguments({ callable }: Reading): Source[] {
  const name = isLib(callable.declaration.getSourceFile()) ? platformNameOf(callable) : undefined;
  const texts = name === undefined ? undefined : entryIn(webTables().arguments, name);
  if (name === undefined || !texts || !runsPlatformCode(callable)) return [];
  const notes = callable.parameters.flatMap(({ name: own, node }): [string, Note][] => {
    const text = node?.questionToken && entryIn(texts, own);
    const note = text && noteOf(text);
    // `confirm(message = "")` is no reason to replace TypeScript's signature.
    return note ? [[own, { ...note, isImplied: note.isImplied || isBoilerplate(own, note) || TIMER.test(name) }]] : [];
  });
  return [{ parameters: new Map(notes) }];
}

export function readPlatformKeys(reading: Reading): Source[] {
  const { callable } = reading;
  const { checker } = callable.scope;
  const name = platformNameOf(callable);
  if (name === undefined) return [];
  const written =
    entryIn(REQUEST_OPTIONS, name) && mayBeGivenRequest(reading) ? undefined : entryIn(WRITTEN_OPTIONS, name);
  return keyPlacesOf(reading).flatMap(({ index, literal, sourceOf }) => {
    // As it is declared: an array of `ScrollOptions` gives no defaults to what is pushed on it.
    const annotation = callable.parameters[index ?? -1]?.node?.type;
    const keys = annotation && keysOf(checker, checker.getTypeFromTypeNode(annotation), literal, written);
    if (!keys?.size || !runsPlatformCode(callable)) return [];
    // Everyone knows what a bare `fetch(url)` does.
    if (name === "fetch" && !literal) for (const note of keys.values()) note.isImplied = true;
    // Flags that are off are no reason to replace TypeScript's help until the call has an object for them.
    const tells = [...keys].some(([key, note]) => belongsInHover(note) && !isBoilerplate(key, note));
    return [sourceOf({ keywords: () => keys, isUnopened: !literal && !tells })];
  });
}

function keysOf(
  checker: ts.TypeChecker,
  type: ts.Type | undefined,
  literal: Literal | undefined,
  written?: DefaultTexts,
): Map<string, Note> {
  const members = narrowedBy(checker, optionTypesIn(checker, type), literal);
  const notes = new Map<string, Note>();
  for (const name of new Set(members.flatMap((member) => member.getProperties().map((key) => key.name)))) {
    const symbols = members.flatMap((member) => member.getProperty(name) ?? []);
    const [text, ...others] = new Set(symbols.map((key) => textOf(key, written)));
    const inner = keyedLiteralIn(keysWrittenIn(literal).find((key) => key.name === name)?.value);
    const nested = inner && symbols.length === 1 ? keysOf(checker, typeOfKey(checker, symbols[0]), inner) : undefined;
    if (text !== undefined && others.length === 0) notes.set(name, noteOf(text));
    else if (nested?.size) notes.set(name, { keywords: () => nested });
  }
  return notes;
}

function textOf({ name, flags, declarations: [member] = [] }: ts.Symbol, written?: DefaultTexts): string | undefined {
  if (!(flags & ts.SymbolFlags.Optional) || !member) return undefined;
  const dictionary = isLib(member.getSourceFile()) ? ownerNameOf(member) : undefined;
  const inIdl = dictionary === undefined ? undefined : entryIn(webTables().dictionaries, dictionary);
  return entryIn(written, name) ?? entryIn(inIdl, name);
}

function noteOf(defaultValue: string): Note {
  if (defaultValue === VARIES) return { rulesOutDefault: true };
  return { defaultValue, defaultSource: "platform", isImplied: defaultValue === "false" };
}

function mayBeGivenRequest({
  callable,
  given: {
    values: [first],
  },
}: Reading): boolean {
  const isAddress = (type: ts.Type): boolean =>
    (type.flags & ts.TypeFlags.StringLike) !== 0 || type.getSymbol()?.name === "URL";
  if (!first || ts.isStringLiteralLike(first) || ts.isTemplateExpression(first)) return false;
  return !unionMembersOf(callable.scope.checker.getTypeAtLocation(first).getNonNullableType()).every(isAddress);
}
