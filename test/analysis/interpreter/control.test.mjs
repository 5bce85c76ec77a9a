// Jumps and time. Where a body has 22 and 99, leaving the key out does not always behave as giving 22 does.
import { expect, onTestFinished, test, vi } from "vitest";
import { Cells } from "../../../server/analysis/interpreter/memory/cells";
import { defaultsAt, keyDefaultsOf } from "../../support/defaults.mjs";
import { js } from "../../support/files.mjs";

test.each([
  ["let u = 22; do { u = 99; } while (false); return o.x ?? u;", "x = 99"],
  ["let u = 99; a: for (const i of [1]) { for (const j of [1]) break a; u = 22; } return o.x ?? u;", "x = 99"],
  ["let u = 99; a: for (const i of [1]) { for (const j of [1]) continue a; u = 22; } return o.x ?? u;", "x = 99"],
  ["let u = 99; a: { break a; u = 22; } return o.x ?? u;", "x = 99"],
  ["let u = 22; for (const i of [1, 2]) { if (i === 1) continue; u = 99; } return o.x ?? u;", "x = 99"],
  ["let u = 22; for (let i = 0; i < 3; i++) u = 99; return o.x ?? u;", "x = 99"],
  ["let u = 22; class A { static { u = 99; } } return o.x ?? u;", "x = 99"],
  ["let u = 22; const A = class { static size = (u = 99); }; return o.x ?? u;", "x = 99"],
  ["let u = 22; class A { static go() { u = 99; } static a = this.go(); } return o.x ?? u;", "x = 99"],
  ["let u = 99; while (false) u = 22; return o.x ?? u;", "x = 99"],
  [
    "let u = 22; switch (2) { case 1: u = 1; case 2: u = 2; case 3: u = 99; break; default: u = 4; } return o.x ?? u;",
    "x = 99",
  ],
  ["let u = 22; switch (9) { case 1: u = 1; break; default: u = 99; } return o.x ?? u;", "x = 99"],
  ["switch (o.x) { case undefined: return 99; default: return o.x; }", "x = 99"],
  ["let u = 22; try { risky(); } finally { u = 99; } return o.x ?? u;", "x = 99"],
  ["const get = () => { try { return 22; } finally { return 99; } }; return o.x ?? get();", "x = 99"],
  ["try { risky(); } catch { return o.x ?? 99; }", "x = 99"],
  ["if (big) { if (bigger) return; } return o.x ?? 99;", "x = 99"],
  ["{ if (o.x == null) return 99; } return o.x;", "x = 99"],
  ["let u = 99; if (big) { u = 22; fail(); } return o.x ?? u; function fail() { throw 1; }", "x = 99"],
  ["if (o.x !== undefined && !isValid(o.x)) throw 1; return o.x ?? 99;", "x = 99"],
  ["if (o.x === undefined) o.x = 99; else check(o.x); return o.x;", "x = 99"],
  ["await fill(); return o.x ?? 22; async function fill() { await 0; o.x ??= 99; }", "x = 99"],
  ["fill(); return o.x ?? 22; async function fill() { o.x ??= 99; }", "x = 99"],
  ["let u = 99; later(() => use(o.x ?? u));", "x = 99"],
  ["let s; later(() => use(s.x ?? 99)); s = o;", "x = 99"],
  ["const t = { x: 99 }; later(() => t.x); return o.x ?? t.x;", "x = 99"],
  ["const t = { x: 99 }; later(() => use(o.x ?? t.x)); t.y = 1;", "x = 99"],
  ["let u = 99; ; debugger; class A { f() { return u; } } return o.x ?? u;", "x = 99"],
  ["later?.(o.x ?? 99);", "x = 99"],
  ["if (Object.keys(o).length > 3) return; if (!Object.keys(o).length) throw 1; return o.x ?? 99;", "x = 99"],
  ["class A { static size = (o.x ??= 99); } return o.x ?? 22;", "x = 99"],
  ["class A { static { use(o.x ?? 99); } }", "x = 99"],
])("%s", async (body, expected) => {
  expect(await keyDefaultsOf(body)).toBe(expected);
});

