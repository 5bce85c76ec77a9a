import { isDescribed, mergeKey } from "../../runtime/keywords";
import type { Argument } from "../../runtime/model";
import { type Row, rowsOf } from "../../runtime/layout/rows";
import {
  ALL_EXTRAS,
  type Extras,
  HAS_POSITIONS,
  type Variant,
  addsToHover,
  asInHover,
  callableNamedBy,
  keyNamedBy,
  keyNotesOf,
  namesStyledComponent,
  positionFilledBy,
  positionReadBy,
  shouldShowWith,
  tokenAt,
} from "../analysis/api";
import type { Scope } from "../engine/checker/scope";
import type { ts } from "../engine/syntax/compiler";
import { codeAround, isCompiledMarkup, markupNameAt, offsetInCode } from "../engine/syntax/components";
import { type Range, rangeBetween, rangeOf } from "../engine/syntax/ranges";
import { type Defaults, defaultsOf, shouldShowInHover } from "./cards/defaults";
import { type KeyList, tellingKeys } from "./cards/key-lists";

export interface HoverRow extends Row {
  keyList?: KeyList;
}

export interface HoverCard {
  /** What `describe.summary` says. TypeScript's hover has the JSDoc. */
  summary?: string;
  rows: HoverRow[];
}

/** A documented function that is passed in a documented position has both a row and a card. */
export interface Hover {
  range: Range;
  row?: Row;
  key?: Argument;
  card?: HoverCard;
  /** In place of a card, for a callee with no describe calls and no positions. */
  defaults?: Defaults;
}

export function hover(scope: Scope, offset: number, extras = ALL_EXTRAS): Hover | undefined {
  const { file } = scope;
  const inMarkup = markupNameAt(file, offset);
  const inCode = inMarkup || codeAround(file, offset) ? offsetInCode(file, offset) : undefined;
  const token = inCode === undefined ? undefined : tokenAt(file, inCode);
  if (!token || namesStyledComponent(scope, token)) return undefined;
  const position = positionReadBy(scope, token) ?? positionFilledBy(scope, token);
  const row = position && asInHover(position.row);
  const key = keyToShow(scope, token, extras);
  // Where a function is declared or only named, its defaults and keys would be in the way.
  const variant = callableNamedBy(scope, token, shouldShowInHover(extras), HAS_POSITIONS);
  const card = variant?.adds ? hoverCardOf(variant) : undefined;
  const defaults = variant && !card ? defaultsOf(variant) : undefined;
  const range = inMarkup ? rangeBetween(file, inMarkup.start, inMarkup.end) : rangeOf(token);
  return row || key || card || defaults ? { range, row, key, card, defaults } : undefined;
}

function keyToShow(scope: Scope, token: ts.Node, { keywords }: Extras): Argument | undefined {
  const key = keyNamedBy(scope, token, shouldShowWith({ defaults: false, keywords }));
  // In markup there is no hover of TypeScript's to add to.
  return key && (keywords || isDescribed(key)) && (isCompiledMarkup(token) || addsToHover(key))
    ? asInHover(mergeKey(key))
    : undefined;
}

function hoverCardOf(variant: Variant): HoverCard {
  const { documentation } = variant;
  const rows = rowsOf(documentation).map((row) => ({
    ...asInHover(row),
    keyList: tellingKeys(keyNotesOf(variant, row)),
  }));
  return { summary: documentation.markdown ? undefined : documentation.summary, rows };
}
