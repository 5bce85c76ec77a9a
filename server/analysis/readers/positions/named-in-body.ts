// Source: the names in `...[tries = 3, pause = 250]`, `const [url] = args`, `var x = arguments[0]` or `const done = args.pop()`.
import type { Note, Notes } from "../../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { type Binding, listNamesOf, positionNameOf } from "../../callables/lists/list-names";
import { tuplesOf } from "../../callables/tuples";
import { ts } from "../../../engine/syntax/compiler";
import { valueTextOf } from "../../../engine/syntax/nodes";
import { type Reading, type Source, withinTuple } from "../reader";

export function readNamedInBody({ callable, tuple, stronger }: Reading): Source[] {
  if (!callable.hasList) return [];
  const notes = notesOfBody(callable);
  const keepsRemainder =
    !stronger.some(hasPositions) || stronger.some(({ final, finalFrom }) => final && finalFrom === notes.finalFrom);
  const source = withinTuple(keepsRemainder ? notes : { items: notes.items }, tuple);
  return [{ ...source, isUnlisted: areLowered(callable) }];
}

/** A compiler moves a parameter with a default into the body, as `var depth = arguments.length > 0 && ... ? ... : 1`. */
function areLowered(callable: Callable): boolean {
  const isLowered = (binding: Binding): boolean => /^[^=]+= ?(!\()?arguments\.length/.test(binding.getText());
  const { items, trailing } = listNamesOf(callable);
  return !callable.rest?.node && trailing.length === 0 && [...items.values()].every(isLowered);
}

function hasPositions({ items, final }: Notes): boolean {
  return final !== undefined || (items?.size ?? 0) > 0;
}

export function notesOfBody(callable: Callable): Notes {
  // With a union of tuples, one name may stand for different things.
  if (tuplesOf(callable).length > 1) return {};
  const { items, remainder, trailing } = listNamesOf(callable);
  const notes = { items: new Map([...items].map(([position, binding]) => [position, noteOf(binding)])) };
  if (!remainder) return notes;
  return {
    ...notes,
    final: remainder.binding ? noteOf(remainder.binding) : {},
    finalFrom: remainder.from,
    trailing: trailing.map(({ binding, onlyIf }) => ({
      ...noteOf(binding),
      ...(onlyIf !== undefined && { expects: [onlyIf], optional: true }),
    })),
  };
}

/** A variable's fallback is for the interpreter to find. */
function noteOf(binding: Binding): Note {
  const initializer = ts.isBindingElement(binding) ? binding.initializer : undefined;
  return { name: positionNameOf(binding), defaultValue: initializer && valueTextOf(initializer) };
}
