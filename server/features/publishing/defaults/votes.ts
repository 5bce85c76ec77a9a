// What each published function says of the defaults of its parameters and keys, for `annotate --defaults`.
// A member of a type may be taken by several functions, so each casts a vote, and `agreed-defaults.ts` counts them.
import { type Key, keysIn } from "../../../../runtime/keywords";
import { hasTellingDefault } from "../../../../runtime/model";
import type { Note } from "../../../../runtime/notes";
import {
  ANY_CALLABLE,
  type Callable,
  MemberNote,
  type Variant,
  canonicalLiteralOf,
  constantSpelled,
  documentedIn,
  findByPath,
  isHiddenByOverloads,
  isPrimitive,
  keyOf,
  literalTextOf,
  membersOf,
  namePathOf,
} from "../../../analysis/api";
import type { Scope } from "../../../engine/checker/scope";
import { isDependency } from "../../../engine/files/paths";
import { ts } from "../../../engine/syntax/compiler";
import { isOnlyAType } from "../../../engine/syntax/nodes";
import { escapeForComment, spellingOf } from "../../described/comment-values";
import { provedDefaultAmong } from "../../described/described-keys";
import { type DefaultAddress, type MemberAddress, type ParameterAddress, signatureAddressOf } from "../anchors";
import { type Trail, membersAt, trailOf } from "./member-trails";
import { type PositionList, positionsToList } from "./position-lists";
import { defaultAmong } from "../../../../runtime/merge";

export interface Vote {
  /** The same for all votes on one parameter or member. */
  subject: string;
  /** Where that may be in the declaration files. */
  addresses: DefaultAddress[];
  /** Absent if the function falls back to something that is no literal, or to several things. */
  value?: { spelling: string; canonical: string };
  isProved: boolean;
  /** How the function treats the value, if it has no fallback. */
  withoutFallback?: "reads it" | "takes it";
  /** The function is in the file that declares the member. */
  isFromHome?: boolean;
}

const DEEPEST = 4;
const LONGEST_VALUE = 200;

/** The declarations at the top of a file that have one of these keys, and their members that callers can reach. */
export function publishedNodesIn(file: ts.SourceFile, keys: ReadonlySet<string>): ts.Node[] {
  const isReachable = (node: ts.Node): boolean =>
    !isOnlyAType(node) &&
    !isHiddenByOverloads(node) &&
    !(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Private) &&
    keyOf(node)?.startsWith("#") === false;
  const withMembers = (node: ts.Node, depth: number): ts.Node[] => [
    node,
    ...(depth < DEEPEST ? membersOf(node) : []).filter(isReachable).flatMap((member) => withMembers(member, depth + 1)),
  ];
  const published = membersOf(file).filter((node) => keys.has(keyOf(node) ?? "") && isReachable(node));
  return published.flatMap((node) => withMembers(node, 0));
}

/** What one declaration has to say. Nobody else has a say in the list of its positions. */
export function defaultsDeclaredBy(scope: Scope, node: ts.Node): { votes: Vote[]; lists: PositionList[] }[] {
  const namePath = namePathOf(node);
  if (!namePath || ts.isModuleDeclaration(node)) return [];
  const own = { source: scope.file.fileName, namePath };
  const variants = documentedIn(scope, node, ANY_CALLABLE);
  return variants.map((variant) => {
    const { callable, order, keyNotes } = variant;
    // An alias and an heir have another's signature, which is written where that is declared.
    const isOwn = order === 0 && ts.findAncestor(callable.declaration, (each) => each === node) !== undefined;
    const hasOneList = variants.every((each) => each === variant || each.callable.declaration !== callable.declaration);
    const positions = isOwn && hasOneList ? positionsToList(variant, provedValueAmong) : [];
    return {
      votes: [
        ...(isOwn ? votesOnParameters(variant, own) : []),
        ...keyNotes.flatMap((notes, index) => votesOnKeys(notes, [index], own)),
      ],
      lists: positions.length > 0 ? [{ ...addressOf(callable, own, callable.parameters.length), positions }] : [],
    };
  });
}

type Owner = Pick<MemberAddress, "source" | "namePath">;

function votesOnParameters({ callable, defaultNotes }: Variant, own: Owner): Vote[] {
  return callable.parameters.flatMap((_, parameter) => {
    const vote = voteAmong(defaultNotes[parameter] ?? []);
    const address = vote.value && addressOf(callable, own, parameter);
    return address
      ? [{ ...vote, subject: JSON.stringify([own, address.overload, parameter]), addresses: [address] }]
      : [];
  });
}

function addressOf(callable: Callable, { source, namePath }: Owner, parameter: number): ParameterAddress {
  return { ...signatureAddressOf(callable, source, namePath), parameter, inherited: inheritedCommentOf(callable) };
}

function provedValueAmong(notes: readonly Note[]): string | undefined {
  const { value, isProved } = voteAmong(notes);
  return isProved ? value?.spelling : undefined;
}

