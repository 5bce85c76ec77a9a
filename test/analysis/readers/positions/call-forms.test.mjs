import { expect, test } from "vitest";
import { doc, js } from "../../../support/files.mjs";
import { activeAt, helpAt, labelAt } from "../../../support/workspace.mjs";

const FORMS = [
  doc("Moves the pen.", "@param {number} x Across.", "@param {number} y Down."),
  doc("@param {{x: number, y: number}} point Where."),
  doc("@param {string} place Its name.", "@param {Function} [arrived] Hears of it."),
].join("");

test.each([
  "(...args) {}",
  "(...args) { const [first, second] = args; }",
  "() { return void arguments; }",
  "(x, y) { return void arguments; }",
])("stacked comments are one signature each, chosen by the values, on %s", async (fn) => {
  const calls = `go(1, ‸2); go(‸{ x: 1, y: 2 }); go("home", ‸); go(‸);`;
  expect(await activeAt(js(`${FORMS}function go${fn}\n${calls}`))).toEqual([
    "y: number",
    "point: {x: number, y: number}",
    "arrived?: Function",
    "x: number",
  ]);
});

test("a form with no summary has that of the first", async () => {
  expect(await helpAt(js(`${FORMS}function go(...args) {}\ngo(‸"home");`))).toMatchInlineSnapshot(`
    "
    3/3
    go(place: string, arrived?: Function): void
       ^^^^^^^^^^^^^
    Its name.
    Moves the pen.
    "
  `);
});

test("a function with no list has no forms", async () => {
  expect(await labelAt(js(`${FORMS}function go(a, b) {}\ngo(‸);`))).toBe("silent");
});

test.each([
  doc("A licence."),
  doc("@callback Done", "@param {Error} error"),
  doc("@method other", "@param {Date} day"),
])("%j is no form", async (other) => {
  const help = await helpAt(
    js(`${other}${doc("@param {number} x", "@param {number} y")}function f(...args) {}\nf(‸);`),
  );
  expect(help).toMatch(/^\nf\(x: number, y: number\): void\n/);
});
