// Finds comments that name a default which the code does not use. A type's comment is about every function that takes
// the type, so this looks at the whole workspace, once for all the files that are being checked.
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
import { type PlacedClaim, type Use, usesBy } from "./uses";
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
  const words = new Set([...claims.values()].flat().flatMap((claim) => claim.words));
  const users = [...new Set([...claims.keys(), ...(await filesWith(workspace, words))])].sort();

  const byKey = groupedBy([...claims.values()].flat(), ({ key }) => key);
  const isChecked = (path: string): boolean => claims.has(path);
  const uses: Use[][] = [];
  for (const [index, path] of users.entries()) {
    onProgress?.(index, users.length);
    const found = await questions.askEach(
      path,
      (file) => partsOf(file, words, isChecked(path)),
      (scope, part) =>
        ts.isFunctionLike(part)
          ? usesBy(scope, part, isChecked)
          : agreementsAt(scope, part, (key) => byKey.get(key) ?? []),
      asking,
    );
    if (isCancelled?.()) return undefined;
    uses.push(found ?? []);
  }
  const idOf = ({ path, start }: Use): string => `${start} ${path}`;
  const byClaim = groupedBy(uses.flat(), idOf);
  const findingsOf = (own: Checked[]): Finding[] =>
    own.flatMap((claim) => verdictOn(claim, byClaim.get(idOf(claim)) ?? []) ?? []);
  return isCancelled?.() ? undefined : new Map([...claims].map(([path, own]) => [path, findingsOf(own)]));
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
  return paths;
}

function hasAny(text: string, words: ReadonlySet<string>): boolean {
  return text.match(WORD)?.some((word) => words.has(word)) ?? false;
}

/** The functions that may take a value with a claim, and the other places that may give one its default. */
function partsOf(file: ts.SourceFile, words: ReadonlySet<string>, hasClaims: boolean): ts.Node[] {
  const takesValues = (node: ts.Node): node is ts.SignatureDeclaration =>
    ts.isFunctionLike(node) &&
    (node.parameters.length > 0 || usesOfArguments(node).length > 0) &&
    (file.isDeclarationFile || !ts.isTypeElement(node) || ts.isClassLike(node.parent));
  return file.statements
    .filter((statement) => hasAny(statement.getFullText(), words) || (hasClaims && mayClaim(statement.getFullText())))
    .flatMap((statement) => [...descendants(statement, takesValues), ...mentionsIn(statement, words)]);
}

function verdictOn(claim: Checked, uses: readonly Use[]): Finding | undefined {
  const others = uses.flatMap(({ other }) => other ?? []);
  const [first] = others;
  if (!first || others.length < uses.length) return undefined;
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
