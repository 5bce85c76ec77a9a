// Small functions made of the forms of fallbacks and of things that spoil them, and what running them shows.
import { runInNewContext } from "node:vm";
import fc from "fast-check";

const VALUES = ["5", "7", "0", '"a"', '""', "true", "false", "null"];

/** `X` is the value in question, `D` and `E` are constants, and `#` makes a name unique. `seen` is what a caller observes. */
const OF_A_VALUE = [
  "seen(X ?? D);",
  "seen(X || D);",
  "X ??= D;",
  "X ||= D;",
  "X = X || D;",
  "seen(X !== false);",
  "seen(X === true);",
  "seen(!!X);",
  "seen(X === undefined ? D : X);",
  "seen(X != null ? X : D);",
  "seen(typeof X === typeof D ? X : D);",
  "seen(X ? Number(X) : D);",
  "if (X == null) X = D;",
  "let a# = D; if (X !== undefined) a# = X; seen(a#);",
  "let a# = X; if (!a#) a# = D; seen(a#);",
  "const a# = X; seen(a# ?? USUAL.x);",
  "seen(orElse(X, D));",
  "seen(withDefault(X));",
  "seen(((v = D) => v)(X));",
  "later(() => seen(X ?? D));",
  "switch (X) { case undefined: seen(D); break; default: seen(X); }",
];
const OF_A_KEY = [
  "const { x: a# = D } = o; seen(a#);",
  "const { y: b#, ...r# } = o; seen(r#.x ?? D);",
  "const { x: b#, ...r# } = o; seen(r#.x ?? D);",
  "seen(o?.x ?? D);",
  'let a# = D; if ("x" in o) a# = o.x; seen(a#);',
  "seen({ x: D, ...o }.x);",
  "o = { x: D, ...o };",
  "o = { ...USUAL, ...o };",
  "o = Object.assign({}, USUAL, o);",
  "o = { ...o };",
  "seen(new Box(o).x);",
  "seen(new Crate(o).x);",
  "seen(settle(o).x);",
  "seen(copyOnto({ x: D }, o).x);",
  "fillIn(o, { x: D });",
];
const SPOILS_A_VALUE = [
  "seen(X);",
  "X = E;",
  "if (flag) X = E;",
  "if (X) seen(1);",
  "if (X === undefined) seen(2);",
  "if (flag) return seen(X);",
  "if (flag) return;",
  "seen(X ? X * 2 : D);",
  "seen(X && D);",
  "seen(`${X}`);",
  "seen(flag || X);",
  "seen([X]);",
  "let a# = D; if (flag) a# = E; seen(X ?? a#);",
  "let a# = D; const b# = () => { a# = E; }; b#(); seen(X ?? a#);",
  "let a# = D; later(() => { a# = E; }); seen(X ?? a#);",
  "let a# = D; for (let i = 0; i < count; i++) { seen(X ?? a#); a# = E; }",
  "const t# = { x: D }; t#.x = E; seen(X ?? t#.x);",
  "seen(X ?? CHANGED.x);",
  "{ const o = { x: undefined }, x = undefined; seen(X ?? E); }",
  "seen(((o, x) => X ?? E)({}));",
  "seen(orElse(D, X));",
  "seen(twice(X) ?? D);",
  "try { risky(); } catch { X = E; }",
];
const SPOILS_A_KEY = [
  "o = { ...o, x: E };",
  "o = { ...CHANGED, ...o };",
  "o = { ...unknown(), ...o };",
  "o = { x: E, ...{ x: o.x } };",
  "delete o.x;",
  "const a# = o; a#.x = a#.x ?? E;",
  "overwrite(o);",
  "seen(o.y ?? o.x);",
  "if (o.y) o.x = E;",
];

