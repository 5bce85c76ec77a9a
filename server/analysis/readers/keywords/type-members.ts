// Source: the members of a parameter's type, as the checker sees them at this call.
import { keysIn } from "../../../../runtime/keywords";
import type { Note } from "../../../../runtime/notes";
import { getOrCreate, groupedBy } from "../../../engine/collections/maps";
import type { Callable } from "../../callables/callable";
import { claimIn, namesRest, rawTagOf, shownDocsOf } from "../../callables/comment-notes";
import { isComponent } from "../../callables/components";
import { isLib } from "../../../engine/checker/standard-library";
import { ts } from "../../../engine/syntax/compiler";
import type { Tag } from "../../../engine/syntax/comments/jsdoc";
import { typeText } from "../../callables/type-text";
import type { Answer } from "../../interpreter/verdicts/answer";
import { implementationOf } from "../../interpreter/implementation";
import { commentHolds } from "../defaults/comment-reach";
import { commentedDefaultOf, showsItsDefault, tagsOfMember, textOfMember } from "../defaults/member-comments";
import type { Reading, Source } from "../reader";
import { positionsAmong, wantedKeysOf } from "./code-keys";
import { inDeclaredOrder, libraryOf, originsOf } from "./key-origins";
import { keyPlacesOf } from "./key-places";
import { type Owner, type KeyRanking, declaresCommonAttributes, rankingsOf } from "./key-ranking";
import { hasOnlyOptionalKeys, hasOptionalKey, narrowedBy, optionTypesIn, typeOfKey } from "./option-types";
import { type Literal, keyedLiteralIn, keysWrittenIn } from "./written-keys";
import { acceptedTypeOf, asWritable } from "../../callables/writable-defaults";

/** A key as its type has it. Its fields are worked out when they are read, since most keys are never shown. */
export class MemberNote implements Note {
  readonly markdown = true;
  readonly defaultSource = "comment";
  readonly claimIn = claimIn;

  /** `symbols` has one for each member of a union that has the key. */
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly symbols: readonly ts.Symbol[],
    readonly optional: boolean,
    readonly ranking: KeyRanking,
    private readonly inner: Omit<Level, "types">,
    private readonly holds: (member: ts.Node, claimed: string) => boolean,
  ) {}

  get rank(): number | undefined {
    return this.ranking.rank;
  }

  get borrowedFrom(): string | undefined {
    return this.ranking.borrowedFrom;
  }

  get description(): string {
    const texts = this.symbols.map((symbol) => {
      const { text, claim } = keptTextOf(this.checker, symbol);
      return claim && !this.isTrue(symbol, claim.value) ? claim.otherText : text;
    });
    return [...new Set(texts.filter(Boolean))].join("\n\n");
  }

  get expects(): string[] {
    const texts = this.symbols.flatMap((symbol) => keptTypeTextOf(this.checker, symbol) ?? []);
    return texts.length > 1 ? withOneBoolean(texts.flatMap(alternativesIn)) : texts;
  }

  get defaultValue(): string | undefined {
    // A type that requires the key has no default for it, and none to disagree with.
    const speaking = this.symbols.filter(({ flags }) => flags & ts.SymbolFlags.Optional);
    const [only, ...others] = new Set(speaking.map((symbol) => keptDefaultOf(this.checker, symbol)));
    const isAgreed = only !== undefined && others.length === 0;
    return isAgreed && speaking.every((symbol) => this.isTrue(symbol, only)) ? only : undefined;
  }

  private isTrue({ declarations = [] }: ts.Symbol, claimed: string): boolean {
    // Where two parts of an intersection have the key, only one may have the comment.
    const member = declarations.find((node) => /default/i.test(node.getFullText())) ?? declarations[0];
    return !member || this.holds(member, claimed);
  }

  asWritable(claimed: string): string | undefined {
    const { checker } = this;
    return this.symbols
      .map((symbol) => asWritable(checker, claimed, () => acceptedTypeOf(checker, symbol)))
      .find(Boolean);
  }

  /** Whether TypeScript's hover on the key has the text too. */
  get isTextShown(): boolean {
    return this.symbols.some((symbol) => shownDocsOf(this.checker, symbol));
  }

  get deprecated(): string | undefined {
    const reasons = this.symbols.map(
      (symbol) => tagsOfMember(this.checker, symbol).find(({ name }) => name === "deprecated")?.text,
    );
    return reasons.includes(undefined) ? undefined : reasons[0];
  }

  get declarations(): ts.Declaration[] {
    return this.symbols.flatMap(({ declarations = [] }) => declarations);
  }

  get tags(): Tag[] {
    return this.symbols.flatMap((symbol) => tagsOfMember(this.checker, symbol));
  }

  /** TypeScript's hover on a key shows `@default`, but not the `72` of `@property [width=72]`. */
  get isDefaultShown(): boolean {
    return this.symbols.some((symbol) => showsItsDefault(this.checker, symbol));
  }

  get isUnopened(): boolean {
    return this.inner.literal === undefined;
  }

  readonly keywords = (): ReadonlyMap<string, Note> => {
    const types = this.symbols.flatMap((symbol) => optionTypesIn(this.checker, typeOfKey(this.checker, symbol)));
    return keysOfTypes(this.checker, { ...this.inner, types });
  };
}

