// Source: the callable that a body hands its whole list to, as in `orWhere(...args) { return this.where(...args); }`.
import { type Callable, onlyCallableOf } from "../../callables/callable";
import { receiverOfList } from "../../callables/lists/list-receiver";
import { tuplesOf } from "../../callables/tuples";
import { ts } from "../../../engine/syntax/compiler";
import { baseClassAround } from "../../../engine/syntax/nodes";
import { borrowPositions } from "../borrow";
import type { Loan, Reading, Source } from "../reader";
import { factoryArgumentsOf } from "./factories";
import { endOfTrail } from "../../expressions/trail";

/** How many wrappers may stand between a call and the function that says what the values are. */
const MOST_WRAPPERS = 8;

export function readHandedOn(reading: Reading): Source[] {
  const { callable, stronger, givenFunction } = reading;
  if (givenFunction) return [];
  // Described positions are the whole list. And with a union of tuples, no one callee fits every member.
  if (stronger.some(({ described, items }) => described && items?.size) || tuplesOf(callable).length > 1) return [];
  const loan = loanByBody(callable);
  return loan && comesToAnEnd(loan) ? borrowPositions(reading, loan) : [];
}

/** Functions that hand their lists to each other in a circle have no positions. */
function comesToAnEnd(first: Loan): boolean {
  let loan: Loan | undefined = first;
  for (let wrappers = 0; loan && wrappers < MOST_WRAPPERS; wrappers++) loan = loanByBody(loan.lender);
  return !loan;
}

function loanByBody(callable: Callable): Loan | undefined {
  const { scope } = callable;
  const receiver = receiverOfList(callable);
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
  const { callee, before, constructs, isWhole } = receiver;
  const skipped = before
    .map(({ spread }) => (spread ? (valuesFromFactory(spread, "rest")?.length ?? NaN) : 1))
    .reduce((sum, count) => sum + count, 0);
  const written = callee.kind === ts.SyntaxKind.SuperKeyword ? baseClassAround(callee) : callee;
  const kind = constructs ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const lender = onlyCallableOf(scope, valuesFromFactory(written, "single")?.[0] ?? callee, kind);
  return lender && !Number.isNaN(skipped) ? { lender, how: "handed on", skipped, isWhole } : undefined;
}
