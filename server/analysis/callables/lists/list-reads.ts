// The ways in which one declaration or statement takes a value from a function's list. This needs no checker.
import { descendants, ts } from "../../../engine/syntax/compiler";
import { declarationsOf, declarationsOfName } from "../../../engine/syntax/lexical-scopes";
import { isAssignment, unwrap, wrapped } from "../../../engine/syntax/nodes";
import { indexReadBy } from "../list-uses";

export type ListRead =
  | { kind: "pattern"; pattern: ts.ArrayBindingPattern }
  /** `args[1]`, or for a slice all the values from there on. */
  | { kind: "index" | "slice"; index: number; variable: ts.VariableDeclaration }
  | { kind: "shift"; variable: ts.VariableDeclaration }
  /** With `onlyIf`, the last value is taken only if it has that type. */
  | { kind: "pop"; variable: ts.VariableDeclaration; onlyIf?: string };

const K = ts.SyntaxKind;
const FALLBACKS = new Set([K.QuestionQuestionToken, K.BarBarToken]);
const SLICE_CALL = /^(\[\]\.|Array\.prototype\.|_*)slice\.call$/;

/** `uses` are all that `step` makes of the list. */
export function listReadIn(step: ts.Node, uses: readonly ts.Identifier[]): ListRead | undefined {
  if (ts.isIfStatement(step)) return popInBranch(step, uses);
  if (!ts.isVariableDeclaration(step) || !step.initializer) return undefined;
  const value = unwrap(step.initializer);
  if (ts.isArrayBindingPattern(step.name))
    return uses.some((use) => use === value) ? { kind: "pattern", pattern: step.name } : undefined;
  const [first, ...others] = uses.filter((use) => !readsLength(use));
  if (!first || !ts.isIdentifier(step.name)) return undefined;
  const lengths = uses.filter(readsLength);
  const isAllOfThem = (index: number): boolean => lengths.every((use) => testsForValueAt(use, index));

  const start = others.length === 0 ? startOfCopy(value, first) : undefined;
  if (start !== undefined) return { kind: "slice", index: start, variable: step };
  const index = indexOf(first);
  if (index !== undefined) {
    const isValue = [first, ...others].some((use) => alternativesOf(value).includes(accessOf(use)));
    const isOneIndex = others.every((use) => indexOf(use) === index) && isAllOfThem(index);
    return isValue && isOneIndex ? { kind: "index", index, variable: step } : undefined;
  }
  const method = methodCalledOn(first);
  const isSure = ts.isConditionalExpression(value)
    ? lengths.length === 1 && isAllOfThem(0) && !isAndOr(value.condition) && unwrap(value.whenTrue) === accessOf(first)
    : alternativesOf(value)[0] === accessOf(first);
  if ((method === "shift" || method === "pop") && others.length === 0 && isSure)
    return { kind: method, variable: step };
  return ts.isConditionalExpression(value) ? popIf(value.condition, value.whenTrue, step, uses) : undefined;
}

/** Whether a variable may get either of two values, as in `const done = args[2] || args[1]`. */
export function mixesIndexes(step: ts.Node, uses: readonly ts.Identifier[]): boolean {
  const values = ts.isVariableDeclaration(step) && step.initializer ? alternativesOf(step.initializer) : [];
  return new Set(uses.filter((use) => values.includes(accessOf(use))).map(indexOf)).size > 1;
}

export function readsLength({ parent }: ts.Node): boolean {
  return ts.isPropertyAccessExpression(parent) && parent.name.text === "length";
}

/** Whether this use is in `args.pop()`, `args.at(-1)` or `args[args.length - 1]`. */
export function readsLastValue(use: ts.Identifier): boolean {
  return methodCalledOn(use) === "pop" || isLastValue(accessOf(use), use.text);
}

/** What a value may turn out to be: `a`, `b` and `c` for `a ?? (test ? b : c)`. */
function alternativesOf(expression: ts.Expression): ts.Node[] {
  const value = unwrap(expression);
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].flatMap(alternativesOf);
  if (!ts.isBinaryExpression(value)) return [value];
  if (FALLBACKS.has(value.operatorToken.kind)) return [value.left, value.right].flatMap(alternativesOf);
  return value.operatorToken.kind === K.AmpersandAmpersandToken ? [value, ...alternativesOf(value.right)] : [value];
}

function isAndOr(test: ts.Expression): boolean {
  return /&&|\|\|/.test(test.getText());
}

/** The whole of `args[1]` or `args.shift()`. */
function accessOf(use: ts.Identifier): ts.Node {
  const { parent } = wrapped(use);
  return methodCalledOn(use) ? parent.parent : parent;
}

function methodCalledOn(use: ts.Identifier): string | undefined {
  const { parent } = wrapped(use);
  const isCalled = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
  return isCalled && ts.isPropertyAccessExpression(parent) ? parent.name.text : undefined;
}

