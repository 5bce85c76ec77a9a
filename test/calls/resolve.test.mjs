import { describe, expect, test } from "vitest";
import { IMPORT, OVEN, link, tsconfig, withOven } from "../support/files.mjs";
import { activeAt, labelAt } from "../support/workspace.mjs";

const FOUND = ["degrees?: number | null"];
const use = (from) => `import { Oven } from "${from}";\nnew Oven().bake("pie", ‸);`;
const json = JSON.stringify;
const DECLARED_OVEN = "export declare class Oven {\n    bake(dish: string, ...args: unknown[]): boolean;\n}\n";

describe("a call is followed through", () => {
  test.each([
    ["a subclass", `class Grill extends Oven {}\nnew Grill().bake("pie", ‸);`],
    ["super", `class Grill extends Oven { go() { super.bake("pie", ‸); } }`],
    [
      "an undescribed override",
      `class A extends Oven { bake(food: string, ...rest: unknown[]) { return true; } }\nclass B extends A { bake(x: string, ...y: unknown[]) { return true; } }\nnew B().bake("pie", ‸);`,
    ],
    [
      "an override that takes everything as one list",
      `class A extends Oven { bake(...all: any[]) { return true; } }\nnew A().bake("pie", ‸);`,
    ],
    [
      "a mixin",
      `const Timed = <T extends new (...a: any[]) => object>(Base: T) => class extends Base {};\nnew (Timed(Oven))().bake("pie", ‸);`,
    ],
    ["an optional chain", `declare const kitchen: { oven?: Oven };\nkitchen.oven?.bake?.("pie", ‸);`],
    ["a non-null assertion", `declare const maybe: Oven | null;\n(maybe!.bake)("pie", ‸);`],
    ["an element access", `oven["bake"]("pie", ‸);`],
    ["a type parameter", `function run<T extends Oven>(each: T) { each.bake("pie", ‸); }`],
    ["a generic container", `new Map([[1, Promise.resolve(oven)]]).get(1)?.then((each) => each.bake("pie", ‸));`],
    ["narrowing", `declare const thing: unknown;\nif (thing instanceof Oven) thing.bake("pie", ‸);`],
    ["a mapped type", `declare const some: Readonly<Pick<Oven, "bake">>;\nsome.bake("pie", ‸);`],
    ["a variable", `let held = oven.bake;\nheld("pie", ‸);`],
    ["destructuring", `const { bake: roast } = oven;\nroast("pie", ‸);`],
    ["bind", `oven.bake.bind(oven)("pie", ‸);`],
    [
      "a union whose members agree",
      `class Grill extends Oven { grill = 1; }\ndeclare const either: Oven | Grill;\neither.bake("pie", ‸);`,
    ],
  ])("%s", async (_, code) => {
    expect(await activeAt(withOven(code))).toEqual(FOUND);
  });
});

describe("nothing is said for", () => {
  test.each([
    ["the same name on another type", `class Kiln { bake(...args: unknown[]) {} }\nnew Kiln().bake(‸);`],
    ["an any receiver", `const loose: any = oven;\nloose.bake(‸);`],
    ["a function held as any", `const loose: any = oven.bake;\nloose(‸);`],
    ["a function cast to another shape", `(oven.bake as (...all: any[]) => void)(‸);`],
    ["a variable of another shape", `const held: (...all: any[]) => void = oven.bake;\nheld(‸);`],
    [
      "a union whose members differ",
      `class Kiln { bake(dish: string, ...args: unknown[]) { return true; } fire = 1; }\ndeclare const either: Oven | Kiln;\neither.bake(‸);`,
    ],
    ["a name that does not exist", `missing.bake(‸);`],
  ])("%s", async (_, code) => {
    expect(await activeAt(withOven(code))).toEqual(["silent"]);
  });
});

