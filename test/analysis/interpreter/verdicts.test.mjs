// What counts for and against a fallback, once the interpreter has seen one.
import { expect, test } from "vitest";
import { cardAt } from "../../../server/features/cards/card-at";
import { open } from "../../support/workspace.mjs";
import { defaultsAt, keyDefaultsOf } from "../../support/defaults.mjs";

test.each([
  ["one value that is spelt in two ways", "return big ? (o.x ?? 1000) : (o.x ?? 1e3);", "x = 1000"],
  ["a string method of a choice of strings", `use((o.x ? "px" : "pt").startsWith("p")); return o.x ?? 5;`, "x = 5"],
])("a fallback stands beside %s", async (_, body, expected) => {
  expect(await keyDefaultsOf(body)).toBe(expected);
});

test.each([
  ["this.x = o.x ?? 5;", "x = 5"],
  ["this.x = o.x; return o.x ?? 5;", ""],
])("what a method leaves on its receiver is a use: %s", async (body, expected) => {
  expect(await defaultsAt(`class A { x?: number; set(o: { x?: number }) { ${body} } }\nnew A().set({ ‸ });`)).toEqual([
    expected,
  ]);
});

test("a static method does not see the options that an instance keeps", async () => {
  const code = `class A {
  static o: { x?: number } = {};
  constructor(private o: { x?: number }) {}
  size() { return this.o.x ?? 5; }
  static size() { return this.o.x ?? 9; }
}\nnew A({ ‸ });`;
  expect(await defaultsAt(code)).toEqual(["x = 5"]);
});

test.each([
  [5, "x = 5"],
  [9, ""],
])("a helper's 5 for a key that unread code has tidied, beside a comment's %i", async (claimed, expected) => {
  const code = `function pad(width = 5) {}
function f(o: {\n/** @default ${claimed} */\nx?: number }) { pad(tidy(o).x); }\nf({ ‸ });`;
  expect(await defaultsAt(code)).toEqual([expected]);
});

const flagsOf = async (body) => {
  const { card } = await open(`function f(o: { on?: boolean; n?: number }) { ${body} }\nf({ ‸ });`).ask(cardAt);
  return card.documentation.arguments[0].keywords.flatMap((key) =>
    key.hasDefault ? `${key.name} = ${key.defaultValue}` : [],
  );
};

test.each([
  ["if (o.on) start();", ["on = false"]],
  ["return o.on ? 1 : 2;", ["on = false"]],
  ["return o.on ? [1] : [2];", ["on = false"]],
  ["if (big && o.on) start();", ["on = false"]],
  ["const { on } = o; if (!on) return; start();", ["on = false"]],
  ["if (o.on) start(); send(o.on);", ["on = false"]],
  ["if (o.on) return o; return { ...o, on: true };", []],
  ["if (o.on === undefined) guess(); else if (o.on) start();", []],
  ["if (o.on) start(); use(`${o.on}`);", []],
  ['if (o.on) start(); send({ "aria-expanded": o.on });', []],
  ["send(o.on);", []],
  ["if (o.n) start();", []],
])("a flag that is only tested is off: %s", async (body, expected) => {
  expect(await flagsOf(body)).toEqual(expected);
});

test("a flag that cannot be left out has no default", async () => {
  const code = "function f({ on, n = 2 }: { on: boolean; n?: number }) { if (on) start(n); }\nf({ ‸ });";
  expect(await defaultsAt(code)).toEqual(["n = 2"]);
});

test.each([
  [
    "an object that is made from the value",
    "switch (o.x) { case undefined: case true: return { n: 22 }; default: return { n: 2 }; }",
  ],
  ["a stand-in in a warning", "if (big) console.warn(`Too many: ${o.x ?? 22}`);"],
  ["a value that other runs refuse", "if (big) return o.x ?? 22; if (o.x !== undefined && o.x !== fixed) throw 1;"],
])("%s is no default", async (_, body) => {
  expect(await keyDefaultsOf(body)).toBe("");
});

test("a declared default is none where the count of arguments decides", async () => {
  const code = (count) =>
    `function f(xs: number[], first = 0) { return arguments.length > ${count} ? sum(xs, first) : sum(xs); }\nf([], ‸);`;
  expect([await defaultsAt(code(1)), await defaultsAt(code(2))]).toEqual([[""], ["first = 0"]]);
});

test.each([
  "const keys = Object.keys(b); for (let i = 0, n = keys.length; i < n; i += 1) a[keys[i]] = b[keys[i]];",
  "for (const k of Object.keys(b)) Object.defineProperty(a, k, Object.getOwnPropertyDescriptor(b, k));",
  'for (const k in b) a[k] = typeof b[k] === "object" ? lay({}, b[k]) : b[k];',
  'for (const k in b) if (k === "log") a.log = wrap(b[k]); else a[k] = b[k];',
])("a merge that is written as %s", async (loop) => {
  expect(await keyDefaultsOf("return lay({ x: 5 }, o);", `function lay(a, b) { ${loop} return a; }`)).toBe("x = 5");
});
