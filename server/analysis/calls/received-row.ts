// Inside a function's body: the row of its card that `args[1]` or a name for it stands for.
import { type Row, fillableRows, takesMany } from "../../../runtime/layout/rows";
import { type Callable, callableOf } from "../callables/callable";
import { type Binding, listNamesOf } from "../callables/lists/list-names";
import { usesOfList } from "../callables/list-uses";
import type { Scope } from "../../engine/checker/scope";
import { type Variant, variantsOf } from "../readers/variants";
import { ts } from "../../engine/syntax/compiler";
import { declarationsOf } from "../../engine/syntax/lexical-scopes";
import { isFunctionLiteral, keyNameOf, parametersOf, usesOfArguments } from "../../engine/syntax/nodes";
import { callablesDeclaredBy } from "./declared-signatures";
import type { FilledRow } from "./filled-rows";

export function positionReadBy(scope: Scope, token: ts.Node): FilledRow | undefined {
  return positionIndexedBy(scope, token) ?? (ts.isIdentifier(token) ? positionNamedBy(scope, token) : undefined);
}

/** The position that `args[1]` reads. */
function positionIndexedBy(scope: Scope, token: ts.Node): FilledRow | undefined {
  const access = token.parent;
  if (!ts.isElementAccessExpression(access) || !ts.isIdentifier(access.expression)) return undefined;
  if (!ts.isNumericLiteral(access.argumentExpression)) return undefined;
  const list = access.expression;
  const parameter = scope.checker.getSymbolAtLocation(list)?.valueDeclaration;
  const isRest = parameter && ts.isParameter(parameter) && parameter.dotDotDotToken;
  const fn = isRest ? parameter.parent : ts.findAncestor(list, (node) => usesOfArguments(node).includes(list));
  const variant = fn && onlyDocumented(callablesDeclaredBy(scope, fn));
  return (
    variant &&
    rowAt(variant, Number(access.argumentExpression.text) + (isRest ? variant.documentation.arguments.length : 0))
  );
}

/** A name for a value of the list, or a parameter of a callback whose expected type has positions. */
function positionNamedBy(scope: Scope, name: ts.Identifier): FilledRow | undefined {
  const isMember = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
  const [declaration] = isMember ? [] : declarationsOf(name);
  if (
    !declaration ||
    (!ts.isParameter(declaration) && !ts.isBindingElement(declaration) && !ts.isVariableDeclaration(declaration))
  )
    return undefined;
  const { checker } = scope;
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  if (symbol?.valueDeclaration !== declaration) return undefined;
  if (ts.isParameter(declaration)) return declaration.dotDotDotToken ? undefined : positionExpected(scope, declaration);

  const fn = ts.findAncestor(declaration, ts.isFunctionLike);
  const callables = fn && takesFromList(fn, declaration) ? callablesDeclaredBy(scope, fn) : [];
  const variant = onlyDocumented(callables);
  const row = variant && rowBoundBy(variant, declaration);
  // The code already shows its name and its default, so only a description adds anything.
  return variant && row?.description ? { variant, row } : undefined;
}

/** This spares the readers for nearly every local variable. */
function takesFromList(fn: ts.SignatureDeclaration, binding: Binding): boolean {
  return ts.isArrayBindingPattern(binding.parent) || (ts.isVariableDeclaration(binding) && usesOfList(fn).length > 0);
}

function rowBoundBy(variant: Variant, binding: Binding): Row | undefined {
  const { items, remainder, trailing } = listNamesOf(variant.callable);
  const { length } = variant.documentation.arguments;
  const [position] = [...items].find(([, each]) => each === binding) ?? [];
  if (position !== undefined) return rowAt(variant, length + position)?.row;
  const rows = fillableRows(variant.documentation);
  const last = trailing.findIndex((each) => each.binding === binding);
  if (last >= 0)
    return variant.documentation.arglist?.trailing?.length === trailing.length
      ? rows.at(last - trailing.length)
      : undefined;
  const row = remainder?.binding === binding ? rowAt(variant, length + remainder.from)?.row : undefined;
  return row && takesMany(row) ? row : undefined;
}

function positionExpected(scope: Scope, parameter: ts.ParameterDeclaration): FilledRow | undefined {
  const fn = parameter.parent;
  const expected = isFunctionLiteral(fn)
    ? scope.checker.getContextualType(fn)?.getNonNullableType()
    : expectedOfMethod(scope, fn);
  const signatures = (expected?.getCallSignatures() ?? []).filter(({ declaration }) => declaration !== fn);
  const variant = onlyDocumented(signatures.flatMap((signature) => callableOf(scope, signature) ?? []));
  const found = variant && rowAt(variant, parametersOf(fn).indexOf(parameter));
  return found?.row.role === "parameter" ? undefined : found;
}

function expectedOfMethod({ checker }: Scope, fn: ts.SignatureDeclaration): ts.Type | undefined {
  if (!ts.isMethodDeclaration(fn) || !ts.isObjectLiteralExpression(fn.parent)) return undefined;
  const member = checker
    .getContextualType(fn.parent)
    ?.getNonNullableType()
    .getProperty(keyNameOf(fn.name) ?? "");
  return member && checker.getTypeOfSymbol(member).getNonNullableType();
}

function onlyDocumented(callables: readonly Callable[]): Variant | undefined {
  const [variant, ...others] = callables.flatMap(variantsOf);
  return others.length === 0 && variant?.adds ? variant : undefined;
}

function rowAt(variant: Variant, index: number): FilledRow | undefined {
  const rows = fillableRows(variant.documentation);
  const open = rows.findIndex(takesMany);
  // With a rest in the middle, an index past the fixed positions could be any of the others.
  const isFixed = open < 0 || index < open;
  const row = isFixed || open === rows.length - 1 ? rows[isFixed ? index : open] : undefined;
  return row && { variant, row };
}
