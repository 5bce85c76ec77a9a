// Where a value comes from, once it has turned out to be a fallback or to decide a branch.
import { ts } from "../../../engine/syntax/compiler";
import { dottedNameOf, lastNameOf, wrapped } from "../../../engine/syntax/nodes";
import { isPrimitive } from "../../expressions/constant-folding";
import { Supposition } from "./supposition";
import { type Exposure, type Exposures, type Value, objectIn } from "./values";

const DEEPEST_LITERAL = 4;

/** The value behind any references. */
export function loadedValueOf(value: Value): Value {
  return value.kind === "external" ? value.load().value : value;
}

/** The arm that a choice is sure to take, as `50` is of `this.timeout ?? 1000` on an instance that was made with it. */
export function armTakenIn(value: Value): Value {
  const sure = new Supposition(undefined, undefined, "all");
  let arm = value;
  while (arm.kind === "computed" && arm.isChoice) {
    const [test = arm, yes = arm, no = arm] = arm.operands;
    const truth = sure.truthOf(test);
    if (truth === undefined && !isPrimitive(sure.constantOf(arm))) break;
    arm = truth === false ? no : yes;
  }
  return arm;
}

/** The tables that a value rests on and that other files could change. With "cheap", only those that a test has loaded. */
export function exposuresOf(value: Value, loading: "cheap" | "all" = "all"): Exposures {
  const parts = new Set([value]);
  const exposures: Exposures[] = [];
  for (const part of parts) {
    if (part.kind === "computed") for (const operand of part.operands) parts.add(operand);
    if (part.kind === "external" && (loading === "all" || !part.isCostly)) exposures.push(part.load().exposures);
  }
  return together(exposures);
}

export function together(lists: readonly Exposures[]): Exposures {
  const filled = lists.filter(({ length }) => length > 0);
  return filled.length === 1 ? (filled[0] as Exposures) : filled;
}

export function everyExposureIn(exposures: Exposures): Exposure[] {
  const reached = new Set<Exposure | Exposures>([exposures]);
  for (const each of reached) if (!("watch" in each)) for (const inner of each) reached.add(inner);
  return [...reached].filter((each) => "watch" in each);
}

/** Such an expression stands for a later value or for an error, and its text names neither. */
export function isPromise(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  if (ts.isAwaitExpression(parent) || ts.isYieldExpression(parent)) return true;
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const callee = node.expression;
  return /^Promise\b/.test(dottedNameOf(callee) ?? "") || /^(then|catch|finally)$/.test(lastNameOf(callee)?.text ?? "");
}

/** Whether its text still tells what it holds. After `const all = []; all.push(1)`, that of `all` does not. */
export function isAsWritten(value: Value, depth = 0): boolean {
  const object = objectIn(value);
  if (!object?.asWritten || depth >= DEEPEST_LITERAL) return true;
  return (
    [...object.asWritten.fields.values()].every((field) => isAsWritten(field, depth + 1)) &&
    object.cell.content === object.asWritten
  );
}
