// The functions of the standard library whose effect on their arguments is known. Any other is unread code.
import type { Primitive } from "../expressions/constant-folding";

type PureFunction = (...values: never[]) => Primitive;

const MATH = ["min", "max", "floor", "ceil", "round", "trunc", "abs", "pow"] as const;
const NUMBER = ["parseInt", "parseFloat", "isNaN", "isFinite", "isInteger", "isSafeInteger"] as const;

/** Given primitives, these can be worked out. */
export const PURE_FUNCTIONS = new Map<string, PureFunction>([
  ...Object.entries({ Number, String, parseInt, parseFloat, isNaN, isFinite }),
  ...NUMBER.map((name) => [`Number.${name}`, Number[name]] as const),
  ...MATH.map((name) => [`Math.${name}`, Math[name]] as const),
  ["Object.prototype.toString.call", (value: Primitive) => Object.prototype.toString.call(value)],
]);

export const PURE_STRING_METHODS = new Set([
  "toLowerCase",
  "toUpperCase",
  "trim",
  "slice",
  "toString",
  "includes",
  "startsWith",
  "endsWith",
]);

/** These change nothing, and learn nothing of an object's keys. */
export const INSPECTS_KIND =
  /^(Object\.(getPrototypeOf|getOwnPropertySymbols|is\w*|prototype\.isPrototypeOf\.call)|Buffer\.isBuffer|ArrayBuffer\.isView|Function\.prototype\.toString\.call)$/;

/** These change nothing, and may look at every key. */
export const INSPECTS_KEYS = /^(Object\.getOwnProperty(Names|Descriptors?)|JSON\.stringify|Reflect\.ownKeys)$/;

/** These give back their first argument, with the keys that it had. */
export const RETURNS_ARGUMENT = /^Object(\.(freeze|seal|preventExtensions))?$/;

/** What these print is no part of what a caller gets. */
export const ONLY_PRINTS = /^console\.\w+$/;
export const WARNS = /^console\.(warn|error|debug|trace|assert)$/;
