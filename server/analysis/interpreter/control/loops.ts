// Loops. While its rounds are known, a loop is unrolled, which is how hand-written merges are read. The rounds that
// are left are interpreted until they change nothing new.
import { ts } from "../../../engine/syntax/compiler";
import { isSameReference, ownerIn } from "../../../engine/syntax/nodes";
import { UNKNOWN, literalOf } from "../../expressions/constant-folding";
import { entryListOf, roundsOf } from "../forms/lists";
import { discard } from "../forms/operators";
import { bind, declare } from "../forms/patterns";
import type { Cell } from "../memory/cells";
import { markSeen } from "../memory/escapes";
import { Supposition, constantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type Computed,
  type ObjectValue,
  type Shape,
  type Value,
  constant,
  fieldOf,
  keysOf,
  objectIn,
  partsChanged,
} from "../memory/values";
import { cellNamed } from "../memory/variables";
import { type CompletionRecord, type InterpreterState, NORMALLY } from "../state";
import { andThen, branch, doNothing, land, perhaps } from "./branches";
import { eitherOf } from "./join";
import { breakOutOf, jumpTo, nextRoundOf } from "./jumps";

/** A table's builder may count to hundreds. In other code, a long count would only use up the budget. */
const MOST_COUNTED_ROUNDS = { usual: 12, loading: 500 };
const MOST_UNKNOWN_ROUNDS = 10;
const ROUNDS_BEFORE_WIDENING = 2;
/** After a round of more steps than this, with more rounds than this to go, a loop is no longer unrolled. */
const COSTLY_LOOP = { steps: 500, rounds: 8 };

export function executeLoop(state: InterpreterState, node: ts.IterationStatement): CompletionRecord {
  const completion = land(executeRounds(state, node), breakOutOf(node));
  // The rounds of a counted loop share their variables here, so a function that was made in one may see those of any.
  const initializer = ts.isForStatement(node) ? node.initializer : undefined;
  const isOwn =
    initializer && ts.isVariableDeclarationList(initializer) && initializer.flags & ts.NodeFlags.BlockScoped;
  for (const { name } of isOwn && state.uncalled.size > 0 ? initializer.declarations : []) {
    const cell = ts.isIdentifier(name) ? cellNamed(state, name) : undefined;
    if (cell) state.cells.set(cell, eitherOf(state, cell.content, ANYTHING));
  }
  return completion;
}

function executeRounds(state: InterpreterState, node: ts.IterationStatement): CompletionRecord {
  const body = (): CompletionRecord =>
    land(state.execute([node.statement], jumpTo(nextRoundOf(node))), nextRoundOf(node));
  if (!ts.isForOfStatement(node) && !ts.isForInStatement(node)) return executeConditionalLoop(state, node, body);
  const { initializer } = node;
  const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
  const source = state.evaluate(node.expression);
  const list = ts.isForInStatement(node) ? entryListOf(state, source, "keys", "also inherited") : source;
  return forEachElement(state, list, (element) => {
    const { frame } = state;
    const own = { loop: node, variables: new Map(), shared: undefined, values: undefined, born: state.cells.time };
    if (initializer.flags & ts.NodeFlags.BlockScoped) state.frame = { ...frame, ...own, outer: frame };
    if (target) bind(state, target, element);
    const completion = body();
    state.frame = frame;
    return completion;
  });
}

function executeConditionalLoop(
  state: InterpreterState,
  node: ts.IterationStatement,
  body: () => CompletionRecord,
): CompletionRecord {
  const { initializer, incrementor, condition }: Partial<ts.ForStatement> = ts.isForStatement(node)
    ? node
    : { condition: (node as ts.WhileStatement).expression };
  if (initializer && ts.isVariableDeclarationList(initializer)) declare(state, initializer);
  else if (initializer) discard(state, initializer);
  const counted = condition && incrementor && listCountedBy(state, condition, incrementor);
  if (counted)
    return forEachElement(state, counted.list, (element) => {
      bind(state, counted.index, withTraits(ANYTHING, { indexOf: { list: counted.list.cell, element } }));
      return body();
    });
  const round = (): CompletionRecord =>
    andThen(state, body(), () => {
      if (incrementor) discard(state, incrementor);
      return NORMALLY;
    });
  const test = (): Value => (condition ? state.evaluateTest(condition) : constant(true));
  const mostRounds = MOST_COUNTED_ROUNDS[state.isLoading ? "loading" : "usual"];

  let completion = ts.isDoStatement(node) ? round() : NORMALLY;
  let next: Value | undefined;
  for (let count = 0; completion.jumps.length === 0 && !state.hasThrown; count++) {
    next = test();
    const truth = new Supposition().truthOf(next);
    if (truth === false) return NORMALLY;
    if (truth === undefined || count >= mostRounds || !state.mayIterate) break;
    completion = round();
    next = undefined;
  }
  const unknownRound = (): CompletionRecord => {
    const value = next ?? test();
    next = undefined;
    return branch(state, value, round, () => jumpTo(breakOutOf(node)));
  };
  return andThen(state, completion, () => repeat(state, unknownRound));
}

