// What an object is known to hold, and what is left of that once unread code has seen it.
import type { Run } from "../state";
import { ANYTHING, MISSING, type Shape, type Thing, type Value, isRaw, keysOf } from "./values";

export const EMPTY: Shape = { fields: new Map(), others: "missing" };
export const UNREAD: Shape = { fields: new Map(), others: "unknown" };
export const CALLERS: Shape = { fields: new Map(), others: "passed" };

export function fieldOf({ fields, others }: Shape, key: string): Value {
  const field = fields.get(key);
  if (field) return field;
  if (others === "missing" || others === "unknown") return others === "missing" ? MISSING : ANYTHING;
  return { kind: "passed", key, mayBeMissing: true, isSettled: others === "shadowed" };
}

export function thingIn(value: Value): Thing | undefined {
  return value.kind === "thing" ? value : value.kind === "outside" ? value.thing : undefined;
}

/** The value is seen by code that cannot be read. With `mayChange`, that code may also write to it. */
export function expose(run: Run, value: Value, mayChange = false, passed = new Set<Thing>()): void {
  const thing = thingIn(value);
  if (!thing) return run.use(value);
  // An instance is handed around for its methods, and what it holds is its own business.
  if (passed.has(thing) || (thing.prototype && passed.size > 0)) return;
  passed.add(thing);
  const shape = thing.cell.content;
  run.leak(shape, thing.prototype !== undefined);
  for (const [key, field] of shape.fields) {
    if (isRaw(field) && field.mayBeMissing)
      run.evidence.leaks.push({ has: (each) => each === field.key, met: run.met });
    else if (!(thing.isList && key === "length") && (!thing.prototype || keysOf(field).length > 0))
      expose(run, field, mayChange, passed);
  }
  if (!mayChange || thing.prototype) return;
  // The caller's keys are still watched, since a later use of one may speak against its fallback.
  const fields = new Map([...shape.fields].map(([key, field]) => [key, field.kind === "passed" ? field : ANYTHING]));
  run.cells.set(thing.cell, shape.others === "passed" ? { ...shape, fields } : UNREAD);
}
