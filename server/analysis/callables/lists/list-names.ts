// The names that a function's own code gives to the values of its list, where those are sure to be the caller's positions.
//
// It goes through the body's top level in order, and stops at anything that may change the list in a way that it does
// not follow. In `const host = args.shift(); const [port] = args; const done = args.pop();` the `shift` moves what comes
// after it by one, so `port` is position 1, and `done` is the last value.
import { LAST_POSITION } from "../../../../runtime/model";
import { descendants, ts } from "../../../engine/syntax/compiler";
import { bodyOf, isAssignment, parametersOf, unwrap, usesOf } from "../../../engine/syntax/nodes";
import { onlyReads, writesTo } from "../../expressions/mutation";
import type { Callable } from "../callable";
import { listReadIn, mixesIndexes, readsLength, takesAnotherPath } from "./list-reads";
import { givesAnIndexTwoMeanings, usesOfList, visitsEveryValue } from "../list-uses";

export type Binding = ts.BindingElement | ts.VariableDeclaration;

export interface ListNames {
  items: Map<number, Binding>;
  /** Present if the function may take more values than it names one by one. */
  remainder?: { from: number; binding?: Binding };
  /** With `onlyIf`, it gets the last value only if that has this type. */
  trailing: { binding: Binding; onlyIf?: string }[];
}

/** A list or a copy of it. `start` is the position of its first value, which is negative for an ordinary parameter. */
interface View {
  uses: readonly ts.Identifier[];
  start: number;
}

/** What compilers call their own variables, and names that only hold a place or repeat the index. */
const PLACEHOLDER = /^(_+|_([a-z]|ref|param)\d*|(a|arg)\d+)$/;

export function listNamesOf({ implementation, declaration, comment, hasList }: Callable): ListNames {
  const none: ListNames = { items: new Map(), trailing: [] };
  const fn = implementation ?? (ts.isFunctionLike(declaration) ? declaration : undefined);
  if (!fn || !hasList || comment?.hasOtherForms) return none;
  const rest = fn.parameters.find(({ dotDotDotToken }) => dotDotDotToken);
  const body = bodyOf(fn);
  const names: ListNames = { items: new Map(), trailing: [] };
  if (rest && ts.isArrayBindingPattern(rest.name)) addPattern(names, rest.name, 0);
  else if (body && ts.isBlock(body)) {
    const view = { uses: usesOfList(fn), start: rest ? 0 : -parametersOf(fn).length };
    if (!addFromBody(names, body, view)) return none;
  }
  return names.items.size + names.trailing.length === 0 || (body && swapsValues(bindingsIn(names), body))
    ? none
    : names;
}

/** Absent for a nested pattern, and for a name that says nothing. */
export function positionNameOf(binding: Binding): string | undefined {
  const { name } = binding;
  if (!ts.isIdentifier(name)) return undefined;
  if (ts.isBindingElement(binding)) return /^_+$/.test(name.text) ? undefined : name.text;
  const isMinified = /^\S\S?=/.test(binding.getText()) && !binding.parent.parent.parent.getText().includes("\n");
  return isMinified || PLACEHOLDER.test(name.text) ? undefined : name.text;
}

function bindingsIn({ items, remainder, trailing }: ListNames): Binding[] {
  return [...items.values(), remainder?.binding ?? [], trailing.map(({ binding }) => binding)].flat();
}

function addPattern(names: ListNames, pattern: ts.ArrayBindingPattern, start: number): void {
  for (const [index, element] of pattern.elements.entries()) {
    if (ts.isOmittedExpression(element)) continue;
    if (element.dotDotDotToken) names.remainder = { from: start + index, binding: element };
    else addItem(names, start + index, element);
  }
}

function addItem({ items }: ListNames, position: number, binding: Binding): void {
  if (position >= 0 && position <= LAST_POSITION && !items.has(position)) items.set(position, binding);
}

