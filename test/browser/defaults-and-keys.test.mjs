// Defaults, keys and props in the real editor, and how much of them is in sight with no scrolling.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { countInSight, textOf } from "../support/editor/browser.mjs";
import { hoverOn, shows, useEditor } from "../support/editor/editor-window.mjs";

const many = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const PROSE = "It goes on for a good while, as the comments of published packages do, and on.";
const CALLBACK = "(context: { attempt: number; error: Error; elapsed: number }) => Promise<boolean>";
const DEFAULTS = { retries: 10, factor: 2, minTimeout: 1000, maxTimeout: 60000, maxRetryTime: 90000, randomize: false };

const CROWDED = `export function tune({ ${many(30, (n) => `settingNumber${n} = ${n + 1000}`).join(", ")} } = {}) {}
interface Retry {
${["onFailedAttempt", "shouldRetry", "shouldConsumeRetry"].map((name) => `/** ${PROSE} */\n${name}?: ${CALLBACK};`).join("\n")}
${Object.entries(DEFAULTS)
  .map(([name, value]) => `/** ${PROSE}\n * @default ${value} */\n${name}?: ${typeof value};`)
  .join("\n")}
}
export declare function retry<T>(input: (attemptNumber: number) => PromiseLike<T> | T, options?: Retry): Promise<T>;
interface Requester {
/** Sends a request. ${many(12, () => PROSE).join("\n\n")} */
(url: string, options?: Wide): void }
interface Wide {
${many(60, (n) => `/** Option ${n}. ${PROSE}\n\nMore of ${n}. */\noption${n}?: string;`).join("\n")} }
export declare const request: Requester;
type Tone = ${many(12, (n) => `"aToneWithALongName${n}"`).join(" | ")};
export function paint({ tone = "aToneWithALongName1", wet = true }: { wet?: boolean;
/** ${PROSE} */
tone?: Tone | { aFarLongerNameThanFitsInTheColumnOfAnyTable: ${CALLBACK} }[] }) {}
`;

const window = useEditor({
  settings: { "editor.quickSuggestions": { other: "off" } },
  prepare(folder) {
    writeFileSync(join(folder, "src/crowded.ts"), CROWDED);
    writeFileSync(
      join(folder, "src/calls.ts"),
      `import { paint, request, retry, tune } from "./crowded";${"\n".repeat(18)}`,
    );
  },
});

test("a default is in the label, the key at the cursor leads, and the panel has every key", async () => {
  const { ui } = window;
  await ui.openPanel();
  await ui.typeAtEnd('fold("Mind the gap.", ');
  await shows(ui.hints).toMatch(/lineEnd: string = "\\n"[^]*How to lay it out[^]*width number = 72 — Columns to fill/);
  await ui.type("{ indent: ");
  await shows(ui.panel.locator("[aria-current] .name")).toBe("layout\nindent");
  await shows(ui.hints.locator(".docs")).toMatch(/^indent string = "" — Put before each line[^]*width/);
  expect(await countInSight(ui.hints.locator(".docs strong").first())).toBe(1);
  await shows(ui.panel.locator(".card")).toMatch(/fold[^]*width[^]*72[^]*indent[^]*splitsWords/);
  await shows(ui.panel.getByRole("columnheader")).toBe("Name\nTypes\nDefault\nDescription");
});

test("a hover on a key has the default that TypeScript's lacks", () =>
  hoverOn(window.ui, "width").toContain("width number = 72"));

test("a dependency's default comes from its JavaScript", async () => {
  await window.ui.typeAtEnd('new (await import("ioredis")).Redis().disconnect(');
  await shows(window.ui.activeHint).toBe("reconnect: boolean = false");
});