describe("an import is followed through", () => {
  const behindBarrel = (main, index = `export * from "./other";\nexport * from "./oven";`, oven = OVEN) => ({
    "lib/oven.ts": oven,
    "lib/other.ts": "export const other = 1;",
    "lib/index.ts": index,
    "main.ts": main,
  });
  test.each([
    ["a barrel", behindBarrel(use("./lib"))],
    [
      "a barrel that is a cycle",
      behindBarrel(use("./lib"), `export * from ".";\nexport * from "../main";\nexport * from "./oven";`),
    ],
    [
      "a type-only barrel",
      behindBarrel(
        `import type { Oven } from "./lib";\ndeclare const o: Oven;\no.bake("pie", ‸);`,
        `export type * from "./oven";`,
      ),
    ],
    ["a barrel with a comment in its statement", behindBarrel(use("./lib"), `export /* all */ * from "./oven";`)],
    ["a barrel's namespace", behindBarrel(`import * as lib from "./lib";\nnew lib.Oven().bake("pie", ‸);`)],
    [
      "a barrel's namespace as a value",
      behindBarrel(`import * as lib from "./lib";\nconst all = { ...lib };\nnew all.Oven().bake("pie", ‸);`),
    ],
    ["a barrel's import type", behindBarrel(`declare const o: import("./lib").Oven;\no.bake("pie", ‸);\nexport {};`)],
    ["a dynamic import", behindBarrel(`new (await import("./lib")).Oven().bake("pie", ‸);\nexport {};`)],
    [
      "a nested namespace",
      behindBarrel(
        `import { kitchen } from "./lib";\nnew kitchen.Oven().bake("pie", ‸);`,
        `export * as kitchen from "./oven";`,
      ),
    ],
    [
      "a second name in one const",
      behindBarrel(
        `import { b } from "./lib";\nb.bake("pie", ‸);`,
        undefined,
        `${OVEN}export const a = 1, b = new Oven();`,
      ),
    ],
    [
      "a destructured export",
      behindBarrel(
        `import { b } from "./lib";\nb.bake("pie", ‸);`,
        undefined,
        `${OVEN}export const { b } = { b: new Oven() };`,
      ),
    ],
    [
      "a default export",
      {
        "oven.ts": OVEN.replace("export", "export default"),
        "main.ts": `import Stove from "./oven";\nnew Stove().bake("pie", ‸);`,
      },
    ],
    ["require", { "oven.ts": OVEN, "main.cjs": `const { Oven } = require("./oven");\nnew Oven().bake("pie", ‸);` }],
    [
      "a JSDoc import",
      {
        "oven.ts": OVEN,
        "main.js": `/** @import { Oven } from "./oven" */\n/** @param {Oven} o */\nexport const go = (o) => o.bake("pie", ‸);`,
      },
    ],
    [
      "JSX",
      {
        "oven.ts": OVEN,
        "tsconfig.json": tsconfig({ jsx: "react-jsx" }),
        "main.tsx": `import { Oven } from "./oven";\nconst a = <p id={new Oven().bake("pie", ‸)} />;`,
      },
    ],
  ])("%s", async (_, files) => {
    expect(await activeAt(files)).toEqual(FOUND);
  });
});

