// Runs every reader over a signature and merges what they find.
import { merge } from "../../runtime/merge";
import type { Documentation } from "../../runtime/model";
import { type Callable, declaredBy } from "../callables/callable";
import { type Tuple, tuplesOf } from "../callables/tuples";
import { type ValuePlace, placesOfParameters } from "../callables/value-places";
import type { ts } from "../syntax/compiler";
import { type Source, addsTo } from "./reader";
import { type Offering, READERS } from "./readers";

/** One parameter list of a signature. A union of tuples has one for each member. */
export interface Variant {
  callable: Callable;
  /** Its place among the parameter lists of its signature. */
  order: number;
  /** The parameters that TypeScript's own signature help shows for it. */
  shown: ts.Symbol[];
  places: ValuePlace[];
  /** What each source said, strongest first. */
  sources: Source[];
  /** Merged on first use, since most signatures turn out to need nothing from us. */
  readonly documentation: Documentation;
  /** Whether there is anything to say that TypeScript does not. */
  adds: boolean;
}

export function variantsOf(callable: Callable): Variant[] {
  const tuples = tuplesOf(callable);
  const lists = callable.scope.checker.getExpandedParameters(callable.signature);
  // The checker orders a union by when it first met each member, which would differ from one run to the next.
  const startOf = (index: number): number => tuples[index]?.target.labeledElementDeclarations?.[0]?.pos ?? 0;
  const members = [...lists.entries()].sort(([a], [b]) => startOf(a) - startOf(b));
  return members.map(([index, shown], order) => {
    // An empty tuple takes no values, so that member has no list.
    const subject =
      tuples[index]?.target.elementFlags.length === 0 ? { ...callable, rest: undefined, hasList: false } : callable;
    const sourcesUpTo = startReading(subject, tuples[index], []);
    const sources = sourcesUpTo("positions");
    let merged: Documentation | undefined;
    return {
      callable,
      order,
      shown,
      places: placesOfParameters(callable.scope.checker, shown),
      sources,
      adds: sources.some((notes) => addsTo(shown, notes)),
      get documentation(): Documentation {
        return (merged ??= merge(declaredBy(subject), sourcesUpTo("text")));
      },
    };
  });
}

/** Returns a function that gives the sources up to the last of one kind. Each reader runs once, when first needed. */
function startReading(
  callable: Callable,
  tuple: Tuple | undefined,
  followed: readonly ts.Node[],
): (upTo: Offering) => Source[] {
  const sources: Source[] = [];
  const path = [...followed, callable.declaration];
  let next = 0;
  return (upTo) => {
    const end = READERS.findLastIndex(([offering]) => offering === upTo) + 1;
    for (const [offering, read] of READERS.slice(next, end)) {
      const follow = (other: Callable): Source[] => {
        const [only, ...others] = tuplesOf(other);
        return others.length > 0 || path.includes(other.declaration) ? [] : startReading(other, only, path)(offering);
      };
      sources.push(...read({ callable, tuple, stronger: [...sources], follow }));
      next++;
    }
    return [...sources];
  };
}
