import { describe, expect, test } from "vitest";
import { signatureHelp } from "../../server/features/signature-help";
import { OVEN, installed } from "../support/files.mjs";
import { activeAt, helpAt, hoverAt, labelAt, open } from "../support/workspace.mjs";

const js = (code) => ({ "main.js": `${code}\nexport {};` });
const tagged = (tags, fn = "(...args) {}") =>
  js(`/**\n${tags.map((tag) => ` * ${tag}\n`).join("")} */\nfunction f${fn}\nf(‸);`);

describe("JSDoc tags", () => {
  test.each([
    [
      "both indexed spellings",
      ["@param {string} args[0] A.", "@arg {number} [args.2=5] C."],
      undefined,
      "f(args[0]?: string, args[1]?: any, args[2]: number = 5): void",
    ],
    [
      "an indexed remainder",
      ["@argument {...Date} args.1 Days."],
      undefined,
      "f(args[0]?: any, ...args: Date[]): void",
    ],
    [
      "an index of arguments",
      ["@param {number} [arguments[1]=2] B."],
      "(a) { return arguments[1]; }",
      "f(a: any, args[0]: number = 2): any",
    ],
    [
      "names",
      [
        "@param {string} to Who.",
        "@param {Object} [options]",
        "@param {string} options.locale Not one.",
        '@param {string} [sep="]"]',
      ],
      undefined,
      `f(to?: string, options?: Object, sep: string = "]"): void`,
    ],
    [
      "names after a parameter",
      ["@param {string} db", "@param {string} table", "@param {...*} columns"],
      "(db, ...args) {}",
      "f(db: string, table?: string, ...columns: any[]): void",
    ],
    [
      "names under a heading",
      ["@param {...*} args All.", "@param {string} a", "@param {number} b"],
      undefined,
      "f(a?: string, b?: number): void",
    ],
    [
      "a remainder in the middle",
      ["@param {...string} paths", "@param {Function} done"],
      undefined,
      "f(...paths: string[], done: Function): void",
    ],
    [
      "names before values that are all visited",
      ["@param {string} a", "@param {string} b"],
      "(...args) { args.forEach(print); }",
      "f(a?: string, b?: string, ...args: any[]): void",
    ],
    [
      "a name for arguments",
      ["@param {...number} values"],
      "() { return arguments; }",
      "f(...values: number[]): IArguments",
    ],
    [
      "a name from the body",
      ["@param {number} b Second."],
      "(...args) { const [a, b] = args; }",
      "f(a?: any, b?: number): void",
    ],
  ])("%s", async (_, tags, fn, expected) => {
    expect(await labelAt(tagged(tags, fn))).toBe(expected);
  });

  test.each([
    ["the list as a whole", ["@param {...string} args All."], undefined],
    ["a parameter that was renamed", ["@param {string} oldName Old."], "(newName, ...args) {}"],
    ["a rest parameter that was renamed", ["@param {string[]} items Old."], "(...args) {}"],
    ["the same, typed by its element", ["@param {string} item Old."], "(...values) {}"],
    ["a parameter that was removed", ["@param {string} gone", "@param {...number} args"], undefined],
    ["a leftover after a typed list", ["@param {...number} values", "@param {string} unit"], "(...values) {}"],
    [
      "a leftover on a function that counts its arguments",
      ["@param a", "@param {string} gone"],
      "(a) { return arguments.length; }",
    ],
    ["a function with no list", ["@param a", "@param b"], "() {}"],
    ["an inner function's arguments", ["@param a", "@param b"], "() { return function () { return arguments; }; }"],
    [
      "a first value that may be left out",
      ["@param {number} [start=0]", "@param {number} end"],
      "() { return arguments[0]; }",
    ],
    ["a last value that may be left out", ["@param {...string} paths", "@param {Object} [options]"], undefined],
    [
      "one tag for values that are all visited",
      ["@param {string} fields"],
      "() { for (const each of [...arguments]); }",
    ],
    [
      "an index with two meanings",
      ["@param {number} start", "@param {number} end"],
      "() { let start = 0, end; if (arguments.length === 1) end = arguments[0]; else start = arguments[0]; }",
    ],
    ["a callback's own tags", ["@callback Done", "@param {Error} error", "@param {string} text"], undefined],
    ["a tag in an example", ["```", "@param {string} a", "@param {string} b", "```"], undefined],
  ])("are not positions: %s", async (_, tags, fn) => {
    expect(await labelAt(tagged(tags, fn))).toBe("silent");
  });

  test("luxon", async () => {
    const files = {
      ...installed("luxon"),
      "main.js": `import DateTime from "./node_modules/luxon/src/datetime.js";\nimport * as luxon from "luxon";\nDateTime.local(2020, ‸);\nluxon.DateTime.utc(2020, ‸`,
    };
    expect(await activeAt(files)).toEqual(["month: number = 1", "month: number = 1"]);
    expect(await helpAt(files)).toContain("^\nThe month, 1-indexed\nCreate a local DateTime");
  });
});

describe("destructuring", () => {
  const body = (code) => js(`function f(...args) {\n${code}\n}\nf(‸);`);
  test.each([
    [`const [a, , c = {}] = args;`, "f(a?: any, args[1]?: any, c: any = {}): void"],
    [`const [a, ...more] = args;`, "f(a?: any, ...more: any[]): void"],
    [`const [a] = args;\nconsole.log(...args);`, "f(a?: any, ...args: any[]): void"],
    [`if (args.length === 0) throw new Error();\nconst [a] = args;`, "f(a?: any): void"],
    [`const [a, b] = args;\nargs.shift();`, "f(a?: any, b?: any, ...args: any[]): void"],
  ])("%s", async (code, expected) => {
    expect(await labelAt(body(code))).toBe(expected);
  });

  test.each([
    `args.shift();`,
    `args = args.slice(1);`,
    `args[0] = 1;`,
    `args.length = 1;`,
    `[args[0], args[1]] = [args[1], args[0]];`,
    `normalize(args);`,
    `const same = args;`,
    `const last = args.pop();`,
    `if (args.length === 1) return g(args[0]);`,
  ])("is not read after %s", async (code) => {
    expect(await labelAt(body(`${code}\nconst [a, b] = args;`))).toBe("silent");
  });

  test.each([
    `if (args.length > 1) { const [a, b] = args; }`,
    `fix();\nconst [a, b] = args;\nfunction fix() { args.reverse(); }`,
    `let [start, end] = args;\nif (end === undefined) { end = start; start = 0; }`,
    `let [a, b] = args;\nif (a > b) [a, b] = [b, a];`,
    `const [a, b] = args[0];`,
    `const [a, b] = args.slice(1);`,
  ])("is not read in %s", async (code) => {
    expect(await labelAt(body(code))).toBe("silent");
  });
});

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
    expect(await hoverAt(code)).toEqual([`...pair\n- 0 pair[0] string — Left.\n- 1 pair[1] string = "r" — Right.`]);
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
