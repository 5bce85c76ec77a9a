import { describe, expect, test } from "vitest";
import { IMPORT, withOven } from "../../support/files.mjs";
import { activeAt, labelAt } from "../../support/workspace.mjs";

const FOUND = ["degrees?: number | null"];

describe("a call is followed through", () => {
  test.each([
    ["a subclass", `class Grill extends Oven {}\nnew Grill().bake("pie", ‸);`],
    ["super", `class Grill extends Oven { go() { super.bake("pie", ‸); } }`],
    [
      "an undescribed override",
      `class A extends Oven { bake(food: string, ...rest: unknown[]) { return true; } }\nclass B extends A { bake(x: string, ...y: unknown[]) { return true; } }\nnew B().bake("pie", ‸);`,
    ],
    [
      "an override that takes everything as one list",
      `class A extends Oven { bake(...all: any[]) { return true; } }\nnew A().bake("pie", ‸);`,
    ],
    [
      "a mixin",
      `const Timed = <T extends new (...a: any[]) => object>(Base: T) => class extends Base {};\nnew (Timed(Oven))().bake("pie", ‸);`,
    ],
    ["an optional chain", `declare const kitchen: { oven?: Oven };\nkitchen.oven?.bake?.("pie", ‸);`],
    ["a non-null assertion", `declare const maybe: Oven | null;\n(maybe!.bake)("pie", ‸);`],
    ["an element access", `oven["bake"]("pie", ‸);`],
    ["a type parameter", `function run<T extends Oven>(each: T) { each.bake("pie", ‸); }`],
    ["a generic container", `new Map([[1, Promise.resolve(oven)]]).get(1)?.then((each) => each.bake("pie", ‸));`],
    ["narrowing", `declare const thing: unknown;\nif (thing instanceof Oven) thing.bake("pie", ‸);`],
    ["a mapped type", `declare const some: Readonly<Pick<Oven, "bake">>;\nsome.bake("pie", ‸);`],
    ["a variable", `let held = oven.bake;\nheld("pie", ‸);`],
    ["destructuring", `const { bake: roast } = oven;\nroast("pie", ‸);`],
    ["bind", `oven.bake.bind(oven)("pie", ‸);`],
    [
      "a union whose members agree",
      `class Grill extends Oven { grill = 1; }\ndeclare const either: Oven | Grill;\neither.bake("pie", ‸);`,
    ],
  ])("%s", async (_, code) => {
    expect(await activeAt(withOven(code))).toEqual(FOUND);
  });
});

describe("nothing is said for", () => {
  test.each([
    ["the same name on another type", `class Kiln { bake(...args: unknown[]) {} }\nnew Kiln().bake(‸);`],
    ["an any receiver", `const loose: any = oven;\nloose.bake(‸);`],
    ["a function held as any", `const loose: any = oven.bake;\nloose(‸);`],
    ["a function cast to another shape", `(oven.bake as (...all: any[]) => void)(‸);`],
    ["a variable of another shape", `const held: (...all: any[]) => void = oven.bake;\nheld(‸);`],
    [
      "a union whose members differ",
      `class Kiln { bake(dish: string, ...args: unknown[]) { return true; } fire = 1; }\ndeclare const either: Oven | Kiln;\neither.bake(‸);`,
    ],
    ["a name that does not exist", `missing.bake(‸);`],
    ["a private constructor", `class Kiln { private constructor(heat = 1) {} }\nnew Kiln(‸);`],
    ["a protected constructor", `class Kiln { protected constructor(heat = 1) {} }\nnew Kiln(‸);`],
    ["an abstract class", `class Kiln { constructor(heat = 1) {} }\nabstract class Big extends Kiln {}\nnew Big(‸);`],
  ])("%s", async (_, code) => {
    expect(await activeAt(withOven(code))).toEqual(["silent"]);
  });
});

describe("overloads", () => {
  const TILL = `${IMPORT}class Till {
  add(label: string, quiet?: boolean): void;
  add(...prices: number[]): number;
  @describe.argument("label", "What to print.")
  @describe.arglistitem(0, "first", "The first price.")
  @describe.arglistitem(-1, "others")
  add(...args: unknown[]): unknown { return args; }
}\n`;
  test.each([
    [`new Till().add("a", ‸);`, "add(label: string, quiet?: boolean): void"],
    [`new Till().add(1, ‸`, "add(first?: number, ...others: number[]): number"],
    [`new Till().add(1, 2, 3‸)`, "add(first?: number, ...others: number[]): number"],
  ])("%s", async (call, expected) => {
    expect(await labelAt(TILL + call)).toBe(expected);
  });

  test("a union's member is chosen by the types of the values", async () => {
    const declared = `declare function wait(...a: [/** E. */ event: string] | [ms: number] | [ms: number, why: string]): void;\n`;
    expect(await activeAt(`${declared}wait(‸); wait(‸5); wait(5, ‸); wait(‸"a");`)).toEqual([
      "event: string",
      "ms: number",
      "why: string",
      "event: string",
    ]);
  });
});
