// `annotate FILE...` on what real bundlers write.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { IMPORT, link } from "../support/files.mjs";
import { BAKERY, KITCHEN_CALLS, PANTRY, seenByUser, writeLibrary } from "../support/libraries.mjs";
import { API_EXTRACTOR, LEAN, run } from "./tools.mjs";

const stir = (name) => `${IMPORT}export function stir(...args: unknown[]): void {}
describe.arglistitem(0, "${name}")(stir);`;

// Two functions have one name and one signature, so only their exports tell them apart.
const SOURCES = {
  "bakery.ts": BAKERY,
  "pantry.ts": PANTRY,
  "soup.ts": stir("ladle"),
  "tea.ts": stir("spoon"),
  "base.ts": `${IMPORT}export class Base { @describe.arglistitem(0, "inherited") wipe(...args: unknown[]): void {} }`,
  "ground.ts": `${IMPORT}export const grind = describe.arglistitem(0, "beans")((...args: unknown[]): void => {});`,
  "index.ts": `import { Base } from "./base";
export * from "./bakery";
export { default } from "./bakery";
export { Pantry, jars } from "./pantry";
export { stir } from "./soup";
export { stir as stirTea } from "./tea";
export * as ground from "./ground";
export class Table extends Base {}`,
  "small.ts": `export { Pantry as Cupboard } from "./pantry";\nexport { stir } from "./tea";`,
};
const CALLS = `${KITCHEN_CALLS.replace("./kitchen", "./dist/ENTRY")}
import { Table, ground, stir, stirTea } from "./dist/ENTRY";
stir(‸); stirTea(‸); new Table().wipe(‸); ground.grind(‸);`;

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const ROLLUP = `import { dts } from ${JSON.stringify(join(import.meta.dirname, "node_modules/rollup-plugin-dts/dist/rollup-plugin-dts.mjs"))};
export default { input: "out/index.d.ts", output: { file: "dist/types.d.ts" }, plugins: [dts()] };`;

test.each([
  [
    "tsup",
    "described",
    ["index.js", "index.cjs"],
    [["tsup", "src/index.ts", "src/small.ts", "--format", "esm,cjs", "--dts-only"]],
  ],
  ["rollup-plugin-dts", "tsdoc", ["types.js"], [["tsc"], ["rollup", "--config"]]],
  ["API Extractor", "tsdoc", ["bakery.js"], [["tsc"], ["api-extractor", "run", "--local"]]],
])("%s, in the style %s", { timeout: 300_000 }, async (_, style, entries, commands) => {
  const manifest = JSON.stringify({ name: "bakery", version: "1.0.0", type: "module" });
  const configs = { "package.json": manifest, "rollup.config.js": ROLLUP, "api-extractor.json": API_EXTRACTOR };
  const typescript = link(join(import.meta.dirname, "node_modules/typescript"));
  const { root, read } = writeLibrary(
    { ...configs, "node_modules/typescript": typescript, ...inFolder("src", SOURCES) },
    LEAN,
  );
  for (const command of commands) {
    const { status, stdout, stderr } = await run(root, ...command);
    expect(status, stdout + stderr).toBe(0);
  }
  const files = readdirSync(join(root, "dist")).map((name) => `dist/${name}`);

  const annotate = () => run(root, "describe-docs", "annotate", "--style", style, ...files);
  expect(await annotate()).toMatchObject({ status: 0, stderr: "" });
  expect((await annotate()).stdout).toMatch(/^Changed 0 of/);
  const published = Object.fromEntries(files.map((name) => [name, read(name)]));
  const authors = await seenByUser(inFolder("dist", SOURCES), CALLS.replaceAll("ENTRY", "index"));
  for (const entry of entries) expect(await seenByUser(published, CALLS.replaceAll("ENTRY", entry))).toEqual(authors);
});
