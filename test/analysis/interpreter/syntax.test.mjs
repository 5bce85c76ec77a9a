// A case for each smaller rule: a default that only it finds, or a false one that only it prevents.
import { expect, test } from "vitest";
import { defaultsAt, keyDefaultsOf } from "../../support/defaults.mjs";
import { js } from "../../support/files.mjs";
import { withReact } from "../../support/jsx.mjs";

const AWAITER = "function __awaiter(self, list, P, make) { return make.apply(self, list).next(); }";

test.each([
  "await 0; return (await o).x ?? 99;",
  `return __awaiter(this, void 0, void 0, function* () { return (yield o).x ?? 99; }); ${AWAITER}`,
  'return o[`${"x"}`] ?? 99;',
  "return void o.y === undefined ? (o.x ?? 99) : (o.x ?? 22);",
  "let x; [x = 99] = [o.x]; return x;",
  "let x; ({ x: x = 99 } = o); return x;",
  "const [, given] = [22, o]; return given.x ?? 99;",
  "let i; for (i = 98; i < 99; i++); return { x: i, ...o };",
  "o.x === undefined ? (o.x = 99) : 0; return o.x;",
  "o.x || (o.x = 99); return o.x;",
  "o.x == null && (o.x = 99); return o.x;",
  "big, o.x == null && (o.x = 99); return o.x;",
  "void (o.x == null && (o.x = 99)); return o.x;",
  "if (big) { if (bigger) return; else throw 1; } else o.x ??= 99; return o.x;",
  "try { risky(); } catch (o) { use(o.x); } return o.x ?? 99;",
  "return (function go(p, n) { return n ? go(p, 0) : (p.x ?? 99); })(o, 1);",
  "class A { go(p) { return p.x ?? 99; } } class B extends A { go(p) { return super.go(p); } } return new B().go(o);",
  "return o === Object(o) ? (o.x ?? 99) : (o.x ?? 22);",
  `return "abc".length === 3 ? (o.x ?? 99) : (o.x ?? 22);`,
  `return "y" in {} || !("y" in { y: 1 }) ? (o.x ?? 22) : (o.x ?? 99);`,
  "const t = { x: 99 }; for (const k in o) if (k in o) t[k] = o[k]; return t;",
  "const t = { x: 99 }; for (const k in o) if (t[k] !== undefined) t[k] = o[k]; return t;",
  "const t = { x: 22 }; delete t.x; for (const k in t) o[k] ??= 22; return o.x ?? 99;",
  "for (const k of Object.keys(Object.create({ x: 22 }))) o[k] ??= 22; return o.x ?? 99;",
  "return { x: [22, 99].filter((n) => n > 50)[0], ...o };",
  "const t = { x: 99, ...o }; use(t[Symbol.iterator]); return t;",
  "return { ...o, ...load() }.x ?? 99;",
  "const a = { x: 99, ...o }; return { ...a, ...tidy(o) }.x;",
  "const given = big ? o : { ...o }; given.self = given; return (big ? given : { ...given }).x ?? 99;",
  "if (o.x === undefined) fill(); return o.x; function fill() { o.x ??= 99; }",
  "return (big ? (o.x ?? 99) : load()) ?? 22;",
  "use(o.x > 0 ? 1 : 1, (o.x === 22) + big); return o.x ?? 99;",
  "use(o.x === 22 ? load() : big); return o.x ?? 99;",
  "while (big) o = bigger ? { ...o } : o; return o.x ?? 99;",
  "const t = { x: 99 }; Object.assign(t, o); Object.assign(t, t); return t;",
  "return { ...require('./usual.js'), ...o };",
  "return { ...usual(), ...o }; function usual() { return { x: 99 }; }",
])("%s", async (body) => {
  const files = js(`${body.startsWith("await") ? "async " : ""}function f(o) { ${body} }\nf({ ‸ });`);
  expect(await defaultsAt({ "usual.js": "module.exports = { x: 99 };", ...files })).toEqual(["x = 99"]);
});

const MANY = Array.from({ length: 5000 }, (_, index) => `k${index}: 1`).join(", ");

