// The shapes that compilers give to `a = 1` when they write for engines that do not have it.
import { ts } from "../syntax/compiler";
import { bodyOf, isAssignment, isFunctionLiteral, isUndefined, lastNameOf, unwrap } from "../syntax/nodes";
import { indexReadBy } from "../callables/list-uses";

/** `subject` is given the value `fallback` when it is `undefined`. */
export interface Fallback {
  subject: ts.Expression;
  fallback?: ts.Expression;
}

const { AmpersandAmpersandToken, BarBarToken, CommaToken, EqualsEqualsEqualsToken, ExclamationEqualsEqualsToken } =
  ts.SyntaxKind;

/** `a === void 0 ? 1 : a`, or `arguments.length > 0 && arguments[0] !== undefined ? arguments[0] : 1`. */
export function fallbackOfConditional({
  condition,
  whenTrue,
  whenFalse,
}: ts.ConditionalExpression): Fallback | undefined {
  const whole = unwrap(condition);
  const countsArguments = /^arguments\.length\b|\barguments\.length$/;
  if (!ts.isBinaryExpression(whole)) return undefined;
  const isJoined = [AmpersandAmpersandToken, BarBarToken].includes(whole.operatorToken.kind);
  if (!isJoined && countsArguments.test(whole.getText()))
    return isUndefined(whenFalse) ? { subject: whenTrue } : undefined;
  const test = comparedWithUndefined(isJoined && countsArguments.test(whole.left.getText()) ? whole.right : whole);
  const [subject, fallback] = test?.isEqual ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
  return test?.subject.getText() === subject.getText() ? { subject, fallback } : undefined;
}

/** `if (a === void 0) { a = 1; }`, or the `void 0 === a && (a = 1)` that a minifier puts at the start of a statement. */
export function fallbacksOpening(statement: ts.Statement): { fallbacks: Fallback[]; isAll: boolean } {
  if (ts.isIfStatement(statement) && !statement.elseStatement) {
    const { thenStatement: then } = statement;
    const [only, ...others] = ts.isBlock(then) ? then.statements : [then];
    const isOne = only && others.length === 0 && ts.isExpressionStatement(only);
    const fallback = isOne && assignedIfUndefined(statement.expression, only.expression);
    if (fallback) return { fallbacks: [fallback], isAll: true };
  }
  const hasExpression =
    ts.isExpressionStatement(statement) || ts.isReturnStatement(statement) || ts.isIfStatement(statement);
  const parts = hasExpression && statement.expression ? commaSeparated(statement.expression) : [];
  const fallbacks: Fallback[] = [];
  for (const part of parts) {
    const isGuarded = ts.isBinaryExpression(part) && part.operatorToken.kind === AmpersandAmpersandToken;
    const fallback = isGuarded && assignedIfUndefined(part.left, part.right);
    if (!fallback) break;
    fallbacks.push(fallback);
  }
  return { fallbacks, isAll: ts.isExpressionStatement(statement) && fallbacks.length === parts.length };
}

/** An async function is lowered to one that hands its `arguments` to a generator, which has the parameters. */
export function unloweredFunction(fn: ts.SignatureDeclaration): ts.SignatureDeclaration {
  const body = bodyOf(fn);
  const [only, ...others] = body && ts.isBlock(body) ? body.statements : [];
  const result = only && others.length === 0 && ts.isReturnStatement(only) ? only.expression : undefined;
  if (!result || !ts.isCallExpression(result) || !/^__(awaiter|async)/.test(lastNameOf(result.expression)?.text ?? ""))
    return fn;
  const inner = result.arguments.findLast(isFunctionLiteral);
  return inner && result.arguments[1]?.getText() === "arguments" ? inner : fn;
}

/** The 1 in `arguments[1]`. */
export function argumentIndexOf(node: ts.Expression): number | undefined {
  const isRead =
    ts.isElementAccessExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "arguments";
  return isRead ? indexReadBy(node.expression as ts.Identifier) : undefined;
}

function assignedIfUndefined(condition: ts.Expression, effect: ts.Expression): Fallback | undefined {
  const [test, assignment] = [comparedWithUndefined(condition), unwrap(effect)];
  if (!test?.isEqual || !isAssignment(assignment) || assignment.left.getText() !== test.subject.getText())
    return undefined;
  return { subject: test.subject, fallback: assignment.right };
}

function comparedWithUndefined(condition: ts.Expression): { subject: ts.Expression; isEqual: boolean } | undefined {
  const test = unwrap(condition);
  if (!ts.isBinaryExpression(test)) return undefined;
  const {
    left,
    right,
    operatorToken: { kind },
  } = test;
  const subject = isUndefined(right) ? left : isUndefined(left) ? right : undefined;
  const isStrict = kind === EqualsEqualsEqualsToken || kind === ExclamationEqualsEqualsToken;
  return subject && isStrict ? { subject, isEqual: kind === EqualsEqualsEqualsToken } : undefined;
}

function commaSeparated(expression: ts.Expression): ts.Expression[] {
  const parts: ts.Expression[] = [];
  let left = expression;
  for (; ts.isBinaryExpression(left) && left.operatorToken.kind === CommaToken; left = left.left)
    parts.push(left.right);
  return [left, ...parts.reverse()];
}
