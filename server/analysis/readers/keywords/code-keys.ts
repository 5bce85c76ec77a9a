// Source: the keys that the code which runs takes out of its options, and what it uses for those that are left out.
import { defaultBasisOf } from "../../../../runtime/default-source";
import { isDependency } from "../../../engine/files/paths";
import { isSetByProject } from "../defaults/project-settings";
import type { Note } from "../../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { isComponent, isTagName } from "../../callables/components";
import type { Answer } from "../../interpreter/verdicts/answer";
import { ts } from "../../../engine/syntax/compiler";
import { isInSetup } from "../../../engine/syntax/components";
import { implementationOf } from "../../interpreter/implementation";
import type { Reading, Source } from "../reader";
import { type KeyPlace, keyPlacesOf } from "./key-places";
import {
  hasOnlyOptionalKeys,
  hasOptionalKey,
  mayBeOptions,
  narrowedBy,
  optionTypesIn,
  typeOfKey,
} from "./option-types";
import { type Literal, keyedLiteralIn, keysWrittenIn } from "./written-keys";

/** One object: a parameter's, or one that is nested in it. */
interface Level {
  path: readonly string[];
  /** The object types that it may be. */
  types: readonly ts.Type[];
  literal?: Literal;
  /** Its name, a `describe.keyword` or a pattern that takes it apart says that it is options and not data. */
  isNamedOptions: boolean;
}