test("with 30 defaults the first line of TypeScript's hover is in sight, and a link shows them all", async () => {
  const { ui } = window;
  await ui.openFile("calls.ts");
  await ui.typeAtEnd("tune();");
  await hoverOn(ui, "tune").toMatch(/^Defaults settingNumber0 = 1000 · .* more · Show all\s+\(alias\) tune\(/);
  expect(await countInSight(ui.hover.locator(".monaco-tokenized-source span", { hasText: "alias" }).first())).toBe(1);
  const linesOf = (line) => Math.round(line.clientHeight / parseFloat(getComputedStyle(line).lineHeight));
  expect(await ui.hover.locator("p", { hasText: "Defaults" }).evaluate(linesOf)).toBeLessThanOrEqual(4);
  await ui.hover.getByText("Show all").click();
  await shows(ui.panel.locator(".key .name")).toContain("settingNumber29");
});

test("in an options literal six keys are in sight, and they are those with defaults", async () => {
  const { ui } = window;
  await ui.openFile("calls.ts");
  await ui.typeAtEnd("retry(() => 1, ");
  await ui.hints.waitFor();
  await ui.type("{ ");
  const lines = ui.hints.locator(".docs li");
  await shows(lines).toMatch(/^retries = 10/);
  expect(await countInSight(lines.filter({ hasText: " = " }))).toBe(6);
  expect(new Set(await lines.evaluateAll((all) => all.map((line) => Math.round(line.clientHeight / 10)))).size).toBe(1);
});

test("the panel has the call's name and 15 keys of 60 in sight, and its filter finds one", async () => {
  const { ui } = window;
  await ui.openFile("calls.ts");
  await ui.openPanel();
  await ui.typeAtEnd('request("/", ');
  await shows(ui.panel.locator(".title")).toMatch(/^request\b/);
  await shows(ui.panel.locator("[aria-current] .name")).toBe("options");
  await ui.focusEditor();
  const keys = ui.panel.locator(".key:visible");
  expect(await keys.count()).toBe(60);
  expect(await countInSight(keys)).toBeGreaterThanOrEqual(15);
  await ui.screenshot("sixty-keys");

  await ui.panel.getByPlaceholder("Filter the keys").fill("ION47");
  await shows(keys).toMatch(/^option47\s+string\s+Option 47\.$/);
  await keys.locator("summary").click();
  await shows(keys).toContain("More of 47.");
  await ui.typeAtEnd("request(");
  await shows(ui.panel.locator("[aria-current] .name")).toBe("url");
  await shows(keys).toMatch(/^option47[^]*More of 47\.$/);
});

test.each([350, 470, 500])(
  "at %i pixels a default is whole, nothing scrolls sideways, and only a cut line opens",
  async (width) => {
    const { ui, page } = window;
    const size = page.viewportSize();
    onTestFinished(() => page.setViewportSize(size));
    await ui.openFile("calls.ts");
    await ui.openPanel();
    await ui.typeAtEnd("paint(");
    const lineOf = (key) => ui.panel.locator(`[data-key=${key}] > details > summary`);
    await shows(lineOf("tone").locator(".default")).toBe('"aToneWithALongName1"');
    await ui.focusEditor();
    const main = ui.panel.locator("main");
    const offBy = async () => {
      const missing = width - (await main.evaluate(() => innerWidth));
      await page.setViewportSize({ ...size, width: page.viewportSize().width + missing });
      return Math.abs(missing);
    };
    await expect.poll(offBy, { timeout: 30_000, interval: 300 }).toBeLessThan(4);
    const overflow = (element) => element.scrollWidth - element.clientWidth;
    expect([await main.evaluate(overflow), await lineOf("tone").locator(".default").evaluate(overflow)]).toEqual([
      0, 0,
    ]);
    await ui.screenshot(`panel-at-${width}`);

    for (const key of ["wet", "tone"]) await lineOf(key).locator(".name").click();
    await shows(ui.panel.locator(".key > [open] > summary > .name")).toBe("tone");
    expect(await main.evaluate(overflow)).toBe(0);
  },
);

test("a default in the panel links to the line that sets it, and a comment's is marked", async () => {
  const { ui, page } = window;
  await ui.openFile("calls.ts");
  await ui.openPanel();
  await ui.typeAtEnd("retry(");
  await shows(ui.panel.locator("[data-key=retries] .default")).toBe("10 by its docs");
  await ui.openFile("main.ts");
  await ui.typeAtEnd("fold(");
  await ui.panel.getByRole("button", { name: "72" }).click();
  await shows(ui.group.locator(".tab.active")).toMatch(/^text\s*\.ts/);
  await shows(page.locator(".statusbar")).toContain("Ln 16,");
});

test("a tag has a hover, help that opens only when it is asked for, and a card", async () => {
  const { ui, page } = window;
  await ui.openFile("badge.tsx");
  await ui.openPanel();
  await ui.typeAtEnd("");
  // Keys that follow a `<` while TypeScript is busy can open its own help.
  await page.keyboard.insertText("const view = <Badge radius={");
  await ui.type("(");
  await shows(ui.panel.locator(".card")).toMatch(/^Badge component[^]*props[^]*label[^]*tone[^]*"info"/);
  await sleep(1000);
  expect(await textOf(ui.hints)).toBe("");
  await ui.type('1)} label="a" ');
  await page.keyboard.press("Control+Shift+Space");
  await shows(ui.hints.locator(".docs li")).toMatch(/^tone .*= "info" — How urgent[^\n]*$/);
  await ui.screenshot("tag-help");
  await ui.type("/>;");
  await hoverOn(ui, "Badge").toMatch(/^Defaults tone = "info" · radius = 14 · Show all\s+function Badge/);
  await hoverOn(ui, "radius").toMatch(/^radius number = 14/);
});