/** Whether the names can be believed. */
function addFromBody(names: ListNames, body: ts.Block, whole: View): boolean {
  if (whole.uses.length === 0) return false;
  const steps = body.statements.flatMap<ts.Node>((each) =>
    ts.isVariableStatement(each) ? each.declarationList.declarations : each,
  );
  const { uses, start } = onlyCopyOf(whole, steps, body) ?? whole;
  const unread = new Set(uses.filter((use) => !readsLength(use)));
  const isRead = (use: ts.Identifier): boolean => onlyReads(use, { isArray: true });
  if (!uses.filter((use) => isHoisted(use, body)).every(isRead)) return false;
  let next = start;
  let isMixed = false;
  for (const [step, own] of usesByStep(steps, uses)) {
    const read = listReadIn(step, own);
    isMixed ||= mixesIndexes(step, own);
    if (!read && own.every(isRead) && !takesAnotherPath(step, own)) continue;
    // In a short call, `pop` has taken the value that a later read would name.
    if (!read || (names.trailing.length > 0 && read.kind !== "pop")) break;
    if (read.kind === "pattern") addPattern(names, read.pattern, next);
    else if (read.kind === "index") addItem(names, next + read.index, read.variable);
    else if (read.kind === "shift") addItem(names, next++, read.variable);
    else if (read.kind === "pop") names.trailing.unshift({ binding: read.variable, onlyIf: read.onlyIf });
    else if (next + read.index === endOf(names)) names.remainder = { from: endOf(names), binding: read.variable };
    else continue;
    for (const use of own) unread.delete(use);
    if (names.remainder) break;
  }
  if (unread.size > 0 || names.trailing.length > 0) names.remainder ??= { from: endOf(names) };
  const variables = bindingsIn(names).filter(ts.isVariableDeclaration);
  if (variables.length === 0) return true;
  return !isMixed && !givesAnIndexTwoMeanings(uses) && !variables.some((each) => holdsOtherValues(each, [...unread]));
}

function endOf({ items }: ListNames): number {
  return Math.max(-1, ...items.keys()) + 1;
}

/** The steps that use the list. Both are in the order of the text. */
function* usesByStep(steps: readonly ts.Node[], uses: readonly ts.Identifier[]): Generator<[ts.Node, ts.Identifier[]]> {
  let from = 0;
  for (const step of steps) {
    let to = from;
    while ((uses[to]?.end ?? Infinity) <= step.end) to++;
    if (to > from) yield [step, uses.slice(from, to)];
    from = to;
  }
}

/** After `var args = [].slice.call(arguments, 1)`, where nothing else reads the list, `args` stands for it. */
function onlyCopyOf({ uses, start }: View, steps: readonly ts.Node[], body: ts.Block): View | undefined {
  const values = uses.filter((use) => !readsLength(use));
  const [found] = values.length === 1 ? usesByStep(steps, values) : [];
  const read = found && listReadIn(...found);
  if (read?.kind !== "slice") return undefined;
  const { name } = read.variable;
  return { uses: usesOf(name.getText(), body).filter((use) => use !== name), start: start + read.index };
}

/** A function declared further down can be called from above. */
function isHoisted(use: ts.Node, body: ts.Block): boolean {
  return ts.findAncestor(use, (node) => (node === body ? "quit" : ts.isFunctionDeclaration(node))) !== undefined;
}

/** In `let best = args[0]; for (const each of args) best = ...`, the variable is not the first value's name. */
function holdsOtherValues(variable: ts.VariableDeclaration, otherUses: readonly ts.Identifier[]): boolean {
  return (
    otherUses.length > 0 &&
    writesTo(variable).some(({ parent }) =>
      otherUses.some((use) => visitsEveryValue(use) || (use.pos >= parent.pos && use.end <= parent.end)),
    )
  );
}

/** After `if (end === undefined) end = start`, the first value may not be what its name says. */
function swapsValues(bindings: readonly Binding[], body: ts.Node): boolean {
  const names = bindings.map(({ name }) => name.getText());
  const namesIn = (side: ts.Expression): string[] => {
    const values = ts.isArrayLiteralExpression(side) ? side.elements : [side];
    return values
      .map(unwrap)
      .flatMap((value) => (ts.isIdentifier(value) && names.includes(value.text) ? value.text : []));
  };
  const moves = descendants(body, isAssignment).map(({ left, right }) => ({ to: namesIn(left), from: namesIn(right) }));
  const overwritten = moves.flatMap(({ to }) => to);
  return moves.some(
    ({ to, from }) => to.length > 0 && from.some((name) => overwritten.includes(name) && to[0] !== name),
  );
}
