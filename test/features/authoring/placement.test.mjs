// "Describe arguments" on code where a careless insertion would change the program. Each is run before and after.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeArguments } from "../../../server/features/authoring/generate";
import { check } from "../../../server/features/checks/check";
import { compile } from "../../support/compile.mjs";
import { applied } from "../../support/edits.mjs";
import { tsconfig } from "../../support/files.mjs";
import { open } from "../../support/workspace.mjs";

async function described(files) {
  const { ask, workspace, root, path, text } = open(files);
  const edits = await ask(describeArguments);
  const result = edits && applied(text, edits);
  writeFileSync(path, result ?? text);
  workspace.edit(path, result ?? text);
  expect(await check(workspace, path)).toEqual([]);
  return { root, path, text, result };
}

test.each([
  ["a field that holds an arrow", "class A {\n  emit = (‸topic, ...args) => topic\n}\nconst f = new A().emit"],
  ["a field above a generator", "class A {\n  emit = (‸a) => { return a }\n  *all() {}\n}\nconst f = new A().emit"],
  ["a line that a semicolon guards", "const f = (‸a) => a // why\n;[1, 2].forEach((n) => console.log(n))"],
  [
    "a line that needed no guard",
    "function f(‸a) { return a }\n[1, 2].forEach((n) => console.log(n))\nconsole.log(3)\nconsole.log(4)",
  ],
  [
    "a first line that starts with a bracket",
    "(function () { console.log(0) })()\nfunction f(‸a) { return a }\nconsole.log(3)\nconsole.log(4)",
  ],
  ["a function below a return", "function make() {\n  return g\n  function g(‸a) { return a }\n}\nconst f = make()"],
  [
    "a function below two returns",
    "function make(x) {\n  if (x) return g\n  else return g\n  function g(‸a) { return a }\n}\nconst f = make()",
  ],
  ["an assignment that may not run", "const o = {}\nif (o.x) o.g = function (‸a) {}\nconst f = undefined"],
  [
    "an assignment with an effect",
    "const all = []\nlet n = 0\nall[n++] = function (‸a) { return n }\nconst f = all[0]",
  ],
  ["one of two assignments", "let f\nif (0) {\n  f = (b) => b\n} else {\n  f = (‸a) => a\n}"],
  ["a function expression with a name", "const f = function inner(‸a) { return inner.name }"],
  ["a String of the file's own", "const String = 1\n/** @param {string} a */\nfunction f(‸a) { return a }"],
  [
    "a describe that a parameter hides",
    "const { describe } = require('describe-docs')\nfunction make(describe) { return (‸a) => a }\nconst f = make()",
  ],
  ["a require further down", "function f(‸a) { return a }\nconst { describe } = require('describe-docs')"],
])("%s", async (_, code) => {
  const report = `\nconsole.log(f?.(1), f && require('describe-docs').documentationOf(f) ? 'described' : 'plain')`;
  const { path, text, result } = await described({ "package.json": "{}", "main.js": code + report });
  const run = (program) => {
    writeFileSync(path, program);
    return execFileSync(process.execPath, [path], { encoding: "utf8" });
  };
  const before = run(text);
  expect(run(result)).toBe(code.endsWith("undefined") ? before : before.replace("plain", "described"));
});

test.each([
  ["a callback whose types are being inferred", "export const n = [1].reduce((‸all, each) => all.concat(each), []);"],
  [
    "a callback that is given a this",
    "/** @param {(this: Date, a: 1) => void} f */\nfunction run(f) {}\nrun((‸a) => {});",
  ],
  ["a private method", "class A { #f(‸a) {} }"],
  ["a class with no name", "export default class { f(‸a) {} }"],
  ["a method that a spread may replace", "export const o = { f(‸a) {}, ...globalThis.other };"],
  ["a function that is constructed at once", "export const o = new function (‸a) {}();"],
])("in JavaScript it is not offered on %s", async (_, code) => {
  expect((await described({ "main.js": code })).result).toBeUndefined();
});

test.each([
  [{ type: "module" }, {}, "function f(‸a) {}", /^import { describe }/],
  [{}, {}, "function f(‸a) {}", /^const { describe } = require/],
  [
    {},
    { module: "nodenext", moduleResolution: "nodenext" },
    "exports.f = (‸a) => {};",
    /^const { describe } = require/,
  ],
  [
    {},
    {},
    'import { documentationOf } from "describe-docs";\nfunction f(‸a) {}',
    /^import { describe, documentationOf } from "describe-docs";\nfunc/,
  ],
  [
    {},
    {},
    'const {\n  documentationOf,\n} = require("describe-docs");\nfunction f(‸a) {}',
    /^const {\n {2}describe,\n {2}documentationOf,\n}/,
  ],
  [
    {},
    {},
    'import { doc } from "./doc.js";\ndoc.summary("G.")(() => {});\nfunction f(‸a) {}',
    /^import { doc } [^]*\ndoc\.argument/,
  ],
])("there is one import, in the form that Node loads: %j %j %j", async (manifest, options, code, expected) => {
  const files = {
    "package.json": JSON.stringify(manifest),
    "tsconfig.json": tsconfig(options),
    "doc.js": 'export { describe as doc } from "describe-docs";',
  };
  expect((await described({ ...files, "main.js": code })).result).toMatch(expected);
});

test.each([
  [{ erasableSyntaxOnly: true }, "export class A { private f(‸a: string) {} }", '(A.prototype["f"]);'],
  [
    { experimentalDecorators: true, emitDecoratorMetadata: true },
    "export class A { f(‸a: string) {} }",
    "(A.prototype.f);",
  ],
  [{}, "export const o: { f?: (a: string) => void } = { f: (‸a) => {} };", "String)((a) => {}) }"],
  [{}, "export class A {\n  // @ts-expect-error\n  f(‸a: string, b) {}\n}", ")\n  // @ts-expect-error\n  f("],
  [
    {},
    "/** @param a A {@link URL}, **not** [a path](https://a.b/c). */\nexport function f(‸a: string) {}",
    '"A `URL`, not a path (https://a.b/c)."',
  ],
])("TypeScript with %j still compiles: %j", async (options, code, expected) => {
  const { root, result } = await described({ "tsconfig.json": tsconfig(options), "main.ts": code });
  expect(result).toContain(expected);
  expect(compile(root)).toEqual([]);
});
