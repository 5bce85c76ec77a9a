import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Catalog } from "../../../server/features/catalog/catalog";
import { check } from "../../../server/features/checks/check";
import { IMPORT, SEED, tsconfig, unmark, writeFiles, writeProject } from "../../support/files.mjs";
import { hoverText, wholeHelp, workspaceAt } from "../../support/workspace.mjs";

const box = (name, more = "") =>
  `${IMPORT}import { TEXT } from "../text";\n${more}export class Box { @describe.arglistitem(0, "${name}", TEXT, Number) put(...args: unknown[]) {} }`;
const CALLS = `new Box().‸put(‸"x");\n‸free(‸1, ‸);\nshared.put(‸);\nnew Box().extra.put(‸);`;
const HEAD = `import { Box } from "~";\nimport { free } from "./free";\n`;

/** The texts that each file may have. The first is where it starts. */
const VERSIONS = {
  "main.ts": [
    HEAD + CALLS,
    `${HEAD}export type Pair = [/** In main. */ m: 1];\n${CALLS}`,
    `${HEAD}import "plugin";\n${CALLS}`,
    `import { Box } from "./lib/b";\n${CALLS}`,
    CALLS,
  ],
  "lib/index.ts": [
    `export * from "./a";`,
    `export * from "./b";\nexport * from "./a";`,
    `export { Box } from "./b";`,
    "export {};",
  ],
  "lib/a.ts": [box("a"), box("a2"), "export {};", box("a3", `import "plugin";\n`)],
  "lib/b.ts": [
    "export {};",
    box("b"),
    `import { Box as Base } from "./a";\nexport class Box extends Base { put(...all: unknown[]) {} }`,
  ],
  "text.ts": [
    `export const TEXT = "One.";`,
    `export const TEXT = "Two.";`,
    `export type Pair = [/** In text. */ t: 1];`,
  ],
  "free.ts": [
    "export function free(...args: number[]) {}",
    "export function free(...[a, b = 2]: number[]) {}",
    `export function free(...a: import("./main").Pair) {}`,
    `export function free(...a: import("./text").Pair) {}`,
  ],
  "docs.ts": [
    "export {};",
    `${IMPORT}import { free } from "./free";\ndescribe.arglistitem(0, "told")(free);`,
    `import { plugin } from "plugin";`,
  ],
  "env.d.ts": [
    "export {};",
    `declare const shared: import("./lib/a").Box;`,
    `import { Box } from "./lib/b";\ndeclare module "./lib/a" { interface Box { extra: Box } }`,
  ],
  "tsconfig.json": [
    tsconfig({ paths: { "~": ["./lib"] } }),
    tsconfig({ paths: { "~": ["./lib/b"] } }, { exclude: ["env.d.ts"] }),
    "{",
  ],
  ".gitignore": ["", "docs.ts\nenv.d.ts"],
};
const PLUGIN = `export const plugin: 1;\ndeclare global { const shared: { put(...a: [/** From the plugin. */ p: 1]): void } }`;

const version = fc.constantFrom(
  ...Object.entries(VERSIONS).flatMap(([name, texts]) => texts.map((text) => ({ name, text }))),
);
const step = fc.record({
  action: fc.constantFrom("write", "write", "edit", "edit", "close", "delete", "move folder"),
  version,
});

async function answersOf(workspace, catalog, root, marked) {
  const path = join(root, "main.ts");
  const ask = (scope) =>
    unmark(marked).offsets.flatMap((offset) => [wholeHelp(scope, offset), hoverText(scope, offset)]);
  const listed = (await catalog.listings()).map(({ id, keywords }) => `${id} ${keywords}`);
  return { help: await workspace.questions.ask(path, ask), findings: await check(workspace, path), listed };
}

test("after any edits, creations and deletions, a running workspace answers as a fresh one does", async () => {
  const seen = new Set();
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 12 }), async (steps) => {
    const initial = Object.fromEntries(Object.entries(VERSIONS).map(([name, [text]]) => [name, text]));
    const { root, path, text } = writeProject({ ...initial, "node_modules/plugin/index.d.ts": PLUGIN });
    const { workspace } = workspaceAt(root);
    const catalog = new Catalog(workspace);
    let main = initial["main.ts"];
    workspace.edit(path, text);

    for (const { action, version } of steps) {
      const file = join(root, version.name);
      if (version.name === "main.ts") workspace.edit(path, unmark((main = version.text)).text);
      else if (action === "edit" && file.endsWith(".ts")) workspace.edit(file, version.text);
      else if (action === "close" && workspace.files.buffers.has(file)) workspace.close(file);
      else if (action === "move folder") moveFolder(workspace, root);
      else {
        if (action === "delete") rmSync(file, { force: true });
        else writeFiles(root, { [version.name]: version.text });
        workspace.changedOnDisk(file);
      }

      const fresh = workspaceAt(root).workspace;
      for (const [open, content] of workspace.files.buffers) fresh.edit(open, content);
      const expected = await answersOf(fresh, new Catalog(fresh), root, main);
      expect(await answersOf(workspace, catalog, root, main)).toEqual(expected);
      seen.add(JSON.stringify(expected.help));
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 30) });
  expect(seen.size).toBeGreaterThan(20);
}, 900_000);

/** Moves `lib` away, or back. Editors report the folder, and not the files in it. */
function moveFolder(workspace, root) {
  const [here, away] = [join(root, "lib"), join(root, "away")];
  const [from, to] = existsSync(here) ? [here, away] : [away, here];
  rmSync(to, { recursive: true, force: true });
  renameSync(from, to);
  for (const folder of [from, to]) workspace.changedOnDisk(folder);
}

const described = (name) => `(...a: [/** Text. */ ${name}: 1]) => {}`;
const base = (value) =>
  `export interface Base {\n/** Tries ${value} times.\n * @default ${value} */\nretries?: number }`;
const inheriting = (from) =>
  `import { Base } from "${from}";\ninterface Options extends Base { retries?: number }\nexport function f(o?: Options) {}`;
const BARREL = { "lib.ts": `export * from "./a";\nexport * from "./b";`, "b.ts": "export {};" };

test.each([
  ["an inherited comment", { "lib.ts": inheriting("./base"), "base.ts": base(1) }, "base.ts", base(2)],
  [
    "a comment inherited from a package",
    { "lib.ts": inheriting("base"), "node_modules/base/index.d.ts": base(1) },
    "node_modules/base/index.d.ts",
    base(2),
  ],
  ...["export {};", "export const a = 1;"].flatMap((before) =>
    ["export {};", `export const b = 1, f = ${described("b")};`].map((other) => [
      `a second name behind a barrel, from ${before} beside ${other}`,
      { ...BARREL, "a.ts": before, "b.ts": other },
      "a.ts",
      `export const a = 1, f = ${described("a")};`,
    ]),
  ),
])("a change to %s is seen", async (_, files, name, changed) => {
  const { root, path, text, offsets } = writeProject({ ...files, "main.ts": `import { f } from "./lib";\nf({ ‸ });` });
  const helpIn = async (workspace) => {
    workspace.edit(path, text);
    return workspace.questions.ask(path, (scope) => wholeHelp(scope, offsets[0]));
  };
  const { workspace } = workspaceAt(root);
  const before = await helpIn(workspace);
  writeFiles(root, { [name]: changed });
  workspace.changedOnDisk(join(root, name));
  const expected = await helpIn(workspaceAt(root).workspace);
  expect(expected).not.toEqual(before);
  expect(await helpIn(workspace)).toEqual(expected);
});
