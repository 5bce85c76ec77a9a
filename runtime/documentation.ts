import { declaredBy, inheritedConstructor, sourceOf } from "./declared";
import { formatValue } from "./format-value";
import { merge } from "./merge";
import type { Documentation } from "./model";
import { type Description, notesFrom } from "./notes";
import { type Applied, registry } from "./registry";
import { formatText } from "./text";

/** What `describe` says about a function or class, or `undefined` if nothing. `String()` lays it out as text. */
export function documentationOf(fn: unknown): Documentation | undefined {
  if (typeof fn !== "function") return undefined;
  const applied = appliedTo(fn).sort((a, b) => a.order - b.order);
  if (applied.length === 0) return undefined;

  const declared = declaredBy(fn);
  const { name = fn.name, kind = declared.kind } = applied.findLast((each) => each.kind) ?? {};
  const documentation = merge({ ...declared, name, kind }, [notesFrom(applied.map(descriptionOf))]);
  return Object.defineProperty(documentation, "toString", { value: () => formatText(documentation) });
}

function appliedTo(fn: object): Applied[] {
  const own = registry().byFunction.get(fn);
  if (own) return [...own];
  const parent = inheritedConstructor(fn);
  return parent ? appliedTo(parent) : legacyFieldsHolding(fn);
}

/** A defined field gives its name to the function it holds, and that function's source lies within its class's. */
function legacyFieldsHolding(fn: object): Applied[] {
  const { name } = fn as { name?: unknown };
  return registry().legacyFields.flatMap(({ owner, applied }) => {
    const ownerClass = applied.name === name && owner.deref();
    return ownerClass && sourceOf(ownerClass).includes(sourceOf(fn)) ? [applied] : [];
  });
}

function descriptionOf({ description, fallback }: Applied): Description {
  return fallback ? { ...description, defaultValue: formatValue(fallback.value) } : description;
}
