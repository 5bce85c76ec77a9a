// Whether an object that is written as a literal still has the values that it was written with.
import { internals, ts } from "../../engine/syntax/compiler";
import { referencesTo } from "../../engine/syntax/lexical-scopes";
import { parametersOf, wrapped } from "../../engine/syntax/nodes";
import { ownerIn } from "./assignments";
import { type Origin, isRunnable, originsIn } from "./resolution";
import { helperNameOf, isMerge } from "./helpers";
import { layersOf } from "./members";
import type { ValueFinder } from "./value-finder";

const CHANGES_RECEIVER = /^(push|pop|shift|unshift|splice|sort|reverse|fill|set|add|delete|clear)$/;
const ONLY_READS =
  /^(Object\.(keys|values|entries|create|hasOwn|getOwnProperty\w+)|freeze|stringify|structuredClone|log|call|isArray|from)$/;
/** How many aliases and functions an object is followed through before it is taken to be changed. */
const MAX_STEPS = 4;

/** Whether nothing changes a value, or any object that it was read out of. An instance's fields are its user's to change. */
export function isFixed(finder: ValueFinder, origin: Origin): boolean {
  return [origin, ...(origin.owners ?? [])].every((each) => {
    if (each.isInstance) return each === origin;
    const parts = partsOf(each.node);
    // An empty one is a namespace, whose members are attached one by one.
    if (!parts || (parts.length === 0 && each !== origin)) return true;
    return !each.holders?.some((holder) => mayBeChangedThrough(finder, holder, 0));
  });
}

/** The variables whose uses decide whether it is fixed. */
export function watchedHoldersOf({ node, holders = [] }: Origin): readonly ts.Node[] {
  return partsOf(node) ? holders : [];
}

function partsOf(node: ts.Node): readonly ts.Node[] | undefined {
  return ts.isArrayLiteralExpression(node) ? node.elements : layersOf(node);
}

function mayBeChangedThrough(finder: ValueFinder, variable: ts.Node, steps: number): boolean {
  return steps > MAX_STEPS || referencesTo(variable).some((use) => mayChange(finder, use, steps));
}

function mayChange(finder: ValueFinder, use: ts.Identifier, steps: number): boolean {
  const whole = wrapped(use);
  let value = whole;
  while (ts.isExpression(value.parent) && ownerIn(value.parent) === value) value = wrapped(value.parent);
  const { parent } = value;
  if (value !== whole) {
    const isCalled = ts.isCallExpression(parent) && parent.expression === value;
    if (isCalled) return CHANGES_RECEIVER.test(helperNameOf(parent.expression));
    const isTarget = isMerge(parent) && parent.arguments[0] === value;
    return isTarget || internals.isAssignmentTarget(value) || ts.isDeleteExpression(parent);
  }
  if (ts.isVariableDeclaration(parent)) return mayBeChangedThrough(finder, parent, steps + 1);
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return false;
  const index = parent.arguments?.indexOf(value as ts.Expression) ?? -1;
  if (index < 0 || ONLY_READS.test(helperNameOf(parent.expression))) return false;
  const callees = isMerge(parent)
    ? []
    : originsIn(finder.callablesIn(finder.valueOf(parent.expression))).filter(isRunnable);
  // A function that changes an object takes it first.
  if (callees.length === 0) return index === 0 && (ts.isExpressionStatement(parent.parent) || isMerge(parent));
  return callees.some(({ node }) => {
    const parameter = ts.isFunctionLike(node) ? parametersOf(node)[index] : undefined;
    return parameter !== undefined && mayBeChangedThrough(finder, parameter, steps + 1);
  });
}
