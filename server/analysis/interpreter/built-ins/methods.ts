// The built-in methods of functions, arrays, strings and objects.
import type { ts } from "../../../engine/syntax/compiler";
import { type Constant, UNKNOWN, isPrimitive } from "../../expressions/constant-folding";
import { PURE_STRING_METHODS } from "../../libraries/built-ins";
import { forEachElement } from "../control/loops";
import { markEscaped } from "../memory/escapes";
import { Supposition, constantIn, loadedConstantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type ObjectValue,
  UNDEFINED,
  type Value,
  closureIn,
  constant,
  isModule,
  objectIn,
} from "../memory/values";
import { type InterpreterState, NORMALLY } from "../state";
import { hasField, isKeyOfLoop, tellApart } from "../forms/computed-keys";
import { elementsOf, openList, roundsOf, sliceOf, sparseList } from "../forms/lists";
import { isUnread } from "../forms/operators";
import { listOf, setShape } from "../forms/fields";

/** `undefined` where the method is none of these. */
export function callBuiltInMethod(
  state: InterpreterState,
  node: ts.Node,
  owner: Value,
  name: string,
  list: ObjectValue,
): Value | undefined {
  const { values, isAll } = elementsOf(state, list);
  const [first = UNDEFINED, second = UNDEFINED] = values;
  if ((name === "call" || name === "apply") && isFunction(owner)) {
    if (name === "call") return state.call(owner, first, sliceOf(state, list, 1), node);
    const applied = second === UNDEFINED && isAll ? listOf(state, []) : sliceOf(state, second, 0);
    return state.call(owner, first, applied, node);
  }
  if (!isAll) return undefined;
  if (name === "bind" && isFunction(owner))
    return withTraits(closureIn(state.frame, node, state.cells.time), {
      forward: { target: owner, self: first, values: values.slice(1) },
    });
  // A module is a key only in the caches of compilers' helpers, which hold what those would make again.
  if ((name === "has" || name === "set") && isModule(first)) return constant(false);
  if (name === "hasOwnProperty") return hasField(state, owner, first, node);
  if (PURE_STRING_METHODS.has(name) && (owner.kind === "caller" || (owner.kind === "computed" && !owner.mayBe?.length)))
    return state.computed(node, [owner, ...values], (text, ...rest) => stringMethodResult(name, text, rest));
  return callArrayMethod(state, owner, name, values, node);
}

export function callArrayMethod(
  state: InterpreterState,
  owner: Value,
  name: string,
  values: readonly Value[],
  node?: ts.Node,
): Value | undefined {
  const mayBeTable =
    owner.kind === "external" && (!owner.isCostly || state.isLoading) && Object.hasOwn(ARRAY_METHODS, name);
  const array = objectIn(mayBeTable ? owner.load().value : owner);
  if (!array?.isList || !Object.hasOwn(ARRAY_METHODS, name)) return undefined;
  return ARRAY_METHODS[name]?.(state, owner, values, node);
}

/** `Reflect.apply` and `Object.prototype.toString.call` are functions of their own, and no methods of what is before the dot. */
function isFunction(owner: Value): boolean {
  if (owner.kind === "computed") return owner.isChoice === true && owner.keys.length === 0;
  return owner.kind === "closure" || (owner.kind === "external" && owner.link.global !== "Reflect");
}

function stringMethodResult(name: string, text: Constant, values: Constant[]): Constant {
  if (typeof text !== "string" || !values.every(isPrimitive)) return UNKNOWN;
  return (text[name as "trim"] as (...all: Constant[]) => Constant)(...values);
}

type ArrayMethod = (
  state: InterpreterState,
  array: Value,
  values: readonly Value[],
  node?: ts.Node,
) => Value | undefined;

