// The first help on a package's function is slow: its types are loaded, and its code is found and followed. All of that is
// kept, so it can be done while the name is still being typed. For the project's own functions that does not pay.
// After `qs.p` the only member that fits is `parse`, and a copy of the file with `qs.parse()` in it is asked about.
import {
  type Extras,
  callSiteAt,
  calleeOf,
  isCallOrTag,
  keyLevelAt,
  resolveReference,
  shouldShowWith,
  specifierRequiredBy,
  tokenAt,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { getOrCreate } from "../../engine/collections/maps";
import { isDependency, isRelative } from "../../engine/files/paths";
import { descendants, ts } from "../../engine/syntax/compiler";
import { declarationsOf } from "../../engine/syntax/lexical-scopes";
import { frameOf } from "../cards/card";
import { defaultsOf } from "../cards/defaults";
import { keysToWrite } from "../cards/key-lists";
import type { HelpReuse } from "./help-reuse";

/** With more names than this that start as typed, a guess is likely to be wasted. */
const MOST_CANDIDATES = 3;
const LONGEST_WAY = 20;
/** In characters. */
const FIRST_SCREENS = 20_000;

/** The functions of packages that each checker has been asked about in a copy. A copy stays in its memory. */
const triedInCopy = new WeakMap<ts.TypeChecker, WeakSet<ts.Node>>();

/**
 * Works on the name that ends at the cursor, and gives its guess at the whole. That is empty if no package's callee starts as
 * typed, and `undefined` if more letters are needed.
 */
export function followTyping(scope: Scope, offset: number, extras: Extras, reuse: HelpReuse): string | undefined {
  const token = tokenAt(scope.file, offset);
  if (!token || !ts.isIdentifier(token) || token.end !== offset) return "";
  const fitting = namesAvailableAt(scope, token).filter(({ name }) => name.startsWith(token.text));
  const [symbol] = fitting.sort((a, b) => a.name.length - b.name.length);
  if (!symbol) return "";
  const rest = symbol.name.slice(token.text.length);
  if (rest && fitting.length > MOST_CANDIDATES) return undefined;
  const type = scope.checker.getTypeOfSymbol(symbol).getNonNullableType();
  const declaration = [...type.getCallSignatures(), ...type.getConstructSignatures()][0]?.declaration;
  const tried = getOrCreate(triedInCopy, scope.checker, () => new WeakSet());
  if (declaration && isDependency(declaration.getSourceFile().fileName) && !tried.has(declaration)) {
    tryInCopy(scope, token, rest, extras, reuse);
    tried.add(declaration);
  }
  return symbol.name;
}

/** Completes the name in a copy of the file, with the two brackets that an editor writes for one. */
function tryInCopy(scope: Scope, typed: ts.Identifier, rest: string, extras: Extras, reuse: HelpReuse): void {
  const { text } = scope.file;
  const brackets = text[typed.end] === "(" || ts.isJsxOpeningLikeElement(expressionOf(typed).parent) ? "" : "()";
  const copy = scope.withText(text.slice(0, typed.end) + rest + brackets + text.slice(typed.end));
  if (copy && brackets) reuse.expect(copy, typed.end + rest.length + 1, extras);
  else if (copy) readNameAhead(copy, typed.end, extras);
}

/** The members of what stands before the dot, or else the file's imports and variables. Only those that a package gave. */
function namesAvailableAt({ checker, file }: Scope, token: ts.Identifier): ts.Symbol[] {
  const { parent } = token;
  if (ts.isPropertyAccessExpression(parent) && parent.name === token)
    return isFromPackage(parent.expression)
      ? checker.getTypeAtLocation(parent.expression).getNonNullableType().getApparentProperties()
      : [];
  if (!ts.isExpression(token) || ts.getNameOfDeclaration(parent as ts.Declaration) === token) return [];
  return [...(file.locals?.values() ?? [])].filter(
    ({ name, declarations }) => name.startsWith(token.text) && isFromPackage(declarations?.[0]),
  );
}

/** Whether it is imported from a package, or is made of that by members, calls and variables. This needs no checker. */
function isFromPackage(start: ts.Node | undefined): boolean {
  let node = start;
  for (let step = 0; node && step < LONGEST_WAY; step++) {
    const specifier =
      ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier ?? specifierRequiredBy(node as ts.Expression);
    if (specifier) return ts.isStringLiteralLike(specifier) && !isRelative(specifier.text);
    if (ts.isIdentifier(node)) [node] = declarationsOf(node);
    else if (ts.isBindingElement(node)) node = node.parent.parent;
    else node = ts.isVariableDeclaration(node) ? node.initializer : (node as Partial<ts.CallExpression>).expression;
  }
  return false;
}

/** Reads what the name at the cursor stands for, as a hover and help on a call of it would. */
export function readNameAhead(scope: Scope, offset: number, extras: Extras): void {
  const token = tokenAt(scope.file, offset);
  if (!token || !ts.isIdentifier(token)) return;
  for (const variant of resolveReference(scope, expressionOf(token), shouldShowWith(extras))) {
    defaultsOf(variant);
    // To print the types of a component's props can take seconds, and its hover does not need them.
    if (/^[A-Z]/.test(token.text) && !ts.isConstructorDeclaration(variant.callable.declaration)) continue;
    frameOf(variant);
    for (const notes of variant.keyNotes) keysToWrite(keyLevelAt(notes, undefined));
  }
}

/** For `parse` in `qs.parse`, all of that. */
function expressionOf(name: ts.Identifier): ts.Expression {
  return ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
}

/** For a cursor that has moved to the name of a callee, or into a call or a tag. */
export function readAround(scope: Scope, offset: number, extras: Extras, reuse: HelpReuse): void {
  const token = tokenAt(scope.file, offset);
  const around = ts.findAncestor(token, isCallOrTag);
  if (token && around && calleeOf(around)?.end === token.end) return readNameAhead(scope, offset, extras);
  const call = callSiteAt(scope.file, offset)?.call;
  if (call && ts.isJsxOpeningLikeElement(call)) return calleeOf(call) && readNameAhead(scope, call.tagName.end, extras);
  if (!reuse.recall(scope.file.fileName, offset, false, extras)) reuse.help(scope, offset, false, extras);
}

/** Where the names end that the file imports and does not use yet. Someone who has just written one is about to call it. */
export function unusedImportsIn(file: ts.SourceFile): number[] {
  const names = file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    const named = bindings && ts.isNamedImports(bindings) ? bindings.elements : [bindings];
    return [importClause, ...named].flatMap((each) => each?.name ?? []);
  });
  const isUnused = ({ text, end }: ts.Identifier): boolean => !file.text.includes(text, file.text.indexOf("\n", end));
  return names
    .filter(isUnused)
    .slice(-MOST_CANDIDATES)
    .map(({ end }) => end);
}

/** The end of the name of a file's first component, or else of its first callee. */
export function firstCalleeIn(file: ts.SourceFile): number | undefined {
  const calls = descendants(file, isCallOrTag, ({ pos }) => pos < FIRST_SCREENS).filter(calleeOf);
  const first = calls.find(ts.isJsxOpeningLikeElement) ?? calls[0];
  return first && calleeOf(first)?.end;
}
