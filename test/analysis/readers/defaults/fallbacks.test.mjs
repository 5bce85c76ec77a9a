import { expect, test } from "vitest";
import { doc, js } from "../../../support/files.mjs";
import { activeAt, hoverAt, labelAt, parameterTextAt } from "../../../support/workspace.mjs";

test.each([
  ["a function", `function f(a: string, times = 2) {}\nf(‸);`, "f(a: string, times: number = 2): void"],
  ["one with a list", `function f(n = 1, ...more: string[]) {}\nf(‸);`, "f(n: number = 1, ...more: string[]): void"],
  ["a parameter property", `class P { constructor(private size = 16) {} }\nnew P(‸);`, "P(size: number = 16): P"],
  [
    "an inherited constructor",
    `class P { constructor(n = 1) {} }\nclass Q extends P {}\nnew Q(‸);`,
    "Q(n: number = 1): Q",
  ],
  [
    "a constant with a function type",
    `const f: (n?: number) => void = (other = 3) => {};\nf(‸);`,
    "f(n: number = 3): void",
  ],
  [
    "one that names a function",
    `function g(n = 3) {}\ntype F = (n?: number) => void;\nconst f: F = g;\nf(‸);`,
    "f(n: number = 3): void",
  ],
  [
    "an override",
    `class A { f(n = 1) {} }\nclass B extends A { f(n = 2) {} }\nnew B().f(‸);`,
    "f(n: number = 2): void",
  ],
  ["an empty one beside another", `function f(a: 1[] = [], n = 1) {}\nf(‸);`, "f(a: 1[] = [], n: number = 1): void"],
  ["one with a comment in it", `function f(a = [1, // One.\n 2]) {}\nf(‸);`, "f(a: number[] = [1, 2]): void"],
])("the default of %s", async (_, code, expected) => {
  expect(await labelAt(code)).toBe(expected);
});

test.each([
  ["empty defaults", `function f(a: 1[] = [], b = {}, c = undefined, d = {} as object) {}\nf(‸);`],
  ["a variable that is assigned again", `let f: (n?: number) => void = (n = 3) => {};\nf = () => {};\nf(‸);`],
  ["an override with none", `class A { f(n = 1) {} }\nclass B extends A { f(n?: number) {} }\nnew B().f(‸);`],
  [
    "an interface",
    `interface I { f(n?: number): void }\nconst one: I = { f(n = 1) {} };\ndeclare const i: I;\ni.f(‸);`,
  ],
  [
    "a union whose members differ",
    `class A { a = 1; f(n = 1) {} }\nclass B { b = 1; f(n = 2) {} }\ndeclare const x: A | B;\nx.f(‸);`,
  ],
  ["a fallback after a use", `function f(n?: number) { print(n); if (n === undefined) n = 1; }\nf(‸);`],
])("nothing is said for %s", async (_, code) => {
  expect(await labelAt(code)).toBe("silent");
});

test("an implementation's default reaches an overload only by the same name and index", async () => {
  const code = `function f(text: string, side?: string): void;
function f(count: number, width?: string): void;
function f(text: unknown, side = "both") {}\nf("a", ‸); f(1, ‸);`;
  expect(await activeAt(code)).toEqual([`side: string = "both"`, "width?: string"]);
});

test("so it does with @overload", async () => {
  const overload = (type) => doc("@overload", `@param {${type}} a`, "@param {number} [n]", "@returns {void}");
  expect(await activeAt(js(`${overload("string")}${overload("boolean")}function f(a, n = 4) {}\nf(true, ‸);`))).toEqual(
    ["n: number = 4"],
  );
});

test.each([
  ["const SIZE = 50;", "SIZE", "Default: SIZE = 50"],
  ["const SIZE: number = 25 + 25;", "SIZE", "Default: SIZE = 50"],
  [`enum Side { Left = "l" }`, "Side.Left", `Default: Side.Left = "l"`],
  ["const ON: boolean = true;", "ON", "Default: ON = true"],
  ["let size = 50;\nsize++;", "size", ""],
  ["const WEEK = 60 * 60 * 24 * 7;", "WEEK", "Default: WEEK = 604800"],
  ["enum Side { Left = 4, Right }", "Side.Right", "Default: Side.Right = 5"],
  ["const limits = { size: 50 };", "limits.size", "Default: limits.size = 50"],
  ["const limits = { size: 50 };\nlimits.size = 9;", "limits.size", ""],
  [`const LONG = "${"a".repeat(50)}";`, "LONG", ""],
])("the value of a constant: %s", async (declared, name, expected) => {
  expect(await parameterTextAt(`${declared}\nfunction f(a = ${name}) {}\nf(‸);`)).toEqual([expected]);
});

test("a long default is cut in the label, and whole under it", async () => {
  const long = `"${"word ".repeat(20)}"`;
  const code = `function f(a = ${long}) {}\nf(‸);`;
  expect(await labelAt(code)).toBe(`f(a: string = ${long.slice(0, 39)}…): void`);
  expect(await parameterTextAt(code)).toEqual([`Default: ${long}`]);
});

test("a hover has only the rows that add, and only on a callee", async () => {
  const code = `${doc("@param times How often.")}function ‸f(tone: string, times = 2) {}\n‸f("a"); print(‸f);`;
  expect(await hoverAt(code)).toEqual(["silent", "Defaults times = 2", "silent"]);
});
