// What the functions of the standard library do with a value, since they have no code to read; and what a model may say.
import type { ts } from "../../../engine/syntax/compiler";
import { isCompiledMarkup } from "../../../engine/syntax/components";
import { A_SCALAR, A_SYMBOL, type Constant, UNKNOWN, isPrimitive } from "../../expressions/constant-folding";
import { INSPECTS_KEYS, INSPECTS_KIND, ONLY_PRINTS, PURE_FUNCTIONS, RETURNS_ARGUMENT } from "../../libraries/built-ins";
import { isModelCode } from "../../libraries/libraries";
import { forEachElement } from "../control/loops";
import { markEscaped, markSeen } from "../memory/escapes";
import { Supposition, constantIn, loadedConstantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  EMPTY_SHAPE,
  MISSING,
  UNDEFINED,
  type Value,
  closureIn,
  constant,
  isAsGiven,
  objectIn,
} from "../memory/values";
import { type InterpreterState, NORMALLY } from "../state";
import { makeElement, makerGivenBy } from "../forms/components";
import { hasField, isKeyOfLoop, writeComputed } from "../forms/computed-keys";
import { COMPONENT_INTRINSICS } from "../forms/framework-components";
import { entryListOf, openList, sliceOf } from "../forms/lists";
import { listOf, readField } from "../forms/fields";
import { copyWithout, mergeInto } from "../forms/merges";
import { callArrayMethod } from "./methods";
import { PROPERTY_RULES } from "./properties";
import { asEsModule } from "../heap/exports";
import { reference } from "../heap/references";
import { truthValueOf } from "../forms/operators";

/** `undefined` where the rule does not cover these arguments. */
type Rule = (state: InterpreterState, values: readonly Value[], node?: ts.Node) => Value | undefined;

const MOST_HOLES = 20;

const hasOwn: Rule = (state, [owner = ANYTHING, key = ANYTHING], node) => hasField(state, owner, key, node);

const RULES: Record<string, Rule> = {
  ...PROPERTY_RULES,
  "Object.assign"(state, [given = ANYTHING, ...sources]) {
    // Another module's function stays as it is, and the result is that with more members.
    const isForeign = state.isLoading && given.kind === "external" && given.link.home !== state.home;
    const target = isForeign ? reference(state.heap, { home: state.home }, () => given, given) : given;
    for (const source of sources) mergeInto(state, target, source);
    return target;
  },
  "Object.keys": (state, [owner = ANYTHING]) => entryListOf(state, owner, "keys", "own"),
  "Object.values": (state, [owner = ANYTHING]) => entryListOf(state, owner, "values", "own"),
  "Object.entries": (state, [owner = ANYTHING]) => entryListOf(state, owner, "entries", "own"),
  "Object.fromEntries"(state, [entries = ANYTHING]) {
    const object = state.object(EMPTY_SHAPE);
    forEachElement(state, entries, (entry) => {
      writeComputed(state, object, readField(state, entry, "0"), readField(state, entry, "1"));
      return NORMALLY;
    });
    return object;
  },
  "Reflect.deleteProperty"(state, [owner = ANYTHING, key = ANYTHING]) {
    writeComputed(state, owner, key, MISSING);
    return constant(true);
  },
  "Reflect.apply": (state, [callee = ANYTHING, self = ANYTHING, list = ANYTHING], node) =>
    state.call(callee, self, sliceOf(state, list, 0), node),
  "Object.hasOwn": hasOwn,
  "Reflect.has": (state, [owner = ANYTHING, key = ANYTHING], node) =>
    hasField(state, owner, key, node, "also inherited"),
  "Object.prototype.hasOwnProperty.call": hasOwn,
  "Object.hasOwnProperty.call": hasOwn,
  "Object.prototype.propertyIsEnumerable.call": (state, [owner = ANYTHING, key = ANYTHING], node) =>
    hasField(state, owner, key, node, "own"),
  "Array.prototype.slice.call"(state, [list = ANYTHING, from = constant(0), to]) {
    const start = loadedConstantIn(from);
    return !to && typeof start === "number" && start >= 0 ? sliceOf(state, list, start) : undefined;
  },
  "Array.isArray": (state, values, node) =>
    state.computed(node, values, (each) =>
      typeof each === "symbol" && each !== A_SCALAR ? UNKNOWN : Array.isArray(each),
    ),
  String: (_, [value = ANYTHING]) => (isKeyOfLoop(value) ? value : undefined),
  Promise(state, [executor = ANYTHING], node) {
    markEscaped(state, state.call(executor, UNDEFINED, openList(state)));
    return state.computed(node, []);
  },
  Array(state, [length = constant(0), ...more]) {
    const count = constantIn(length);
    const isShort = typeof count === "number" && count <= MOST_HOLES && more.length === 0;
    return isShort ? listOf(state, Array<Value>(Math.max(0, count | 0)).fill(UNDEFINED)) : undefined;
  },
  Boolean: (state, [value = UNDEFINED], node) => truthValueOf(state, value, node),
  Symbol: (_, __, node) => constant(A_SYMBOL, node),
  "Symbol.for": (_, __, node) => constant(A_SYMBOL, node),
  // Its nested objects are taken to be shared, which loses nothing that is true.
  structuredClone: (state, [source = ANYTHING]) =>
    objectIn(source)?.isList ? undefined : copyWithout(state, source, []),
};

