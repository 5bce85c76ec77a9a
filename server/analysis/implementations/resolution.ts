// What an expression turns out to be when its names are followed.
import { ts } from "../../engine/syntax/compiler";

/** A function, a class, a literal or another expression as it is written; or a file, which stands for its exports. */
export interface Origin {
  node: ts.Node;
  /** It is an instance of the node, or its prototype. */
  isInstance?: boolean;
  /** The dotted name of something that no file declares, such as `Object.assign`. */
  global?: string;
  /** The calls in which it was made, which say what the parameters around it are. */
  context?: CallContext;
  /** The variables that it was reached through. */
  holders?: readonly ts.Node[];
  /** The objects that it was read out of, the nearest last. */
  owners?: readonly Origin[];
}

export interface CallContext {
  fn: ts.Node;
  values: readonly ts.Expression[];
  /** The context of the call, and that of the function. */
  caller?: CallContext;
  outer?: CallContext;
}

/**
 * Each thing that it may be, and so none for a member that is not there. Or why that is not known: the code cannot be
 * read, a caller gives the value, or there are signs that it is one of several.
 */
export type Resolution = readonly Origin[] | "unread" | "given" | "doubtful";

export function originsIn(found: Resolution): readonly Origin[] {
  return typeof found === "string" ? [] : found;
}

export function onlyOriginIn(found: Resolution): Origin | undefined {
  return typeof found !== "string" && found.length === 1 ? found[0] : undefined;
}

export function isAbsent(found: Resolution): boolean {
  return found.length === 0;
}

export function isSameOrigin(a: Origin, b: Origin): boolean {
  return a.global ? a.global === b.global : a.node === b.node && !a.isInstance === !b.isInstance;
}

const MOST_ORIGINS = 8;

/** A value that may be any of these. */
export function anyOf(choices: readonly Resolution[]): Resolution {
  const present = choices.filter((each) => !isAbsent(each));
  if (present.length <= 1) return present[0] ?? [];
  if (present.every((each) => each === "unread")) return "unread";
  if (present.some((each) => typeof each === "string")) return "doubtful";
  const all = present.flatMap(originsIn);
  const isTwin = (a: Origin, b: Origin): boolean => isSameOrigin(a, b) && a.context?.values === b.context?.values;
  const distinct = all.filter((each, index) => all.findIndex((other) => isTwin(other, each)) === index);
  return distinct.length > MOST_ORIGINS ? "doubtful" : distinct;
}

/** Takes one more step from each thing that a value may be. */
export function fromEach(found: Resolution, step: (origin: Origin) => Resolution): Resolution {
  return typeof found === "string" ? (found === "given" ? "unread" : found) : anyOf(found.map(step));
}

export function eachChanged(found: Resolution, change: (origin: Origin) => Partial<Origin>): Resolution {
  return typeof found === "string" ? found : found.map((origin) => ({ ...origin, ...change(origin) }));
}

export function isRunnable({ node, isInstance, global }: Origin): boolean {
  const hasBody = ts.isFunctionLike(node) && !ts.isAccessor(node) && "body" in node && node.body !== undefined;
  return !isInstance && !global && (hasBody || ts.isClassLike(node));
}
