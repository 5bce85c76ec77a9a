// The standard library's functions for descriptors and prototypes, with which compilers build classes and modules.
import type { ts } from "../../../engine/syntax/compiler";
import { anyOf, globalNamed, objectsOf, reference, settle, shared } from "../heap/references";
import { markEscaped, markSeen } from "../memory/escapes";
import { Supposition, constantIn, loadedConstantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  EMPTY_SHAPE,
  MISSING,
  type ObjectValue,
  UNDEFINED,
  type Value,
  constant,
  fieldOf,
  heapObjectIn,
} from "../memory/values";
import type { InterpreterState } from "../state";
import { readComputed, writeComputed } from "../forms/computed-keys";
import { entryListOf, sliceOf } from "../forms/lists";
import { listOf, readField, setPrototype, writable } from "../forms/fields";
import { mergeInto, shapeOf } from "../forms/merges";

type Rule = (state: InterpreterState, values: readonly Value[], node?: ts.Node) => Value | undefined;

const TRUE = constant(true);

const defineProperty: Rule = (state, [owner = ANYTHING, key = ANYTHING, descriptor = ANYTHING]) => {
  const module = key.kind === "computed" ? key.standsFor?.module : undefined;
  const field = fieldDescribedBy(state, descriptor);
  const getter = module && field.accessor?.get;
  const value = getter ? state.call(getter, UNDEFINED, listOf(state, [])) : field;
  // Only how it may be changed is new, as in `{ writable: false }`.
  if (field !== MISSING) writeComputed(state, owner, key, value, "defined");
  return owner;
};

function defineAccessor(part: "get" | "set"): Rule {
  return (state, [owner = ANYTHING, key = ANYTHING, accessor]) => {
    writeComputed(state, owner, key, withTraits(ANYTHING, { accessor: { [part]: accessor } }), "defined");
    return UNDEFINED;
  };
}

const defineProperties: Rule = (state, [owner = ANYTHING, descriptors = ANYTHING]) => {
  if (descriptors.kind === "computed" && descriptors.descriptorsOf) {
    mergeInto(state, owner, descriptors.descriptorsOf, shapeOf(state, descriptors.descriptorsOf, "also hidden"));
    return owner;
  }
  const { fields, others } = shapeOf(state, descriptors);
  for (const [key, descriptor] of fields) defineProperty(state, [owner, constant(key), descriptor]);
  if (others !== "missing") for (const each of [descriptors, owner]) markEscaped(state, each);
  return owner;
};

const getPrototypeOf: Rule = (state, [owner = ANYTHING], node) => {
  const { heap } = state;
  const prototypeIn = (value: Value): Value => {
    const object = heapObjectIn(value);
    if (!object || (object.kind === "object" && object.isUncertain)) return ANYTHING;
    settle(object.cell, "made for their effect");
    const kind = object.kind === "closure" ? "Function" : (object.isList && "Array") || "Object";
    return object.cell.prototype ?? globalNamed(heap, `${kind}.prototype`);
  };
  if (owner.kind !== "external") return heapObjectIn(owner) ? prototypeIn(owner) : state.computed(node, [owner]);
  const resolve = (): Value => anyOf(objectsOf(owner).map((each) => shared(heap, prototypeIn(each))));
  return reference(heap, {}, resolve, { node, isCostly: owner.isCostly });
};

const ownKeys: Rule = (state, [owner = ANYTHING]) => entryListOf(state, owner, "keys", "also hidden");

export const PROPERTY_RULES: Record<string, Rule> = {
  "Object.defineProperty": defineProperty,
  "Object.defineProperties": defineProperties,
  "Object.prototype.__defineGetter__.call": defineAccessor("get"),
  "Object.prototype.__defineSetter__.call": defineAccessor("set"),
  "Object.getPrototypeOf": getPrototypeOf,
  "Reflect.getPrototypeOf": getPrototypeOf,
  "Object.getOwnPropertyNames": ownKeys,
  "Reflect.ownKeys": ownKeys,
  // No key that is asked about is a symbol, so objects are taken to have none.
  "Object.getOwnPropertySymbols": (state) => listOf(state, []),
  "Object.getOwnPropertyDescriptors": (state, [owner = ANYTHING], node) =>
    withTraits(state.computed(node, [owner]), { mayBe: [owner], descriptorsOf: owner }),
  "Object.create"(state, [parent = ANYTHING, descriptors], node) {
    const object = state.object(EMPTY_SHAPE, { node });
    setPrototype(state, object, parent);
    if (descriptors) defineProperties(state, [object, descriptors]);
    return withTraits(object, { asWritten: object.cell.content });
  },
  "Object.setPrototypeOf"(state, [owner = ANYTHING, parent = ANYTHING]) {
    const object = writable(state, owner, parent);
    if (object) setPrototype(state, object, parent);
    return owner;
  },
  "Object.getOwnPropertyDescriptor"(state, [owner = ANYTHING, key = ANYTHING], node) {
    const name = loadedConstantIn(key);
    const own = typeof name === "string" ? fieldOf(shapeOf(state, owner, "also hidden"), name) : undefined;
    if (own === MISSING) return UNDEFINED;
    if (own?.accessor) return descriptorOf(state, { get: own.accessor.get, set: own.accessor.set }, own);
    const isSure = own ? !own.mayBeMissing && own !== ANYTHING : key.kind === "computed" && key.standsFor;
    if (isSure)
      return descriptorOf(state, { value: own ?? readComputed(state, owner, key, node), writable: TRUE }, own);
    markSeen(state, own ?? owner);
    return state.computed(node, [key]);
  },
  "Reflect.construct"(state, [maker = ANYTHING, list = ANYTHING, target = maker], node) {
    const instance = state.instance(readField(state, target, "prototype"));
    state.call(maker, instance, sliceOf(state, list, 0), node);
    return instance;
  },
};

function descriptorOf(state: InterpreterState, parts: Record<string, Value | undefined>, field?: Value): ObjectValue {
  const all = { ...parts, enumerable: constant(!field?.isHidden), configurable: TRUE };
  const fields = Object.entries(all).flatMap(([key, value]) =>
    value ? [[key, withTraits(value, { isHidden: false })] as const] : [],
  );
  return state.object({ ...EMPTY_SHAPE, fields: new Map(fields) });
}

/** `MISSING` if it gives no value. */
function fieldDescribedBy(state: InterpreterState, descriptor: Value): Value {
  if (descriptor.kind === "computed" && descriptor.isChoice) {
    // Compilers copy a descriptor if they can, and otherwise write a getter. Either stands for both.
    const [, ...arms] = descriptor.operands;
    const [a = ANYTHING, b = ANYTHING] = arms.map((arm) => state.nested(() => fieldDescribedBy(state, arm)));
    return [a, b].find((each) => each.kind === "computed" && each.standsFor?.module) ?? anyOf([a, b]);
  }
  const [value, get, set, enumerable] = ["value", "get", "set", "enumerable"].map((key) => {
    const part = readField(state, descriptor, key);
    const isWritten = key === "value" && heapObjectIn(descriptor)?.cell.content.fields.has(key);
    return constantIn(part) === undefined && !isWritten ? undefined : part;
  });
  const isHidden = !enumerable || new Supposition().truthOf(enumerable) === false;
  if (!get && !set) return value ? withTraits(value, { isHidden }) : MISSING;
  if (!value && heapObjectIn(descriptor)) return withTraits(ANYTHING, { accessor: { get, set }, isHidden });
  markEscaped(state, descriptor);
  return ANYTHING;
}
