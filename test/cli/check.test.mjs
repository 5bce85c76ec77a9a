import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { IMPORT, OVEN, temporaryFolder, withOven, writeProject } from "../support/files.mjs";
import { CLI } from "../support/lsp.mjs";
import { IS_WINDOWS } from "../support/platform.mjs";

async function outcomeOf(child) {
  const [[status], stdout, stderr] = await Promise.all([once(child, "close"), text(child.stdout), text(child.stderr)]);
  return { status, stdout, stderr };
}

const check = (files, ...args) =>
  outcomeOf(spawn(process.execPath, [CLI, "check", ...args], { cwd: writeProject(files).root }));

test("the JSON is still that of format 1", async () => {
  const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
  const { stdout } = await check({ "box.ts": fixture("check-input.txt") }, "--format", "json");
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(fixture("check-1.json")));
});

test("components are checked, by folder and by name", async () => {
  const script = `<script lang="ts">${IMPORT}describe.summary("");</script>`;
  const files = { "A.vue": `<template>\n</template>${script}`, "B.svelte": script };
  const places = async (...paths) => (await check(files, ...paths)).stdout.match(/^\S+/gm);
  expect(await places()).toEqual(["A.vue:3:18:", "B.svelte:2:18:"]);
  expect(await places("B.svelte")).toEqual(["B.svelte:2:18:"]);
});

// Windows allows no such name.
test.skipIf(IS_WINDOWS)("--format github prints escaped annotations", async () => {
  const files = {
    "a,b:\n100%.js": `${IMPORT}describe.argument("5%\\n::error::\\x1b")(() => {});\ndescribe.summary("");`,
  };
  expect(await check(files, "--format", "github")).toMatchObject({
    status: 1,
    stdout:
      "::warning file=a%2Cb%3A%0A100%25.js,line=2,col=19,endLine=2,endColumn=38,title=unknown-parameter::" +
      'There is no parameter named "5%25%0A::error::\\u001b". Remove this call.\n' +
      "::error file=a%2Cb%3A%0A100%25.js,line=3,col=18,endLine=3,endColumn=20,title=blank-text::" +
      "The summary is blank. Write one, or remove this call.\n",
  });
});

test.each([
  [{ "wrong-type": "off" }, 0, "0 findings"],
  [{ "wrong-type": "off", gap: "off" }, 2, 'package.json: There is no check named "gap"'],
])("the levels %j exit with %i", async (checks, status, message) => {
  const files = {
    "package.json": JSON.stringify({ describeDocs: { checks } }),
    ...withOven(`oven.bake("pie", "hot");`),
  };
  expect(await check(files)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  [["stdout"], `oven.bake("pie", "hot");\n`.repeat(2000), 1],
  [["stdout", "stderr"], `oven.bake("pie", "hot");`, 1],
  [["stdout", "stderr"], `oven.bake("pie", 1);`, 0],
])("the exit code holds when the reader closes %j (%#)", async (streams, code, status) => {
  const child = spawn(process.execPath, [CLI, "check"], { cwd: writeProject(withOven(code)).root });
  for (const stream of streams) child[stream].destroy();
  expect((await once(child, "exit"))[0]).toBe(status);
});

describe.skipIf(IS_WINDOWS)("what cannot be read", () => {
  const NOBODY = 65534;
  const FILES = {
    "node_modules/describe-docs": null,
    ".gitignore": "data",
    "data/a.ts": "",
    "other/a.ts": "",
    "oven.ts": OVEN,
    "src/main.ts": `import { describe } from "describe-docs";\nimport { Oven } from "../oven";\nnew Oven().bake("pie");`,
  };

  /** Root reads anything, so there the command runs as another user, from a copy that this user can reach. */
  async function checkWithout(locked, ...paths) {
    const [{ root }, copy] = [writeProject(FILES), temporaryFolder()];
    cpSync(dirname(CLI), join(copy, "dist"), { recursive: true });
    for (const folder of [root, copy]) chmodSync(folder, 0o755);
    chmodSync(join(root, locked), 0);
    const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    const { status, stderr } = await outcomeOf(
      spawn(process.execPath, [join(copy, "dist/cli.js"), "check", ...paths], { cwd: root, ...user }),
    );
    chmodSync(join(root, locked), 0o755);
    return [status, stderr.replaceAll(`${root}/`, "").split("\n")[0]];
  }

  test.each([
    ["other/a.ts", [], "other/a.ts"],
    ["other", [], "other"],
    ["other/a.ts", ["other/a.ts"], "other/a.ts"],
    ["other", ["other/a.ts"], "other/a.ts"],
    ["oven.ts", ["src"], "oven.ts"],
  ])("%s is named by check %j, which exits with 2", async (locked, paths, named) => {
    expect(await checkWithout(locked, ...paths)).toEqual([
      2,
      expect.stringContaining(`Could not read ${named}: permission denied.`),
    ]);
  });

  test("does not fail a run that has no need of it", async () => {
    expect(await checkWithout("data")).toEqual([0, "0 findings in 3 files."]);
    expect(await checkWithout("other", "src")).toEqual([0, "Could not read other: permission denied."]);
  });
});

test("unknown-key fails no project until it is turned on", () => {
  const { root } = writeProject(`${IMPORT}class A { @describe.keyword("lifee", "T.") put(o: { life?: 1 }) {} }`);
  expect(describeDocs(root, "check")).toMatchObject({ status: 0, stdout: "" });
  expect(describeDocs(root, "check", "--warn", "unknown-key").stdout).toMatch(/warning: .*"life".*\[unknown-key\]/);
});
