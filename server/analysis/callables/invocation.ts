import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { unwrap } from "../../engine/syntax/nodes";

/** `target.call`, `target.apply` or `target.bind`. */
export interface Invocation {
  method: "call" | "apply" | "bind";
  target: ts.Expression;
}

/** Only where the method is the one that all functions have, and not an object's own of that name. */
export function invocationOf({ checker }: Scope, callee: ts.Expression): Invocation | undefined {
  const access = unwrap(callee);
  const method = ts.isPropertyAccessExpression(access) ? access.name.text : undefined;
  if (!ts.isPropertyAccessExpression(access) || (method !== "call" && method !== "apply" && method !== "bind"))
    return undefined;
  // An untyped parameter such as `fn` has no members to look up, and is taken for a function.
  const target = checker.getSymbolAtLocation(access.expression)?.valueDeclaration;
  const isUntyped = target && ts.isParameter(target) && checker.getTypeAtLocation(target) === checker.getAnyType();
  const owner = checker.getSymbolAtLocation(access.name)?.declarations?.[0]?.parent;
  const isBuiltIn = owner && ts.isInterfaceDeclaration(owner) && /^(Callable)?Function$/.test(owner.name.text);
  return isBuiltIn || isUntyped ? { method, target: access.expression } : undefined;
}