describe("globals come from", () => {
  const GLOBAL = `declare const stove: import("./oven").Oven;`;
  const inPackage = (folder, text) => ({
    [`node_modules/${folder}/index.d.ts`]: text.replaceAll(
      "./oven",
      `${"../".repeat(folder.split("/").length + 1)}oven`,
    ),
  });
  const main = `stove.bake("pie", ‸);\nexport {};`;
  test.each([
    ["a script", { "env.ts": GLOBAL }],
    ["a script that mentions export in a comment", { "env.d.ts": `/*\nexport nothing\n*/\n${GLOBAL}` }],
    ["declare global", { "env.ts": `export {};\ndeclare global { ${GLOBAL.slice(8)} }` }],
    ["a file that git ignores", { ".gitignore": "env.d.ts", "env.d.ts": GLOBAL }],
    [
      "a reference",
      {
        "tsconfig.json": tsconfig({}, { files: ["main.ts", "a.ts"] }),
        "a.ts": `/// <reference path="env.d.ts" />\nexport {};`,
        "env.d.ts": GLOBAL,
      },
    ],
    ["the types option", { "tsconfig.json": tsconfig({ types: ["kitchen"] }), ...inPackage("@types/kitchen", GLOBAL) }],
    ["an @types package that is not listed", inPackage("@types/kitchen", GLOBAL)],
    [
      "a package that another file imports",
      {
        "setup.ts": `import { a } from "kitchen";`,
        ...inPackage("kitchen", `export const a: 1;\ndeclare global { ${GLOBAL.slice(8)} }`),
      },
    ],
    ["a declaration file with no config", { "tsconfig.json": null, "env.d.ts": GLOBAL }],
  ])("%s", async (_, files) => {
    expect(await activeAt({ "oven.ts": OVEN, ...files, "main.ts": main })).toEqual(FOUND);
  });

  test.each([
    ["the DOM", `declare global { interface Window { stove: Oven } }`, `window.stove.bake("pie", ‸);`],
    ["an array", `declare global { interface Array<T> { stove: Oven } }`, `[1].stove.bake("pie", ‸);`],
    ["globalThis", `declare global { var stove: Oven }`, `globalThis.stove.bake("pie", ‸);`],
    [
      "a module",
      `declare module "./app" { interface App { stove: Oven } }`,
      `import { App } from "./all";\nnew App().stove.bake("pie", ‸);`,
    ],
    [
      "a module's exports",
      `declare module "./app" { export const stove: Oven }`,
      `import { stove } from "./all";\nstove.bake("pie", ‸);`,
    ],
    [
      "a barrel",
      `declare module "./all" { interface App { stove: Oven } }`,
      `import { App } from "./all";\nnew App().stove.bake("pie", ‸);`,
    ],
  ])("an augmentation of %s", async (_, augmentation, code) => {
    const files = {
      "oven.ts": OVEN,
      "app.ts": "export class App {}",
      "all.ts": `export * from "./app";`,
      "extra.ts": `import { Oven } from "./oven";\n${augmentation}`,
    };
    expect(await activeAt({ ...files, "main.ts": `${code}\nexport {};` })).toEqual(FOUND);
  });

  test("but not from a script of another project, or with no config", async () => {
    expect(
      await activeAt({
        "oven.ts": OVEN,
        "tsconfig.json": tsconfig({}, { exclude: ["env.ts"] }),
        "env.ts": GLOBAL,
        "main.ts": main,
      }),
    ).toEqual(["silent"]);
    expect(await activeAt({ "oven.ts": OVEN, "tsconfig.json": null, "env.ts": GLOBAL, "main.ts": main })).toEqual([
      "silent",
    ]);
  });
});

