// Source: the callable that a body hands its whole list to, as in `orWhere(...args) { return this.where(...args); }`.
import { type Callable, onlyCallableOf } from "../../callables/callable";
import { usesOfList } from "../../callables/list-uses";
import { tuplesOf } from "../../callables/tuples";
import type { Scope } from "../../../engine/checker/scope";
import { ts } from "../../../engine/syntax/compiler";
import { usesOfArguments, wrapped } from "../../../engine/syntax/nodes";
import { invocationOf } from "../../callables/invocation";
import { isReassigned } from "../../expressions/mutation";
import { borrowPositions } from "../borrow";
import type { Loan, Reading, Source } from "../reader";

/** How many wrappers may stand between a call and the function that says what the values are. */
const MAX_WRAPPERS = 8;

export function readHandedOn(reading: Reading): Source[] {
  const { callable, stronger } = reading;
  // Describe calls say where their list ends, and a union's members each mean something else by it.
  if (stronger.some(({ described, items }) => described && items?.size) || tuplesOf(callable).length > 1) return [];
  const loan = loanByBody(callable);
  return loan && comesToAnEnd(loan) ? borrowPositions(reading, loan) : [];
}

/** A circle never does. */
function comesToAnEnd(first: Loan): boolean {
  let loan: Loan | undefined = first;
  for (let wrappers = 0; loan && wrappers < MAX_WRAPPERS; wrappers++) loan = loanByBody(loan.lender);
  return !loan;
}

function loanByBody({ scope, implementation, hasList, rest }: Callable): Loan | undefined {
  const [use, ...others] = hasList ? usesOfList(implementation) : [];
  const isArguments = use?.text === "arguments";
  if (!use || others.length > 0 || (rest?.node && usesOfArguments(implementation).length > 0)) return undefined;
  // Outside strict mode, assigning to a parameter changes `arguments`.
  if (isArguments && implementation?.parameters.some(isReassigned)) return undefined;
  const { callee, skipped, constructs } = receiverOf(scope, wrapped(use)) ?? {};
  const lender =
    callee && onlyCallableOf(scope, callee, constructs ? ts.SignatureKind.Construct : ts.SignatureKind.Call);
  return lender && { lender, how: "handed on", skipped, isWhole: isArguments };
}

/** The function that this use of a list passes it to, and how many values go before it. */
function receiverOf(
  scope: Scope,
  list: ts.Node,
): { callee: ts.Expression; skipped: number; constructs?: boolean } | undefined {
  const value = ts.isSpreadElement(list.parent) ? list.parent : list;
  const call = value.parent;
  if ((!ts.isCallExpression(call) && !ts.isNewExpression(call)) || call.arguments?.at(-1) !== value) return undefined;
  const before = call.arguments.slice(0, -1);
  const [first] = before;
  if (before.some(ts.isSpreadElement)) return undefined;
  const invoked = ts.isCallExpression(call) ? invocationOf(scope, call.expression) : undefined;
  if (value === list) {
    if (call.expression.getText() === "Reflect.apply")
      return first && before.length === 2 ? { callee: first, skipped: 0 } : undefined;
    return invoked?.method === "apply" && before.length === 1 ? { callee: invoked.target, skipped: 0 } : undefined;
  }
  if (invoked?.method === "call" && first) return { callee: invoked.target, skipped: before.length - 1 };
  const constructs = ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  return { callee: call.expression, skipped: before.length, constructs };
}
