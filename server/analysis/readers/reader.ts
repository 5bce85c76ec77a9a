// What a reader is given and what it returns. `readers.ts` explains their order.
import type { Notes } from "../../../runtime/notes";
import type { Callable } from "../callables/callable";
import type { GivenFunction } from "../callables/lists/given-function";
import type { Tuple } from "../callables/tuples";
import type { ValuePlace } from "../callables/value-places";
import type { ts } from "../../engine/syntax/compiler";

/** What one source says of one parameter list. */
export interface Source extends Notes {
  /** Present if the notes are borrowed from another callable, such as the one that a wrapper calls. */
  loan?: Loan;
  /** These notes alone do not put the callable in the panel's list or in an export, as for a mere wrapper. */
  isUnlisted?: boolean;
  /** It is one of several stacked comments, of which TypeScript shows only the last. */
  isCallForm?: boolean;
}

/** How a call's values reach another callable, the lender, whose documentation then applies to them. */
export interface Loan {
  lender: Callable;
  how: "overridden" | "declared" | "handed on" | "given" | "call or bind";
  /** How many values the lender is given before these: 1 in `log("warn", ...args)`. */
  skipped?: number;
  /** The ordinary parameters reach it too, as with `arguments`, and not only the rest parameter. */
  isWhole?: boolean;
}

/** The values that a call is written with, up to any spread. A tag has one: its attributes. */
export interface Given {
  values: readonly (ts.Expression | undefined)[];
  /** The one that the cursor is in. */
  active?: ts.Expression;
  /** Whatever the values are, a type with a required key counts as options, if it has optional ones too. */
  asksForKeys?: boolean;
}

/** One parameter list that is being read. A signature whose rest is a union of tuples has one for each member. */
export interface Reading {
  callable: Callable;
  tuple?: Tuple;
  /** The function among the call's values that the list is for. The places are then that function's. */
  givenFunction?: GivenFunction;
  places: readonly ValuePlace[];
  /** Empty where there is no call. */
  given: Given;
  /** What the readers before this one have said. */
  stronger: readonly Source[];
  /** Runs the readers of this one's kind on another callable. Empty if that is being read already. */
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
export function addsTo(shownNames: readonly string[], notes: Source): boolean {
  if (notes.described || notes.isCallForm || notes.trailing?.length) return true;
  return [...(notes.items?.values() ?? []), notes.final ?? {}].some(({ name, description, defaultValue }) => {
    const isNewName = name !== undefined && !shownNames.includes(name);
    return isNewName || description !== undefined || defaultValue !== undefined;
  });
}
