// Where a default comes from. It is kept under a symbol, so that copies have it and JSON does not.
import type { Argument, CodePlace } from "./model";

export type DefaultSource = CodePlace | "comment";

const SOURCE = Symbol("default source");

/** To spread into an argument. */
export function fromSource(source: DefaultSource | undefined): object {
  return source ? { [SOURCE]: source } : {};
}

/** Absent for a default from a describe call. */
export function defaultSourceOf(argument: Partial<Argument>): DefaultSource | undefined {
  return (argument as { [SOURCE]?: DefaultSource })[SOURCE];
}
