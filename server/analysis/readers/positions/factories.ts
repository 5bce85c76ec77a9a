// The values that a function's maker was called with. In `class Pier extends Lit(Dock)`, the class that `Lit` returns
// has `Dock` for `Base`, and in `partial(ship, "a")` the function that is returned has `ship` for `fn`. Untyped code
// says so nowhere else.
import type { Scope } from "../../../engine/checker/scope";
import { ts } from "../../../engine/syntax/compiler";
import { resultsOf } from "../../../engine/syntax/lexical-scopes";
import { baseClassAround, bodyOf, parametersOf } from "../../../engine/syntax/nodes";
import { isOnlyRead, isReassigned } from "../../expressions/mutation";
import { endOfTrail } from "../../expressions/trail";
import type { Callable } from "../../callables/callable";

/** A rest parameter has any number of values, and another has one or none. */
export type FactoryArguments = ReadonlyMap<ts.Node, readonly ts.Expression[]>;

const MOST_STEPS = 20;

/** Follows the callee through factories and base classes to the callable. Empty if it does not lead there. */
export function factoryArgumentsOf({ scope, callee, declaration }: Callable): FactoryArguments {
  const target = ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const given = new Map<ts.Node, readonly ts.Expression[]>();
  for (const [, origin] of stepsFrom(scope, callee, given)) if (origin === target) return given;
  return new Map();
}

/** The class whose constructor runs, where the mixins above it have none and the checker has lost it in an `any`. */
export function classBehindMixins(scope: Scope, callee: ts.Expression): ts.Expression | undefined {
  for (const [value, origin] of stepsFrom(scope, callee, new Map()))
    if (ts.isClassLike(origin) && origin.members.some(ts.isConstructorDeclaration)) return value;
  return undefined;
}

/** Each expression on the way from a callee, with what it stands for. */
function* stepsFrom(
  scope: Scope,
  callee: ts.Expression | undefined,
  given: Map<ts.Node, readonly ts.Expression[]>,
): Generator<[ts.Expression, ts.Node]> {
  let value = callee?.kind === ts.SyntaxKind.SuperKeyword ? baseClassAround(callee) : callee;
  for (let steps = 0; value && steps < MOST_STEPS; steps++) {
    const origin = endOfTrail(scope, value);
    yield [value, origin];
    if (ts.isCallExpression(origin)) value = enterFactory(scope, origin, given);
    else value = ts.isClassLike(origin) ? baseClassAround(origin) : given.get(origin)?.[0];
  }
}

/** Records the call's values in `given`, and gives the one thing that the factory returns. */
function enterFactory(
  scope: Scope,
  call: ts.CallExpression,
  given: Map<ts.Node, readonly ts.Expression[]>,
): ts.Expression | undefined {
  const factory = endOfTrail(scope, call.expression);
  if (!ts.isFunctionLike(factory) || !bodyOf(factory) || call.arguments.some(ts.isSpreadElement)) return undefined;
  for (const [index, parameter] of parametersOf(factory).entries()) {
    const isRest = parameter.dotDotDotToken !== undefined;
    const isKept = !isReassigned(parameter) && (!isRest || isOnlyRead(parameter, { isArray: true }));
    if (isKept) given.set(parameter, call.arguments.slice(index, isRest ? undefined : index + 1));
  }
  const [result, ...others] = resultsOf(factory);
  return others.length === 0 ? result : undefined;
}
