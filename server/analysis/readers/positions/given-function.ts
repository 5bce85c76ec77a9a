// Source: the function that the call itself gives, as `ship` in `setTimeout(ship, 10, "Oslo")`.
import { tuplesOf } from "../../callables/tuples";
import { typeText } from "../../callables/type-text";
import { borrowPositions } from "../borrow";
import type { Reading, Source } from "../reader";

export function readGivenFunction(reading: Reading): Source[] {
  const { givenFunction, stronger } = reading;
  // Positions that its own author has named are the whole list.
  if (!givenFunction || stronger.some(({ items }) => items?.size)) return [];
  const { lender, index, skipped } = givenFunction;
  return [...typeAsGiven(reading, index), ...borrowPositions(reading, { lender, skipped, how: "given" })];
}

/** From a list that is inferred from its values, the checker would make the function `(args_0: string) => void`. */
function typeAsGiven({ callable, given }: Reading, index: number): Source[] {
  const { checker } = callable.scope;
  const [parameter, value] = [callable.parameters[index], given.values[index]];
  if (!parameter || !value || tuplesOf(callable).length === 0) return [];
  const expects = [typeText(checker, checker.getTypeAtLocation(value))];
  return [{ parameters: new Map([[parameter.name, { expects }]]) }];
}
