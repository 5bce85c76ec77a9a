// Source: `@param {number} [args.1=50] Row limit.` and `@param {string} args[0] Table.`
import { LAST_POSITION } from "../../../../runtime/model";
import type { Note, Notes } from "../../../../runtime/notes";
import { noteOfTag } from "../../callables/comment-notes";
import { paramTagsOf, splitIndexed } from "../../../engine/syntax/comments/jsdoc";
import { type Reading, type Source, withinTuple } from "../reader";

export function readIndexedTags({ callable: { comment, rest, parameters, hasList }, tuple }: Reading): Source[] {
  if (!hasList) return [];
  const items = new Map<number, Note>();
  const notes: Notes = { items };
  for (const tag of paramTagsOf(comment?.tags ?? [])) {
    const { list, index = 0 } = splitIndexed(tag.name) ?? {};
    const isArguments = list === "arguments" && !rest?.node;
    if (!isArguments && list !== (rest?.name ?? "args")) continue;
    // `arguments` counts from the start of the call.
    const position = isArguments ? index - parameters.length : index;
    if (position < 0 || position > LAST_POSITION || parameters.some(({ name }) => name === list)) continue;
    if (tag.isVariadic) Object.assign(notes, { final: noteOfTag(tag), finalFrom: position });
    else items.set(position, noteOfTag(tag));
  }
  return [withinTuple(notes, tuple)];
}