const DEEPEST = 4;
/** A pattern counts too, as it is written or as a compiler names it. */
const NAME_OF_OPTIONS = /^(\{|_(a|ref|param)\d*$)|(opt(ion)?s|config|settings|props|params)$/i;

export function readCodeKeys(reading: Reading): Source[] {
  const { callable } = reading;
  if (isTagName(callable.callee) && saysNothingOfProps(reading)) return [];
  const places = keyPlacesOf(reading);
  const positions = positionsAmong(callable, places);
  return places.flatMap(({ index, optionTypes, takesOptions, literal, argument, notesIn, sourceOf }) => {
    if (index === undefined || !takesOptions()) return [];
    const hasDescribedKeys = notesIn(reading.stronger).some(({ keywords }) => keywords);
    const isNamedOptions = hasDescribedKeys || isComponent(callable) || NAME_OF_OPTIONS.test(argument.name);
    const keys = keysAt(reading, positions, { path: [`${index}`], types: optionTypes(), literal, isNamedOptions });
    return keys.size > 0 ? [sourceOf({ keywords: () => keys, isFromCode: true })] : [];
  });
}

export function positionsAmong({ parameters }: Callable, places: readonly KeyPlace[]): number {
  return places.filter(({ index }) => index !== undefined).length - parameters.length;
}

/** The keys that are worth following: those that may be left out. Without a list, all are. */
export function wantedKeysOf(
  callable: Callable,
  path: readonly string[],
  members: readonly ts.Type[],
): string[] | undefined {
  // An element's attributes are hundreds, so a component's are looked up only once the code has named them.
  if (isComponent(callable) && path.length === 1) return undefined;
  if (path.length === 1 && hasUntypedRest(callable, Number(path[0]))) return undefined;
  const declared = members.flatMap((member) => member.getProperties());
  return declared.length > 0 ? [...new Set(declared.filter(isOptionalKey).map(({ name }) => name))].sort() : undefined;
}

/** Working out a component's props is the costly part of a hover, and most components' code has no use for it. */
function saysNothingOfProps({ callable }: Reading): boolean {
  const isUntyped = (callable.declaration.flags & ts.NodeFlags.JavaScriptFile) !== 0;
  const answers = isUntyped ? undefined : implementationOf(callable).answers({ path: ["0"], positions: 0 });
  // A component's own `data-slot="a"` before `{...props}` is a fallback, but not of a prop that callers know.
  const tells = ([name, { fallback, doubtful, isRuledOut, isTakenApart, isOpened }]: [string, Answer]): boolean =>
    !name.startsWith("data-") && Boolean(fallback ?? doubtful ?? (isRuledOut || isTakenApart || isOpened));
  return answers !== undefined && ![...answers].some(tells);
}

function keysAt(
  reading: Reading,
  positions: number,
  { path, types, literal, isNamedOptions }: Level,
): Map<string, Note> {
  const { callable } = reading;
  const { checker } = callable.scope;
  const members = narrowedBy(checker, types, literal);
  const symbolsOf = (name: string): ts.Symbol[] => members.flatMap((member) => member.getProperty(name) ?? []);
  const isTag = isComponent(callable) && path.length === 1;
  const declared = isTag ? undefined : members.flatMap((member) => member.getProperties());
  const optional = declared?.filter(isOptionalKey).map(({ name }) => name);
  // With no annotation, the type is only what the pattern names, and its rest may go to a function with more keys.
  const isOpen = (declared ?? members).length === 0 || (path.length === 1 && hasUntypedRest(callable, Number(path[0])));
  // Asking works out all of a type's members, which for some props takes a second.
  const isIndexed = (): boolean => members.some((member) => member.getStringIndexType());
  // The code behind a declaration or an interface is looked for only if a key is optional, or if an untyped parameter
  // is named like `options`.
  const { declaration } = callable;
  const isDeclaredApart =
    declaration.getSourceFile().isDeclarationFile || ts.isInterfaceDeclaration(declaration.parent);
  if (isDeclaredApart && optional?.length === 0 && !(isOpen && isNamedOptions)) return new Map();

  const implementation = implementationOf(callable);
  const wanted = wantedKeysOf(callable, path, members);
  const isAskedFor = reading.given.asksForKeys && path.length === 1;
  // A type with a required key may be data such as a `User`, unless the function itself destructures it.
  const mayBeData = !(literal || isNamedOptions || isAskedFor || (!isTag && members.some(hasOnlyOptionalKeys)));
  if (mayBeData && !implementation.hasPattern) return new Map();
  const near = mayBeData ? implementation.answers({ path, positions, wanted, isShallow: true }) : undefined;
  if (near && ![...near.values()].some(({ isDestructured }) => isDestructured)) return new Map();
  const answers = near && wanted?.length === 0 ? near : implementation.answers({ path, positions, wanted });

  const notes = new Map<string, Note>();
  for (const [name, answer] of answers) {
    const { fallback, isRuledOut, doubtful, description, isRead, isDestructured, isOpened, isTakenApart } = answer;
    if (!(fallback || isRuledOut || doubtful || description || isRead || isDestructured || isOpened || isTakenApart))
      continue;
    const symbols = symbolsOf(name);
    // The code may also take keys that are not for callers, or that belong to another member of a union.
    if (
      symbols.length === 0 &&
      !isOpen &&
      !((answer.isDestructured ?? answer.fallback?.form === "declared") && isIndexed())
    )
      continue;
    const keyType = (): ts.Type | undefined => symbols.map((symbol) => typeOfKey(checker, symbol)).find(Boolean);
    const isRequired =
      symbols.length > 0 &&
      !symbols.some(isOptionalKey) &&
      answer.fallback?.form !== "declared" &&
      (!answer.isDestructured || answer.fallback?.isOnlyTested === true);
    const own = isRequired ? {} : implementation.noteOf(answer, symbols.length === 1 ? keyType : () => undefined);
    const isGiven = (other: string): boolean =>
      keysWrittenIn(literal).some((key) => key.name === other) || symbolsOf(other).some((each) => !isOptionalKey(each));
    const isReplaced = answer.fallback?.standIns.some(isGiven) || isConfiguredAway(callable, name, answer, own);
    // `types = types` names something of the package's, and tells a caller nothing.
    const isEcho =
      own.defaultValue === name && own.resolvedDefault === undefined && answer.fallback?.form !== "declared";
    const note = isReplaced || isEcho ? { description: own.description, rulesOutDefault: isReplaced } : own;
    const inner = innerLevelOf(checker, name, answer, { path, literal }, keyType);
    if (symbols.length === 0 && note.defaultValue === undefined && !note.rulesOutDefault && !answer.isDestructured)
      continue;
    if (symbols.length > 0 && members.length > 1 && !keyType()) continue;
    let keys: Map<string, Note> | undefined;
    // The panel shows nested keys that no call has written, and must give them the defaults that help would.
    const unopened = (): Map<string, Note> => {
      const nested =
        path.length < DEEPEST && answer.mayHoldOptions
          ? optionTypesIn(checker, keyType()).filter((each) => hasOptionalKey(each) && hasOnlyOptionalKeys(each))
          : [];
      return nested.length > 0
        ? keysAt(reading, positions, { path: [...path, name], types: nested, isNamedOptions: false })
        : new Map();
    };
    const keywords = (): Map<string, Note> => (keys ??= inner ? keysAt(reading, positions, inner()) : unopened());
    const fallsBack = answer.fallback?.isOnlyTested ? note.defaultValue : answer.fallback;
    const hasFallback = !isRequired && Boolean(fallsBack || answer.isRuledOut || note.contradicts);
    notes.set(name, { ...note, keywords, isUnopened: !inner, isFromCode: true, hasFallback, isRead: answer.isRead });
  }
  return notes;
}

/** What the code proves, no setting can change. Nor does one change the value that the project gave the receiver. */
function isConfiguredAway(
  callable: Callable,
  key: string,
  { fallback }: Answer,
  { defaultSource: source }: Note,
): boolean {
  if (!fallback || typeof source !== "object" || defaultBasisOf(source) === "proved") return false;
  const paths = [source.path, callable.declaration.getSourceFile().fileName].filter(isDependency);
  // In `width ?? size ?? theme.size`, the setting has the other key's name.
  return isDependency(source.path) && [key, ...fallback.standIns].some((each) => isSetByProject(callable, each, paths));
}

function innerLevelOf(
  checker: ts.TypeChecker,
  name: string,
  answer: Answer,
  { path, literal }: Pick<Level, "path" | "literal">,
  type: () => ts.Type | undefined,
): (() => Level) | undefined {
  const inner = keyedLiteralIn(keysWrittenIn(literal).find((key) => key.name === name)?.value);
  if (path.length >= DEEPEST || !(inner ?? answer.isTakenApart ?? answer.isOpened) || !mayBeOptions(checker, type()))
    return undefined;
  return () => ({
    path: [...path, name],
    types: optionTypesIn(checker, type()),
    literal: inner,
    isNamedOptions: answer.isTakenApart === true,
  });
}

function hasUntypedRest({ parameters, component, declaration }: Callable, index: number): boolean {
  if (component?.framework.hasUntypedRest?.(declaration.getSourceFile().statements.filter(isInSetup))) return true;
  const node = parameters[index]?.node;
  if (!node || !(node.flags & ts.NodeFlags.JavaScriptFile) || ts.getJSDocType(node)) return false;
  return ts.isObjectBindingPattern(node.name) && node.name.elements.some(({ dotDotDotToken }) => dotDotDotToken);
}

function isOptionalKey({ flags }: ts.Symbol): boolean {
  return (flags & ts.SymbolFlags.Optional) !== 0;
}
