// Source: the method that this one overrides, value for value.
import { overriddenBy } from "../../callables/related";
import { borrow } from "../borrow";
import { type Reading, type Source, addsTo, withinCallable } from "../reader";

export function readOverridden({ callable, stronger, follow }: Reading): Source[] {
  const base = stronger.some(({ described }) => described) ? undefined : overriddenBy(callable);
  if (!base) return [];
  const sources = follow(base);
  const [shown = []] = callable.scope.checker.getExpandedParameters(base.signature);
  if (!sources.some((source) => addsTo(shown, source))) return [];
  return borrow(base, sources, callable.parameters).map((source) =>
    withinCallable({ ...source, isForwarded: false }, callable),
  );
}
