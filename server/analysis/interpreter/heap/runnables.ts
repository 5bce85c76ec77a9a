// What a call of a value runs.
import { ts } from "../../../engine/syntax/compiler";
import { bodyOf } from "../../../engine/syntax/nodes";
import type { HeapObject, Reach, Value } from "../memory/values";
import type { Heap } from "../state";
import { candidatesOf, shared } from "./references";

export interface Runnable {
  object: HeapObject;
  /** The way to it, which knows the members that other modules have given it. */
  named: Value;
}

const MOST_CANDIDATES = 8;
const MOST_LAYERS = 8;

/** Empty if it may be something that is not known. A framework's component may also be an object of options. */
export function runnablesOf(heap: Heap, callee: Value, reach: Reach, also?: "or options"): Runnable[] {
  const { values, gap } = candidatesOf(callee, reach);
  if (gap || values.some(({ kind }) => kind === "external")) return [];
  // A program that works calls nothing else.
  const objects = values.filter((each): each is HeapObject =>
    each.kind === "closure"
      ? values.length === 1 || !onlyThrows(each.node)
      : !!also && each.kind === "object" && !each.cell.role,
  );
  const distinct = objects.filter(
    (each, index) => !objects.slice(0, index).some((other) => other.node === each.node && !each.cell.frame?.run),
  );
  const isOwn = callee.kind !== "external";
  const named = (object: HeapObject): Value => (isOwn ? object : shared(heap, object));
  if (distinct.length > MOST_CANDIDATES) return [];
  return distinct.map((object) => ({ object, named: distinct.length === 1 && !isOwn ? callee : named(object) }));
}

/** It, and each function that it only forwards its arguments to. */
export function layersOf(heap: Heap, outermost: Runnable, bound?: "also with values"): Runnable[] {
  const layers = [outermost];
  for (const { object } of layers) {
    const forward = object.kind === "closure" && layers.length < MOST_LAYERS ? object.forward : undefined;
    const inner =
      forward && (bound ?? forward.values.length === 0) ? runnablesOf(heap, shared(heap, forward.target), "far") : [];
    if (inner.length === 1) layers.push(...inner);
  }
  return layers;
}

/** A package's stand-in for a platform that it does not support cannot be what a working program runs. */
export function onlyThrows(fn: ts.Node): boolean {
  const body = bodyOf(fn);
  const [only, ...others] =
    body && ts.isBlock(body) && (fn as ts.FunctionDeclaration).parameters.length === 0 ? body.statements : [];
  return only !== undefined && others.length === 0 && ts.isThrowStatement(only);
}
