// The panel follows what its card is about, through edits, hiding, restarts and reloads.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { textOf } from "../support/editor/browser.mjs";
import { languageServersUnder, shows, useEditor } from "../support/editor/editor-window.mjs";

const RING = "export function ring(times = 3) {}\n";
const KNOCK = "export function knock(force = 5) {}\n";
const KEYS = Array.from({ length: 14 }, (_, index) => `key${index} = ${index}`).join(", ");
const TUNE = `export function tune({ allowsRelativePathsInEveryPatternOfTheList = false, ${KEYS} } = {}) {}\n`;
const CALLS = 'import { knock, ring, tune } from "./bell";\nring();\nknock();\n';

const window = useEditor({
  settings: { "editor.quickSuggestions": { other: "off" } },
  prepare(folder) {
    writeFileSync(join(folder, "src/door.ts"), CALLS);
    writeFileSync(join(folder, "src/bell.ts"), RING + KNOCK + TUNE);
  },
});
const saveBell = (text) => writeFileSync(join(window.folder, "src/bell.ts"), text);
beforeEach(() => saveBell(RING + KNOCK + TUNE));

const press = async (...keys) => {
  for (const key of keys) await window.page.keyboard.press(key);
};
const card = () => shows(window.ui.panel.locator("main"));
const panelTabs = () => window.ui.tabs.filter({ hasText: "Documentation" });
const reload = () =>
  Promise.all([window.page.waitForEvent("load"), window.ui.pick(">Developer: Reload Window", "Reload Window")]);

async function showRing({ isPinned }) {
  const { ui } = window;
  await ui.openFile("door.ts");
  await press("Control+Home", "ArrowDown", "ArrowRight");
  await ui.openPanel();
  await card().toMatch(/bell\.ts:1\b[^]*times: number = 3/);
  if (!isPinned) return;
  await ui.panel.getByRole("button", { name: "Pin" }).click();
  await ui.panel.getByRole("button", { name: "Pin", pressed: true }).waitFor();
}

/** Puts the panel's tab behind a file in its own group. */
async function coverPanel() {
  await panelTabs().click();
  await window.ui.pick("trips.ts", "trips.ts");
  await window.page.locator(".editor-group-container").last().locator(".tab.active", { hasText: "trips" }).waitFor();
}

test.each([true, false])("a card follows its function, and says when it is gone (pinned: %s)", async (isPinned) => {
  const { ui, page } = window;
  await showRing({ isPinned });
  await ui.focusEditor();
  await press("Control+Home", "Enter", "Enter", "ArrowUp");
  saveBell(KNOCK + TUNE + RING.replace("3", "9"));
  await card().toMatch(/bell\.ts:3\b[^]*times: number = 9/);
  saveBell(KNOCK + TUNE);
  await card().toContain("ring is gone");
  saveBell(KNOCK + RING + TUNE);
  await ui.panel.locator(".set-at", { hasText: "3" }).click();
  await shows(page.locator(".statusbar")).toContain("Ln 2, Col 30");
});

test("after a reload the pin is on the same function, wherever that is now", { timeout: 300_000 }, async () => {
  await showRing({ isPinned: true });
  await coverPanel();
  writeFileSync(join(window.folder, "src/door.ts"), CALLS.replace("ring();\nknock();", "knock();\nring();"));
  onTestFinished(() => writeFileSync(join(window.folder, "src/door.ts"), CALLS));
  saveBell(KNOCK + RING + TUNE);
  await reload();
  await panelTabs().click({ timeout: 60_000 });
  await card().toMatch(/bell\.ts:2\b[^]*times: number = 3/);
  await window.ui.panel.getByRole("button", { name: "Pin", pressed: true }).waitFor();
});

test(
  "a panel that was hidden catches up with the cursor, and a reload makes no second one",
  { timeout: 300_000 },
  async () => {
    const { ui } = window;
    await showRing({ isPinned: false });
    await coverPanel();
    await ui.focusEditor();
    await press("ArrowDown");
    await panelTabs().click();
    await card().toContain("force: number = 5");

    await coverPanel();
    await reload();
    await panelTabs().waitFor({ timeout: 60_000 });
    await ui.focusEditor();
    await ui.openPanel();
    await card().toContain("force: number = 5");
    await expect.poll(() => panelTabs().count()).toBe(1);
  },
);

test("the panel and the file that it links to do not cover each other", async () => {
  const { ui, page } = window;
  const frontTabs = () => shows(page.locator(".tab.active"));
  await showRing({ isPinned: true });
  await ui.command("View: Join All Editor Groups");
  await ui.tabs.filter({ hasText: "door" }).click();
  await ui.openPanel();
  await frontTabs().toMatch(/door[^]*Documentation/);
  await ui.command("View: Join All Editor Groups");
  await panelTabs().click();
  await ui.panel.locator("#source").click();
  await frontTabs().toMatch(/Documentation[^]*bell/);
});

test("it says that the server has stopped, and catches up after a restart", async () => {
  const { ui, server } = window;
  await showRing({ isPinned: true });
  const stopped = ui.panel.locator("#stopped:visible");
  const kill = () => {
    const running = languageServersUnder(server.pid);
    for (const pid of running) process.kill(pid, "SIGKILL");
    return running.length;
  };
  // It starts again by itself a few times, and then the editor says that it will not.
  const gaveUp = window.page.locator(".notification-toast", { hasText: "keeps stopping" });
  await expect
    .poll(async () => kill() === 0 && (await gaveUp.count()) > 0, { timeout: 90_000, interval: 1500 })
    .toBe(true);
  await shows(stopped).toContain("The server has stopped");
  await ui.screenshot("server-stopped");
  saveBell(RING.replace("3", "4") + KNOCK + TUNE);
  await stopped.getByRole("button").click();
  await card().toContain("times: number = 4");
  await shows(stopped).toBe("");
  saveBell(RING.replace("3", "6") + KNOCK + TUNE);
  await card().toContain("times: number = 6");
});

test("a default from a describe call links to that call", async () => {
  const { ui, page } = window;
  await ui.openPanel();
  await ui.panel.getByRole("option", { name: "Mailer.send" }).click();
  await ui.panel.locator(".set-at", { hasText: "3" }).click();
  await shows(page.locator(".editor-group-container.active .tab.active")).toMatch(/^mailer/);
  // The tab is active before the cursor has been put on the value.
  await shows(page.locator(".statusbar")).toContain(", Col 39");
  await press("Shift+End", "Control+c");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^3, "Attempts/);
});

test("a filter leaves the key at the cursor, and at 300 pixels a short default is whole", async () => {
  const { ui, page } = window;
  await ui.openFile("door.ts");
  await ui.openPanel();
  await ui.typeAtEnd("tune(");
  await ui.panel.locator(".filter").fill("relative");
  await ui.typeAtEnd("tune({ key7: ");
  await shows(ui.panel.locator(".key:visible .name")).toMatch(/^allowsRelative\w+\nkey7$/);

  const size = page.viewportSize();
  onTestFinished(() => page.setViewportSize(size));
  await ui.command("View: Close Primary Side Bar");
  await page.setViewportSize({ width: 648, height: 720 });
  await expect.poll(() => ui.panel.locator("main").evaluate(() => innerWidth)).toBeLessThanOrEqual(305);
  const value = ui.panel.locator(".key .default", { hasText: "false" });
  const isWhole = (part) =>
    part.firstElementChild.getBoundingClientRect().right <=
    Math.min(part.getBoundingClientRect().right + 0.5, innerWidth);
  expect([await textOf(value), await value.evaluate(isWhole)]).toEqual(["false", true]);
});
