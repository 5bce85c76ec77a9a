// The one signature that every reader has, and what helps a reader to keep to it.
import type { Notes } from "../../../runtime/notes";
import type { Callable } from "../callables/callable";
import type { Tuple } from "../callables/tuples";
import type { ValuePlace } from "../callables/value-places";
import type { ts } from "../../engine/syntax/compiler";

/** What one source says of one parameter list. */
export interface Source extends Notes {
  /** It speaks of another callable, whose values this one takes. */
  loan?: Loan;
  /** It is no reason to be in the panel's list or an export, which have what is documented in its own right. */
  isUnlisted?: boolean;
}

/** How the values of a call reach another callable. */
export interface Loan {
  lender: Callable;
  how: "overridden" | "declared" | "handed on" | "call or bind";
  /** How many values the lender is given before these. */
  skipped?: number;
  /** All the values reach it, and not only those of the list. */
  isWhole?: boolean;
}

/** The values that a call is written with, up to any spread. A tag has one: its attributes. */
export interface Given {
  values: readonly (ts.Expression | undefined)[];
  /** The one that the cursor is in. */
  active?: ts.Expression;
}

/** One parameter list that is being read. A signature whose rest is a union of tuples has one for each member. */
export interface Reading {
  callable: Callable;
  tuple?: Tuple;
  places: readonly ValuePlace[];
  /** Empty where there is no call. */
  given: Given;
  /** What the readers before this one have said. */
  stronger: readonly Source[];
  /** What the readers that offer the same as this one say of another callable. Empty in a circle. */
  follow(other: Callable, given: Given): readonly Source[];
}

/** Gives nothing where its source is absent or in doubt. What it gives is merged as it is. */
export type Reader = (reading: Reading) => readonly Source[];

/** Drops what is said of a list that the callable does not have. */
export function withinCallable(source: Source, { hasList }: Callable): Source {
  return hasList ? source : { ...source, ...NO_END, list: undefined, items: undefined };
}

/** Drops what is said of positions that the declared tuple does not have. */
export function withinTuple(source: Source, tuple: Tuple | undefined): Source {
  if (!tuple) return source;
  const { fixedLength, elementFlags } = tuple.target;
  const isOpenEnded = elementFlags.length === fixedLength + 1;
  if (isOpenEnded) return source;
  const items = new Map([...(source.items ?? [])].filter(([position]) => position < fixedLength));
  const keepsEnd = elementFlags.length > fixedLength && (source.finalFrom ?? fixedLength) === fixedLength;
  return { ...source, items, ...(!keepsEnd && NO_END) };
}

const NO_END = { final: undefined, finalFrom: undefined, trailing: undefined };

/** Whether a source has a describe call, or something of a position beyond the names that TypeScript shows. */
export function addsTo(shownNames: readonly string[], notes: Notes): boolean {
  if (notes.described || notes.trailing?.length) return true;
  return [...(notes.items?.values() ?? []), notes.final ?? {}].some(({ name, description, defaultValue }) => {
    const isNewName = name !== undefined && !shownNames.includes(name);
    return isNewName || description !== undefined || defaultValue !== undefined;
  });
}
