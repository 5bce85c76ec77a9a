// Interprets the functions and constructors that values are handed to.
import { ts } from "../../../engine/syntax/compiler";
import { bodyOf, extendsClauseOf, isStatic, parametersOf, wrapped } from "../../../engine/syntax/nodes";
import { baseOf, instancesOf } from "../../implementations/members";
import { type CallContext, type Origin, originsIn } from "../../implementations/resolution";
import { isModelCode } from "../../libraries/libraries";
import { choose } from "../control/branches";
import { runAtSomeTime, skipCode } from "../control/callbacks";
import { jumpTo } from "../control/jumps";
import { markEscaped } from "../memory/escapes";
import { externalBinding } from "../memory/externals";
import {
  ANYTHING,
  type Closure,
  EMPTY_SHAPE,
  type Frame,
  type ObjectValue,
  UNDEFINED,
  type Value,
  objectIn,
} from "../memory/values";
import { readVariable } from "../memory/variables";
import type { InterpreterState } from "../state";
import { writeField } from "./objects";
import { bindElements } from "./patterns";

/** A function, and where its outer names are: in a call that was interpreted, or in one that the finder followed. */
interface Callee {
  node: ts.Node;
  context?: CallContext;
  outer?: Frame;
}

/** Coming to the end of a body is the same as returning from it. */
const END_OF_BODY = { ...jumpTo("return"), value: UNDEFINED };

export function callClosure(
  state: InterpreterState,
  closure: Closure,
  self: Value | "new",
  list: ObjectValue,
  call?: ts.Node,
): Value {
  const { node, frame } = closure;
  // The methods of a class or a constructor are looked up by the finder, which knows nothing of our variables.
  if (self === "new") skipCode(state, node, frame);
  state.uncalled.delete(closure);
  return callOrigin(state, { node, context: frame.context, outer: frame }, self, list, call);
}

export function callOrigin(
  state: InterpreterState,
  origin: Origin & Callee,
  self: Value | "new",
  list: ObjectValue,
  call?: ts.Node,
): Value {
  const { node } = origin;
  if (self !== "new" && !ts.isClassLike(node)) return callFunction(state, origin, self, list, call);
  const instance = self === "new" ? state.object(EMPTY_SHAPE, { prototype: instancesOf([origin]) }) : self;
  if (!ts.isClassLike(node)) return objectIn(enter(state, origin, instance, list, true)) ?? instance;
  const maker = node.members.filter(ts.isConstructorDeclaration).find(bodyOf);
  if (maker) enter(state, { ...origin, node: maker }, instance, list, true);
  else
    inFrame(state, newFrame(state, origin, instance, list, true), () => {
      initialise(state, node, list);
      return UNDEFINED;
    });
  return instance;
}

/** Where one of several functions runs. */
export function inEach(state: InterpreterState, origins: readonly Origin[], work: (origin: Origin) => Value): Value {
  const [first, ...others] = origins as [Origin, ...Origin[]];
  return others.length === 0
    ? work(first)
    : choose(
        state,
        ANYTHING,
        () => work(first),
        () => inEach(state, others, work),
      );
}

/** Runs the base's constructor on `this`, and then sets the fields of the class itself. */
export function initialise(state: InterpreterState, node: ts.ClassLikeDeclaration, list: ObjectValue): void {
  const { self, context, fn } = state.frame;
  if (extendsClauseOf(node))
    state.call(
      externalBinding(state, undefined, (finder) => baseOf(finder, { node, context }), true),
      self,
      list,
    );
  for (const parameter of ts.isConstructorDeclaration(fn) ? fn.parameters : [])
    if (ts.isParameterPropertyDeclaration(parameter, fn))
      writeField(state, self, parameter.name.text, readVariable(state, parameter.name));
  for (const member of node.members) {
    const name = member.name && !ts.isComputedPropertyName(member.name) ? member.name.text : undefined;
    if (ts.isPropertyDeclaration(member) && member.initializer && name !== undefined && !isStatic(member))
      writeField(state, self, name, state.evaluate(member.initializer));
  }
}

