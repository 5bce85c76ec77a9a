import type { ts } from "../syntax/compiler";
import type { Callable } from "./callable";

export type Tuple = ts.TupleTypeReference;

/** The tuples that the rest parameter may be, in the order of TypeScript's own parameter lists. */
export function tuplesOf({ scope: { checker }, rest }: Callable): Tuple[] {
  const type = rest && checker.getTypeOfSymbol(rest.symbol);
  const members = type?.isUnion() ? type.types : type ? [type] : [];
  return members.every((member) => checker.isTupleType(member)) ? (members as Tuple[]) : [];
}
