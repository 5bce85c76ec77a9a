import { expect, test } from "vitest";
import { hoverAt } from "../../support/workspace.mjs";

const LIST = "[/** Heat. */ celsius: number, /** Which sensor. */ probe: string]";
const PROBE = "1 probe string — Which sensor.";

test.each([
  `declare function on(f: (...a: ${LIST}) => void): void;\non((heat, ‸sensor) => print(‸sensor));`,
  `interface Events { hot: ${LIST} }\ndeclare function on<K extends keyof Events>(name: K, f: (...a: Events[K]) => void): void;\non("hot", function (a, ‸b) { return { ‸b }; });`,
  `const hooks: { hot(...a: ${LIST}): void } = { hot(a, ‸b) { print(‸b); } };`,
  `function f(...[heat, ‸sensor]: ${LIST}) { return ‸sensor; }`,
  `function f(id: 1, ...a: ${LIST}) { const [, ‸sensor] = a; return ‸sensor; }`,
])("a name has its position's row in %s", async (code) => {
  expect(await hoverAt(code)).toEqual([PROBE, PROBE]);
});

test.each([
  "declare function on(f: (...a: [celsius: number]) => void): void;\non((‸heat) => {});",
  `function f(...a: ${LIST}) { a.reverse(); const [, ‸sensor] = a; }`,
  `function f(...[heat]: ${LIST}) { return (heat: 1) => ‸heat; }`,
  "function f(...[tries = 3]) { return ‸tries; }",
])("and none in %s", async (code) => {
  expect(await hoverAt(code)).toEqual(["silent"]);
});
