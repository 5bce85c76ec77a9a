// A default as a comment or a describe call states it, which is text, against the constant that the code has.
import { type SourceFile, ts } from "../../engine/syntax/compiler";
import { dottedNameOf } from "../../engine/syntax/nodes";
import { type Constant, type Primitive, UNKNOWN, constantNamed, fold, isPrimitive } from "./constant-folding";

const LONGEST_VALUE = 200;

/** Whether the text surely spells another constant. Words and names differ from nothing. */
export function differsFrom(stated: string, actual: Primitive): boolean {
  const value = constantSpelled(stated);
  if (!isPrimitive(value) || value === undefined || actual === undefined) return false;
  // Comments leave out quotes or add them.
  const spellings = [String(value), stated, ...(typeof value === "string" ? [stated.slice(1, -1)] : [])];
  if (spellings.includes(String(actual))) return false;
  // They also round what does not end, as in 0.33 for a third.
  const places = /\.(\d{2,})$/.exec(stated)?.[1]?.length ?? 0;
  const isEndless = typeof actual === "number" && String(actual).length > 12;
  return !(isEndless && places > 0 && Math.abs(Number(value) - actual) < 10 ** -places);
}

/** The same where both are text, and either may be an array or an object that is written out in full. */
export function isAnotherDefault(stated: string, actual: string): boolean {
  const constant = constantSpelled(actual);
  if (isPrimitive(constant) && isPrimitive(constantSpelled(stated))) return differsFrom(stated, constant);
  const [said, done] = [stated, actual].map(canonicalLiteralOf);
  return said !== undefined && done !== undefined && said !== done;
}

/** Equal for two spellings of one literal. Absent for what would have to run. */
export function canonicalLiteralOf(text: string): string | undefined {
  const expression = expressionSpelled(text);
  return expression && literalValueOf(expression);
}

/** The value of `1e3`, `'a'` or `60 * 1000`. */
export function constantSpelled(text: string): Constant {
  // What follows `//` is prose, and a date or a range is no subtraction.
  if (text.length > LONGEST_VALUE || /^[^"']*(\/[/*]|\d-\d|\d\/\d+\/)|^("[^"]*"|'[^']*')\s*\/[/*]/.test(text))
    return UNKNOWN;
  const expression = expressionSpelled(text);
  return expression ? valueOf(expression) : UNKNOWN;
}

/** Absent unless all of the text is one expression. */
export function expressionSpelled(text: string): ts.Expression | undefined {
  const file = ts.createSourceFile("default.ts", `(${text})`, ts.ScriptTarget.Latest, true) as SourceFile;
  const [only, ...others] = file.statements;
  const isWhole = file.parseDiagnostics.length === 0 && others.length === 0 && only && ts.isExpressionStatement(only);
  return isWhole && ts.isParenthesizedExpression(only.expression) ? only.expression.expression : undefined;
}

function valueOf(node: ts.Expression): Constant {
  if (ts.isParenthesizedExpression(node)) return valueOf(node.expression);
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return constantNamed(dottedNameOf(node) ?? "");
  // In a comment, a bar stands between alternatives.
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.BarToken
    ? UNKNOWN
    : fold(node, valueOf);
}

function literalValueOf(node: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  if (ts.isLiteralExpression(node)) return node.text;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken)
    return wrap("-", [literalValueOf(node.operand)], "");
  if (ts.isArrayLiteralExpression(node)) return wrap("[", node.elements.map(literalValueOf), "]");
  if (ts.isObjectLiteralExpression(node)) return wrap("{", node.properties.map(literalValueOf).sort(), "}");
  if (ts.isPropertyAssignment(node) && !ts.isComputedPropertyName(node.name))
    return wrap(`${node.name.text}:`, [literalValueOf(node.initializer)], "");
  const word = ts.isIdentifier(node) ? node.text : ts.tokenToString(node.kind);
  return /^(true|false|null|undefined|NaN|Infinity)$/.exec(word ?? "")?.[0];
}

function wrap(before: string, parts: readonly (string | undefined)[], after: string): string | undefined {
  return parts.includes(undefined) ? undefined : before + parts.join() + after;
}
