// Whole objects: which keys one has, and copying them. This is the one rule for merges: a field that one of the caller's
// keys is laid over is that key's fallback. So are `{ x: 5, ...o }`, and `this.x = 5` before `Object.assign(this, o)`.
import { A_FUNCTION, UNKNOWN, isPrimitive } from "../../expressions/constant-folding";
import { Assumption } from "../verdicts/assumptions";
import { choose } from "../control/branches";
import { eitherOf } from "../control/join";
import { markEscaped, markLookedAt } from "../memory/escapes";
import { noteUnreadMerge } from "../memory/handovers";
import { noteHolder } from "../heap/references";
import { constantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type Computed,
  type HeapObject,
  heapObjectIn,
  DERIVED,
  EMPTY_SHAPE,
  MISSING,
  type ObjectValue,
  type Shape,
  UNKNOWN_SHAPE,
  type Value,
  fieldOf,
  hasCallersKeys,
  isAsGiven,
  keysOf,
  objectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { asCopied, isShadowed, noteOverwriting, objectAtHand, setShape, writable } from "./fields";

export type Keys = "own" | "also inherited" | "also hidden";

/** Copies the own keys of `source` onto `target`. */
export function mergeInto(state: InterpreterState, target: Value, source: Value, whole = shapeOf(state, source)): void {
  const { length } = state.evidence.escapes;
  const object = writable(state, target, source);
  if (whole.others === "callers" && (object?.cell.content.others ?? "unknown") === "unknown") {
    state.evidence.isPatch = true;
    for (const escape of state.evidence.escapes.slice(length)) escape.mayBeNamed = false;
  }
  if (!object || object.cell === objectIn(source)?.cell) return;
  const shape = withoutInherited(state, whole);
  const before = hasCallersKeys(shape) ? withInherited(state, object) : object.cell.content;
  const fields = new Map(before.fields);
  const sources = (source.kind === "external" ? heapObjectIn(source.load().value) : heapObjectIn(source))?.cell.sources;
  if (sources && state.isLoading) (object.cell.sources ??= []).push(...sources);
  const keys =
    shape.others === "missing" ? shape.fields.keys() : new Set([...before.fields.keys(), ...shape.fields.keys()]);
  for (const key of keys) {
    const [old, value] = [fieldOf(before, key), fieldOf(shape, key)];
    // A mixin that is not known is taken to add methods to a class, and to replace none.
    if (object.cell.role && (old.kind === "closure" || old.isHidden) && !shape.fields.has(key)) continue;
    if (state.isLoading) noteHolder(value, { object, key });
    if (isShadowed(shape, key)) state.fallBack(key, ANYTHING);
    if (value === MISSING) {
      // The source's other keys must not come through here.
      if (shape.others !== "missing" && shape.fields.has(key)) fields.set(key, old);
    } else if (value.mayBeMissing || !shape.fields.has(key)) fields.set(key, laidOver(state, old, value));
    else {
      noteOverwriting(state, old, value);
      fields.set(key, value);
    }
  }
  if (shape.others === "unknown") markLookedAt(state, before);
  if (before.others === "unknown" && shape.others === "derived")
    state.noteOtherValue(() => true, { constant: UNKNOWN, isOwn: state.isInOwnCode, isHandedOn: true });
  const others = othersAfterMerge(before.others, shape.others);
  if (others === "shadowed" && shape.others === "callers") state.evidence.isShadowedByOwnCode ||= state.isInOwnCode;
  setShape(state, object, { fields, others });
}

function othersAfterMerge(below: Shape["others"], above: Shape["others"]): Shape["others"] {
  if (above === "missing") return below;
  if (above === "callers") return below === "missing" || below === "callers" ? above : "shadowed";
  // Whichever of the caller's keys are not replaced are still there, and what is done with them counts.
  return above === "unknown" && below !== "missing" ? below : above;
}

/** What a field is once something that may be missing has been copied over it. */
function laidOver(state: InterpreterState, old: Value, value: Value): Value {
  if (old === MISSING) return value === ANYTHING ? withTraits(ANYTHING, { mayBeMissing: true }) : value;
  const isDerived = value.kind === "caller" && value.key.startsWith(DERIVED);
  if (old.kind === "caller" && (value.kind !== "caller" || value.key === old.key)) return old;
  if (isDerived && old.kind === "caller") return old.fallback ? old : value;
  if (isDerived && old === ANYTHING) return value;
  if (isAsGiven(value) && state.framework?.keepsAbsentProps && constantIn(old) !== undefined)
    return state.fallBack(value.key, ANYTHING);
  if (isAsGiven(value))
    return constantIn(old) === undefined
      ? value
      : withTraits(state.fallBack(value.key, old), { isInherited: old.isInherited });
  if (keysOf(value).length === 0) return withTraits(eitherOf(state, old, value), { mayBeMissing: old.mayBeMissing });
  // As after `if (o.x) picked.x = o.x`.
  const isMissing = state.computed(undefined, [value], (each) => (each === UNKNOWN ? each : each === undefined));
  return withTraits(
    choose(
      state,
      isMissing,
      () => old,
      () => value,
    ),
    { mayBeMissing: old.mayBeMissing },
  );
}

function withoutInherited(state: InterpreterState, shape: Shape): Shape {
  const inherited = [...shape.fields].filter(([, field]) => field.isInherited || field.accessor);
  if (inherited.length === 0) return shape;
  // A caller's key over an inherited one is copied only if it was given, and so loses its fallback.
  const own = inherited.map(([key, field]): [string, Value] => [
    key,
    field.kind === "caller" ? state.fallBack(field.key, ANYTHING) : ((field.accessor && ANYTHING) ?? MISSING),
  ]);
  return { ...shape, fields: new Map([...shape.fields, ...own]) };
}

/** The fields that `for...in` meets. An instance's class is taken to have no others than those that are seen. */
function withInherited(state: InterpreterState, { cell }: HeapObject): Shape {
  const { content, prototype, role } = cell;
  if (!prototype || content.others === "unknown") return content;
  const parent = state.nested(() => shapeOf(state, prototype, "also inherited")) ?? UNKNOWN_SHAPE;
  const isData = (field: Value): boolean =>
    field !== MISSING && !(role && (field.kind === "closure" || constantIn(field) === A_FUNCTION));
  const inherited = [...parent.fields].flatMap(([key, field]) =>
    isData(field) ? [[key, withTraits(field, { isInherited: true })] as const] : [],
  );
  const others = role || content.others !== "missing" ? content.others : parent.others;
  return { fields: new Map([...inherited, ...content.fields]), others };
}

export function shapeOf(state: InterpreterState, value: Value, which: Keys = "own"): Shape {
  const object = objectAtHand(state, value);
  if (object) {
    state.noteRead(object.cell);
    const whole = which === "also inherited" ? withInherited(state, object) : object.cell.content;
    const shape = visibleShapeOf(state, object, whole, which);
    return object.kind === "object" && object.isUncertain ? uncertainShapeOf(state, shape) : shape;
  }
  if (value.kind === "external") {
    const { value: loaded, exposures, written } = value.load();
    state.relyOn(exposures);
    if (written?.kind !== "object") return shapeOf(state, loaded, which);
    state.evidence.hasMetSetting = true;
    // The table may have been changed. Each entry is judged by itself, and casts doubt on a comment that differs.
    const entries = [...shapeOf(state, written, which).fields].map(
      ([key, field]) => [key, withTraits(field, { mayBeMissing: true })] as const,
    );
    return { fields: new Map(entries), others: "unknown" };
  }
  noteUnreadMerge(state, value);
  state.noteOpened(value);
  if (value.kind === "computed" && value.madeOf) return { fields: new Map(), others: "derived" };
  if (value.kind === "computed" && value.isChoice) return shapeOfChoice(state, value);
  markEscaped(state, value);
  if (isPrimitive(constantIn(value)) && typeof constantIn(value) !== "string") return EMPTY_SHAPE;
  if (value.kind !== "computed" || !value.isFromPrivateKey) return UNKNOWN_SHAPE;
  state.assume(Assumption.PrivateKeysSetNothing);
  return EMPTY_SHAPE;
}

function visibleShapeOf(state: InterpreterState, object: HeapObject, shape: Shape, which: Keys): Shape {
  const { sources, holders } = object.cell;
  let isSame = !sources && !holders;
  for (const field of isSame ? shape.fields.values() : []) isSame &&= !field.isHidden;
  if (isSame) return shape;
  const visible = [...shape.fields].filter(([, field]) => !field.isHidden || which === "also hidden");
  const fields = visible.map(
    ([key, field]) => [key, object.kind === "object" ? asCopied(state, object, key, field) : field] as const,
  );
  return { fields: new Map(fields), others: sources ? "unknown" : shape.others };
}

/** On runs where the object is something else, its constants are not there. */
function uncertainShapeOf(state: InterpreterState, { fields, others }: Shape): Shape {
  const entries = [...fields].map(
    ([key, field]) =>
      [key, field.kind === "caller" || field === MISSING ? field : eitherOf(state, field, ANYTHING)] as const,
  );
  return { fields: new Map(entries), others: others === "missing" ? "unknown" : others };
}

/** In `...(a && b)` and the like, each arm may be what is spread. */
function shapeOfChoice(state: InterpreterState, { operands: [test = ANYTHING, ...both] }: Computed): Shape {
  // In `a && b`, the arm that is `a` is falsy and has no keys.
  const arms = both
    .filter((arm, index) => arm !== test || index === 0)
    .map((arm) => state.nested(() => shapeOf(state, arm)) ?? UNKNOWN_SHAPE);
  state.use(test, "test");
  for (const { fields } of arms) for (const field of fields.values()) markEscaped(state, field);
  const keys = arms.flatMap(({ fields }) => [...fields.keys()]);
  const fields = new Map(keys.map((key) => [key, withTraits(ANYTHING, { mayBeMissing: true })]));
  return { fields, others: arms.every(({ others }) => others === "missing") ? "missing" : "unknown" };
}

export function copyWithout(state: InterpreterState, source: Value, keys: readonly string[]): ObjectValue {
  const { fields, others } = withoutInherited(state, shapeOf(state, source));
  return state.object({ fields: new Map([...fields, ...keys.map((key) => [key, MISSING] as const)]), others });
}
