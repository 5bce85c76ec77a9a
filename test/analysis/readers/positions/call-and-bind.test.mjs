import { expect, test } from "vitest";
import { OVEN, tsconfig } from "../../../support/files.mjs";
import { activeAt, hoverAt } from "../../../support/workspace.mjs";

const USE = `${OVEN}const oven = new Oven();\n`;
const MINUTES = "minutes: number = 20";

test.each([
  `oven.bake.call(oven, "pie", 1, ‸);`,
  `const pie = oven.bake.bind(oven, "pie");\npie(1, ‸);`,
  `oven.bake.bind(oven, "pie", 1)(‸);`,
])("%s", async (code) => {
  expect(await activeAt(USE + code)).toEqual([MINUTES]);
});

test("call, where the library has no types for it", async () => {
  const files = { "tsconfig.json": tsconfig({ strict: false }), "main.ts": `${USE}oven.bake.call(oven, "pie", 1, ‸);` };
  expect(await activeAt(files)).toEqual([MINUTES]);
});

test("an object's own call method is left alone", async () => {
  const code = `declare const f: { (n?: 1, ...a: [/** A. */ a: 1]): void; call(self: 1, ...a: any[]): void };\nf.call(1, ‸);`;
  expect(await activeAt(code)).toEqual(["silent"]);
});

test("an element of the list given to apply has its row", async () => {
  expect(await hoverAt(`${USE}oven.bake.apply(oven, ["pie", 1, ‸30]); print([1, 2, ‸3]);`)).toEqual([
    "1 minutes number = 20 — Time in the oven.",
    "silent",
  ]);
});
