import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { normalize, relative } from "../../../server/engine/files/paths";
import { PollingWatcher } from "../../../server/engine/files/watching/polling-watcher";
import { Workspace } from "../../../server/engine/workspace/workspace";
import { replaceBuiltin } from "../../support/builtins.mjs";
import { temporaryFolder, writeFiles, writeProject } from "../../support/files.mjs";
import { IS_WINDOWS } from "../../support/platform.mjs";
import { activeLabel } from "../../support/workspace.mjs";

const FILES = {
  "node_modules/bell/types/index.d.ts": "export function ring(...a: [/** Text. */ times: 1]): void;",
  "node_modules/bell/package.json": '{ "types": "types/index.d.ts" }',
  "src/a/b/main.ts": 'import { ring } from "bell";\nring(‸);',
};

/** `watched` gives the directories in the project that are being listened to. */
function start(watches, files = FILES) {
  const listeners = new Map();
  replaceBuiltin(fs, "watch", (directory) => {
    const listener = { on() {}, close: () => listeners.delete(listener) };
    if (fs.existsSync(directory)) listeners.set(listener, directory);
    return listener;
  });
  const { root, path, text, offsets } = writeProject(files);
  const workspace = new Workspace({ log: expect.fail, watches });
  workspace.addFolder(root);
  workspace.edit(path, text);
  const watched = async () => {
    await workspace.indexed();
    return [...listeners.values()]
      .map((each) => relative(root, each) || ".")
      .filter((each) => !each.startsWith(".."))
      .sort();
  };
  const ask = () => workspace.questions.ask(path, (scope) => activeLabel(scope, offsets[0]));
  return { root, workspace, watched, ask };
}

describe.skipIf(IS_WINDOWS)("where the system's events are used", () => {
  test("a file that is asked about during indexing leaves no listener on its folders", async () => {
    const { watched, ask } = start("unreported", { "src/a/b/main.ts": "function f(...[n = 1]) {}\nf(‸);\nexport {};" });
    expect(await ask()).toBe("n: number = 1");
    expect((await watched()).filter((each) => each.startsWith("src"))).toEqual([]);
  });

  test.each(["all", "unreported"])("a folder that is removed keeps none, when watching %s", async (watches) => {
    const { root, workspace, watched, ask } = start(watches);
    expect([await ask(), await watched()]).toEqual(["times: 1", expect.arrayContaining(["node_modules/bell/types"])]);
    workspace.removeFolder(root);
    expect(await watched()).toEqual([]);
  });

  test("nor does one that comes to be ignored", async () => {
    const { root, workspace, watched } = start("all", { "out/deep/a.js": "", "main.ts": "‸" });
    expect(await watched()).toContain("out/deep");
    writeFiles(root, { ".gitignore": "out" });
    workspace.changedOnDisk(join(root, ".gitignore"));
    expect(await watched()).toEqual(["."]);
  });

  test("after an install, a dependency is watched again only once it is read again", async () => {
    const { root, workspace, watched, ask } = start("unreported");
    await ask();
    workspace.changedOnDisk(join(root, "package-lock.json"));
    expect(await watched()).not.toContain("node_modules/bell/types");
    await ask();
    expect(await watched()).toContain("node_modules/bell/types");
  });
});

describe("polling", () => {
  function poll() {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const root = normalize(temporaryFolder());
    writeFiles(root, { "one.ts": "", "all/old.ts": "" });
    const seen = [];
    const watcher = new PollingWatcher((path) => seen.push(relative(root, path)));
    for (const name of ["one.ts", "later/two.ts"]) watcher.follow(`${root}/${name}`);
    watcher.watchAllIn(`${root}/all`);
    const seenAfter = (ms) => {
      vi.advanceTimersByTime(ms);
      return seen.splice(0);
    };
    return { root, watcher, seenAfter };
  }

  test("reports once what changes, comes or goes, until it is let go", () => {
    const { root, watcher, seenAfter } = poll();
    writeFiles(root, { "one.ts": "1", "later/two.ts": "", "other.ts": "" });
    fs.renameSync(join(root, "all/old.ts"), join(root, "all/new.ts"));
    expect(seenAfter(2000)).toEqual(["one.ts", "later/two.ts", "all/old.ts", "all/new.ts"]);
    watcher.keepOnly({ directory: () => false, path: (path) => path.endsWith("two.ts") });
    fs.rmSync(root, { recursive: true });
    expect(seenAfter(2000)).toEqual(["later/two.ts"]);
  });

  test("slows down while nothing is asked, and catches up before the next answer", () => {
    const { root, watcher, seenAfter } = poll();
    seenAfter(40_000);
    writeFiles(root, { "one.ts": "1" });
    expect(seenAfter(2000)).toEqual([]);
    watcher.catchUp();
    expect(seenAfter(0)).toEqual(["one.ts"]);
  });
});
