// Finds comments that name a default which the code does not use. A type's comment is about every function that takes
// the type, so this looks at the whole workspace, once for all the files that are being checked.
import type { Scope } from "../../../engine/checker/scope";
import { getOrCreate, groupedBy } from "../../../engine/collections/maps";
import { parentOf, relative } from "../../../engine/files/paths";
import type { Summary } from "../../../engine/files/indexing/summary";
import { timeSlicer } from "../../../engine/scheduling/time-slices";
import { descendants, internals, ts } from "../../../engine/syntax/compiler";
import { nameOfDeclaration, usesOfArguments } from "../../../engine/syntax/nodes";
import { type Range, rangeBetween } from "../../../engine/syntax/ranges";
import type { Workspace } from "../../../engine/workspace/workspace";
import { type Code, type Finding, type Level, finding } from "../finding";
import { chosenLevelOf, levelsFor } from "../reporting/levels";
import { type Claim, claimsIn, mayClaim } from "./claims";
import { agreementsAt, mentionsIn } from "./mentions";
import { type PlacedClaim, type Use, type Wanted, usesBy } from "./uses";
import { escapeForComment } from "../../described/comment-values";

export interface Search {
  turnedOn?: readonly Code[];
  isCancelled?: () => boolean;
  onProgress?(done: number, total: number): void;
}

interface Checked extends PlacedClaim {
  range: Range;
  /** The member of a type that it is on. */
  key?: string;
  /** The names by which other files could speak of what it is on. Empty for a function's own comment. */
  words: string[];
}

const WORD = /[\w$\u0080-\uffff]+/g;
const SEARCHES_KEPT = 20;
/** For each list of words, which files have one. An editor asks for the same few lists after every edit. */
const searches = new Map<string, WeakMap<Summary, boolean>>();

/** The findings in each file that has the check on. `undefined` if the search was cancelled. */
export async function staleDefaultsIn(
  workspace: Workspace,
  paths: readonly string[],
  { turnedOn, isCancelled, onProgress }: Search = {},
): Promise<Map<string, Finding[]> | undefined> {
  const { files, questions } = workspace;
  const asking = { canWait: true, isCancelled };
  const claims = new Map<string, Checked[]>();
  const levels = new Map<string, Level | undefined>();
  for (const path of paths) {
    const level = getOrCreate(levels, parentOf(path), () =>
      chosenLevelOf(levelsFor(files, path), "stale-default", turnedOn),
    );
    if (level === "off" || !mayClaim(files.read(path) ?? "")) continue;
    const own = await workspace.passingOverFailure({ path }, () =>
      questions.ask(path, ({ file }) => claimsIn(file).map((claim) => placed(file, claim)), asking),
    );
    if (own?.length) claims.set(path, own);
  }
  // One function that agrees with a claim settles it, and most are settled in their own file. So those files go first.
  const open = new Map([...claims.values()].flat().map((claim) => [idOf(claim), { claim, uses: [] as Use[] }]));
  const record = (found: readonly Use[] = []): void => {
    for (const use of found) {
      if (use.other) open.get(idOf(use))?.uses.push(use);
      else open.delete(idOf(use));
    }
  };
  const wanted: Wanted = { hasFile: (path) => claims.has(path), hasClaim: (claim) => open.has(idOf(claim)) };
  const openWords = (): Set<string> => wordsOf([...open.values()].map(({ claim }) => claim));
  const askFunctions = async (files: readonly string[]): Promise<void> => {
    let [words, size] = [openWords(), open.size];
    for (const [index, path] of files.entries()) {
      onProgress?.(index, files.length);
      if (open.size !== size) [words, size] = [openWords(), open.size];
      const own = claims.get(path)?.filter(wanted.hasClaim) ?? [];
      if (isCancelled?.() || (own.length === 0 && !hasAny(workspace.files.read(path) ?? "", words))) continue;
      const ask = (scope: Scope, fn: ts.SignatureDeclaration): Use[] => usesBy(scope, fn, wanted);
      record(await questions.askEach(path, (file) => functionsIn(file, words, own), ask, asking));
    }
  };
  await askFunctions([...claims.keys()].sort());
  await askFunctions((await filesWith(workspace, openWords())).filter((path) => !claims.has(path)));

  // Other code can only agree, so it matters only for the claims that a function has contradicted.
  const doubted = [...open.values()].flatMap(({ claim, uses }) => (uses.length > 0 ? claim : []));
  const [words, byKey] = [wordsOf(doubted), groupedBy(doubted, ({ key }) => key)];
  for (const path of await filesWith(workspace, words)) {
    const ask = (scope: Scope, mention: ts.Node): Use[] => agreementsAt(scope, mention, (key) => byKey.get(key) ?? []);
    const mentions = (file: ts.SourceFile): ts.Node[] =>
      statementsWith(file, words).flatMap((statement) => mentionsIn(statement, words));
    record(await questions.askEach(path, mentions, ask, asking));
  }
  const findingsOf = (own: Checked[]): Finding[] =>
    own.flatMap((claim) => verdictOn(claim, open.get(idOf(claim))?.uses ?? []) ?? []);
  return isCancelled?.() ? undefined : new Map([...claims].map(([path, own]) => [path, findingsOf(own)]));
}

