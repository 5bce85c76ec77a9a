import { describe, expect, test } from "vitest";
import { OVEN, link, tsconfig } from "../../support/files.mjs";
import { activeAt } from "../../support/workspace.mjs";

const FOUND = ["degrees?: number | null"];
const use = (from) => `import { Oven } from "${from}";\nnew Oven().bake("pie", ‸);`;
const json = JSON.stringify;
const DECLARED_OVEN = "export declare class Oven {\n    bake(dish: string, ...args: unknown[]): boolean;\n}\n";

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
      "a file that a referenced project reaches only by import",
      {
        "tsconfig.json": json({ files: [], references: [{ path: "./app.json" }] }),
        "app.json": tsconfig({ paths: { "~/*": ["./src/*"] } }, { files: ["src/start.ts"] }),
        "src/start.ts": `import "~/page";`,
        "src/page.ts": `import "./main";`,
        "src/oven.ts": OVEN,
        "src/main.ts": use("~/oven"),
      },
    ],
    [
      "a file that the nearest config reaches by import, and an outer one includes",
      {
        "app/tsconfig.json": tsconfig({ paths: { "~": ["./oven.ts"] } }, { files: ["start.ts"] }),
        "app/start.ts": `import "./main";`,
        "app/oven.ts": OVEN,
        "app/main.ts": use("~"),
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
