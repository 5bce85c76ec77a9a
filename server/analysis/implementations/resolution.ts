// What an expression turns out to be when its names are followed.
import { ts } from "../../engine/syntax/compiler";
import type { Library } from "../libraries/libraries";

/** Where a value is written: a function, a class, a literal or another expression; or a file, for its exports. */
export interface Origin {
  node: ts.Node;
  /** It is an instance of the node, or its prototype. */
  isInstance?: boolean;
  /** The node is a call of `Object.assign`, so its members are those of its arguments. */
  isMerge?: boolean;
  /** The dotted name of something that no file declares, such as `Math.max`. */
  global?: string;
  /** It is a module that has a model, and the node is the specifier that imports it. */
  library?: Library;
  /** It is what `memo` or the like made of another origin, in this call. `forwardRef` calls it, and makes no element of it. */
  wrapper?: { call: ts.Node; inner: Origin; callsInner: boolean };
  /** The calls in which it was made, which say what the parameters around it are. */
  context?: CallContext;
  /** The variables that it was reached through. For `const b = a`, both. */
  holders?: readonly HoldingVariable[];
  /** The members that it was read out of, the nearest last. For `a.b.c`, `b` of `a` and `c` of `a.b`. */
  slots?: readonly MemberSlot[];
  /** The code that assigns it may not have run, as for `let size; function init() { size = 5; }`. */
  mayBeUnset?: boolean;
}

export interface HoldingVariable {
  declaration: ts.Node;
  context?: CallContext;
}

export interface MemberSlot {
  owner: Origin;
  key: string;
}

/** One call of `fn`, which gives its parameters their values. */
export interface CallContext {
  fn: ts.Node;
  call: ts.Node;
  values: readonly ts.Expression[];
  /** The context that the call is in, and the one that `fn` was made in. */
  caller?: CallContext;
  outer?: CallContext;
}

/**
 * Each origin that a value may have, and so none for a member that is not there. Or why that is not known: the code
 * cannot be read, a caller gives the value, or there are signs that it is one of several.
 */
export type Resolution = readonly Origin[] | "unread" | "given" | "doubtful";

const MOST_ORIGINS = 8;

export function originsIn(resolution: Resolution): readonly Origin[] {
  return typeof resolution === "string" ? [] : resolution;
}

export function onlyOriginIn(resolution: Resolution): Origin | undefined {
  return typeof resolution !== "string" && resolution.length === 1 ? resolution[0] : undefined;
}

export function isAbsent(resolution: Resolution): boolean {
  return resolution.length === 0;
}

export function unlessAbsent(resolution: Resolution, otherwise: () => Resolution): Resolution {
  return isAbsent(resolution) ? otherwise() : resolution;
}

/** Two calls of a factory make two objects out of one node. A context that is not known may be any. */
export function isSameOrigin(a: Origin, b: Origin): boolean {
  if (a.global ?? b.global) return a.global === b.global;
  if (a.node !== b.node || !a.isInstance !== !b.isInstance || a.wrapper?.call !== b.wrapper?.call) return false;
  for (let [x, y] = [a.context, b.context]; x && y; [x, y] = [x.caller, y.caller]) if (x.call !== y.call) return false;
  return true;
}

/** A value that may be any of these. */
export function anyOf(choices: readonly Resolution[]): Resolution {
  const present = choices.filter((each) => !isAbsent(each));
  if (present.length <= 1) return present[0] ?? [];
  if (present.every((each) => each === "unread")) return "unread";
  if (present.some((each) => typeof each === "string")) return "doubtful";
  const all = present.flatMap(originsIn);
  const distinct = all.filter((each, index) => all.findIndex((other) => isSameOrigin(other, each)) === index);
  return distinct.length > MOST_ORIGINS ? "doubtful" : distinct;
}

/** Takes one more step from each origin. */
export function fromEach(resolution: Resolution, step: (origin: Origin) => Resolution): Resolution {
  if (typeof resolution !== "string") return anyOf(resolution.map(step));
  return resolution === "given" ? "unread" : resolution;
}

export function eachChanged(resolution: Resolution, change: (origin: Origin) => Partial<Origin>): Resolution {
  return typeof resolution === "string" ? resolution : resolution.map((origin) => ({ ...origin, ...change(origin) }));
}

export function withHolders(resolution: Resolution, holders: readonly HoldingVariable[] = []): Resolution {
  return eachChanged(resolution, (origin) => ({ holders: [...(origin.holders ?? []), ...holders] }));
}

export function isRunnable({ node, isInstance, global }: Origin): boolean {
  const hasBody = ts.isFunctionLike(node) && !ts.isAccessor(node) && "body" in node && node.body !== undefined;
  return !isInstance && !global && (hasBody || ts.isClassLike(node));
}