const ARRAY_METHODS: Record<string, ArrayMethod> = {
  forEach(state, array, [callback = ANYTHING, self = UNDEFINED]) {
    forEachElement(state, array, (element) => {
      if (isUnread(state.call(callback, self, listOf(state, [element, ANYTHING])))) state.effects++;
      return NORMALLY;
    });
    return UNDEFINED;
  },
  reduce(state, array, [callback = ANYTHING, initial]) {
    if (!initial) return undefined;
    const result = state.cells.make(initial);
    forEachElement(state, array, (element) => {
      state.cells.set(result, state.call(callback, UNDEFINED, listOf(state, [result.content, element, ANYTHING])));
      return NORMALLY;
    });
    return result.content;
  },
  map: (state, array, [callback = ANYTHING]) =>
    transformed(state, array, callback, (result, { onlyIf }) => [withTraits(result, { onlyIf })]),
  filter: (state, array, [callback = ANYTHING]) =>
    transformed(state, array, callback, (test, element) => {
      const truth = new Supposition().truthOf(test);
      const { onlyIf, isMany } = element;
      const kept = isMany
        ? withTraits(element, { isMany: { ...isMany, listed: isMany.keys.toldApart.length } })
        : element;
      if (truth !== undefined) return truth ? [kept] : [];
      return [withTraits(kept, { onlyIf: onlyIf ? state.choice(undefined, onlyIf, test, onlyIf) : test })];
    }),
  concat(state, array, added) {
    const isList = (value: Value): boolean | undefined => objectIn(value)?.isList;
    if (!added.every((each) => isList(each) ?? (objectIn(each) || isPrimitive(constantIn(each))))) return undefined;
    const parts = [array, ...added].map((each, index) =>
      index === 0 || isList(each) ? roundsOf(state, each) : { values: [each], isAll: true },
    );
    const values = parts.flatMap((part) => part.values);
    return parts.every(({ isAll }) => isAll) ? sparseList(state, { values, isAll: true }) : undefined;
  },
  slice(state, array, [from = UNDEFINED, to]) {
    const start = constantIn(from) ?? 0;
    return !to && typeof start === "number" && start >= 0 && objectIn(array) ? sliceOf(state, array, start) : undefined;
  },
  push(state, array, added) {
    if (added.length === 0) return ANYTHING;
    const object = objectIn(array);
    const { values, isAll } = elementsOf(state, array);
    if (!object || !isAll || constantIn(object.cell.content.fields.get("length") ?? ANYTHING) !== values.length)
      return undefined;
    setShape(state, object, listOf(state, [...values, ...added]).cell.content);
    return constant(values.length + added.length);
  },
  at(state, array, [index = UNDEFINED]) {
    const at = constantIn(index);
    return typeof at === "number" ? elementsOf(state, array).values[at] : undefined;
  },
  shift(state, array) {
    const object = array.kind === "object" ? array : undefined;
    const [first] = object ? elementsOf(state, object).values : [];
    if (object && first) setShape(state, object, sliceOf(state, object, 1).cell.content);
    return first;
  },
  includes: (state, array, [sought = UNDEFINED], node) => searched(state, array, sought, node, (index) => index >= 0),
  indexOf: (state, array, [sought = UNDEFINED], node) => searched(state, array, sought, node, (index) => index),
};

/** The callback's effects are followed only where each element is sure to be there. */
function transformed(
  state: InterpreterState,
  array: Value,
  callback: Value,
  change: (result: Value, element: Value) => Value[],
): Value | undefined {
  if (!roundsOf(state, array).isAll) return undefined;
  const results: Value[] = [];
  let isAll = true;
  forEachElement(state, array, (element, listed) => {
    const result = state.call(callback, UNDEFINED, listOf(state, [element, ANYTHING]));
    results.push(...change(result, listed ?? element));
    isAll &&= listed !== undefined;
    return NORMALLY;
  });
  if (isAll) return sparseList(state, { values: results, isAll });
  for (const result of results) markEscaped(state, result);
  return openList(state);
}

function searched(
  state: InterpreterState,
  array: Value,
  sought: Value,
  node: ts.Node | undefined,
  result: (index: number) => Constant,
): Value | undefined {
  const { values, isAll } = elementsOf(state, array);
  const constants = values.map(loadedConstantIn);
  if (!isAll || !constants.every(isPrimitive)) return undefined;
  if (isKeyOfLoop(sought)) {
    tellApart(state, sought.standsFor, constants);
    return constant(result(-1));
  }
  return state.computed(node, [sought], (each) => (isPrimitive(each) ? result(constants.indexOf(each)) : UNKNOWN));
}
