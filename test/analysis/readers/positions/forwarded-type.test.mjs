import { describe, expect, test } from "vitest";
import { OVEN, doc, js } from "../../../support/files.mjs";
import { helpAt, hoverAt, labelAt, parameterTextAt } from "../../../support/workspace.mjs";

describe("a forwarded list", () => {
  const SHIP = `/** @param kg Weight. */\nfunction ship(to: string, kg = 1) {}\n`;
  test.each([
    [`function f(...args: Parameters<typeof ship>) {}`, "f(to: string, kg: number = 1): void"],
    [
      `type Args = Parameters<typeof ship>;\nfunction f(id: 1, ...args: Args) {}`,
      "f(id: 1, to: string, kg: number = 1): void",
    ],
    [
      `function f(...args: [urgent: boolean, ...Parameters<typeof ship>]) {}`,
      "f(urgent: boolean, to: string, kg: number = 1): void",
    ],
    [
      `declare function once<A extends unknown[]>(fn: (...a: A) => void): (...a: A) => void;\nconst f = once(ship);`,
      "f(to: string, kg: number = 1): void",
    ],
    [
      `class Van { constructor(seats = 2) {} }\nfunction f(...args: ConstructorParameters<typeof Van>) {}`,
      "f(seats: number = 2): void",
    ],
    [
      `function log(level = 1, ...lines: string[]) {}\nfunction f(...args: Parameters<typeof log>) {}`,
      "f(level: number = 1, ...lines: string[]): void",
    ],
    [`function plain(a: string, ...more: number[]) {}\nfunction f(...args: Parameters<typeof plain>) {}`, "silent"],
    [
      `function all(...a: any[]) {}\ndescribe.arglist("All.", Date)(all);\nfunction f(...args: Parameters<typeof all>) {}`,
      "f(...args: Date[]): void",
    ],
    [`function f(...args: Parameters<typeof f>) {}`, "silent"],
  ])("%s", async (code, expected) => {
    expect(await labelAt(`${SHIP}${code}\nf(‸);`)).toBe(expected);
  });

  test("carries described positions", async () => {
    expect(await helpAt(`${OVEN}function f(...args: Parameters<Oven["bake"]>) {}\nf("pie", 1, ‸);`))
      .toMatchInlineSnapshot(`
      "
      f(dish: string, degrees?: number | null, minutes: number = 20, ...toppings: string[]): void
                                               ^^^^^^^^^^^^^^^^^^^^
      Time in the oven.
      ...args — How to bake it.
      "
    `);
  });

  test("stays closed if the original is", async () => {
    const oven = OVEN.replace(/.*-1.*\n/, "");
    expect(await labelAt(`${oven}function f(...args: Parameters<Oven["bake"]>) {}\nf(‸);`)).toBe(
      "f(dish: string, degrees?: number | null, minutes: number = 20): void",
    );
  });
});

describe("a list that is looked up by key", () => {
  const RUN = `const jobs = {\n/** @param path File. */ load(path: string) {},\n/** @param url Where. */ send(url: string, tries = 2) {} };
declare function run<K extends keyof typeof jobs>(job: K, ...args: Parameters<(typeof jobs)[K]>): void;\n`;

  test.each([
    [`run("load", ‸);`, `run(job: "load", path: string): void`],
    [`run("send", ‸);`, `run(job: "send", url: string, tries: number = 2): void`],
  ])("is that member's: %s", async (call, expected) => {
    expect(await labelAt(RUN + call)).toBe(expected);
  });

  test("has none of a sibling's text", async () => {
    expect(await hoverAt(`${RUN}‸run("load", "a");`)).toEqual([expect.not.stringMatching(/silent|url|Where/)]);
  });
});

describe("tags describe the list wherever it is taken", () => {
  const TAG = doc("@param grams Weight.");
  const EMIT = "declare function f<K extends keyof Events>(name: K, ...a: Events[K]): void;";
  test.each([
    [
      `interface P {\n${TAG}rate: (grams: number) => 1 }\ndeclare function f(...a: Parameters<P["rate"]>): void;\nf(‸);`,
    ],
    [
      `${TAG}type Rate = (grams: number) => 1;\ndeclare function f(...a: [id: 1, ...Parameters<Rate>]): void;\nf(1, ‸);`,
    ],
    [`interface Events {\n${TAG}hot: [grams: number] }\n${EMIT}\nf("hot", ‸);`],
    [
      js(
        `${doc("@callback Rate", "@param {number} grams Weight.")}\n${doc("@param {Parameters<Rate>} a")}function f(...a) {}\nf(‸);`,
      ),
    ],
  ])("%j", async (files) => {
    expect(await parameterTextAt(files)).toEqual(["Weight."]);
  });
});
