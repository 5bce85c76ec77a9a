import { describe, expect, test } from "vitest";
import { defaultsAt, keyDefaultsOf } from "../../support/defaults.mjs";
import { js } from "../../support/files.mjs";

describe("a key falls back", () => {
  test.each([
    ["return o.x ?? 5;", "x = 5"],
    ["return o?.x || 5;", "x = 5"],
    ["o.x ??= 5; return o.x ?? 7;", "x = 5"],
    ["var _a; return (_a = o === null || o === void 0 ? void 0 : o.x) !== null && _a !== void 0 ? _a : 5;", "x = 5"],
    ["return o.x !== false;", "x = true"],
    ["return !!o.x;", "x = false"],
    ["if (o.x === undefined || o.x) ring();", "x = true"],
    ["return o.x === undefined ? 5 : o.x;", "x = 5"],
    [`return typeof o.x === "number" ? Math.floor(o.x) : 5;`, "x = 5"],
    ["if (o.x == null) return 5; return o.x;", "x = 5"],
    [`let x = 5; if ("x" in o) x = o.x; return x;`, "x = 5"],
    ["let x = 5; read(); return x; function read() { if (o.x) x = o.x; }", "x = 5"],
    ["let x; ({ x = 5 } = o); return x;", "x = 5"],
    ["return { x: 5, ...o };", "x = 5"],
    ["return Object.assign({ x: 5 }, { y: 6 }, o);", "x = 5, y = 6"],
    ["const all = { x: 5 }; for (const [k, v] of Object.entries(o)) all[k] = v; return all;", "x = 5"],
    ["return () => o.x ?? 5;", "x = 5"],
    ["if (o.x < 0) throw new Error(`${o.x}`); return o.x ?? 5;", "x = 5"],
    ["check(o.x); return o.x ?? 5; function check(x) { if (x === undefined) return; if (!ok(x)) throw 1; }", "x = 5"],
    ["if (o.uri) for (const k in parse(o.uri)) o[k] = 1; return o.x ?? 5;", "x = 5"],
    ["const give = (to) => to(o); return () => give((all) => use(all.x ?? 5));", "x = 5"],
    ["class A { constructor({ x = 5 }) {} } return new A(o);", "x = 5"],
    ["const x = o.x ?? 5; send(x, o);", "x = 5"],
    ["return o.end ?? o.start;", "end = o.start"],
    ["const { retry: { times = 5 } } = o;", "times = 5"],
  ])("in %s", async (body, expected) => {
    expect(await keyDefaultsOf(body)).toBe(expected);
  });

  test.each([
    ["const A = { x: 5 }, B = { ...A, y: 6 };", "return { ...B, ...o };", "x = 5, y = 6"],
    ["const usual = () => ({ x: 5 });", "return Object.assign(usual(), o);", "x = 5"],
    ["const or = (a, b) => (a === undefined ? b : a);", "return or(o.x, 5);", "x = 5"],
    ["const make = (t) => (o) => ({ ...t, ...o }), settle = make({ x: 5 });", "return settle(o);", "x = 5"],
    [
      "class A { x = 5; y = 1 }\nclass B extends A { constructor(o) { super(); this.y = 6; Object.assign(this, o); } }",
      "return new B(o);",
      "x = 5, y = 6",
    ],
    [
      "function A(o) { this.o = o; this.init(); }\nA.prototype.init = function () { this.x = this.o.x || 5; };",
      "new A(o);",
      "x = 5",
    ],
    ["function g({ x = 7, y = 6 }) {}", "g({ x: 5, ...o });", "x = 5, y = 6"],
  ])("through %s", async (before, body, expected) => {
    expect(await keyDefaultsOf(body, before)).toBe(expected);
  });
});

