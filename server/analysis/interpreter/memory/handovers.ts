// Notes where options are handed on with something laid under a key, as in `send({ ...load(), ...o })`. The code that
// gets them may then never see that key left out, so a comment about that code says nothing of this call.
import type { ts } from "../../../engine/syntax/compiler";
import { lastNameOf } from "../../../engine/syntax/nodes";
import { UNKNOWN, isPrimitive } from "../../expressions/constant-folding";
import type { InterpreterState } from "../state";
import { constantIn } from "./supposition";
import { MISSING, type Shape, type Value, isAsGiven, keysOf, objectIn } from "./values";

/** What unread code does with an argument that is not known either, only its name can tell. */
const NAME_OF_MERGE = /merge|assign|extend|mixin|defaults|defu/i;

/** Before a call or a tag gets these values. */
export function noteHandover(state: InterpreterState, values: readonly Value[], callee?: ts.Expression): void {
  if (callee) noteTablesBeside(state, values, NAME_OF_MERGE.test(lastNameOf(callee)?.text ?? ""));
  for (const shape of shapesIn(values)) {
    noteIfShadowed(state, shape, true);
    for (const [name, field] of shape.fields) {
      const isOfKey = field.kind === "caller" ? field.key === name : keysOf(field).includes(name);
      if (!isOfKey || isAsGiven(field)) continue;
      const constant = field.kind === "caller" && field.fallback ? constantIn(field.fallback) : UNKNOWN;
      const isOwn = state.evidence.of(name).sites.some((site) => site.isOwn);
      state.noteOtherValue((key) => key === name, { constant, isOwn, isHandedOn: true });
    }
  }
}

export function noteIfShadowed(state: InterpreterState, { fields, others }: Shape, isHandedOn: boolean): void {
  const isOwn = state.evidence.isShadowedByOwnCode;
  if (others === "shadowed") state.noteOtherValue((key) => !fields.has(key), { constant: UNKNOWN, isOwn, isHandedOn });
}

/** In `merge(BASE, o)` a table may lend its keys, even if the callee is not seen to do that. */
function noteTablesBeside(state: InterpreterState, values: readonly Value[], isMerge: boolean): void {
  const others = values.filter((value) => objectIn(value)?.cell.content.others !== "callers");
  if (others.length === values.length) return;
  for (const value of others.filter(({ kind }) => kind !== "closure")) {
    const table = isMerge && value.kind === "external" ? (value.load().written ?? value.load().value) : value;
    const shape = objectIn(table)?.cell.content;
    const mayHoldAny = isMerge && (shape ? shape.others !== "missing" : !isPrimitive(constantIn(table)));
    const mayHold = (key: string): boolean => {
      const field = shape?.fields.get(key);
      return field ? field !== MISSING && field.kind !== "caller" : mayHoldAny;
    };
    if (!mayHoldAny && !shape?.fields.size) continue;
    // A key that the code never names would have no answer of its own.
    for (const key of shape?.fields.keys() ?? []) state.evidence.of(key);
    state.noteOtherValue((key) => mayHold(key) && state.evidence.of(key).sites.length === 0, {
      constant: UNKNOWN,
      isOwn: state.isInOwnCode,
      isHandedOn: true,
    });
  }
}

/** Those of the values, and of the objects in them, as in `send({ options })`. An instance is no options. */
function shapesIn(values: readonly Value[]): Shape[] {
  const plainShapes = (some: readonly Value[]): Shape[] =>
    some.flatMap((value) => {
      const object = objectIn(value);
      return object && !object.prototype ? object.cell.content : [];
    });
  const outer = plainShapes(values);
  return [...outer, ...outer.flatMap(({ fields }) => plainShapes([...fields.values()]))];
}
