// Forms: `{ x: 5, ...o }`, `Object.assign(this, o)` after `this.x = 5`, and `{ ...o, x: 5 }`.
import { type Resolution, type Origin, isRunnable, onlyOriginIn, originsIn } from "../../implementations/resolution";
import { layersOf } from "../../implementations/members";
import { wholeOf } from "../../implementations/modules/module-exports";
import { isFixed } from "../../implementations/tables";
import { ts } from "../../../engine/syntax/compiler";
import { keyNameOf } from "../../../engine/syntax/nodes";
import { UNKNOWN, isNullish, isPrimitive } from "../../expressions/constant-folding";
import type { Run } from "../state";
import {
  ANYTHING,
  MISSING,
  type Outside,
  type Shape,
  type Thing,
  UNDEFINED,
  type Value,
  isPrivateKey,
  isRaw,
  knownOf,
} from "../memory/values";
import { EMPTY, UNREAD, expose, fieldOf, thingIn } from "../memory/escapes";

const DEEPEST_TABLE = 8;
/** An object with more keys is data, and each write would copy them all. */
export const MOST_KEYS = 500;

export function readField(run: Run, owner: Value, key: string, node?: ts.Node): Value {
  const thing = thingIn(owner);
  if (!thing && owner.kind === "outside")
    return run.outside(node, () => run.finder.memberOf(owner.found(), key), owner.isImported);
  if (!thing) {
    if (owner.kind === "passed" && run.depth === 1) run.evidence.of(owner.key).isOpened = true;
    const isOptional = node !== undefined && ts.isOptionalChain(node);
    return run.computed(node, [owner], (known) => (isOptional && isNullish(known) === true ? undefined : UNKNOWN));
  }
  const shape = thing.cell.content;
  const inherited = thing.prototype && !shape.fields.has(key) ? run.finder.memberOf(thing.prototype, key) : [];
  if (originsIn(inherited).length > 0 && (shape.others === "unknown" || originsIn(inherited).every(isRunnable)))
    return run.outside(node, () => inherited, false);
  const field = fieldOf(shape, key);
  if (field.kind === "passed") run.evidence.of(field.key).isRead = true;
  if (isShadowed(shape, key)) return run.settle(key, ANYTHING);
  if (field === ANYTHING) return { ...field, node };
  if (field === MISSING) return thing.isList && !/^\d+$/.test(key) ? ANYTHING : UNDEFINED;
  return field.mayBeMissing ? { ...field, mayBeMissing: false } : field;
}

/** Whether the key is the caller's over an unread table, so that taking it meets a fallback that is not known. */
function isShadowed({ fields, others }: Shape, key: string): boolean {
  return others === "shadowed" && !fields.has(key);
}

export function writeField(run: Run, owner: Value, key: string, value: Value): void {
  const thing = writable(run, owner, value);
  if (!thing) return;
  const shape = thing.cell.content;
  noteOverwriting(run, fieldOf(shape, key), value);
  const fields = new Map(shape.fields).set(key, value);
  if (thing.isList && !shape.fields.has(key)) fields.set("length", ANYTHING);
  run.cells.set(thing.cell, { ...shape, fields });
}

function noteOverwriting(run: Run, old: Value, value: Value): void {
  const isKept = value === MISSING || (value.kind === "passed" && old.kind === "passed" && value.key === old.key);
  if (old.kind === "passed" && !isKept && run.branches === 0) run.evidence.of(old.key).isOverwritten = true;
}

/** What is stored in something that outlives the call is out of sight. */
function writable(run: Run, owner: Value, stored: Value): Thing | undefined {
  if (owner.kind === "thing") return owner;
  const isFresh = owner.kind === "outside" && owner.node !== undefined && ts.isCallExpression(owner.node);
  if (isFresh) return (owner.thing ??= run.thing(EMPTY, { cell: run.cells.make(shapeOf(run, owner), 0) }));
  expose(run, stored);
  run.effects++;
  return undefined;
}

