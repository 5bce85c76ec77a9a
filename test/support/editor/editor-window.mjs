// A real VS Code with the packaged extension installed, for the tests of one block.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { startCodeServer } from "../../../scripts/code-server.mjs";
import { VSIX } from "../../../scripts/setup.mjs";
import { Workbench, copyOfExample, signIn, textOf } from "./browser.mjs";

export const shows = (locator) => expect.poll(() => textOf(locator), { timeout: 30_000 });
export const noteIn = (ui) => expect.poll(() => ui.note(), { timeout: 30_000 });

/** TypeScript's part of a hover comes only once it has loaded the project. */
export function hoverOn(ui, text) {
  return expect.poll(() => ui.hoverOver(text).then(() => textOf(ui.hover)), { timeout: 60_000 });
}

const SETTINGS = {
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "workbench.editor.enablePreview": false,
  // What is typed must not depend on whether a suggestion has arrived.
  "editor.acceptSuggestionOnCommitCharacter": false,
  "editor.acceptSuggestionOnEnter": "off",
};

/**
 * Each test starts with only `main.ts` open, as it is on disk. `prepare` may change the workspace, `otherExtension` may
 * make a .vsix to install too, and `whenReady` is what `main.ts` shows once the servers answer.
 */
export function useEditor({
  prepare,
  otherExtension,
  args = ["--disable-workspace-trust"],
  settings,
  whenReady = /retries:/,
} = {}) {
  const window = {};
  beforeAll(async () => {
    window.folder = copyOfExample();
    prepare?.(window.folder);
    window.server = await startCodeServer({
      vsix: otherExtension ? [VSIX, await otherExtension(dirname(window.folder))] : VSIX,
      args,
      settings: { ...SETTINGS, ...settings },
    });
    Object.assign(window, await signIn(window.server));
    window.ui = new Workbench(window.page);
    await window.ui.open(window.server.origin, window.folder);
  });
  beforeEach(async () => {
    await window.ui.startOverIn("main.ts");
    await expect.poll(() => textOf(window.ui.code), { timeout: 90_000 }).toMatch(whenReady);
  });
  afterEach(({ task }) => window.ui.screenshot(task.name.replace(/\W+/g, "-")));
  afterAll(async () => {
    await window.browser?.close();
    window.server?.stop();
    rmSync(dirname(window.folder), { recursive: true });
  });
  return window;
}

/** The language servers among the descendants of the editor that a test started. */
export function languageServersUnder(pid) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).split("\n");
  const processes = rows.map((row) => row.trim().split(/\s+/));
  const family = new Set([String(pid)]);
  for (const parent of family) for (const [id, parentId] of processes) if (parentId === parent) family.add(id);
  return processes
    .filter(([id, ...rest]) => family.has(id) && /dist\/cli\.js lsp/.test(rest.join(" ")))
    .map(([id]) => Number(id));
}