function indexOf(use: ts.Identifier): number | undefined {
  return methodCalledOn(use) === "at" ? numberIn((accessOf(use) as ts.CallExpression).arguments[0]) : indexReadBy(use);
}

function numberIn(node: ts.Node | undefined): number | undefined {
  return node && ts.isNumericLiteral(node) ? Number(node.text) : undefined;
}

/** Whether this use of the length asks if there is a value at `index`, and not how many come after it. */
function testsForValueAt({ parent: length }: ts.Identifier, index: number): boolean {
  const test = length.parent;
  const isLeft = ts.isBinaryExpression(test) && test.left === length;
  const count = ts.isBinaryExpression(test) ? numberIn(isLeft ? test.right : test.left) : undefined;
  if (!ts.isBinaryExpression(test) || count === undefined) return index === 0;
  const strict = isLeft ? [">", "<="] : ["<", ">="];
  return count === (strict.includes(test.operatorToken.getText()) ? index : index + 1);
}

/** Where a copy of the list starts: 0 for `[...args]`, and 1 for `[].slice.call(arguments, 1)`. */
function startOfCopy(value: ts.Expression, use: ts.Identifier): number | undefined {
  if (ts.isArrayLiteralExpression(value))
    return ts.isSpreadElement(use.parent) && use.parent.parent === value && value.elements.length === 1 ? 0 : undefined;
  if (!ts.isCallExpression(value)) return undefined;
  const callee = value.expression.getText();
  const [first, ...others] = value.arguments;
  if (callee === "Array.from") return first === use && others.length === 0 ? 0 : undefined;
  const borrowed = first === use && SLICE_CALL.test(callee) ? others : undefined;
  const range = callee === `${use.text}.slice` ? value.arguments : borrowed;
  if (!range || range.length > 1) return undefined;
  return range.length === 0 ? 0 : numberIn(range[0]);
}

/** `if (typeof args.at(-1) === "function") done = args.pop();` */
function popInBranch(branch: ts.IfStatement, uses: readonly ts.Identifier[]): ListRead | undefined {
  const { expression: test, thenStatement: then } = branch;
  const [statement] = ts.isBlock(then) ? then.statements : [then];
  const assignment = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (!assignment || !isAssignment(assignment) || !ts.isIdentifier(assignment.left)) return undefined;
  const [variable] = declarationsOfName(assignment.left.text, assignment);
  return variable && ts.isVariableDeclaration(variable) ? popIf(test, assignment.right, variable, uses) : undefined;
}

function popIf(
  test: ts.Expression,
  value: ts.Expression,
  variable: ts.VariableDeclaration,
  uses: readonly ts.Identifier[],
): ListRead | undefined {
  const [pop, ...others] = uses.filter((use) => use.end > test.end);
  if (!pop || others.length > 0 || methodCalledOn(pop) !== "pop" || accessOf(pop) !== unwrap(value)) return undefined;
  const [onlyIf] = conjunctsOf(test).flatMap((each) => typeAskedOfLast(each, pop.text) ?? []);
  return onlyIf === undefined ? undefined : { kind: "pop", variable, onlyIf };
}

function conjunctsOf(expression: ts.Expression): ts.Expression[] {
  const test = unwrap(expression);
  const isAnd = ts.isBinaryExpression(test) && test.operatorToken.kind === K.AmpersandAmpersandToken;
  return isAnd ? [test.left, test.right].flatMap(conjunctsOf) : [test];
}

/** `Function`, for `typeof args.at(-1) === "function"`. */
function typeAskedOfLast(test: ts.Expression, list: string): string | undefined {
  if (!ts.isBinaryExpression(test)) return undefined;
  const operator = test.operatorToken.getText();
  if (operator === "instanceof") return isLastValue(test.left, list) ? test.right.getText() : undefined;
  const sides = [test.left, test.right].map(unwrap);
  const asked = sides.find(ts.isTypeOfExpression);
  const type = sides.find(ts.isStringLiteralLike)?.text;
  if (!/^===?$/.test(operator) || !asked || !isLastValue(asked.expression, list)) return undefined;
  return type === "function" ? "Function" : type;
}

function isLastValue(node: ts.Node, list: string): boolean {
  const [held] = ts.isIdentifier(node) ? declarationsOf(node) : [];
  const value = (held && ts.isVariableDeclaration(held) && held.initializer) || node;
  const text = unwrap(value as ts.Expression).getText();
  return [`${list}.at(-1)`, `${list}[${list}.length-1]`].includes(text.replace(/\s/g, ""));
}

/** `if (args.length === 1) return other(args[0])` gives the same position another meaning. */
export function takesAnotherPath(step: ts.Node, uses: readonly ts.Identifier[]): boolean {
  if (!ts.isIfStatement(step) && !ts.isSwitchStatement(step)) return false;
  const inArms = uses.filter((use) => use.end > step.expression.end);
  const readsValues = inArms.some((use) => !readsLength(use));
  return inArms.length < uses.length && readsValues && descendants(step, ts.isReturnStatement).length > 0;
}
