import { writeFileSync } from "node:fs";
import { TextDocument } from "vscode-languageserver-textdocument";
import { describe, expect, test } from "vitest";
import { completions } from "../../../server/features/authoring/completion";
import { describeArguments } from "../../../server/features/authoring/generate";
import { check } from "../../../server/features/checks/check";
import { compile } from "../../support/compile.mjs";
import { IMPORT, tsconfig } from "../../support/files.mjs";
import { open } from "../../support/workspace.mjs";

/** Applies the action. The result must compile, have no findings, and leave nothing for a second run. */
async function generated(marked, name = "main.ts", options = {}) {
  const { ask, workspace, root, path, text, offsets } = open({ "tsconfig.json": tsconfig(options), [name]: marked });
  const document = TextDocument.create("", "", 0, text);
  const edits = await ask(describeArguments);
  const result = TextDocument.applyEdits(document, edits);
  const moved = edits
    .filter(({ range }) => document.offsetAt(range.start) <= offsets[0])
    .reduce((offset, { newText }) => offset + newText.length, offsets[0]);
  writeFileSync(path, result);
  workspace.edit(path, result);
  expect(compile(root)).toEqual([]);
  expect(await check(workspace, path)).toEqual([]);
  expect(await ask(describeArguments, moved)).toBeUndefined();
  return `\n${result.replaceAll("No description provided", "…")}`;
}

describe("Describe arguments", () => {
  test("takes what the sources know", async () => {
    const code = `export class Shop {
  /**
   * Sells.
   * @param item What is "sold".
   */
  async ‸sell(item: string, paid = false, ...args: [/** How many. */ count?: number | null, unit?: "kg" | "l", at?: Date]) {
    const [count = 1, unit = "kg", at = new Date()] = args;
  }
}`;
    expect(await generated(code)).toMatchInlineSnapshot(`
      "
      import { describe } from "describe-docs";

      export class Shop {
        /**
         * Sells.
         * @param item What is "sold".
         */
        @describe.argument("item", "What is \\"sold\\".", String)
        @describe.argument("paid", "…", Boolean)
        @describe.arglist("…")
        @describe.arglistitem(0, "count", 1, "How many.", Number, null)
        @describe.arglistitem(1, "unit", "kg", "…", describe.type("'kg' | 'l'"))
        @describe.arglistitem(2, "at", "…", Date)
        async sell(item: string, paid = false, ...args: [/** How many. */ count?: number | null, unit?: "kg" | "l", at?: Date]) {
          const [count = 1, unit = "kg", at = new Date()] = args;
        }
      }"
    `);
  });

  test("adds only what is missing", async () => {
    const code = `import { describe as doc } from "describe-docs";
class A {
  @doc.arglistitem(1, "mine", "My   words.")
  ‸f(a: number, ...rest: [x: string, y: string, ...more: boolean[]]) {}
}`;
    expect(await generated(code)).toMatchInlineSnapshot(`
      "
      import { describe as doc } from "describe-docs";
      class A {
        @doc.arglistitem(1, "mine", "My   words.")
        @doc.argument("a", "…", Number)
        @doc.arglist("…")
        @doc.arglistitem(0, "x", "…", String)
        @doc.arglistitem(-1, "more", "…", Boolean)
        f(a: number, ...rest: [x: string, y: string, ...more: boolean[]]) {}
      }"
    `);
  });

  test("follows the file's habits", async () => {
    const code =
      "#!/usr/bin/env node\r\n// Licence.\r\n\r\n/** Outer. */\r\nexport function outer() {\r\n\tconst s = 'x'\r\n\t/** @param a It's a. */\r\n\tconst ‸f = (a: string) => a // why\r\n\treturn f(s)\r\n}\r\n";
    expect(JSON.stringify(await generated(code)).replaceAll("\\r\\n", "␍\n")).toMatchInlineSnapshot(`
      ""\\n#!/usr/bin/env node␍
      // Licence.␍
      ␍
      import { describe } from 'describe-docs'␍
      ␍
      /** Outer. */␍
      export function outer() {␍
      \\tconst s = 'x'␍
      \\t/** @param a It's a. */␍
      \\tconst f = (a: string) => a // why␍
      \\tdescribe.argument('a', 'It\\\\'s a.', String)(f)␍
      \\treturn f(s)␍
      }␍
      ""
    `);
  });

  test("avoids a test runner's describe", async () => {
    const code = `declare const describe: (name: string) => void;\nexport function ‸f(...args: number[]) {}\ndescribe("f");`;
    expect(await generated(code)).toMatchInlineSnapshot(`
      "
      import { describe as describeDocs } from "describe-docs";

      declare const describe: (name: string) => void;
      export function f(...args: number[]) {}
      describeDocs.arglist("…", Number)(f);
      describe("f");"
    `);
  });

  test.each([
    [
      "a constructor",
      "main.ts",
      `export class A { private ‸constructor(a: 1) {} }`,
      `@describe.argument("a", "…", describe.type("1"))\nexport class A`,
    ],
    ["a field", "main.ts", `export class A { f = (‸a: string) => a; }`, `{ @describe.argument("a", "…", String) f =`],
    [
      "overloads",
      "main.ts",
      `export class A {\n  ‸f(a: string): void;\n  f(a: unknown) {}\n}`,
      `void;\n  @describe.argument("a", "…")\n  f(a: unknown)`,
    ],
    [
      "a generic function",
      "main.ts",
      `export default function ‸f<T>(a: T[]) {}`,
      `{}\ndescribe.argument("a", "…")(f);`,
    ],
    [
      "an object's method",
      "main.ts",
      `export const o = { in: { ‸f(a: string) {} } };`,
      `describe.argument("a", "…", String)(o.in.f);`,
    ],
    ["a JavaScript method", "main.js", `export class A { ‸f(a) {} }`, `describe.argument("a", "…")(A.prototype.f);`],
    [
      "CommonJS",
      "main.cjs",
      `"use strict";\nexports.f = function (‸a) {};`,
      `strict";\nconst { describe } = require("describe-docs");\n\nexports.f = function (a) {};\ndescribe.argument("a", "…")(exports.f);`,
    ],
    [
      "a callback",
      "main.ts",
      `[1].map((‸a) => a.toFixed());\nexport {};`,
      `map(describe.argument("a", "…", Number)((a) => a.toFixed()));`,
    ],
    [
      "a default export",
      "main.ts",
      `export default (‸a: string) => a;`,
      `default describe.argument("a", "…", String)((a: string) => a);`,
    ],
    ["a test file", "main.test.ts", `export function ‸f(a: string) {}`, `import { describe as describeDocs }`],
  ])("writes for %s", async (_, name, code, expected) => {
    expect(await generated(code, name)).toContain(expected);
  });

  test("writes the keys that the sources know, by names that lead back to them", async () => {
    const code = `${IMPORT}export class Cache {
  @describe.keyword("options.shelf", "Where.")
  ‸put(where: { depth?: number }, options: {
    /** Seconds. */
    ttl?: number; shelf?: string; "a.b"?: 1; where?: { at?: Date } } = {}) {
    const { ttl = 60 } = options;
  }
}`;
    expect((await generated(code)).match(/@describe\.keyword.*/g)).toEqual([
      `@describe.keyword("options.shelf", "Where.")`,
      `@describe.keyword("where.depth", "…", Number)`,
      `@describe.keyword("ttl", 60, "Seconds.", Number)`,
      `@describe.keyword("where", "…", describe.type("{ at?: Date; }"))`,
      `@describe.keyword("options.where.at", "…", Date)`,
    ]);
  });

  test("of a type with many keys, writes only the keys that are destructured", async () => {
    const others = Array.from({ length: 20 }, (_, id) => `key${id}?: 1;`).join(" ");
    const code = `interface Tree { size?: number; ${others} }\nexport function ‸grow({ size = 1 }: Tree) {}`;
    expect((await generated(code)).match(/describe\.\w+.*/g)).toEqual([
      `describe.keyword("size", 1, "…", Number)(grow);`,
    ]);
  });

  test("writes legacy decorators too", async () => {
    expect(
      await generated(`export class A { static ‸f(...[a = [1]]: [number[]?]) {} }`, "main.ts", {
        experimentalDecorators: true,
      }),
    ).toContain(`(0, "a", [1], "…", describe.type("number[]"))`);
  });

  test("is not offered where it has nothing to write", async () => {
    const { askAll } = open(
      `function ‸none() {}\nfunction f(a: 1) { ‸return a; }\ndeclare function ‸g(a: 1): void;\nconst ‸x = 1;`,
    );
    expect(await askAll(describeArguments)).toEqual(Array(4).fill(undefined));
  });
});

