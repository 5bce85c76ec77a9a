// Which key of an options object the cursor is at.
import { type Key, keysIn } from "../../../runtime/keywords";
import type { Note } from "../../../runtime/notes";
import { type Row, fillableRows, isSameRow } from "../../../runtime/layout/rows";
import type { Scope } from "../../engine/checker/scope";
import {
  type Literal,
  type WrittenKey,
  keyHolding,
  keyedLiteralIn,
  keysWrittenIn,
  writtenKeyOf,
} from "../readers/keywords/written-keys";
import type { Variant } from "../readers/variants";
import { internals, ts } from "../../engine/syntax/compiler";
import { wrapped } from "../../engine/syntax/nodes";
import { type CallSite, callSiteAt, isCallOrTag, valuesOf } from "./call-site";
import { componentOfTagMaker } from "./framework-components";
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
export function keyLevelAt(
  notes: readonly Note[],
  value: ts.Expression | undefined,
  { token, cursor }: Partial<Pick<CallSite, "token" | "cursor">> = {},
): KeyLevel {
  const keys = keysIn(notes);
  const literal = keyedLiteralIn(value);
  const properties = keysWrittenIn(literal);
  const written = new Set([
    ...properties.flatMap(({ name }) => name ?? []),
    ...(hasChildren(literal) ? ["children"] : []),
  ]);
  const property =
    properties.find((each) => each.node.getStart() === cursor) ??
    properties.find((each) => ts.findAncestor(token, (node) => node === each.node));
  const current = keys.find((key) => key.name === property?.name);
  const inner = keyedLiteralIn(property?.value);
  const isInside =
    current &&
    inner &&
    token &&
    token.end > inner.getStart() &&
    (token.end < inner.end || token.kind !== ts.SyntaxKind.CloseBraceToken || token.parent !== inner);
  const nested = isInside ? keyLevelAt(current.notes, inner, { token, cursor }) : undefined;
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
  const literal = keyedLiteralIn(property.parent as ts.Expression);
  return literal && keysOfLiteral(scope, literal, shouldShow).find(({ name }) => name === writtenKeyOf(property).name);
}

/** The keys that may be written in a literal that a call is given, at any depth, or among a tag's attributes. */
export function keysOfLiteral(scope: Scope, literal: Literal, shouldShow: ShouldShow): Key[] {
  const holder = keyHolding(literal);
  if (holder) {
    const key = keysOfLiteral(scope, holder.parent, shouldShow).find(({ name }) => name === writtenKeyOf(holder).name);
    return keysIn(key?.notes ?? []);
  }
  const value = wrapped(literal);
  const call = value.parent;
  const values = isCallOrTag(call) ? valuesOf(call) : [];
  const index = values.findIndex((each) => each === value);
  const component = index === 1 && componentOfTagMaker(scope, call);
  if (component) return keysIn(component.keyNotes[0] ?? []);
  const variant = isCallOrTag(call) && index >= 0 ? documentedCallee(scope, call, undefined, shouldShow) : undefined;
  const row = variant && rowsFilledBy(scope.checker, values, variant.documentation)[index];
  return variant && row ? keysIn(keyNotesOf(variant, row)) : [];
}

/** The literal or the attributes in which the cursor is where a key's name goes, and not in a value. */
export function literalTakingKeyAt(file: ts.SourceFile, offset: number): Literal | undefined {
  const site = callSiteAt(file, offset);
  if (!site || internals.isInComment(file, offset)) return undefined;
  const { call, token } = site;
  if (!token) return keyedLiteralIn(valuesOf(call)[0]);
  const { parent, kind, end } = token;
  if (ts.isObjectLiteralExpression(parent)) return kind === ts.SyntaxKind.CloseBraceToken ? undefined : parent;
  if ((ts.isObjectLiteralElement(parent) || ts.isJsxAttribute(parent)) && parent.name === token)
    return keyedLiteralIn(parent.parent as ts.Expression);
  return ts.isJsxOpeningLikeElement(call) && end === call.attributes.pos && offset > end ? call.attributes : undefined;
}

/** The names of the keys that the cursor is on or in the value of, outermost first. */
export function keyPathAt(value: ts.Expression | undefined, offset: number, token: ts.Node | undefined): string[] {
  const holdsCursor = ({ node }: WrittenKey): boolean =>
    node.getStart() <= offset && (offset <= node.end || (token !== undefined && token.end === node.end));
  const key = keysWrittenIn(keyedLiteralIn(value)).findLast(holdsCursor);
  return key?.name === undefined ? [] : [key.name, ...keyPathAt(key.value, offset, token)];
}

export function keyNotesOf({ documentation, keyNotes }: Variant, row: Row): Note[] {
  return keyNotes[fillableRows(documentation).findIndex((each) => isSameRow(each, row))] ?? [];
}
