import { expect, test } from "vitest";
import { helpAt, labelAt } from "../support/workspace.mjs";

const RESULT = `{ ${Array.from({ length: 30 }, (_, index) => `key${index}: 1;`).join(" ")} }`;
const DECLARED = `interface Options {\n/** W. */\nw?: 1 }\ndeclare function f(id: string, o: Options): ${RESULT};\n`;

test("a long type is cut to keep the keys in sight, and is whole further down", async () => {
  expect(await labelAt(`${DECLARED}f("", ‸);`)).toBe(`f(id: string, o: Options): ${RESULT.slice(0, 79).trimEnd()}…`);
  expect(await helpAt(`${DECLARED}f("", ‸);`)).toContain(`- w 1 — W.\nf(id: string, o: Options): ${RESULT}`);
});

test("the whole label has the name that the call has", async () => {
  expect(await helpAt(`${DECLARED}const g = f;\ng("", ‸);`)).toContain(`W.\ng(id: string, o: Options): ${RESULT}`);
});

test("with no keys to show, the label is whole", async () => {
  expect(await labelAt(`${DECLARED}f(‸);`)).toBe(`f(id: string, o: Options): ${RESULT}`);
});
