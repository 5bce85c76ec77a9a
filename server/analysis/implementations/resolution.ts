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
  context?: Context;
  /** The variables that it was reached through. */
  holders?: readonly ts.Node[];
  /** The objects that it was read out of, the nearest last. */
  owners?: readonly Origin[];
}

export interface Context {
  fn: ts.Node;
  values: readonly ts.Expression[];
  /** The context of the call, and that of the function. */
  caller?: Context;
  outer?: Context;
}

/**
 * Each thing that it may be, and so none for a member that is not there. Or why that is not known: the code cannot be
 * read, a caller gives the value, or there are signs that it is one of several.
 */
export type Found = readonly Origin[] | "unread" | "given" | "doubtful";

export function originsIn(found: Found): readonly Origin[] {
  return typeof found === "string" ? [] : found;
}

export function onlyOriginIn(found: Found): Origin | undefined {
  return typeof found !== "string" && found.length === 1 ? found[0] : undefined;
}

export function isAbsent(found: Found): boolean {
  return found.length === 0;
}

export function isSameOrigin(a: Origin, b: Origin): boolean {
  return a.global ? a.global === b.global : a.node === b.node && !a.isInstance === !b.isInstance;
}

const MOST_ORIGINS = 8;

/** A value that may be any of these. */
export function anyOf(choices: readonly Found[]): Found {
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
export function fromEach(found: Found, step: (origin: Origin) => Found): Found {
  return typeof found === "string" ? (found === "given" ? "unread" : found) : anyOf(found.map(step));
}

export function eachChanged(found: Found, change: (origin: Origin) => Partial<Origin>): Found {
  return typeof found === "string" ? found : found.map((origin) => ({ ...origin, ...change(origin) }));
}

export function isRunnable({ node, isInstance, global }: Origin): boolean {
  const hasBody = ts.isFunctionLike(node) && !ts.isAccessor(node) && "body" in node && node.body !== undefined;
  return !isInstance && !global && (hasBody || ts.isClassLike(node));
}