/** `for (let i = 0; i < keys.length; i++)` is a loop over the caller's keys, though their indexes are not known. */
function listCountedBy(
  state: InterpreterState,
  condition: ts.Expression,
  step: ts.Expression,
): { list: ObjectValue; index: ts.Identifier } | undefined {
  const { LessThanToken, PlusPlusToken, PlusEqualsToken } = ts.SyntaxKind;
  if (!ts.isBinaryExpression(condition) || condition.operatorToken.kind !== LessThanToken) return undefined;
  const { left: index, right: limit } = condition;
  const isByOne = ts.isBinaryExpression(step)
    ? step.operatorToken.kind === PlusEqualsToken && literalOf(step.right) === 1 && isSameReference(step.left, index)
    : (step as ts.PostfixUnaryExpression).operator === PlusPlusToken &&
      isSameReference((step as ts.PostfixUnaryExpression).operand, index);
  if (!isByOne || !ts.isIdentifier(index) || !ts.isIdentifier(ownerIn(limit) ?? limit)) return undefined;
  const { lengthOf: list } = state.evaluate(limit) as Partial<Computed>;
  return list && constantIn(state.evaluate(index)) === 0 ? { list, index } : undefined;
}

/** `listed` is the element as the list has it, and is absent for one that is not known. */
export function forEachElement(
  state: InterpreterState,
  list: Value,
  round: (element: Value, listed?: Value) => CompletionRecord,
): CompletionRecord {
  const isAtHand = objectIn(list) !== undefined || list.kind !== "external" || !list.isCostly || state.isLoading;
  const { values, isAll } = isAtHand ? roundsOf(state, list) : { values: [], isAll: false };
  const from = (start: number): CompletionRecord => {
    let index = start;
    for (let lastCost = 0; index < values.length && state.mayIterate; index++) {
      // The budget would end half-way through, and half a merge looks like a use of the keys that are left.
      if (!state.isLoading && lastCost > COSTLY_LOOP.steps && values.length - index > COSTLY_LOOP.rounds) break;
      const { steps } = state;
      const [listed = ANYTHING, at] = [values[index], index];
      const { onlyIf, isMany } = listed;
      const element = onlyIf ? withTraits(listed, { onlyIf: undefined, isMany: undefined }) : listed;
      const wasInLoop = isMany?.keys.isInLoop;
      if (isMany) isMany.keys.isInLoop = true;
      const completion = onlyIf
        ? branch(state, onlyIf, () => round(element, listed), doNothing)
        : round(element, listed);
      lastCost = state.steps - steps;
      if (isMany) {
        isMany.keys.isInLoop = wasInLoop;
        values.splice(at + 1, 0, ...isMany.keys.toldApart.slice(isMany.listed).flatMap(isMany.elementsFor));
      }
      if (completion.jumps.length > 0 || state.hasThrown)
        return andThen(state, completion, () => state.nested(() => from(at + 1)) ?? NORMALLY);
    }
    if (isAll && index === values.length) return NORMALLY;
    markSeen(state, list);
    // After `all[3] = t`, a list holds more than its first values.
    const held = objectIn(list)?.cell.content.fields.values() ?? ((list.kind === "computed" && list.mayBe) || []);
    const mayBe = [...values.slice(index), ...held];
    return repeat(state, () => round(withTraits(ANYTHING, { mayBe })));
  };
  return from(0);
}

/** What a round changes is unknown in the next, which may then change more. So it goes on until nothing more does. */
function repeat(state: InterpreterState, round: () => CompletionRecord): CompletionRecord {
  const changed = new Map<Cell<unknown>, Set<string>>();
  const { time: loopStart } = state.cells.now();
  const from = (count: number): CompletionRecord => {
    const start = state.cells.now();
    const completion = perhaps(state, round);
    let isStable = true;
    for (const [cell, [before]] of state.cells.historySince(start)) {
      // Each round may make objects anew, so those cannot be waited for.
      if (!state.cells.isOlder(cell, loopStart)) continue;
      const known = changed.get(cell) ?? new Set<string>();
      const fresh = partsChanged(before, cell.content)
        .map((part) => summaryOf(cell, part))
        .filter((each) => !known.has(each));
      changed.set(cell, new Set([...known, ...fresh]));
      isStable &&= fresh.length === 0;
      if (fresh.length > 0 && count >= ROUNDS_BEFORE_WIDENING) forgetKeysIn(state, cell);
    }
    if (!isStable && count === MOST_UNKNOWN_ROUNDS) state.hasGivenUp = true;
    return isStable || state.hasGivenUp ? completion : andThen(state, completion, () => from(count + 1));
  };
  return from(1);
}

/** A counter comes to depend on one more key with each round. Noting those uses now lets the loop end. */
function forgetKeysIn(state: InterpreterState, cell: Cell<unknown>): void {
  const widened = (value: Value): Value => {
    if (value.kind !== "computed" || value.keys.length === 0 || value.standsFor || value.lengthOf) return value;
    state.use(value);
    return withTraits(ANYTHING, { mayBe: value.mayBe, mayBeMissing: value.mayBeMissing });
  };
  const held = cell.content as Value | Shape;
  if (!("fields" in held)) return state.cells.set(cell, widened(held));
  state.cells.set(cell, { ...held, fields: new Map([...held.fields].map(([key, field]) => [key, widened(field)])) });
}

/** All that matters of a variable or a field for the next round: whether it is known, and which keys it depends on. */
function summaryOf({ content }: Cell<unknown>, part: string): string {
  const held = content as Value | Shape;
  const value = "fields" in held ? fieldOf(held, part) : held;
  return [part, constantIn(value) === UNKNOWN, ...keysOf(value)].join();
}
