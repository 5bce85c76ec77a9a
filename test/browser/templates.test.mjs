// A tag in Vue and in Svelte markup, beside those frameworks' own servers: its hover, the note beside the completion list, and its card.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { textOf } from "../support/editor/browser.mjs";
import { hoverOn, noteIn, shows, useEditor } from "../support/editor/editor-window.mjs";
import { FRAMEWORK_PACKAGES, frameworkServersExtension } from "../support/editor/framework-servers.mjs";

const PROPS = "{\n/** How round it is. */\ncornerRadius?: number; tone?: string }";
const FILES = {
  "Chip.vue": `<script setup lang="ts">\nconst { cornerRadius = 14, tone = "info" } = defineProps<${PROPS}>();\n</script>`,
  "Page.vue": `<script setup lang="ts">\nimport MyChip from "./Chip.vue";\n</script>\n\n\n\n<template>\n<my-chip tone="warn" />\n</template>`,
  "Chip.svelte": `<script lang="ts">\nlet { cornerRadius = 14, tone = "info" }: ${PROPS} = $props();\n</script>`,
  "Page.svelte": `<script lang="ts">\nimport MyChip from "./Chip.svelte";\n</script>\n\n\n\n<main>\n<MyChip tone="warn" />\n</main>`,
};

const window = useEditor({
  otherExtension: frameworkServersExtension,
  prepare(folder) {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, "src", name), text);
    for (const name of ["vue", "svelte"])
      symlinkSync(join(FRAMEWORK_PACKAGES, name), join(folder, "node_modules", name), "junction");
  },
});

test.each([
  ["Page.vue", "my-chip"],
  ["Page.svelte", "MyChip"],
])("a tag in %s has a hover, a note and a card, beside its framework's server", async (file, tag) => {
  const { ui, page } = window;
  await ui.openFile(file);
  // Both parts show, each once.
  const ours = 'Defaults cornerRadius = 14 · tone = "info" · Show all';
  await hoverOn(ui, tag).toSatisfy((text) => text.split(ours).length === 2 && /Chip/.test(text));
  await ui.screenshot(`${file}-hover`);
  await hoverOn(ui, "tone").toSatisfy(
    (text) => text.includes('tone string = "info"') && /\(property\) tone/.test(text),
  );
  await ui.screenshot(`${file}-attribute`);

  await ui.clickOn("tone");
  for (const key of ["End", "ArrowLeft", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await ui.type(" corner");
  // A server that is still loading the project offers nothing.
  await expect
    .poll(async () => (await textOf(ui.focusedItem)) || page.keyboard.press("Control+Space"), {
      timeout: 60_000,
      interval: 3000,
    })
    .toMatch(/corner-?radius/i);
  await noteIn(ui).toBe("cornerRadius defaults to 14");
  await ui.screenshot(`${file}-note`);
  expect(await textOf(ui.hints)).toBe("");

  await hoverOn(ui, tag).toContain("Show all");
  await ui.hover.getByText("Show all").click();
  await shows(ui.panel.locator(".card")).toMatch(/^MyChip component[^]*cornerRadius[^]*14[^]*How round it is/);
  await ui.clickOn("tone");
  await shows(ui.panel.locator("[aria-current=location] .name")).toBe("tone");
});
