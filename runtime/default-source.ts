// Where a default comes from. It is kept under a symbol, so that copies have it and JSON does not.
import type { Argument, CodePlace } from "./model";

interface CodeSource extends CodePlace {
  /** The code alone does not prove it. */
  isAssumed?: boolean;
  /** It is used only if the application sets no other, as with a theme or an exported table. That is an assumption too. */
  isConfigurable?: boolean;
}

export type DefaultSource = CodeSource | "comment" | "platform";

/** Where a default comes from, and what else decides where it is shown. */
export interface DefaultOrigin {
  /** Absent if it is from a describe call. */
  defaultSource?: DefaultSource;
  /** Where the describe call has it, if that was read from source. */
  describedAt?: CodePlace;
  /** The default is a `false` that nobody wrote: of a flag that is only tested, or one of the platform's. No hover has it. */
  isImplied?: boolean;
  /** The default is set by a function that this one hands the value on to. */
  isFromCallee?: boolean;
}

/** How sure a default is. */
export type DefaultBasis = "described" | "proved" | "assumed" | "comment" | "platform";

const ORIGIN = Symbol("default origin");

/** To spread into an argument. */
export function fromOrigin({ defaultSource, describedAt, isImplied, isFromCallee }: DefaultOrigin): object {
  return defaultSource || describedAt || isImplied
    ? { [ORIGIN]: { defaultSource, describedAt, isImplied, isFromCallee } }
    : {};
}

/** An argument's default, as the note that gave it has it. */
export function defaultNoteOf(
  argument: Partial<Argument>,
): DefaultOrigin & Pick<Argument, "defaultValue" | "resolvedDefault"> {
  const { defaultValue, resolvedDefault } = argument;
  return { ...(argument as { [ORIGIN]?: DefaultOrigin })[ORIGIN], defaultValue, resolvedDefault };
}

/** Absent for a default from a describe call. */
export function defaultSourceOf(argument: Partial<Argument>): DefaultSource | undefined {
  return defaultNoteOf(argument).defaultSource;
}

export function defaultBasisOf(source: DefaultSource | undefined): DefaultBasis {
  if (source === undefined) return "described";
  if (typeof source === "string") return source;
  return source.isAssumed || source.isConfigurable ? "assumed" : "proved";
}
