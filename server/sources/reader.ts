// The one signature that every reader has, and what helps a reader to keep to it.
import type { Notes } from "../../runtime/notes";
import type { Callable } from "../callables/callable";
import type { Tuple } from "../callables/tuples";
import type { ts } from "../syntax/compiler";

/** What one source says of one parameter list. */
export interface Source extends Notes {
  /** It speaks of another callable, whose list this one takes. */
  isForwarded?: boolean;
}

/** One parameter list that is being read. A signature whose rest is a union of tuples has one for each member. */
export interface Reading {
  callable: Callable;
  tuple?: Tuple;
  /** What the readers before this one have said. */
  stronger: readonly Source[];
  /** What the readers of this kind, and those before them, say of another callable. Empty in a circle. */
  follow(other: Callable): readonly Source[];
}

/** Gives nothing where its source is absent or in doubt. What it gives is merged as it is. */
export type Reader = (reading: Reading) => readonly Source[];

/** Drops what is said of a list that the callable does not have. */
export function withinCallable(source: Source, { hasList }: Callable): Source {
  return hasList ? source : { summary: source.summary, parameters: source.parameters, described: source.described };
}

/** Drops what a comment or a pattern says of positions that the declared tuple does not have. */
export function withinTuple(notes: Notes, tuple: Tuple | undefined): Notes {
  if (!tuple) return notes;
  const { fixedLength, elementFlags } = tuple.target;
  const isOpenEnded = elementFlags.length === fixedLength + 1;
  if (isOpenEnded) return notes;
  const items = new Map([...(notes.items ?? [])].filter(([position]) => position < fixedLength));
  const keepsEnd = elementFlags.length > fixedLength && (notes.finalFrom ?? fixedLength) === fixedLength;
  return keepsEnd ? { ...notes, items } : { items };
}

/** Whether a source has a describe call or a position to add to the parameters that TypeScript shows. */
export function addsTo(shown: readonly ts.Symbol[], notes: Notes): boolean {
  if (notes.described || notes.trailing?.length) return true;
  return [...(notes.items?.values() ?? []), notes.final ?? {}].some(({ name, description, defaultValue }) => {
    const isNewName = name !== undefined && !shown.some((symbol) => symbol.name === name);
    return isNewName || description !== undefined || defaultValue !== undefined;
  });
}
