import { describe, expect, test } from "vitest";
import { IMPORT } from "../../../support/files.mjs";
import { activeAt, hoverAt, labelAt } from "../../../support/workspace.mjs";

const on = (decorators, parameters = "...args: unknown[]", before = "") =>
  `${IMPORT}${before}\nclass Box {\n${decorators}\nput(${parameters}) {}\n}\nnew Box().put(‸);`;
const ITEM = `arglistitem(0, "item", "Goes in.", String)`;
const FOUND = ["item?: string"];

describe("describe is recognised", () => {
  test.each([
    ["under an alias", `import { describe as doc } from "describe-docs";`, `doc.${ITEM}`],
    ["in a namespace", `import * as docs from "describe-docs";`, `docs.describe.${ITEM}`],
    ["re-exported under another name", `import { note } from "./docs";`, `note.${ITEM}`],
    ["as a default export", `import note from "./docs";`, `note.${ITEM}`],
    ["through require", `const { describe: doc } = require("describe-docs");`, `doc.${ITEM}`],
    ["in a constant", `const doc = require("describe-docs").describe;`, `doc.${ITEM}`],
    ["destructured", `${IMPORT}const { arglistitem: at } = describe;`, ITEM.replace("arglistitem", "at")],
    ["as a member that another file exports", `import { at } from "./docs";`, ITEM.replace("arglistitem", "at")],
    ["as a decorator that another file made", `import { item } from "./docs";`, "item"],
    ["with no import", "", `describe.${ITEM}`],
  ])("%s", async (_, heading, decorator) => {
    const docs = `${IMPORT}export { describe as note };\nexport default describe;\nexport const at = describe.arglistitem;\nexport const item = describe.${ITEM};`;
    const main = `${heading}\nexport class Box { @${decorator} put(...args: unknown[]) {} }\nnew Box().put(‸);`;
    expect(await activeAt({ "docs.ts": docs, "main.ts": main })).toEqual(FOUND);
    expect(await activeAt({ "docs.ts": docs, "main.ts": main, "node_modules/describe-docs": null })).toEqual(FOUND);
  });

  test("but not another object with the same members", async () => {
    expect(await activeAt(on(`@cli.${ITEM}`, undefined, "declare const cli: any;"))).toEqual(["silent"]);
  });
});

describe("targets", () => {
  const D = `describe.${ITEM}`;
  test.each([
    ["a static method", `class A { @${D} static f(...args: unknown[]) {} }\nA.f(‸);`],
    ["a private method", `class A { @${D} #f(...args: unknown[]) { this.#f(‸); } }`],
    ["a field", `class A { @${D} f = (...args: unknown[]) => {}; }\nnew A().f(‸);`],
    [
      "a field typed by an alias",
      `type F = (...args: unknown[]) => void;\nclass A { @${D} f: F = () => {}; }\nconst { f } = new A();\nf(‸);`,
    ],
    ["a class", `@${D} class A { constructor(...args: unknown[]) {} }\nnew A(‸);`],
    [
      "a subclass with no constructor",
      `@${D} class A { constructor(...args: unknown[]) {} }\nclass B extends A {}\nnew B(‸);`,
    ],
    [
      "a class that inherits its constructor",
      `class A { constructor(...args: unknown[]) {} }\n@${D} class B extends A {}\nnew B(‸);`,
    ],
    [
      "a super call",
      `@${D} class A { constructor(...args: unknown[]) {} }\nclass B extends A { constructor() { super(‸); } }`,
    ],
    ["a function", `function f(...args: unknown[]) {}\n${D}(f);\nf(‸);`],
    ["a nested function", `function outer() { function f(...args: unknown[]) {}\n${D}(f);\nreturn f; }\nouter()(‸);`],
    ["an arrow function in place", `const f = describe.arglist("All.")(${D}((...args: unknown[]) => {}));\nf(‸);`],
    ["a prototype's method", `class A { f(...args: unknown[]) {} }\n${D}(A.prototype.f);\nnew A().f(‸);`],
    ["an object's method", `const api = { f(...args: unknown[]) {} };\n${D}(api.f);\napi.f(‸);`],
    [
      "a function that was returned",
      `declare function make(): (...args: unknown[]) => void;\nconst f = make();\n${D}(f);\nf(‸);`,
    ],
    ["a describer kept in a constant", `const item = ${D};\nfunction f(...args: unknown[]) {}\nitem(f);\nf(‸);`],
  ])("%s", async (_, code) => {
    expect(await activeAt(IMPORT + code)).toEqual(FOUND);
    expect(await activeAt({ "main.ts": IMPORT + code, "node_modules/describe-docs": null })).toEqual(FOUND);
  });

  test("a function that another file describes under another name", async () => {
    const docs = `${IMPORT}import { f as g } from "./f";\n${D}(g);`;
    expect(
      await activeAt({
        "f.js": "export function f() { return arguments; }",
        "docs.ts": docs,
        "main.ts": `import { f } from "./f";\nf(‸);`,
      }),
    ).toEqual(FOUND);
  });

  test("CommonJS exports", async () => {
    const lib = `const { describe } = require("describe-docs");\nexports.f = function (...args) {};\n${D}(exports.f);\nexports.g = ${D}((...args) => {});`;
    expect(
      await activeAt({ "lib.cjs": lib, "main.cjs": `const lib = require("./lib.cjs");\nlib.f(‸);\nlib.g(‸);` }),
    ).toEqual([...FOUND, ...FOUND]);
  });

  test("a CommonJS module that is one function", async () => {
    const lib = `module.exports = function (...args) {};\n${D}(module.exports);`;
    expect(await activeAt({ "lib.cjs": lib, "main.cjs": `require("./lib.cjs")(‸);` })).toEqual(FOUND);
  });

  test("but not another value of the same type", async () => {
    expect(
      await activeAt(
        `${IMPORT}type F = (...args: unknown[]) => void;\nconst f: F = () => {}, g: F = () => {};\n${D}(f);\nf(‸); g(‸);`,
      ),
    ).toEqual([...FOUND, "silent"]);
  });
});