test.each([
  ["a template", "use(`${o.x}`); return o.x ?? 22;"],
  ["a sum", "use(o.x + big); return o.x ?? 22;"],
  ["an arm of a choice", "use(big ? o.x + 1 : 0); return o.x ?? 22;"],
  ["the arm that a join drops", "use((big ? o.y : o.x + 1) ?? 5); return o.x ?? 22;"],
  ["a conversion that uses another key", "use(o.y ? Math.max(o.y, o.x ? 1 : 2) : 5); return o.x ?? 22;"],
  [
    "a test whose arm only calls",
    "if (big) { if (o.y) use(1); } o.x && (() => { if (big) use(1); })(); return o.x ?? 22;",
  ],
  ["the value as a key", "const t = {}; t[o.x] = 1; return o.x ?? 22;"],
  ["the value under a key that is not known", "const t = {}; t[name] = o.x; return o.x ?? 22;"],
  ["the value in another's object", "outer.kept = o.x; return o.x ?? 22;"],
  ["the value in a descriptor", `Object.defineProperty({}, "a", { value: o.x }); return o.x ?? 22;`],
  ["the value when it is spread", "use({ ...o.x }); return o.x ?? 22;"],
  ["or spread into a list", "use([...o.x]); return o.x ?? 22;"],
  ["or taken apart as one", "const [...all] = o.x; return o.x ?? 22;"],
  ["or looped over", "for (const each of o.x) use(each); return o.x ?? 22;"],
  ["or the test of a spread", "use({ ...(o.x ? { a: 1 } : {}) }); return o.x ?? 22;"],
  ["the value in a list whose keys are gone through", "for (const k in [o.x]) use(k); return o.x ?? 22;"],
  ["the value in a large literal", `const v = o.x; use({ ${MANY}, a: v }); return o.x ?? 22;`],
  ["the value in the result", "use(o.x ?? 22); return { kept: o.x };"],
  [
    "the value in an arrow's this",
    "const t = { kept: o.x, go() { later(() => use(this.kept)); } }; t.go(); return o.x ?? 22;",
  ],
  ["the value in a class that is made", "const v = o.x; class A { go() { return v; } } new A(); return o.x ?? 22;"],
  ["a list that is cut short", "const t = [22]; t.length = 0; return o.x ?? t[0] + 0;"],
  ["a list that grows by an index", "const t = [1]; t[1] = 1; return t.length === 1 ? (o.x ?? 22) : (o.x ?? 99);"],
  ["a push onto a list that is not known", "const t = [...list]; t.push(22); return { x: t[0], ...o };"],
  ["a map over one", "return { x: [1, ...list].map(() => 22).length, ...o };"],
  ["a search in one", "return [1, big].includes(2) ? (o.x ?? 99) : (o.x ?? 22);"],
  ["a reduce with no first value", "return { x: [22, 99].reduce((a) => a + 0), ...o };"],
  ["an object with descriptors", "return Object.assign(Object.create({ x: 22 }, { x: { value: 99 } }), o).x;"],
  [
    "a parent that changes",
    "const t = { x: 22 }, child = Object.create(t); t.x = 99; return Object.assign(child, o).x;",
  ],
  ["arguments that are not known", "return Object.assign({ x: 22 }, ...list, o).x;"],
  ["options that may be something else", "const given = big ? o : null; if (!given) use(o.x); return o.x ?? 22;"],
  ["a field that may be missing", `return "y" in { ...load() } ? (o.x ?? 22) : (o.x ?? 99);`],
  ["a constant beside the options that unread code has seen", "const t = { ...o, u: 22 }; tune(t); return o.x ?? t.u;"],
  ["a fallback over a table that cannot be read", "const t = { ...load(), ...o }; use(t.x); return o.x ?? 22;"],
  ["a call's result that unread code has seen", "const t = usual(); tune(t); return { ...t, ...o };"],
  ["or that a call which was put off has", "const t = usual(); const done = tune(t, 1); return { ...t, ...o };"],
  [
    "a callback that reads a whole object which changes",
    "const t = { x: 22 }; later(() => ({ ...t, ...o })); t.x = 99;",
  ],
  ["or a list", "const t = [22]; later(() => t.forEach((n) => use(o.x ?? n))); t.push(99);"],
  ["or hands on one that gets the value", "const t = {}; later(() => use(t, o.y)); t.kept = o.x; return o.x ?? 22;"],
  [
    "or reads it by a computed key",
    "const t = {}; later(() => use(t[name], o.y)); t.kept = o.x + 1; return o.x ?? 22;",
  ],
])("nothing is said after %s", async (_, body) => {
  expect(await keyDefaultsOf(body, "const usual = () => ({ x: 22 });")).not.toMatch(/\bx = (22|1|2)\b/);
});

test.each([
  ["as a child", "const Chip = (p: P) => <div title={p.size ?? 22}>{p.size}</div>;"],
  ["as the component", "const Chip = (p: any) => <p.size title={p.size ?? 22} />;"],
])("a prop that is also used %s has no default", async (_, code) => {
  expect(await defaultsAt(withReact(`interface P { size?: number }\n${code}\n<‸Chip />;`))).toEqual([""]);
});

test.each([
  ["function f(a = 1n, b = Object.create(null)) {}", "a = 1n"],
  ["const N = 1n;\nfunction f(a) { const n = N; return a ?? (n, n); }", "a = N"],
  ["function f(a) { return a ?? ((n) => n); }", "a = (n) => n"],
  ["const t = { f(a) { return a ?? this.size; } }, { f } = t;", "a = this.size"],
  ["function g(a) { return a ?? this.size; }\nfunction f(a) { return g(a); }", ""],
])("the text of a default in %s", async (code, expected) => {
  expect(await defaultsAt(js(`${code}\nf(‸);`))).toEqual([expected]);
});