/** Copies the keys of `source` onto `target`. */
export function mergeInto(run: Run, target: Value, source: Value, shape = shapeOf(run, source)): void {
  const thing = writable(run, target, source);
  if (!thing || thing === thingIn(source)) return;
  const before = thing.cell.content;
  const fields = new Map(before.fields);
  for (const key of new Set([...before.fields.keys(), ...shape.fields.keys()])) {
    const [old, value] = [fieldOf(before, key), fieldOf(shape, key)];
    if (isShadowed(shape, key)) run.settle(key, ANYTHING);
    if (value === MISSING) {
      // The source's other keys must not come through here.
      if (shape.others !== "missing" && shape.fields.has(key)) fields.set(key, old);
    } else if (value.mayBeMissing || !shape.fields.has(key)) fields.set(key, laidOver(run, old, value));
    else {
      noteOverwriting(run, old, value);
      fields.set(key, value);
    }
  }
  const isOverUnread = shape.others === "passed" && (before.others === "unknown" || before.others === "shadowed");
  if (shape.others === "unknown") run.leak(before, true);
  const others = isOverUnread ? "shadowed" : shape.others === "missing" ? before.others : shape.others;
  run.cells.set(thing.cell, { fields, others });
}

/** What a field is once something that may be missing has been copied over it. */
function laidOver(run: Run, old: Value, value: Value): Value {
  if (old === MISSING) return value === ANYTHING ? { ...ANYTHING, mayBeMissing: true } : value;
  if (old.kind === "passed" && (value.kind !== "passed" || value.key === old.key)) return old;
  if (isRaw(value)) return knownOf(old) === undefined ? value : run.settle(value.key, old);
  return run.computed(undefined, [old, value]);
}

export function shapeOf(run: Run, value: Value): Shape {
  const thing = thingIn(value);
  if (thing) return thing.cell.content;
  if (value.kind === "outside") return tableOf(run, value.found(), value.isImported, 0);
  // In `...(a && b)` and the like, each arm may be what is spread.
  if (value.kind === "computed" && value.isChoice) {
    const arms = value.operands
      .slice(1)
      .filter((arm) => arm !== value.operands[0])
      .map((arm) => shapeOf(run, arm));
    run.use(value.operands[0] ?? value, true);
    const keys = arms.flatMap(({ fields }) => [...fields.keys()]);
    for (const { fields } of arms) for (const field of fields.values()) run.use(field);
    const fields = new Map(keys.map((key) => [key, { ...ANYTHING, mayBeMissing: true }]));
    return { fields, others: arms.every(({ others }) => others === "missing") ? "missing" : "unknown" };
  }
  run.use(value);
  // What is made of a private key alone is a library's plumbing, and sets none of the caller's keys.
  const isPlumbing = value.kind === "computed" && value.operands.length === 1 && value.keys.some(isPrivateKey);
  return isPlumbing || isPrimitive(knownOf(value)) ? EMPTY : UNREAD;
}

/** An object from outside counts only if it is written out, and nothing changes it. */
function tableOf(run: Run, found: Resolution, isImported: boolean, depth: number): Shape {
  const origin = onlyOriginIn(wholeOf(run.finder, found));
  if (origin?.global === "undefined") return EMPTY;
  const layers = origin && !origin.isInstance && depth < DEEPEST_TABLE ? layersOf(origin.node) : undefined;
  if (!origin || !layers || layers.length > MOST_KEYS || !isFixed(run.finder, origin)) return UNREAD;
  const table = run.thing(EMPTY);
  const fields = new Map<string, Value>();
  for (const layer of layers) {
    const key = ts.isObjectLiteralElement(layer) ? keyNameOf(layer.name) : undefined;
    if (key !== undefined) fields.set(key, entryOf(run, origin, key, layer, isImported));
    else if (!ts.isObjectLiteralElement(layer)) {
      mergeInto(run, table, ANYTHING, { fields, others: "missing" });
      fields.clear();
      mergeInto(run, table, ANYTHING, tableOf(run, run.finder.valueOf(layer, origin.context), isImported, depth + 1));
    }
  }
  mergeInto(run, table, ANYTHING, { fields, others: "missing" });
  return table.cell.content;
}

function entryOf(run: Run, table: Origin, key: string, property: ts.Node, isImported: boolean): Outside {
  const written = ts.isPropertyAssignment(property)
    ? property.initializer
    : ts.isShorthandPropertyAssignment(property)
      ? property.name
      : undefined;
  return run.outside(
    written,
    () => run.finder.memberOf([table], key),
    isImported || !written || !ts.isLiteralExpression(written),
  );
}

export function copyWithout(run: Run, source: Value, keys: readonly string[]): Thing {
  const { fields, others } = shapeOf(run, source);
  return run.thing({ fields: new Map([...fields, ...keys.map((key) => [key, MISSING] as const)]), others });
}
