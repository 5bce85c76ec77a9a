import { describe, expect, test, vi } from "vitest";
import { OVEN, tsconfig } from "../../support/files.mjs";
import { activeAt, activeLabel, open } from "../../support/workspace.mjs";

const FOUND = ["degrees?: number | null"];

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
    ...[String.raw`..\other\env.d.ts`, "../other/env"].map((written) => [
      `a reference to ${written}`,
      {
        "tsconfig.json": tsconfig({}, { files: ["main.ts", "src/a.ts"] }),
        "src/a.ts": `/// <reference path="${written}" />\nexport {};`,
        "other/env.d.ts": GLOBAL.replace("./oven", "../oven"),
      },
    ]),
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

test.each([
  ["a declaration file beside its source", { "g.ts": "fresh", "g.d.ts": "stale" }, "fresh: 1"],
  ["the same with no config", { "g.ts": "fresh", "g.d.ts": "stale", "tsconfig.json": null }, "silent"],
  ["a .tsx file beside a .ts one", { "a.tsx": "stale", "a.ts": "fresh" }, "fresh: 1"],
  [
    "but not beside a source that is excluded",
    { "g.ts": "source", "g.d.ts": "declared", "tsconfig.json": { exclude: ["g.ts"] } },
    "declared: 1",
  ],
])("what looks like output is not loaded: %s", async (_, names, expected) => {
  const textOf = (name) =>
    typeof name === "string" ? `declare function f(...a: [/** Text. */ ${name}: 1]): void;` : tsconfig({}, name);
  const files = Object.fromEntries(Object.entries(names).map(([path, name]) => [path, name && textOf(name)]));
  expect(await activeAt({ ...files, "main.ts": "f(‸1);\nexport {};" })).toEqual([expected]);
});

test("Yarn Plug'n'Play is named once", async () => {
  const { askAll, log } = open({ ".pnp.cjs": "throw 1;", "a/tsconfig.json": "{}", "a/main.ts": "f(‸);" });
  await askAll(activeLabel);
  expect(log).toEqual([expect.stringContaining("Plug'n'Play")]);
});

test.each([
  ["a global", "stove.bake", "declare global { const stove: Oven }"],
  ["a global type", "(0 as unknown as Stove).bake", "declare global { type Stove = Oven }"],
  ["a member of globalThis", "globalThis.stove.bake", "declare global { var stove: Oven }"],
  ["a member", "[1].stove.bake", "declare global { interface Array<T> { stove: Oven } }"],
  ["a member by its key", `[1]["stove"].bake`, "declare global { interface Array<T> { stove: Oven } }"],
  [
    "a callback's type",
    "using((stove) => stove.bake",
    "declare global { function using(f: (oven: Oven) => void): void }",
  ],
  ["an export", "app.stove.bake", `declare module "../../app" { export const stove: Oven }`],
])("a dependency that only another file imports may declare %s", async (_, callee, declaration) => {
  const files = {
    "oven.ts": OVEN,
    "app.ts": "export {};",
    "setup.ts": `import { a } from "kitchen";`,
    "node_modules/kitchen/index.d.ts": `import { Oven } from "../../oven";\nexport const a: 1;\n${declaration}`,
    "main.ts": `import * as app from "./app";\n${callee}("pie", ‸`,
  };
  expect(await activeAt(files)).toEqual(FOUND);
});

test("an any that is written, or comes of a missing file, starts no search for globals", async () => {
  const main = `import { gone } from "./gone";\ndeclare const a: any;\na.b(‸);\ngone(‸);\n[1].map((n: any) => n.c(‸));`;
  const { workspace, path, askAll } = open({ "main.ts": main });
  await workspace.indexed();
  const widen = vi.spyOn(workspace.projectOf(path).globals, "widen");
  expect(await askAll(activeLabel)).toEqual(["silent", "silent", "silent"]);
  expect(widen).not.toHaveBeenCalled();
});
