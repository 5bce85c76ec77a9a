// Which tables and variables of a module count as constants.
import { expect, test } from "vitest";
import { defaultsAt, keyDefaultsOf } from "../../support/defaults.mjs";

const MERGE = "return { ...T, ...o };";

test.each([
  "const { x } = T, copy = { ...T }; copy.x = 9;",
  "function read(t) { return t.x; }\nread(T);",
  "function same(t) { return t; }\nsame(T).x; same({}).x = 9;",
  "function all(...list) { for (const t of list) t.x; }\nall(T);",
  "function via(fn, t) { return fn(t); }\nvia((t) => t.x, T);",
  "let t; t = T; t.x; t = other;",
  "const box = { T, other: 1 }; box.T.x; box.other = 2;",
  "const get = () => T; get().x;",
  "function g() {}\ng.table = T; g.table.x;",
  "class A { static table = T; get() { return A.table.x; } }",
  "Object.assign({}, T); Object.keys(T); JSON.stringify(T); Object.getPrototypeOf(T);",
  "const { keys } = Object; keys(T);",
  "export default T;",
  "[T][0].x; (await T).x; (() => {})(T);",
  "const box = Object.assign({ T }, load()); box.T.x;",
])("a table is believed after %s", async (code) => {
  expect(await keyDefaultsOf(MERGE, `const T = { x: 5 };\n${code}`)).toBe("x = 5");
});

test.each([
  "function get() { return T; }\nget().x = 9;",
  "const get = () => T; get().x = 9;",
  "function same(t) { return t; }\nsame(T).x = 9;",
  "const api = { get() { return T; } }; api.get().x = 9;",
  "class A { get table() { return T; } }\nnew A().table.x = 9;",
  "export const configure = (o) => mix(T, o);",
  "mix({}, T);",
  "function change() { arguments[0].x = 9; }\nchange(T);",
  "function all(...list) { for (const t of list) t.x = 9; }\nall(T);",
  "class A { constructor(t) { this.kept = t; } set() { this.kept.x = 9; } }\nnew A(T);",
  "let t; t = T; t.x = 9;",
  "const box = { T }; box.T.x = 9;",
  "const box = { T, set() { this.T.x = 9; } };",
  "function set() { this.T.x = 9; }\nconst box = { T, set }; box.set();",
  "[T][0].x = 9;",
  "function second(a, b) { a.x = 9; }\nsecond(...[], T);",
  "<Box table={T} />;",
  "function g() {}\ng.table = T; Object.assign(g.table, load());",
  "function g() {}\ng.table = T; const { table } = g; table.x = 9;",
  "class A { static table = T; static set(k, v) { A.table[k] = v; } }",
  "registry[name] = T;",
  "(await T).x = 9;",
  "const box = Object.assign({ T }, load()); box.T.x = 9;",
])("a table is not believed where a function may do this: %s", async (code) => {
  const later = code.startsWith("export") ? code : `export async function later() {\n${code}\n}`;
  expect(await keyDefaultsOf(MERGE, `const T = { x: 5 };\n${later}`)).toBe("");
});

test.each([
  ["function same(t) { return t; }\nsame(T).x = 9;", ""],
  ["const get = () => T; get().x = 9;", ""],
  ["mix({}, T);", ""],
  ["<Box table={T} />;", ""],
  ["registry[name] = T;", ""],
  ["const box = { T }; box.T.x = 9;", ""],
  ["T.y = 9;", "x = 5, y = 9"],
  ["function change() { arguments[0].x = 9; }\nchange(T);", "x = 9"],
  ["function all(...list) { for (const t of list) t.x = 9; }\nall(T);", "x = 9"],
  ["function second(a, b) { a.x = 9; }\nsecond(...[], T);", "x = 9"],
])("a table has what its module's top level leaves in it: %s", async (code, expected) => {
  expect(await keyDefaultsOf(MERGE, `const T = { x: 5 };\n${code}`)).toBe(expected);
});

test.each([
  ["return this.table.x;", "x = 5"],
  ["this.table.x = 9;", ""],
])("a table in a parameter property, with %s", async (use, expected) => {
  const code = `const T = { x: 5 };\nclass A { constructor(private table: typeof T) {} use() { ${use} } }\nnew A(T);
function f(o: { x?: number }) { ${MERGE} }\nf({ ‸ });`;
  expect(await defaultsAt(code)).toEqual([expected]);
});

test.each([
  ["const T = { page: { x: 5 } };", "x = 5"],
  ["const T = { page: { x: 5 } }; send({ ...T });", "x = 5"],
  ["const T = { page: { x: 5 } }; const { page } = T; page.x = 9;", ""],
  ["const T = { page: { x: 5 } }; ({ ...T }).page.x = 9;", ""],
  ["const T = { page: { x: 5 } }; T.page = load();", ""],
  ["const T = { page: { x: 5 } }, c = {}; Object.assign(c, T); c.page.x;", "x = 5"],
  ["const T = { page: { x: 5 } }, c = {}; Object.assign(c, T); c.page.x = 9;", ""],
  ["const T = Object.freeze({ page: { x: 5 } }); T.page.x = 9;", ""],
  ["const make = () => ({ page: { x: 5 } }), T = make();", "x = 5"],
  ["const make = () => ({ page: { x: 5 } }), T = make(); T.page.x = 9;", ""],
])("a nested table, after %s", async (before, expected) => {
  expect(await keyDefaultsOf("return { ...T.page, ...o };", before)).toBe(expected);
});

