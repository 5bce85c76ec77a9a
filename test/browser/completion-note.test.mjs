// The note beside TypeScript's completion list, and the help that opens between the keys of an object.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { textOf } from "../support/editor/browser.mjs";
import { noteIn, shows, useEditor } from "../support/editor/editor-window.mjs";
import { standInExtension } from "../support/editor/stand-in.mjs";

/** Once its cause is over, this is long enough for something that must not happen to have happened. */
const SETTLE_MS = 1500;
const POPUP = `export function popup({ align = "center", anchor, sideOffset = 0 }:
  { align?: string; anchor?: string; sideOffset?: number; open?: boolean }) {}
export function Popup({ sideOffset = 4 }: { sideOffset?: number }) { return null; }`;
const prepare = (folder) => {
  writeFileSync(join(folder, "src/popup.ts"), POPUP);
  writeFileSync(join(folder, "src/page.tsx"), `import { Popup, popup } from "./popup";\npopup({ open: true });`);
};

const GHOST_WRITER = `vscode.languages.registerInlineCompletionItemProvider({ pattern: "**" }, {
    provideInlineCompletionItems: (document, position, { selectedCompletionInfo: item }) =>
      item && [{ insertText: item.text + ": 99", range: item.range }],
  });
  vscode.window.setStatusBarMessage("Writing ghosts");`;

/** Adds a comma to the object that is there, and opens the list after it. */
async function openList({ ui, page }) {
  await ui.openFile("page.tsx");
  for (const key of ["Control+End", ...Array(4).fill("ArrowLeft")]) await page.keyboard.press(key);
  await page.keyboard.insertText(", ");
  await expect
    .poll(() => page.keyboard.press("Control+Space").then(() => textOf(ui.focusedItem)), {
      timeout: 60_000,
      interval: 1000,
    })
    .toContain("align");
}

describe("with the usual settings", () => {
  const window = useEditor({
    prepare,
    settings: { "editor.snippetSuggestions": "none" },
    otherExtension: (parent) => standInExtension(parent, "Write ghost text", GHOST_WRITER),
  });

  test("the note follows the arrow keys, goes with the list and comes back with it", async () => {
    const { ui, page } = window;
    await openList(window);
    await noteIn(ui).toBe('align defaults to "center"');
    await ui.screenshot("note");
    expect(await page.locator(".suggest-widget .monaco-list-row").count()).toBe(3);
    await page.keyboard.press("ArrowDown");
    await noteIn(ui).toBe("");
    await page.keyboard.press("ArrowDown");
    await noteIn(ui).toBe("sideOffset defaults to 0");
    await page.keyboard.press("ArrowDown");
    await noteIn(ui).toBe('align defaults to "center"');
    await page.keyboard.press("Escape");
    await noteIn(ui).toBe("");
    await shows(ui.focusedItem).toBe("");
    await page.keyboard.press("Control+Space");
    await noteIn(ui).toBe('align defaults to "center"');
  });

  test("Escape clears a note that the command palette left behind", async () => {
    const { ui, page } = window;
    await openList(window);
    await noteIn(ui).toBe('align defaults to "center"');
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input:focus").waitFor();
    await page.keyboard.press("Escape");
    await noteIn(ui).toBe("");
    await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  });

  test.each(["Math.max(", "popup("])("Escape straight after a comma keeps the help of %s closed", async (call) => {
    const { ui, page } = window;
    await ui.openFile("page.tsx");
    await ui.typeAtEnd(call);
    await ui.hints.waitFor();
    await Promise.all(["1", ",", "Escape"].map((key) => page.keyboard.press(key)));
    await shows(ui.hints).toBe("");
    await sleep(2 * SETTLE_MS);
    expect(await textOf(ui.hints)).toBe("");
  });

  test("with the cursor at the start of a key, the help has that key", async () => {
    const { ui, page } = window;
    await ui.openFile("page.tsx");
    await ui.typeAtEnd("");
    await page.keyboard.insertText("popup({ sideOffset: 1 })");
    for (const key of ["Home", ...Array(8).fill("ArrowRight"), "Control+Shift+Space"]) await page.keyboard.press(key);
    await shows(ui.hints.locator(".docs")).toMatch(/^sideOffset number = 0/);
  });

  test("typing a prop shows it, and accepting the prop takes it away and inserts only the prop", async () => {
    const { ui, page } = window;
    await ui.openFile("page.tsx");
    await ui.typeAtEnd("");
    await page.keyboard.insertText("const view = <Popup  />;");
    for (let step = 0; step < 4; step++) await page.keyboard.press("ArrowLeft");
    await ui.type("si");
    await noteIn(ui).toBe("sideOffset defaults to 4");
    await page.keyboard.press("Tab");
    await noteIn(ui).toBe("");
    await shows(ui.code).toMatch(/<Popup sideOffset(=\{\})? \/>;$/m);
  });

  test("a comma in an object that is there already opens the help, and a comma in data does not", async () => {
    const { ui, page } = window;
    await ui.openFile("page.tsx");
    for (const key of ["Control+End", ...Array(4).fill("ArrowLeft")]) await page.keyboard.press(key);
    await ui.type(",");
    await shows(ui.hints.locator(".docs li")).toMatch(/^align .*"center"/);
    await ui.typeAtEnd("");
    await page.keyboard.insertText("popup({ anchor: { a: 1");
    await ui.type(",");
    await sleep(SETTLE_MS);
    expect(await textOf(ui.hints)).toBe("");
  });

  test("beside another provider of inline completions both show", async () => {
    const { ui, page } = window;
    await ui.command("Write ghost text");
    await shows(page.locator(".statusbar")).toContain("Writing ghosts");
    await openList(window);
    await shows(ui.code).toContain("align: 99");
    await noteIn(ui).toBe('align defaults to "center"');
    await ui.screenshot("note-and-ghost-text");
    await page.keyboard.press("ArrowUp");
    await noteIn(ui).toBe("sideOffset defaults to 0");
    await shows(ui.code).toContain("sideOffset: 99");
    await page.keyboard.press("Escape");
    await noteIn(ui).toBe("");
  });
});

describe.each(["editor.inlineSuggest.enabled", "describeDocs.completionNote.enabled"])("with %s off", (setting) => {
  const window = useEditor({ prepare, settings: { [setting]: false } });

  test("there is no note, and the list works as ever", async () => {
    const { ui, page } = window;
    await openList(window);
    await sleep(SETTLE_MS);
    expect(await ui.note()).toBe("");
    await page.keyboard.press("Escape");
    await shows(ui.focusedItem).toBe("");
  });
});
