/** Any function or class. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- No signature fits a private constructor.
export type Callable = Function;

/** What `describe.type` returns. */
export interface WrittenType {
  readonly typeText: string;
}

/** A constructor, `null`, `undefined`, or `describe.type("...")`. Never a string. */
export type Type = Callable | WrittenType | null | undefined;

/** A decorator, standard or legacy, that can also be called on a function. It never wraps its target. */
export interface Describer {
  <Target extends Callable>(target: Target, context?: { readonly kind: "class" | "method" }): Target;
  (target: undefined, context: { readonly kind: "field" }): <Value>(value: Value) => Value;
  (target: object, context: { readonly kind: "accessor" }): void;
  (owner: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
}

/** How the constructors of primitives are shown. Any other class is shown by its name. */
export const PRIMITIVE_NAMES: ReadonlyMap<string, string> = new Map(
  ["String", "Number", "Boolean", "BigInt", "Symbol", "Object"].map((name) => [name, name.toLowerCase()]),
);