test.each([
  [
    "const merge = (a, b) => { const all = {}; for (const k in a) all[k] = a[k]; return Object.assign(all, b); };\nconst T = merge({ x: 4 }, { x: 5 });",
    "x = 5",
  ],
  ["const T = Object.fromEntries(Object.entries({ x: 1 }).map(([k]) => [k, 5]));", "x = 5"],
  [
    "function pairs(list) { const all = {}; let i = -1; while (++i < list.length) all[list[i][0]] = list[i][1]; return all; }\nconst T = pairs([['x', 5]]);",
    "x = 5",
  ],
  ["class A { x = 5; }\nconst T = new A();", "x = 5"],
  ["const T = (() => { const t = { x: 5 }; keep(t); return t; })();", ""],
  ["const T = (() => { const t = { x: 5 }; t.set = (v) => { t.x = v; }; return t; })();", ""],
  ["const T = { ...U }, U = { ...T };", ""],
  ["let T; export function init() { T = { x: 5 }; }", ""],
  ["const { freeze, create } = Object, T = (big ? freeze : create)({ x: 5 });", ""],
])("a table that is built: %s", async (before, expected) => {
  expect(await keyDefaultsOf(MERGE, before)).toBe(expected);
});

test.each([
  ["let on; on = true;", "x = 5"],
  ["var on; (function () { on = true; })();", "x = 5"],
  ["const flags = { on: true }, { on } = flags;", "x = 5"],
  ["const flags = { on: true }, { on } = flags; use(flags.on, <a {...flags} />);", "x = 5"],
  ["const on = big ? true : true;", "x = 5"],
  ["const on = big ? true : false;", ""],
  ["var N; (function (N) { N.on = true; })(N || (N = {})); const { on } = N;", "x = 5"],
  ["function g() {}\ng.on = true; g.on++; const { on } = g;", ""],
  ["const on = big && true;", ""],
  ["let on; export function start() { on = true; }", ""],
  ["let on; if (big) on = true;", ""],
  ["let on; big && (on = true);", ""],
  ["if (big) { var on = true; }", ""],
  ["function g() {}\nfunction start() { g.on = true; }\nconst { on } = g;", "x = 9"],
  ["function g() {}\nfunction start() { g.on = true; }\nstart();\nconst { on } = g;", ""],
  ["const flags = { on: true }; flags[name] = false; const { on } = flags;", ""],
  ["const n = {}; n.on = true; const { on } = n;", "x = 5"],
  ["const n = {}; n.on = true; Object.assign(n, load()); const { on } = n;", ""],
  ["class A { static on = true; static set(k, v) { this[k] = v; } }\nA.set(name, false);\nconst { on } = A;", ""],
  ["class A { on = true; }\nconst { on } = new A();", "x = 5"],
  ["function make() { function g() {} g.on = true; return g; }\nconst { on } = make();", "x = 5"],
  ["const flags = { on: true, ...load() }, { on } = flags;", ""],
])("a flag after %s", async (before, expected) => {
  expect(await keyDefaultsOf("return on ? (o.x ?? 5) : (o.x ?? 9);", before)).toBe(expected);
});

test.each([
  ["export const T = { x: 5 };", `import { T } from "./lib";\nT.x;`, "x = 5"],
  ["export const T = { x: 5 };", `import { T as mine } from "./lib";\nmine.x = 9;`, ""],
  ["export const T = { x: 5 };", `import { T } from "./lib";\ntune(T);`, ""],
  ["export const T = { x: 5 };", `import * as all from "./lib";\nall.T.x = 9;`, ""],
  ["export const T = { x: 5 };", `const { T } = require("./lib");\nT.x = 9;`, ""],
  ["export const T = { x: 5 };", `const { T: mine } = require("./lib");\ntune(mine);`, ""],
  ["const T = { x: 5 };\nexport default T;", `import mine from "./lib";\nmine.x = 9;`, ""],
  ["export const T = { x: 5 }, other = { x: 1 };", `import { other } from "./lib";\nother.x = 9;`, "x = 5"],
  ["const T = { x: 5 };\nf.table = T;", "f.table.x = 9;", ""],
  ["const T = { x: 5 };\nf.table = T;", "f.table = {};", ""],
])("after %s, the calling file has %s", async (table, change, expected) => {
  const files = {
    "lib.js": `${table}\nexport function f(o) { ${MERGE} }`,
    "main.js": `import { f } from "./lib";\n${change}\nf({ ‸ });`,
  };
  expect(await defaultsAt(files)).toEqual([expected]);
});

test.each([
  ["main.js", `const mine = require("./table");\nmine.x;`, "x = 5"],
  ["main.js", `const mine = require("./table");\nmine.x = 9;`, ""],
  ["main.ts", `import mine = require("./table");\nmine.x = 9;`, ""],
])("a table is a whole module, and %s has %s", async (name, change, expected) => {
  const files = {
    "table.js": "module.exports = { x: 5 };",
    "lib.js": `const T = require("./table");\nexports.f = function (o) { ${MERGE} };`,
    [name]: `import { f } from "./lib";\n${change}\nf({ ‸ });`,
  };
  expect(await defaultsAt(files)).toEqual([expected]);
});
