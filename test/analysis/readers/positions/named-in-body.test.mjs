import { describe, expect, test } from "vitest";
import { doc, js } from "../../../support/files.mjs";
import { hoverAt, labelAt } from "../../../support/workspace.mjs";

const body = (code, list = "...args") => js(`function f(${list}) {\n${code}\n}\nf(‸);`);

describe("destructuring", () => {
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
    `const same = args; same.shift();`,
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

describe("variables", () => {
  test.each([
    [`const x = args[0], size = args[1] ?? 2;`, "x?: any, size: any = 2"],
    [`const size = args[1] === undefined ? 2 : args[1];`, "args[0]?: any, size: any = 2"],
    [`const size = args.at(0) ?? 3;`, "size: any = 3"],
    [`const x = args.at(0); print(args[1]);`, "x?: any, ...args: any[]"],
    [`const x = args[0]; const more = args.slice(1);`, "x?: any, ...more: any[]"],
    [`const host = args.shift(); const port = args.shift() ?? 80;`, "host?: any, port: any = 80"],
    [
      `const host = args.shift(); const [port = 80] = args; const path = args[1];`,
      "host?: any, port: any = 80, path?: any",
    ],
    [`const name = args.shift(); const done = args.pop();`, "name?: any, ...args: any[], done: any"],
    [`const done = args.pop(), options = args.pop();`, "...args: any[], options: any, done: any"],
    [`const done = args.pop(); const [a, b] = args;`, "...args: any[], done: any"],
    [`const a = args[0]; args.reverse(); const b = args[1];`, "a?: any, ...args: any[]"],
    [
      `const a = args.shift(); const b = typeof args[0] === "string" ? args.shift() : ""; const c = args[0];`,
      "a?: any, ...args: any[]",
    ],
    [`const done = typeof args.at(-1) === "function" ? args.pop() : null;`, "...args: any[], done?: Function"],
    [
      `let done; const last = args[args.length - 1];\nif (last && typeof last === "function") { done = args.pop(); }`,
      "...args: any[], done?: Function",
    ],
  ])("%s", async (code, expected) => {
    expect(await labelAt(body(code))).toBe(`f(${expected}): void`);
  });

  test.each([
    ["", `var x = arguments[0], y = arguments[1] || 7;`, "x?: any, y: any = 7"],
    ["a", `var same = arguments[0], b = arguments[1];`, "a: any, b?: any"],
    ["", `var all = [].slice.call(arguments); var name = all.shift(); print(all);`, "name?: any, ...args: any[]"],
    ["a", `var rest = Array.prototype.slice.call(arguments, 1), b = rest[0];`, "a: any, b?: any"],
  ])("(%s) { %s }", async (list, code, expected) => {
    expect(await labelAt(body(code, list))).toBe(`f(${expected}): void`);
  });

  test.each([
    `let best = args[0]; for (const each of args) if (each > best) best = each;`,
    `let next = args.shift(); while (next) next = args.shift();`,
    `const start = args.length > 1 ? args[0] : 0;`,
    `const options = args[0]; const done = args[1] || args[0];`,
    `const name = args[0]; if (args.length === 1) { const done = args[0]; }`,
    `let options = args[0], done = args[1]; if (!done) { done = options; options = {}; }`,
    `const name = args[0].name;`,
    `const name = args[0] && args[0].name;`,
    `const name = cached ?? args.shift();`,
    `if (ready) { const name = args[0]; }`,
    `args.reverse(); const name = args[0];`,
    `const done = isLast(args) ? args.pop() : null;`,
    `const all = args.slice();`,
  ])("name nothing in %s", async (code) => {
    expect(await labelAt(body(code))).toBe("silent");
  });

  test("name nothing in minified code", async () => {
    expect(await labelAt(js(`function f(){var t=arguments[0];return t}\nf(‸);`))).toBe("silent");
  });

  test("show their row in the body", async () => {
    const tags = doc("@param {string} host Where.", "@param {...*} values", "@param {Function} done Hears.");
    const code = `${tags}function f(...args) { const host = args.shift(), done = args.pop(); ‸done(‸host); }`;
    expect(await hoverAt(js(code))).toEqual(["last done Function — Hears.", "0 host string — Where."]);
  });
});
