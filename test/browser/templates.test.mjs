// A tag in Vue and in Svelte markup: its hover, the note beside the completion list, and its card.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { textOf } from "../support/editor/browser.mjs";
import { hoverOn, noteIn, shows, useEditor } from "../support/editor/editor-window.mjs";
import { standInExtension } from "../support/editor/stand-in.mjs";

const PROPS = "{\n/** How round it is. */\ncornerRadius?: number; tone?: string }";
const FILES = {
  "Chip.vue": `<script setup lang="ts">\nconst { cornerRadius = 14, tone = "info" } = defineProps<${PROPS}>();\n</script>`,
  "Page.vue": `<script setup lang="ts">\nimport MyChip from "./Chip.vue";\n</script>\n\n\n\n<template><my-chip tone="warn" /></template>`,
  "Chip.svelte": `<script lang="ts">\nlet { cornerRadius = 14, tone = "info" }: ${PROPS} = $props();\n</script>`,
  "Page.svelte": `<script lang="ts">\nimport MyChip from "./Chip.svelte";\n</script>\n\n\n\n<template><MyChip tone="warn" /></template>`,
};
/** The frameworks' own extensions supply the list. */
const ATTRIBUTES = `const provideCompletionItems = ({ languageId }) => [{ label: languageId === "vue" ? "corner-radius" : "cornerRadius" }];
  vscode.languages.registerCompletionItemProvider(["vue", "svelte"], { provideCompletionItems });
  vscode.window.setStatusBarMessage("Offering attributes");`;

const window = useEditor({
  otherExtension: (parent) => standInExtension(parent, "Offer attributes", ATTRIBUTES),
  prepare(folder) {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, "src", name), text);
  },
});

test.each([
  ["Page.vue", "my-chip"],
  ["Page.svelte", "MyChip"],
])("a tag in %s has a hover, a note and a card", async (file, tag) => {
  const { ui, page } = window;
  await ui.command("Offer attributes");
  await shows(page.locator(".statusbar")).toContain("Offering attributes");
  await ui.openFile(file);
  await hoverOn(ui, tag).toBe('Defaults cornerRadius = 14 · tone = "info" · Show all');
  await ui.screenshot(`${file}-hover`);
  await ui.hover.getByText("Show all").click();
  await shows(ui.panel.locator(".card")).toMatch(/^MyChip component[^]*cornerRadius[^]*14[^]*How round it is/);
  await hoverOn(ui, "tone").toBe('tone string = "info"');
  await ui.clickOn("tone");
  await shows(ui.panel.locator("[aria-current=location] .name")).toBe("tone");

  await page.keyboard.press("Control+End");
  for (let step = 0; step < " /></template>".length; step++) await page.keyboard.press("ArrowLeft");
  await ui.type(" cor");
  await noteIn(ui).toBe("cornerRadius defaults to 14");
  expect(await textOf(ui.hints)).toBe("");
});
