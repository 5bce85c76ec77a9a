// Source: the members of a parameter's type, as the checker sees them at this call.
import { keysIn } from "../../../runtime/keywords";
import type { Note } from "../../../runtime/notes";
import { shownDocsOf } from "../../callables/comment-notes";
import { ts } from "../../syntax/compiler";
import type { Tag } from "../../syntax/jsdoc";
import { keyNameOf } from "../../syntax/nodes";
import { typeText } from "../../values/type-text";
import { commentedDefaultOf, showsItsDefault } from "../defaults/member-comments";
import type { Reading, Source } from "../reader";
import { keyPlacesOf, literalIn } from "./key-places";
import { narrowedBy, optionTypesIn, typeOfKey } from "./option-types";

/** A key as its type has it. Its fields are worked out when they are read, since most keys are never shown. */
export class MemberNote implements Note {
  readonly markdown = true;
  readonly defaultSource = "comment";

  /** `symbols` has one for each member of a union that has the key. */
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly symbols: readonly ts.Symbol[],
    readonly optional: boolean,
    private readonly inner: Omit<Level, "types">,
  ) {}

  get description(): string {
    const texts = this.symbols.map((symbol) => shownDocsOf(this.checker, symbol));
    return [...new Set(texts.filter(Boolean))].join("\n\n");
  }

  get expects(): string[] {
    const texts = this.symbols.flatMap((symbol) => {
      const type = typeOfKey(this.checker, symbol);
      const node = symbol.declarations?.[0];
      const isOptional = (symbol.flags & ts.SymbolFlags.Optional) !== 0;
      const spellings = [node && ts.isPropertySignature(node) ? node.type : undefined, undefined].map((annotation) =>
        type ? typeText(this.checker, type, annotation, isOptional).replace(/ \| undefined$/, "") : "",
      );
      // `Hash` says more than what it stands for, and `number` more than `Config["retries"]`.
      return spellings.sort((a, b) => a.length - b.length)[0] || [];
    });
    return [
      ...new Set(
        texts.flatMap((text) => (texts.length > 1 && !/[<(["']|(?<!\$)\{/.test(text) ? text.split(" | ") : text)),
      ),
    ];
  }

  get defaultValue(): string | undefined {
    const [only, ...others] = new Set(this.symbols.map((symbol) => commentedDefaultOf(this.checker, symbol)));
    return others.length === 0 ? only : undefined;
  }

  get deprecated(): string | undefined {
    const reasons = this.symbols.map((symbol) => this.tagsOf(symbol).find(({ name }) => name === "deprecated")?.text);
    return reasons.includes(undefined) ? undefined : reasons[0];
  }

  get tags(): Tag[] {
    return this.symbols.flatMap((symbol) => this.tagsOf(symbol));
  }

  /** TypeScript's hover on a key shows `@default`, but not the `72` of `@property [width=72]`. */
  get isDefaultShown(): boolean {
    return this.symbols.some((symbol) => showsItsDefault(this.checker, symbol));
  }

  /** Whether the call gives this key a literal of its own. */
  get isOpened(): boolean {
    return this.inner.literal !== undefined;
  }

  readonly keywords = (): ReadonlyMap<string, Note> => {
    const types = this.symbols.flatMap((symbol) => typeOfKey(this.checker, symbol) ?? []);
    return keysOfTypes(this.checker, { ...this.inner, types });
  };

  private tagsOf(symbol: ts.Symbol): Tag[] {
    return symbol.getJsDocTags(this.checker).map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) }));
  }
}

/** One object: a parameter's, or one that is nested in it. */
interface Level {
  types: readonly (ts.Type | undefined)[];
  literal?: ts.ObjectLiteralExpression;
  /** What stronger sources say of it. */
  stronger: readonly Note[];
  /** The types that it is nested in. */
  outer: readonly ts.Type[];
}

export function readTypeMembers(reading: Reading): Source[] {
  const { checker } = reading.callable.scope;
  return keyPlacesOf(reading).map(({ type, literal, notesIn, sourceOf }) => {
    let keys: ReadonlyMap<string, Note> | undefined;
    const level = (): Level => ({ types: [type()], literal, stronger: notesIn(reading.stronger), outer: [] });
    return sourceOf({ keywords: () => (keys ??= keysOfTypes(checker, level())) });
  });
}

function keysOfTypes(checker: ts.TypeChecker, { types, literal, stronger, outer }: Level): Map<string, Note> {
  const written = keysIn(stronger);
  const isAskedFor = literal !== undefined || written.length > 0;
  const all = [...new Set(types.flatMap((type) => optionTypesIn(checker, type)))].filter(
    (type) => !isTypeOf(literal, type),
  );
  // Data is not options. And a type that contains itself is opened only as far as the call does.
  const candidates = isAskedFor ? all : all.filter((type) => !outer.includes(type) && hasOnlyOptionalKeys(type));
  const members = narrowedBy(checker, candidates, literal);

  const byName = new Map<string, ts.Symbol[]>();
  for (const key of members.flatMap((member) => member.getProperties())) {
    if (isOffered(checker, key, literal, members.length > 1))
      byName.set(key.name, [...(byName.get(key.name) ?? []), key]);
  }
  const noteOf = (name: string, symbols: ts.Symbol[]): Note => {
    const isRequired =
      symbols.length === members.length && symbols.every(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    const property = literal?.properties.find((each) => keyNameOf(each.name) === name);
    return new MemberNote(checker, [...new Set(symbols)], !isRequired, {
      literal: property && ts.isPropertyAssignment(property) ? literalIn(property.initializer) : undefined,
      stronger: written.find((key) => key.name === name)?.notes ?? [],
      outer: [...outer, ...members],
    });
  };
  return new Map([...byName].map(([name, symbols]) => [name, noteOf(name, symbols)]));
}

function isTypeOf(literal: ts.Node | undefined, type: ts.Type): boolean {
  return literal !== undefined && type.getSymbol()?.valueDeclaration === literal;
}

function hasOnlyOptionalKeys(type: ts.Type): boolean {
  return type.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional);
}

function isOffered(checker: ts.TypeChecker, key: ts.Symbol, literal: ts.Node | undefined, isInUnion: boolean): boolean {
  const declarations = key.declarations ?? [];
  const isInferred = declarations.length > 0 && declarations.every(({ parent }) => parent === literal);
  // Symbols and private names cannot be written as keys.
  if (isInferred || /^__[@#]/.test(key.escapedName as string)) return false;
  // Getting a key's type may load files, so it is done only where the key is likely to be forbidden.
  const isSuspect =
    isInUnion ||
    declarations.length === 0 ||
    declarations.some((node) => /: *(never|undefined)\b/.test(node.getText().slice(0, 200)));
  return !isSuspect || typeOfKey(checker, key) !== undefined;
}
