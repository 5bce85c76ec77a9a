// Forms: `o.x ?? 5`, `o.x || 5`, `o.x ??= 5`, and the `true` or `false` that `o.x !== false` and `!!o.x` amount to.
import { ts } from "../../../engine/syntax/compiler";
import { unwrap } from "../../../engine/syntax/nodes";
import { UNKNOWN, applyBinary, applyUnary, isNullish, isPrimitive } from "../../expressions/constant-folding";
import type { Outcome, Run } from "../state";
import { ANYTHING, UNDEFINED, type Value, constant, isRaw, knownOf } from "../memory/values";
import { branch } from "../control/branches";
import { hasField } from "./computed-keys";
import { bind } from "./patterns";
import { thingIn } from "../memory/escapes";

const K = ts.SyntaxKind;
const LONGEST_CHAIN = 20;
const [TRUE, FALSE] = [constant(true), constant(false)];
const ASSIGNING: Partial<Record<ts.SyntaxKind, ts.SyntaxKind>> = {
  [K.QuestionQuestionEqualsToken]: K.QuestionQuestionToken,
  [K.BarBarEqualsToken]: K.BarBarToken,
  [K.AmpersandAmpersandEqualsToken]: K.AmpersandAmpersandToken,
  [K.PlusEqualsToken]: K.PlusToken,
  [K.MinusEqualsToken]: K.MinusToken,
};

export function evaluateBinary(run: Run, node: ts.BinaryExpression, isTest: boolean): Value {
  const { kind } = node.operatorToken;
  if (kind === K.CommaToken) return (discard(run, node.left), run.evaluate(node.right, isTest));
  const isAssigning = kind >= K.FirstAssignment && kind <= K.LastAssignment;
  const value =
    kind === K.EqualsToken
      ? run.evaluate(node.right)
      : operate(run, node, ASSIGNING[kind] ?? kind, isTest && !isAssigning);
  if (isAssigning) bind(run, node.left, value);
  return value;
}

/** `a ?? b ?? c` is read as `a ?? (b ?? c)`, so that `b` alone does not pass for the fallback of `a`. */
function evaluateChain(
  run: Run,
  operator: ts.SyntaxKind,
  operands: readonly ts.Expression[],
  isTest: boolean,
  node?: ts.Node,
): Value {
  const [first, ...rest] = operands as [ts.Expression, ...ts.Expression[]];
  if (rest.length === 0) return run.evaluate(first, isTest);
  const [isAnd, isOr] = [operator === K.AmpersandAmpersandToken, operator === K.BarBarToken];
  const isPlain = isAnd || (isOr && isTest);
  const left = run.evaluate(first, isPlain);
  const same = (): Outcome => ({ value: left });
  const other = (): Outcome => ({ value: evaluateChain(run, operator, rest, isTest) });
  const test = isAnd || isOr ? left : run.computed(undefined, [left], isNullish);
  const site = rest.length === 1 ? rest[0] : undefined;
  const how = { node, isPlain, isLogical: isAnd || isTest || left.kind !== "passed", sites: [site, site] as const };
  return branch(run, test, isOr ? same : other, isOr ? other : same, how).value ?? ANYTHING;
}

function operate(run: Run, node: ts.BinaryExpression, operator: ts.SyntaxKind, isTest: boolean): Value {
  if (operator === K.AmpersandAmpersandToken || operator === K.BarBarToken || operator === K.QuestionQuestionToken) {
    const operands = [node.left, node.right];
    for (
      let left = unwrap(node.left);
      ts.isBinaryExpression(left) && left.operatorToken.kind === operator && operands.length < LONGEST_CHAIN;
      left = unwrap(left.left)
    )
      operands.splice(0, 1, left.left, left.right);
    return evaluateChain(run, operator, operands, isTest, node);
  }
  const left = run.evaluate(node.left);
  const right = run.evaluate(node.right);
  if (operator === K.InKeyword) return hasField(run, right, left, node);
  if (operator === K.InstanceOfKeyword) {
    const isPlain = thingIn(left)?.cell.content.others === "passed" && !thingIn(left)?.prototype;
    return isPlain
      ? constant(node.right.getText() === "Object")
      : run.computed(node, [left], (known) => (isPrimitive(known) ? false : UNKNOWN));
  }
  const isStrict = operator === K.EqualsEqualsEqualsToken || operator === K.ExclamationEqualsEqualsToken;
  for (const [subject, other] of isStrict
    ? ([
        [left, right],
        [right, left],
      ] as const)
    : []) {
    const known = isRaw(subject) ? knownOf(other) : undefined;
    if (typeof known === "boolean") imply(run, subject, !known, node);
  }
  return run.computed(node, [left, right], (a, b) => applyBinary(operator, a, b));
}

/** Leaving the value out comes to the same here as giving `known`. */
export function imply(run: Run, value: Value, known: boolean, node: ts.Node): void {
  if (isRaw(value)) run.settle(value.key, constant(known), node, "implied");
}

export function evaluateUnary(run: Run, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const { operator } = node;
  const inner = unwrap(node.operand);
  if (operator === K.ExclamationToken) {
    const isDouble = ts.isPrefixUnaryExpression(inner) && inner.operator === operator;
    const operand = run.evaluate(isDouble ? inner.operand : inner, !isDouble);
    if (isDouble) imply(run, operand, false, node);
    return run.computed(node, isDouble ? [operand, TRUE, FALSE] : [operand, FALSE, TRUE], undefined, true);
  }
  const operand = run.evaluate(inner);
  if (operator !== K.PlusPlusToken && operator !== K.MinusMinusToken)
    return run.computed(node, [operand], (known) => applyUnary(operator, known));
  const before = knownOf(operand);
  const step = operator === K.PlusPlusToken ? 1 : -1;
  const next = typeof before === "number" ? constant(before + step) : run.computed(undefined, [operand]);
  bind(run, inner, next);
  return ts.isPrefixUnaryExpression(node) ? next : operand;
}

/** Evaluates an expression whose value nothing takes. If it is a call that cannot be read, it is there for its effects. */
export function discard(run: Run, written: ts.Expression): Value {
  const node = unwrap(written);
  const isLogical =
    ts.isBinaryExpression(node) && [K.AmpersandAmpersandToken, K.BarBarToken].includes(node.operatorToken.kind);
  const effect = (part: ts.Expression) => (): Outcome => (discard(run, part), {});
  if (ts.isConditionalExpression(node))
    branch(run, run.evaluate(node.condition, true), effect(node.whenTrue), effect(node.whenFalse));
  else if (isLogical) {
    const [yes, no] = node.operatorToken.kind === K.BarBarToken ? [undefined, node.right] : [node.right, undefined];
    branch(run, run.evaluate(node.left, true), yes ? effect(yes) : () => ({}), no ? effect(no) : () => ({}));
  } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === K.CommaToken)
    [node.left, node.right].forEach((part) => discard(run, part));
  else if (ts.isAwaitExpression(node) || ts.isVoidExpression(node)) discard(run, node.expression);
  else {
    const value = run.evaluate(node);
    const isUnread = value.kind === "outside" || (value.kind === "computed" && !value.compute && !value.isChoice);
    if (isUnread && (ts.isCallExpression(node) || ts.isNewExpression(node))) {
      run.use(value);
      run.effects++;
    }
  }
  return UNDEFINED;
}
