import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/setup.mjs";
import { ts } from "../../../server/engine/syntax/compiler";
import { matchingBracket } from "../../../server/engine/syntax/lazy/matching-bracket";
import { isSkipped } from "../../../server/engine/syntax/lazy/skipped-list";
import { parse, withWholeTrees } from "../../../server/engine/syntax/parse";
import { APPLICATIONS, installedWithApplications } from "../../support/oracle/applications.mjs";
import { SEED } from "../../support/files.mjs";
import { expectTreeOfText } from "../../support/oracle/trees.mjs";

const FILES_PER_PACKAGE = process.env.ORACLE === "full" ? 1000 : 12;
const OPTIONS = { jsx: ts.JsxEmit.ReactJSX };
const expectSameTrees = (path, text) => expectTreeOfText(parse(path, text, OPTIONS), OPTIONS);

test.each([
  "rxjs/src",
  "effect/src",
  "@types/node",
  "eslint/lib",
  "luxon/src",
  "lodash",
  "ioredis/built",
  "acorn/dist",
  // Minified and bundled code.
  ...(process.env.ORACLE === "full" ? ["prettier/plugins", "vite/dist"] : []),
  ...APPLICATIONS,
])("the files of %s", { timeout: 3_600_000 }, async (name) => {
  const folder = APPLICATIONS.includes(name)
    ? installedWithApplications(`${name}/src`)
    : join(ROOT, "node_modules", name);
  const sources = readdirSync(folder, { recursive: true }).filter((file) => /\.[cm]?[jt]sx?$/.test(file));
  const count = Math.min(FILES_PER_PACKAGE, sources.length);
  const [sample] = fc.sample(fc.subarray(sources, { minLength: count, maxLength: count }), { seed: SEED, numRuns: 1 });
  for (const path of sample.map((file) => join(folder, file))) {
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
  ["a.mts", `function f() { ${PAD} return import /* c */ . meta; }`],
  ["a.mjs", `function f() { ${PAD} return require /* c */ ("fs"); }\nthis.a = 1;`],
  ["a.ts", `export function f() { ${PAD} return [async () => import("a"), import.meta]; }\nawait (1);`],
  ["a.ts", `export class A { ${PAD} [await (a)]() {} }`],
  ["a.ts", `export function f() { ${PAD}\n// @ts-ignore\nlet a, a; /*\n\n @ts-expect-error */ }`],
  ["a.ts", `export class A { /** @deprecated */ m() { return () => { ${PAD} return this; }; } }`],
  ["a.js", `function f() { ${PAD} return module.exports; }\nrequire("a");`],
  ["a.js", `export class A { m() { ${PAD} this[a[0]] = 1; } n() { ${PAD} this /* c */ .b /* c */ = 1; } }`],
  ["a.js", `/** @class */ function A() {}\nconst b = { /** @returns {this} */ m() {}, /** @param {a<} c */ n(c) {} };`],
  ["a.js", `export function f(a) { ${PAD} if (a) return!/}/.test(a); return 1; }`],
  ["a.js", "/** @returns {{ errorCount: number; fatalErrorCount: number, warningCount: number }} */ function f() {}"],
  ["a.ts", `export class A { m() { ${PAD} const a = f(1){\n for (;;) {} } n() { ${PAD} g(); } }`],
  ["a.js", `/** @template T @param {T} a */ function f(a) { ${PAD} const b = a; }`],
  ["a.jsx", `function A() { ${PAD} return <p />; }\nmodule.exports = A;`],
  ["a.tsx", `export function A() { ${PAD} return <p title="}">it's {a.map(() => { ${PAD} return <b />; })}</p>; }`],
])("%s: %s", expectSameTrees);

test.each([
  ["a / b / c; x = /[/}]/; return /}/.test(a)", true],
  ["if (a) /}/.test(b); (a) / 2; a++ / 2; a! / 2; !/}/.test(b); a.return / 2", true],
  ['"}\\""; \'}\'; `}\\`$ ${{ a: `}` }}`; // }\n/* } */', true],
  ["return <a.b c='}' {...d}>it's // text {e}<br /><></></a.b>; a << b < c", true],
  ["return!/}/.test(a)", true],
  ["if(a)!!/}/.test(b); if /* c */ (a) /}/.test(b); [...typeof/}/]", true],
  ["of / 2 } /", false],
  ["a+++/}/", false],
  ["break\n/}/", false],
  ["a\n!/}/.test(b)", false],
  ["a. return / 2 } /", false],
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

test.each(["@class", "@returns {this}"])("%s marks its function before anything reads the comment", (tag) => {
  const flagsOf = ({ flags, symbol }) => [flags, symbol.flags];
  const text = `/** ${tag} */ function A() {}`;
  const [whole] = withWholeTrees(() => parse("a.js", text)).statements;
  expect(flagsOf(parse("a.js", text).statements[0])).toEqual(flagsOf(whole));
});

test("whatever stands before a slash, the bracket that is found is the parser's", () => {
  const before = fc.constantFrom(
    ...[
      "a",
      "1",
      "a++",
      "++",
      "a+",
      "-",
      "!",
      "a!",
      "(a)",
      "[a]",
      "{}",
      "`a`",
      "'a'",
      "a.",
      "a?.",
      "...",
      ";",
      "=>",
      "é",
    ],
    ...["if(a)", "while (a)", "for await(a of b)", "return", "typeof", "of", "await", "yield", "do", "else", "break"],
    ...[" ", "\n", "\u00a0", "/* c */", "// c.\n", "/a/", "/a/g", "let a", "a=", "f()", "a<b>", "function(){}"],
  );
  const after = fc.constantFrom("/}/.a", "/a}{/a", "/'/.a/'/", "/ 2", "<a>'</a>", "<b>'}'");
  let found = 0;
  const property = fc.property(fc.array(before, { maxLength: 4 }), after, (tokens, slash) => {
    const text = `async function* f() {${tokens.join("")}${slash}\n}`;
    const file = ts.createSourceFile("a.tsx", text, ts.ScriptTarget.Latest);
    const end = matchingBracket(text, text.indexOf("{"), true);
    if (file.parseDiagnostics.length > 0 || end < 0) return;
    found++;
    expect(end, text).toBe(file.statements[0].end - 1);
  });
  fc.assert(property, { seed: SEED, numRuns: process.env.ORACLE === "full" ? 500_000 : 5000 });
  expect(found).toBeGreaterThan(500);
});

test("a CommonJS file stays lazy though its text and comments speak of import.meta and tags", () => {
  const text = `function f() { ${PAD} }\n// See import.meta.\nmodule.exports = "a import.meta </p>";`;
  expect(isSkipped(parse("a.js", text, OPTIONS).statements[0].body)).toBe(true);
});
