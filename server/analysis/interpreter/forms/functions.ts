// Interprets the functions and constructors that values are handed to.
import { ts } from "../../../engine/syntax/compiler";
import { bodyOf, extendsClauseOf, isFunctionLiteral, parametersOf, wrapped } from "../../../engine/syntax/nodes";
import { wordsOf } from "../../../engine/syntax/occurrences";
import { isModelCode } from "../../libraries/libraries";
import { choose } from "../control/branches";
import { runAtSomeTime } from "../control/callbacks";
import { jumpTo } from "../control/jumps";
import { type Runnable, runnablesOf } from "../heap/runnables";
import { settle } from "../heap/references";
import { markEscaped } from "../memory/escapes";
import {
  ANYTHING,
  type Closure,
  type Frame,
  type ObjectValue,
  UNDEFINED,
  type Value,
  heapObjectIn,
  objectIn,
} from "../memory/values";
import { seenFrom } from "../memory/variables";
import type { InterpreterState } from "../state";
import { initialise } from "./classes";
import { elementsOf, openList } from "./lists";
import { listOf, readField } from "./fields";
import { bindElements } from "./patterns";
import { isCalledWhereWritten, isRunForEffect } from "./postponed";

/** Coming to the end of a body is the same as returning from it. */
const END_OF_BODY = jumpTo("return", UNDEFINED);
/** A function with more of both than this, as a bundle's wrapper has, is run as the top level of a module is. */
const MOST_IN_FUNCTION = { statements: 30, functions: 2 };

export function callClosure(
  state: InterpreterState,
  object: Closure,
  self: Value | "new",
  list: ObjectValue,
  call?: ts.Node,
): Value {
  return callRunnable(state, { object, named: object }, self, list, call);
}

export function callRunnable(
  state: InterpreterState,
  { object: callee, named }: Runnable,
  self: Value | "new",
  list: ObjectValue,
  call?: ts.Node,
): Value {
  if (callee.kind !== "closure") return ANYTHING;
  if (callee.forward) return callForwarded(state, callee, callee.forward, self, list, call);
  const { node } = callee;
  state.uncalled.delete(callee);
  if (self !== "new" && !ts.isClassLike(node)) return callFunction(state, callee, self, list, call);
  const instance = self === "new" ? state.instance(readField(state, named, "prototype")) : self;
  if (!ts.isClassLike(node)) return heapObjectIn(enter(state, callee, node, instance, list, true)) ?? instance;
  settle(callee.cell, "made for their effect");
  const maker = node.members.filter(ts.isConstructorDeclaration).find(bodyOf);
  if (maker) enter(state, callee, maker, instance, list, true);
  else
    inFrame(state, newFrame(state, callee, node, instance, list, true), () => {
      initialise(state, node, list);
      return UNDEFINED;
    });
  return instance;
}

/** Where one of several functions runs. */
export function inEach(
  state: InterpreterState,
  runnables: readonly Runnable[],
  work: (each: Runnable) => Value,
): Value {
  const [first, ...others] = runnables;
  if (!first || others.length === 0) return first ? work(first) : ANYTHING;
  return choose(
    state,
    ANYTHING,
    () => work(first),
    () => inEach(state, others, work),
  );
}

/** Whether it is a generator that a compiler made of an async function, in which `yield` means `await`. */
export function isLoweredAsync({ heap }: InterpreterState, fn: ts.Node): boolean {
  const { parent } = ts.isFunctionExpression(fn) && fn.asteriskToken ? wrapped(fn) : { parent: undefined };
  if (!parent || !ts.isCallExpression(parent)) return false;
  return runnablesOf(heap, heap.valueAt(parent.expression), "far").some(
    ({ object }) => object.node && isModelCode(object.node),
  );
}

function callForwarded(
  state: InterpreterState,
  { frame }: Closure,
  { target, self: bound, values }: NonNullable<Closure["forward"]>,
  self: Value | "new",
  list: ObjectValue,
  call?: ts.Node,
): Value {
  const seen = (value: Value): Value => seenFrom(state, frame, value);
  const receiver = bound && self !== "new" ? seen(bound) : self;
  if (values.length === 0) return state.call(seen(target), receiver, list, call);
  const given = elementsOf(state, list);
  const all = [...values.map(seen), ...given.values];
  return state.call(seen(target), receiver, given.isAll ? listOf(state, all) : openList(state, all), call);
}