test.each([
  [
    "gaps",
    `@describe.arglistitem(2, "c")\n@describe.arglistitem(0, "a")`,
    "...args",
    "put(a?: any, unnamed?: any, c?: any): void",
  ],
  [
    "declared types",
    `@describe.arglistitem(1, "b")`,
    "...args: [string, Date?]",
    "put(unnamed: string, b?: Date): void",
  ],
  [
    "falsy defaults",
    `@describe.arglistitem(0, "a", undefined, "A.")\n@describe.arglistitem(1, "b", "", "B.")\n@describe.arglistitem(2, "c", false, "C.")`,
    "...args",
    `put(a: any = undefined, b: any = "", c: any = false): void`,
  ],
  [
    "an omitted description before types",
    `@describe.arglistitem(0, "a", undefined, Date, undefined)`,
    "...args",
    "put(a?: Date | undefined): void",
  ],
  [
    "the top of two",
    `@describe.arglistitem(0, "top")\n@describe.arglistitem(0, "low", "Low.", Number)`,
    "...args",
    "put(top?: any): void",
  ],
  [
    "the arglist's types",
    `@describe.arglist("All.", BigInt, Symbol)\n@describe.arglistitem(-1, "all")`,
    "...args",
    "put(...all: (bigint | symbol)[]): void",
  ],
  [
    "an arglist alone",
    `@describe.arglist("All.")`,
    "a = 1, ...args: Array<Date>",
    "put(a: number = 1, ...args: Array<Date>): void",
  ],
  [
    "a written type",
    `@describe.arglistitem(-1, "a", "A.", describe.type("() => void"))`,
    "...args",
    "put(...a: (() => void)[]): void",
  ],
  [
    "a body that destructures more",
    `@describe.arglistitem(0, "a")`,
    "...[x, y = 2]: number[]",
    "put(a?: number, y: number = 2): void",
  ],
  [
    "invalid ones beside a valid one",
    `@describe.arglistitem(0, "a")\n@describe.arglistitem(300, "b")\n@describe.arglistitem(0.5, "c")\n@describe.arglistitem()\n@describe.argument(5)\n@describe.\n@describe.arglist(...more)`,
    "...args",
    "put(a?: any): void",
  ],
])("%s", async (_, decorators, parameters, expected) => {
  expect(await labelAt(on(decorators, parameters))).toBe(expected);
});

describe("a half-typed decorator hides no other", () => {
  test.each([
    "@",
    "@describe.",
    "@describe.argl",
    "@describe.arglistitem(",
    "@describe.arglistitem(1, ",
    '@describe.arglistitem(1, "b',
    '@describe.arglistitem(1, "b", [1, describe.type(',
    "@describe.arglistitem(1, `b",
    '@describe.arglistitem(\n  1,\n  "b",',
    "@describe.arglistitem(1, // later",
  ])("%s", async (broken) => {
    expect(await activeAt(on(`@describe.${ITEM}\n${broken}`))).toEqual(FOUND);
    expect(await activeAt(on(`${broken}\n@describe.${ITEM}`).replaceAll("\n", "\r\n"))).toEqual(FOUND);
  });

  test("and has help of its own", async () => {
    const code = on('@describe.arglistitem(1, ‸\n@describe.argument("a", "Te‸');
    expect(await activeAt(code)).toEqual(["name: string", "description?: string", "...args: unknown[]"]);
  });
});

test("strings are worked out without running anything", async () => {
  const texts = `export const UNIT = "kg" as const;\nexport const TEXT = { mass: \`In \${UNIT}\` } as const;\nexport enum At { Mass = 0 }`;
  const before = `import { At, TEXT } from "./texts";\nconst a: string = b + b, b: string = a + a;\ndeclare function compute(): string;`;
  const decorators = `@describe.arglistitem(At.Mass, "mass", TEXT.mass + ", to " + 2 + " places.")\n@describe.arglistitem(1, "loop", a)\n@describe.arglistitem(2, "late", 5, compute())`;
  const main = on(decorators, "...args", before).replace("put(‸)", "‸put()");
  expect((await hoverAt({ "texts.ts": texts, "main.ts": main }))[0]).toMatchInlineSnapshot(`
    "...args
    - 0 mass any — In kg, to 2 places.
    - 1 loop any
    - 2 late any = 5"
  `);
});

test.each(["this.get.bind(this)", "same(this.get)"])("a field that holds %s has only its own calls", async (value) => {
  const code = `${IMPORT}declare function same<F>(f: F): F;
class Shelf {
  @describe.arglistitem(0, "id") @describe.arglistitem(1, "fresh") get(...a: unknown[]) {}
  @describe.arglistitem(0, "title") byTitle = ${value};
  plain = ${value};
}
const shelf = new Shelf();
shelf.get(‸); shelf.byTitle(‸1, ‸); shelf.plain(‸);`;
  expect(await activeAt(code)).toEqual(["id?: unknown", "title?: unknown", "none", "id?: unknown"]);
});
