// Defaults and keys in the real editor. The tests run in order.
import { expect, test } from "vitest";
import { textOf } from "../support/browser.mjs";
import { shows, useEditor } from "../support/editor-window.mjs";

const window = useEditor({ settings: { "editor.quickSuggestions": { other: "off" } } });

/** Whether the element lies wholly inside the hints' box, with no scrolling. */
async function isInSight(locator) {
  const [box, inner] = await Promise.all([window.ui.hints.boundingBox(), locator.first().boundingBox()]);
  return inner.y >= box.y && inner.y + inner.height <= box.y + box.height;
}

test("a default is in the label, and the keys are under it", async () => {
  const { ui } = window;
  await ui.openFile("main.ts");
  // The inlay hints tell that the server is up.
  await shows(ui.code).toContain("retries:");
  await ui.command("View: Toggle Primary Side Bar Visibility");
  await ui.command("Describe: Show Documentation");
  await ui.typeAtEnd(`${"\n".repeat(15)}fold("Mind the gap.", `);
  await shows(ui.hints).toMatch(/lineEnd: string = "\\n"[^]*How to lay it out[^]*width number = 72 — Columns to fill/);
});

test("the key at the cursor leads, in sight, and the panel has every key", async () => {
  const { page, ui } = window;
  await page.keyboard.type("{ indent: ", { delay: 25 });
  await shows(ui.hints.locator(".docs")).toMatch(/^indent string = "" — Put before each line[^]*width/);
  expect(await isInSight(ui.hints.locator(".docs strong"))).toBe(true);
  await shows(ui.panel.locator(".card")).toMatch(/fold[^]*width[^]*72[^]*indent[^]*splitsWords/);
  await shows(ui.panel.getByRole("columnheader")).toBe("Name\nTypes\nDefault\nDescription");
});

test("a hover on a key has the default that TypeScript's lacks", async () => {
  await window.page.keyboard.type('"  "');
  const hover = () => window.ui.hoverOver("indent").then(() => textOf(window.ui.hover));
  await expect.poll(hover, { timeout: 60_000 }).toContain('indent string = ""');
});

test("a dependency's default comes from its JavaScript", async () => {
  await window.ui.typeAtEnd('new (await import("ioredis")).Redis().disconnect(');
  await shows(window.ui.activeHint).toBe("reconnect: boolean = false");
});
