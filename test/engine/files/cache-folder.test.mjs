import { chmodSync, mkdirSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { CacheFolder } from "../../../server/engine/files/cache-folder";
import { SavedFacts } from "../../../server/engine/files/saved-facts";
import { summarize } from "../../../server/engine/files/indexing/summary";
import { Workspace } from "../../../server/engine/workspace/workspace";
import { temporaryFolder, tsconfig, writeFiles, writeProject } from "../../support/files.mjs";
import { IS_WINDOWS } from "../../support/platform.mjs";
import { activeLabel } from "../../support/workspace.mjs";

const VERSION = "one";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

function written(home = temporaryFolder()) {
  vi.stubEnv(IS_WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME", home);
  const cache = new CacheFolder(VERSION);
  cache.write("code", "key", () => Buffer.from("content"));
  const folder = join(home, "describe-docs");
  return { cache, folder, file: () => join(folder, readdirSync(folder)[0]) };
}

test("what is written is read by the same version, under the same key", () => {
  written();
  const read = (version, key) => new CacheFolder(version).read("code", key)?.toString();
  expect([read(VERSION, "key"), read(VERSION, "other"), read("two", "key")]).toEqual(["content", undefined, undefined]);
});

test.each([
  ["is cut short", ({ file }) => writeFileSync(file(), readFileSync(file()).subarray(0, -1))],
  ["is empty", ({ file }) => writeFileSync(file(), "")],
])("a file that %s is not read", isRefusedAfter);

test.skipIf(IS_WINDOWS).each([
  ["others can write", ({ file }) => chmodSync(file(), 0o666)],
  ["is in a folder that others can write", ({ folder }) => chmodSync(folder, 0o770)],
])("a file that %s is not read", isRefusedAfter);

function isRefusedAfter(_, spoil) {
  const made = written();
  spoil(made);
  expect(made.cache.read("code", "key")).toBeUndefined();
}

test.each([
  ["in a checkout", (home) => mkdirSync(join(home, ".git"))],
  ["behind a link", (home) => symlinkSync(temporaryFolder(), join(home, "describe-docs"), "junction")],
  ["that cannot be made", (home) => writeFileSync(join(home, "describe-docs"), "")],
])("a folder %s is not used", (_, prepare) => {
  const home = temporaryFolder();
  prepare(home);
  expect(written(home).cache.read("code", "key")).toBeUndefined();
});

test("a write that fails leaves nothing behind", () => {
  const { cache, folder, file } = written();
  const [names, path] = [readdirSync(folder), file()];
  rmSync(path);
  mkdirSync(path);
  cache.write("code", "key", () => Buffer.from("content"));
  expect(readdirSync(folder)).toEqual(names);
});

test("only the newest files are kept", () => {
  const { cache, folder } = written();
  for (let key = 0; key < 10; key++) cache.write("code", String(key), () => Buffer.from("content"));
  expect(readdirSync(folder)).toHaveLength(6);
});

test("a saved summary is used until its file changes, even to the same size", () => {
  const { cache } = written();
  const root = temporaryFolder();
  const names = Array.from({ length: 100 }, (_, id) => `m${id}.ts`);
  writeFiles(root, Object.fromEntries(names.map((name) => [name, "export const a = 1;"])));
  const filesRead = () => {
    const saved = new SavedFacts(cache, "index");
    const read = [];
    for (const name of names)
      saved.of(root, join(root, name), () => {
        read.push(name);
        return summarize(name, "");
      });
    saved.save();
    return read;
  };
  // Files that were written this moment could change again and keep their times.
  vi.setSystemTime(Date.now() - 60_000);
  expect([filesRead(), filesRead()]).toEqual([names, names]);
  vi.setSystemTime(Date.now() + 120_000);
  expect([filesRead(), filesRead()]).toEqual([names, []]);
  writeFiles(root, { "m7.ts": "export const b = 1;" });
  expect(filesRead()).toEqual(["m7.ts"]);
});

test("the saved globals of a dependency give the same answers, until it changes", async () => {
  const { cache } = written();
  const names = Array.from({ length: 30 }, (_, id) => `m${id}`);
  const declares = (name) => ({
    "node_modules/@types/m0/index.d.ts": `/** @param [heat=3] */ declare function ${name}(heat?: number): void;`,
  });
  const { root, path, offsets } = writeProject({
    ...Object.fromEntries(names.map((name) => [`node_modules/@types/${name}/index.d.ts`, `declare const ${name}: 1;`])),
    ...declares("bake"),
    "tsconfig.json": tsconfig({ types: names }),
    "main.ts": "bake(‸); boil(‸);",
  });
  const run = async () => {
    const workspace = new Workspace({ log: expect.fail, cache });
    const read = vi.spyOn(workspace.files, "read");
    workspace.addFolder(root);
    const labelAt = (offset) => workspace.questions.ask(path, (scope) => activeLabel(scope, offset));
    const first = await labelAt(offsets[0]);
    const hasReadAll = read.mock.calls.some(([each]) => each.endsWith("m7/index.d.ts"));
    workspace.syntax.savedOutlines.save();
    return [first, await labelAt(offsets[1]), hasReadAll];
  };
  vi.setSystemTime(Date.now() + 60_000);
  expect(await run()).toEqual(["heat: number = 3", "silent", true]);
  expect(await run()).toEqual(["heat: number = 3", "silent", false]);
  writeFiles(root, declares("boil"));
  expect((await run()).slice(0, 2)).toEqual(["silent", "heat: number = 3"]);
});
