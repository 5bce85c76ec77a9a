import { describe, expect, test } from "vitest";
import { js } from "../../../support/files.mjs";
import { labelAt } from "../../../support/workspace.mjs";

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
    `const same = args; same.shift();`,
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
