// Notes where options are handed on with something laid under a key, as in `send({ ...load(), ...o })`. The code that
// gets them may then never see that key left out, so a comment about that code says nothing of this call.
import { ts } from "../../../engine/syntax/compiler";
import { type Constant, UNKNOWN, isPrimitive } from "../../expressions/constant-folding";
import { isModelCode } from "../../libraries/libraries";
import type { InterpreterState } from "../state";
import { constantIn } from "./supposition";
import { MISSING, type Shape, type Value, hasCallersKeys, isAsGiven, keysOf, objectIn } from "./values";

/** Before a call or a tag gets these values. */
export function noteHandover(state: InterpreterState, values: readonly Value[], isCall?: "to a function"): void {
  if (state.isLoading || !values.some((each) => isOptions(each) || objectIn(each))) return;
  for (const value of values) noteUnreadMerge(state, value);
  if (isCall) {
    noteTablesBeside(state, values, false);
    for (const { fields } of plainShapesOf(values.filter((each) => !isOptions(each))))
      noteTablesBeside(state, [...fields.values()], false);
  }
  for (const shape of shapesIn(values)) {
    noteIfShadowed(state, shape, true);
    // Past the budget, what gets the options may be a wrapper that would have been read.
    if (shape.others === "callers" && !state.mayFollow)
      state.noteOtherValue((key) => !shape.fields.has(key), { constant: UNKNOWN, isOwn: false, isHandedOn: false });
    for (const [name, field] of shape.fields) {
      const isOfKey = field.kind === "caller" ? field.key === name : keysOf(field).includes(name);
      if (!isOfKey || isAsGiven(field)) continue;
      const constant = field.kind === "caller" && field.fallback ? constantIn(field.fallback) : UNKNOWN;
      const isOwn = state.evidence.of(name).sites.some((site) => site.isOwn);
      state.noteOtherValue((key) => key === name, { constant, isOwn, isHandedOn: true });
    }
  }
}

/** What unread code made of the options is used as options, so that code may have laid them over an earlier argument. */
export function noteUnreadMerge(state: InterpreterState, made: Value): void {
  const values = (made.kind === "computed" && made.madeOf) || [];
  const index = values.findIndex(isOptions);
  if (index < 1 || ts.isAwaitExpression(made.node?.parent ?? state.frame.fn)) return;
  // The function's own other arguments, such as a URL, have no node.
  noteTablesBeside(
    state,
    values.slice(0, index + 1).filter((each) => each.node ?? isOptions(each)),
    true,
  );
}

export function noteIfShadowed(state: InterpreterState, { fields, others }: Shape, isHandedOn: boolean): void {
  const isOwn = state.evidence.isShadowedByOwnCode;
  if (others === "shadowed") state.noteOtherValue((key) => !fields.has(key), { constant: UNKNOWN, isOwn, isHandedOn });
}

/** In `merge(BASE, o)` and `slot({ props, extra: { size: 1 } })`, a table may lend its keys where that is not seen. */
function noteTablesBeside(state: InterpreterState, values: readonly Value[], isMerge: boolean): void {
  // A model hides nothing, and to look at a table of props here would work it out as an ordinary table.
  if (!values.some(isOptions) || isModelCode(state.frame.fn)) return;
  const note = (has: (key: string) => boolean, constant: Constant): void => {
    const isUnseen = (key: string): boolean => has(key) && state.evidence.of(key).sites.length === 0;
    state.noteOtherValue(isUnseen, { constant, isOwn: state.isInOwnCode, isHandedOn: true });
  };
  for (const value of values.filter((each) => each.kind !== "closure" && !isOptions(each))) {
    const table = isMerge && value.kind === "external" ? (value.load().written ?? value.load().value) : value;
    const shape = objectIn(table)?.cell.content;
    if (isMerge && (shape ? shape.others !== "missing" : !isPrimitive(constantIn(table)))) note(() => true, UNKNOWN);
    if (objectIn(table)?.isList || (objectIn(table)?.cell.role && !isMerge)) continue;
    for (const [name, field] of shape?.fields ?? []) {
      if (field === MISSING || field.kind === "caller") continue;
      // A key that the code never names would have no answer of its own.
      state.evidence.of(name);
      note((key) => key === name, constantIn(field));
    }
  }
}

function isOptions(value: Value): boolean {
  const shape = objectIn(value)?.cell.content;
  return shape ? hasCallersKeys(shape) || shape.others === "derived" : value.kind === "computed" && !!value.madeOf;
}

/** With `component="nav"`, a component gives the props that it does not name to another than its types were made for. */
export function noteOtherElement(state: InterpreterState, props: Value): void {
  const fields = objectIn(props)?.cell.content.fields;
  const isSet = (field: Value | undefined): boolean => field !== undefined && field !== MISSING && !isAsGiven(field);
  if (!isSet(fields?.get("component")) && !isSet(fields?.get("as"))) return;
  const value = { constant: UNKNOWN, isOwn: state.isInOwnCode, isHandedOn: false } as const;
  state.noteOtherValue((key) => !state.evidence.isNamed(key), value);
}

/** Those of the values, and of the objects in them, as in `send({ options })`. */
function shapesIn(values: readonly Value[]): Shape[] {
  const shapes = plainShapesOf(values);
  return shapes.concat(...shapes.map(({ fields }) => plainShapesOf(fields.values())));
}

/** An instance is no options. */
function plainShapesOf(values: Iterable<Value>): Shape[] {
  const shapes: Shape[] = [];
  for (const value of values) {
    const cell = objectIn(value)?.cell;
    if (cell && !cell.role) shapes.push(cell.content);
  }
  return shapes;
}
