import type { Kind } from "./model";
import type { Description } from "./notes";

/** A description as it is kept. Other copies of the library read this shape, so it may only gain fields. */
export interface Applied {
  description: Description;
  /** Boxed, because `undefined` is a real default. */
  fallback?: { value: unknown };
  /** Counts applications. A field's initialisers need not run in the order its decorators were applied. */
  order: number;
  name?: string;
  kind?: Kind;
}

interface Registry {
  applications: number;
  byFunction: WeakMap<object, Set<Applied>>;
  /** Legacy decorators on instance fields, which are never handed the field's value. */
  legacyFields: { owner: WeakRef<object>; applied: Applied }[];
}

const KEY = Symbol.for("describe-docs.registry");

/** The one registry that all copies of the library share. */
export function registry(): Registry {
  const holder = globalThis as { [KEY]?: Registry };
  return (holder[KEY] ??= { applications: 0, byFunction: new WeakMap(), legacyFields: [] });
}

/** Fields may hold something other than a function for now, so other values are passed over. */
export function record<Value>(value: Value, applied: Applied): Value {
  if (typeof value === "function") {
    const { byFunction } = registry();
    byFunction.set(value, (byFunction.get(value) ?? new Set<Applied>()).add(applied));
  }
  return value;
}
