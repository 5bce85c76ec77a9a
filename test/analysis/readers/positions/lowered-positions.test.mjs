import { expect, test } from "vitest";
import { doc, js } from "../../../support/files.mjs";
import { labelAt } from "../../../support/workspace.mjs";

const babel = (name, index, value) =>
  `var ${name} = arguments.length > ${index} && arguments[${index}] !== undefined ? arguments[${index}] : ${value};`;

test.each([
  [`(a) { ${babel("n", 1, 2)} }`, "f(a: any, n: any = 2): void"],
  [
    `() { ${babel("n", 0, 2)} var b = arguments.length > 1 ? arguments[1] : undefined; }`,
    "f(n: any = 2, b?: any): void",
  ],
  [`() { var n = arguments.length <= 0 || arguments[0] === undefined ? 2 : arguments[0]; }`, "f(n: any = 2): void"],
  [`() { ${babel("n", 0, 2)} print(arguments); }`, "f(n: any = 2, ...args: any[]): void"],
  [`(a, n) { if (n === void 0) { n = 2; } }`, "f(a: any, n: any = 2): void"],
  [`(a, n) { return void 0 === a && (a = 1), void 0 === n && (n = 2), ""; }`, "f(a: any = 1, n: any = 2): string"],
  [`() { ${babel("o", 0, "{}")} }`, "f(o: any = {}): void"],
  [`() { var n = arguments.length > 1 && arguments[1] !== undefined ? arguments[0] : 2; }`, "silent"],
])("function f%s", async (fn, expected) => {
  expect(await labelAt(js(`function f${fn}\nf(‸);`))).toBe(expected);
});

test("the code beats a tag", async () => {
  const code = `${doc("@param {number} [n=8] Levels.")}function f() { ${babel("n", 0, 2)} }\nf(‸);`;
  expect(await labelAt(js(code))).toBe("f(n: number = 2): void");
});
