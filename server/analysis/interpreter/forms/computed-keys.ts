// Forms: `"x" in o`, and `target[key] = source[key]` in a loop over the caller's keys.
import type { ts } from "../../../engine/syntax/compiler";
import { SOMETHING, UNKNOWN } from "../../expressions/constant-folding";
import type { Run } from "../state";
import { ANYTHING, MISSING, UNDEFINED, type Value, constant, knownOf } from "../memory/values";
import { mergeInto, readField, shapeOf, writeField } from "./objects";
import { UNREAD, expose, fieldOf, thingIn } from "../memory/escapes";

/** `key in owner`. */
export function hasField(run: Run, owner: Value, key: Value, node: ts.Node): Value {
  const name = knownOf(key);
  if (key.kind === "computed" && key.standsFor && key.standsFor.of === thingIn(owner)) return constant(true);
  if (!thingIn(owner) || thingIn(owner)?.prototype || typeof name !== "string")
    return run.computed(node, [key], (known) => (known === undefined ? false : UNKNOWN));
  const shape = shapeOf(run, owner);
  const field = fieldOf(shape, name);
  if (field === MISSING || field === ANYTHING) return field === MISSING ? constant(false) : ANYTHING;
  if (!field.mayBeMissing) return constant(true);
  return run.computed(node, [field], (known) => (known === UNKNOWN ? known : known !== undefined));
}

/** `owner[key]`, where the key is not written out. */
export function readComputed(run: Run, owner: Value, key: Value, node: ts.Node): Value {
  const name = knownOf(key);
  if (typeof name === "string" || typeof name === "number") return readField(run, owner, `${name}`, node);
  const thing = thingIn(owner);
  const loop = key.kind === "computed" && key.standsFor?.part === "key" ? key.standsFor : undefined;
  if (loop && loop.of === thing) return { ...constant(SOMETHING), standsFor: { part: "value", of: thing } };
  // Only the keys that it has are of interest, since only those have a fallback here.
  if (loop && thing) return thing.cell.content.fields.size > 0 ? constant(SOMETHING) : UNDEFINED;
  if (thing) run.leak(thing.cell.content, true);
  return run.computed(node, thing ? [key] : [owner, key]);
}

export function writeComputed(run: Run, owner: Value, key: Value, value: Value): void {
  const name = knownOf(key);
  if (typeof name === "string" || typeof name === "number") return writeField(run, owner, `${name}`, value);
  const source = value.kind === "computed" && value.standsFor?.part === "value" ? value.standsFor.of : undefined;
  if (source && key.kind === "computed" && key.standsFor?.of === source) {
    const { fields, others } = source.cell.content;
    return mergeInto(run, owner, source, {
      fields: new Map([...fields.keys()].map((each) => [each, MISSING])),
      others,
    });
  }
  run.use(key);
  expose(run, value);
  run.effects++;
  const thing = thingIn(owner);
  if (!thing || thing.prototype) return;
  run.leak(thing.cell.content, true);
  if (!run.isSpecialCase || thing.cell.content.others !== "passed") run.cells.set(thing.cell, UNREAD);
}