const keptTypeTextOf = perSymbol(typeTextOf);
const keptDefaultOf = perSymbol(commentedDefaultOf);
const keptTextOf = perSymbol((checker, symbol) => {
  const text = textOfMember(checker, symbol);
  return { text, claim: claimIn(text) };
});

/** Hundreds of functions may take one type of options. */
function perSymbol<Fact>(find: (checker: ts.TypeChecker, symbol: ts.Symbol) => Fact): typeof find {
  const kept = new WeakMap<ts.TypeChecker, Map<ts.Symbol, Fact>>();
  return (checker, symbol) =>
    getOrCreate(
      getOrCreate(kept, checker, () => new Map()),
      symbol,
      () => find(checker, symbol),
    );
}

/** The shortest spelling: `Hash` says more than what it stands for, and `number` more than `Config["retries"]`. */
function typeTextOf(checker: ts.TypeChecker, key: ts.Symbol): string | undefined {
  const type = typeOfKey(checker, key);
  if (!type) return undefined;
  const isOptional = (key.flags & ts.SymbolFlags.Optional) !== 0;
  const annotations = (key.declarations ?? []).flatMap((node) => (ts.isPropertySignature(node) && node.type) || []);
  // Where two parts of an intersection have the key, the checker multiplies out their unions.
  const narrowest = (annotations.length > 1 ? annotations : []).flatMap((annotation) => {
    const own = checker.getTypeFromTypeNode(annotation);
    const isSame = checker.isTypeAssignableTo(own, type) && checker.isTypeAssignableTo(type.getNonNullableType(), own);
    return isSame && !(own.flags & ts.TypeFlags.Any) ? typeText(checker, own, annotation) : [];
  });
  const spellings = [annotations[0], undefined].map((annotation) => typeText(checker, type, annotation, isOptional));
  return [...spellings, ...narrowest]
    .map((text) => text.replace(/ \| undefined$/, ""))
    .sort((a, b) => a.length - b.length)[0];
}

