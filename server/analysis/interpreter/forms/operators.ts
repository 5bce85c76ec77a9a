// Operators: `o.x ?? 5`, `o.x || 5`, `o.x ??= 5`, and the `true` or `false` that `o.x !== false` and `!!o.x` amount to.
import { ts } from "../../../engine/syntax/compiler";
import { unwrap } from "../../../engine/syntax/nodes";
import { A_SCALAR, UNKNOWN, applyBinary, applyUnary, isNullish, isPrimitive } from "../../expressions/constant-folding";
import { branch, choose, doNothing } from "../control/branches";
import { chainOf } from "../heap/late-writes";
import { globalIn, objectsOf } from "../heap/references";
import { readField } from "./fields";
import { constantIn } from "../memory/supposition";
import { type Computed, UNDEFINED, type Value, constant, isAsGiven, isModule, objectIn } from "../memory/values";
import { type CompletionRecord, type InterpreterState, NORMALLY } from "../state";
import { hasField, isKeyOfLoop, tellApart } from "./computed-keys";
import { bind } from "./patterns";

/** What is needed of an expression. Of a test, only its truth is. */
export type Need = "value" | "truth";

const K = ts.SyntaxKind;
const LONGEST_CHAIN = 20;
const [TRUE, FALSE] = [constant(true), constant(false)];
const LOGICAL = new Set([K.AmpersandAmpersandToken, K.BarBarToken, K.QuestionQuestionToken]);
const OPERATOR_OF_ASSIGNMENT: Partial<Record<ts.SyntaxKind, ts.SyntaxKind>> = {
  [K.QuestionQuestionEqualsToken]: K.QuestionQuestionToken,
  [K.BarBarEqualsToken]: K.BarBarToken,
  [K.AmpersandAmpersandEqualsToken]: K.AmpersandAmpersandToken,
  [K.PlusEqualsToken]: K.PlusToken,
  [K.MinusEqualsToken]: K.MinusToken,
};

export function evaluateFor(state: InterpreterState, node: ts.Node, need: Need): Value {
  return need === "truth" ? state.evaluateTest(node) : state.evaluate(node);
}

export function evaluateBinary(state: InterpreterState, node: ts.BinaryExpression, need: Need): Value {
  const { kind } = node.operatorToken;
  if (kind === K.CommaToken) {
    discard(state, node.left);
    return evaluateFor(state, node.right, need);
  }
  if (kind < K.FirstAssignment || kind > K.LastAssignment) return operate(state, node, kind, need);
  const value =
    kind === K.EqualsToken
      ? state.evaluate(node.right)
      : operate(state, node, OPERATOR_OF_ASSIGNMENT[kind] ?? kind, "value");
  bind(state, node.left, value);
  return value;
}

function operate(state: InterpreterState, node: ts.BinaryExpression, operator: ts.SyntaxKind, need: Need): Value {
  if (LOGICAL.has(operator)) return evaluateChain(state, operator, operandsOfChain(node, operator), need, node);
  const left = state.evaluate(node.left);
  const right = state.evaluate(node.right);
  if (operator === K.InKeyword) return hasField(state, right, left, node, "also inherited");
  const [key, beside] = isKeyOfLoop(left) ? [left, right] : [right, left];
  if (isKeyOfLoop(key) && typeof constantIn(beside) === "string") {
    if (operator === K.PlusToken && constantIn(beside) === "") return key;
    if (operator >= K.EqualsEqualsToken && operator <= K.ExclamationEqualsEqualsToken) {
      tellApart(state, key.standsFor, [constantIn(beside)]);
      return constant(applyBinary(operator, "one key", "another"));
    }
  }
  const object = objectIn(left);
  if (operator === K.InstanceOfKeyword) {
    const table = object ?? (left.kind === "external" && !left.isCostly ? objectIn(left.load().value) : undefined);
    const isPlain = table && !table.cell.role && !table.cell.prototype && !table.isList && !table.isUncertain;
    if (isPlain) return constant(globalIn(right) === "Object");
    const made = object?.cell.role === "instance" && !object.isReceiver && !object.isUncertain && chainOf(object);
    const [prototype, ...others] = made ? objectsOf(readField(state, right, "prototype"), "near") : [];
    if (made && prototype && others.length === 0 && made.includes(prototype.cell)) return TRUE;
    return state.computed(node, [left], (each) => (isPrimitive(each) || each === A_SCALAR ? false : UNKNOWN));
  }
  if (operator === K.EqualsEqualsEqualsToken || operator === K.ExclamationEqualsEqualsToken) {
    const [first, second] = [left, right].map((each) => (each.kind === "external" ? each.link.global : undefined));
    const isSameGlobal = first !== undefined && first !== "NaN" && first === second;
    if (((object ?? isModule(left)) && left === right) || isSameGlobal)
      return constant(operator === K.EqualsEqualsEqualsToken);
    const [subject, other] = isAsGiven(left) ? [left, right] : [right, left];
    const compared = isAsGiven(subject) ? constantIn(other) : undefined;
    if (typeof compared === "boolean") imply(state, subject, !compared, node);
  }
  return state.computed(node, [left, right], (a, b) => applyBinary(operator, a, b));
}

