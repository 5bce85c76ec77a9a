// Which calls and tables are worth the steps and the files that it takes to read them.
import { ts } from "../../../engine/syntax/compiler";
import { bodyOf } from "../../../engine/syntax/nodes";
import { UNKNOWN } from "../../expressions/constant-folding";
import { isModelCode } from "../../libraries/libraries";
import { constantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  type Closure,
  ANYTHING,
  EMPTY_SHAPE,
  type ObjectValue,
  UNDEFINED,
  type Value,
  hasCallersKeys,
  isAsGiven,
  objectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { elementsOf } from "./lists";

export function mayEnter(state: InterpreterState, { node, forward }: Closure, list: ObjectValue): boolean {
  if (forward || isModelCode(node)) return true;
  // A function that goes down into data comes to an end only if that data is known.
  const isKnown = (value: Value): boolean => constantIn(value) !== UNKNOWN;
  const levels = state.calls.filter((each) => each === node).length;
  const isEndless = levels > 1 && !elementsOf(state, list).values.every(isKnown);
  return state.mayFollow && !isEndless && (bodyOf(node) !== undefined || ts.isClassLike(node));
}

export function isWorthFollowing(state: InterpreterState, self: Value | "new", list: ObjectValue): boolean {
  const instance = self === "new" ? undefined : objectIn(self);
  const [first = UNDEFINED, ...others] = elementsOf(state, list).values;
  // What is done to an instance before the caller's keys are copied onto it sets their defaults.
  const isBeingMade = [instance, objectIn(first)].some(
    (each) => each?.cell.role === "instance" && !each.isReceiver && each.cell.content.others !== "unknown",
  );
  // As in `merge({}, USUAL)`, whose result the caller's keys may be laid over.
  const mayBeFilled = objectIn(first)?.asWritten?.fields.size === 0 && !objectIn(first)?.isList && others.length > 0;
  // In `x ? toMillis(x) : 5000`, what the conversion does decides whether 5000 could be given.
  const mayConvert = [first, ...others].some((each) => isAsGiven(each) && state.path.given.has(each.key));
  return (
    state.isLoading ||
    list.decidesBranch ||
    mayConvert ||
    isBeingMade ||
    mayBeFilled ||
    state.isLive(list) ||
    (instance !== undefined && state.isLive(instance))
  );
}

/** A helper that has the options may ask `isObject(source)` of a table too, and all that it does next rests on that. */
export function decidesMerge(state: InterpreterState, [only, ...others]: readonly Value[]): boolean {
  if (!only || others.length > 0 || state.depth < 2 || !state.isLive(state.frame.given ?? ANYTHING)) return false;
  return only.kind === "external" ? !only.isCostly : constantIn(only) !== UNKNOWN;
}

/** In `merge(USUAL, o)` the table matters, so the helper's tests of it are worth opening its file. */
export function loadTablesBesideOptions({ cell }: ObjectValue): void {
  // Its length is a field too.
  if (cell.content.fields.size < 3) return;
  const fields = [...cell.content.fields];
  const isOptions = (value: Value): boolean => hasCallersKeys(objectIn(value)?.cell.content ?? EMPTY_SHAPE);
  if (!fields.some(([, each]) => each.kind === "external") || !fields.some(([, each]) => isOptions(each))) return;
  const worthLoading = (value: Value): Value =>
    value.kind === "external" && !value.own ? withTraits(value, { isCostly: false }) : value;
  cell.content = { ...cell.content, fields: new Map(fields.map(([key, value]) => [key, worthLoading(value)])) };
}
