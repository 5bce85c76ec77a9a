// The simplest values, and what can be told of any value without loading anything.
import type { ts } from "../../../engine/syntax/compiler";
import { type Constant, UNKNOWN } from "../../expressions/constant-folding";
import type { CallerValue, Closure, Computed, Frame, HeapObject, ObjectValue, Shape, Value } from "./kinds";
import { newComputed, newValue, withTraits } from "./layouts";

export type * from "./kinds";

const NONE: readonly never[] = [];

/**
 * Starts the key of a value that unread code may have put in place of the caller's. A fallback on such a value is never
 * shown, but it still casts doubt on a comment that names another.
 */
export const DERIVED = "?";
/** The key of whichever of the caller's keys a loop is at. */
export const EVERY_KEY = "*";

export function constant(value: Constant, node?: ts.Node): Computed {
  return newComputed(node, NONE, () => value, NONE, 1);
}

export const ANYTHING = constant(UNKNOWN);
export const UNDEFINED = constant(undefined);
/** A field that an object is known not to have. */
export const MISSING: Computed = withTraits(UNDEFINED, { mayBeMissing: true });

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
  return newValue({ kind: "caller", key: others === "callers" ? key : DERIVED + key, mayBeMissing: true });
}

export function hasCallersKeys({ others }: Shape): boolean {
  return others === "callers" || others === "shadowed";
}

/** The object or the function that a value is, without loading anything. */
export function heapObjectIn(value: Value): HeapObject | undefined {
  if (value.kind === "external") return value.own?.object;
  return value.kind === "object" || value.kind === "closure" ? value : undefined;
}

/** The same, for what is no function. */
export function objectIn(value: Value): ObjectValue | undefined {
  const object = heapObjectIn(value);
  return object?.kind === "object" ? object : undefined;
}

export function isModule(value: Value): boolean {
  return value.kind === "external" && value.link.specifier !== undefined;
}

export function isInstance(value: Value): boolean {
  return objectIn(value)?.cell.role === "instance";
}

export function closureIn(frame: Frame, node: ts.Node, born: number): Closure {
  return newValue({
    kind: "closure",
    node,
    frame,
    cell: { content: EMPTY_SHAPE, born, role: "function", node, frame },
  });
}

/** Makes a choice of a new value whose operands are a test and two arms. */
export function choiceOf(value: Computed): Computed {
  const mayBe: Value[] = [];
  const add = (each: Value): unknown => mayBe.includes(each) || mayBe.push(each);
  for (let index = 1; index < value.operands.length; index++) {
    const arm = value.operands[index] as Value;
    if (arm.kind === "computed") arm.mayBe?.forEach(add);
    else if (arm.kind === "external" ? (arm.own ?? arm.link.home) : arm.kind !== "caller") add(arm);
  }
  value.isChoice = value.operands.length > 0;
  value.mayBe = mayBe;
  return value;
}

/** By convention, such a key is for a library's own use. */
export function isPrivateKey(key: string): boolean {
  return key.startsWith("__");
}

/** The keys of an object that differ between two contents of its cell. "" stands for a variable, or for all other keys. */
export function partsChanged(before: unknown, after: unknown): string[] {
  if (!("fields" in (before as object))) return [""];
  const [a, b] = [before, after] as [Shape, Shape];
  const changed: string[] = [];
  a.fields.forEach((field, key) => b.fields.get(key) !== field && changed.push(key));
  if (changed.length > 0 || a.fields.size !== b.fields.size)
    for (const key of b.fields.keys()) if (!a.fields.has(key)) changed.push(key);
  if (a.others !== b.others) changed.push("");
  return changed;
}
