import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { textOf } from "../../engine/syntax/nodes";
import { endOfTrail } from "./trail";

type TextOrNumber = string | number;

/** Constants that double each other would otherwise fill the memory. */
const MAX_LENGTH = 100_000;

/** The value of a literal, a template, a `+` chain or a constant, worked out without running anything. */
export function constantOf(scope: Scope, expression: ts.Expression): TextOrNumber | undefined {
  const values = new Map<ts.Node, TextOrNumber | undefined>();
  const evaluate = (start: ts.Expression): TextOrNumber | undefined => {
    const node = endOfTrail(scope, start);
    if (values.has(node)) return values.get(node);
    // Constants that refer to each other find this and stop.
    values.set(node, undefined);
    const value = compute(node, evaluate);
    values.set(node, typeof value === "string" && value.length > MAX_LENGTH ? undefined : value);
    return values.get(node);
  };
  return evaluate(expression);
}

function compute(node: ts.Node, evaluate: (part: ts.Expression) => TextOrNumber | undefined): TextOrNumber | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = evaluate(node.operand);
    return typeof operand === "number" ? 0 - operand : undefined;
  }
  if (ts.isTemplateExpression(node)) {
    const parts = node.templateSpans.flatMap((span) => [evaluate(span.expression), span.literal.text]);
    return parts.includes(undefined) ? undefined : node.head.text + parts.join("");
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) {
    const [left, right] = [evaluate(node.left), evaluate(node.right)];
    if (left === undefined || right === undefined) return undefined;
    return typeof left === "number" && typeof right === "number" ? left + right : `${left}${right}`;
  }
  // A declaration file keeps a constant's value as its type.
  const annotation = ts.isVariableDeclaration(node) || ts.isPropertySignature(node) ? node.type : undefined;
  return annotation && ts.isLiteralTypeNode(annotation) ? compute(annotation.literal, evaluate) : undefined;
}

export function literalText(node: ts.Node | undefined): string | undefined {
  const value = node && ts.isPrefixUnaryExpression(node) ? node.operand : node;
  const isWord =
    value && [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(value.kind);
  return node && value && (isWord || ts.isLiteralExpression(value)) ? textOf(node) : undefined;
}