describe("completion", () => {
  const offered = async (code) => (await open(IMPORT + code).ask(completions)).map(({ label }) => label);
  const above = (decorator) =>
    `class A {\n  @describe.argument("to")\n  @describe.arglistitem(0, "a")\n  @describe.${decorator}\n  f(to: 1, size: 2, sign: 3, ...args: 4[]) {}\n}`;

  test.each([
    [`argument("‸`, ["size", "sign"]],
    [`argument("‸"`, ["size", "sign"]],
    [`argument('si‸')`, ["size", "sign"]],
    [`argument("‸size", "Text.")`, ["size", "sign"]],
    [`arglistitem(‸`, ["1", "-1"]],
    [`arglistitem(‸)`, ["1", "-1"]],
    [`argument("size", "‸")`, []],
    [`arglist("‸")`, []],
  ])("%s", async (decorator, expected) => {
    expect(await offered(above(decorator))).toEqual(expected);
  });

  test.each([`keyword("‸`, `keyword("‸")`, `keyword("re‸", "Text.")`, `keyword("retry.p‸)`])(
    "%s",
    async (decorator) => {
      const method = `f(key: 1, { ttl, shelf, retry: { pause } }: any) {}`;
      expect(await offered(`class A {\n  @describe.keyword("ttl")\n  @describe.${decorator}\n  ${method}\n}`)).toEqual([
        "shelf",
        "retry",
        "retry.pause",
      ]);
    },
  );

  test("works free-standing, and nowhere else", async () => {
    expect(await offered(`function f(size: 1) {}\ndescribe.argument("‸")(f);`)).toEqual(["size"]);
    expect(await offered(`function f(size: 1) {}\ndescribe.argument("s‸)(f);`)).toEqual(["size"]);
    expect(await offered(`class A { @describe.argument("‸\n  f(size: 1) {}\n}`)).toEqual(["size"]);
    expect(await offered(`class A { @describe.argument("‸) f(size: 1) {} }`)).toEqual(["size"]);
    expect(await offered(`function f(size: string) {}\nf("‸");`)).toEqual([]);
  });
});
