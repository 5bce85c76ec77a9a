// Drives VS Code's browser build as a person would.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { ROOT, requireChromium } from "../../scripts/setup.mjs";

/** A copy of the example workspace that tests may change, with the library installed in it. */
export function copyOfExample(name = "example") {
  const folder = join(realpathSync(mkdtempSync(join(tmpdir(), "describe-docs-"))), name);
  cpSync(join(ROOT, "example/src"), join(folder, "src"), { recursive: true });
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", allowJs: true, noEmit: true };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/describe-docs"), "junction");
  for (const name of ["ioredis", "luxon"])
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  return folder;
}

export async function signIn({ origin, password }, viewport = { width: 1280, height: 720 }) {
  const browser = await chromium.launch({ executablePath: requireChromium(), args: ["--disable-quic"] });
  const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  await context.request.post(`${origin}/login`, { form: { password }, maxRedirects: 0 });
  return { browser, page: await context.newPage() };
}

/** The editor drops a gesture that comes while it is redrawing, and a person would simply make it again. */
async function untilItWorks(gesture) {
  for (let triesLeft = 8; ; triesLeft--) {
    try {
      return await gesture();
    } catch (error) {
      if (triesLeft === 0) throw error;
    }
  }
}

export class Workbench {
  constructor(page) {
    this.page = page;
    this.hints = page.locator(".parameter-hints-widget.visible");
    this.activeHint = this.hints.locator(".parameter.active");
    this.hover = page.locator(".monaco-hover:visible");
    this.code = page.locator(".editor-group-container").first().locator(".view-lines").first();
    this.panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  async open(origin, folder) {
    await this.page.goto(`${origin}/?folder=${encodeURIComponent(folder)}`);
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor({ timeout: 60_000 });
  }

  /** Opens the quick-open box, types in it, and picks the first row that has `label`. */
  pick(text, label, open = () => this.page.locator(".command-center-center").click()) {
    return untilItWorks(async () => {
      const input = this.page.locator(".quick-input-box input");
      if (await input.isVisible()) await this.page.keyboard.press("Escape");
      await open();
      await input.fill(text, { timeout: 5000 });
      await this.page
        .locator(".quick-input-list .monaco-list-row", { hasText: label })
        .first()
        .click({ timeout: 5000 });
    });
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  async openFile(name) {
    await this.command("View: Focus First Editor Group");
    await this.pick(name, name);
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
    await this.code.locator(".view-line").first().waitFor();
  }

  /** Types on a new last line. */
  async typeAtEnd(text) {
    await this.command("View: Focus First Editor Group");
    for (const key of ["Escape", "Control+End", "Enter"]) await this.page.keyboard.press(key);
    await this.type(text);
  }

  /** The editor asks for hints only once the keys pause, and then only a bracket or a comma opens them. */
  async type(text) {
    for (const part of text.split(/(?<=[(,])/)) {
      await this.page.keyboard.type(part, { delay: 25 });
      if (/[(,]$/.test(part)) await this.page.waitForTimeout(200);
    }
  }

  /** The middle of the last place where `text` is drawn in the first editor. */
  async pointOf(text) {
    await this.code.getByText(text.split(/\W/).find(Boolean)).first().waitFor();
    return this.code.evaluate((lines, wanted) => {
      const points = [];
      for (const walker = document.createTreeWalker(lines, NodeFilter.SHOW_TEXT); walker.nextNode();) {
        const start = walker.currentNode.data.indexOf(wanted);
        if (start < 0) continue;
        const range = new Range();
        range.setStart(walker.currentNode, start);
        range.setEnd(walker.currentNode, start + wanted.length);
        const { x, y, width, height } = range.getBoundingClientRect();
        points.push([x + width / 2, y + height / 2]);
      }
      return points.sort((a, b) => a[1] - b[1]).at(-1);
    }, text);
  }

  hoverOver(text) {
    return untilItWorks(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(...(await this.pointOf(text)), { steps: 3 });
      await this.hover.first().waitFor({ timeout: 5000 });
    });
  }

  async clickOn(text) {
    await this.page.mouse.click(...(await this.pointOf(text)));
  }

  async codeAction(title) {
    const { page } = this;
    await untilItWorks(async () => {
      for (const key of ["Escape", "Control+."]) await page.keyboard.press(key);
      await page.locator(".action-widget .monaco-list-row", { hasText: title }).waitFor({ timeout: 5000 });
    });
    const focused = page.locator(".action-widget .focused", { hasText: title });
    for (let row = 0; row < 20 && (await focused.count()) === 0; row++) await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
  }

  useTheme(name) {
    return this.pick(name, name, async () => {
      await this.command("Preferences: Color Theme");
      await this.page.locator(".quick-input-box input[placeholder*='Color Theme']").waitFor({ timeout: 5000 });
    });
  }

  screenshot(name) {
    return this.page.screenshot({ path: join(ROOT, "test-results", `${name}.png`) });
  }
}

/** An element's text, with the editor's no-break spaces made ordinary. Empty if there is no such element. */
export async function textOf(locator) {
  return (await locator.allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
}
