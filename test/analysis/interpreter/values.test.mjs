// Objects, lists, conversions and the standard library. 22 is never the default.
import { expect, test } from "vitest";
import { keyDefaultsOf } from "../../support/defaults.mjs";

const FIRST = "function first(list) { return list[0]; }";

test.each([
  "return o.x ? Number(o.x) : 99;",
  "return o.x ? Math.min(o.x, 99) : 99;",
  "return o.x === undefined ? 99 : whole(o.x); function whole(n) { return n < 0 ? 0 : Math.floor(n); }",
  `let x = typeof o.x === "number" ? o.x : typeof o.x === "string" ? +o.x : null; if (x === null) x = 99; return x;`,
  `if (o !== Object(o)) throw 1; return o.x || 99;`,
  "const picked = {}; if (o.x) picked.x = o.x; return { x: 99, ...picked }.x;",
  "return { x: 99, ...Object.create({ x: 22 }), ...o }.x;",
  "return Object.assign(Object.create({ x: 99 }), o).x;",
  "return Object.assign({ __proto__: { x: 99 } }, o).x;",
  "return Object.create(o).x ?? 99;",
  "return structuredClone(o).x ?? 99;",
  "return Object.freeze({ x: 99, ...o }).x;",
  "return { x: 99, ...(big && { y: big }), ...o }.x;",
  "return { x: 99, ...null, ...o }.x;",
  "const t = { x: 99 }; t[Symbol()] = 1; t[Symbol.iterator] = 1; return { ...t, ...o }.x;",
  "const t = { x: 22 }; delete t.x; return o.x ?? (t.x ?? 99);",
  `return Object.hasOwn(o, "x") ? o.x : 99;`,
  `return o.hasOwnProperty("x") ? o.x : 99;`,
  `return Object.prototype.hasOwnProperty.call(o, "x") ? o.x : 99;`,
  `return { x: 99, ...Object.fromEntries(Object.entries(o).filter(([, v]) => v !== undefined)) }.x;`,
  `return Object.keys(o).reduce((all, k) => { all[k] = o[k]; return all; }, { x: 99 }).x;`,
  `const t = { x: 99 }; Object.keys(t).forEach((k) => { o[k] ??= t[k]; }); return o.x;`,
  `const t = { x: 99 }; for (const k in t) if (["x"].includes(k) && ["x"].indexOf(k) === 0) o[k] ??= t[k]; return o.x;`,
  `const all = []; all.push(o); return first(all).x ?? 99; ${FIRST}`,
  `return first([22, o].slice(1)).x ?? 99; ${FIRST}`,
  `return first([o].map((each) => each)).x ?? 99; ${FIRST}`,
  `return Reflect.apply(first, null, [[o]]).x ?? 99; ${FIRST}`,
  `return first.apply(null, [[o]]).x ?? first.call(null, [99]); ${FIRST}`,
  `return (function () { return Array.prototype.slice.call(arguments, 1)[0]; })(22, o).x ?? 99;`,
  "return Array.isArray(o) ? 22 : (o.x ?? 99);",
  "return o instanceof Map ? (o.x ?? 22) : (o.x ?? 99);",
  "const given = isPlain(o) ? o : null; return given?.x ?? 99;",
  "return (big ? a : b)(o); function a(p) { return p.x ?? 99; } function b(p) { return p.x || 99; }",
  "console.log(o.x); return o.x ?? 99;",
  "function debug() { return false; } return debug() ? (o.x ?? 22) : (o.x ?? 99);",
  "let u = 100; u--; return { x: u, ...o }.x;",
  "class A { set x(v) { use(v ?? 99); } } const a = new A(); a.x = o.x; return a.x ?? 22;",
  "const t = { set x(v) {}, get x() { return 99; } }; t.x = 22; return o.x ?? t.x;",
  `const t = { x: 22 }; Object.defineProperty(t, "x", { value: 99 }); return o.x ?? t.x;`,
])("%s", async (body) => {
  expect(await keyDefaultsOf(body)).toBe("x = 99");
});

