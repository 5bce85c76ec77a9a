// A default that an upgrade changed, in the real editor: the warning, and both of its fixes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hoverOn, shows, useEditor } from "../support/editor/editor-window.mjs";
import { writeFiles } from "../support/files.mjs";
import { post } from "../support/packages.mjs";

const exports = { send: { tries: { code: "3" } }, pad: { "(gap)": { code: "1" } } };
let lockPath;

const window = useEditor({
  prepare(folder) {
    lockPath = join(folder, "src/describe-docs.lock.json");
    writeFiles(join(folder, "src"), {
      ...post(2),
      "describe-docs.lock.json": JSON.stringify({ formatVersion: 1, packages: { post: { "1.0.0": { exports } } } }),
      "upgraded.ts": `import * as post from "post";\n${"\n".repeat(12)}post.send("Oslo");\npost.pad("Hello");\n`,
    });
  },
});
const warnings = () => expect.poll(() => window.page.locator(".squiggly-warning").count(), { timeout: 60_000 });

test("the warning names the change, and one fix writes the old value into the call", async () => {
  const { ui, page } = window;
  await ui.openFile("upgraded.ts");
  await warnings().toBe(2);
  await hoverOn(ui, "send").toMatch(/post 2\.0\.0 changed the default of `tries` from 3 to 9/);
  await shows(ui.hover).toMatch(/Defaults tries = 9[^]*Its docs say volume = 8/);
  await ui.screenshot("changed-default");
  await page.keyboard.press("Escape");
  await ui.clickOn("send");
  await ui.codeAction("Keep the old default: tries = 3");
  await shows(ui.code).toContain('post.send("Oslo", { tries: 3 });');
  await warnings().toBe(1);
});

test("the other accepts the new value, and saves the lock", async () => {
  const { ui } = window;
  await ui.openFile("upgraded.ts");
  await warnings().toBe(2);
  await ui.clickOn("pad");
  await ui.codeAction("Accept the new default in the lock: gap = 2");
  await expect.poll(() => readFileSync(lockPath, "utf8"), { timeout: 60_000 }).toContain('"(gap)":{ "code": "2" }');
  await warnings().toBe(1);
  await ui.screenshot("accepted-default");
});
