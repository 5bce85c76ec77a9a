import { describe, expect, test } from "vitest";
import { signatureHelp } from "../../../../server/features/signature-help/signature-help";
import { activeAt, hoverAt, labelAt, open } from "../../../support/workspace.mjs";

describe("tuples", () => {
  const LIST = "...a: [/** Width. */ w: number]";
  test.each([
    ["an arrow function", `const f = (${LIST}) => {};\nf(‸);`],
    ["an object's method", `const o = { f(${LIST}) {} };\no.f(‸);`],
    ["a constructor", `class A { constructor(${LIST}) {} }\nnew A(‸);`],
    ["a call signature", `declare const f: { (${LIST}): void };\nf(‸);`],
    ["a construct signature", `declare const A: new (${LIST}) => object;\nnew A(‸);`],
    ["a function type", `function g(f: (${LIST}) => void) { f(‸); }`],
    [
      "an event map",
      `type Events = { resize: [/** Width. */ w: number] };\ndeclare function emit<K extends keyof Events>(name: K, ...a: Events[K]): void;\nemit("resize", ‸);`,
    ],
    [
      "a spread alias",
      `type Size = [/** Width. */ w: number];\ndeclare function f(...a: readonly [id: string, ...Size]): void;\nf("a", ‸);`,
    ],
  ])("on %s", async (_, code) => {
    expect(await activeAt(code)).toEqual(["w: number"]);
  });

  test("comments, defaults and elements with no label", async () => {
    const code = `type Pair = [/** Left. */ string, /** Right. @default \`"r"\` */ string?];\ndeclare function f(...pair: Pair): void;\n‸f();`;
    expect(await hoverAt(code)).toEqual([
      `...pair\n- 0 pair[0] string — Left.\n- 1 pair[1] string = "r" by its docs — Right.`,
    ]);
  });

  test("an empty member of a union takes nothing", async () => {
    const { overloads } = await open("declare function f(...a: [] | [/** X. */ x: 1]): void;\nf(‸);").ask(
      signatureHelp,
    );
    expect(overloads.map(({ documentation }) => documentation.arglist?.sequence.length)).toEqual([undefined, 1]);
  });

  test("a tag documents the label of its name", async () => {
    const code = `/** @param y Down. */\ndeclare function f(...a: [x: number, y: number]): void;\n‸f();`;
    expect(await hoverAt(code)).toEqual(["...a\n- 0 x number\n- 1 y number — Down."]);
  });

  test.each([
    ["labels alone", "declare function f(...a: [x: number, ...more: string[]]): void;"],
    ["names in a pattern that TypeScript shows", "function f(...[x, y]: [number, number]) {}"],
    [
      "a comment that ends the line before",
      "declare function f(...a: [\n  x: number, /** About x. */\n  y: number,\n]): void;",
    ],
    ["a last value that may be left out", "declare function f<A extends 1[]>(...a: [...all: A, limit?: 2]): void;"],
    ["a stale tag", "/** @param old Gone. */\ndeclare function f(...a: [x: number, y: number]): void;"],
    [
      "a comment copied from another overload",
      "declare function f(a: string, b: string): void;\n/** @param a A.\n@param b B. */\ndeclare function f(...args: string[]): void;",
    ],
  ])("add nothing with %s", async (_, code) => {
    expect(await labelAt(`${code}\nf(‸);`)).toBe("silent");
  });
});

test("of a union with an array, the member that takes the values is shown, in TypeScript's one signature", async () => {
  const declared = "declare function f(...a: string[] | [...words: string[], /** F. */ flags: { whole: 1 }]): void;\n";
  const { askAll } = open(`${declared}f("a", ‸{ whole: 1 }); f("a", ‸"b");`);
  const [withFlags, plain] = await askAll(signatureHelp);
  expect(withFlags.overloads.map(({ active }) => active.name)).toEqual(["flags"]);
  expect(plain).toBeUndefined();
});

test.each([
  ["function next(...[step = 1]: [] | [number]) { return step; } next(‸2);", "step: number = 1"],
  [`function pay(...[method, n = 3]: ["a", number?] | ["b", number?]) { return n; } pay(‸"b");`, `method: "b"`],
])("an element of a union with no label keeps the name that TypeScript shows: %s", async (code, label) => {
  expect(await activeAt({ "main.ts": code })).toEqual([label]);
});
