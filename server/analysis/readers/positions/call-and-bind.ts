// Source: the function behind `f.call(self, ...)`, `f.bind(self, ...)`, or what a partial `bind` returned.
import { onlyCallableOf } from "../../callables/callable";
import type { Scope } from "../../../engine/checker/scope";
import { isLib } from "../../../engine/checker/standard-library";
import { ts } from "../../../engine/syntax/compiler";
import { invocationOf } from "../../callables/invocation";
import { endOfTrail } from "../../expressions/trail";
import { borrowPositions } from "../borrow";
import type { Reading, Source } from "../reader";

export function readCallAndBind(reading: Reading): Source[] {
  const { scope, callee, declaration, rest, copy } = reading.callable;
  // In each of these the signature is the standard library's, with a list that stands for the function's own.
  if (!callee || !rest || copy || !isLib(declaration.getSourceFile())) return [];
  const { target, skipped } = shiftOf(scope, callee) ?? {};
  const lender = target && onlyCallableOf(scope, target);
  return lender ? borrowPositions(reading, { lender, how: "call or bind", skipped }) : [];
}

function shiftOf(scope: Scope, callee: ts.Expression): { target: ts.Expression; skipped: number } | undefined {
  const direct = invocationOf(scope, callee);
  if (direct) return direct.method === "apply" ? undefined : { target: direct.target, skipped: 0 };
  const origin = endOfTrail(scope, callee);
  if (!ts.isCallExpression(origin) || origin.arguments.some(ts.isSpreadElement)) return undefined;
  const bound = invocationOf(scope, origin.expression);
  return bound?.method === "bind"
    ? { target: bound.target, skipped: Math.max(0, origin.arguments.length - 1) }
    : undefined;
}