/** The body of a generator runs when it is iterated, and that of an async function may go on after the call has returned. */
function callFunction(state: InterpreterState, callee: Closure, self: Value, list: ObjectValue, call?: ts.Node): Value {
  const fn = callee.node as ts.FunctionLikeDeclaration;
  const isAwaited = !call || isWaitedFor(state, call);
  const isAsync = (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0 || isLoweredAsync(state, fn);
  const isGenerator = fn.asteriskToken !== undefined && !isLoweredAsync(state, fn);
  const run = (): Value => enter(state, callee, fn, self, list, isAwaited, call);
  if ((state.depth === 0 && !state.isLoading) || (!isGenerator && (!isAsync || isAwaited))) return run();
  if (isGenerator || wordsOf(fn).has("await") || wordsOf(fn).has("yield")) runAtSomeTime(state, run);
  else markEscaped(state, run());
  return state.computed(call, []);
}

function isWaitedFor(state: InterpreterState, call: ts.Node): boolean {
  const { parent } = wrapped(call);
  if (ts.isAwaitExpression(parent) || ts.isYieldExpression(parent)) return true;
  return (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) && state.frame.isAwaited;
}

function enter(
  state: InterpreterState,
  callee: Closure,
  fn: ts.Node,
  self: Value,
  list: ObjectValue,
  isAwaited: boolean,
  call?: ts.Node,
): Value {
  const frame = newFrame(state, callee, fn, self, list, isAwaited);
  const body = bodyOf(fn) as ts.Node;
  if (state.isLoading) noteLoadingCall(state, frame, body, call);
  return inFrame(state, frame, () => {
    bindElements(state, parametersOf(fn as ts.SignatureDeclaration), list);
    // With nothing of the caller's left to follow, the body of the function in question has no more to tell.
    if (state.isInFunctionAsked && !isModelCode(fn) && !holdsLiveValues(state, fn, list)) return UNDEFINED;
    if (ts.isConstructorDeclaration(fn) && !extendsClauseOf(fn.parent)) initialise(state, fn.parent, list);
    return ts.isBlock(body) ? (state.execute(body.statements, END_OF_BODY).value ?? ANYTHING) : state.evaluate(body);
  });
}

/** A callback or a function that is called where it is written runs for the last time now. */
function noteLoadingCall(state: InterpreterState, frame: Frame, body: ts.Node, call: ts.Node | undefined): void {
  const { fn, outer, self } = frame;
  const isWrapper = outer?.isTop && outer.run === state.id && call && isCalledWhereWritten(fn) && isRunForEffect(call);
  frame.isTop = Boolean(isWrapper) || (isLikeModule(body) && objectIn(self)?.cell.role !== "instance");
  if (isWrapper) (outer.inner ??= new Map()).set(fn, frame);
  if (!ts.isCallExpression(wrapped(fn).parent) && !isCalledWhereWritten(fn)) return;
  for (let each = outer; each?.run === state.id; each = each.outer) (each.ran ??= new Set()).add(fn);
}

function isLikeModule(body: ts.Node): boolean {
  if (!ts.isBlock(body) || body.statements.length <= MOST_IN_FUNCTION.statements) return false;
  const declaresFunction = (node: ts.Statement): boolean =>
    ts.isVariableStatement(node)
      ? node.declarationList.declarations.some(({ initializer }) => initializer && isFunctionLiteral(initializer))
      : ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node);
  return body.statements.filter(declaresFunction).length > MOST_IN_FUNCTION.functions;
}

function holdsLiveValues(state: InterpreterState, fn: ts.Node, list: ObjectValue): boolean {
  const { variables, self, outer } = state.frame;
  const values = [self, ...[...variables.values()].map(({ content }) => content)];
  // Even where no key is wanted, a pattern in the body tells options from data.
  const holdsKeys = (value: Value): boolean => objectIn(value)?.cell.content.others === "callers";
  return (
    outer?.run === state.id ||
    values.some((value) => holdsKeys(value) || state.isLive(value)) ||
    (state.isLive(list) && wordsOf(fn).has("arguments"))
  );
}

function newFrame(
  state: InterpreterState,
  callee: Closure,
  fn: ts.Node,
  self: Value,
  list: Value,
  isAwaited: boolean,
): Frame {
  const outer = callee.frame;
  const isArrow = ts.isArrowFunction(fn);
  return {
    fn,
    callee,
    outer,
    self: isArrow ? seenFrom(state, outer, outer.self) : self,
    list: isArrow ? seenFrom(state, outer, outer.list) : list,
    given: list,
    variables: new Map(),
    isAwaited,
    born: state.cells.time,
    run: state.id,
  };
}

function inFrame(state: InterpreterState, frame: Frame, work: () => Value): Value {
  const { frame: caller, depth } = state;
  state.frame = frame;
  if (frame.isTop) state.depth = 0;
  else if (!isModelCode(frame.fn)) state.depth++;
  frame.isRunning = frame.isTop;
  state.calls.push(frame.fn);
  state.entered.add(frame.fn);
  const value = work();
  state.calls.pop();
  frame.isRunning = false;
  state.frame = caller;
  state.depth = depth;
  return value;
}
