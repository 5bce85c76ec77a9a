import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { onTestFinished, test } from "vitest";
import { addressOf, startCodeServer } from "../../scripts/code-server.mjs";
import { VSIX, requireChromium } from "../../scripts/setup.mjs";
import { Workbench, copyOfExample } from "../support/browser.mjs";
import { shows } from "../support/editor-window.mjs";

test("the address that npm start prints opens its file, by way of the login page", async () => {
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
  await shows(ui.code).toContain("retries:");
  await ui.screenshot("start");
});
