// Callees whose types hide a function that their code shows.
import type { Scope } from "../../../engine/checker/scope";
import type { ts } from "../../../engine/syntax/compiler";
import { RETURNS_ARGUMENT } from "../../libraries/built-ins";
import { isModelCode } from "../../libraries/libraries";
import { heapOf } from "../heap";
import { memberOf } from "../heap/members";
import { globalIn, objectsOf } from "../heap/references";

/** The function inside a call that gives it back as good as unchanged, as `memo(f)` and `Object.assign(f, { a })` do. */
export function wrappedIn(scope: Scope, call: ts.CallExpression): ts.Expression | undefined {
  const heap = heapOf(scope);
  const callee = heap.valueAt(call.expression);
  const global = globalIn(callee) ?? "";
  if (global === "Object.assign" || RETURNS_ARGUMENT.test(global)) return call.arguments[0];
  const isModel = objectsOf(callee, "near").some(({ node }) => node && isModelCode(node));
  const [result] = isModel ? objectsOf(heap.valueAt(call)) : [];
  return result?.kind === "closure" && result.forward ? call.arguments[0] : undefined;
}

/** Whether a module is one function, as after `module.exports = f; module.exports.default = f`. */
export function isItsOwnDefaultExport(scope: Scope, module: ts.Expression): boolean {
  const heap = heapOf(scope);
  const whole = heap.valueAt(module);
  const [[own, ...others] = [], [main] = []] = [whole, memberOf(heap, whole, "default")].map((each) => objectsOf(each));
  return own?.kind === "closure" && others.length === 0 && own.node === main?.node;
}
