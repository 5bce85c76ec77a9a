import assert from "node:assert/strict";
import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CAPABILITIES, OUR_SERVER } from "../support/lsp.mjs";
import { SECOND_DRIVE, declaring, eventually, project, ringing, serve, writeFiles } from "./support.mjs";

const CLIENTS = { "a client that watches": CAPABILITIES, "one that does not": { ...CAPABILITIES, workspace: {} } };
const calling = (specifier) => `import { ring } from "${specifier}";\nring(`;

for (const [client, capabilities] of Object.entries(CLIENTS)) {
  for (const [folder, specifier] of [
    ["node_modules", "bell/types"],
    ["dist", "./dist/bell/types"],
  ]) {
    test(`with ${client}, ${folder} can be deleted, and what replaces it is seen`, async (context) => {
      const built = (name) => ({ [`${folder}/bell/types/index.d.ts`]: declaring(name) });
      const root = project({ ".gitignore": "dist", ...built("first") });
      const { active } = await serve(context, root, "main.ts", calling(specifier), { capabilities });
      assert.equal(await active(), "first: 1");
      rmSync(join(root, folder), { recursive: true });
      await eventually(active, "silent");
      writeFiles(root, built("second"));
      await eventually(active, "second: 1");
      writeFiles(root, built("third"));
      await eventually(active, "third: 1");
    });
  }

  // Wine renames a folder above an open handle, which Windows refuses. So this asks whether any was opened.
  test(`with ${client}, a file that is opened during indexing leaves no folder watched`, async (context) => {
    const notes = project({
      "spy.cjs": `const fs = require("fs");
const { watch } = fs;
fs.appendFileSync(__dirname + "/watched.txt", require("worker_threads").isMainThread ? "" : "Watched:");
fs.watch = (path, ...rest) => (fs.appendFileSync(__dirname + "/watched.txt", path), watch(path, ...rest));`,
    });
    const root = project({ "src/a/b/bell.ts": ringing("times") });
    const command = OUR_SERVER.toSpliced(1, 0, "--require", join(notes, "spy.cjs"));
    const { active } = await serve(context, root, "src/a/b/main.ts", calling("./bell"), { capabilities, command });
    assert.equal(await active(), "times: 1");
    assert.equal(readFileSync(join(notes, "watched.txt"), "utf8"), "Watched:");
    renameSync(join(root, "src"), join(root, "moved"));
  });

  for (const [from, to, listed] of [
    ["src/mailer.ts", "src/Mailer.ts", "src/Mailer.ts"],
    ["src", "Src", "Src/mailer.ts"],
  ]) {
    test(`with ${client}, an open file is listed once after ${from} becomes ${to}`, async (context) => {
      const root = project({ "src/mailer.ts": ringing("times") });
      const { client } = await serve(context, root, "src/mailer.ts", ringing("times"), { capabilities });
      const files = async () => (await client.request("describeDocs/entries", {})).entries.map(({ file }) => file);
      assert.deepEqual(await files(), ["src/mailer.ts"]);
      // Wine passes over a rename that changes only the case.
      renameSync(join(root, from), join(root, "between"));
      renameSync(join(root, "between"), join(root, to));
      if (capabilities === CAPABILITIES) client.changedOnDisk(join(root, from), join(root, to));
      await eventually(files, [listed]);
      client.close(join(root, "src/mailer.ts"));
      assert.deepEqual(await files(), [listed]);
    });
  }
}

test("a referenced project that spells its folders in another case gives help, unbuilt", async (context) => {
  const root = project({
    "lib/tsconfig.json": JSON.stringify({ compilerOptions: { composite: true, rootDir: "SRC", outDir: "Dist" } }),
    "lib/src/bell.ts": ringing("times"),
    "app/tsconfig.json": JSON.stringify({ references: [{ path: "../LIB" }] }),
  });
  const { active } = await serve(context, root, "app/main.ts", calling("../lib/dist/bell"));
  assert.equal(await active(), "times: 1");
});

const skip = !SECOND_DRIVE && "SECOND_DRIVE is not set";
test("a cache folder on another drive is used, unless it is inside a package", { skip }, async (context) => {
  const homes = [project({ "package.json": "{}" }, SECOND_DRIVE), project({}, SECOND_DRIVE)];
  const root = project({ "bell.ts": ringing("times") });
  for (const home of homes) {
    const env = { ...process.env, LOCALAPPDATA: join(home, "cache") };
    assert.equal(await (await serve(context, root, "main.ts", calling("./bell"), { env })).active(), "times: 1");
  }
  // By the time that the second server has saved, the first would have too.
  const isUsed = (home) => existsSync(join(home, "cache/describe-docs"));
  await eventually(() => homes.map(isUsed), [false, true]);
});
