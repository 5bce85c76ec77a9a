import type { ts } from "../../engine/syntax/compiler";
import type { Callable } from "./callable";

export type Tuple = ts.TupleTypeReference;

/** Any other type is a union of one. */
export function unionMembersOf(type: ts.Type | undefined): readonly ts.Type[] {
  if (!type) return [];
  return type.isUnion() ? type.types : [type];
}

/** The tuples that the rest parameter may be, in the order of TypeScript's own parameter lists. */
export function tuplesOf({ scope: { checker }, rest }: Callable): Tuple[] {
  const members = unionMembersOf(rest && checker.getTypeOfSymbol(rest.symbol));
  return members.every((member) => checker.isTupleType(member)) ? (members as Tuple[]) : [];
}

/** The members of a rest parameter's type, if that is a union of both tuples and arrays. TypeScript expands none of them. */
export function mixedMembersOf({ scope: { checker }, rest }: Callable): readonly ts.Type[] {
  const members = unionMembersOf(rest && checker.getTypeOfSymbol(rest.symbol));
  const tuples = members.filter((member) => checker.isTupleType(member));
  const arrays = members.filter((member) => checker.isArrayType(member));
  return tuples.length > 0 && arrays.length > 0 && tuples.length + arrays.length === members.length
    ? [...arrays, ...tuples]
    : [];
}
