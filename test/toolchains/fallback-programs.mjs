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
  "seen(other.orElse(X, D));",
  "seen(X ?? other.USUAL.x);",
  "seen(await orElseLater(X, D));",
  "seen(numberIn(X) ?? D);",
  "try { risky(); } catch { seen(X ?? D); } finally { seen(0); }",
  "do { seen(X ?? D); } while (false);",
  "for (const k# of [1, 2]) { if (k# === 1) continue; seen(X ?? D); }",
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
  "seen({ ...usual(), ...o }.x);",
  "seen({ ...other.BUILT, ...o }.x);",
  "seen({ x: D, ...withoutUndefined(o) }.x);",
  "seen(Object.assign(Object.create({ x: D }), o).x);",
  "seen(new Keeper(o).x());",
  "await fillLater(o, D);",
  "seen(omit(o, ['y']).x ?? D);",
  "seen(copyOnto(copyOnto({}, USUAL), o).x);",
  "const t# = { x: D }; for (const k in o) if (k !== 'y') t#[k] = o[k]; seen(t#.x);",
  "const t# = { x: D }; for (const k in o) if (k in t#) t#[k] = o[k]; seen(t#.x);",
  "const t# = { x: D }; Object.keys(o).filter((k) => !['y'].includes(k)).forEach((k) => { t#[k] = o[k]; }); seen(t#.x);",
  "seen(Object.defineProperties({ x: D }, Object.getOwnPropertyDescriptors(o)).x);",
  "new Promise(() => { o.x ??= D; });",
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
  "if (X === undefined) { seen(3); X = D; }",
  `seen(X ? D : E);`,
  // Absence that throws.
  "need(X);",
  "if (flag) need(X != null);",
  "if (X === undefined) fail();",
  "try { if (X !== undefined) throw 1; } catch { seen(4); }",
  // Jumps.
  "let a# = D; try { a# = E; risky(); a# = D; } catch { seen(X ?? a#); }",
  "let a# = D; try { try { a# = E; risky(); a# = D; } finally { seen(X ?? a#); } } catch {}",
  "let a# = D; do { a# = E; } while (false); seen(X ?? a#);",
  "let a# = E; l#: for (const i of [1]) { for (const j of [1]) break l#; a# = D; } seen(X ?? a#);",
  "let a# = E; l#: for (const i of [1]) { for (const j of [1]) { if (flag) continue l#; } a# = D; } seen(X ?? a#);",
  "let a# = E; l#: { if (count) { if (flag) break l#; } a# = D; } seen(X ?? a#);",
  "let a#; for (const n of [E, D]) { a# = n; if (flag) break; } seen(X ?? a#);",
  "let a# = D; switch (count) { case 2: a# = E; case 3: if (flag) break; default: a# = D; } seen(X ?? a#);",
  "let a# = D, b# = D, c# = D; for (let i = 0; i < count * 2; i++) { seen(X ?? a#); a# = b#; b# = c#; c# = E; }",
  "(() => { if (count) { if (flag) return; } X ??= D; })();",
  // Time.
  "let a# = D; later(() => seen(X ?? a#)); a# = E;",
  "let a# = D; later(() => seen(X ?? a#)); a# = E; flush(); a# = D;",
  "let a# = E; later(() => { a# = E; }); a# = D; flush(); seen(X ?? a#);",
  "const t# = { x: D }; later(() => seen(X ?? t#.x)); t#.x = E;",
  "let a# = false; later(() => { if (a#) seen(X); }); a# = true;",
  "let a# = D; twiceNow(() => { seen(X ?? a#); a# = E; });",
  "(function* () { X ??= D; })();",
  "(async () => { await 0; X ??= D; })();",
  // Module state, and names that only look like something.
  "seen(X ?? (isOn ? D : E));",
  "seen(X ?? setOnce ?? E);",
  "seen(X ?? (Box.isSmall ? D : E));",
  "seen(X ?? other.LENT.x);",
  "seen(X ?? other.NESTED.inner.x);",
  "seen(X ?? other.attached.table.x);",
  "seen(X ? toDouble(X) : D);",
  "seen(debug() ? (X ?? E) : (X ?? D));",
  // Aliases.
  "const t# = { x: D }, u# = flag ? t# : {}; u#.x = E; seen(X ?? t#.x);",
  "const t# = usual(); t#.x = E; seen(X ?? t#.x);",
  "const t# = flag ? { x: D, given: X } : { x: E }; seen(X ?? t#.x);",
  "const t# = [D]; t#.push(E); seen(X ?? t#[t#.length - 1]);",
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
  "fillLater(o, D);",
  "fillByGenerator(o, D);",
  "o = { ...other.LENT, ...o };",
  "o = { x: E, ...Object.create({ x: D }), ...o };",
  "seen({ x: E, ...Object.assign(Object.create({ x: D }), o) }.x);",
  "seen(_extends({ x: D }, o).x);",
  "const a# = flag ? o : null; if (!a#) seen(o.x);",
  "for (const k in o) if (k === 'x') seen(5);",
  "o = omit(o, ['x']);",
  "seen(copyAllBut({ x: E }, o).x);",
  "seen(copyIfSet({ x: E }, o).x);",
  "const t# = { x: D }; for (const k in o) t#[k] = k === 'x' ? E : o[k]; seen(t#.x);",
  "const k# = Object.keys(o); k#.forEach((k) => k === 'x'); k#.forEach((k) => seen(k));",
  "Object.keys(o).map((k) => [k]).forEach((p) => { if (p[0] === 'x') seen(5); });",
  "for (const k in o) if (k in USUAL) seen(6);",
];
/** These make an assumption false, so after them only a proved default has to be right. */
const BREAKS_AN_ASSUMPTION = [
  "meddle(o);",
  "seen(unknown(o));",
  "seen(o.x || o.y || D);",
  "seen(o.x ?? other.THIRD.x);",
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
function copyAllBut(target, source) { for (const key in source) if (key !== "x") target[key] = source[key]; return target; }
function copyIfSet(target, source) { for (const key in source) if (source[key] !== 7) target[key] = source[key]; return target; }
function omit(source, keys) { const left = {}; for (const key in source) if (keys.indexOf(key) < 0) left[key] = source[key]; return left; }
function fillIn(target, source) { Object.keys(source).forEach((key) => { if (target[key] === undefined) target[key] = source[key]; }); }
class Box { constructor(given) { this.x = 5; Object.assign(this, given); } }
class Crate extends Box { constructor(given) { super({ x: "a", ...given }); } }
class Keeper { constructor(given) { this.given = given; } x() { return this.given.x ?? 7; } }
const other = require("./other");
let isOn, setOnce;
exports.change = function () { isOn = true; setOnce = 5; Box.isSmall = true; other.change(); };
function usual() { return { x: 5 }; }
function need(value) { if (!value) fail(); }
function fail() { throw new Error(); }
function numberIn(value) { if (typeof value === "number") return value; return typeof value === "string" ? parseFloat(value) : null; }
function toDouble(value) { return value * 2; }
function debug() { return true; }
function _extends(first, second) { return { ...first, x: 9, ...second }; }
function withoutUndefined(given) { return Object.fromEntries(Object.entries(given).filter((entry) => entry[1] !== undefined)); }
async function orElseLater(value, instead) { await 0; return value ?? instead; }
async function fillLater(given, value) { await 0; given.x ??= value; }
function* fillByGenerator(given, value) { given.x ??= value; }`;

export const OTHER_MODULE = `const USUAL = { x: 5 }, LENT = { x: 5 }, NESTED = { inner: { x: 5 } }, THIRD = { x: 5 };
function build(first, second) { const all = {}; for (const key in first) all[key] = first[key]; return Object.assign(all, second); }
function lent() { return LENT; }
function attached() {}
attached.table = { x: 5 };
const inner = NESTED.inner;
exports.USUAL = USUAL;
exports.LENT = LENT;
exports.NESTED = NESTED;
exports.THIRD = THIRD;
exports.attached = attached;
exports.BUILT = build({ x: 5, y: 1 }, { x: 7 });
exports.orElse = function (value, other) { return value === undefined ? other : value; };
exports.change = function () { lent().x = 9; inner.x = 9; Object.assign(attached.table, { x: 9 }); };`;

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

/** Each has `isKey`, `breaksAssumption`, and a `body` for `f(flag, o)` or for `f(flag, x)`. */
export const programs = fc.boolean().chain((isKey) => {
  const one = isKey
    ? step([...OF_A_VALUE, ...OF_A_KEY], [...SPOILS_A_VALUE, ...SPOILS_A_KEY, ...BREAKS_AN_ASSUMPTION])
    : step(OF_A_VALUE, SPOILS_A_VALUE);
  // Unread code that runs instead of every fallback is not assumed to agree with them.
  const opening = fc.constantFrom(...Array(8).fill(""), isKey ? "if (flag) return seen(unknown(o));" : "");
  return fc.tuple(opening, fc.array(one, { minLength: 1, maxLength: 3 })).map(([first, steps]) => {
    const subject = isKey ? "o.x" : "x";
    const lines = steps.map(({ text, values: [d, e], around }, index) => {
      const parts = { X: subject, D: d, E: e };
      return around.replace("$", () => text.replace(/\b[XDE]\b/g, (name) => parts[name]).replaceAll("#", index));
    });
    const breaksAssumption = steps.some(({ text }) => BREAKS_AN_ASSUMPTION.includes(text));
    return {
      isKey,
      breaksAssumption,
      body: `${first}${lines.join("\n")}${steps[0].text.includes("seen") ? "" : `\nseen(${subject});`}`,
    };
  });
});

/** A CommonJS module that exports each program as `f0`, `f1` and so on. */
export function moduleOf(list) {
  const functions = list.map(
    ({ isKey, body }, index) =>
      `exports.f${index} = ${body.includes("await") ? "async " : ""}function (flag, ${isKey ? "o" : "x"}) {\n${body}\n};`,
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
export function observerOf(code, otherCode) {
  const [log, waiting] = [[], []];
  const flush = () => waiting.splice(0).forEach((work) => work());
  const world = {
    count: 2,
    seen: (value) => void log.push(value === undefined ? "undefined" : JSON.stringify(value)),
    later: (work) => void waiting.push(work),
    flush,
    twiceNow: (work) => [work(), work()],
    unknown: (given) => (given ? (given.x ?? 11) : { x: 11 }),
    meddle: (given) => void (given.x ??= 11),
    risky: () => {
      throw new Error("As it may.");
    },
  };
  const load = (text, other) => {
    const module = { exports: {} };
    runInNewContext(text, { ...world, module, exports: module.exports, require: () => other });
    return module.exports;
  };
  const modules = [false, true].map((isChanged) => {
    const other = load(otherCode);
    const all = load(code, other);
    if (isChanged) all.change();
    if (isChanged) other.THIRD.x = 9;
    return all;
  });
  const calls = modules.flatMap((all, isChanged) =>
    [true, false].flatMap((flag) => [{}, { y: 3 }].map((others) => ({ all, isChanged, flag, others }))),
  );
  return async (index, { isKey }, given, isUnconfigured) => {
    log.length = 0;
    for (const { all, isChanged, flag, others } of calls) {
      if (isChanged && isUnconfigured) continue;
      try {
        await all[`f${index}`](flag, ...(isKey ? [{ ...others, ...(given.length > 0 && { x: given[0] }) }] : given));
      } catch {
        log.push("thrown");
      }
      await new Promise(setImmediate);
      flush();
      log.push("|");
    }
    return log.join(" ");
  };
}
