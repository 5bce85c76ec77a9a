// Which key of an options object the cursor is at.
import { type Key, keysIn } from "../../../runtime/keywords";
import type { Note } from "../../../runtime/notes";
import { type Row, fillableRows, isSameRow } from "../../../runtime/layout/rows";
import type { Scope } from "../../engine/checker/scope";
import {
  type Literal,
  keyHolding,
  keyedLiteralIn,
  keysWrittenIn,
  writtenKeyOf,
} from "../readers/keywords/written-keys";
import type { Variant } from "../readers/variants";
import { ts } from "../../engine/syntax/compiler";
import { wrapped } from "../../engine/syntax/nodes";
import { isCallOrTag, valuesOf } from "./call-site";
import { rowsFilledBy } from "./positions";
import { documentedCallee } from "./resolve";
import type { ShouldShow } from "./should-show";

/** One level of an options object, as a call has it. */
export interface KeyLevel {
  keys: Key[];
  /** The key that the cursor is on or in the value of. */
  current?: Key;
  /** The names that the literal has. */
  written: Set<string>;
  /** The word being typed. */
  prefix?: string;
}

/** The innermost level that holds `token` and has keys. `notes` are those of the parameter that `value` is given for. */
export function keyLevelAt(notes: readonly Note[], value: ts.Expression | undefined, token?: ts.Node): KeyLevel {
  const keys = keysIn(notes);
  const literal = keyedLiteralIn(value);
  const properties = keysWrittenIn(literal);
  const written = new Set([
    ...properties.flatMap(({ name }) => name ?? []),
    ...(hasChildren(literal) ? ["children"] : []),
  ]);
  const property = token && properties.find((each) => ts.findAncestor(token, (node) => node === each.node));
  const current = keys.find((key) => key.name === property?.name);
  const inner = keyedLiteralIn(property?.value);
  const isInside =
    current &&
    inner &&
    token &&
    token.end > inner.getStart() &&
    (token.end < inner.end || token.kind !== ts.SyntaxKind.CloseBraceToken || token.parent !== inner);
  const nested = isInside ? keyLevelAt(current.notes, inner, token) : undefined;
  const prefix = property?.isBare ? property.name : undefined;
  return nested?.keys.length ? nested : { keys, current, written, prefix };
}

/** What a tag encloses is its `children`. */
function hasChildren(literal: Literal | undefined): boolean {
  return literal !== undefined && ts.isJsxOpeningElement(literal.parent);
}

/** The key that a token is the name of, in a literal that a call is given or in a tag. */
export function keyNamedBy(scope: Scope, token: ts.Node, shouldShow: ShouldShow): Key | undefined {
  const property = token.parent;
  if (!(ts.isObjectLiteralElement(property) || ts.isJsxAttribute(property)) || property.name !== token)
    return undefined;
  let literal = keyedLiteralIn(property.parent as ts.Expression);
  if (!literal) return undefined;
  const path = [writtenKeyOf(property).name];
  for (let holder = keyHolding(literal); holder; holder = keyHolding(literal)) {
    path.unshift(writtenKeyOf(holder).name);
    literal = holder.parent;
  }
  const value = wrapped(literal);
  const call = value.parent;
  const values = isCallOrTag(call) ? valuesOf(call) : [];
  const index = values.findIndex((each) => each === value);
  const variant = isCallOrTag(call) && index >= 0 ? documentedCallee(scope, call, undefined, shouldShow) : undefined;
  const row = variant && rowsFilledBy(scope.checker, values, variant.documentation)[index];
  let key: Key | undefined = variant && row && { name: "", notes: keyNotesOf(variant, row) };
  for (const name of path) key = key && keysIn(key.notes).find((each) => each.name === name);
  return key;
}

export function keyNotesOf({ documentation, keyNotes }: Variant, row: Row): Note[] {
  return keyNotes[fillableRows(documentation).findIndex((each) => isSameRow(each, row))] ?? [];
}
