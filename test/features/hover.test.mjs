import { describe, expect, test } from "vitest";
import { OVEN, withOven } from "../support/files.mjs";
import { hoverAt } from "../support/workspace.mjs";

const CARD = `dish string — What to bake.
...args — How to bake it.
- 0 degrees number | null — Heat in °C.
- 1 minutes number = 20 — Time in the oven.
- 2+ ...toppings string — What goes on top.`;
const DEGREES = "0 degrees number | null — Heat in °C.";

test("a callee, a reference and a declaration show the card", async () => {
  expect(
    await hoverAt(withOven(`oven.‸bake("pie"); const ‸held = oven.ba‸ke; oven["‸bake"]; const { ‸bake } = oven;`)),
  ).toEqual(Array(5).fill(CARD));
  expect(await hoverAt(OVEN.replace("  bake(", "  ‸bake("))).toEqual([CARD]);
});

test("a function shows its card wherever it is named", async () => {
  const cards = await hoverAt({
    "f.ts": "export function f(...[tries = 3]) {}",
    "main.ts": `import { ‸f } from "./f";\nexport { ‸f };\nconst o = { ‸f, ‸g: f, ‸h(...[tries = 3]) {} };\nconst ‸i = (...[tries = 3]) => {};\ntype T = typeof ‸f;`,
  });
  expect(cards).toEqual(Array(7).fill("...args\n- 0 tries number = 3"));
});

test("a value shows the row that it fills", async () => {
  expect(
    await hoverAt(
      withOven(
        `const heat = { top: 1 };\noven.bake("pie", ‸180); oven.bake("pie", -(heat.‸top as number) + ‸1); oven.bake("pie", ‸null);`,
      ),
    ),
  ).toEqual(Array(4).fill(DEGREES));
});

test("a documented function as a value shows both", async () => {
  expect(await hoverAt(withOven(`oven.bake("pie", oven.‸bake);`))).toEqual([`${DEGREES}\n${CARD}`]);
});

test("it stays out of everything else", async () => {
  const code = `‸oven.bake(‸"pie", () => ‸1, { ‸a: ‸1 }, [‸2], ‸String(‸3), /* ‸bake */ function () { ‸return; });\nlet a: ‸Oven; ‸ `;
  expect(new Set(await hoverAt(withOven(code)))).toEqual(new Set(["silent"]));
});

test("an index in the body shows its row", async () => {
  const code = OVEN.replace("args.length > 0", "!!(args[‸0] && args[‸7] && arguments[‸1] && [1][‸0])");
  expect(await hoverAt(code)).toEqual([DEGREES, "2+ ...toppings string — What goes on top.", DEGREES, "silent"]);
});

describe("a callee with no describe calls and no positions", () => {
  test("shows the defaults of its parameters, then of their keys, and nothing else", async () => {
    const code = `interface O {\n/** @deprecated\n * @default 1 */\nold?: 1;\n/** @default the folder */\nat?: 1;\n/** Text. */\nplain?: 1; a?: 2; b?: { c?: 3 }; d?: [] }
const SIZE = 4;\nfunction f({ b: { c = 3 } = {}, a = 2, d = [], old, at }: O = {}, size = SIZE) {}\n‸f();`;
    expect(await hoverAt(code)).toEqual([
      "Defaults size = SIZE = 4 · a = 2 · b.c = 3\nIts docs say old = 1 · at = the folder",
    ]);
  });

  test("has no hover without a default", async () => {
    expect(await hoverAt(`function f(o: {\n/** A. */\na?: 1 } = {}) {}\n‸f({}); ‸fetch("/");`)).toEqual([
      "silent",
      "silent",
    ]);
  });

  test("where not all fit, flags that are off give way", async () => {
    const withFlags = (count) =>
      `function f({ ${Array.from({ length: count }, (_, n) => `k${n} = false`)}, size = 2 }) {}\n‸f({});`;
    expect(await hoverAt(withFlags(1))).toEqual(["Defaults k0 = false · size = 2"]);
    expect((await hoverAt(withFlags(8)))[0]).toMatch(/^Defaults size = 2 · k0 = false · .* · 1 more$/);
  });

  test("shows eight at most, and fewer if they are long", async () => {
    const withKeys = (value) =>
      `function f({ ${Array.from({ length: 30 }, (_, n) => `k${n} = ${value}`)} }) {}\n‸f({});`;
    expect((await hoverAt(withKeys(1)))[0]).toMatch(/^Defaults k0 = 1 · .* · k7 = 1 · 22 more$/);
    expect((await hoverAt(withKeys(`"${"x".repeat(50)}"`)))[0]).toMatch(/^Defaults (k\d = "x{30}… · ){4}26 more$/);
  });
});
