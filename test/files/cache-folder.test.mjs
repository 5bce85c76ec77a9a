import { chmodSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { CacheFolder } from "../../server/files/cache-folder";
import { SavedSummaries } from "../../server/files/saved-summaries";
import { summarize } from "../../server/files/summary";
import { temporaryFolder, writeFiles } from "../support/files.mjs";

const BUNDLE = Buffer.from("one");

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

function written(home = temporaryFolder()) {
  vi.stubEnv("XDG_CACHE_HOME", home);
  const cache = new CacheFolder(BUNDLE);
  cache.write("code", "key", () => Buffer.from("content"));
  const folder = join(home, "describe-docs");
  return { cache, folder, file: () => join(folder, readdirSync(folder)[0]) };
}

test("what is written is read by the same version, under the same key", () => {
  written();
  const read = (bundle, key) => new CacheFolder(bundle).read("code", key)?.toString();
  expect([read(BUNDLE, "key"), read(BUNDLE, "other"), read(Buffer.from("two"), "key")]).toEqual([
    "content",
    undefined,
    undefined,
  ]);
});

test.each([
  ["is cut short", ({ file }) => writeFileSync(file(), readFileSync(file()).subarray(0, -1))],
  ["is empty", ({ file }) => writeFileSync(file(), "")],
  ["others can write", ({ file }) => chmodSync(file(), 0o666)],
  ["is in a folder that others can write", ({ folder }) => chmodSync(folder, 0o770)],
])("a file that %s is not read", (_, spoil) => {
  const made = written();
  spoil(made);
  expect(made.cache.read("code", "key")).toBeUndefined();
});

test.each([
  ["in a checkout", (home) => mkdirSync(join(home, ".git"))],
  ["behind a link", (home) => symlinkSync(temporaryFolder(), join(home, "describe-docs"))],
  ["that cannot be made", (home) => writeFileSync(join(home, "describe-docs"), "")],
])("a folder %s is not used", (_, prepare) => {
  const home = temporaryFolder();
  prepare(home);
  expect(written(home).cache.read("code", "key")).toBeUndefined();
});

test("only the newest files are kept", () => {
  const { cache, folder } = written();
  for (let key = 0; key < 10; key++) cache.write("code", String(key), () => BUNDLE);
  expect(readdirSync(folder)).toHaveLength(6);
});

test("a saved summary is used until its file changes, even to the same size", () => {
  const { cache } = written();
  const root = temporaryFolder();
  const names = Array.from({ length: 100 }, (_, id) => `m${id}.ts`);
  writeFiles(root, Object.fromEntries(names.map((name) => [name, "export const a = 1;"])));
  const filesRead = () => {
    const saved = new SavedSummaries(cache);
    const read = [];
    for (const name of names) saved.of(root, join(root, name), () => (read.push(name), summarize(name, "")));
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
