// The names of the places that `break` and `continue` jump to. No jump leaves its function, so a position is enough.
import { ts } from "../../../engine/syntax/compiler";
import type { Value } from "../memory/values";
import type { CompletionRecord } from "../state";

export function jumpTo(target: string, value?: Value): CompletionRecord {
  return { jumps: [target], reachesEnd: false, value };
}

export function breakOutOf(statement: ts.Node): string {
  return `break ${statement.pos}`;
}

export function nextRoundOf(loop: ts.Node): string {
  return `continue ${loop.pos}`;
}

export function jumpOf(node: ts.BreakOrContinueStatement): CompletionRecord {
  const isBreak = ts.isBreakStatement(node);
  let target =
    ts.findAncestor(node, (each) =>
      node.label
        ? ts.isLabeledStatement(each) && each.label.text === node.label.text
        : ts.isIterationStatement(each, false) || (isBreak && ts.isSwitchStatement(each)),
    ) ?? node;
  while (!isBreak && ts.isLabeledStatement(target)) target = target.statement;
  return jumpTo(isBreak ? breakOutOf(target) : nextRoundOf(target));
}
