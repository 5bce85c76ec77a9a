// What the helpers that tsc, Babel, SWC and esbuild add come to. compiler-helpers.ts says which is which.

export const assign = Object.assign;

export function withoutKeys(source: $$Table, keys: string[]): $$Table {
  const rest = { ...source };
  for (const key of keys) Reflect.deleteProperty(rest, key);
  return rest;
}

export function setKey(target: $$Table, key: string, value: unknown): $$Table {
  target[key] = value;
  return target;
}

export const firstArgument = (first: unknown): unknown => first;

export const nothing = (): void => undefined;

/** A function of its own, so that a call of it can be told from a call of any other helper. */
export const inherit = (): void => undefined;

// The interpreter takes a generator that is handed to a helper for the async function that it was compiled from.
export const runAsync = (self: unknown, values: unknown[], third: $$Function, fourth = third): unknown =>
  fourth.apply(self, values);
