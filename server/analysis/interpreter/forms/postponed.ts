// Work that waits until its result matters. That is what makes a module cheap to run: `const a = make()` opens no file.
import { ts } from "../../../engine/syntax/compiler";
import { isFunctionLiteral, unwrap, wrapped } from "../../../engine/syntax/nodes";
import { isDependency } from "../../../engine/files/paths";
import { UNKNOWN } from "../../expressions/constant-folding";
import { isModelCode } from "../../libraries/libraries";
import { perhaps } from "../control/branches";
import { isWorthPuttingOff } from "../heap/frames";
import { memberOf } from "../heap/members";
import { candidatesOf, globalIn, objectsOf, reference } from "../heap/references";
import { markEscaped } from "../memory/escapes";
import { constantIn } from "../memory/supposition";
import { newValue, withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type Frame,
  type Link,
  type ObjectCell,
  type Reference,
  UNKNOWN_SHAPE,
  type Value,
  isModule,
  objectIn,
} from "../memory/values";
import { type Heap, type InterpreterState, NORMALLY } from "../state";

type Work = (state: InterpreterState) => Value;

/** A call, with `.call` and `.apply` taken off its callee. */
export interface Call {
  node: ts.CallExpression | ts.NewExpression;
  callee: Value;
  receiver?: Value;
  values: readonly Value[];
  isAll: boolean;
}

interface Postponing {
  node?: ts.Node;
  /** Whether doing the work may open a file. */
  isFar(): boolean;
  isCostly?: boolean;
  /** The objects that it may change. */
  changed?: readonly ObjectCell[];
}

const K = ts.SyntaxKind;
/** Nodes that hand the value of a call on to where it is dropped. */
const PASSING_PARENTS = new Set([
  K.PrefixUnaryExpression,
  K.VoidExpression,
  K.ConditionalExpression,
  K.AwaitExpression,
]);
const PASSING_OPERATORS = new Set([K.CommaToken, K.AmpersandAmpersandToken, K.BarBarToken]);

/** `undefined` if the call must be made now. */
export function postponedCall(state: InterpreterState, call: Call, work: Work): Reference | undefined {
  const { node, callee, receiver, values, isAll } = call;
  const isAtTop = state.isLoading && state.frame.isTop === true;
  if (callee.kind === "external" ? callee.link.global : !isAtTop) return undefined;
  const given = receiver ? [...values, receiver] : values;
  const mayWait = isAtTop ? mayWaitAtTop(call) : isAll && given.every(isSelfContained) && !globalIn(callee, "at hand");
  if (!mayWait) return undefined;
  // It may change the result of another such call, and when is not known.
  if (!state.isLoading) for (const value of given) markEscaped(state, value);

  const { heap, frame, home, path } = state;
  const isFar = (): boolean =>
    candidatesOf(callee, "near").gap === "far" ||
    values.some((each) => each.kind === "external" && each.link.specifier && each.isCostly);
  const changed = state.isLoading ? changeableIn(state, call) : [];
  const conditional: Work = (inner) => {
    let result: Value = ANYTHING;
    perhaps(inner, () => (result = work(inner)) && NORMALLY);
    return result;
  };
  const link: Link = { home, instanceOf: ts.isNewExpression(node) ? callee : undefined };
  const result = postponed(heap, frame, link, path.isConditional && changed.length > 0 ? conditional : work, {
    node,
    isFar,
    changed,
  });
  const isForEffect = isRunForEffect(node);
  if (isAtTop && isForEffect && (callee.kind === "closure" || receiver?.kind === "closure"))
    frame.hasPutOffEffects = true;
  for (const cell of changed) (cell.pending ??= []).push({ isForEffect, run: () => void result.resolve("far") });
  return result;
}

/** A literal that may need other files, or one that is only data. */
export function postponedLiteral(state: InterpreterState, node: ts.Node, work: Work): Reference {
  const isCostly = isWorthPuttingOff(node);
  return postponed(state.heap, state.frame, { home: state.home }, work, { node, isFar: () => isCostly, isCostly });
}

/** An instance that is known only by its class. */
export function instanceMadeBy(heap: Heap, frame: Frame, maker: Value, work: Work): Reference {
  return postponed(heap, frame, { instanceOf: maker, isAnyInstance: true }, work, { isFar: () => true });
}

