// The packaged extension, installed in a real VS Code.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { textOf } from "../support/editor/browser.mjs";
import { hoverOn, languageServersUnder, shows, useEditor } from "../support/editor/editor-window.mjs";

describe("in the example workspace", () => {
  const window = useEditor({
    prepare(folder) {
      writeFileSync(
        join(folder, "src/packages.ts"),
        `import { Redis } from "ioredis";\nimport DateTime from "../node_modules/luxon/src/datetime.js";\nconst redis = new Redis();\n`,
      );
    },
  });

  test("inlay hints name the positions", async () => {
    await shows(window.ui.code).toMatch(/"bookings", body:.?ticket, retries:.?5, \.\.\.tags:.?"travel"/);
  });

  test("the hover shows the card, whose link opens the panel", async () => {
    await window.ui.typeAtEnd("mailer.send");
    await hoverOn(window.ui, "send").toMatch(
      /topic string — Where the message goes[^]*1 retries number = 3 — Attempts[^]*Sends one message/,
    );
    await window.ui.hover.getByText("Show documentation").click();
    await shows(window.ui.panel.locator(".card")).toMatch(/Mailer\.send[^]*Sends one message[^]*retries/);
  });

  test("typing a call highlights the position in the hint and in the panel", async () => {
    const { ui } = window;
    await ui.openPanel();
    await ui.typeAtEnd('mailer.send("a", "b", ');
    await shows(ui.activeHint).toBe("retries: number = 3");
    await shows(ui.hints).toContain("Attempts before giving up.");
    await shows(ui.panel.locator("[aria-current] .name")).toBe("retries");
  });

  test("other calls keep TypeScript's help, and the standard library's card has no link", async () => {
    const { ui } = window;
    await ui.openPanel();
    await ui.typeAtEnd("Math.max(");
    await shows(ui.hints).toContain("max(...values: number[]): number");
    await shows(ui.panel.locator(".title")).toContain("Math.max");
    expect(await ui.panel.locator("#source").isVisible()).toBe(false);
  });

  test("the panel keeps its last card when the cursor leaves", async () => {
    const { ui } = window;
    await ui.openPanel();
    await ui.typeAtEnd('mailer.send("a", ');
    await shows(ui.panel.locator("[aria-current] .name")).toBe("body");
    await ui.typeAtEnd("");
    await shows(ui.panel.locator("[aria-current]")).toBe("");
    await shows(ui.panel.locator(".title")).toContain("Mailer.send");
  });

  test("a pinned card stays until it is unpinned", async () => {
    const { ui } = window;
    await ui.openPanel();
    await ui.typeAtEnd("mailer.send(");
    await shows(ui.panel.locator(".title")).toContain("Mailer.send");
    await ui.panel.getByRole("button", { name: "Pin" }).click();
    await ui.panel.getByRole("button", { name: "Pin", pressed: true }).waitFor();
    await ui.typeAtEnd("book(");
    await shows(ui.activeHint).toBe("from: string");
    expect(await textOf(ui.panel.locator(".title"))).toContain("Mailer.send");
    await ui.panel.getByRole("button", { name: "Pin", pressed: true }).click();
    await shows(ui.panel.locator(".title")).toContain("book");
  });

  test("the list is searched, chosen from and copied by keyboard", async () => {
    const { ui, page } = window;
    await ui.openPanel();
    await ui.panel.getByRole("searchbox").click();
    await page.keyboard.type("most rows");
    await shows(ui.panel.getByRole("option")).toBe("report(table, limit)");
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await shows(ui.panel.locator(".title")).toContain("report");
    const copy = ui.panel.locator("#copy:focus");
    for (let press = 0; press < 8 && (await copy.count()) === 0; press++) await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Enter");
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()), { timeout: 10_000 })
      .toContain("- limit ......... (number, optional, defaults to 50)");
  });

  test("the panel comes back after a reload", async () => {
    const { ui, page } = window;
    await ui.openPanel();
    await ui.panel.getByRole("searchbox").fill("most rows");
    await ui.panel.getByRole("option", { name: "report" }).click();
    await ui.panel.getByRole("button", { name: "Pin" }).click();
    await ui.panel.getByRole("button", { name: "Pin", pressed: true }).waitFor();
    await Promise.all([page.waitForEvent("load"), ui.pick(">Developer: Reload Window", "Reload Window")]);
    await ui.panel.getByRole("button", { name: "Pin", pressed: true }).click({ timeout: 60_000 });
    await shows(ui.panel.getByRole("option")).toBe("report(table, limit)");
  });

  test("the card links to its declaration", async () => {
    const { ui, page } = window;
    await ui.openPanel();
    await ui.panel.getByRole("option", { name: "Mailer.send" }).click();
    await ui.panel.getByRole("button", { name: "src/mailer.ts:12" }).click();
    await shows(page.locator(".editor-group-container.active .tab.active")).toMatch(/^mailer\s*\.ts/);
  });

  test("the generator writes decorators in a dark theme", async () => {
    const { ui } = window;
    await ui.useTheme("Dark Modern");
    await ui.openFile("mailer.ts");
    await ui.clickOn("retry");
    await ui.codeAction("Describe arguments");
    await shows(ui.code).toMatch(/@describe\.arglistitem\(1, "pauseMs", 250,/);
  });

  test("a mistake gets a squiggle and a quick fix", async () => {
    const { ui, page } = window;
    await ui.openFile("mailer.ts");
    await page.mouse.dblclick(...(await ui.pointOf("Where")));
    for (const key of ["Home", ...Array(21).fill("ArrowRight"), "Delete"]) await page.keyboard.press(key);
    await page.locator(".squiggly-warning").waitFor();
    await ui.hoverOver("tpic");
    await shows(ui.hover).toContain('There is no parameter named "tpic". Did you mean "topic"?');
    await ui.screenshot("squiggle");
    await ui.codeAction('Change to "topic"');
    await shows(ui.code).toContain('@describe.argument("topic"');
    await page.locator(".squiggly-warning").waitFor({ state: "detached" });
  });

  test("a parameter is completed in an unclosed decorator", async () => {
    const { ui, page } = window;
    await ui.openFile("mailer.ts");
    await ui.typeAtEnd("class Box {\nput(size: number) {}");
    for (const key of ["Escape", "Home", "Enter", "ArrowUp"]) await page.keyboard.press(key);
    await page.keyboard.type('@describe.argument("', { delay: 40 });
    await shows(page.locator(".suggest-widget .monaco-list-row.focused")).toContain("size");
  });

  test("ioredis counts from the end of the call", async () => {
    const { ui, page } = window;
    await ui.openFile("packages.ts");
    await ui.typeAtEnd('redis.blpop("a", "b", ');
    await ui.hints.waitFor();
    await ui.type("5");
    await shows(ui.activeHint).toBe("timeout: number | string");
    for (let step = 0; step < 4; step++) await page.keyboard.press("ArrowLeft");
    await shows(ui.activeHint).toBe("...keys: RedisKey[]");
    await shows(ui.hints.locator(".overloads")).toBe("3/4");
  });

  test("luxon's tags become positions in a high-contrast theme", async () => {
    const { ui } = window;
    await ui.useTheme("Dark High Contrast");
    await ui.openFile("packages.ts");
    await ui.typeAtEnd("DateTime.local(2020, ");
    await shows(ui.activeHint).toBe("month: number = 1");
    await shows(ui.hints).toContain("The month, 1-indexed");
  });

  test("the server comes back after it is killed mid-request, and the panel with it", async () => {
    const { ui, page, server, folder } = window;
    await ui.openFile("packages.ts");
    await ui.openPanel();
    await ui.panel.getByRole("option", { name: "Mailer.send" }).waitFor();
    const running = languageServersUnder(server.pid);
    expect(running).not.toEqual([]);
    // Frozen, it leaves every request unanswered, and the editor is still writing to it when it dies.
    for (const pid of running) process.kill(pid, "SIGSTOP");
    await ui.typeAtEnd("DateTime.local(1999, ");
    const typing = page.keyboard.type("1".repeat(40));
    for (const pid of running) process.kill(pid, "SIGKILL");
    await typing;
    writeFileSync(join(folder, "src/added.ts"), "export function added(...[tries = 3]) {}\n");
    onTestFinished(() => rmSync(join(folder, "src/added.ts")));
    await shows(ui.panel.getByRole("option", { name: "added" })).toBe("added(tries)");
    await ui.typeAtEnd("DateTime.local(2020, 1, ");
    await shows(ui.panel.locator("[aria-current] .name")).toBe("day");
    await shows(ui.activeHint).toBe("day: number = 1");
    expect(await textOf(page.locator(".notification-toast"))).toBe("");
  });
});

