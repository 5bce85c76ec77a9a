import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { OVEN, temporaryFolder, withOven, writeProject } from "../support/files.mjs";
import { CLI } from "../support/lsp.mjs";

async function outcomeOf(child) {
  const [[status], stdout, stderr] = await Promise.all([once(child, "close"), text(child.stdout), text(child.stderr)]);
  return { status, stdout, stderr };
}

test.each([
  [["stdout"], `oven.bake("pie", "hot");\n`.repeat(2000), 1],
  [["stdout", "stderr"], `oven.bake("pie", "hot");`, 1],
  [["stdout", "stderr"], `oven.bake("pie", 1);`, 0],
])("the exit code holds when the reader closes %j (%#)", async (streams, code, status) => {
  const child = spawn(process.execPath, [CLI, "check"], { cwd: writeProject(withOven(code)).root });
  for (const stream of streams) child[stream].destroy();
  expect((await once(child, "exit"))[0]).toBe(status);
});

describe("what cannot be read", () => {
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
