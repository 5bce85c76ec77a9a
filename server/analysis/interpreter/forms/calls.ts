// What a call means: a built-in that has a rule, a function that is followed, or code that is not read.
// What a callee is called never matters, only what it resolves to.
import { ts } from "../../../engine/syntax/compiler";
import { thisHolderOf } from "../../../engine/syntax/lexical-scopes";
import { bodyOf, lastNameOf, unwrap } from "../../../engine/syntax/nodes";
import { UNKNOWN } from "../../expressions/constant-folding";
import { startsWithGlobal } from "../../expressions/mutation";
import { specifierRequiredBy } from "../../expressions/require-calls";
import { ownerIn } from "../../implementations/assignments";
import { type Origin, isRunnable, originsIn } from "../../implementations/resolution";
import { isModelCode, libraryWithMacro } from "../../libraries/libraries";
import { choose, unlessSkipped } from "../control/branches";
import { markEscaped } from "../memory/escapes";
import { externalBinding, postponedCall } from "../memory/externals";
import { noteHandover } from "../memory/handovers";
import { constantIn } from "../memory/supposition";
import {
  type Closure,
  type ExternalBinding,
  type ObjectValue,
  UNDEFINED,
  type Value,
  hasCallersKeys,
  isAsGiven,
  isPrivateKey,
  keysOf,
  objectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { callGlobal } from "./built-in-calls";
import { evaluateKey, readComputed } from "./computed-keys";
import { callClosure, callOrigin, inEach, initialise } from "./functions";
import { elementsOf, listWritten } from "./lists";
import { callBuiltInMethod } from "./methods";
import { readField } from "./objects";

type Receiver = Value | "new";

export function evaluateCall(state: InterpreterState, node: ts.CallExpression | ts.NewExpression): Value {
  const { context, self } = state.frame;
  const written = withoutCommas(node.expression);
  if (written.kind === ts.SyntaxKind.ImportKeyword || specifierRequiredBy(node))
    return externalBinding(state, node, (finder) => finder.valueOf(node, context), true);
  if (written.kind === ts.SyntaxKind.SuperKeyword) {
    const owner = thisHolderOf(written)?.parent;
    if (owner && ts.isClassLike(owner)) initialise(state, owner, listWritten(state, node.arguments ?? []));
    return self;
  }
  // It can assign any variable.
  if (ts.isIdentifier(written) && written.text === "eval") state.hasGivenUp = true;
  const ownerNode = ownerIn(written);
  const owner = ownerNode ? state.evaluate(ownerNode) : UNDEFINED;
  const name = ownerNode && lastNameOf(written)?.text;
  const callee = ownerNode ? memberCalled(state, owner, written as ts.AccessExpression) : state.evaluate(written);
  const list = unlessSkipped(state, node, () => listWritten(state, node.arguments ?? []));
  let receiver: Receiver = ownerNode?.kind === ts.SyntaxKind.SuperKeyword ? self : owner;
  if (ts.isNewExpression(node)) receiver = "new";
  const call = (): Value =>
    (name !== undefined && receiver !== "new" && callBuiltInMethod(state, node, owner, name, list)) ||
    state.call(callee, receiver, list, node);

  const { values, isAll } = elementsOf(state, list);
  noteHandover(state, values, written);
  if (
    callee.kind !== "external" ||
    isAboutProps(written) ||
    !isAll ||
    ![...values, ...(receiver === "new" ? [] : [receiver])].every(isSelfContained)
  )
    return call();
  // It may change the result of another such call, and when is not known.
  for (const value of [owner, ...values]) if (value.kind === "external" && !state.isLoading) markEscaped(state, value);
  return postponedCall(state, node, !startsWithGlobal(written), call);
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
  const [test, yes, no] = callee.kind === "computed" && callee.isChoice && state.isLive(list) ? callee.operands : [];
  if (test && yes && no)
    return choose(
      state,
      test,
      () => state.call(yes, self, list, node),
      () => state.call(no, self, list, node),
    );
  if (callee.kind === "closure" && mayEnter(state, callee)) return callClosure(state, callee, self, list, node);
  const result = callee.kind === "external" ? callExternal(state, callee, self, list, node) : undefined;
  return result ?? callUnread(state, callee, self, list, node);
}

function mayEnter(state: InterpreterState, { node }: Closure): boolean {
  return (state.mayFollow || isModelCode(node)) && (bodyOf(node) !== undefined || ts.isClassLike(node));
}

function callExternal(
  state: InterpreterState,
  callee: ExternalBinding,
  self: Receiver,
  list: ObjectValue,
  node?: ts.Node,
): Value | undefined {
  const { values, isAll } = elementsOf(state, list);
  const isWorthFiles = state.mayFollow && (isWorthFollowing(state, self, list) || mayBeCompilersHelper(callee));
  const finder = isWorthFiles ? state.finder : state.nearFinder;
  const origins = originsIn(finder.callablesIn(callee.find(finder)));
  const [first] = origins;
  if (first?.global && origins.length === 1) {
    if (!isAll || self === "new") return undefined;
    // `Object.prototype.hasOwnProperty.call(o, key)` has had its receiver taken off the list.
    const isMethod = /\.prototype\.|\.hasOwnProperty$/.test(first.global);
    return callGlobal(
      state,
      isMethod ? `${first.global}.call` : first.global,
      isMethod ? [self, ...values] : values,
      node,
    );
  }
  // A function in this file that is handed one of our objects may be filling it with defaults.
  const isWorthSteps = isWorthFiles || (state.mayFollow && values.some(objectIn));
  const isFollowed = (origin: Origin): boolean => isRunnable(origin) && (isWorthSteps || isModelCode(origin.node));
  if (!first || !origins.every(isFollowed)) return undefined;
  return inEach(state, origins, (origin) => callOrigin(state, origin, self, list, node));
}

function isWorthFollowing(state: InterpreterState, self: Receiver, list: ObjectValue): boolean {
  const instance = self === "new" ? undefined : objectIn(self);
  // What is done to an instance before the caller's keys are copied onto it sets their defaults.
  const isBeingMade = instance?.prototype !== undefined && instance.cell.content.others !== "unknown";
  // In `x ? toMillis(x) : 5000`, what the conversion does decides whether 5000 could be given.
  const mayConvert = elementsOf(state, list).values.some((each) => isAsGiven(each) && state.path.given.has(each.key));
  return (
    state.isLoading ||
    mayConvert ||
    isBeingMade ||
    state.isLive(list) ||
    (instance !== undefined && state.isLive(instance))
  );
}

/** A bundler may put those in a file of their own. The name only says that the file is worth opening. */
function mayBeCompilersHelper({ node }: ExternalBinding): boolean {
  return node !== undefined && ts.isExpression(node) && (lastNameOf(node)?.text.startsWith("_") ?? false);
}

/** The callee may use and change all that it is given, and call any function among that. */
function callUnread(state: InterpreterState, callee: Value, self: Receiver, list: ObjectValue, node?: ts.Node): Value {
  const { values } = elementsOf(state, list);
  const holdsOptions = (value: Value): boolean => {
    const shape = objectIn(value)?.cell.content;
    return shape !== undefined && (hasCallersKeys(shape) || shape.others === "derived");
  };
  const parts = values.flatMap((value) => [
    value,
    ...(objectIn(value)?.prototype ? [] : (objectIn(value)?.cell.content.fields.values() ?? [])),
  ]);
  const isMadeAgain = values.length === 1 && values[0]?.kind === "computed" && values[0].isDerived === true;
  const isDerived = self !== "new" && (isMadeAgain || parts.some(holdsOptions));
  const keys = values.filter(isAsGiven).flatMap(keysOf);
  const isFromPrivateKey = keys.length > 0 && keys.every(isPrivateKey) && !values.some(objectIn);
  for (const value of [callee, ...(self === "new" ? [] : [self]), ...values]) markEscaped(state, value);
  return { ...state.computed(node, []), isDerived, isFromPrivateKey };
}

function isSelfContained(value: Value): boolean {
  if (value.kind === "external") return !value.own?.loaded;
  return value.kind === "computed" && value.keys.length === 0 && constantIn(value) !== UNKNOWN;
}

/** The `f` in `(0, f)`. */
function withoutCommas(written: ts.Expression): ts.Expression {
  const inner = unwrap(written);
  const isPair = ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isPair && ts.isLiteralExpression(inner.left) ? unwrap(inner.right) : inner;
}