function operandsOfChain(node: ts.BinaryExpression, operator: ts.SyntaxKind): ts.Expression[] {
  const operands = [node.left, node.right];
  for (let left = unwrap(node.left); operands.length < LONGEST_CHAIN; left = unwrap(left.left)) {
    if (!ts.isBinaryExpression(left) || left.operatorToken.kind !== operator) break;
    operands.splice(0, 1, left.left, left.right);
  }
  return operands;
}

/** `a ?? b ?? c` is read as `a ?? (b ?? c)`, so that `b` alone does not pass for the fallback of `a`. */
function evaluateChain(
  state: InterpreterState,
  operator: ts.SyntaxKind,
  operands: readonly ts.Expression[],
  need: Need,
  node?: ts.Node,
): Value {
  const [first, ...rest] = operands as [ts.Expression, ...ts.Expression[]];
  if (rest.length === 0) return evaluateFor(state, first, need);
  const [isAnd, isOr] = [operator === K.AmpersandAmpersandToken, operator === K.BarBarToken];
  const isPlain = isAnd || (isOr && need === "truth");
  const left = evaluateFor(state, first, isPlain ? "truth" : "value");
  const same = (): Value => left;
  const other = (): Value => evaluateChain(state, operator, rest, need);
  const test = isAnd || isOr ? left : state.computed(undefined, [left], isNullish);
  const site = rest.length === 1 ? rest[0] : undefined;
  const isLogical = isAnd || need === "truth" || left.kind !== "caller";
  const hints = { node, isPlain, isLogical, isChain: rest.length > 1, sites: [site, site] as const };
  return isOr ? choose(state, test, same, other, hints) : choose(state, test, other, same, hints);
}

/** Leaving the value out comes to the same here as giving `flag`. */
function imply(state: InterpreterState, value: Value, flag: boolean, node?: ts.Node): void {
  if (isAsGiven(value)) state.fallBack(value.key, constant(flag), node, "implied");
}

/** `!!value`, or `Boolean(value)`. */
export function truthValueOf(state: InterpreterState, value: Value, node?: ts.Node): Computed {
  imply(state, value, false, node);
  return state.choice(node, value, TRUE, FALSE);
}

export function evaluateUnary(
  state: InterpreterState,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): Value {
  const { operator } = node;
  const inner = unwrap(node.operand);
  if (operator === K.ExclamationToken) {
    // As minifiers spell `true` and `false`.
    if (ts.isNumericLiteral(inner)) return constant(!Number(inner.text), node);
    const isDouble = ts.isPrefixUnaryExpression(inner) && inner.operator === operator;
    return isDouble
      ? truthValueOf(state, state.evaluate(inner.operand), node)
      : state.choice(node, state.evaluateTest(inner), FALSE, TRUE);
  }
  const operand = state.evaluate(inner);
  if (operator !== K.PlusPlusToken && operator !== K.MinusMinusToken)
    return state.computed(node, [operand], (each) => applyUnary(operator, each));
  const before = constantIn(operand);
  const step = operator === K.PlusPlusToken ? 1 : -1;
  const next = typeof before === "number" ? constant(before + step, node) : state.computed(undefined, [operand]);
  bind(state, inner, next);
  return ts.isPrefixUnaryExpression(node) ? next : operand;
}

/** Whether it may be the result of a call that was not read. */
export function isUnread(value: Value): boolean {
  return value.kind === "external" || (value.kind === "computed" && !value.compute && !value.isChoice);
}

/** Evaluates an expression whose value nothing takes. A call that is not read is then there for its effects. */
export function discard(state: InterpreterState, written: ts.Expression): Value {
  state.nested(() => {
    const node = unwrap(written);
    const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
    const effect = (part: ts.Expression) => (): CompletionRecord => {
      discard(state, part);
      return NORMALLY;
    };
    const { left, right } = node as ts.BinaryExpression;
    if (ts.isConditionalExpression(node))
      branch(state, state.evaluateTest(node.condition), effect(node.whenTrue), effect(node.whenFalse));
    else if (operator === K.AmpersandAmpersandToken) branch(state, state.evaluateTest(left), effect(right), doNothing);
    else if (operator === K.BarBarToken) branch(state, state.evaluateTest(left), doNothing, effect(right));
    else if (operator === K.CommaToken) for (const part of [left, right]) discard(state, part);
    else if (ts.isAwaitExpression(node)) discard(state, node.expression);
    else {
      if (isUnread(state.evaluate(node)) && !ts.isBinaryExpression(node) && !ts.isIdentifier(node)) state.effects++;
    }
  });
  return UNDEFINED;
}
