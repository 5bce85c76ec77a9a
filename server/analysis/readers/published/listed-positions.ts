// Source: the list of positions that `annotate --defaults` puts under the rest parameter's tag.
import { LAST_POSITION } from "../../../../runtime/model";
import type { Note, Notes } from "../../../../runtime/notes";
import { noteOfClaim, noteOfText } from "../../callables/comment-notes";
import { paramTagsOf } from "../../../engine/syntax/comments/jsdoc";
import { type Reading, type Source, withinTuple } from "../reader";
import { decodeEntities } from "./section";
import { noteOfFacts } from "./tsdoc-lists";

const ITEM = /^- `([^`]+)` ?(?:\*\*(?:\.\.\.)?([^*]+)\*\* ?)?(.*)/;

export function readListedPositions({ callable: { comment, hasList }, tuple }: Reading): Source[] {
  const lines = hasList ? paramTagsOf(comment?.tags ?? []).flatMap(({ positionLines = [] }) => positionLines) : [];
  if (lines.length === 0) return [];
  const [items, trailing] = [new Map<number, Note>(), [] as Note[]];
  const notes: Notes = { items, trailing };
  for (const [, position = "", name, facts = ""] of lines.map((line) => ITEM.exec(line) ?? [])) {
    const { expects, defaultValue, description } = noteOfFacts(facts) ?? { description: facts };
    const note = {
      name: name && decodeEntities(name),
      expects,
      ...noteOfText(description),
      ...noteOfClaim(defaultValue),
    };
    const index = parseInt(position);
    if (position.startsWith("last")) trailing.push(note);
    else if (index > LAST_POSITION) continue;
    else if (position.endsWith("+")) Object.assign(notes, { final: note, finalFrom: index });
    else items.set(index, note);
  }
  return [withinTuple(notes, tuple)];
}
