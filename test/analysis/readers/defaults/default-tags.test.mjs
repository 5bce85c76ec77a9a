import { expect, test } from "vitest";
import { doc, js } from "../../../support/files.mjs";
import { labelAt } from "../../../support/workspace.mjs";

const TAG = doc("@param {number} [depth=8] Levels.");

test.each([
  [js(`${TAG}function f(depth) {}\nf(‸);`), "f(depth: number = 8): void"],
  [js(`${TAG}function f(depth = 3) {}\nf(‸);`), "f(depth: number = 3): void"],
  [js(`${TAG}function f(depth = undefined) {}\nf(‸);`), "silent"],
  [
    js(
      `${doc("@callback F", "@param {number} [depth=8]", "@returns {void}")}\n/** @param {F} f */\nfunction g(f) { f(‸); }`,
    ),
    "f(depth: number = 8): void",
  ],
  [`${TAG}declare function f(depth?: number): void;\nf(‸);`, "f(depth: number = 8): void"],
  [`${TAG}declare function f(depth: number): void;\nf(‸);`, "silent"],
])("%j", async (files, expected) => {
  expect(await labelAt(files)).toBe(expected);
});