test.each([
  ["catch sees what try assigned", "let u = 22; try { u = 99; risky(); u = 22; } catch { return o.x ?? u; }"],
  ["so does finally", "let u = 22; try { u = 99; risky(); u = 22; } finally { use(o.x ?? u); }"],
  ["a break that only some runs take", "let u; for (const n of [99, 22]) { u = n; if (big) break; } return o.x ?? u;"],
  [
    "a return that only some runs take",
    "(() => { if (big) { if (bigger) return; } o.x ??= 22; })(); return o.x ?? 99;",
  ],
  [
    "a loop that takes three rounds",
    "let a = 22, b = 22, c = 22; while (big) { a = b; b = c; c = 99; } return o.x ?? a;",
  ],
  ["a loop over a list that is not known", "let u = 22; for (const n of list) u = 99; return o.x ?? u;"],
  ["a generator", "fill(); return o.x ?? 99; function* fill() { o.x ??= 22; }"],
  ["what a generator yields", "function* all() { yield o.x; } all(); return o.x ?? 22;"],
  ["an async function that is not awaited", "fill(); return o.x ?? 99; async function fill() { await 0; o.x ??= 22; }"],
  [
    "nor is its caller",
    "pass(); return o.x ?? 99; function pass() { return fill(); } async function fill() { await 0; o.x ??= 22; }",
  ],
  ["a callback that runs after its variable changes", "let u = 22; later(() => o.x ?? u); u = 99; flush(); u = 22;"],
  ["or its field", "const t = { x: 22 }; later(() => o.x ?? t.x); t.x = 99;"],
  ["a callback that may run twice", "let u = 22; later(() => { use(o.x ?? u); u = 99; });"],
  ["a callback that assigns after a later write", "let u; later(() => { u = 99; }); u = 22; return o.x ?? u;"],
  ["the same for a field", "const t = {}; later(() => { t.x = o.y ? 99 : 9; }); t.x = 22; return o.x ?? t.x;"],
  ["a callback that changes an object", "const t = { x: 22 }; later(() => { t.x = 99; }); return o.x ?? t.x;"],
  [
    "a callback that is called and also handed over",
    "let u = 22; const set = (v) => { u = v; }; set(22); later(set); return o.x ?? u;",
  ],
  ["a callback that is only made", "const get = () => o.x; return o.x ?? 22;"],
  ["a key that is required", "if (!o.x) throw 1; return o.x ?? 22;"],
  ["by a helper", "need(o.x != null); return o.x ?? 22; function need(is) { if (!is) throw 1; }"],
  ["on some runs", "if (big) { if (o.x === undefined) throw 1; } return o.x ?? 22;"],
  ["a check that cannot be read", "if (!isValid(o.x)) throw 1; return o.x ?? 22;"],
  ["a fallback that the check refuses", "if (o.x > 10) throw 1; return o.x ?? 22;"],
  ["an error that is caught", "try { if (o.x !== undefined && big) throw 1; } catch { note(); } return o.x ?? 22;"],
  ["an effect that only leaving it out has", "if (o.x === undefined) { warn(); o.x = 22; } return o.x;"],
  ["a member that is read of it", "const { length } = o.x; return o.x ?? 22;"],
  ["eval", `let u = 22; eval("u = 99"); return o.x ?? u;`],
  ["a getter", "let u = 22; ({ get a() { u = 99; } }).a; return o.x ?? u;"],
  ["a callback above the declaration that it assigns", "later(() => { u = 99; }); let u = 22; return o.x ?? u;"],
  [
    "a function from one round of a loop",
    "const all = []; for (let i = 0; i < 2; i++) all.push(() => o.x ?? { i }.i); return all;",
  ],
  ["a statement with no rule", "let u = 22; with (scope) { u = 99; } return o.x ?? u;"],
  ["a static field that keeps the value", "class A { static size = o.x; } return o.x ?? 22;"],
  ["an argument that an optional call may skip", "let u = 99; log?.info(u = 22); return o.x ?? u;"],
  ["a key that an optional read may skip", "let u = 99; use(table?.[u = 22]); return o.x ?? u;"],
  ["an error that is returned as a promise", 'if (o.x === undefined) return Promise.reject("no x"); return o.x;'],
  ["a promise of a value", "if (o.x === undefined) return load().catch(() => 99); return o.x;"],
  ["one that is awaited", "await 0; return o.x ?? (await load());"],
  ["a return for options that are empty", "if (Object.keys(o).length === 0) return 99; return o.x ?? 22;"],
])("nothing is said for %s", async (_, body) => {
  expect(await keyDefaultsOf(body)).toBe("");
});

test("values that share their operands, ten times as many as would hang, take no longer", async () => {
  const squares = `let y = o.y; ${"y = y * y; y = y || y;".repeat(300)} if (y > 5) return 0;`;
  expect(await keyDefaultsOf(`${squares} return o.x ?? 99;`)).toBe("x = 99");
});

const repeated = (count, textAt) => Array.from({ length: count }, (_, at) => textAt(at)).join("\n");

test.each([
  [
    "a value is compared once, however often it is an operand",
    `let y = (o.x === 22) + big; ${"y = y * y;".repeat(100)} use(y); return o.x ?? 99;`,
    "x = 99",
  ],
  [
    "a callback that has seen all is not read again when the budget is spent",
    `const { x } = o; later(() => use(x ?? 99)); ${"big;\n".repeat(1500)}`,
    "x = 99",
  ],
  [
    "a loop that is slow to settle is given up",
    `${repeated(31, (at) => `let v${at} = 0;`)} while (big) { ${repeated(30, (at) => `if (v${at + 1}) v${at} = 1;`)} v30 = 1; } return o.x ?? 99;`,
    "",
  ],
])("%s", async (_, body, expected) => {
  expect(await keyDefaultsOf(body)).toBe(expected);
});

test("a table is worked out once, however often it is named", async () => {
  const tables = repeated(20, (at) => `const T${at + 1} = { ...T${at}, ...T${at} };`);
  expect(await keyDefaultsOf("return { ...T20, ...o };", `const T0 = { x: 99 };\n${tables}`)).toBe("x = 99");
});

test("a body is not read once the parameters have given every default", async () => {
  const writes = vi.spyOn(Cells.prototype, "set");
  onTestFinished(() => writes.mockRestore());

  expect(await defaultsAt(js(`function f(a = 1) { ${"a++;".repeat(1000)} }\nf(‸);`))).toEqual(["a = 1"]);
  expect(writes.mock.calls.length).toBeLessThan(100);
});
