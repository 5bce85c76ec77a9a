// The abstract values: what an expression stands for while a caller's values are followed through a function.
import type { ts } from "../../../engine/syntax/compiler";
import { type Constant, UNKNOWN } from "../../expressions/constant-folding";
import type { CallContext, Resolution } from "../../implementations/resolution";
import type { Exposure } from "../../implementations/tables";
import type { ValueFinder } from "../../implementations/value-finder";
import type { Cell } from "./cells";

export type Value = CallerValue | Computed | ExternalBinding | ObjectValue | Closure;

interface Common {
  /** The expression that gave it. */
  node?: ts.Node;
  /** As a field, it is not always there. */
  mayBeMissing?: boolean;
  /** As a field, it is on the prototype, so a spread leaves it behind. */
  isInherited?: boolean;
  /** As an element of a list, it is there only if this test holds, as after `filter`. */
  onlyIf?: Value;
}

/** One of the values in question: a key of the options, such as `o.size`, or an argument by its index. */
export interface CallerValue extends Common {
  kind: "caller";
  key: string;
  /** What it fell back to, as in `o.size ?? 5`. From there on it is never left out, so nothing later is its default. */
  fallback?: Value;
}

/** A literal, the result of an operator, or with neither `compute` nor `isChoice` something that is not known. */
export interface Computed extends Common {
  kind: "computed";
  operands: readonly Value[];
  compute?: (...operands: Constant[]) => Constant;
  /** The operands are a test and the two values that it chooses between. */
  isChoice?: boolean;
  /** The values in question that it depends on. */
  keys: readonly string[];
  /** At least as many as the values that it is made of. */
  size: number;
  /** The objects and functions that it may be, or be a part of, as after `big ? a : b`. */
  mayBe?: readonly Value[];
  /** It is what unread code made of the options, as in `tidy(o)`. */
  isDerived?: boolean;
  /** It is what unread code made of a key that starts with `__`, and of nothing else. */
  isFromPrivateKey?: boolean;
  /** In a loop over the caller's keys, it is whichever key that is, or that key's value. */
  standsFor?: { part: "key" | "value"; of: Cell<Shape> };
}

/** An import, a variable of a module, a member of one, or a call that was put off. It is looked for only if that matters. */
export interface ExternalBinding extends Common {
  kind: "external";
  find(finder: ValueFinder): Resolution;
  /** Works out its value, once. */
  load(): Loaded;
  /** Loading it may open another file, which a mere test is not worth. */
  isCostly: boolean;
  /** For a call that was put off. Its result is this function's own, so it may be written to until it escapes. */
  own?: { hasEscaped?: boolean; loaded?: Loaded; escapedKeys: Set<string> };
  /** For a member of such a result, at any depth: notes that it may have been changed. */
  onEscape?: () => void;
}

export interface Loaded {
  value: Value;
  /** The tables that it comes from, which other files could change. */
  exposures: readonly Exposure[];
  /** For a table that may have been changed: the table as it is written. */
  written?: Value;
}

/** An object or an array. */
export interface ObjectValue extends Common {
  kind: "object";
  cell: Cell<Shape>;
  isList?: boolean;
  /** For an instance, where its methods are. */
  prototype?: Resolution;
  /** For a literal, its shape as it was written. */
  asWritten?: Shape;
  /** For a list whose elements have no known indexes, as that of `Object.keys(o)`: what a loop meets while it has this shape. */
  sparse?: { elements: readonly Value[]; isAll: boolean; shape: Shape };
  /** On some runs it is something else, as after `isPlain(o) ? o : null`. */
  isUncertain?: boolean;
}

export interface Shape {
  fields: ReadonlyMap<string, Value>;
  /**
   * What any other key is. Besides missing and unknown:
   * - "callers": the caller's own, if it was given.
   * - "shadowed": the caller's over a table that could not be read, as in `{ ...load(), ...o }`.
   * - "derived": whatever unread code made of the caller's, as in `{ ...tidy(o) }`.
   */
  others: "missing" | "unknown" | "callers" | "shadowed" | "derived";
}

export interface Closure extends Common {
  kind: "closure";
  node: ts.Node;
  frame: Frame;
}

/** One call of a function. */
export interface Frame {
  fn: ts.Node;
  /** The call in which `fn` was made, if that was interpreted too. Otherwise `context` says what its outer names are. */
  outer?: Frame;
  context?: CallContext;
  /** By their declarations. */
  variables: Map<ts.Node, Cell<Value>>;
  self: Value;
  /** Its `arguments`. */
  list: Value;
  /** Its caller waits for any promise that it returns. */
  isAwaited: boolean;
  born: number;
}

const NONE: readonly never[] = [];

/**
 * Starts the key of a value that unread code may have put in place of the caller's. A fallback on such a value is never
 * shown, but it still casts doubt on a comment that names another.
 */
export const DERIVED = "?";
/** The key of whichever of the caller's keys a loop is at. */
export const EVERY_KEY = "*";

export function constant(value: Constant, node?: ts.Node): Computed {
  return { kind: "computed", node, operands: NONE, compute: () => value, keys: NONE, size: 1 };
}

export const ANYTHING = constant(UNKNOWN);
export const UNDEFINED = constant(undefined);
/** A field that an object is known not to have. */
export const MISSING: Computed = { ...UNDEFINED, mayBeMissing: true };

export const EMPTY_SHAPE: Shape = { fields: new Map(), others: "missing" };
export const UNKNOWN_SHAPE: Shape = { fields: new Map(), others: "unknown" };

export function keysOf(value: Value): readonly string[] {
  if (value.kind === "computed") return value.keys;
  return isAsGiven(value) ? [value.key] : NONE;
}

/** Whether it is the caller's value, and has met no fallback yet. */
export function isAsGiven(value: Value): value is CallerValue & { fallback?: undefined } {
  return value.kind === "caller" && !value.fallback;
}

export function fieldOf({ fields, others }: Shape, key: string): Value {
  const field = fields.get(key);
  if (field) return field;
  if (others === "missing") return MISSING;
  if (others === "unknown") return ANYTHING;
  return { kind: "caller", key: others === "callers" ? key : DERIVED + key, mayBeMissing: true };
}

export function hasCallersKeys({ others }: Shape): boolean {
  return others === "callers" || others === "shadowed";
}

/** The object that a value is, without loading anything. */
export function objectIn(value: Value): ObjectValue | undefined {
  const inner = value.kind === "external" ? value.own?.loaded?.value : value;
  return inner?.kind === "object" ? inner : undefined;
}

/** By convention, such a key is for a library's own use. */
export function isPrivateKey(key: string): boolean {
  return key.startsWith("__");
}

/** The keys of an object that differ between two contents of its cell. "" stands for a variable, or for all other keys. */
export function partsChanged(before: unknown, after: unknown): string[] {
  if (!("fields" in (before as object))) return [""];
  const [a, b] = [before, after] as [Shape, Shape];
  const keys = new Set([...a.fields.keys(), ...b.fields.keys()]);
  return [
    ...[...keys].filter((key) => a.fields.get(key) !== b.fields.get(key)),
    ...(a.others === b.others ? [] : [""]),
  ];
}
