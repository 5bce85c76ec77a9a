import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { textOf } from "../../engine/syntax/nodes";
import { type Constant, UNKNOWN, fold } from "./constant-folding";
import { endOfTrail } from "./trail";

const DEEPEST = 500;

/** The string or the number that an expression comes to, through any constants and imports. */
export function constantOf(scope: Scope, expression: ts.Expression): string | number | undefined {
  const values = new Map<ts.Node, Constant>();
  const evaluate = (start: ts.Expression, depth: number): Constant => {
    const end = endOfTrail(scope, start);
    if (values.has(end) || depth > DEEPEST) return values.get(end) ?? UNKNOWN;
    // Constants that refer to each other find this and stop.
    values.set(end, UNKNOWN);
    // A declaration file keeps a constant's value as its type.
    const type = ts.isVariableDeclaration(end) || ts.isPropertySignature(end) ? end.type : undefined;
    const value = fold(type && ts.isLiteralTypeNode(type) ? type.literal : end, (part) => evaluate(part, depth + 1));
    values.set(end, value);
    return value;
  };
  const value = evaluate(expression, 0);
  // `-0` is a position like any other.
  if (typeof value === "number") return value + 0;
  return typeof value === "string" ? value : undefined;
}

export function literalText(node: ts.Node | undefined): string | undefined {
  const value = node && ts.isPrefixUnaryExpression(node) ? node.operand : node;
  const isWord =
    value && [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(value.kind);
  return node && value && (isWord || ts.isLiteralExpression(value)) ? textOf(node) : undefined;
}
