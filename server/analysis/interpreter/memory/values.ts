// What an expression stands for while a caller's values are followed through a function.
import type { CallContext, Resolution } from "../../implementations/resolution";
import type { ts } from "../../../engine/syntax/compiler";
import type { Cell } from "./cells";
import {
  AN_ARRAY,
  AN_OBJECT,
  A_FUNCTION,
  type Constant,
  UNKNOWN,
  truthOfKnown,
} from "../../expressions/constant-folding";

export type Value = Passed | Computed | Outside | Thing | Closure;

interface Common {
  /** Where it is written. */
  node?: ts.Node;
  /** As a field, it is not always there. */
  mayBeMissing?: boolean;
}

/** One of the values in question: a key of the options, or an argument by its index. */
export interface Passed extends Common {
  kind: "passed";
  key: string;
  /** It has met its fallback, so nothing later is its default. */
  isSettled?: boolean;
}

/** A literal, the result of an operator, or with no `compute` something that is not known. */
export interface Computed extends Common {
  kind: "computed";
  operands: readonly Value[];
  compute?: (...operands: Constant[]) => Constant;
  /** The operands are a test and the two values that it chooses between. */
  isChoice?: boolean;
  /** The values in question that it depends on. */
  keys: readonly string[];
  size: number;
  /** In a loop over the caller's keys, it is whichever key that is, or that key's value. */
  standsFor?: { part: "key" | "value"; of: Thing };
}

/** Something from outside the functions that are being followed. It is looked for only if that matters. */
export interface Outside extends Common {
  kind: "outside";
  found(): Resolution;
  known(): Constant;
  /** Looking for it would open another file. */
  isImported: boolean;
  /** What it has become since it was first written to. */
  thing?: Thing;
}

/** An object or an array. */
export interface Thing extends Common {
  kind: "thing";
  cell: Cell<Shape>;
  isList?: boolean;
  /** For an instance, where its methods are. */
  prototype?: Resolution;
}

export interface Shape {
  fields: ReadonlyMap<string, Value>;
  /** Any other key. A "shadowed" one is the caller's, over something that could not be read. */
  others: "missing" | "unknown" | "passed" | "shadowed";
}

export interface Closure extends Common {
  kind: "closure";
  node: ts.Node;
  frame: Frame;
}

/** One call of a function. */
export interface Frame {
  fn: ts.Node;
  outer?: Frame;
  context?: CallContext;
  /** By their declarations. */
  variables: Map<ts.Node, Cell<Value>>;
  self: Value;
  list: Value;
  /** What was returned on paths that were left behind. */
  returned: Value[];
  born: number;
}

/** What to take a value in question to be. Without a key, all of them are unknown. */
export interface Supposing {
  key?: string;
  is?: Constant;
  opensFiles?: boolean;
}

const NONE: readonly never[] = [];

export function constant(known: Constant, node?: ts.Node): Computed {
  return { kind: "computed", node, operands: NONE, compute: () => known, keys: NONE, size: 1 };
}

export const ANYTHING = constant(UNKNOWN);
export const UNDEFINED = constant(undefined);
/** A field that an object is known not to have. */
export const MISSING: Computed = { ...UNDEFINED, mayBeMissing: true };

export function keysOf(value: Value): readonly string[] {
  return value.kind === "computed" ? value.keys : value.kind === "passed" && !value.isSettled ? [value.key] : NONE;
}

/** By convention, such a key is for a library's own use. */
export function isPrivateKey(key: string): boolean {
  return key.startsWith("__");
}

export function isRaw(value: Value): value is Passed & { isSettled?: false } {
  return value.kind === "passed" && !value.isSettled;
}

export function knownOf(value: Value, supposing: Supposing = {}): Constant {
  if (value.kind === "passed") return value.key === supposing.key && !value.isSettled ? supposing.is : UNKNOWN;
  if (value.kind === "outside") return value.isImported && !supposing.opensFiles ? UNKNOWN : value.known();
  if (value.kind === "closure") return A_FUNCTION;
  if (value.kind === "thing") return value.isList ? AN_ARRAY : AN_OBJECT;
  if (!value.isChoice)
    return value.compute ? value.compute(...value.operands.map((each) => knownOf(each, supposing))) : UNKNOWN;
  const [test, yes, no] = value.operands as [Value, Value, Value];
  const truth = truthOf(test, supposing);
  if (truth !== undefined) return knownOf(truth ? yes : no, supposing);
  const known = yes === test || no === test ? UNKNOWN : knownOf(yes, supposing);
  return known !== UNKNOWN && Object.is(known, knownOf(no, supposing)) ? known : UNKNOWN;
}

export function truthOf(value: Value, supposing: Supposing = {}): boolean | undefined {
  if (value.kind !== "computed" || !value.isChoice) return truthOfKnown(knownOf(value, supposing));
  const [test, yes, no] = value.operands as [Value, Value, Value];
  const truth = truthOf(test, supposing);
  const inArm = (isYes: boolean): boolean | undefined =>
    (isYes ? yes : no) === test ? isYes : truthOf(isYes ? yes : no, supposing);
  if (truth !== undefined) return inArm(truth);
  const either = inArm(true);
  return either !== undefined && either === inArm(false) ? either : undefined;
}

/** Whether a value is sure to be the same when `key` is left out as when it is given as `fallback`. */
export function isIndifferent(value: Value, key: string, fallback: Constant, isTest: boolean): boolean {
  if (!keysOf(value).includes(key)) return true;
  const [without, within] = [undefined, fallback].map((is) => {
    const supposing = { key, is, opensFiles: true };
    return isTest ? (truthOf(value, supposing) ?? UNKNOWN) : knownOf(value, supposing);
  });
  if (without !== UNKNOWN && within !== UNKNOWN) return Object.is(without, within);
  if (value.kind !== "computed") return false;
  if (!value.isChoice) return value.operands.every((operand) => isIndifferent(operand, key, fallback, false));
  const [test, ...arms] = value.operands as [Value, Value, Value];
  const [a, b] = [undefined, fallback].map((is) => truthOf(test, { key, is, opensFiles: true }));
  const taken = a !== undefined && a === b ? arms.slice(a ? 0 : 1, a ? 1 : 2) : arms;
  return (
    (taken.includes(test) || isIndifferent(test, key, fallback, true)) &&
    taken.every((arm) => isIndifferent(arm, key, fallback, isTest))
  );
}
