// Typing and hovers in a Vue template whose components are registered globally. TypeScript 7 reads no templates, so it
// gets the same page in TSX.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, install } from "../../scripts/setup.mjs";
import { positionAt, startClient, uriOf } from "../support/lsp.mjs";
import { median, printComparison, quantile } from "./tables.mjs";
import { cpuSeconds, residentMb } from "./usage.mjs";

const PACKAGES = join(ROOT, "test/oracle/templates");
const named = (prefix, names) => names.split(/\s+/).map((name) => prefix + name);
/** By the module that has them. */
const COMPONENTS = {
  "element-plus": named(
    "El",
    `Affix Alert Avatar Badge Button Card Carousel Checkbox Col Collapse DatePicker Dialog Drawer Dropdown Form
    Image Input InputNumber Menu Pagination Popover Progress Rate Select Slider Switch Table Tabs Tag Tooltip`,
  ),
  "vuetify/components": named(
    "V",
    `App Alert Avatar Badge Btn Card Carousel Checkbox Chip Col DataTable DatePicker Dialog Form Icon
    Img List Menu NavigationDrawer Pagination ProgressLinear Rating Select Slider Snackbar Switch Tabs TextField Toolbar Tooltip`,
  ),
};
const BUTTON = 4;
const REGISTERED = 500;
const TAGS_ON_THE_PAGE = 300;
const TYPED = ' title="The quick brown fox jumps over the lazy dog"';
const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  jsx: "preserve",
  jsxImportSource: "vue",
  types: [],
};
const MEASURES = {
  first: ["First hover on a tag, ms", ({ first }) => median(first)],
  slowFirst: ["First hover on a tag, 95th percentile, ms", ({ first }) => quantile(first, 0.95)],
  typed: ["Keystroke in the markup, then inlay hints and a hover, ms", ({ typed }) => median(typed)],
  cpu: ["CPU for the keystrokes, s", ({ cpu }) => cpu],
  memory: ["Memory after them, MB", ({ memory }) => memory],
};

export async function compareOnTemplates(library, root, ours, peer) {
  const used = COMPONENTS[library];
  install(PACKAGES);
  symlinkSync(join(PACKAGES, "node_modules"), join(root, "node_modules"), "junction");
  const local = Array.from({ length: REGISTERED - used.length }, (_, index) => `Local${index}`);
  for (const name of local)
    writeFileSync(join(root, `${name}.vue`), `<script setup>defineProps({ size: { default: 1 } });</script>`);
  const entries = [
    ...used.map((name) => `${name}: typeof import("${library}")["${name}"];`),
    ...local.map((name) => `${name}: typeof import("./${name}.vue")["default"];`),
  ];
  const tags = Array.from(
    { length: TAGS_ON_THE_PAGE },
    (_, index) => `<${used[index % used.length]} id="a${index}" />`,
  );
  const markup = `<div>\n${tags.join("\n")}\n</div>`;
  const files = {
    "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS }),
    "components.d.ts": `export {};\ndeclare module "vue" { interface GlobalComponents {\n${entries.join("\n")}\n} }`,
    "Page.vue": `<template>${markup}</template>\n<script setup lang="ts">\nconst title = "";\n</script>`,
    "page.tsx": `import { ${used.join(", ")} } from "${library}";\nexport const page = ${markup};`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);

  const mine = await editPage(ours, used, root, join(root, "Page.vue"), files["Page.vue"], "vue");
  const theirs = await editPage(peer, used, root, join(root, "page.tsx"), files["page.tsx"], "typescriptreact");
  printComparison(`A Vue template with ${library}`, MEASURES, mine, theirs, { typed: 1 });
  console.log(`\nOf ${used.length} tags, we had a hover for ${mine.answered} and TypeScript for ${theirs.answered}.`);
}

async function editPage(server, used, root, path, page, language) {
  const client = await startClient(root, server);
  const seen = { first: [], typed: [], answered: 0 };
  const timed = async (samples, work) => {
    const start = performance.now();
    const answer = await work();
    samples.push(performance.now() - start);
    return answer;
  };
  const hoverOn = (name, text) => client.at("hover", path, text, text.indexOf(`<${name} `) + 2);
  try {
    client.put(path, page, language);
    await client.at("hover", path, page, page.indexOf("<div") + 2);
    for (const name of used) if (await timed(seen.first, () => hoverOn(name, page))) seen.answered++;
    const [cursor, cpuBefore] = [page.indexOf(' id="a150"'), cpuSeconds(client.pid)];
    for (let length = 1; length <= TYPED.length; length++) {
      // An editor closes a quote as it is opened.
      const typed = TYPED.slice(0, length) + (TYPED.slice(0, length).split('"').length % 2 === 0 ? '"' : "");
      const text = page.slice(0, cursor) + typed + page.slice(cursor);
      const range = { start: positionAt(text, 0), end: positionAt(text, text.length) };
      await timed(seen.typed, async () => {
        client.put(path, text);
        await client.request("textDocument/inlayHint", { textDocument: { uri: uriOf(path) }, range });
        await hoverOn(used[BUTTON], text);
      });
    }
    return { ...seen, cpu: cpuSeconds(client.pid) - cpuBefore, memory: residentMb(client.pid) };
  } finally {
    client.stop();
  }
}
