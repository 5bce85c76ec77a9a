import type { Note, Notes } from "../../runtime/notes";
import { type Callable, type Parameter, declaredBy } from "../callables/callable";
import { isPatternText } from "../syntax/nodes";

/** Moves the notes on `lender` to a callable that has these ordinary parameters and takes the same values. */
export function borrow(lender: Callable, sources: readonly Notes[], parameters: readonly Parameter[]): Notes[] {
  const [from, to] = [lender.parameters, parameters].map((list) => list.map(({ name }) => name)) as [
    string[],
    string[],
  ];
  // Ordinary parameters that become positions bring their names, text and defaults. The borrower has the types.
  const moved = declaredBy(lender)
    .parameters.slice(to.length)
    .map(({ name, description, markdown, defaultValue }) => {
      return [name, { name: isPatternText(name) ? undefined : name, description, markdown, defaultValue }] as const;
    });
  const isOpen = lender.hasList && !sources.some(({ items, final }) => final ?? items?.size);
  const remainder: Notes = isOpen && moved.length > 0 ? { final: {}, finalFrom: 0 } : {};
  return [...sources, { parameters: new Map(moved), ...remainder }].map((notes) => realign(notes, from, to));
}

function realign(notes: Notes, from: readonly string[], to: readonly string[]): Notes {
  const parameters = new Map<string, Note>();
  const items = new Map<number, Note>();
  const place = (index: number, note: Note | undefined): void => {
    const parameter = to[index];
    if (note && parameter !== undefined) parameters.set(parameter, { ...note, name: undefined, optional: undefined });
    else if (note) items.set(index - to.length, note);
  };
  from.forEach((name, index) => place(index, notes.parameters?.get(name)));
  notes.items?.forEach((note, position) => place(from.length + position, note));
  const finalFrom = notes.finalFrom === undefined ? undefined : Math.max(0, notes.finalFrom + from.length - to.length);
  return { ...notes, parameters, items, finalFrom };
}
