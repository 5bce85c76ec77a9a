// What a call means: a built-in that has a rule, a function that is followed, or code that is not read.
// What a callee is called never matters, only what it resolves to.
import { ts } from "../../../engine/syntax/compiler";
import { thisHolderOf } from "../../../engine/syntax/lexical-scopes";
import { lastNameOf, ownerIn, unwrap } from "../../../engine/syntax/nodes";
import { isPrimitive } from "../../expressions/constant-folding";
import { specifierRequiredBy } from "../../expressions/require-calls";
import { WARNS } from "../../libraries/built-ins";
import { isModelCode, libraryWithMacro } from "../../libraries/libraries";
import { choose, unlessSkipped } from "../control/branches";
import { markEscaped } from "../memory/escapes";
import { Assumption } from "../verdicts/assumptions";
import { moduleLoadedBy } from "../heap/exports";
import { anyOf, candidatesOf, isSame, shared } from "../heap/references";
import { runnablesOf } from "../heap/runnables";
import { constantIn } from "../memory/supposition";
import { seenFrom } from "../memory/variables";
import { initialise } from "./classes";
import { postponedCall } from "./postponed";
import { noteHandover } from "../memory/handovers";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  isInstance,
  type ObjectValue,
  UNDEFINED,
  type Value,
  hasCallersKeys,
  isAsGiven,
  isPrivateKey,
  objectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { callGlobal } from "../built-ins/globals";
import { evaluateKey, readComputed } from "./computed-keys";
import { decidesMerge, isWorthFollowing, loadTablesBesideOptions, mayEnter } from "./following";
import { callClosure, callRunnable, inEach } from "./functions";
import { elementsOf, listWritten } from "./lists";
import { callBuiltInMethod } from "../built-ins/methods";
import type { Need } from "./operators";
import { readField } from "./fields";

type Receiver = Value | "new";

export function evaluateCall(state: InterpreterState, node: ts.CallExpression | ts.NewExpression, need: Need): Value {
  const { frame, heap, home } = state;
  const written = withoutCommas(node.expression);
  const isImport = written.kind === ts.SyntaxKind.ImportKeyword;
  const specifier = isImport ? node.arguments?.[0] : specifierRequiredBy(node);
  if (specifier)
    return withTraits(moduleLoadedBy(heap, specifier, isImport ? "imported" : "required", { home }), { node });
  const self = seenFrom(state, frame, frame.self);
  if (written.kind === ts.SyntaxKind.SuperKeyword) {
    const owner = thisHolderOf(written)?.parent;
    if (owner && ts.isClassLike(owner)) initialise(state, owner, listWritten(state, node.arguments ?? []));
    return self;
  }
  // It can assign any variable.
  if (ts.isIdentifier(written) && written.text === "eval") state.hasGivenUp ||= !state.isLoading;
  const ownerNode = ownerIn(written);
  const owner = ownerNode ? state.evaluate(ownerNode) : UNDEFINED;
  const name = ownerNode && lastNameOf(written)?.text;
  const callee = ownerNode ? memberCalled(state, owner, written as ts.AccessExpression) : state.evaluate(written);
  // As with an error, what a warning says of a value is no use of it.
  if (callee.kind === "external" && WARNS.test(callee.link.global ?? "")) return UNDEFINED;
  const list = unlessSkipped(state, node, () => listWritten(state, node.arguments ?? []));
  loadTablesBesideOptions(list);
  let receiver: Receiver = ownerNode?.kind === ts.SyntaxKind.SuperKeyword ? self : owner;
  if (ts.isNewExpression(node)) receiver = "new";
  const call = (run: InterpreterState): Value =>
    (name !== undefined && receiver !== "new" && callBuiltInMethod(run, node, owner, name, list)) ||
    run.call(callee, receiver, list, node);

  const { values, isAll } = elementsOf(state, list);
  noteHandover(state, values, "to a function");
  list.decidesBranch = need === "truth" && decidesMerge(state, values);
  if (isAboutProps(written) || name === "bind" || list.decidesBranch) return call(state);
  const isIndirect = (name === "call" || name === "apply") && owner.kind !== "object";
  const calledOn = ownerNode && receiver !== "new" && !isIndirect ? receiver : undefined;
  const parts = { node, callee: isIndirect ? owner : callee, receiver: calledOn, values, isAll };
  return postponedCall(state, parts, call) ?? call(state);
}

/** A macro or an intrinsic reaches the props without being given them, so its call cannot wait. */
function isAboutProps(callee: ts.Expression): boolean {
  return ts.isIdentifier(callee) && (callee.text.startsWith("$$") || libraryWithMacro(callee) !== undefined);
}

function memberCalled(state: InterpreterState, owner: Value, access: ts.AccessExpression): Value {
  if (ts.isPropertyAccessExpression(access)) return readField(state, owner, access.name.text, access);
  return readComputed(state, owner, evaluateKey(state, access), access);
}

