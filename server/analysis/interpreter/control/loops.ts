// Loops. One over a known list is walked element by element, which is how hand-written merges are read.
import { ts } from "../../../engine/syntax/compiler";
import type { Outcome, Run } from "../state";
import { ANYTHING, type Value, truthOf } from "../memory/values";
import { NOTHING, branch, perhaps } from "./branches";
import { elementsOf, entriesOf } from "../forms/lists";
import { discard } from "../forms/operators";
import { bind } from "../forms/patterns";
import { expose, thingIn } from "../memory/escapes";

const MOST_COUNTED_ROUNDS = 12;

export function executeLoop(
  run: Run,
  node: ts.IterationStatement,
  declare: (list: ts.VariableDeclarationList) => void,
): Outcome {
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const source = run.evaluate(node.expression);
    const { initializer } = node;
    const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
    return forEachOf(run, ts.isForInStatement(node) ? entriesOf(run, source, "keys") : source, (value) => {
      if (target) bind(run, target, value);
      return run.execute([node.statement]);
    });
  }
  const { initializer, incrementor, condition } = ts.isForStatement(node)
    ? node
    : { initializer: undefined, incrementor: undefined, condition: (node as ts.WhileStatement).expression };
  if (initializer && ts.isVariableDeclarationList(initializer)) declare(initializer);
  else if (initializer) discard(run, initializer);
  const round = (): Outcome => {
    const outcome = run.execute([node.statement]);
    if (incrementor && !endsLoop(outcome)) discard(run, incrementor);
    return outcome;
  };
  const test = (): Value => (condition ? run.evaluate(condition, true) : ANYTHING);
  for (let count = 0; incrementor && count < MOST_COUNTED_ROUNDS && run.mayFollow; count++) {
    const truth = truthOf(test());
    if (truth === false) return {};
    if (truth === undefined) break;
    const outcome = round();
    if (endsLoop(outcome)) return leaving(outcome);
  }
  repeat(run, () => branch(run, test(), () => leaving(round()), NOTHING));
  return {};
}

export function forEachOf(run: Run, list: Value, round: (value: Value) => Outcome): Outcome {
  const { values, isAll } =
    run.mayFollow && (thingIn(list) || !(list.kind === "outside" && list.isImported))
      ? elementsOf(run, list)
      : { values: [], isAll: false };
  let count = 0;
  for (; count < values.length && run.mayFollow; count++) {
    const outcome = round(values[count] ?? ANYTHING);
    if (endsLoop(outcome)) return leaving(outcome);
  }
  if (isAll && count === values.length) return {};
  if (count === 0 || count < values.length) expose(run, list);
  repeat(run, () => leaving(round(ANYTHING)));
  return {};
}

/** A second round starts from all that the first may have changed. */
function repeat(run: Run, round: () => Outcome): void {
  const { writes } = run.cells;
  perhaps(run, round);
  if (run.cells.writes > writes) perhaps(run, round);
}

function endsLoop({ exit }: Outcome): boolean {
  return exit !== undefined && exit !== "continue";
}

export function leaving(outcome: Outcome): Outcome {
  return outcome.exit === "return" || outcome.exit === "throw" ? outcome : {};
}
