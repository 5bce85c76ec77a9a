// A case for each smaller rule: a default that only it finds, or a false one that only it prevents.
import { expect, test } from "vitest";
import { defaultsAt, keyDefaultsOf } from "../../support/defaults.mjs";
import { js } from "../../support/files.mjs";
import { withReact } from "../../support/jsx.mjs";

test.each([
  "await 0; return (await o).x ?? 99;",
  'return require("tslib").__awaiter(this, void 0, void 0, function* () { return (yield o).x ?? 99; });',
  "return new Promise((done) => { o.x ??= 99; }), o.x;",
  'return o[`${"x"}`] ?? 99;',
  "return void o.y === undefined ? (o.x ?? 99) : (o.x ?? 22);",
  "let x; [x = 99] = [o.x]; return x;",
  "let x; ({ x: x = 99 } = o); return x;",
  "const [, given] = [o.x, o]; return given.x ?? 99;",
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
  "const t = { x: o.x, go() { function Part() { this.n = 1; } new Part(); return this.x ?? 99; } }; return t.go();",
  "function usual() { try { return { x: 99 }; } finally { done(); } } return { ...usual(), ...o };",
  "const t = { x: 99 }; if (big) t.y = load(); return { ...t, ...o }.x;",
  "const copy = { ...o }; return (big ? o.x : copy.x) ?? 99;",
  "const a = { ...o }, b = { ...o }; a.root = a; b.root = b; return (big ? a : b).x ?? 99;",
  'return "y" in { y: load() } ? (o.x ?? 99) : (o.x ?? 22);',
  "const seen = {}; seen[name] = true; use(seen.x); return o.x ?? 99;",
  "return { ...o, ...{ isReady: true } }.x ?? 99;",
  "const all = { x: 99, ...o }; return { ...all, ...o };",
  "let last = { ...o }; while (big) { last.isDone = true; last = { ...o }; } return o.x ?? 99;",
  "const pages = { forEach(given) { return given.x ?? 99; } }; return pages.forEach(o);",
  "return css`width: ${o.x ?? 99}px`;",
  "delete leaked; return o.x ?? 99;",
  "define(function (undefined) { use(o.x === undefined ? 99 : o.x); });",
  "const t = { x: 99 }; class A { go() { tune(t); } } return { ...t, ...o };",
])("%s", async (body) => {
  const files = js(`${body.startsWith("await") ? "async " : ""}function f(o) { ${body} }\nf({ ‸ });`);
  expect(await defaultsAt({ "usual.js": "module.exports = { x: 99 };", ...files })).toEqual(["x = 99"]);
});

