import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { matchingBracket } from "../../server/syntax/lazy/matching-bracket";
import { isSkipped } from "../../server/syntax/lazy/skipped-list";
import { parse } from "../../server/syntax/parse";
import { SEED } from "../support/files.mjs";
import { expectTreeOfText } from "../support/trees.mjs";

const FILES_PER_PACKAGE = process.env.ORACLE === "full" ? 1000 : 12;
const expectSameTrees = (path, text) => expectTreeOfText(parse(path, text));

test.each([
  "rxjs/src",
  "effect/src",
  "@types/node",
  "eslint/lib",
  "luxon/src",
  "lodash",
  "ioredis/built",
  "acorn/dist",
])("the files of %s", { timeout: 3_600_000 }, async (folder) => {
  const names = readdirSync(join(ROOT, "node_modules", folder), { recursive: true });
  const sources = names.filter((name) => /(?<!\.min)\.m?[jt]s$/.test(name));
  const count = Math.min(FILES_PER_PACKAGE, sources.length);
  const [sample] = fc.sample(fc.subarray(sources, { minLength: count, maxLength: count }), { seed: SEED, numRuns: 1 });
  for (const name of sample) {
    const path = join(ROOT, "node_modules", folder, name);
    expectSameTrees(path, readFileSync(path, "utf8"));
    await new Promise(setImmediate);
  }
});

const PAD = "/* This makes the list long enough to be skipped. */";

test.each([
  ["a.js", `class A { m() { ${PAD} this.x = 1; } n() { ${PAD} const self = this; self.y = 1; } }`],
  ["a.js", `function F() { ${PAD} /** @type {number} */ this.x; }\nfunction g() { ${PAD} exports.g = g; }`],
  ["a.js", `function f() { ${PAD} return require("fs"); }`],
  ["a.js", `export class A { ${PAD} /** @typedef {number} N */ m() {} /** @template T @param {T} t */ n(t) {} }`],
  ["a.ts", `function f() { ${PAD} return import.meta.url; }`],
  ["a.ts", `export function f() { ${PAD} return import.meta.url; }`],
  ["a.ts", `export const f = function () { return () => { ${PAD} return this; }; };`],
  ["a.ts", `export let a; (() => { ${PAD} a = 1; return; })(); await f(() => { ${PAD} a++; });`],
  ["a.ts", `interface A { ${PAD} f(a: 1): this }\ninterface A { f(b: 2): void }\ninterface A { ${PAD} f(c: 3): void }`],
  ["a.ts", `type A<T> = T extends { ${PAD} a: infer U } ? U : never;`],
  ["a.ts", `export class A { ${PAD} static a = 1 }\nexport namespace A { export const b = 1; }`],
  ["a.ts", `export function f() { ${PAD} g(1, { a: ; }\nexport function h() { ${PAD} }`],
  ["a.d.ts", `declare module "a" { ${PAD} const b: 1; export = b; }\ndeclare module "c" { ${PAD} const d: 1; }`],
  ["a.tsx", `export function A() { ${PAD} return <p title="}">it's {a.map(() => { ${PAD} return <b />; })}</p>; }`],
])("%s: %s", expectSameTrees);

test.each([
  ["a / b / c; x = /[/}]/; return /}/.test(a)", true],
  ["if (a) /}/.test(b); (a) / 2; a++ / 2; a! / 2; !/}/.test(b); a.return / 2", true],
  ['"}\\""; \'}\'; `}\\`$ ${{ a: `}` }}`; // }\n/* } */', true],
  ["return <a.b c='}' {...d}>it's // text {e}<br /><></></a.b>; a << b < c", true],
  ["f(a", false],
  ["f(a]", false],
  ["'}\n'", false],
  ["{} /}/", false],
  ["const f = <T,>(a) => a", false],
])("the end of { %s } is found: %s", (code, isFound) => {
  const text = `{ ${code} }`;
  expect(Math.max(-1, matchingBracket(`${text} }`, 0, true))).toBe(isFound ? text.length - 1 : -1);
});

test("a body waits until it is read, and the one inside it until that is", () => {
  const [outer] = parse("a.ts", `export function f() { function g() { ${PAD} return 1; } }`).statements;
  expect(isSkipped(outer.body)).toBe(true);
  const [inner] = outer.body.statements;
  expect([isSkipped(outer.body), isSkipped(inner.body), outer.locals.has("g")]).toEqual([false, true, true]);
});
