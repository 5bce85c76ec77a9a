// Callees whose types hide a function that their code shows.
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { RETURNS_ARGUMENT } from "../libraries/built-ins";
import { isModelCode } from "../libraries/libraries";
import { Modules } from "./modules/modules";
import { isRunnable, onlyOriginIn } from "./resolution";
import { ValueFinder } from "./value-finder";

/** The function inside a call that gives it back as good as unchanged, as `memo(f)` and `Object.assign(f, { a })` do. */
export function wrappedIn(scope: Scope, call: ts.CallExpression): ts.Expression | undefined {
  const callee = onlyOriginIn(new ValueFinder(new Modules(scope.unchecked, 0)).valueOf(call.expression));
  const { node, global = "" } = callee ?? {};
  const isBuiltIn = global === "Object.assign" || RETURNS_ARGUMENT.test(global);
  return isBuiltIn || (node && isModelCode(node) && node.getText().includes("$$wrap(")) ? call.arguments[0] : undefined;
}

/** Whether a module is one function, as after `module.exports = f; module.exports.default = f`. */
export function isItsOwnDefaultExport(scope: Scope, module: ts.Expression): boolean {
  const finder = new ValueFinder(new Modules(scope.unchecked, 8));
  const whole = finder.valueOf(module);
  const [own, main] = [whole, finder.memberOf(whole, "default")].map((each) => onlyOriginIn(finder.callablesIn(each)));
  return own !== undefined && isRunnable(own) && own.node === main?.node;
}
