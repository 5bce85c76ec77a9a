import { describe, expect, test } from "vitest";
import { IMPORT, OVEN, withOven } from "../../support/files.mjs";
import { findingsIn, on } from "../../support/findings.mjs";

describe("describe calls", () => {
  test.each([
    [
      [`arglistitem(-2, "a")`, `arglistitem(1.5, "b")`, `arglistitem(N, "c")`, `arglistitem("0", "d")`],
      undefined,
      ["bad-position: -2", "bad-position: 1.5", "bad-position: N", 'bad-position: "0"'],
    ],
    [
      [`arglistitem(0, " ", EMPTY)`, `arglist("")`],
      undefined,
      ['blank-text: " "', "blank-text: EMPTY", 'blank-text: ""'],
    ],
    [[`arglistitem(3, "d")`, `arglistitem(1, "b")`], undefined, ["position-gap: 3", "position-gap: 1"]],
    [[`arglistitem(0, "a")`, `arglistitem(Number("0"), "x")`, `arglistitem(0.0, "b")`], undefined, ["duplicate: 0.0"]],
    [[`arglistitem(0, "a")`, `arglistitem(2 * 3 - 6, "b")`], undefined, ["duplicate: 2 * 3 - 6"]],
    [
      [`arglist("A.")`, `arglist("B.")`, `argument("a")`, `argument('a')`],
      "put(a: 1, ...args: 1[]) {}",
      ["duplicate: describe.arglist", "duplicate: 'a'"],
    ],
    [
      [`argument("sise")`, `argument("args")`],
      "put(size: 1, ...args: 1[]) {}",
      ['unknown-parameter: "sise"', 'unknown-parameter: "args"'],
    ],
    [
      [`arglist("A.")`, `arglistitem(3, "a")`],
      "put(a: 1) {}",
      ["no-rest-parameter: describe.arglist", "no-rest-parameter: describe.arglistitem"],
    ],
    [
      [`arglistitem(0, "a", "First.", "string")`, `arglistitem(1, "b", 1, "B.", "number")`],
      "put(...args: number[]) {}",
      ['string-as-type: "string"', 'string-as-type: "number"'],
    ],
    [
      [`argument("a", "A.", String)`, `arglist("All.", Date, Number)`],
      "put(a: number, ...args: number[]) {}",
      ["type-conflict: String", "type-conflict: Date"],
    ],
    [
      [`arglistitem(0, "a", "A.", describe.type("'x' | 'y'"))`, `arglistitem(1, "b", "z", "B.")`],
      "put(...args: ['z', number]) {}",
      [`type-conflict: describe.type("'x' | 'y'")`, 'type-conflict: "z"'],
    ],
    [[`arglistitem(0, "a", "3", "Tries.", Number)`], undefined, ['type-conflict: "3"']],
    [
      [`arglistitem(0, "a", 3, "A.")`, `arglistitem(1, "b", [], "B.")`],
      "put(...args: any[]) { const [a = N, b = [1]] = args; }",
      ["default-drift: 3", "default-drift: []"],
    ],
  ])("%j", async (calls, method, expected) => {
    expect((await findingsIn(on(calls, method))).found).toEqual(expected);
  });

  test.each([
    [[`arglistitem(unknown, "a")`, `arglistitem(1, "b", unknown)`], undefined],
    [[`arglistitem(1, "b")`], "put(...args: [a: string, b: string]) {}"],
    [[`arglistitem(0, "a", "", "Empty by default.")`, `arglistitem(1, "b", "iso", "Date", String)`], undefined],
    [[`arglistitem(0, "a")`], "put() { return arguments; }"],
    [[`argument("options")`], "put({ a }: { a: 1 }) {}"],
    [
      [`arglistitem(0, "a", null, "A.", Number)`, `arglistitem(1, "b", "B.", Number, null)`],
      "put(...args: number[]) {}",
    ],
    [[`argument("a", "A.", String)`, `arglist("All.", Date, Object)`], "put<T>(a: T, ...args: Missing[]) {}"],
    [
      [`argument("a", "A.", String)`, `arglist("All.", Array, Function)`],
      "put(a: 'x' | 'y', ...args: (readonly 1[] | (() => void))[]) {}",
    ],
    [
      [
        `arglistitem(0, "a", 300, "A.")`,
        `arglistitem(1, "b", 'x', "B.")`,
        `arglistitem(2, "c", { a: 1, b: 0x2 }, "C.")`,
        `arglistitem(3, "d", 1, "D.")`,
      ],
      `put(...[a = N, b = "x", c = {b:2,a:1}, d = Date.now()]: any[]) {}`,
    ],
  ])("no finding in %j", async (calls, method) => {
    expect((await findingsIn(on(calls, method))).found).toEqual([]);
  });

  test("a field that binds a method is described apart from it", async () => {
    const bound = `get(...args: unknown[]) {}
      @describe.arglistitem(0, "a") @describe.arglistitem(1, "b") other = this.get.bind(this);`;
    const calls = `new Box().other(1, 2);\nnew Box().get(1, 2);\nnew Box().other(1, 2, 3);`;
    expect((await findingsIn(`${on([`arglistitem(0, "key")`], bound)}\n${calls}`)).found).toEqual([
      "too-many-values: 2",
      "too-many-values: 3",
    ]);
  });

  test("a name from any overload is known", async () => {
    expect(
      (
        await findingsIn(
          `${IMPORT}function f(label: string): void;\nfunction f(...args: unknown[]) {}\ndescribe.argument("label")(f);`,
        )
      ).found,
    ).toEqual([]);
  });

  test("free-standing calls are checked against a function in another file", async () => {
    const files = {
      "f.js": "export function f(size) {}",
      "main.js": `${IMPORT}import { f } from "./f";\ndescribe.argument("sizes")(f);`,
    };
    expect((await findingsIn(files)).findings.map(({ message }) => message)).toEqual([
      'There is no parameter named "sizes". Did you mean "size"?',
    ]);
  });

  test("quick fixes leave nothing to find", async () => {
    const { fixed } = await findingsIn(
      on(
        [`argument('sise')`, `arglistitem(2, "c", "Third.", "string | null")`],
        "put(size: 1, other: 2, ...args: unknown[]) {}",
      ),
    );
    expect(fixed.slice(fixed.indexOf("class"))).toMatchInlineSnapshot(`
      "class Box {
        @describe.argument('size')
        @describe.arglistitem(0, "arg0", "No description provided")
        @describe.arglistitem(1, "arg1", "No description provided")
        @describe.arglistitem(2, "c", "Third.", String, null)
        put(size: 1, other: 2, ...args: unknown[]) {}
      }
      export {};"
    `);
    expect((await findingsIn({ "main.ts": fixed })).found).toEqual([]);
  });

  test("a gap is filled in the form of its neighbour", async () => {
    const { fixed } = await findingsIn({
      "main.js": `${IMPORT}function f(...args) {}\ndescribe.arglistitem(1, "b")(f);\nconst g = describe.arglistitem(1, "b")((...args) => {});`,
    });
    expect(fixed).toMatchInlineSnapshot(`
      "import { describe } from "describe-docs";
      function f(...args) {}
      describe.arglistitem(0, "arg0", "No description provided")(f);
      describe.arglistitem(1, "b")(f);
      const g = describe.arglistitem(0, "arg0", "No description provided")(describe.arglistitem(1, "b")((...args) => {}));"
    `);
  });
});

