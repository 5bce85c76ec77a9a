import type { Documentation } from "../../runtime/model";
import type { Row } from "../../runtime/rows";
import { callableNamedBy, positionFilledBy, positionReadBy, tokenAt } from "../calls/token-meaning";
import type { Scope } from "../checker/scope";
import { type Range, rangeOf } from "../syntax/ranges";

/** A documented function that is passed in a documented position has both a row and a card. */
export interface Hover {
  range: Range;
  row?: Row;
  documentation?: Documentation;
}

export function hover(scope: Scope, offset: number): Hover | undefined {
  const token = tokenAt(scope.file, offset);
  if (!token) return undefined;
  const row = (positionReadBy(scope, token) ?? positionFilledBy(scope, token))?.row;
  const documentation = callableNamedBy(scope, token)?.documentation;
  return row || documentation ? { range: rangeOf(token), row, documentation } : undefined;
}