const HELPERS = `const USUAL = { x: 7, y: 1 };
const CHANGED = { x: 5 };
CHANGED.x = 9;
function orElse(value, other) { if (value === undefined) return other; return value; }
function withDefault(value = 5) { return value; }
function twice(value) { return value * 2; }
function settle(given) { return { x: typeof given.x === "number" ? given.x : USUAL.x }; }
function overwrite(given) { given.x = 9; }
function copyOnto(target, source) { for (const key in source) target[key] = source[key]; return target; }
function fillIn(target, source) { Object.keys(source).forEach((key) => { if (target[key] === undefined) target[key] = source[key]; }); }
class Box { constructor(given) { this.x = 5; Object.assign(this, given); } }
class Crate extends Box { constructor(given) { super({ x: "a", ...given }); } }`;

const step = (forms, spoilers) =>
  fc.record({
    text: fc.oneof(
      { arbitrary: fc.constantFrom(...forms), weight: 3 },
      { arbitrary: fc.constantFrom(...spoilers), weight: 2 },
    ),
    values: fc.tuple(fc.constantFrom(...VALUES), fc.constantFrom(...VALUES)),
    around: fc.constantFrom(
      "$",
      "$",
      "$",
      "$",
      "if (flag) { $ }",
      "if (!flag) { $ }",
      "for (let j = 0; j < count; j++) { $ }",
    ),
  });

/** Each has `isKey`, and a `body` for `f(flag, o)` or for `f(flag, x)`. */
export const programs = fc.boolean().chain((isKey) => {
  const one = isKey
    ? step([...OF_A_VALUE, ...OF_A_KEY], [...SPOILS_A_VALUE, ...SPOILS_A_KEY])
    : step(OF_A_VALUE, SPOILS_A_VALUE);
  // Code that cannot be read is taken to agree with a fallback that came before it, so here it only comes first.
  const opening = fc.constantFrom(...Array(8).fill(""), isKey ? "if (flag) return seen(unknown(o));" : "");
  return fc.tuple(opening, fc.array(one, { minLength: 1, maxLength: 3 })).map(([first, steps]) => {
    const subject = isKey ? "o.x" : "x";
    const lines = steps.map(({ text, values: [d, e], around }, index) => {
      const parts = { X: subject, D: d, E: e };
      return around.replace("$", () => text.replace(/\b[XDE]\b/g, (name) => parts[name]).replaceAll("#", index));
    });
    return { isKey, body: `${first}${lines.join("\n")}${steps[0].text.includes("seen") ? "" : `\nseen(${subject});`}` };
  });
});

/** A CommonJS module that exports each program as `f0`, `f1` and so on. */
export function moduleOf(list) {
  const functions = list.map(
    ({ isKey, body }, index) => `exports.f${index} = function (flag, ${isKey ? "o" : "x"}) {\n${body}\n};`,
  );
  return [HELPERS, ...functions].join("\n");
}

export function declarationsOf(list) {
  const parameterOf = (isKey) => (isKey ? "o: { x?: any; y?: any }" : "x?: any");
  return list
    .map(({ isKey }, index) => `export declare function f${index}(flag: boolean, ${parameterOf(isKey)}): void;`)
    .join("\n");
}

/** Returns a function that gives all that can be observed of one program, with the value as given or else left out. */
export function observerOf(code) {
  const log = [];
  const world = {
    exports: {},
    count: 2,
    seen: (value) => void log.push(value === undefined ? "undefined" : JSON.stringify(value)),
    later: (work) => work(),
    unknown: (given) => (given ? (given.x ?? 11) : { x: 11 }),
    risky: () => {
      throw new Error("As it may.");
    },
  };
  runInNewContext(code, world);
  return (index, { isKey }, text) => {
    log.length = 0;
    const given = text === undefined ? [] : [JSON.parse(text)];
    for (const flag of [true, false]) {
      for (const others of [{}, { y: 3 }]) {
        world.exports[`f${index}`](
          flag,
          ...(isKey ? [{ ...others, ...(given.length > 0 && { x: given[0] }) }] : given),
        );
        log.push("|");
      }
    }
    return log.join(" ");
  };
}
