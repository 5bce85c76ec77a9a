// The positions that `annotate --defaults` lists under a rest parameter's tag. TypeScript shows no comment on a tuple's
// element, and a declaration file has neither the names nor the defaults that are in a body.
import { defaultSourceOf } from "../../../../runtime/default-source";
import { fillableRows } from "../../../../runtime/layout/rows";
import type { Note } from "../../../../runtime/notes";
import { type Variant, isAnotherDefault, outlineOf } from "../../../analysis/api";
import { paramTagsOf } from "../../../engine/syntax/comments/jsdoc";
import { ts } from "../../../engine/syntax/compiler";
import { parametersOf } from "../../../engine/syntax/nodes";
import type { ParameterAddress } from "../anchors";

export interface ListedPosition {
  /** `0`, `2+` or `last`. */
  position: string;
  note: Note;
  /** A comment names another default than the code has, so the note has none. */
  conflict?: { named: string; value: string };
}

/** With `note`, it was a position, whose text the comment lacks too. */
export type ParameterDefault = ParameterAddress & { value?: string; note?: Note };

export type PositionList = ParameterAddress & { positions: ListedPosition[] };

/** Empty unless some position has a text, a proved default or a name that a user of the declaration would not see. */
export function positionsToList(
  variant: Variant,
  provedAmong: (notes: readonly Note[]) => string | undefined,
): ListedPosition[] {
  const { callable, documentation, defaultNotes, isListed } = variant;
  // What describe calls say is written in its own way.
  if (!callable.hasList || variant.sources.some(({ described, loan }) => described && !loan)) return [];
  const tags = paramTagsOf(callable.comment?.tags ?? []);
  const claimed = fillableRows(outlineOf(callable, variant.sources));
  const listed = fillableRows(documentation).flatMap((row, index) => {
    const { position, name, unnamed, expects, markdown } = row;
    if (position === undefined) return [];
    const tag = tags.find((each) => each.name === name);
    const value = provedAmong(defaultNotes[index] ?? []);
    const own = claimed[index];
    const named = own && defaultSourceOf(own) === "comment" ? own.defaultValue : undefined;
    const conflict = value && named && isAnotherDefault(named, value) ? { named, value } : undefined;
    const defaultValue = conflict ? undefined : value;
    // The comment has its tags' texts already.
    const description = tags.some((each) => each.description === row.description) ? undefined : row.description;
    const isNewName = isListed && !unnamed && !tag && !variant.isShownByTypeScript(name);
    const isNew = isNewName || (isListed && Boolean(description)) || (defaultValue !== undefined && !(tag && named));
    const note = { name: unnamed ? undefined : name, expects, defaultValue, description, markdown };
    return { position, note, conflict, isNew };
  });
  return listed.some(({ isNew, conflict }) => isNew || conflict) ? listed : [];
}

/**
 * From JavaScript, the compiler declares a tuple's elements as ordinary parameters, so each gets a tag of its own.
 * Absent if the signature at `anchor` still has its list.
 */
export function asParameters(anchor: ts.Node, { positions, ...address }: PositionList): ParameterDefault[] | undefined {
  const signature = ts.isFunctionLike(anchor) ? anchor : undefined;
  const parameters = signature ? parametersOf(signature) : [];
  const first = parameters[address.parameter];
  if (!first || first.dotDotDotToken) return undefined;
  const parameterNames = parameters.map(({ name }) => name.getText());
  return positions.slice(0, parameters.length - address.parameter).flatMap(({ note, conflict }, index) => {
    const value = note.defaultValue ?? conflict?.value;
    const parameter = address.parameter + index;
    return (value ?? note.description) ? { ...address, parameterNames, parameter, value, note } : [];
  });
}
