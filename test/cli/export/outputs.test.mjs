import { expect, test } from "vitest";
import { describeDocs } from "../../support/command.mjs";
import { temporaryFolder, writeFiles } from "../../support/files.mjs";

const CODE = "export function pad(gap = 2) {}";
const DECLARATION = "/** @param gap Defaults to `2`. */\nexport declare function pad(gap?: number): void;";
const config = (compilerOptions) => JSON.stringify({ compilerOptions });

function filesListed(files, ...paths) {
  const root = temporaryFolder();
  writeFiles(root, { "package.json": "{}", "src/a.ts": CODE, ...files });
  const { stdout } = describeDocs(root, "export", "--all", "--format", "json", ...paths);
  return JSON.parse(stdout).callables.map(({ file }) => file);
}

const BUILT = { "dist/a.js": CODE, "dist/a.d.ts": DECLARATION };

test.each([
  ["outDir", { "tsconfig.json": config({ outDir: "dist" }), ...BUILT }],
  [
    "a config for the build",
    { "tsconfig.json": config({ noEmit: true }), "tsconfig.build.json": config({ outDir: "dist" }), ...BUILT },
  ],
  [
    "declarationDir",
    {
      "tsconfig.json": config({ outDir: "dist", declarationDir: "types" }),
      "dist/a.js": CODE,
      "types/a.d.ts": DECLARATION,
    },
  ],
  [
    "files beside their sources",
    { "tsconfig.json": config({ declaration: true }), "src/a.js": CODE, "src/a.d.ts": DECLARATION },
  ],
])("what a config writes is left out: %s", (_, files) => {
  expect(filesListed(files)).toEqual(["src/a.ts"]);
});

test("JavaScript that is no output stays", () => {
  expect(filesListed({ "tsconfig.json": config({ outDir: "." }), "tools/b.js": CODE })).toEqual([
    "src/a.ts",
    "tools/b.js",
  ]);
});

test("output that is named counts", () => {
  const files = { "tsconfig.json": config({ outDir: "dist" }), ...BUILT };
  expect(filesListed(files, "dist")).toEqual(["dist/a.d.ts", "dist/a.js"]);
  expect(filesListed(files, "dist/a.js")).toEqual(["dist/a.js"]);
});

test.each([
  [CODE, "Add --all"],
  ["export function pad(gap) {}", "Nothing is documented in these files."],
])("an empty export says whether --all would find more: %s", (code, said) => {
  const root = temporaryFolder();
  writeFiles(root, { "package.json": "{}", "a.js": code });
  expect(describeDocs(root, "export")).toMatchObject({ status: 0, stderr: expect.stringContaining(said) });
});

test("positions that only the body's variables name are exported", () => {
  const root = temporaryFolder();
  writeFiles(root, { "package.json": "{}", "a.js": "export function dial(...args) { const host = args.shift(); }" });
  expect(describeDocs(root, "export").stdout).toContain("host");
});
