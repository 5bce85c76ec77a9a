import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { describe, expect, test } from "vitest";
import { describeArguments } from "../../server/features/authoring/generate";
import { quickFixesIn } from "../../server/features/checks/fixes";
import { IMPORT, OVEN, tsconfig } from "../support/files.mjs";
import { findingsIn } from "../support/findings.mjs";
import { positionAt } from "../support/lsp.mjs";
import { activeAt, activeLabel, open } from "../support/workspace.mjs";

const START = `import { Oven } from "./oven";\nconst oven = new Oven();`;
const DEGREES = "degrees?: number | null";
const beside = (name, text) => ({ "oven.ts": OVEN, [name]: text });
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);

describe.each(["Form.vue", "Form.svelte"])("in %s", (name) => {
  test.each([
    `<template>😀</template>\r\n<script lang="ts">\r\n${START}\r\noven.bake("pie", ‸<number>1);\r\n</script>`,
    `<script>${START} oven.bake("pie", ‸</script><template>a</template>`,
    `<script lang="tsx">${START} <p>{oven.bake("pie", ‸)}</p></script>`,
    `<script lang="ts">${START} let a = 1 // </script><script setup>(oven).bake("pie", ‸)</script>`,
    `<script>${START} Math.max(1, </script>\n<script setup>oven.bake("pie", ‸`,
  ])("help is given in %j", async (text) => {
    expect(await activeAt(beside(name, text))).toEqual([DEGREES]);
  });

  test("a block in another language is left alone", async () => {
    expect(await activeAt(beside(name, `<script lang="coffee">${START} oven.bake("pie", ‸)</script>`))).toEqual([
      "silent",
    ]);
  });

  test("with no lang it is JavaScript, whose types are in comments", async () => {
    const text = `<script>\n/** @param {[size: number]} all */\nfunction f(...all) { const [size = 2] = all; }\nf(‸);\n</script>`;
    expect(await activeAt({ [name]: text })).toEqual(["size: number = 2"]);
  });

  test("its names are not global", async () => {
    const files = { [name]: `<script>function pause(...[ms = 5]) {}</script>`, "main.ts": "pause(‸);" };
    expect(await activeAt(files)).toEqual(["silent"]);
  });

  test.each([
    ["bundler", {}],
    ["nodenext", { module: "nodenext", moduleResolution: "nodenext" }],
  ])("its exports can be imported under %s resolution, and follow edits", async (_, options) => {
    const component = (ms) => `<script module lang="ts">\n  export function pause(...[ms = ${ms}]) {}\n</script>`;
    const { ask, workspace, root } = open({
      "package.json": `{ "type": "module" }`,
      "tsconfig.json": tsconfig({ ...options, paths: { "@/*": ["./src/*"] } }),
      "shims.d.ts": `declare module "*.vue" {}\ndeclare module "*.svelte" {}`,
      [`src/${name}`]: component(5),
      "src/index.ts": `export * from "./${name}";`,
      "main.ts": `import { pause } from "@/index.js";\npause(‸);`,
    });
    expect(await ask(activeLabel)).toBe("ms: number = 5");
    workspace.edit(join(root, "src", name), component(6));
    expect(await ask(activeLabel)).toBe("ms: number = 6");
  });

  test("a declaration file beside it comes first", async () => {
    const files = {
      [`node_modules/kit/${name}`]: `<script>export function pause(...[ms = 5]) {}</script>`,
      [`node_modules/kit/${name}.d.ts`]: `export declare function pause(...all: [/** Long. */ wait: number]): void;`,
      "main.ts": `import { pause } from "kit/${name}";\npause(‸);`,
    };
    expect(await activeAt(files)).toEqual([expect.stringMatching(/^wait/)]);
  });

  test("it takes the paths of the config that includes it, and may describe other files", async () => {
    const files = {
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "./app.json" }] }),
      "app.json": tsconfig(
        { paths: { "@/*": ["./src/*"] } },
        { include: ["src/**/*.ts", "src/**/*.vue", "src/**/*.svelte"] },
      ),
      "src/f.ts": "export function f(...all: unknown[]) {}",
      [`src/${name}`]: `<script lang="ts">${IMPORT}import { f } from "@/f";\ndescribe.arglistitem(0, "a")(f);</script>`,
      "src/main.ts": `import { f } from "./f";\nf(‸);`,
    };
    expect(await activeAt(files)).toEqual(["a?: unknown"]);
  });

  test("findings and their fixes are at its own offsets", async () => {
    const wrap = (calls) =>
      `<template>😀\r\n</template><script>${IMPORT}function f(size, ...all) {}\r\n${calls}</script>`;
    const { found, fixed } = await findingsIn({ [name]: wrap(`describe.argument("sise")(f)`) });
    expect([found, fixed]).toEqual([['unknown-parameter: "sise"'], wrap(`describe.argument("size")(f)`)]);
  });

  test("an ignore comment goes inside the block", async () => {
    const marked = `<script>${START}</script><script setup>oven.bake("pie", ‸"a")</script>`;
    const { workspace, ask, text, offsets } = open(beside(name, marked));
    await workspace.indexed();
    const start = positionAt(text, offsets[0]);
    const [fix] = await ask((scope) => quickFixesIn(workspace, scope, { start, end: start }));
    const result = applied(text, fix.edits);
    expect(result).toContain(`<script setup>// describe-docs-ignore wrong-type\noven.bake`);
    expect((await findingsIn(beside(name, result))).found).toEqual([]);
  });

  test.each([
    [
      `<!-- A -->\n<script module>\n  let a = 1\n</script>\n<script>\n  function ‸f(size) {}\n</script>`,
      `<!-- A -->\n<script module>\n  let a = 1\n</script>\n<script>\n  import { describe } from "describe-docs"\n\n  function f(size) {}\n  describe.argument("size", "…")(f)\n</script>`,
    ],
    [
      `<i/><script>const ‸f = (size) => 1 // One.</script>`,
      `<i/><script>import { describe } from "describe-docs"\n\nconst f = (size) => 1 // One.\ndescribe.argument("size", "…")(f)</script>`,
    ],
  ])("generated code stays in the function's block: %j", async (marked, expected) => {
    const { ask, text } = open({ [name]: marked });
    expect(applied(text, await ask(describeArguments)).replace("No description provided", "…")).toBe(expected);
  });

  test("generated text cannot end the block", async () => {
    const { ask, text } = open({
      "base.ts": `export interface Options {\n/** Such as </script>. */\ntag?: string }`,
      [name]: `<script lang="ts">\nimport type { Options } from "./base";\nfunction ‸f(options: Options) {}\n</script>`,
    });
    expect(applied(text, await ask(describeArguments))).toContain(String.raw`"Such as <\/script>."`);
  });
});
