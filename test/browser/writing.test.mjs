// Writing describe calls in the real editor, as a new user would.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { textOf } from "../support/editor/browser.mjs";
import { hoverOn, shows, useEditor } from "../support/editor/editor-window.mjs";

const SHOP = `export class Shop {
  sell(...args: unknown[]) {}

  restock(item: string, count: number, shelf: number) {}
}
`;
const CACHE = `import { describe } from "describe-docs";

export class Cache {
  @describe.keyword("ttl", "Seconds to keep it.")
  put(options: { ttl?: number }) {}
}
`;
const TILL = `export class Till {
  /** @param cost What it costs. */
  charge(cost: number, tip: number) {}
}
`;

const window = useEditor({
  prepare(folder) {
    writeFileSync(join(folder, "src/shop.ts"), SHOP);
    writeFileSync(join(folder, "src/cache.ts"), CACHE);
    writeFileSync(join(folder, "src/till.ts"), TILL);
  },
});
const press = async (...keys) => {
  for (const key of keys) await window.page.keyboard.press(key);
};
/** In the order of the lines, which is not that of their elements. */
const code = () =>
  window.ui.code.evaluate((lines) =>
    [...lines.children]
      .sort((a, b) => a.offsetTop - b.offsetTop)
      .map(({ textContent }) => textContent.replaceAll("\u00a0", " "))
      .join("\n"),
  );

test("a decorator from the list brings its import, and Tab goes through what Describe arguments wrote", async () => {
  const { ui, page } = window;
  await ui.openFile("shop.ts");
  await press("Control+Home", "End", "Enter");
  await page.keyboard.type("@describe.arglisti", { delay: 60 });
  await shows(page.locator(".suggest-widget .monaco-list-row.focused")).toMatch(/^@describe.arglistitem(?!-)/);
  await press("Tab");
  await expect
    .poll(code)
    .toMatch(/^import { describe } from "describe-docs";[^]*\n {2}@describe.arglistitem\(0, "name", /);

  await ui.focusEditor();
  await ui.clickOn("restock");
  await ui.codeAction("Describe arguments");
  await shows(ui.code).toContain('"count", "No description provided"');
  await ui.type("What to add.");
  await press("Tab");
  await ui.screenshot("tab-stops");
  await ui.type("How many.");
  await expect
    .poll(code)
    .toContain(
      '\n  @describe.argument("item", "What to add.", String)\n  @describe.argument("count", "How many.", Number)\n  @describe.argument("shelf", "No description provided", Number)\n  restock(',
    );
  expect(await code()).not.toContain("describeDocs");

  await hoverOn(ui, "restock").toMatch(/What to add[^]*count/);
  expect(await textOf(ui.hover)).not.toContain("No description");
  await page.locator(".squiggly-error").waitFor({ state: "detached" });
});

test("Go to Definition reaches a key, and renaming it leaves a hint with a fix", async () => {
  const { ui, page } = window;
  await ui.openFile("cache.ts");
  await hoverOn(ui, "put").toMatch(/Seconds to keep it[^]*\(method\)/);
  await press(
    "Escape",
    "Control+Home",
    "ArrowDown",
    "ArrowDown",
    "ArrowDown",
    "Home",
    ...Array(20).fill("ArrowRight"),
    "F12",
  );
  await shows(page.locator(".statusbar")).toContain("Ln 5, Col 18");
  await press("F2");
  await page.locator("input.rename-input:focus").fill("maxTtl");
  await press("Enter");
  await page.locator(".squiggly-hint").first().waitFor();
  await ui.clickOn("ttl");
  await ui.codeAction('Change to "maxTtl"');
  await shows(ui.code).toContain('@describe.keyword("maxTtl"');
});

test("a pause after @ offers the decorators", async () => {
  await window.ui.openFile("shop.ts");
  await press("Control+Home", "End", "Enter");
  await window.ui.type("@");
  await shows(window.page.locator(".suggest-widget.visible .monaco-list-row")).toContain("@describe.argument");
});

test("Describe arguments keeps the indentation when it adds the import and the first text is known", async () => {
  const { ui } = window;
  await ui.openFile("till.ts");
  await ui.clickOn("charge");
  await ui.codeAction("Describe arguments");
  await shows(ui.code).toContain("No description provided");
  await ui.type("On top.");
  await expect
    .poll(code)
    .toContain(
      '*/\n  @describe.argument("cost", "What it costs.", Number)\n  @describe.argument("tip", "On top.", Number)\n  charge(',
    );
});
