// The first help on a callee is slow: its types are loaded, and its package's code is found and followed. All of that is
// kept, so it can be done while the name is still being typed. After `qs.p` the only member that fits is `parse`, and a
// copy of the file with `qs.parse` in it is asked about. The answers are thrown away.
import { calleeOf, isCallOrTag } from "../../analysis/calls/call-site";
import { keyLevelAt } from "../../analysis/calls/key-at-cursor";
import { resolveReference } from "../../analysis/calls/resolve";
import { type Extras, shouldShowWith } from "../../analysis/calls/should-show";
import { tokenAt } from "../../analysis/calls/token-meaning";
import type { Scope } from "../../engine/checker/scope";
import { descendants, ts } from "../../engine/syntax/compiler";
import { keysToWrite } from "../cards/key-lists";

/** With more names than this that start as typed, a guess is likely to be wasted. */
const MOST_CANDIDATES = 3;

export interface NameGuess {
  /** Absent if nothing starts as typed, and so nothing longer will. */
  name?: string;
  /** Whether it is a function or a class of another file. Those of this file are quick to read. */
  isWorthReading: boolean;
}

/** What the name that ends at the cursor will probably be. `undefined` if it is too early to tell. */
export function guessName(scope: Scope, offset: number): NameGuess | undefined {
  const token = tokenAt(scope.file, offset);
  if (!token || !ts.isIdentifier(token) || token.end !== offset) return { isWorthReading: false };
  const fitting = namesAvailableAt(scope, token).filter(({ name }) => name.startsWith(token.text));
  const [symbol] = fitting.sort((a, b) => a.name.length - b.name.length);
  if (!symbol) return { isWorthReading: false };
  if (fitting.length > MOST_CANDIDATES && symbol.name !== token.text) return undefined;
  const type = scope.checker.getTypeOfSymbol(symbol).getNonNullableType();
  const isElsewhere = ({ declaration }: ts.Signature): boolean => declaration?.getSourceFile() !== scope.file;
  const isWorthReading = [...type.getCallSignatures(), ...type.getConstructSignatures()].some(isElsewhere);
  return { name: symbol.name, isWorthReading };
}

/** The members of what stands before the dot, or else the file's imports and variables. */
function namesAvailableAt({ checker, file }: Scope, token: ts.Identifier): ts.Symbol[] {
  const { parent } = token;
  if (ts.isPropertyAccessExpression(parent) && parent.name === token)
    return checker.getTypeAtLocation(parent.expression).getNonNullableType().getApparentProperties();
  if (!ts.isExpression(token) || ts.getNameOfDeclaration(parent as ts.Declaration) === token) return [];
  return [...(file.locals?.values() ?? [])].filter(
    ({ flags }) => flags & (ts.SymbolFlags.Alias | ts.SymbolFlags.Variable),
  );
}

/** Reads what the name at the cursor stands for, as help on a call of it would. `rest` is yet to be typed. */
export function readNameAhead(scope: Scope, offset: number, rest: string, extras: Extras): void {
  const { text } = scope.file;
  const future = rest ? scope.withText(text.slice(0, offset) + rest + text.slice(offset)) : scope;
  const token = future && tokenAt(future.file, offset);
  if (!future || !token || !ts.isIdentifier(token)) return;
  const isMember = ts.isPropertyAccessExpression(token.parent) && token.parent.name === token;
  for (const { keyNotes } of resolveReference(future, isMember ? token.parent : token, shouldShowWith(extras)))
    for (const notes of keyNotes) keysToWrite(keyLevelAt(notes, undefined));
}

/** Whether the cursor is on the name of a callee or a tag. */
export function isOnCallee(file: ts.SourceFile, offset: number): boolean {
  const token = tokenAt(file, offset);
  const call = ts.findAncestor(token, isCallOrTag);
  return call !== undefined && calleeOf(call)?.end === token?.end;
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
  const calls = descendants(file, isCallOrTag).filter(calleeOf);
  const first = calls.find(ts.isJsxOpeningLikeElement) ?? calls[0];
  return first && calleeOf(first)?.end;
}
