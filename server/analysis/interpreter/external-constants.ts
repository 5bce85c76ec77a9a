import { type Resolution, type Origin, originsIn } from "../implementations/resolution";
import { wholeOf } from "../implementations/modules/module-exports";
import { isFixed } from "../implementations/tables";
import type { ValueFinder } from "../implementations/value-finder";
import { ts } from "../../engine/syntax/compiler";
import {
  AN_ARRAY,
  AN_OBJECT,
  A_FUNCTION,
  GLOBAL_CONSTANTS as GLOBALS,
  type Constant,
  UNKNOWN,
  applyBinary,
  applyUnary,
  joined,
  literalOf,
} from "../expressions/constant-folding";

const MAX_PARTS = 200;
const K = ts.SyntaxKind;

/** What all the things that a value may be have in common, if nothing changes them. */
export function knownOfFound(finder: ValueFinder, found: Resolution, budget = { parts: MAX_PARTS }): Constant {
  const all = originsIn(wholeOf(finder, found)).map((origin) => {
    const known = budget.parts-- > 0 ? knownOfOrigin(finder, origin, budget) : UNKNOWN;
    return known === UNKNOWN || !origin.owners || isFixed(finder, origin) ? known : UNKNOWN;
  });
  return all.length > 0 && all.every((each) => Object.is(each, all[0])) ? all[0] : UNKNOWN;
}

function knownOfOrigin(finder: ValueFinder, origin: Origin, budget: { parts: number }): Constant {
  const { node, global, isInstance, context } = origin;
  const part = (each: ts.Node): Constant => knownOfFound(finder, finder.valueOf(each, context), budget);
  if (global) return GLOBALS.has(global) ? GLOBALS.get(global) : UNKNOWN;
  if (isInstance || ts.isObjectLiteralExpression(node)) return AN_OBJECT;
  if (ts.isArrayLiteralExpression(node)) return AN_ARRAY;
  if (ts.isFunctionLike(node) || ts.isClassLike(node)) return A_FUNCTION;
  if (ts.isPrefixUnaryExpression(node)) return applyUnary(node.operator, part(node.operand));
  if (ts.isBinaryExpression(node)) return applyBinary(node.operatorToken.kind, part(node.left), part(node.right));
  if (ts.isTemplateExpression(node))
    return joined([
      node.head.text,
      ...node.templateSpans.flatMap((span) => [part(span.expression), span.literal.text]),
    ]);
  if (!ts.isEnumMember(node)) return literalOf(node);
  const index = node.parent.members.indexOf(node);
  const last = node.parent.members.findLastIndex(({ initializer }, at) => initializer && at < index);
  return last < 0 ? index : applyBinary(K.PlusToken, part(node.parent.members[last] as ts.Node), index - last);
}