test.each([
  ["two fallbacks", "return o.big ? (o.x ?? 5) : (o.x ?? 7);"],
  ["a use without the fallback", "log(o.x); return o.x ?? 5;"],
  ["a test that tells the two apart", "if (o.x) log(); return o.x ?? 5;"],
  ["an arm that changes the value", "return o.x ? o.x * 1000 : 5000;"],
  ["a choice that is no fallback", `return o.x ? "on" : "off";`],
  ["a value that is overwritten", "return { x: 5, ...o, x: 7 };"],
  ["a table that cannot be read", "return { x: 5, ...load(), ...o };"],
  ["such a table on one path", "if (big) o = { ...load(), ...o }; return o.x ?? 5;"],
  ["such a table after a fallback", "ring(o.x ?? 5); return { x: 7, ...{ ...load(), ...o } };"],
  ["the first part of a longer fallback", "return o.x || settings.x || 5;"],
  ["a fallback for a comparison", `return o.x === "a" || false;`],
  ["a range", "if (o.x < 0.5) ring();"],
  ["a test that lets other values in", "let all = [1, 0]; if (o.x !== undefined) all = [o.x, o.y]; return all;"],
  ["a local name", "const x = load(); return o.x ?? x + 1;"],
  ["a variable that a callback changes", "let x = 5; later(() => x++); return o.x ?? x;"],
  ["a shadowing name", "return list.map((o) => o.x ?? 5);"],
  ["a path that hands it all to unread code", "if (big) return send(o); return o.x ?? 5;"],
])("nothing is said for %s", async (_, body) => {
  expect(await keyDefaultsOf(body)).toBe("");
});

test.each([
  "T.x = 7;",
  "T[key] = 7;",
  "Object.assign(T, load());",
  "export function set(v) { const t = T; t.x = v; }",
  "function change(t) { t.x++; }\nlater(() => change(T));",
  "configure(T);",
])("a table is not believed after %s", async (change) => {
  expect(await keyDefaultsOf("return { ...T, ...o };", `const T = { x: 5 };\n${change}`)).toBe("");
});

test.each([
  [7, "x = 5"],
  [8, ""],
])("through %i helpers", async (count, expected) => {
  const helpers = Array.from(
    { length: count },
    (_, at) => `function g${at}(o) { return ${at + 1 < count ? `g${at + 1}(o)` : "o.x ?? 5"}; }`,
  );
  expect(await keyDefaultsOf("return g0(o);", helpers.join("\n"))).toBe(expected);
});

test("a function that is too long to walk keeps what its parameters declare", async () => {
  const code = `function f(a = 1, b) { ${"b;".repeat(70_000)} return b ?? 2; }\nf(‸);`;
  expect(await defaultsAt(js(code.replaceAll(";", ";\n")))).toEqual(["a = 1"]);
});

test.each([
  ["a type that cannot be it", "o: { x?: string }", "return !!o.x;", ""],
  ["a fallback of another type", "o: { x?: () => void }", "return o.x || false;", ""],
  ["a key that must be given", "o: { x: number }", "return o.x ?? 5;", ""],
  ["a comment that differs", "o: {\n/** @default 9 */\nx?: number }", "return o.x ?? 5;", "x = 5"],
  [
    "a comment, and a fallback that is not known",
    "o: {\n/** @default 9 */\nx?: number }",
    "const n = load(); return o.x ?? n + 1;",
    "x = 9",
  ],
  ["a comment, and two fallbacks", "o: {\n/** @default 9 */\nx?: number }", "return [o.x ?? 5, o.x ?? 7];", ""],
  ["a comment, and a value that is overwritten", "o: {\n/** @default 9 */\nx?: number }", "send({ ...o, x: 5 });", ""],
  ["a key of a key", "o: { retry?: { x?: number } }", "return o.retry?.x ?? 5;", "x = 5"],
  [
    "a key that a pattern takes apart, though it may be data",
    "{ retry: { ...rest } }: { retry: { url: string; x?: number } }",
    "return rest.x ?? 5;",
    "x = 5",
  ],
  ["an assertion", "o: { x?: number[] }", "return o.x ?? ([1 as 1, two!] satisfies number[]);", "x = [1, two]"],
  ["a line break in a template", "text = `a\n b`", "", "text = `a\\n b`"],
])("with %s", async (_, parameter, body, expected) => {
  expect(await defaultsAt(`function f(${parameter}) { ${body} }\nf({ ‸ });`)).toEqual([expected]);
});
