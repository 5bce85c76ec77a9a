import { describe, expect, test } from "vitest";
import { doc, installed, js } from "../../../support/files.mjs";
import { activeAt, helpAt, hoverAt, labelAt, parameterTextAt } from "../../../support/workspace.mjs";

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
      `f(to: string, options?: Object, sep: string = "]"): void`,
    ],
    [
      "names after a parameter",
      ["@param {string} db", "@param {string} table", "@param {...*} columns"],
      "(db, ...args) {}",
      "f(db: string, table: string, ...columns: any[]): void",
    ],
    [
      "names under a heading",
      ["@param {...*} args All.", "@param {string} a", "@param {number} b"],
      undefined,
      "f(a: string, b: number): void",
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
      "f(a: string, b: string, ...args: any[]): void",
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
      "f(a?: any, b: number): void",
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
    ["a last value of any type that may be left out", ["@param {...string} paths", "@param {*} [options]"], undefined],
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
    expect(await helpAt(files)).toContain("^\nThe month, 1-indexed\n\nDefault: 1 by its docs\nCreate a local DateTime");
  });
});

test.each([
  ["@param {string} [words]* Said.", "...words: string[]"],
  ["@param {string} words* Said.", "...words: string[]"],
  ["@param {string} [words*] Said.", "...words: string[]"],
  ["@param {string} [words]... Said.", "...words: string[]"],
  ["@param {...string} words Said.", "...words: string[]"],
  ["@param {string} [...] Said.", "...args: string[]"],
  ["@param {string} ... Said.", "...args: string[]"],
])("%s is the remaining values", async (tag, expected) => {
  const files = js(`${doc("@param {number} level", tag)}function say(level, ...args) {}\nsay(1, "a", ‸"b");`);
  expect(await activeAt(files)).toEqual([expected]);
  expect(await parameterTextAt(files)).toEqual(["Said."]);
});

test("a tag with no brackets is required, unless the list's type says otherwise", async () => {
  const tags = doc("@param {string} from Start.", "@param {number} seats Count.");
  expect(await labelAt(`${tags}function f(...args: any[]) {}\nf(‸);`)).toBe("f(from: string, seats: number): void");
  expect(await labelAt(`${tags}function f(...args: [string, number?]) {}\nf(‸);`)).toBe(
    "f(from: string, seats?: number): void",
  );
});

test("dots before an indexed name do not make it the remainder", async () => {
  const tags = ["@param {Array} ...args", "@param {number} ...args.0 Ticks.", "@param {string} [...args[1]='s'] Unit."];
  expect(await labelAt(tagged(tags))).toBe("f(args[0]?: number, args[1]: string = 's'): void");
});

test("the first tag of a pattern is not the whole list's", async () => {
  const code = `${doc("@param {string} w Across.", "@param h Down.")}function f(...[w, h]) {}\n‸f();`;
  expect(await hoverAt(js(code))).toEqual(["...args\n- 0 w string — Across.\n- 1 h any — Down."]);
});

test.each(["key, ...args", "key"])("a type that ends in dots takes the remaining values, for (%s)", async (list) => {
  const code = `/**
   * @param {string} key Which text.
   * @param {number} [width=20] Columns.
   * @param {string...} [fillers] For the gaps.
   */
  function phrase(${list}) { return [].slice.call(${list === "key" ? "arguments" : "args"}); }
  phrase("a", 1, "b", ‸"c");`;
  expect(await activeAt({ "main.js": code })).toEqual(["...fillers: string[]"]);
});
