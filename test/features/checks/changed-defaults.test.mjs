// Which calls get `changed-default`, and what its two fixes write.
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { expect, test } from "vitest";
import { ROOT, install } from "../../../scripts/setup.mjs";
import { programsInUse } from "../../../server/engine/checker/program";
import { check } from "../../../server/features/checks/check";
import { link, tsconfig, writeProject } from "../../support/files.mjs";
import { packageIn, post } from "../../support/packages.mjs";
import { workspaceAt } from "../../support/workspace.mjs";

const LOCK = "describe-docs.lock.json";
const IMPORTS = 'import post, { Badge, Client, pad, ping, send, type Options } from "post";\n';
const TRIES = { tries: { code: "3" } };
const OLD = { default: TRIES, send: TRIES, ping: TRIES, Client: TRIES, Badge: TRIES, pad: { "(gap)": { code: "1" } } };
const lockOf = (exports) => JSON.stringify({ formatVersion: 1, packages: { post: { "1.0.0": { exports } } } }, null, 2);
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);

async function checked(name, code, { exports = OLD, files } = {}) {
  const all = { "tsconfig.json": tsconfig({ jsx: "preserve" }), ...post(2), [LOCK]: lockOf(exports), ...files };
  const { root } = writeProject({ "package.json": "{}", ...all, [name]: code });
  const { workspace } = workspaceAt(root);
  return { workspace, path: `${root}/${name}`, findings: await check(workspace, `${root}/${name}`) };
}

/** The code with the first finding's fix, which must leave no finding. */
async function kept(name, code, options) {
  const { findings } = await checked(name, code, options);
  expect(findings).toHaveLength(1);
  const fixed = applied(code, findings[0].fix.edits);
  expect((await checked(name, fixed, options)).findings).toEqual([]);
  return fixed;
}

test.each([
  ['send("a");', 'send("a", { tries: 3 });'],
  ['send("a", {});', 'send("a", { tries: 3 });'],
  ['send("a", undefined);', 'send("a", { tries: 3 });'],
  ['send("a", { mode: "a" });', 'send("a", { tries: 3, mode: "a" });'],
  ['send("a", {\r\n\tmode: "a",\r\n});', 'send("a", {\r\n\ttries: 3,\r\n\tmode: "a",\r\n});'],
  ['const o = { mode: "a" }; send("a", o);', 'const o = { mode: "a" }; send("a", { tries: 3, ...o });'],
  ['const o = { mode: "a" }; post({ ...o });', 'const o = { mode: "a" }; post({ tries: 3, ...o });'],
  ["ping();", "ping({ tries: 3 });"],
  ["new Client;", "new Client({ tries: 3 });"],
  ['pad("a");', 'pad("a", undefined, 1);'],
  ["<Badge />;", "<Badge tries={3} />;"],
  ['<Badge\n  mode="a"\n/>;', '<Badge\n  tries={3}\n  mode="a"\n/>;'],
])("the old value is written into %j", async (code, expected) => {
  const head = code.includes("\r") ? IMPORTS.replace("\n", "\r\n") : IMPORTS;
  expect(await kept("main.tsx", head + code)).toBe(head + expected);
});

test("a nested key goes into its object, and a string has the file's quotes", async () => {
  const head = "import { send } from 'post';\n";
  const only = (name, code) => ({ exports: { send: { [name]: { code } } } });
  expect(await kept("main.ts", `${head}send('a', { retry: {} });`, only("retry.limit", "1"))).toContain(
    "{ retry: { limit: 1 } }",
  );
  expect(await kept("main.ts", `${head}send('a');`, only("mode", '"slow"'))).toContain("{ mode: 'slow' }");
});

test.each([
  ["main.js", 'const { send: deliver } = require("post");\ndeliver("a");'],
  ["main.js", 'require("post").send("a");'],
  ["main.ts", 'import * as all from "post";\nconst deliver = all.send;\ndeliver("a");'],
  ["main.ts", 'import { deliver } from "./named";\ndeliver("a");'],
  ["main.ts", 'import { send } from "./all";\nsend("a");'],
])("an export has one name, however it is reached: %s %j", async (name, code) => {
  const files = { "named.ts": 'export { send as deliver } from "post";', "all.ts": 'export * from "post";' };
  expect((await checked(name, code, { files })).findings.map(({ message }) => message)).toEqual([
    "post 2.0.0 changed the default of `tries` from 3 to 9.",
  ]);
});

test.each([
  'send("a", { tries: 1 });',
  'declare const tries: 1; send("a", { tries });',
  'declare const o: Options; send("a", o); send("a", { ...o }); <Badge {...o} />;',
  'declare const o: any; send("a", o); send("a", { [o]: 1 }); send(...(o as [string]));',
  'pad("a", " ", 5);',
  "<Badge tries={1} />;",
  'function own(send: (to: string) => void) { send("a"); }',
  '// describe-docs-ignore changed-default\nsend("a");',
])("a call that gives the value, or may, has no finding: %j", async (code) => {
  expect((await checked("main.tsx", IMPORTS + code)).findings).toEqual([]);
});

test("a comment in the lock is not compared with code", async () => {
  const exports = { send: { tries: { comment: "3" } } };
  expect((await checked("main.ts", `${IMPORTS}send("a");`, { exports })).findings).toEqual([]);
});

test("accepting changes one entry of the lock", async () => {
  const code = `${IMPORTS}send("a");\nping();`;
  const [{ otherFix }] = (await checked("main.ts", code)).findings;
  const files = { [LOCK]: applied(lockOf(OLD), otherFix.edits) };
  expect(JSON.parse(files[LOCK])).toEqual(JSON.parse(lockOf({ ...OLD, send: { tries: { code: "9" } } })));
  expect((await checked("main.ts", code, { files })).findings.map(({ range }) => range.start.line)).toEqual([2]);
});

test("a project that is as it was locked makes no checker", async () => {
  const { workspace, path, findings } = await checked("main.ts", `${IMPORTS}send("a");`, { files: post(1) });
  expect([findings, programsInUse.has(workspace.projectOf(path))]).toEqual([[], false]);
});

test.each([
  ["vue", "<script setup>\nconst { tries = 9 } = defineProps(['tries']);\n</script>", ':tries="3"'],
  ["svelte", "<script>\nlet { tries = 9 } = $props();\n</script>", "tries={3}"],
])("a tag in %s markup gets an attribute", async (framework, component, attribute) => {
  const folder = join(ROOT, "test/components");
  install(folder);
  const files = {
    [`node_modules/${framework}`]: link(join(folder, "node_modules", framework)),
    ...packageIn("node_modules/post", "2.0.0", { code: `export { default as Badge } from "./Badge.${framework}";` }),
    [`node_modules/post/Badge.${framework}`]: component,
    "node_modules/post/index.d.ts": `export { default as Badge } from "./Badge.${framework}";`,
  };
  const tag = (text) => (framework === "vue" ? `<template>${text}</template>` : text);
  const page = (text) =>
    `<script ${framework === "vue" ? "setup" : ""}>\nimport { Badge } from "post";\n</script>\n${tag(text)}`;
  expect(await kept(`Page.${framework}`, page("<Badge />"), { files })).toBe(page(`<Badge ${attribute} />`));
});
