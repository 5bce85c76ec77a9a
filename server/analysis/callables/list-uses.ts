// What a function's body does with its rest parameter or `arguments`, which is called its list.
import { getOrCreate } from "../../engine/collections/maps";
import { ts } from "../../engine/syntax/compiler";
import { bodyOf, isAssignment, usesOf, usesOfArguments, wrapped } from "../../engine/syntax/nodes";

const VISITING_METHODS = new Set(["every", "filter", "flat", "flatMap", "forEach", "join", "map", "reduce", "some"]);

/** Where a function uses its rest parameter, or `arguments` if it has none. */
export function usesOfList(fn: ts.SignatureDeclaration | undefined): ts.Identifier[] {
  const rest = fn?.parameters.at(-1);
  const body = bodyOf(fn);
  if (!rest?.dotDotDotToken) return usesOfArguments(fn);
  return body && ts.isIdentifier(rest.name) ? usesOf(rest.name.text, body) : [];
}

/** The 1 in `args[1]`. */
export function indexReadBy({ parent }: ts.Identifier): number | undefined {
  const index = ts.isElementAccessExpression(parent) ? parent.argumentExpression : undefined;
  return index && ts.isNumericLiteral(index) ? Number(index.text) : undefined;
}

/** Whether this use goes through all the values, however many there are. */
export function visitsEveryValue(use: ts.Identifier): boolean {
  const { parent } = use;
  if (ts.isElementAccessExpression(parent)) return ts.isIdentifier(parent.argumentExpression);
  if (ts.isPropertyAccessExpression(parent)) return VISITING_METHODS.has(parent.name.text);
  if (ts.isSpreadElement(parent)) return ts.isArrayLiteralExpression(parent.parent);
  return ts.isForOfStatement(parent);
}

/** Whether one index is stored under two names, as when `arguments[0]` is the start or the end by the count. */
export function givesAnIndexTwoMeanings(uses: readonly ts.Identifier[]): boolean {
  const names = new Map<number, string>();
  return uses.some((use) => {
    const index = indexReadBy(use);
    const name = nameStoredUnder(use.parent);
    if (index === undefined || name === undefined) return false;
    return getOrCreate(names, index, () => name) !== name;
  });
}

function nameStoredUnder(value: ts.Node): string | undefined {
  const outer = wrapped(value);
  const { parent } = outer;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer ? undefined : nameStoredUnder(parent);
  if (ts.isVariableDeclaration(parent)) return parent.name.getText();
  return isAssignment(parent) && parent.right === outer && ts.isIdentifier(parent.left) ? parent.left.text : undefined;
}
