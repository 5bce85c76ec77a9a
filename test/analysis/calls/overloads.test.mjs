import { expect, test } from "vitest";
import { activeAt, labelAt } from "../../support/workspace.mjs";

const MOUNT = `declare function mount(...a: [] | [/** S. */ settings: { id: 1 }, done: () => void] | [done: () => void, ...plugins: object[]]): void;\n`;
const PAD = `declare function pad(...a: [/** T. */ text: string]): void;
declare function pad(...a: [count: number, fill: string]): void;
declare function pad(...a: [text: string, width: number]): void;\n`;

test.each([
  [`mount(() => {}, ‸{});`, "...plugins: object[]"],
  [`mount(‸() => {});`, "done: () => void"],
  [`mount({ id: 1 }, ‸);`, "done: () => void"],
  [`mount(‸{ id: 1 });`, "settings: { id: 1; }"],
])("a union's member must take the values: %s", async (call, expected) => {
  expect(await activeAt(MOUNT + call)).toEqual([expected]);
});

test.each([`pad("a", ‸`, `pad(‸"a", `, `pad("a"‸, );`, `pad("a", ‸);`, `pad(‸"a", 2);`])(
  "an overload has room after a comma, wherever the cursor is: %s",
  async (call) => {
    expect(await labelAt(PAD + call)).toBe("pad(text: string, width: number): void");
  },
);

test("an overload that the checker falls back on gives way to one that takes the values", async () => {
  const declared = `declare function f(...a: [/** N. */ n: number, m: number]): void;
declare function f(...a: [s: string, t: string]): void;\n`;
  expect(await labelAt(`${declared}f("a"‸);`)).toBe("f(s: string, t: string): void");
});

test("a list that counts from its end waits for the values that are missing", async () => {
  const declared = "declare function copy(...a: [...sources: string[], overwrite: boolean]): void;\n";
  expect(await activeAt(`${declared}copy(‸"a"); copy("a", ‸true, ); copy(‸"a", ‸);`)).toEqual([
    "...sources: string[]",
    "overwrite: boolean",
    "...sources: string[]",
    "overwrite: boolean",
  ]);
});
