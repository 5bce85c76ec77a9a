// What the standard library, compilers' helpers and React do with a value, since there is no code of theirs to follow.
import { ASSIGNS_KEYS } from "../../implementations/helpers";
import type { ts } from "../../../engine/syntax/compiler";
import { AN_ARRAY, type Constant, type Primitive, UNKNOWN, isPrimitive } from "../../expressions/constant-folding";
import type { Run } from "../state";
import { ANYTHING, UNDEFINED, type Value, constant, keysOf, knownOf } from "../memory/values";
import { hand, makeElement } from "./components";
import { hasField, writeComputed } from "./computed-keys";
import { elementsOf, entriesOf, listOf } from "./lists";
import { copyWithout, mergeInto, shapeOf, readField } from "./objects";
import { imply } from "./operators";
import { thingIn } from "../memory/escapes";

/** `undefined` where the call turns out to be something else. */
type Handler = (run: Run, values: readonly Value[], node: ts.Node, name: string) => Value | undefined;

const CONVERSIONS: Record<string, (...values: never[]) => Primitive> = {
  Number,
  String,
  parseInt,
  parseFloat,
  isNaN,
  isFinite,
  "Number.parseInt": parseInt,
  "Number.parseFloat": parseFloat,
  "Number.isNaN": Number.isNaN,
  "Number.isFinite": Number.isFinite,
  "Number.isInteger": Number.isInteger,
  "Number.isSafeInteger": Number.isSafeInteger,
  ...Object.fromEntries(
    (["min", "max", "floor", "ceil", "round", "trunc", "abs"] as const).map((name) => [`Math.${name}`, Math[name]]),
  ),
};

const KNOWN_CALLS: readonly (readonly [name: RegExp, Handler])[] = [
  [
    ASSIGNS_KEYS,
    (run, [target = ANYTHING, ...sources]) => (sources.forEach((source) => mergeInto(run, target, source)), target),
  ],
  [/^(freeze|Object\.seal|_+assertThisInitialized)$/, (_, [value]) => value],
  [/^(Object\.create|structuredClone)$/, (run, [source = ANYTHING], node) => run.thing(shapeOf(run, source), { node })],
  [
    /^Object\.(keys|values|entries)$/,
    (run, [owner = ANYTHING], _, name) => entriesOf(run, owner, name.slice("Object.".length) as "keys"),
  ],
  [/^_+(rest|objRest|object_?without_?properties(_?loose)?)$/i, withoutKeys],
  [
    /^_+(define_?property|publicField)$/i,
    (run, [owner = ANYTHING, key = ANYTHING, value = UNDEFINED]) => (writeComputed(run, owner, key, value), owner),
  ],
  [
    /^(Object\.hasOwn|Reflect\.has|(Object\.prototype\.)?hasOwnProperty\.call)$/,
    (run, [owner = ANYTHING, key = ANYTHING], node) => hasField(run, owner, key, node),
  ],
  [
    /^Boolean$/,
    (run, [value = UNDEFINED], node) => (
      imply(run, value, false, node),
      run.computed(node, [value, constant(true), constant(false)], undefined, true)
    ),
  ],
  [
    /^Array\.isArray$/,
    (run, values, node) =>
      run.computed(node, values, (known) => (typeof known === "symbol" ? UNKNOWN : known === AN_ARRAY)),
  ],
  [new RegExp(`^(${Object.keys(CONVERSIONS).join("|")})$`), converted],
  [
    /^_+(awaiter|async)$/,
    (run, [self = UNDEFINED, list = UNDEFINED, ...others]) =>
      run.call(others.at(-1) ?? ANYTHING, self, thingIn(list) ?? listOf(run, [])),
  ],
  [
    /^_*(jsxs?|jsxDEV|createElement)$/,
    (run, [component = ANYTHING, props = UNDEFINED, ...children], node) => (
      children.forEach((child) => run.use(child)),
      makeElement(run, component, props, node)
    ),
  ],
  [
    /^Object\.prototype\.toString\.call$/,
    (run, values, node) =>
      run.computed(node, values.slice(0, 1), (known) =>
        isPrimitive(known) ? Object.prototype.toString.call(known) : UNKNOWN,
      ),
  ],
  [
    /^(useMemo|useCallback)$/,
    (run, [fn = ANYTHING], _, name) => (name === "useMemo" ? run.call(fn, UNDEFINED, listOf(run, [])) : fn),
  ],
  // React's other hooks change nothing that they are given, and a list of dependencies is no use of what is in it.
  [
    /^use(State|Ref|Context|(Layout|Insertion)?Effect|DebugValue|Id)$/,
    (run, [first = UNDEFINED], node) => (hand(run, first), { ...ANYTHING, node }),
  ],
  // They only look, and what they return is not known.
  [
    /^(Object\.(get\w+|is\w*|prototype\.\w+\.call)|JSON\.stringify|Buffer\.isBuffer|Reflect\.ownKeys)$/,
    (run, values, node) =>
      run.computed(
        node,
        values.filter((value) => keysOf(value).length > 0),
      ),
  ],
  // They only report, which changes nothing that a caller gets.
  [/^(console\.\w+|debug|assert|invariant|warn|warning|deprecate|_+class_?call_?check)$/i, () => UNDEFINED],
];

export function knownCall(run: Run, name: string, values: readonly Value[], node: ts.Node): Value | undefined {
  return KNOWN_CALLS.find(([pattern]) => pattern.test(name))?.[1](run, values, node, name);
}

function withoutKeys(run: Run, [source = ANYTHING, names = ANYTHING]: readonly Value[]): Value | undefined {
  const { values, isAll } = elementsOf(run, names);
  const keys = values.map((value) => knownOf(value)).filter((key) => typeof key === "string");
  for (const key of keys) readField(run, source, key);
  return isAll && keys.length === values.length ? copyWithout(run, source, keys) : undefined;
}

function converted(run: Run, values: readonly Value[], node: ts.Node, name: string): Value {
  const isPlain = (known: Constant): boolean => isPrimitive(known) && typeof known !== "bigint";
  return run.computed(node, values, (...known) =>
    known.every(isPlain) ? CONVERSIONS[name]?.(...(known as never[])) : UNKNOWN,
  );
}
