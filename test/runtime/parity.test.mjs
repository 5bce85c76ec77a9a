// The same source gives the same model when it is run as when it is read.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { callableNamedBy, tokenAt } from "../../server/analysis/calls/token-meaning";
import { compile } from "../support/compile.mjs";
import { IMPORT, tsconfig } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";

// Types are gone at run time, so each declared one is `any` or is described as well.
const SOURCE = `import { describe, documentationOf } from "describe-docs";
class Unit {}
@describe.summary("A scale.")
@describe.argument("name", "Its name.", String)
@describe.arglistitem(1, "unit", "What it counts in.", Unit, undefined)
@describe.keyword("first", "Above.")
@describe.keyword("second", 2, "Below.", Number)
class Scale {
  constructor(name: string, options: any, ...args: any[]) {}

  @describe.argument("tare", "Weight of the bowl.", Number)
  @describe.keyword("top.exact", true, "To the gram.", Boolean)
  @describe.keyword("plain.a.b", "Nested.")
  @describe.keyword("plain.c")
  @describe.arglistitem(-1, "more")
  @describe.arglistitem(0, "top", { exact: true, steps: [1, -2] }, "The top one wins.", Object)
  @describe.arglistitem(0, "low", "Never shown.", BigInt)
  @describe.arglist("Loads.", Number, describe.type("'full' | 'empty'"))
  weigh(plain: any, [deep]: any, tare = 0.5, ...loads: any[]): number { return 1; }

  @describe.arglistitem(0, "a", "", "Empty.", String)
  @describe.arglistitem(1, "b", undefined, "Absent.")
  @describe.arglistitem(2, "c", null, "Nothing.", null)
  static async *reset(...args: any[]) {}

  @describe.arglistitem(0, "top")
  @describe.arglistitem(0, "low")
  field = (...args: any[]) => {};

  @describe.arglist()
  static shared = (...args: any[]) => {};
}
class Inheriting extends Scale {}
const free = describe.arglist("All.", Symbol)(function free(first: any, ...others: any[]) { return 1; });
describe.argument("first", "Later.")(free);

const scale: Scale = new Scale("a", {});
const typesAreKept: number = free(1) + scale.weigh(1, []);
const targets = [‸Scale, ‸Inheriting, scale.‸weigh, Scale.‸reset, scale.‸field, Scale.‸shared, ‸free];
declare const console: { log(text: string): void };
console.log(JSON.stringify(targets.map(documentationOf)));`;

test.each([
  ["standard decorators", {}],
  ["legacy decorators", { experimentalDecorators: true }],
  ["legacy decorators with assigned fields", { experimentalDecorators: true, useDefineForClassFields: false }],
])("%s", async (_, options) => {
  const { root, askAll } = open({
    "tsconfig.json": tsconfig({ module: "nodenext", moduleResolution: "nodenext", outDir: "out", ...options }),
    "main.mts": SOURCE,
  });
  expect(compile(root, { emits: true })).toEqual([]);
  const run = JSON.parse(execFileSync(process.execPath, [join(root, "out/main.mjs")], { encoding: "utf8" }));
  const read = await askAll(
    (scope, offset) => callableNamedBy(scope, tokenAt(scope.file, offset)).documentationWithKeys,
  );
  expect(run).toEqual(JSON.parse(JSON.stringify(read)));
  expect(run[2].arglist.sequence[0]).toMatchObject({ name: "top", defaultValue: "{ exact: true, steps: [1, -2] }" });
});

test("a private method is described at run time", () => {
  const code = `import { describe, documentationOf } from "describe-docs";
class A { @describe.argument("a", "Hidden.") #f(a: 1) { return this.#f; } static docs = () => documentationOf(new A().#f); }
declare const console: { log(text: string): void };\nconsole.log(String(A.docs()));`;
  const { root } = open({
    "tsconfig.json": tsconfig({ module: "nodenext", moduleResolution: "nodenext" }),
    "main.cts": code,
  });
  expect(compile(root, { emits: true })).toEqual([]);
  expect(execFileSync(process.execPath, [join(root, "main.cjs")], { encoding: "utf8" })).toMatch(
    /#f\(a\) \[instance method\][^]*Hidden/,
  );
});

test("the types reject wrong use", () => {
  const misuses = [
    `describe.argument("a", "A.", "string");`,
    `describe.arglistitem("0", "a");`,
    `describe.arglistitem(0, "a", 3);`,
    `describe.arglist()(5);`,
  ];
  expect(compile(open(IMPORT + misuses.join("\n")).root)).toHaveLength(misuses.length);
});
