// Finds `...[a, b]` or `const [a, b] = args`, where those names are sure to be the caller's positions.
import { descendants, ts } from "../../engine/syntax/compiler";
import { bodyOf, isAssignment, unwrap } from "../../engine/syntax/nodes";
import { onlyReads } from "../expressions/mutation";
import type { Callable } from "./callable";
import { usesOfList } from "./list-uses";

export interface Destructuring {
  pattern: ts.ArrayBindingPattern;
  /** The function does more with its list, so it may take values that the pattern does not name. */
  isPartial: boolean;
}

/** The pattern that takes the list apart, if it is sure to see the values as the caller passed them. */
export function destructuringOf({ implementation, declaration, comment }: Callable): Destructuring | undefined {
  if (comment?.hasOtherForms) return undefined;
  const fn = implementation ?? (ts.isFunctionLike(declaration) ? declaration : undefined);
  const rest = fn?.parameters.at(-1);
  const body = bodyOf(fn);
  if (rest?.dotDotDotToken && ts.isArrayBindingPattern(rest.name)) {
    return body && swapsValues(rest.name, body) ? undefined : { pattern: rest.name, isPartial: false };
  }
  // With ordinary parameters, `arguments` does not start where the list does.
  if (!body || !ts.isBlock(body) || (rest && !rest.dotDotDotToken)) return undefined;

  const uses = usesOfList(fn);
  const variable = body.statements
    .filter(ts.isVariableStatement)
    .flatMap((statement) => statement.declarationList.declarations)
    .find(
      ({ name, initializer }) =>
        ts.isArrayBindingPattern(name) && initializer && uses.some((use) => use === unwrap(initializer)),
    );
  if (!variable) return undefined;
  const pattern = variable.name as ts.ArrayBindingPattern;
  const earlier = uses.filter((use) => use.end <= variable.pos || isHoisted(use, body));
  const isUntouched = earlier.every((use) => onlyReads(use, { isArray: true }));
  if (!isUntouched || takesAnotherPath(earlier, body) || swapsValues(pattern, body)) return undefined;
  return { pattern, isPartial: uses.filter((use) => !readsLength(use)).length > 1 };
}

/** `_` only holds a place, and a nested pattern has no name. */
export function positionNameOf({ name }: ts.BindingElement): string | undefined {
  return ts.isIdentifier(name) && !/^_+$/.test(name.text) ? name.text : undefined;
}

/** A function declared further down can be called from above. */
function isHoisted(use: ts.Node, body: ts.Block): boolean {
  return ts.findAncestor(use, (node) => (node === body ? "quit" : ts.isFunctionDeclaration(node))) !== undefined;
}

function readsLength(use: ts.Node): boolean {
  return ts.isPropertyAccessExpression(use.parent) && use.parent.name.text === "length";
}

/** `if (args.length === 1) return other(args[0])` gives the same position another meaning. */
function takesAnotherPath(earlier: readonly ts.Node[], body: ts.Block): boolean {
  const within = (node: ts.Node): ts.Node[] => earlier.filter((use) => use.pos >= node.pos && use.end <= node.end);
  return body.statements.some((statement) => {
    if (!ts.isIfStatement(statement) && !ts.isSwitchStatement(statement)) return false;
    const tested = within(statement.expression);
    const readsValues = within(statement).some((use) => !tested.includes(use) && !readsLength(use));
    return tested.length > 0 && readsValues && descendants(statement, ts.isReturnStatement).length > 0;
  });
}

/** After `if (end === undefined) end = start`, the first value may not be what its name says. */
function swapsValues(pattern: ts.ArrayBindingPattern, body: ts.Node): boolean {
  const names = pattern.elements.flatMap((element) => (ts.isBindingElement(element) ? element.name.getText() : []));
  const namesIn = (side: ts.Expression): string[] => {
    const values = ts.isArrayLiteralExpression(side) ? side.elements : [side];
    return values
      .map(unwrap)
      .flatMap((value) => (ts.isIdentifier(value) && names.includes(value.text) ? value.text : []));
  };
  const moves = descendants(body, isAssignment).map(({ left, right }) => ({ to: namesIn(left), from: namesIn(right) }));
  const overwritten = moves.flatMap(({ to }) => to);
  return moves.some(
    ({ to, from }) => to.length > 0 && from.some((name) => overwritten.includes(name) && to[0] !== name),
  );
}
