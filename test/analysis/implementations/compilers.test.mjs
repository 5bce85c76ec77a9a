// One library, built by real compilers in each way that packages ship.
import { buildSync } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";
import { temporaryFolder, writeFiles } from "../../support/files.mjs";
import { activeAt, parameterTextAt } from "../../support/workspace.mjs";

const SOURCES = {
  "limits.ts": "export const PAGE_SIZE = 50;",
  "bell.ts": `import { PAGE_SIZE } from "./limits";
export function ring(tone: string, times = 2) { return tone + times; }
export async function wait(pause = 250) { return pause; }
export const list = (size = PAGE_SIZE) => size;
export function open(path: string, { retries = 3 }: { retries?: number } = {}) { return path + retries; }
export function poll(options: { every?: number }) { const { every = 500 } = options; return every; }
export class Pool {
  constructor(public size = 16) {}
  take(count = 1) { return count; }
  give = (count = 5) => count;
  static take(all = true) { return all; }
}`,
  "index.ts": `export * from "./bell";\nexport { ring as chime } from "./bell";`,
};
const IMPORT = `import { Pool, chime, list, open, poll, ring, wait } from "bell";\n`;
const CALLS = `${IMPORT}ring("a", ‸); chime("a", ‸); wait(‸); new Pool(‸).take(‸); new Pool().give(‸); Pool.take(‸); list(‸);`;
const DEFAULTS = [
  "times: number = 2",
  "times: number = 2",
  "pause: number = 250",
  "size: number = 16",
  "count: number = 1",
  "count: number = 5",
  "all: boolean = true",
  // The constant's name is private to the package.
  "size: number = 50",
];

const each = (folder, ending, convert) =>
  Object.fromEntries(
    Object.entries(SOURCES).map(([name, text]) => [
      `node_modules/bell/${folder}/${name.replace(/ts$/, ending)}`,
      convert(text),
    ]),
  );
const DECLARATIONS = each(
  "types",
  "d.ts",
  (text) =>
    ts.transpileDeclaration(text.replace("(size = PAGE_SIZE) =>", "(size: number = PAGE_SIZE): number =>"), {})
      .outputText,
);

const tsc = (module, target) => () =>
  each(
    "code",
    "js",
    (text) => ts.transpileModule(text, { compilerOptions: { module, target, ignoreDeprecations: "6.0" } }).outputText,
  );
const esbuild = (options) => () => {
  const folder = temporaryFolder();
  writeFiles(folder, SOURCES);
  const [{ text }] = buildSync({
    entryPoints: [`${folder}/index.ts`],
    bundle: true,
    write: false,
    platform: "node",
    ...options,
  }).outputFiles;
  return { "node_modules/bell/code/index.js": text };
};
const installed = (build, main) => ({
  "node_modules/bell/package.json": JSON.stringify({
    name: "bell",
    exports: { types: "./types/index.d.ts", default: "./code/index.js" },
  }),
  ...DECLARATIONS,
  ...build(),
  "main.ts": main,
});

test.each([
  ["tsc, ES modules", tsc("esnext", "es2022")],
  ["tsc, CommonJS", tsc("commonjs", "es2015")],
  ["tsc, ES5", tsc("commonjs", "es5")],
  ["esbuild, ES modules", esbuild({ format: "esm" })],
  ["esbuild, CommonJS", esbuild({ format: "cjs" })],
])("%s", async (_, build) => {
  expect(await activeAt(installed(build, CALLS))).toEqual(DEFAULTS);
  expect(await parameterTextAt(installed(build, `${IMPORT}open("a", ‸); poll(‸);`))).toEqual([
    "- retries number = 3",
    "- every number = 500",
  ]);
});

test("minified code gives its literals, and none of its names", async () => {
  const build = esbuild({ format: "esm", minifyIdentifiers: true, minifyWhitespace: true });
  expect(await activeAt(installed(build, CALLS))).toEqual(DEFAULTS);
});

test("minified flags, and a function that is exported with its first value bound", async () => {
  const code = "function p(t,o){this.a=o.every??!0}export const poll=p.bind(null,1)";
  const files = installed(() => ({ "node_modules/bell/code/index.js": code }), `${IMPORT}poll(‸);`);
  files["node_modules/bell/types/index.d.ts"] = "export declare function poll(options: { every?: boolean }): void;";
  expect(await parameterTextAt(files)).toEqual(["- every boolean = true"]);
});
