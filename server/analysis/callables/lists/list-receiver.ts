// The function that a body hands its whole list to, as `log` in `log("warn", ...args)`.
import type { Scope } from "../../../engine/checker/scope";
import { ts } from "../../../engine/syntax/compiler";
import { usesOfArguments, wrapped } from "../../../engine/syntax/nodes";
import { isReassigned } from "../../expressions/mutation";
import type { Callable } from "../callable";
import { invocationOf } from "../invocation";
import { usesOfList } from "../list-uses";

export interface Receiver {
  callee: ts.Expression;
  /** The values that go before the list. */
  before: readonly Leading[];
  constructs?: boolean;
}

/** One value, or all those of a spread. */
interface Leading {
  value?: ts.Expression;
  spread?: ts.Expression;
}

/** Only if that is the list's one use. With `isWhole` the list is `arguments`, so the ordinary parameters go too. */
export function receiverOfList(callable: Callable): (Receiver & { isWhole: boolean }) | undefined {
  const { scope, implementation, hasList, rest } = callable;
  const [use, ...others] = hasList ? usesOfList(implementation) : [];
  const isWhole = use?.text === "arguments";
  if (!use || others.length > 0 || (rest?.node && usesOfArguments(implementation).length > 0)) return undefined;
  // Outside strict mode, assigning to a parameter changes `arguments`.
  if (isWhole && implementation?.parameters.some(isReassigned)) return undefined;
  const receiver = receiverOf(scope, wrapped(use));
  return receiver && { ...receiver, isWhole };
}

function receiverOf(scope: Scope, list: ts.Node, depth = 0): Receiver | undefined {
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

function leadingOf(value: ts.Expression): Leading {
  return ts.isSpreadElement(value) ? { spread: value.expression } : { value };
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
