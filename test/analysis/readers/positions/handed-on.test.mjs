import { expect, test } from "vitest";
import { IMPORT, doc, js } from "../../../support/files.mjs";
import { labelAt, parameterTextAt } from "../../../support/workspace.mjs";

const LOG = `${doc("@param {string} level", "@param {string} text What to say.")}function log(level, text, times = 2) {}\n`;
const ALL = "f(level: string, text: string, times: number = 2): void";

test.each([
  ["function f(...args) { log(...args); }", ALL],
  ["function f() { log.apply(this, arguments); }", ALL],
  ["function f(...args) { log.apply(this, args); }", ALL],
  ["function f(...args) { Reflect.apply(log, this, args); }", ALL],
  ["function f(...args) { setTimeout(() => log.call(null, ...args)); }", ALL],
  [`function f(...args) { log("warn", ...args); }`, "f(text: string, times: number = 2): void"],
  [`function f(id, ...args) { log("warn", id, ...args); }`, "f(id: any, times: number = 2): void"],
  ["function f(first) { log.apply(this, arguments); }", "f(first: any, text: string, times: number = 2): void"],
  [`function g(...a) { log("warn", ...a); }\nfunction f(...args) { g("a", ...args); }`, "f(times: number = 2): void"],
  [
    "class A { constructor(n = 1, ...more) {} }\nfunction f(...args) { new A(...args); }",
    "f(n: number = 1, ...args: any[]): void",
  ],
])("%s", async (code, expected) => {
  expect(await labelAt(js(`${LOG}${code}\nf(‸);`))).toBe(expected);
});

test.each([
  "function f(...args) { args.shift(); log(...args); }",
  "function f(...args) { x ? log(...args) : other(...args); }",
  "function f(...args) { log(...args, 1); }",
  "function f(...args) { log(...some, ...args); }",
  "function f(...args) { log(args); }",
  "function f(a) { a = 1; log.apply(this, arguments); }",
  "function f(...args) { list.forEach((...args) => log(...args)); }",
  "function f(...args) { f(...args); }",
  "function f(...args) { g(...args); }\nfunction g(a = 1, ...more) { f(...more); }",
  "function f(...args) { Math.max(...args); }",
])("nothing is said for %s", async (code) => {
  expect(await labelAt(js(`${LOG}${code}\nf(‸);`))).toBe("silent");
});

test.each([
  [8, ALL],
  [9, "silent"],
])("through %i wrappers", async (count, expected) => {
  const nameOf = (index) => ({ 0: "f", [count]: "log" })[index] ?? `w${index}`;
  const wrappers = Array.from(
    { length: count },
    (_, index) => `function ${nameOf(index)}(...a) { ${nameOf(index + 1)}(...a); }\n`,
  );
  expect(await labelAt(js(`${LOG}${wrappers.join("")}f(‸);`))).toBe(expected);
});

test("defaults and keywords travel with the positions", async () => {
  const code = `${IMPORT}const N = 3;
@describe.keyword("ttl", 60, "Seconds.")
class A { constructor(n = N, { shelf = "top" } = {}) {} }`;
  const files = js(`${code}\nclass B extends A { constructor(...args) { super(...args); } }\nnew B(‸1, ‸);`);
  expect(await parameterTextAt(files)).toEqual(["Default: N = 3", `- ttl any = 60 — Seconds.\n- shelf string = "top"`]);
});