describe("calls", () => {
  const closed = (code, name = "main.ts") => ({
    "oven.ts": OVEN.replace(/.*-1.*\n/, ""),
    [name]: withOven(code)["main.ts"],
  });

  test.each([
    [
      `oven.bake("pie", "hot", {}, 1, new Date());`,
      ['wrong-type: "hot"', "wrong-type: {}", "wrong-type: 1", "wrong-type: new Date()"],
    ],
    [
      `declare const either: string | boolean;\noven.bake("pie", either, null);`,
      ["wrong-type: either", "wrong-type: null"],
    ],
    [`oven.bake(...(["pie", 1] as const), "late");`, ['wrong-type: "late"']],
    [
      `declare const a: any, u: unknown, m: Missing, e: string | number, o: {};\noven.bake("pie", a, u, m, e, o, undefined);`,
      [],
    ],
    [`function f<T>(t: T) { oven.bake("pie", t); }`, []],
    [
      `enum Heat { High = 200 }\ndeclare const branded: number & { unit: "min" };\noven.bake("pie", Heat.High, branded);`,
      [],
    ],
    [`declare const some: string[];\noven.bake("pie", ...some, true);`, []],
    [`oven.bake(1);`, []],
  ])("%s", async (code, expected) => {
    expect((await findingsIn(withOven(code))).found).toEqual(expected);
  });

  test.each([
    [`oven.bake("pie", 1, 2, 3, 4);`, ["too-many-values: 3, 4"]],
    [`oven.bake("pie", 1, 2,);`, []],
    [`declare const some: number[];\noven.bake("pie", 1, 2, ...some);`, []],
    [`(oven as any).bake("pie", 1, 2, 3);`, []],
  ])("closed: %s", async (code, expected) => {
    expect((await findingsIn(closed(code))).found).toEqual(expected);
  });

  test("in JavaScript, only what is written out is certain", async () => {
    expect(
      (await findingsIn(closed(`export function f(heat = "hot") { oven.bake("pie", heat, "long"); }`, "main.js")))
        .found,
    ).toEqual(['wrong-type: "long"']);
  });

  test("what TypeScript reports is left to it", async () => {
    const code = `${on([`arglistitem(0, "a", "A.", Number)`], "put(...args: [number]) {}")}\nnew Box().put("x");\nnew Box().put(1, 2);`;
    expect((await findingsIn(code)).found).toEqual([]);
  });

  test("a class takes its subclasses and what may be one", async () => {
    const code = `${on([`arglist("All.", Error)`])}\ndeclare const some: { name: string };\nnew Box().put(new RangeError(), some, new Date(), [], "x");`;
    expect((await findingsIn(code)).found).toEqual(["wrong-type: new Date()", "wrong-type: []", 'wrong-type: "x"']);
  });

  test("lists from other sources are not checked", async () => {
    const files = {
      "oven.ts": OVEN,
      "main.js": `/** @param {number} [a=1] */\nfunction f(...args) {}\nf("x", 2);\nexport {};`,
    };
    expect((await findingsIn(files)).found).toEqual([]);
  });
});