function idOf({ path, start }: Use): string {
  return `${start} ${path}`;
}

function wordsOf(claims: readonly Checked[]): Set<string> {
  return new Set(claims.flatMap(({ words }) => words));
}

function placed(file: ts.SourceFile, claim: Claim): Checked {
  const range = rangeBetween(file, claim.start, claim.start + claim.text.length);
  const own = { ...claim, path: file.fileName, range, words: [] };
  if (claim.kind === "param") return own;
  const start = claim.kind === "property" ? claim.tagStart + 1 : internals.skipTrivia(file.text, claim.comment.end);
  const member = ts.findAncestor(
    internals.getTouchingPropertyName(file, start),
    (node) =>
      ts.isPropertySignature(node) ||
      ts.isJSDocPropertyLikeTag(node) ||
      isTupleElement(node) ||
      (ts.isStatement(node) && "quit"),
  );
  const owner = ts.findAncestor(
    member,
    (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isJSDocTypedefTag(node),
  );
  const key =
    claim.name.split(".").at(-1) || (member && !isTupleElement(member) ? nameOfDeclaration(member) : undefined);
  return member ? { ...own, key, words: [key, owner?.name?.text].flatMap((name) => name?.match(WORD) ?? []) } : own;
}

function isTupleElement({ parent }: ts.Node): boolean {
  return parent !== undefined && ts.isTupleTypeNode(parent);
}

async function filesWith({ files, index }: Workspace, words: ReadonlySet<string>): Promise<string[]> {
  if (words.size === 0) return [];
  const key = [...words].join();
  const known = searches.get(key) ?? new WeakMap<Summary, boolean>();
  if (searches.size >= SEARCHES_KEPT) searches.clear();
  searches.set(key, known);
  const pause = timeSlicer();
  const paths: string[] = [];
  for (const [path, summary] of [...index.summaries]) {
    if (getOrCreate(known, summary, () => hasAny(files.read(path) ?? "", words))) paths.push(path);
    await pause();
  }
  return paths.sort();
}

function hasAny(text: string, words: ReadonlySet<string>): boolean {
  return words.size > 0 && (text.match(WORD)?.some((word) => words.has(word)) ?? false);
}

function statementsWith(
  file: ts.SourceFile,
  words: ReadonlySet<string>,
  claims: readonly Claim[] = [],
): ts.Statement[] {
  return file.statements.filter(
    (statement) =>
      claims.some(({ start }) => start >= statement.pos && start < statement.end) ||
      hasAny(statement.getFullText(), words),
  );
}

/** The functions that may take a value with one of these claims, or with a claim that has one of these words. */
function functionsIn(
  file: ts.SourceFile,
  words: ReadonlySet<string>,
  claims: readonly Claim[],
): ts.SignatureDeclaration[] {
  const takesValues = (node: ts.Node): node is ts.SignatureDeclaration =>
    ts.isFunctionLike(node) &&
    (node.parameters.length > 0 || usesOfArguments(node).length > 0) &&
    (file.isDeclarationFile || !ts.isTypeElement(node) || ts.isClassLike(node.parent));
  return statementsWith(file, words, claims).flatMap((statement) => descendants(statement, takesValues));
}

function verdictOn(claim: Checked, uses: readonly Use[]): Finding | undefined {
  const others = uses
    .flatMap(({ other }) => other ?? [])
    .sort((a, b) => Number(a.place.path > b.place.path) - Number(a.place.path < b.place.path));
  const [first] = others;
  if (!first) return undefined;
  const { path, range, text } = claim;
  const oneOfEach = others.filter(
    ({ value }, index) => others.findIndex((each) => Object.is(each.value, value)) === index,
  );
  const said = oneOfEach.map(
    ({ spelling, place }) =>
      `${spelledLike(text, spelling)} (${relative(parentOf(path), place.path)}:${place.range.start.line + 1})`,
  );
  const newText = spelledLike(text, first.spelling);
  // Outside backticks, a sentence holds only a literal.
  const isBare = claim.isBareInSentence && !/^(-?\w[\w.]*|".*"|'.*')$/.test(newText);
  const edit = { range, newText: isBare ? `\`${newText}\`` : newText };
  const message = `The comment gives the default as ${text}, but the code uses ${said.join(" and ")}. Change one of them.`;
  return finding(
    "stale-default",
    range,
    message,
    oneOfEach.length === 1 ? { title: `Change to ${newText}`, edits: [edit] } : undefined,
  );
}

/** With the quotes that the comment has. */
function spelledLike(written: string, spelling: string): string {
  const [mark = ""] = /^["']/.exec(written) ?? [];
  const isRequoted = mark && /^(["'])[^'"]*\1$/.test(spelling);
  return escapeForComment(isRequoted ? mark + spelling.slice(1, -1) + mark : spelling);
}
