// Which key of an options object the cursor is at.
import { type Key, keysIn } from "../../runtime/keywords";
import type { Note } from "../../runtime/notes";
import { type Row, fillableRows, isSameRow } from "../../runtime/rows";
import type { Scope } from "../checker/scope";
import { literalIn } from "../sources/keywords/key-places";
import type { Variant } from "../sources/variants";
import { ts } from "../syntax/compiler";
import { keyNameOf, wrapped } from "../syntax/nodes";
import { isCall } from "./call-site";
import { rowsFilledBy } from "./positions";
import { documentedCallee } from "./resolve";
import type { Worth } from "./worth";

/** One level of an options object, as a call has it. */
export interface KeyLevel {
  keys: Key[];
  /** The key that the cursor is on or in the value of. */
  current?: Key;
  /** The names that the literal has, and the word being typed if that is not yet one of the keys. */
  written: Set<string>;
  prefix?: string;
}

/** The innermost level that holds `token` and has keys. `notes` are those of the parameter that `value` is given for. */
export function keyLevelAt(notes: readonly Note[], value: ts.Expression | undefined, token?: ts.Node): KeyLevel {
  const keys = keysIn(notes);
  const literal = literalIn(value);
  const written = new Set(literal?.properties.flatMap(({ name }) => keyNameOf(name) ?? []));
  const property = token && literal?.properties.find((each) => ts.findAncestor(token, (node) => node === each));
  const name = keyNameOf(property?.name);
  const current = keys.find((key) => key.name === name);
  const inner = property && ts.isPropertyAssignment(property) ? literalIn(property.initializer) : undefined;
  const isInside =
    current &&
    inner &&
    token &&
    token.end > inner.getStart() &&
    (token.end < inner.end || token.kind !== ts.SyntaxKind.CloseBraceToken || token.parent !== inner);
  const nested = isInside ? keyLevelAt(current.notes, inner, token) : undefined;
  const isHalfTyped = !current && property && ts.isShorthandPropertyAssignment(property);
  return nested?.keys.length ? nested : { keys, current, written, prefix: isHalfTyped ? name : undefined };
}

/** The key that a token is the name of, in a literal that a call is given. */
export function keyNamedBy(scope: Scope, token: ts.Node, isWorth: Worth): Key | undefined {
  const property = token.parent;
  if (!ts.isObjectLiteralElement(property) || property.name !== token || !ts.isObjectLiteralExpression(property.parent))
    return undefined;
  const path: (string | undefined)[] = [keyNameOf(property.name)];
  let value = wrapped(property.parent);
  for (; ts.isPropertyAssignment(value.parent); value = wrapped(value.parent.parent))
    path.unshift(keyNameOf(value.parent.name));
  const call = value.parent;
  const values = isCall(call) ? (call.arguments ?? []) : [];
  const index = values.findIndex((each) => each === value);
  const variant = isCall(call) && index >= 0 ? documentedCallee(scope, call, undefined, isWorth) : undefined;
  const row = variant && rowsFilledBy(scope.checker, values, variant.documentation)[index];
  let key: Key | undefined = variant && row && { name: "", notes: keyNotesOf(variant, row) };
  for (const name of path) key = key && keysIn(key.notes).find((each) => each.name === name);
  return key;
}

export function keyNotesOf({ documentation, keyNotes }: Variant, row: Row): Note[] {
  return keyNotes[fillableRows(documentation).findIndex((each) => isSameRow(each, row))] ?? [];
}
