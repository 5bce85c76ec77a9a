import { callFormsOf } from "../callables/lists/call-forms";
import type { Callable } from "../callables/callable";
import { type GivenFunction, givenFunctionOf } from "../callables/lists/given-function";
import { type Tuple, tuplesOf } from "../callables/tuples";
import { ANY_VALUES, type ValuePlace, ordinaryPlacesOf, placesOfParameters } from "../callables/value-places";
import type { ts } from "../../engine/syntax/compiler";
import type { Given, Reading, Source } from "./reader";
import { type Offering, READERS } from "./readers";

/** For one parameter list in all. A method may lead to two others, and each of those to two more. */
const MOST_FOLLOWED = 200;

/** What is the same for every reader of one parameter list. */
export type ParameterList = Pick<Reading, "callable" | "tuple" | "givenFunction" | "places" | "given">;

/** Runs each reader once, when what it offers is first needed. */
export class ReaderRun {
  private readonly bySource = new Map<Source, Offering>();
  private readonly ranked: Source[] = [];
  private readonly followed = new Map<Callable, ReaderRun | undefined>();
  private next = 0;

  /** `path` has the callables that were followed to get here. */
  constructor(
    private readonly list: ParameterList,
    private readonly path: readonly ts.Node[],
    private readonly budget = { callables: MOST_FOLLOWED },
  ) {}

  of(offering: Offering): Source[] {
    return this.upTo(offering).filter((source) => this.bySource.get(source) === offering);
  }

  upTo(last: Offering): Source[] {
    const end = READERS.findLastIndex(([offering]) => offering === last) + 1;
    for (const [offering, read, place] of READERS.slice(this.next, end)) {
      const follow = (other: Callable, given: Given): Source[] => this.follow(other, given)?.of(offering) ?? [];
      const sources = read({ stronger: [...this.ranked], follow, ...this.list });
      for (const source of sources) this.bySource.set(source, offering);
      const rank = place ? this.ranked.findLastIndex(({ described }) => described) + 1 : this.ranked.length;
      this.ranked.splice(rank, 0, ...sources);
      this.next++;
    }
    return [...this.ranked];
  }

  private follow(other: Callable, given: Given): ReaderRun | undefined {
    if (!this.followed.has(other)) {
      const path = [...this.path, this.list.callable.declaration];
      const [only, ...others] =
        path.includes(other.declaration) || this.budget.callables-- <= 0 ? [] : listsOf(other, given);
      this.followed.set(other, only && others.length === 0 ? new ReaderRun(only.list, path, this.budget) : undefined);
    }
    return this.followed.get(other);
  }
}

/** The parameter lists of a signature, each with the names that TypeScript's own signature help shows. */
export function listsOf(callable: Callable, given: Given): { list: ParameterList; names: string[] }[] {
  const { checker } = callable.scope;
  const tuples = tuplesOf(callable);
  const expanded = checker.getExpandedParameters(callable.signature);
  const ownNames = expanded.flat().map(({ name }) => name);
  const givenFunction = givenFunctionOf(callable, given.values);
  // What the checker has inferred for such a list is only the types of the values so far.
  if (givenFunction) {
    const places = [...ordinaryPlacesOf(callable), ...placesLeftBy(givenFunction)];
    return [{ list: { callable, givenFunction, places, given }, names: ownNames }];
  }
  const forms = tuples.length === 0 ? callFormsOf(callable) : [];
  if (forms.length > 0) return forms.map((form) => ({ list: { ...form, given }, names: ownNames }));
  // The checker orders a union by when it first met each member, which would differ from one run to the next.
  const startOf = (index: number): number => tuples[index]?.target.labeledElementDeclarations?.[0]?.pos ?? 0;
  const members = [...expanded.entries()].sort(([a], [b]) => startOf(a) - startOf(b));
  return members.map(([index, shown]) => {
    const tuple = tuples[index];
    const list = { callable: forTuple(callable, tuple), tuple, places: placesOfParameters(checker, shown), given };
    return { list, names: shown.map(({ name }) => name) };
  });
}

function placesLeftBy({ lender, skipped }: GivenFunction): ValuePlace[] {
  const { checker } = lender.scope;
  const places = placesOfParameters(checker, checker.getExpandedParameters(lender.signature)[0] ?? []);
  const left = places.filter(({ isRest }, index) => isRest || index >= skipped);
  // A function that reads `arguments` may have no place declared for them.
  return lender.hasList && !lender.rest ? [...left, ANY_VALUES] : left;
}

/** An empty tuple takes no values, so that member has no list. */
export function forTuple(callable: Callable, tuple: Tuple | undefined): Callable {
  return tuple?.target.elementFlags.length === 0 ? { ...callable, rest: undefined, hasList: false } : callable;
}
