// What all copies of the library share. A change to these shapes needs a new `KEY`, so that no copy misreads another.
import type { Kind } from "./model";
import type { Description } from "./notes";

export type Key = string | symbol;
type Weak = { deref(): object | undefined };

/** A description as it is kept. */
export interface Applied {
  description: Description;
  /** Boxed, because `undefined` is a real default. */
  fallback?: { value: unknown };
  /** Counts applications. A field's initialisers need not run in the order its decorators were applied. */
  order: number;
  /** When the describe call itself ran, on the same count. */
  created: number;
  name?: string;
  kind?: Kind;
  member?: Member;
}

/** One member of one class, with all its decorators. */
export interface Member {
  key: Key;
  isStatic: boolean;
  applied: Applied[];
  /** The function that the lowest decorator was handed, which others may have wrapped since. */
  original?: object;
  /** For a field, a function that it started with. That may keep its instance alive, so it is held weakly. */
  initial?: Weak;
}

interface Registry {
  applications: number;
  byFunction: WeakMap<object, Set<Applied>>;
  /** Legacy decorators on instance fields, which are never handed the field's value. */
  legacyFields: { owner: Weak; applied: Applied }[];
  /** By prototype or class. A standard decorator is told neither, so its member is under the class's metadata. */
  members: WeakMap<object, Member[]>;
  /** By prototype or class, the members whose initialisers have run for it. They may be a parent's. */
  initialised: WeakMap<object, Map<Key, Member>>;
  /** The methods whose decorators were given no metadata. */
  strays: Weak[];
}

const KEY = Symbol.for("describe-docs.registry.2");
let shared: Registry | undefined;

export function registry(): Registry {
  if (shared) return shared;
  shared = (Reflect.get(globalThis, KEY) as Registry | undefined) ?? {
    applications: 0,
    byFunction: new WeakMap(),
    legacyFields: [],
    members: new WeakMap(),
    initialised: new WeakMap(),
    strays: [],
  };
  // Where the global object is frozen this fails quietly, and each copy has its own.
  Reflect.set(globalThis, KEY, shared);
  return shared;
}

/** Fields may hold something other than a function for now, so other values are passed over. */
export function record<Value>(value: Value, applied: Applied): Value {
  if (typeof value === "function") {
    const { byFunction } = registry();
    byFunction.set(value, (byFunction.get(value) ?? new Set<Applied>()).add(applied));
  }
  return value;
}

/** What was recorded for this very function. */
export function recordedFor(fn: object): Applied[] {
  return [...(registry().byFunction.get(fn) ?? [])];
}

/** Some engines have no `WeakRef`. */
export function weakly(target: object): Weak {
  return typeof WeakRef === "function" ? new WeakRef(target) : { deref: () => target };
}

/** The name that a function in this member would have. */
export function nameOfKey(key: Key): string {
  return typeof key === "symbol" ? `[${key.description}]` : key;
}

/** Reads a property without running a getter. */
export function ownValue(owner: object, key: Key): unknown {
  return Object.getOwnPropertyDescriptor(owner, key)?.value;
}
