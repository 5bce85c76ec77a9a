// A tree whose parts were parsed late must be the one that an unpatched compiler makes at once.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { matchingBracket } from "../../server/syntax/lazy/matching-bracket";
import { isSkipped } from "../../server/syntax/lazy/skipped-list";
import { parse } from "../../server/syntax/parse";
import { SEED } from "../support/files.mjs";

const FILES_PER_PACKAGE = process.env.ORACLE === "full" ? 1000 : 12;
const { NodeFlags } = ts;
/** Flags that only emit, deprecation notices and incremental parsing read. */
const UNREAD =
  NodeFlags.Deprecated |
  NodeFlags.HasAsyncFunctions |
  NodeFlags.PossiblyContainsDynamicImport |
  NodeFlags.PossiblyContainsImportMeta |
  NodeFlags.ThisNodeOrAnySubNodesHasError |
  NodeFlags.HasAggregatedChildData;

const describeTable = (table) =>
  [...(table ?? [])].map(([name, { flags, declarations = [] }]) => {
    return `${name.replace(/^__#\d+/, "")} ${flags} ${declarations.map(({ pos }) => pos)}`;
  });

/** Reads a symbol's tables before its members, and children last to first, so that nothing is parsed in order. */
function describeTree(file) {
  const lines = [];
  const visit = (node) => {
    const tables = [node.symbol?.members, node.symbol?.exports].map(describeTable);
    const children = [...(node.jsDoc ?? [])];
    ts.forEachChild(node, (child) => void children.push(child));
    children.reverse().forEach(visit);
    const readsThis = ts.isFunctionExpression(node) || ts.isInterfaceDeclaration(node);
    const flags = node.flags & ~UNREAD & ~(readsThis ? 0 : NodeFlags.ContainsThis);
    const flow = ts.isFunctionLike(node) && [node.endFlowNode, node.returnFlowNode].map(Boolean);
    const { kind, pos, end, parent } = node;
    lines.push(JSON.stringify([ts.SyntaxKind[kind], pos, end, parent?.pos, flags, flow, tables, describeTable(node.locals)]));
  };
  visit(file);
  return lines;
}

function expectSameTrees(path, text) {
  const eager = ts.createSourceFile(path, text, {
    languageVersion: ts.ScriptTarget.Latest,
    setExternalModuleIndicator: ts.getSetExternalModuleIndicator({}),
  });
  ts.bindSourceFile(eager, {});
  const [found, expected] = [parse(path, text), eager].map(describeTree);
  const index = expected.findIndex((line, at) => line !== found[at]);
  expect(found[index], path).toBe(expected[index]);
}

test.each(["rxjs/src", "effect/src", "@types/node", "eslint/lib", "luxon/src", "lodash", "ioredis/built", "acorn/dist"])(
  "the files of %s",
  { timeout: 3_600_000 },
  async (folder) => {
    const names = readdirSync(join(ROOT, "node_modules", folder), { recursive: true });
    const sources = names.filter((name) => /(?<!\.min)\.m?[jt]s$/.test(name));
    const count = Math.min(FILES_PER_PACKAGE, sources.length);
    const [sample] = fc.sample(fc.subarray(sources, { minLength: count, maxLength: count }), { seed: SEED, numRuns: 1 });
    for (const name of sample) {
      const path = join(ROOT, "node_modules", folder, name);
      expectSameTrees(path, readFileSync(path, "utf8"));
      await new Promise(setImmediate);
    }
  },
);

const PAD = "/* This makes the list long enough to be skipped. */";

test.each([
  ["a.js", `class A { m() { ${PAD} this.x = 1; } n() { ${PAD} const self = this; self.y = 1; } }`],
  ["a.js", `function F() { ${PAD} /** @type {number} */ this.x; }\nfunction g() { ${PAD} exports.g = g; }`],
  ["a.js", `function f() { ${PAD} return require("fs"); }`],
  ["a.js", `export class A { ${PAD} /** @typedef {number} N */ m() {} /** @template T @param {T} t */ n(t) {} }`],
  ["a.ts", `function f() { ${PAD} return import.meta.url; }`],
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
