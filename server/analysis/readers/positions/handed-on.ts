// Source: the callable that a body hands its whole list to, as in `orWhere(...args) { return this.where(...args); }`.
import { type Callable, onlyCallableOf } from "../../callables/callable";
import { usesOfList } from "../../callables/list-uses";
import { tuplesOf } from "../../callables/tuples";
import type { Scope } from "../../../engine/checker/scope";
import { ts } from "../../../engine/syntax/compiler";
import { baseClassAround, usesOfArguments, wrapped } from "../../../engine/syntax/nodes";
import { invocationOf } from "../../callables/invocation";
import { isReassigned } from "../../expressions/mutation";
import { borrowPositions } from "../borrow";
import type { Loan, Reading, Source } from "../reader";
import { factoryArgumentsOf } from "./factories";
import { endOfTrail } from "../../expressions/trail";

/** How many wrappers may stand between a call and the function that says what the values are. */
const MAX_WRAPPERS = 8;

export function readHandedOn(reading: Reading): Source[] {
  const { callable, stronger } = reading;
  // Described positions are the whole list. And with a union of tuples, no one callee fits every member.
  if (stronger.some(({ described, items }) => described && items?.size) || tuplesOf(callable).length > 1) return [];
  const loan = loanByBody(callable);
  return loan && comesToAnEnd(loan) ? borrowPositions(reading, loan) : [];
}

/** Functions that hand their lists to each other in a circle have no positions. */
function comesToAnEnd(first: Loan): boolean {
  let loan: Loan | undefined = first;
  for (let wrappers = 0; loan && wrappers < MAX_WRAPPERS; wrappers++) loan = loanByBody(loan.lender);
  return !loan;
}

function loanByBody(callable: Callable): Loan | undefined {
  const { scope, implementation, hasList, rest } = callable;
  const [use, ...others] = hasList ? usesOfList(implementation) : [];
  const isArguments = use?.text === "arguments";
  if (!use || others.length > 0 || (rest?.node && usesOfArguments(implementation).length > 0)) return undefined;
  // Outside strict mode, assigning to a parameter changes `arguments`.
  if (isArguments && implementation?.parameters.some(isReassigned)) return undefined;
  const receiver = receiverOf(scope, wrapped(use));
  if (!receiver) return undefined;

  /** The values that an expression has, if it names a parameter of the factory that made the callable. */
  const valuesFromFactory = (
    name: ts.Expression | undefined,
    kind: "rest" | "single",
  ): readonly ts.Expression[] | undefined => {
    const origin = name && endOfTrail(scope, name);
    const isOfKind = origin && ts.isParameter(origin) && ts.isRestParameter(origin) === (kind === "rest");
    return isOfKind ? factoryArgumentsOf(callable).get(origin) : undefined;
  };
  const { callee, before, constructs } = receiver;
  const skipped = before
    .map(({ spread }) => (spread ? (valuesFromFactory(spread, "rest")?.length ?? NaN) : 1))
    .reduce((sum, count) => sum + count, 0);
  const written = callee.kind === ts.SyntaxKind.SuperKeyword ? baseClassAround(callee) : callee;
  const kind = constructs ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const lender = onlyCallableOf(scope, valuesFromFactory(written, "single")?.[0] ?? callee, kind);
  return lender && !Number.isNaN(skipped) ? { lender, how: "handed on", skipped, isWhole: isArguments } : undefined;
}

/** The function that this use of a list passes it to, and the values that go before it. */
function receiverOf(
  scope: Scope,
  list: ts.Node,
  depth = 0,
): { callee: ts.Expression; before: readonly Leading[]; constructs?: boolean } | undefined {
  const value = ts.isSpreadElement(list.parent) ? list.parent : list;
  const call = value.parent;
  // `f.apply(this, [...first, ...args])` and `f.apply(this, first.concat(args))` put values before the list.
  const front = valuesJoinedBefore(value);
  if (front) {
    const outer = depth === 0 ? receiverOf(scope, call, 1) : undefined;
    return outer && { ...outer, before: [...outer.before, ...front] };
  }
  if ((!ts.isCallExpression(call) && !ts.isNewExpression(call)) || call.arguments?.at(-1) !== value) return undefined;
  const before = call.arguments.slice(0, -1);
  const [first] = before;
  const invoked = ts.isCallExpression(call) ? invocationOf(scope, call.expression) : undefined;
  if (value === list) {
    if (before.some(ts.isSpreadElement)) return undefined;
    if (call.expression.getText() === "Reflect.apply")
      return first && before.length === 2 ? { callee: first, before: [] } : undefined;
    return invoked?.method === "apply" && before.length === 1 ? { callee: invoked.target, before: [] } : undefined;
  }
  if (invoked?.method === "call")
    return first && !ts.isSpreadElement(first)
      ? { callee: invoked.target, before: before.slice(1).map(leadingOf) }
      : undefined;
  const constructs = ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  return { callee: call.expression, before: before.map(leadingOf), constructs };
}

/** What goes before the list: one value, or all those of a spread. */
interface Leading {
  spread?: ts.Expression;
}

function leadingOf(value: ts.Expression): Leading {
  return ts.isSpreadElement(value) ? { spread: value.expression } : {};
}

function valuesJoinedBefore(last: ts.Node): Leading[] | undefined {
  const { parent } = last;
  if (ts.isSpreadElement(last))
    return ts.isArrayLiteralExpression(parent) && parent.elements.at(-1) === last
      ? parent.elements.slice(0, -1).map(leadingOf)
      : undefined;
  const method = ts.isCallExpression(parent) && parent.arguments.length === 1 ? parent.expression : undefined;
  return method && ts.isPropertyAccessExpression(method) && method.name.text === "concat"
    ? [{ spread: method.expression }]
    : undefined;
}
