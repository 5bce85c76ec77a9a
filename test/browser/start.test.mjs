import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { addressOf, startCodeServer } from "../../scripts/code-server.mjs";
import { VSIX, requireChromium } from "../../scripts/setup.mjs";
import { Workbench, copyOfExample, textOf } from "../support/editor/browser.mjs";
import { hoverOn, shows } from "../support/editor/editor-window.mjs";

test("the address that npm start prints leads through the login page to help on the first call, a hover, and a panel that survives a reload", async () => {
  const folder = copyOfExample("an example, 100%");
  onTestFinished(() => rmSync(dirname(folder), { recursive: true }));
  const server = await startCodeServer({ vsix: VSIX, args: ["--disable-workspace-trust", folder] });
  onTestFinished(server.stop);
  const browser = await chromium.launch({ executablePath: requireChromium() });
  onTestFinished(() => browser.close());
  const ui = new Workbench(await browser.newPage());

  await ui.page.goto(addressOf(server.origin, folder, join(folder, "src/main.ts")));
  await ui.page.locator("input[type=password]").fill(server.password);
  await ui.page.keyboard.press("Enter");
  await ui.code.waitFor({ timeout: 60_000 });
  await shows(ui.page.locator(".tab.active")).toMatch(/^main\s*\.ts/);
  // The call is typed while the extensions are still loading. Our inlay hints show that the server has started.
  await ui.typeAtEnd('mailer.send("a", "b", ');
  await expect.poll(() => textOf(ui.code), { timeout: 60_000 }).toContain("retries:");
  await shows(ui.activeHint).toBe("retries: number = 3");
  await ui.screenshot("start");

  // The link moves when TypeScript's summary arrives below it.
  await hoverOn(ui, "send").toMatch(/1 retries number = 3 — Attempts[^]*Sends one message/);
  await ui.hover.getByText("Show documentation").click();
  await shows(ui.panel.locator(".card")).toMatch(/Mailer\.send[^]*retries/);

  await ui.panel.getByRole("button", { name: "Pin" }).click();
  await ui.panel.getByRole("button", { name: "Pin", pressed: true }).waitFor();
  await Promise.all([ui.page.waitForEvent("load"), ui.pick(">Developer: Reload Window", "Reload Window")]);
  await ui.panel.locator(".card", { hasText: "Mailer.send" }).waitFor({ timeout: 60_000 });
  await shows(ui.page.locator(".tab.active")).toMatch(/^main\s*\.ts[^]*Documentation/);
});