test.each([
  [`return o.x ? o.x.toUpperCase() : "GET";`, `x = "GET"`],
  [`return o.x && o.x.length ? o.x.trim() : "/";`, `x = "/"`],
  ["return Boolean(o.x);", "x = false"],
  ["return o.x === true;", "x = false"],
  ["return o.x ?? [1, 2];", "x = [1, 2]"],
  ["const all = o.x ?? [1]; all.push(2); return all;", "x = [1]"],
  ["const all = { x: [1], ...o }; send(all);", "x = [1]"],
  ["send({ ...(o.x && o) }); return !!o.x;", "x = false"],
  ["return (big ? (o.y ?? 1) : o.x) ?? 99;", "y = 1, x = 99"],
])("%s", async (body, expected) => {
  expect(await keyDefaultsOf(body)).toBe(expected);
});

test.each([
  [
    "a conversion that changes the fallback",
    "return o.x ? toBytes(o.x) : 22; function toBytes(k) { return k * 1024; }",
  ],
  ["a conversion that cannot be read", "return o.x ? toBytes(o.x) : 22;"],
  ["a conversion that replaces the fallback", "return o.x === undefined ? 22 : o.x > 50 ? o.x : 99;"],
  ["what a flag chooses", `return "x" in o ? (o.x ? "long" : "short") : "long";`],
  ["the same for a number", `return "x" in o ? (o.x ? 22 : 9) : 22;`],
  ["a list made of the value", "return Array.isArray(o.x) ? o.x : [o.x];"],
  ["a list that has grown", "const all = [22]; all.push(99); return o.x ?? all;"],
  ["a key that other code sets on some runs", "if (big) o.x = load(); return o.x ?? 22;"],
  ["a key that may be any", "o[name] = 99; return o.x ?? 22;"],
  ["an object with such a key", "const t = { x: 22 }; t[name] = 99; return o.x ?? t.x;"],
  ["an object that unread code has seen", "const t = { x: 22 }; tune(t); return o.x ?? t.x;"],
  ["one that it has seen inside another", "const t = { x: 22 }; tune({ t }); return o.x ?? t.x;"],
  ["or through a tag", "const t = { x: 22 }; tune`${t}`; return o.x ?? t.x;"],
  ["one that is stored outside", "const t = { x: 22 }; outer = t; return o.x ?? t.x;"],
  ["one that is changed through a choice", "const t = { x: 22 }; (big ? t : {}).x = 99; return o.x ?? t.x;"],
  ["or through a computed read", "const t = { x: 22 }; ({ t })[name].x = 99; return o.x ?? t.x;"],
  ["or through a fallback", "const t = { x: 22 }; (o.y ?? t).x = 99; return o.x ?? t.x;"],
  [
    "or through an alias with options",
    "const t = { ...o, v: 22 }, r = big ? t : { ...o }; r.v = 99; return o.x ?? t.v;",
  ],
  ["one that is written again after it has escaped", "const t = {}; keep(t); t.x = 22; poke(); return o.x ?? t.x;"],
  [
    "a key that a copying loop singles out",
    `const t = { x: 22 }; for (const k in o) if (k !== "x") t[k] = o[k]; return t;`,
  ],
  ["a constant that only one of two objects has", "const t = big ? { u: 22, given: o.y } : load(); return o.x ?? t.u;"],
  [
    "a spread that leaves an inherited fallback behind",
    "return { x: 99, ...Object.assign(Object.create({ x: 22 }), o) }.x;",
  ],
  ["a marker that skips a merge", "const all = o.x ? o : { ...load(), ...o, x: true }; return all.y;"],
  [
    "a function of one's own that is named as a helper",
    "function _extends(a, b) { return { ...b, ...a }; } return _extends({ x: 22 }, o).x;",
  ],
  ["options that unread code has made anew", "const all = tidy(o); use(all.x); return o.x ?? 22;"],
  ["or has laid over them", "return { ...o, ...tidy(o) }.x ?? 22;"],
  [
    "a copying loop that changes some values",
    'const t = { x: 22 }; for (const k in o) if (typeof o[k] === "number") t[k] = -o[k]; else t[k] = o[k]; return t;',
  ],
])("nothing is said for %s", async (_, body) => {
  expect(await keyDefaultsOf(body)).not.toMatch(/\bx = /);
});
