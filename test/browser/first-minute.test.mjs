// What a new user meets: the walkthrough, which needs no project, and the language status item.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { startCodeServer } from "../../scripts/code-server.mjs";
import { ROOT, VSIX } from "../../scripts/setup.mjs";
import { Workbench, signIn, textOf } from "../support/editor/browser.mjs";
import { languageServersUnder, shows } from "../support/editor/editor-window.mjs";

const LONGER_THAN_FOCUS_DELAY_MS = 500;

async function emptyWindow() {
  const settings = { "editor.minimap.enabled": false, "breadcrumbs.enabled": false, "editor.lightbulb.enabled": "off" };
  const server = await startCodeServer({ vsix: VSIX, settings });
  onTestFinished(server.stop);
  const { browser, page } = await signIn(server, { width: 1400, height: 720 });
  onTestFinished(() => browser.close());
  await page.goto(`${server.origin}/?ew=true`);
  await page.locator(".command-center-center").waitFor({ timeout: 60_000 });
  return { server, page, ui: new Workbench(page) };
}

/** These are the pictures in `assets/pictures`. */
async function picture(page, name, top, height) {
  const { x, width } = await page.locator(".editor-group-container").last().boundingBox();
  await page.screenshot({ path: join(ROOT, `test-results/pictures/${name}.png`), clip: { x, y: top, width, height } });
}

test(
  "each step of the walkthrough has a picture, and shows its feature with no folder open",
  { timeout: 300_000 },
  async () => {
    const { ui, page } = await emptyWindow();
    expect(await ui.tabs.count()).toBe(0);
    await ui.pick("Describe", "Get Started with Describe Docs", async () => {
      await ui.pick(">Welcome: Open Walkthrough", "Open Walkthrough");
      await page.locator(".quick-input-box input[placeholder*=walkthrough]").waitFor({ timeout: 5000 });
    });
    await page.locator(".getting-started-step", { hasText: "Name the values" }).waitFor();
    await ui.command("View: Close Editor");
    await ui.command("Describe: Get Started");
    // The editor focuses a step a moment after it is chosen, which would close what its button had opened by then.
    const choose = async (step) => {
      await page.locator(".getting-started-step").getByText(step).click();
      await page.locator(".getting-started-step.expanded", { hasText: step }).waitFor();
      // The page's timers fire in order, however busy the machine is.
      await page.evaluate((ms) => new Promise((resolve) => setTimeout(resolve, ms)), LONGER_THAN_FOCUS_DELAY_MS);
    };
    const press = async (step, button) => {
      const link = page.locator(".getting-started-step", { hasText: step }).getByText(button);
      if (!(await link.isVisible())) await choose(step);
      await link.click();
      await page.mouse.move(0, 0);
    };

    const isLoaded = (image) => image.naturalWidth > 0;
    for (const step of ["Keep the documentation", "Name the values", "See a package's defaults"]) {
      await choose(step);
      await expect
        .poll(() => page.locator(".getting-started-media img").evaluate(isLoaded), { timeout: 30_000 })
        .toBe(true);
    }
    await ui.screenshot("walkthrough");

    await press("See a package's defaults", "Show a hover");
    await shows(ui.hover).toContain("Defaults ignorecase = true · allowRelativePaths = false");
    const hoverAgain = async () => {
      await page.keyboard.press("Escape");
      await press("See a package's defaults", "Show a hover");
      await sleep(2000);
      return textOf(ui.hover);
    };
    await expect.poll(hoverAgain, { timeout: 60_000 }).toContain("Creates new ignore manager");
    await picture(page, "defaults", 56, 134);

    await press("Name the values", "Show signature help");
    await shows(ui.activeHint).toBe("retries: number = 3");
    await picture(page, "positions", 220, 180);

    await press("Keep the documentation", "Open the panel");
    await shows(ui.panel.locator("[aria-current=location] .name")).toBe("ignorecase");
    await shows(ui.hover).toBe("");
    await picture(page, "panel", 70, 250);
    expect(await page.locator(".squiggly-error, .squiggly-warning").count()).toBe(0);

    await page.locator(".view-line", { hasText: "Nothing" }).click();
    await page.keyboard.press("Control+a");
    await ui.type("// Mine.");
    await press("Name the values", "Show signature help");
    await shows(ui.activeHint).toBe("retries: number = 3");
    await shows(ui.tabs).toMatch(/sample-2/);
  },
);

test("the status item says ready or stopped, and leads to the log and a restart", { timeout: 300_000 }, async () => {
  const { ui, page, server } = await emptyWindow();
  await ui.command("File: New Untitled Text File");
  await ui.pick("TypeScript", "TypeScript", () => ui.pick(">Change Language Mode", "Change Language Mode"));
  const entry = page.locator(".hover-language-status", { hasText: "Describe Docs" });
  const status = async () => {
    await page.mouse.move(0, 0);
    await page.locator("#status\\.languageStatus").click();
    await sleep(500);
    return textOf(entry);
  };
  const choose = async (label) => {
    await entry.getByText("Log or restart").click();
    await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).click();
  };
  await expect.poll(status, { timeout: 60_000 }).toContain("Describe Docs: ready");

  const killAndLook = () => {
    for (const pid of languageServersUnder(server.pid)) process.kill(pid, "SIGKILL");
    return status();
  };
  // It starts again by itself a few times, and between those it is stopped too, but too briefly to be seen twice.
  const staysStopped = async () => (await killAndLook()) + (await status());
  await expect.poll(staysStopped, { timeout: 120_000 }).toMatch(/Docs: stopped[^]*Docs: stopped/);
  await ui.screenshot("status");
  await choose("Restart Server");
  await expect.poll(status, { timeout: 60_000 }).toContain("Describe Docs: ready");
  await choose("Show Log");
  const log = page.locator(".part.panel .view-lines");
  await shows(log).toContain("signal SIGKILL");
  await ui.command("View: Clear Output");
  await shows(log).not.toContain("SIGKILL");
  await ui.command("Describe: Restart Server");
  await shows(log).toContain("Restarting the server, as asked.");
  await expect.poll(status, { timeout: 60_000 }).toContain("Describe Docs: ready");
  expect(await textOf(log)).not.toMatch(/error|SIGKILL/);
  await ui.screenshot("log");
});