/** Whether nothing takes the result. */
export function isRunForEffect(call: ts.Node): boolean {
  const passesOn = (node: ts.Node): boolean =>
    PASSING_PARENTS.has(node.kind) || (ts.isBinaryExpression(node) && PASSING_OPERATORS.has(node.operatorToken.kind));
  let { parent } = wrapped(call);
  while (passesOn(parent)) parent = wrapped(parent).parent;
  return ts.isExpressionStatement(parent);
}

function postponed(
  heap: Heap,
  frame: Frame,
  link: Link,
  work: Work,
  { node, isFar, isCostly = true, changed = [] }: Postponing,
): Reference {
  let result: Value | undefined;
  const resolve: Reference["resolve"] = (reach) => {
    if (reach === "near" && isFar()) return undefined;
    if (result || reach === "at hand") return result;
    result = ANYTHING;
    const done = heap.run(frame, work, link.home);
    if (!done) for (const cell of changed) Object.assign(cell, { content: UNKNOWN_SHAPE, hasEscaped: true });
    link.exposures = done?.exposures;
    result = link.instanceOf ? asInstance(heap, link, done?.value) : (done?.value ?? ANYTHING);
    return result;
  };
  return withTraits(reference(heap, link, resolve, { node, isCostly }), { own: {} });
}

/** Where the constructor could not be read to its end, the instance still has its class's methods. */
function asInstance(heap: Heap, { instanceOf: maker = ANYTHING, isAnyInstance }: Link, made?: Value): Value {
  const instance = made && objectIn(made);
  if (instance) Object.assign(instance.cell, { isBuilt: true, isAnyInstance });
  if (made && (instance ?? objectsOf(made).length > 0)) return made;
  if (objectsOf(maker).length === 0) return ANYTHING;
  const prototype = memberOf(heap, maker, "prototype");
  return newValue({
    kind: "object",
    cell: { content: UNKNOWN_SHAPE, born: 0, role: "instance", prototype, isAnyInstance: true },
  });
}

function isSelfContained(value: Value): boolean {
  if (value.kind === "external") return !value.own?.object && !isModule(value);
  return value.kind === "computed" && value.keys.length === 0 && constantIn(value) !== UNKNOWN;
}

/** What waits sees the module's variables but cannot change them. So a statement that is there to do that runs now. */
function mayWaitAtTop({ node, callee, receiver, values }: Call): boolean {
  if (callee.kind !== "external" && callee.kind !== "closure") return false;
  if (receiver && objectIn(receiver)?.isList) return false;
  // A compiler's helper that only dresses a module up opens nothing, and a loop must see that it is still a module.
  if (isModule(values[0] ?? ANYTHING) && objectsOf(callee, "near").some(({ node: fn }) => fn && isModelCode(fn)))
    return false;
  if (!isRunForEffect(node) || ts.isNewExpression(node)) return true;
  if (callee.kind === "closure" && isFunctionLiteral(callee.node) && isCalledWhereWritten(callee.node)) return false;
  // In the project's own files such a statement is more likely to be the whole program, or a test.
  if (!isDependency(node.getSourceFile().fileName)) return true;
  if (node.arguments.some((each) => isFunctionLiteral(unwrap(each)))) return false;
  return callee.kind !== "closure" || values.some((each) => "cell" in each);
}

/** As in `(function () {})()` and `(function () {}).call(this)`. */
export function isCalledWhereWritten(fn: ts.Node): boolean {
  const whole = wrapped(fn);
  const callee = ts.isPropertyAccessExpression(whole.parent) ? whole.parent : whole;
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
}

/** The objects that a call is handed and may change. An instance's methods are taken to look after its fields. */
function changeableIn({ home }: InterpreterState, { receiver, values }: Call): ObjectCell[] {
  const isChanged = receiver && receiver.kind !== "external" && objectIn(receiver)?.cell.role !== "instance";
  return [...values, ...(isChanged ? [receiver] : [])].flatMap((value) =>
    "cell" in value && (value.kind !== "external" || value.link.home === home) ? value.cell : [],
  );
}