describe("projects", () => {
  const sibling = (manifest) => ({
    "packages/oven/package.json": json({ name: "oven", ...manifest }),
    "packages/oven/src/index.ts": OVEN,
  });
  const map = (source) => json({ version: 3, file: "index.d.ts", sources: [source], names: [], mappings: "" });
  const built = (folder) => ({
    [`${folder}/dist/index.d.ts`]: `${DECLARED_OVEN}//# sourceMappingURL=index.d.ts.map`,
    [`${folder}/dist/index.d.ts.map`]: map("../src/index.ts"),
  });
  const npmLink = { "node_modules/oven": link("../packages/oven") };
  test.each([
    [
      "paths from an extended config",
      {
        "base/tsconfig.json": tsconfig({ paths: { "~/*": ["../lib/*"] } }),
        "tsconfig.json": `{ "extends": "./base/tsconfig.json" }`,
        "lib/oven.ts": OVEN,
        "main.ts": use("~/oven"),
      },
    ],
    [
      "a config extended from a package",
      {
        "node_modules/base/tsconfig.json": tsconfig({ paths: { "~/*": ["${configDir}/lib/*"] } }),
        "tsconfig.json": `{ "extends": "base" }`,
        "lib/oven.ts": OVEN,
        "main.ts": use("~/oven"),
      },
    ],
    [
      "baseUrl with node resolution",
      {
        "tsconfig.json": tsconfig({ module: "commonjs", moduleResolution: "node", baseUrl: "lib" }),
        "lib/oven.ts": OVEN,
        "main.ts": use("oven"),
      },
    ],
    [
      "jsconfig.json",
      {
        "tsconfig.json": null,
        "jsconfig.json": json({ compilerOptions: { paths: { "~": ["./oven.ts"] } } }),
        "oven.ts": OVEN,
        "main.js": use("~"),
      },
    ],
    ["no config", { "tsconfig.json": null, "oven.ts": OVEN, "main.mjs": use("./oven.js") }],
    [
      "a file that the config leaves out",
      {
        "tsconfig.json": tsconfig({ paths: { "~": ["./src/oven.ts"] } }, { include: ["src"] }),
        "src/oven.ts": OVEN,
        "test/main.ts": use("~"),
      },
    ],
    [
      "a root with only references",
      {
        "tsconfig.json": json({ files: [], references: [{ path: "./a.json" }, { path: "./b.json" }] }),
        "a.json": tsconfig({}, { include: ["x"] }),
        "b.json": tsconfig({ paths: { "~": ["./src/oven.ts"] } }, { include: ["src"] }),
        "src/oven.ts": OVEN,
        "src/main.ts": use("~"),
      },
    ],
    [
      "node16 and subpath imports",
      {
        "package.json": json({ type: "module", imports: { "#oven": "./oven.js" } }),
        "tsconfig.json": tsconfig({ module: "node16", moduleResolution: "node16" }),
        "oven.ts": OVEN,
        "main.ts": use("#oven"),
      },
    ],
    [
      "nodenext and require-only exports",
      {
        ...sibling({ exports: { require: "./src/index.ts" } }),
        ...npmLink,
        "tsconfig.json": tsconfig({ module: "nodenext", moduleResolution: "nodenext" }),
        "main.cts": use("oven"),
      },
    ],
    [
      "a pnpm workspace",
      {
        ...sibling({ main: "src/index.ts" }),
        "packages/app/node_modules/oven": link("../../oven"),
        "packages/app/tsconfig.json": tsconfig(),
        "packages/app/main.ts": use("oven"),
      },
    ],
    [
      "a sibling with paths of its own",
      {
        ...sibling({ main: "src/all.ts" }),
        ...npmLink,
        "packages/oven/src/all.ts": `export * from "~";`,
        "packages/oven/tsconfig.json": tsconfig({ paths: { "~": ["./src/index.ts"] } }),
        "app/tsconfig.json": tsconfig(),
        "app/main.ts": use("oven"),
      },
    ],
    [
      "a sibling's declaration map",
      {
        ...sibling({ types: "dist/index.d.ts" }),
        ...built("packages/oven"),
        ...npmLink,
        ".gitignore": "dist",
        "main.ts": use("oven"),
      },
    ],
    [
      "a dependency that ships its sources",
      {
        ...built("node_modules/oven"),
        "node_modules/oven/package.json": json({ types: "dist/index.d.ts" }),
        "node_modules/oven/src/index.ts": OVEN,
        "main.ts": use("oven"),
      },
    ],
    [
      "a referenced project that was never built",
      {
        ...sibling({ types: "dist/index.d.ts" }),
        ...npmLink,
        "packages/oven/tsconfig.json": tsconfig({ composite: true, rootDir: "src", outDir: "dist" }),
        "app/tsconfig.json": tsconfig({}, { references: [{ path: "../packages/oven" }] }),
        "app/main.ts": use("oven"),
      },
    ],
  ])("%s", async (_, files) => {
    expect(await activeAt(files)).toEqual(FOUND);
  });
});

describe("overloads", () => {
  const TILL = `${IMPORT}class Till {
  add(label: string, quiet?: boolean): void;
  add(...prices: number[]): number;
  @describe.argument("label", "What to print.")
  @describe.arglistitem(0, "first", "The first price.")
  @describe.arglistitem(-1, "others")
  add(...args: unknown[]): unknown { return args; }
}\n`;
  test.each([
    [`new Till().add("a", ‸);`, "add(label: string, quiet?: boolean): void"],
    [`new Till().add(1, ‸`, "add(first?: number, ...others: number[]): number"],
    [`new Till().add(1, 2, 3‸)`, "add(first?: number, ...others: number[]): number"],
  ])("%s", async (call, expected) => {
    expect(await labelAt(TILL + call)).toBe(expected);
  });

  test("a union's member is chosen by the types of the values", async () => {
    const declared = `declare function wait(...a: [/** E. */ event: string] | [ms: number] | [ms: number, why: string]): void;\n`;
    expect(await activeAt(`${declared}wait(‸); wait(‸5); wait(5, ‸); wait(‸"a");`)).toEqual([
      "event: string",
      "ms: number",
      "why: string",
      "event: string",
    ]);
  });
});