/** The members of a union, where no bracket or quote could hold a bar. The `${` of a template opens no object. */
function alternativesIn(text: string): string[] {
  return /[<(["']|(?<!\$)\{|\$\{[^}]*\|/.test(text) ? [text] : text.split(" | ");
}

/** Without repeats, and without a `true` or a `false` that the others cover. */
function withOneBoolean(types: readonly string[]): string[] {
  const isWhole = types.includes("boolean") || (types.includes("true") && types.includes("false"));
  return [...new Set(types.map((type) => (isWhole && /^(true|false)$/.test(type) ? "boolean" : type)))];
}

/** One object: a parameter's, or one that is nested in it. */
interface Level {
  /** The object types that it may be. */
  types: readonly ts.Type[];
  literal?: Literal;
  /** What the earlier readers say of it. */
  stronger: readonly Note[];
  /** The types that it is nested in. */
  outer: readonly ts.Type[];
  owner: Owner;
  asksForKeys?: boolean;
  /** Absent where no code can be asked about it, as for one of the remaining values. */
  code?: { callable: Callable; positions: number; path: readonly string[] };
}

/** A parameter or a position, as its type has it. */
export class TypeNote implements Note {
  private keys?: ReadonlyMap<string, Note>;

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly level: () => Level,
  ) {}

  readonly keywords = (): ReadonlyMap<string, Note> => (this.keys ??= keysOfTypes(this.checker, this.level()));

  /** Whether a key could have a default from a comment. It looks at the text of declarations, and lists no keys. */
  mayClaimDefaults(): boolean {
    const { types, owner, literal } = this.level();
    if (keysWrittenIn(literal).some(({ value }) => keyedLiteralIn(value))) return true;
    return types
      .flatMap((member) => originsOf(this.checker, member))
      .some(
        ({ node }) => !declaresCommonAttributes(node, owner) && /default|@p(rop|aram)/i.test(textWithComment(node)),
      );
  }
}

/** The comment above `type Options = { ... }` is outside the braces. */
function textWithComment(node: ts.Node): string {
  return (ts.isTypeLiteralNode(node) ? (ts.findAncestor(node, ts.isTypeAliasDeclaration) ?? node) : node).getFullText();
}

export function readTypeMembers(reading: Reading): Source[] {
  const { callable, stronger } = reading;
  const owner = (): Owner => ({
    home: libraryOf(callable.docHosts.at(-1) ?? callable.declaration),
    isComponent: isComponent(callable),
  });
  const places = keyPlacesOf(reading);
  const positions = positionsAmong(callable, places);
  return places.map(({ index, optionTypes, literal, notesIn, sourceOf }) => {
    const level = (): Level => ({
      types: optionTypes(),
      literal,
      stronger: notesIn(stronger),
      outer: [],
      owner: owner(),
      asksForKeys: reading.given.asksForKeys,
      code: index === undefined ? undefined : { callable, positions, path: [`${index}`] },
    });
    return sourceOf(new TypeNote(callable.scope.checker, level));
  });
}

function keysOfTypes(
  checker: ts.TypeChecker,
  { types, literal, stronger, outer, owner, asksForKeys, code }: Level,
): Map<string, Note> {
  const known = new Map(keysIn(stronger).map(({ name, notes }) => [name, notes]));
  const isAskedFor = literal !== undefined || known.size > 0 || (owner.isComponent && outer.length === 0);
  const all = [...new Set(types)].filter((type) => !isTypeOf(literal, type));
  // Unless the call writes a literal for it, a type with a required key is taken for data such as a `User`, whose keys
  // nobody is choosing. A type that contains itself is opened only as far as the call does.
  const isOptions = asksForKeys ? hasOptionalKey : hasOnlyOptionalKeys;
  const candidates = isAskedFor ? all : all.filter((type) => !outer.includes(type) && isOptions(type));
  const members = inDeclaredOrder(checker, narrowedBy(checker, candidates, literal));

  const offered = members
    .flatMap((member) => member.getProperties())
    .filter((key) => isOffered(checker, key, literal, members.length > 1));
  const byName = groupedBy(offered, ({ name }) => name);
  const written = keysWrittenIn(literal);
  const nestedIn = [...outer, ...members];
  const answers = new Map<string, Answer>();
  const answerFor = ({ callable, positions, path }: NonNullable<Level["code"]>, name: string): Answer =>
    getOrCreate(answers, name, () =>
      implementationOf(callable).answerFor(name, { path, positions, wanted: wantedKeysOf(callable, path, members) }),
    );
  const noteOf = (name: string, ranking: KeyRanking): Note => {
    const symbols = byName.get(name) ?? [];
    const isRequired =
      symbols.length === members.length && symbols.every(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    const inner = {
      literal: keyedLiteralIn(written.find((key) => key.name === name)?.value),
      stronger: known.get(name) ?? [],
      outer: nestedIn,
      owner,
      code: code && { ...code, path: [...code.path, name] },
    };
    const holds = (member: ts.Node, claimed: string): boolean =>
      !code || commentHolds(code.callable, { claimed, member, types: members }, answerFor(code, name));
    return new MemberNote(checker, [...new Set(symbols)], !isRequired, ranking, inner, holds);
  };
  const rankings = rankingsOf(checker, members, byName, owner);
  return new Map([...rankings].map(([name, ranking]) => [name, noteOf(name, ranking)]));
}

function isTypeOf(literal: ts.Node | undefined, type: ts.Type): boolean {
  return literal !== undefined && type.getSymbol()?.valueDeclaration === literal;
}

/** `Partial<Rule | Function>` would otherwise have `apply` and `caller`. */
function isOfAnyFunction({ parent }: ts.Declaration): boolean {
  return ts.isInterfaceDeclaration(parent) && parent.name.text.endsWith("Function") && isLib(parent.getSourceFile());
}

function isTagOfRest(node: ts.Declaration): boolean {
  return ts.isJSDocParameterTag(node) && namesRest(rawTagOf(node), ts.findAncestor(node, ts.isJSDoc)?.parent);
}

function isOffered(checker: ts.TypeChecker, key: ts.Symbol, literal: ts.Node | undefined, isInUnion: boolean): boolean {
  const declarations = key.declarations ?? [];
  const isInferred = declarations.length > 0 && declarations.every(({ parent }) => parent === literal);
  // Symbols and private names cannot be written as keys.
  if (isInferred || /^__[@#]/.test(key.escapedName as string)) return false;
  const isForInstances = (node: ts.Declaration): boolean =>
    ts.isMethodDeclaration(node)
      ? ts.isClassLike(node.parent)
      : (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
  if (declarations.some((node) => isForInstances(node) || isOfAnyFunction(node) || isTagOfRest(node))) return false;
  // A key of type `never` is there to be forbidden. Getting a type may load files, so only likely ones are asked for.
  const isSuspect =
    isInUnion ||
    declarations.length === 0 ||
    declarations.some((node) => /: *(never|undefined)\b/.test(node.getText().slice(0, 200)));
  return !isSuspect || typeOfKey(checker, key) !== undefined;
}