test.each([
  ["const N = 1, sized = (n) => ({ x: n > 0 ? 99 : 22 });", "return { ...sized(N), ...o };"],
  ["const usual = () => ({ x: 22 });", "const t = usual(); t.x = 99; return { ...t, ...o }.x;"],
  ["const usual = () => ({ x: 99 });", "const t = usual(), { x } = t; t.y = 22; return o.x ?? x;"],
  ["const omit = ({ x, ...rest }) => rest, T = omit({ x: 22 });", "return { x: 99, ...T, ...o };"],
  ["const usual = () => ({ x: 99 });", "const t = usual(); use(o.x ?? t.x); t.x = 1;"],
  [
    "const assign = native() ? Object.assign : function (to) { for (let i = 1; i < arguments.length; i++) for (const k in arguments[i]) to[k] = arguments[i][k]; return to; }, T = { x: 99 };",
    "return assign({}, T, o).x;",
  ],
  ["const T = { x: 99 }; T.__defineSetter__('y', tune);", "return { ...T, ...o };"],
  ["", "if (o.url) o.x ??= portIn(o.url); return o.x ?? 99;"],
  ["function hook() {}", `return typeof hook === "function" ? (o.x ?? 99) : (o.x ?? 22);`],
  ["const usual = () => ({ x: 99, y: undefined });", "const t = usual(); use(t.y); return { ...t, ...o };"],
])("with %s", async (before, body) => {
  expect(await keyDefaultsOf(body, before)).toBe("x = 99");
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
  ["the value in a descriptor", `use(Object.defineProperty({}, "a", { value: o.x })); return o.x ?? 22;`],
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
  ["a test of the value, when the fallback is no constant", "if (o.x) log(); return o.x ?? 22 * scale;"],
  ["a test that leaving it out does not decide", "return o.x !== big ? o.x : 22;"],
  ["a copy that may hold an explicit undefined", "const t = { ...o }; if (big) t.x = o.x; return { x: 22, ...t }.x;"],
  ["a table that may hold one", "const more = {}; if (big) more.x = undefined; return { x: 22, ...more, ...o };"],
  ["a conversion that uses it for large values", "use(o.y ? (o.y > 100 ? o.y + o.x : o.y) : 5); return o.x ?? 22;"],
  [
    "a function that is declared below its callback",
    "let u = 22; later(() => bump()); return { x: u, ...o }; function bump() { u = 99; }",
  ],
  [
    "a test of an error that is caught",
    "try { risky(); } catch (error) { if (error) return o.x ?? 99; } return o.x ?? 22;",
  ],
  ["a warning behind &&", "o.x === undefined && warn(); return o.x ?? 22;"],
  ["behind ||", "o.x !== undefined || warn(); return o.x ?? 22;"],
  ["behind ?:", "o.x === undefined ? warn() : 0; return o.x ?? 22;"],
  ["behind a comma", "o.x === undefined && (0, warn()); return o.x ?? 22;"],
  ["behind await", "await (o.x === undefined && warn()); return o.x ?? 22;"],
  ["a search for a key that is not known", "return name in { a: 1 } ? (o.x ?? 99) : (o.x ?? 22);"],
  ["an initialiser that is never reached", "const pad = (n = o.x) => n ?? 22; return pad(o.y ?? 5);"],
  ["a merge of tables that are not known", "const t = { x: 22 }; Object.assign(t, ...list); return { ...t, ...o };"],
  [
    "a push of values that are not known",
    "const t = []; t.push(...list); return t.length ? (o.x ?? 99) : (o.x ?? 22);",
  ],
  ["a string's method on the value", "use(o.x?.trim()); return o.x ?? 22;"],
  ["a reduce that never calls back", "return { x: [99].reduce(() => 22), ...o };"],
  [
    "a change to what a filter lets through",
    "const t = { x: 22 }, all = [...list]; all[3] = t; all.filter(() => big)[0].x = 99; return { ...t, ...o };",
  ],
  [
    "a change in a loop over such a list",
    "const t = { x: 22 }, all = [...list]; all[3] = t; for (const each of all) each.x = 99; return { ...t, ...o };",
  ],
  [
    "a change to an object that a join has dropped",
    "const t = { x: 22 }, r = big ? { given: o.y } : bigger ? t : null; r.x = 99; return { ...t, ...o };",
  ],
  ["a read from a call's result that unread code has seen", "const t = usual(); tune(t); return o.x ?? t.x;"],
  ["a write to a part of a call's result", "const t = paged(); t.page.x = 99; return { ...{ ...t }.page, ...o };"],
])("nothing is said after %s", async (_, body) => {
  expect(
    await keyDefaultsOf(body, "const usual = () => ({ x: 22 }), paged = () => ({ page: { x: 22 } });"),
  ).not.toMatch(/\bx = (22|1|2)\b/);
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
  ["const t = { f(a) { const usual = this.size; return a ?? usual; } }, { f } = t;", "a = this.size"],
  ["function g(a) { return a ?? this.size; }\nfunction f(a) { return g(a); }", ""],
])("the text of a default in %s", async (code, expected) => {
  expect(await defaultsAt(js(`${code}\nf(‸);`))).toEqual([expected]);
});
