// A default that the application may set, in the real editor: how it is worded, and what an edit does to it.
import { join } from "node:path";
import { expect, test } from "vitest";
import { textOf } from "../support/editor/browser.mjs";
import { hoverOn, useEditor } from "../support/editor/editor-window.mjs";
import { writeFiles } from "../support/files.mjs";

const window = useEditor({
  prepare(folder) {
    writeFiles(join(folder, "src"), {
      "node_modules/toast/package.json": JSON.stringify({ name: "toast", type: "module", main: "index.js" }),
      "node_modules/toast/index.d.ts": `interface Options { stay?: number; place?: string }
export declare function notify(options?: Options): void;
export declare function configure(options: Options): void;`,
      "node_modules/toast/index.js": `export const usual = { stay: 4000, place: "top" };
export const configure = (options) => Object.assign(usual, options);
export const notify = (options) => show({ ...usual, ...options });`,
      "toasts.ts": `import * as toast from "toast";\n${"\n".repeat(12)}toast.notify();\n`,
    });
  },
});

test("a default holds unless it is configured, and goes as soon as an unsaved edit does so", async () => {
  const { ui, page } = window;
  await ui.openFile("toasts.ts");
  await hoverOn(ui, "notify").toMatch(/Unless configured stay = 4000 · place = "top"/);
  await ui.screenshot("unless-configured");
  await page.keyboard.press("Escape");
  await ui.typeAtEnd("toast.configure({ stay: 1");
  await page.keyboard.press("Escape");
  await hoverOn(ui, "notify").toMatch(/Unless configured place = "top"/);
  expect(await textOf(ui.hover)).not.toContain("4000");
});