function inheritedCommentOf({ comment, signature, scope, declaration }: Callable): string[] | undefined {
  if (comment || !ts.isMethodDeclaration(declaration)) return undefined;
  const summary = ts.displayPartsToString(signature.getDocumentationComment(scope.checker));
  const tags = signature.getJsDocTags().map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`);
  return [summary, ...tags].filter(Boolean).flatMap((text) => text.split(/\r?\n/));
}

function votesOnKeys(notes: readonly Note[], trail: Trail, own: Owner): Vote[] {
  const hasCode = keysIn(notes.filter(({ isFromCode }) => isFromCode)).length > 0;
  if (trail.length > DEEPEST || (trail.length > 1 && !hasCode)) return [];
  return keysIn(notes).flatMap((key) => {
    const members = membersFor(key);
    if (!members) return [];
    const keyTrail = [...trail, key.name];
    const inner = key.notes.some(({ isFromCode }) => isFromCode) ? votesOnKeys(key.notes, keyTrail, own) : [];
    const isFromHome = members.some((member) => member.getSourceFile().fileName === own.source);
    if (!key.notes.some(({ hasFallback }) => hasFallback)) {
      const withoutFallback = key.notes.some(({ isRead }) => isRead) ? "reads it" : "takes it";
      const vote = { addresses: [], isProved: false, withoutFallback, isFromHome } satisfies Omit<Vote, "subject">;
      return [...members.map((member) => ({ ...vote, subject: subjectOf(member) })), ...inner];
    }
    // A type that the compiler infers or spells out again is in the function's own declaration.
    const trails = [keyTrail, ...(trail[0] === 0 ? [keyTrail.slice(1)] : [])];
    const inPlace = trails.map((each) => ({ ...own, trail: each, ordinal: 0, namesakes: 1 }));
    const vote = { ...voteAmong(key.notes), isFromHome };
    const votes = members.map((member) => ({
      ...vote,
      subject: subjectOf(member),
      addresses: [...addressesOf(member), ...inPlace],
    }));
    return [
      ...(members.length > 0 ? votes : [{ ...vote, subject: JSON.stringify([own, keyTrail]), addresses: inPlace }]),
      ...inner,
    ];
  });
}

/** The key's declarations in the project, which are none if its type is inferred. Absent if they are all a dependency's. */
function membersFor({ notes }: Key): ts.Node[] | undefined {
  const declarations = notes.find((note) => note instanceof MemberNote)?.declarations ?? [];
  const own = declarations.filter((node) => !isDependency(node.getSourceFile().fileName));
  return own.length > 0 || declarations.length === 0 ? own : undefined;
}

function subjectOf(member: ts.Node): string {
  return `${member.pos} ${member.getSourceFile().fileName}`;
}

function addressesOf(member: ts.Node): MemberAddress[] {
  const source = member.getSourceFile().fileName;
  const typedef = ts.findAncestor(member, ts.isJSDocTypedefTag);
  if (typedef?.name) {
    const address = {
      source,
      namePath: [typedef.name.text],
      trail: trailOf(member, typedef),
      ordinal: 0,
      namesakes: 1,
    };
    return [address];
  }
  const owner = ts.findAncestor(
    member.parent,
    (node) =>
      !ts.isSourceFile(node) && !ts.isTypeElement(node) && keyOf(node) !== undefined && namePathOf(node) !== undefined,
  );
  const namePath = owner && namePathOf(owner);
  if (!namePath) return [];
  const trail = trailOf(member, owner);
  const namesakes = findByPath(member.getSourceFile(), namePath)
    .filter((each) => !isHiddenByOverloads(each))
    .flatMap((each) => membersAt(each, trail));
  const ordinal = namesakes.indexOf(member);
  return ordinal < 0 ? [] : [{ source, namePath, trail, ordinal, namesakes: namesakes.length }];
}

function voteAmong(notes: readonly Note[]): Pick<Vote, "value" | "isProved"> {
  const note = defaultAmong(notes.filter((each) => each.rulesOutDefault || typeof each.defaultSource === "object"));
  const value = note && hasTellingDefault(note) ? valueOf(note, notes) : undefined;
  const spelling = value && escapeForComment(value.spelling);
  const fitsComment = spelling && spelling.length <= LONGEST_VALUE && !/\*\/|\/\*|`|(?<!\w)@|<\/script/i.test(spelling);
  return { value: fitsComment ? { ...value, spelling } : undefined, isProved: provedDefaultAmong(notes) !== undefined };
}

/** A literal, or the value of a constant. A number that stands for a member of an enum is written as that member. */
function valueOf(note: Note, notes: readonly Note[]): Vote["value"] {
  const text = note.resolvedDefault ?? note.defaultValue ?? "";
  const constant = constantSpelled(text);
  if (!isPrimitive(constant)) {
    const canonical = canonicalLiteralOf(text);
    return canonical === undefined ? undefined : { spelling: text, canonical };
  }
  const written = spellingOf(note, constant);
  const typed = notes.find(({ asWritable }) => asWritable);
  const spelling = typed ? typed.asWritable?.(written) : written;
  return spelling === undefined ? undefined : { spelling, canonical: literalTextOf(constant) };
}