describe("in Restricted Mode", () => {
  const window = useEditor({ args: [], settings: { "security.workspace.trust.startupPrompt": "never" } });

  test("signature help works without trust", async () => {
    const { ui, page } = window;
    await shows(page.locator(".statusbar")).toContain("Restricted Mode");
    await ui.typeAtEnd('mailer.send("a", "b", ');
    await shows(ui.activeHint).toBe("retries: number = 3");
  });
});

describe("in a workspace that starts empty", () => {
  const window = useEditor({
    whenReady: /export/,
    prepare(folder) {
      rmSync(join(folder, "src"), { recursive: true });
      mkdirSync(join(folder, "src"));
      writeFileSync(join(folder, "src/main.ts"), "export {};\n");
    },
  });

  test("the panel says how to begin", async () => {
    await window.ui.openPanel();
    await shows(window.ui.panel.locator("#welcome:visible")).toContain("Describe arguments");
  });

  test("the panel holds 20,000 entries at 300 pixels wide", { timeout: 300_000 }, async () => {
    const { ui, page, folder } = window;
    await ui.openPanel();
    const size = page.viewportSize();
    mkdirSync(join(folder, "src/parts"));
    onTestFinished(() => page.setViewportSize(size));
    onTestFinished(() => rmSync(join(folder, "src/parts"), { recursive: true }));
    const method = (id) => `  send${id}(...args: [/** Text for channel ${id}. */ body: string, retries?: number]) {}`;
    const write = (file) => {
      const methods = Array.from({ length: 100 }, (_, index) => method(file * 100 + index));
      writeFileSync(
        join(folder, `src/parts/part${String(file).padStart(3, "0")}.ts`),
        `export class Part${file} {\n${methods.join("\n")}\n}\n`,
      );
    };
    // The editor reports nothing that is written before its watcher has started.
    const countAfterWriting = () => {
      write(0);
      return textOf(ui.panel.locator("#count"));
    };
    await expect.poll(countAfterWriting, { timeout: 60_000, interval: 1500 }).toBe("100 documented");
    for (let file = 1; file < 200; file++) write(file);
    await ui.command("View: Close Primary Side Bar");
    await page.setViewportSize({ width: 648, height: 720 });
    await expect.poll(() => textOf(ui.panel.locator("#count")), { timeout: 180_000 }).toBe("20,000 documented");
    await ui.panel.getByRole("listbox").focus();
    for (const key of ["End", "Enter"]) await page.keyboard.press(key);
    await shows(ui.panel.locator(".title")).toContain("Part199.send19999");
    const isInView = (option) => option.getBoundingClientRect().bottom <= innerHeight + 1;
    await expect.poll(() => ui.panel.getByRole("option", { selected: true }).evaluate(isInView)).toBe(true);
    expect(await ui.panel.getByRole("option").count()).toBeLessThan(60);
    const widths = await ui.panel.locator("main").evaluate((main) => [innerWidth, main.scrollWidth - main.clientWidth]);
    expect(widths[0]).toBeLessThanOrEqual(305);
    expect(widths[1]).toBe(0);
  });
});
