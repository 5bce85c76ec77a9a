import { expect, test } from "vitest";
import { IMPORT, installed, withOven } from "../../support/files.mjs";
import { activeAt, helpAt } from "../../support/workspace.mjs";

const [DISH, DEGREES, MINUTES, TOPPINGS] = [
  "dish: string",
  "degrees?: number | null",
  "minutes: number = 20",
  "...toppings: string[]",
];

test.each([
  ["each position in turn", `oven.bake(‸"pie", ‸180, ‸30, ‸"a", ‸"b");`, [DISH, DEGREES, MINUTES, TOPPINGS, TOPPINGS]],
  ["an empty call", `oven.bake(‸);`, [DISH]],
  ["an unclosed call at the end", `oven.bake("pie", 180, ‸`, [MINUTES]],
  ["an unclosed call before a statement", `oven.bake("pie", ‸\nconst next = 1;`, [DEGREES]],
  ["an unclosed call in a block", `function f() { oven.bake("pie", ‸ }`, [DEGREES]],
  ["an unclosed call in another", `console.log(oven.bake("pie", ‸`, [DEGREES]],
  ["an unclosed string", `oven.bake("pie", "a, b‸`, [DEGREES]],
  ["either side of a comma", `oven.bake("pie"‸,‸ 180 ‸, );`, [DISH, DEGREES, DEGREES]],
  ["commas in values and comments", "oven.bake(`a,${[1, 2]}`, /* , */ { a: 1, b: 2 }, ‸);", [MINUTES]],
  ["a slot left empty", `oven.bake("pie", ‸, ‸30);`, [DEGREES, MINUTES]],
  ["outside the brackets", `oven.bake‸("pie")‸;`, ["silent", "silent"]],
  ["an inner call", `oven.bake("pie", Math.min(‸1)‸, oven.bake(‸));`, ["silent", DEGREES, DISH]],
  ["inside a literal", `oven.bake("pie", [1, ‸2], { a: ‸1 });`, [DEGREES, MINUTES]],
  ["a callback's parameters and body", `oven.bake("pie", (‸a) => { ‸ }‸);`, ["silent", "silent", "silent"]],
  ["a tagged template", 'oven.bake("pie", String.raw`a‸`);', ["silent"]],
  ["a spread tuple", `const two = ["pie", 180] as const; oven.bake(‸...two, ‸);`, [DISH, MINUTES]],
  ["a spread literal", `oven.bake(...["pie", 180], ‸);`, [MINUTES]],
  ["a spread of unknown length", `declare const some: string[]; oven.bake("pie", ...some, ‸);`, ["none"]],
  [
    "a spread tuple with an optional element",
    `declare const some: [string, number?]; oven.bake(...some, ‸);`,
    ["none"],
  ],
  [
    "a spread among the remaining values",
    `declare const some: string[]; oven.bake("pie", 1, 2, ...some, ‸);`,
    [TOPPINGS],
  ],
])("%s", async (_, code, expected) => {
  expect(await activeAt(withOven(code))).toEqual(expected);
});

test("nothing is highlighted past the end of a closed list", async () => {
  const code = `${IMPORT}class A { @describe.arglistitem(0, "only") static f(...args: number[]) {} }\nA.f(‸1, ‸2);`;
  expect(await activeAt(code)).toEqual(["only?: number", "none"]);
});

test.each([
  [`zip(‸9, ‸"a", ‸"b", ‸true, ‸1);`, ["level", "...files", "...files", "force", "tries"]],
  [`zip(9, ‸true, ‸1);`, ["force", "tries"]],
  [`zip(9, ‸true);`, ["force"]],
  [`zip(9, ‸...names, ‸true, ‸1);`, ["...files", "force", "tries"]],
  [`zip(9, "a", ‸true, ...names);`, ["none"]],
])("positions after a middle rest count from the end: %s", async (call, expected) => {
  const code = `declare function zip(...a: [level: number, ...files: string[], force: boolean, tries: number]): void;
declare const names: string[];\n${call}`;
  expect((await activeAt(code)).map((label) => label.split(":")[0])).toEqual(expected);
});

const REDIS = `import { Redis } from "ioredis";\ndeclare const redis: Redis;\n`;

test("ioredis: keys and timeout", async () => {
  const files = {
    ...installed("ioredis"),
    "main.ts": `${REDIS}redis.blpop("a", ‸"b", ‸5);\nredis.blpop("a", ‸5, ‸() => {});`,
  };
  const [keys, timeout, beforeCallback, callback] = await activeAt(files);
  expect([keys, timeout, beforeCallback]).toEqual([
    "...keys: RedisKey[]",
    "timeout: number | string",
    "timeout: number | string",
  ]);
  expect(callback).toBe("callback: Callback<[string, string] | null>");
});

test("ioredis: the overloads stay", async () => {
  expect(await helpAt({ ...installed("ioredis"), "main.ts": `${REDIS}redis.blpop("a", "b", ‸` }))
    .toMatchInlineSnapshot(`
    "
    3/4
    blpop(...keys: RedisKey[], timeout: number | string): Promise<[string, string] | null>
                               ^^^^^^^^^^^^^^^^^^^^^^^^
    "
  `);
});