/** See libraries/models/intrinsics.d.ts. */
const INTRINSICS: Record<string, Rule> = {
  ...COMPONENT_INTRINSICS,
  $$use(state, values) {
    for (const value of values) markSeen(state, value);
    return state.computed(undefined, []);
  },
  $$surely: (_, [test = ANYTHING]) => constant(new Supposition(undefined, undefined, "all").truthOf(test) === true),
  $$element: (state, [component = ANYTHING, props = UNDEFINED, ...maker]) =>
    makeElement(state, component, props, () => makerGivenBy(maker)),
  $$wrap: (state, [target = ANYTHING, how], node) =>
    node &&
    withTraits(closureIn(state.frame, node, state.cells.time), { forward: { target, values: [], makesElement: !how } }),
  $$setting: (state, [usual = ANYTHING]) =>
    state.heap.isUnconfigured ? state.call(usual, UNDEFINED, listOf(state, [])) : ANYTHING,
  $$imported: (state, [module = ANYTHING, isByNode = UNDEFINED]) =>
    asEsModule(state.heap, module, loadedConstantIn(isByNode) ? "node" : "compiled"),
  $$describe(state, [value = ANYTHING, text = ANYTHING]) {
    const description = isAsGiven(value) && loadedConstantIn(text);
    if (isAsGiven(value) && typeof description === "string")
      state.evidence.of(value.key).traits.description = description;
    return UNDEFINED;
  },
};

/** `undefined` for a global that has no rule, which is unread code. */
export function callGlobal(
  state: InterpreterState,
  name: string,
  values: readonly Value[],
  node?: ts.Node,
): Value | undefined {
  const rules = name.startsWith("$$") && node && (isModelCode(node) || isCompiledMarkup(node)) ? INTRINSICS : RULES;
  const [first = UNDEFINED, ...others] = values;
  const [, method] = /^Array\.prototype\.(\w+)\.call$/.exec(name) ?? [];
  const result = Object.hasOwn(rules, name)
    ? rules[name]?.(state, values, node)
    : method && callArrayMethod(state, first, method, others, node);
  if (result) return result;
  const frozen = name === "Object.freeze" && state.isLoading ? objectIn(first) : undefined;
  if (frozen) frozen.cell.isFrozen = true;
  if (RETURNS_ARGUMENT.test(name))
    return name !== "Object" || objectIn(first) || first.kind === "external" ? first : undefined;
  if (ONLY_PRINTS.test(name)) return UNDEFINED;
  if (
    name === "Object.prototype.toString.call" &&
    objectIn(first) &&
    !objectIn(first)?.cell.role &&
    !objectIn(first)?.isUncertain
  )
    return constant(objectIn(first)?.isList ? "[object Array]" : "[object Object]");
  const pure = PURE_FUNCTIONS.get(name);
  const isPlain = (each: Constant): boolean => isPrimitive(each) && typeof each !== "bigint";
  if (pure) return state.computed(node, values, (...all) => (all.every(isPlain) ? pure(...(all as never[])) : UNKNOWN));
  if (INSPECTS_KEYS.test(name)) for (const value of values) markSeen(state, value);
  return INSPECTS_KEYS.test(name) || INSPECTS_KIND.test(name) ? state.computed(node, values) : undefined;
}
