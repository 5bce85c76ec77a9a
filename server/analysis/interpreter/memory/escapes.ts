// What follows when a value goes where the interpreter cannot: to unread code, into a module's variable, or out of the call.
import type { InterpreterState } from "../state";
import type { Cell } from "./cells";
import { noteIfShadowed } from "./handovers";
import { doubted } from "../heap/loading";
import {
  type HeapObject,
  type ObjectCell,
  heapObjectIn,
  isInstance,
  ANYTHING,
  EVERY_KEY,
  MISSING,
  type Shape,
  type Value,
  isAsGiven,
  objectIn,
} from "./values";

/** The value is used, and any function in it may be called, but nothing in it is changed. */
export function markSeen(state: InterpreterState, value: Value): void {
  visitAll(state, value, () => undefined);
}

/** The same, and any object in it may be changed. */
export function markEscaped(state: InterpreterState, value: Value): void {
  const isSimple = value.kind === "computed" ? !value.mayBe?.length && !value.standsFor : value.kind === "caller";
  if (isSimple && !value.accessor) return state.use(value);
  const live = new Map<Cell<Shape>, boolean>();
  visitAll(state, value, (reached) => {
    if (reached.kind === "external" && reached.link.home === state.home) reached.cell.hasEscaped = true;
    const object = objectIn(reached);
    if (!object) return;
    object.cell.hasEscaped = true;
    forgetConstants(state, object, live);
    // Whoever has it now may change it again at any time. An instance is taken to look after its own fields.
    if (!object.cell.role && object.cell.content.others === "unknown") state.noteLateWrite(object.cell, EVERY_KEY);
  });
}

/** Notes that unread code may look at any of the caller's keys in this object, as `o[name]` does. */
export function markLookedAt(state: InterpreterState, { fields, others }: Shape): void {
  state.noteEscape(
    (key) => (fields.has(key) ? isAsGiven(fields.get(key) ?? MISSING) : others === "callers"),
    "looked at",
  );
}

function visitAll(state: InterpreterState, start: Value, leave: (value: Value) => void): void {
  const reached = new Set([start]);
  const passed = new Set<Cell<Shape>>();
  for (const value of reached) {
    const object = heapObjectIn(value);
    const { accessor } = value;
    const forward = object?.kind === "closure" ? object.forward : undefined;
    const inner = forward
      ? [forward.target, forward.self, ...forward.values]
      : accessor && [accessor.get, accessor.set];
    if (inner) for (const each of inner) if (each) reached.add(each);
    if (object?.kind === "closure" && !forward) state.handOver(object);
    else if (!object) state.use(value);
    // In `for (const key in o) send(key, o[key])`, the other side may know the keys by their names.
    if (value.kind === "computed" && value.standsFor?.part === "value") state.noteEscape(() => true, "kept");
    if (value.kind === "computed" && value.mayBe) for (const each of value.mayBe) reached.add(each);
    if (object?.kind === "object" && object.sparse)
      for (const each of object.sparse.elements) reached.add(each).add(each.onlyIf ?? each);
    if (!object || passed.has(object.cell)) continue;
    passed.add(object.cell);
    const { role, prototype, prototypeMade } = object.cell;
    // Unread code is taken to leave alone what a module's functions and classes hold.
    if (state.isLoading && role && role !== "instance") continue;
    for (const each of [prototype, prototypeMade]) if (each && each.kind !== "external") reached.add(each);
    state.noteRead(object.cell);
    const { fields, others } = object.cell.content;
    state.charge(2 + fields.size);
    // An instance is handed around for its methods, and what it holds is its own business.
    const how = isInstance(start) ? "kept" : "handed on";
    noteIfShadowed(state, object.cell.content, how === "handed on");
    if (others === "callers") state.noteEscape((key) => !fields.has(key), how);
    for (const [key, field] of fields) {
      // A key that a copy has only if it was given is still part of the options, as an argument is of `arguments`.
      if (isAsGiven(field) && (field.mayBeMissing || (role === "instance" && !objectIn(value)?.isReceiver)))
        state.noteEscape((each) => each === field.key, role ? "kept" : how);
      else if (!objectIn(value)?.isList || key !== "length") reached.add(field);
    }
  }
  for (const value of reached) leave(value);
}

/** The caller's values stay, since unread code is assumed to leave those alone, and a later use of one still counts. */
export function forgetConstants(state: InterpreterState, { cell }: HeapObject, live?: Map<Cell<Shape>, boolean>): void {
  if (state.isLoading) return doubtConstants(state, cell);
  const { fields, others } = cell.content;
  const isCode = (field: Value): boolean => cell.role !== undefined && (field.kind === "closure" || !!field.accessor);
  const isKept = (field: Value): boolean => field.kind === "caller" || isCode(field) || state.isLive(field, live);
  if (others === "missing" || others === "unknown") {
    const kept = [...fields].filter(([, field]) => isKept(field));
    if (kept.length < fields.size || others === "missing")
      state.cells.set(cell, { fields: new Map(kept), others: "unknown" });
  } else if ([...fields.values()].some((field) => field !== ANYTHING && field !== MISSING && !isKept(field))) {
    const left = [...fields].map(
      ([key, field]) => [key, field === MISSING || isKept(field) ? field : ANYTHING] as const,
    );
    state.cells.set(cell, { fields: new Map(left), others });
  }
}

/** In the shared heap, the functions in an object can still be found. */
function doubtConstants({ cells, heap }: InterpreterState, cell: ObjectCell): void {
  const { role, isFrozen, content } = cell;
  if (isFrozen || (heap.tableOptions && !role)) return;
  const isKept = (field: Value): boolean =>
    (role !== undefined && role !== "instance") || field === MISSING || field.kind === "closure" || !!field.accessor;
  const fields = new Map(
    [...content.fields].map(([key, field]) => [key, isKept(field) ? field : doubted(heap, field)]),
  );
  if (content.others !== "unknown" || [...fields].some(([key, field]) => field !== content.fields.get(key)))
    cells.set(cell, { fields, others: "unknown" });
}
