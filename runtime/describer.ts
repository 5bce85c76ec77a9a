import type { Kind } from "./model";
import type { Description } from "./notes";
import { type Applied, record, registry } from "./registry";
import type { Describer } from "./types";
import { misuse } from "./validate";

type Key = string | symbol | number;

/** Makes the function that attaches `description` to a target, in whichever way it is called. */
export function describer(description: Description, fallback?: Applied["fallback"]): Describer {
  const apply = (target: unknown, context?: DecoratorContext | Key, descriptor?: PropertyDescriptor): unknown => {
    const applied: Applied = { description, fallback, order: registry().applications++ };
    if (typeof context === "object") return applyStandard(applied, target, context);
    // A number with no descriptor is the index that `forEach` and `map` pass.
    const isFreeStanding = context === undefined || (typeof context === "number" && Array.isArray(descriptor));
    return isFreeStanding
      ? recordCallable(target, applied)
      : applyLegacy(applied, target as object, context, descriptor);
  };
  return apply as Describer;
}

function applyStandard(applied: Applied, target: unknown, context: DecoratorContext): unknown {
  if (context.kind === "class") return recordCallable(target, applied);
  const member = asMember(applied, context.name, context.static);
  const init = (value: unknown): unknown => record(value, member);
  if (context.kind === "field") return init;
  if (context.kind === "accessor") return { init };
  return recordCallable(context.kind === "method" ? target : context.kind, member);
}

function applyLegacy(applied: Applied, owner: object, key: Key, descriptor?: PropertyDescriptor): undefined {
  const isStatic = typeof owner === "function";
  const member = asMember(applied, key, isStatic);
  if (descriptor) recordCallable(descriptor.value ?? "accessor", member);
  else if (isStatic) record(Reflect.get(owner, key), member);
  else watchField(owner, key, member);
}

/** A setter sees fields that are assigned. Fields that are defined bypass it, and are looked up by name later. */
function watchField(prototype: object, key: Key, applied: Applied): void {
  registry().legacyFields.push({ owner: new WeakRef(prototype.constructor), applied });
  const earlier = Object.getOwnPropertyDescriptor(prototype, key);
  Object.defineProperty(prototype, key, {
    configurable: true,
    get: earlier?.get,
    set(this: object, value: unknown): void {
      record(value, applied);
      if (earlier?.set) earlier.set.call(this, value);
      else Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

function asMember(applied: Applied, key: Key, isStatic: boolean): Applied {
  const kind: Kind = isStatic ? "static method" : "instance method";
  return { ...applied, kind, name: typeof key === "symbol" ? `[${key.description}]` : String(key) };
}

function recordCallable(target: unknown, applied: Applied): unknown {
  if (typeof target === "function") return record(target, applied);
  throw misuse(TypeError, applied.description.member, "target must be a function, a method or a class", target);
}
