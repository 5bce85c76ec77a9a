// Drives VS Code's browser build as a person would.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { ROOT, requireChromium } from "../../../scripts/setup.mjs";

/** A copy of the example workspace that tests may change, with the library installed in it. */
export function copyOfExample(name = "example") {
  const folder = join(realpathSync(mkdtempSync(join(tmpdir(), "describe-docs-"))), name);
  cpSync(join(ROOT, "example/src"), join(folder, "src"), { recursive: true });
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    allowJs: true,
    jsx: "preserve",
    noEmit: true,
  };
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
    // Hints that were open when the editor moved to another file are hidden, but keep their class.
    this.hints = page.locator(".parameter-hints-widget.visible:visible");
    this.activeHint = this.hints.locator(".parameter.active");
    this.hover = page.locator(".monaco-hover:visible");
    this.focusedItem = page.locator(".suggest-widget.visible:visible .monaco-list-row.focused");
    this.group = page.locator(".editor-group-container").first();
    this.code = this.group.locator(".view-lines").first();
    this.tabs = page.locator(".tabs-container .tab");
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

  /** Returns once the box has closed, and so has stopped taking the keys. */
  async command(title) {
    await this.pick(`>${title}`, title);
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  /** Gives the keys to the first editor, with nothing open over it. */
  focusEditor() {
    return untilItWorks(async () => {
      await this.group.locator(".tab.active").click({ timeout: 5000 });
      await this.group.locator(".monaco-editor.focused").first().waitFor({ timeout: 2000 });
      const overlays = this.hints.or(this.page.locator(".suggest-widget.visible:visible"));
      for (let press = 0; press < 2; press++) await this.page.keyboard.press("Escape");
      await overlays.first().waitFor({ state: "detached", timeout: 2000 });
    });
  }

  async openFile(name) {
    if ((await this.tabs.count()) > 0) await this.focusEditor();
    await this.pick(name, name);
    await this.group.locator(`.monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  /** Leaves only this file open, as it is on disk. Closing it too would make TypeScript load the project again. */
  async startOverIn(name) {
    await this.page.keyboard.press("Escape");
    const others = this.page.locator(`.tabs-container .tab:not([data-resource-name="${name}"])`);
    for (let count = await others.count(); count > 0; count--) {
      await others.last().click();
      await this.command("View: Revert and Close Editor");
      await others.nth(count - 1).waitFor({ state: "detached" });
    }
    if ((await this.tabs.count()) === 0) await this.openFile(name);
    const unsaved = this.page.locator(".tab.dirty");
    if ((await unsaved.count()) > 0) await this.command("File: Revert File");
    await unsaved.waitFor({ state: "detached" });
    await this.focusEditor();
  }

  async openPanel() {
    await this.command("Describe: Show Documentation");
    await this.panel.locator("main").waitFor({ state: "attached" });
  }

  /** Types on a new last line. */
  async typeAtEnd(text) {
    const { page } = this;
    const lastLine = await untilItWorks(async () => {
      await this.focusEditor();
      await page.keyboard.press("Control+End");
      const isOnLastLine = (group) => {
        const numberOf = (element) => Number(element?.textContent);
        const last = Math.max(...[...group.querySelectorAll(".line-numbers")].map(numberOf).filter(Boolean));
        return numberOf(group.querySelector(".active-line-number")) === last && last;
      };
      return (
        await page.waitForFunction(isOnLastLine, await this.group.elementHandle(), { timeout: 2000 })
      ).jsonValue();
    });
    await page.keyboard.press("Enter");
    await this.group.locator(".active-line-number", { hasText: String(lastLine + 1) }).waitFor();
    await this.type(text);
  }

  /** Hints open only if the keys pause at a bracket or a comma, so a test types up to one and waits for them. */
  type(text) {
    return this.page.keyboard.type(text, { delay: 10 });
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
      await this.hover.first().waitFor({ state: "hidden", timeout: 2000 });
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

  async useTheme(name) {
    await this.pick(name, name, async () => {
      await this.pick(">Preferences: Color Theme", "Preferences: Color Theme");
      await this.page.locator(".quick-input-box input[placeholder*='Color Theme']").waitFor({ timeout: 5000 });
    });
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  /** The note beside the completion list. It is a decoration, so its text is only in a style. */
  note() {
    return this.code.evaluate((lines) => {
      const drawn = [...lines.querySelectorAll("[class*=TextEditorDecorationType]")];
      const contents = drawn.map((span) => getComputedStyle(span, "::after").content);
      return contents.flatMap((content) => (content === "none" ? [] : JSON.parse(content))).join("");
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

/** How many of the elements can be seen whole with no scrolling: nothing clips them, and nothing covers them. */
export function countInSight(locator) {
  return locator.evaluateAll((elements) => {
    const isAt = (element, x, y) => element.contains(document.elementFromPoint(x, y));
    return elements.filter((element) => {
      const { left, top, bottom } = element.getBoundingClientRect();
      return isAt(element, left + 4, top + 2) && isAt(element, left + 4, bottom - 2);
    }).length;
  });
}
