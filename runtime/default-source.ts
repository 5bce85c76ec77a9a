// Where a default comes from. It is kept under a symbol, so that copies have it and JSON does not.
import type { Argument, CodePlace } from "./model";

/** With `isAssumed`, the code alone does not prove it. */
export type DefaultSource = (CodePlace & { isAssumed?: boolean }) | "comment";

/** How sure a default is. */
export type DefaultBasis = "described" | "proved" | "assumed" | "comment";

const SOURCE = Symbol("default source");

/** To spread into an argument. */
export function fromSource(source: DefaultSource | undefined): object {
  return source ? { [SOURCE]: source } : {};
}

/** Absent for a default from a describe call. */
export function defaultSourceOf(argument: Partial<Argument>): DefaultSource | undefined {
  return (argument as { [SOURCE]?: DefaultSource })[SOURCE];
}

export function defaultBasisOf(source: DefaultSource | undefined): DefaultBasis {
  if (source === undefined) return "described";
  if (source === "comment") return source;
  return source.isAssumed ? "assumed" : "proved";
}
