// What the helpers that tsc, Babel, SWC and esbuild add come to. compiler-helpers.ts says which is which.

type Member = PropertyDescriptor & { key: string };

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

export const imported = (module: unknown, isByNode?: unknown): unknown => $$imported(module, isByNode);

export function passOnExports(from: $$Table, to: $$Table): $$Table {
  for (const key in from) if (key !== "default") to[key] = from[key];
  return from;
}

export const nothing = (): void => undefined;

export function inherit(derived: $$Function, base: $$Function): void {
  derived.prototype = Object.create(base.prototype, { constructor: { value: derived } });
  Object.setPrototypeOf(derived, base);
}

export function createClass(made: $$Function, methods: Member[] = [], statics: Member[] = []): $$Function {
  for (const method of methods) Object.defineProperty(made.prototype, method.key, method);
  for (const method of statics) Object.defineProperty(made, method.key, method);
  return made;
}

export function callSuper(self: unknown, derived: $$Function, values: unknown[] = []): unknown {
  Object.getPrototypeOf(derived).apply(self, values);
  return self;
}

export function decorate(decorators: $$Function[], target: object, key?: string): unknown {
  if (key === undefined) return target;
  const descriptor = Object.getOwnPropertyDescriptor(target, key);
  if (descriptor === undefined) return undefined;
  const changed = decorators.reduce((old, decorator) => decorator(target, key, old) ?? old, descriptor);
  return Object.defineProperty(target, key, changed);
}

// The interpreter takes a generator that is handed to a helper for the async function that it was compiled from.
export const runAsync = (self: unknown, values: unknown[], _: unknown, body: $$Function): unknown =>
  body.apply(self, values);