export function callValue(
  state: InterpreterState,
  callee: Value,
  self: Receiver,
  list: ObjectValue,
  node?: ts.Node,
): Value {
  if (callee.kind === "computed" && callee.isChoice && state.isLive(list)) {
    const [test, yes, no] = callee.operands as [Value, Value, Value];
    const callOf = (arm: Value) => (): Value => state.call(arm, self, list, node);
    return choose(state, test, callOf(yes), callOf(no));
  }
  // As in `new (options.Engine ?? Engine)(options)`.
  if (callee.kind === "caller" && callee.fallback && state.isLive(list)) {
    state.assume(Assumption.OtherKeysAreLeftOut);
    return state.call(callee.fallback, self, list, node);
  }
  if (callee.kind === "closure" && mayEnter(state, callee, list)) return callClosure(state, callee, self, list, node);
  const isFound =
    callee.kind === "external" || (callee.kind === "computed" && callee.isChoice && callee.keys.length === 0);
  return (isFound && callFound(state, callee, self, list, node)) || callUnread(state, callee, self, list, node);
}

/** Finding the function is evaluating the callee. `undefined` if it is not found, or is not worth following. */
function callFound(
  state: InterpreterState,
  callee: Value,
  self: Receiver,
  list: ObjectValue,
  node?: ts.Node,
): Value | undefined {
  const { values, isAll } = elementsOf(state, list);
  const isWorthFiles = state.mayFollow && isWorthFollowing(state, self, list);
  const reach = isWorthFiles ? "far" : "near";
  const { values: callees, gap } = candidatesOf(callee, reach);
  const model = gap ? undefined : modelAmong(state, callees, isAll && self !== "new" ? values : []);
  if (model?.kind === "closure" && !callees.includes(model)) return callClosure(state, model, self, list, node);
  const global = model?.kind === "external" ? model.link.global : undefined;
  if (global) {
    if (!isAll || (self === "new" && !/^(Array|Promise)$/.test(global))) return undefined;
    // `Object.prototype.hasOwnProperty.call(o, key)` has had its receiver taken off the list.
    const isMethod = /\.prototype\.|\.hasOwnProperty$/.test(global);
    return callGlobal(
      state,
      isMethod ? `${global}.call` : global,
      isMethod ? [self as Value, ...values] : values,
      node,
    );
  }
  // A function in this file that is handed one of our objects may be filling it with defaults.
  const isWorthSteps =
    isWorthFiles || (state.mayFollow && values.some((each) => objectIn(each) && !objectIn(each)?.isList));
  // What a function that may be the callee does with the options counts, even if another may be too.
  const isOpen = isWorthFiles && !state.isLoading && gap !== undefined;
  const runnables = runnablesOf(
    state.heap,
    isOpen ? anyOf(callees.map((each) => shared(state.heap, each))) : callee,
    reach,
  );
  const isFollowed = runnables.every(
    ({ object }) =>
      object.kind === "closure" &&
      mayEnter(state, object, list) &&
      (isWorthSteps || object.forward || isModelCode(object.node)),
  );
  if (runnables.length === 0 || !isFollowed) return undefined;
  const follow = (): Value => inEach(state, runnables, (each) => callRunnable(state, each, self, list, node));
  return isOpen ? choose(state, ANYTHING, follow, () => callUnread(state, callee, self, list, node)) : follow();
}

/** The one thing that all candidates come to for these values, as `Object.assign || function () {}` does. */
function modelAmong(
  { heap }: InterpreterState,
  callees: readonly Value[],
  values: readonly Value[],
): Value | undefined {
  const isScalar = (value: Value): boolean =>
    value.kind === "computed" && value.operands.length === 0 && isPrimitive(constantIn(value) ?? {});
  const count = values.some(objectIn) && !values.some(isScalar) ? values.length : 0;
  const [first, ...others] = callees.map((each) => heap.modelOf(each, count));
  return first && others.every((each) => isSame(each, first)) ? first : undefined;
}

/** The callee may use and change all that it is given, and call any function among that. */
function callUnread(state: InterpreterState, callee: Value, self: Receiver, list: ObjectValue, node?: ts.Node): Value {
  const { values } = elementsOf(state, list);
  const holdsOptions = (value: Value): boolean => {
    const shape = objectIn(value)?.cell.content;
    return shape !== undefined && (hasCallersKeys(shape) || shape.others === "derived");
  };
  const hasOptionsInField = (value: Value): boolean =>
    !isInstance(value) && [...(objectIn(value)?.cell.content.fields.values() ?? [])].some(holdsOptions);
  const isMadeAgain = values.length === 1 && values[0]?.kind === "computed" && values[0].madeOf !== undefined;
  const isDerived = self !== "new" && (isMadeAgain || values.some(holdsOptions) || values.some(hasOptionsInField));
  const isHook = callee.kind === "computed" && callee.keys.length === 0 && values.some(holdsOptions);
  if (isHook && node) state.hookCallers.add(node.getSourceFile());
  const given = values.filter(isAsGiven);
  const result = state.computed(node, []);
  result.madeOf = isDerived ? values : undefined;
  result.isFromPrivateKey = given.length > 0 && given.every(({ key }) => isPrivateKey(key)) && !values.some(objectIn);
  markEscaped(state, callee);
  if (self !== "new") markEscaped(state, self);
  for (const value of values) markEscaped(state, value);
  return result;
}

/** The `f` in `(0, f)`. */
function withoutCommas(written: ts.Expression): ts.Expression {
  const inner = unwrap(written);
  const isPair = ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isPair && ts.isLiteralExpression(inner.left) ? unwrap(inner.right) : inner;
}
