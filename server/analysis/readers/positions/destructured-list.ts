// Source: `...[tries = 3, pause = 250]`, or `const [url, options = {}] = args` in the body.
import { MAX_POSITION } from "../../../../runtime/model";
import type { Note, Notes } from "../../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { destructuringOf, positionNameOf } from "../../callables/list-pattern";
import { tuplesOf } from "../../callables/tuples";
import { ts } from "../../../engine/syntax/compiler";
import { valueTextOf } from "../../../engine/syntax/nodes";
import { type Reading, type Source, withinTuple } from "../reader";

export function readDestructuredList({ callable, tuple, stronger }: Reading): Source[] {
  if (!callable.hasList) return [];
  const notes = notesOfPattern(callable);
  const keepsRemainder =
    !stronger.some(hasPositions) || stronger.some(({ final, finalFrom }) => final && finalFrom === notes.finalFrom);
  return [withinTuple(keepsRemainder ? notes : { items: notes.items }, tuple)];
}

function hasPositions({ items, final }: Notes): boolean {
  return final !== undefined || (items?.size ?? 0) > 0;
}

export function notesOfPattern(callable: Callable): Notes {
  // With a union of tuples, one name in the pattern may stand for different things.
  const found = tuplesOf(callable).length > 1 ? undefined : destructuringOf(callable);
  if (!found) return {};
  const items = new Map<number, Note>();
  for (const [position, element] of found.pattern.elements.slice(0, MAX_POSITION + 1).entries()) {
    if (ts.isOmittedExpression(element)) continue;
    const name = positionNameOf(element);
    if (element.dotDotDotToken) return position > 0 ? { items, final: { name }, finalFrom: position } : {};
    items.set(position, { name, defaultValue: element.initializer && valueTextOf(element.initializer) });
  }
  return found.isPartial && items.size > 0 ? { items, final: {}, finalFrom: Math.max(...items.keys()) + 1 } : { items };
}