/** Only those run where a class is written. Its static methods, which they may call, are not followed. */
export function runStaticParts(state: InterpreterState, node: ts.ClassLikeDeclaration): void {
  if (!/\bstatic\b/.test(node.getText())) return;
  const { frame } = state;
  state.frame = { ...frame, self: ANYTHING };
  for (const member of node.members)
    if (ts.isClassStaticBlockDeclaration(member)) state.execute(member.body.statements);
    else if (ts.isPropertyDeclaration(member) && member.initializer && isStatic(member))
      markEscaped(state, state.evaluate(member.initializer));
  state.frame = frame;
  skipCode(state, node);
}

/** Whether it is a generator that a compiler made of an async function, in which `yield` means `await`. */
export function isLoweredAsync(state: InterpreterState, fn: ts.Node): boolean {
  const { parent } = ts.isFunctionExpression(fn) && fn.asteriskToken ? wrapped(fn) : { parent: undefined };
  if (!parent || !ts.isCallExpression(parent)) return false;
  const { finder } = state;
  return originsIn(finder.callablesIn(finder.valueOf(parent.expression))).some(({ node }) => isModelCode(node));
}

/** The body of a generator runs when it is iterated, and that of an async function may go on after the call has returned. */
function callFunction(state: InterpreterState, callee: Callee, self: Value, list: ObjectValue, call?: ts.Node): Value {
  const fn = callee.node as ts.FunctionLikeDeclaration;
  const isAwaited = !call || isWaitedFor(state, call);
  const isAsync = (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0 || isLoweredAsync(state, fn);
  const isGenerator = fn.asteriskToken !== undefined && !isLoweredAsync(state, fn);
  const run = (): Value => enter(state, callee, self, list, isAwaited);
  if (state.depth === 0 || (!isGenerator && (!isAsync || isAwaited))) return run();
  if (isGenerator || /\b(await|yield)\b/.test(fn.getText())) runAtSomeTime(state, run);
  else markEscaped(state, run());
  return state.computed(call, []);
}

function isWaitedFor(state: InterpreterState, call: ts.Node): boolean {
  const { parent } = wrapped(call);
  if (ts.isAwaitExpression(parent) || ts.isYieldExpression(parent)) return true;
  return (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) && state.frame.isAwaited;
}

function enter(state: InterpreterState, callee: Callee, self: Value, list: ObjectValue, isAwaited: boolean): Value {
  const fn = callee.node;
  return inFrame(state, newFrame(state, callee, self, list, isAwaited), () => {
    bindElements(state, parametersOf(fn as ts.SignatureDeclaration), list);
    // With nothing of the caller's left to follow, the body of the function in question has no more to tell.
    if (state.depth === 1 && !isModelCode(fn) && !holdsLiveValues(state, fn, list)) return UNDEFINED;
    const body = bodyOf(fn) as ts.Node;
    if (ts.isConstructorDeclaration(fn) && !extendsClauseOf(fn.parent)) initialise(state, fn.parent, list);
    return ts.isBlock(body) ? (state.execute(body.statements, END_OF_BODY).value ?? ANYTHING) : state.evaluate(body);
  });
}

function holdsLiveValues(state: InterpreterState, fn: ts.Node, list: ObjectValue): boolean {
  const { variables, self } = state.frame;
  const values = [self, ...[...variables.values()].map(({ content }) => content)];
  // Even where no key is wanted, a pattern in the body tells options from data.
  const holdsKeys = (value: Value): boolean => objectIn(value)?.cell.content.others === "callers";
  return (
    state.frame.outer !== undefined ||
    values.some((value) => holdsKeys(value) || state.isLive(value)) ||
    (state.isLive(list) && fn.getText().includes("arguments"))
  );
}

function newFrame(
  state: InterpreterState,
  { node, context, outer }: Callee,
  self: Value,
  list: Value,
  isAwaited: boolean,
): Frame {
  const own = ts.isArrowFunction(node) ? { self: outer?.self ?? self, list: outer?.list ?? ANYTHING } : { self, list };
  return { fn: node, outer, context, ...own, variables: new Map(), isAwaited, born: state.cells.time };
}

function inFrame(state: InterpreterState, frame: Frame, work: () => Value): Value {
  const { frame: caller, depth } = state;
  state.frame = frame;
  if (!isModelCode(frame.fn)) state.depth++;
  const value = work();
  Object.assign(state, { frame: caller, depth });
  return value;
}
