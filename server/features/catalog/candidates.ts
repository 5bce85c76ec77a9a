// Every documented callable that one file declares or describes.
import {
  IS_LISTED,
  type Variant,
  applicationsTo,
  documentedIn,
  isCall,
  isHiddenByOverloads,
  mayDeclareComponent,
  namedDeclarationOf,
  possibleApplicationsIn,
  resolveReference,
  targetOfApplication,
  unionMembersOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { mayDescribe } from "../../engine/files/indexing/summary";
import { descendants, ts } from "../../engine/syntax/compiler";
import {
  decoratorsOf,
  isFunctionLiteral,
  nameOfDeclaration,
  unwrap,
  usesOfArguments,
  wrapped,
} from "../../engine/syntax/nodes";
import { TreeMap } from "../../engine/syntax/tree-map";

const LIST = /\.\.\.\s*(?:\[|[\w$\u0080-\uffff]+\s*[:),])|\barguments\b/;
const LIST_OF_MORE_THAN_AN_ARRAY = /\.\.\.\s*(?:\[|[\w$\u0080-\uffff]+\s*:(?!\s*[\w.]+\[\]\s*[,)]))/;
const SAYS_MORE = /@param|@arg|\b(?:const|let|var)\s*\[|\bextends\b|\[\d+\]|\.(?:shift|pop|at)\(/;

const candidates = new TreeMap<ts.Node[]>();
const everyCandidate = new TreeMap<ts.Node[]>();

/** A test of the text alone, which spares most files a parse. */
export function mayHaveDocumented(text: string): boolean {
  return (
    mayDescribe(text) ||
    /\boverride\b/.test(text) ||
    LIST_OF_MORE_THAN_AN_ARRAY.test(text) ||
    (LIST.test(text) && SAYS_MORE.test(text))
  );
}

/** The declarations that may be documented, and the free-standing calls that may describe others. */
export function candidatesIn(file: ts.SourceFile): ts.Node[] {
  return candidates.getOrCreate(file, () => findCandidates(file));
}

/** Those, and every other function and component, any of which may have defaults or keys. */
export function everyCandidateIn(file: ts.SourceFile): ts.Node[] {
  const isCallable = (node: ts.Node): node is ts.Node =>
    (ts.isFunctionLike(node) && node.parameters.length > 0 && !isHiddenByOverloads(node)) ||
    mayDeclareComponent(node) ||
    ts.isExportAssignment(node);
  return everyCandidate.getOrCreate(file, () => [
    ...new Set([...candidatesIn(file), ...descendants(file, isCallable)]),
  ]);
}

function findCandidates(file: ts.SourceFile): ts.Node[] {
  const isCandidate = (node: ts.Node): node is ts.Node => {
    if (isHiddenByOverloads(node)) return false;
    if (ts.isFunctionLike(node) && (node.parameters.at(-1)?.dotDotDotToken ?? usesOfArguments(node)[0])) return true;
    const overloads = ts.isMethodDeclaration(node) && !node.body;
    return overloads || ((ts.isClassElement(node) || ts.isClassLike(node)) && (isDecorated(node) || isOverride(node)));
  };
  return [...descendants(file, isCandidate), ...possibleApplicationsIn(file)];
}

export function documentedBy(scope: Scope, candidate: ts.Node, shouldShow = IS_LISTED): Variant[] {
  if (!ts.isCallExpression(candidate))
    return isCallback(scope, candidate) ? [] : documentedIn(scope, candidate, shouldShow).filter(hasAName);
  const target = targetOfApplication(scope, candidate);
  return target ? resolveReference(scope, target, shouldShow) : [];
}

/** Whether an edit to another file can change the names and descriptions that a candidate has. */
export function looksElsewhere(candidate: ts.Node): boolean {
  if (mayDeclareComponent(candidate)) return true;
  const isPlain = (value: ts.Node): boolean =>
    ts.isLiteralExpression(value) ||
    ts.isPrefixUnaryExpression(value) ||
    /^(String|Number|Boolean|null|true|false)$/.test(value.getText());
  const describers = ts.isCallExpression(candidate)
    ? [candidate.expression]
    : decoratorsOf(candidate).map(({ expression }) => expression);
  if (describers.some((call) => !ts.isCallExpression(call) || !call.arguments.every(isPlain))) return true;
  const rest = ts.isFunctionLike(candidate) ? candidate.parameters.at(-1) : undefined;
  const isArray = !rest?.dotDotDotToken || !rest.type || ts.isArrayTypeNode(rest.type);
  return !isArray || (ts.isClassLike(candidate.parent) && candidate.parent.heritageClauses !== undefined);
}

/** Whether a callable is declared or described outside the file that it was found through. */
export function spansFiles({ callable: { scope, docHosts } }: Variant, file: ts.SourceFile): boolean {
  const calls = applicationsTo(scope, docHosts).map(({ call }) => call);
  return [...docHosts, ...calls].some((node) => node.getSourceFile() !== file);
}

/** A function that is written in a call's values, as `onDone` is in `run({ onDone() {} })`, has no callers who could look it up. */
function isCallback(scope: Scope, fn: ts.Node): boolean {
  const isMethod = ts.isMethodDeclaration(fn) && ts.isObjectLiteralExpression(fn.parent);
  if (!isMethod && !isFunctionLiteral(fn)) return false;
  const isLiteralPart = (node: ts.Node): boolean =>
    ts.isPropertyAssignment(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    unwrap(node as ts.Expression) !== node;
  const receiver = ts.findAncestor(fn.parent, (node) => !isLiteralPart(node));
  if (!receiver || !(isCall(receiver) || ts.isJsxExpression(receiver)) || targetOfApplication(scope, receiver))
    return false;
  if (wrapped(fn).parent === receiver) return true;
  // `Object.freeze({ send() {} })` only hands the user's own methods back, and no type says what they take.
  const { checker } = scope;
  const literal = ts.findAncestor(fn, ts.isObjectLiteralExpression);
  const name = nameOfDeclaration(isMethod ? fn : wrapped(fn).parent) ?? "";
  const expected = literal && checker.getContextualType(literal)?.getNonNullableType();
  return unionMembersOf(expected).some((type) => type.getProperty(name)?.declarations?.some(ts.isTypeElement));
}

function hasAName({ callable }: Variant): boolean {
  const named = namedDeclarationOf(callable);
  const isAnonymous = (isFunctionLiteral(named) && !callable.holder) || ts.isFunctionOrConstructorTypeNode(named);
  return !ts.isParameter(named) && !isAnonymous;
}

function isDecorated(node: ts.Node): boolean {
  return decoratorsOf(node).length > 0;
}

function isOverride(node: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Override) !== 0;
}
