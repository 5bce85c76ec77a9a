// Tags in Vue and Svelte markup, against the frameworks' real declarations.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chai, describe, expect, test } from "vitest";
import { defaultSourceOf } from "../../runtime/default-source";
import { ROOT, install } from "../../scripts/setup.mjs";
import { programsInUse } from "../../server/engine/checker/program";
import { cardAt } from "../../server/features/cards/card-at";
import { Catalog } from "../../server/features/catalog/catalog";
import { hover } from "../../server/features/hover";
import { keyNote } from "../../server/features/key-note";
import { noteText } from "../../server/render/default-text";
import { textCard } from "../../server/render/terminal/text-card";
import { link, tsconfig } from "../support/files.mjs";
import { hoverText, open } from "../support/workspace.mjs";

const PACKAGES = join(ROOT, "test/components");
install(PACKAGES);
const INSTALLED = Object.fromEntries(
  ["vue", "svelte"].map((name) => [`node_modules/${name}`, link(join(PACKAGES, "node_modules", name))]),
);
chai.config.truncateThreshold = 0;
const project = (files) => open({ ...INSTALLED, ...files });
const hovers = (files) => project(files).askAll(hoverText);

const setup = (code, markup = "") => `<script setup lang="ts">\n${code}\n</script>\n<template>${markup}</template>\n`;
const plain = (code, markup = "") => `<script lang="ts">\n${code}\n</script>\n<template>${markup}</template>\n`;
const svelte = (code, markup = "") => `<script lang="ts">\n${code}\n</script>\n${markup}\n`;
const VUE_CHIP = setup(`const { cornerRadius = 14, open = true } = defineProps<{
  /** How round it is. */
  cornerRadius?: number; label: string; open?: boolean }>();`);
const SVELTE_CHIP = svelte(`let { radius = 14, label, open = $bindable(true) }: {
  /** How round it is. */
  radius?: number; label: string; open?: boolean } = $props();`);
const VUE_DEFAULTS = "Defaults cornerRadius = 14 · open = true";
const SVELTE_DEFAULTS = "Defaults radius = 14 · open = true";
const inVue = (markup, chip = VUE_CHIP) => ({
  "Chip.vue": chip,
  "App.vue": setup(`import Chip from "./Chip.vue";`, markup),
});
const inSvelte = (markup, chip = SVELTE_CHIP) => ({
  "Chip.svelte": chip,
  "App.svelte": svelte(`import Chip from "./Chip.svelte";`, markup),
});

describe("a Vue component's defaults", () => {
  const TABLES = `import { defineComponent, type PropType } from "vue";
    import { shared, SIZE, sized, build } from "./tables";`;
  const tables = `export const SIZE = 3;
    export const shared = { gap: { type: Number, default: 8 }, tone: { type: String, default: "info" } };
    export const sized = <T,>(value: T) => ({ type: Number, default: value });
    export const build = <T extends object>(all: T) =>
      Object.fromEntries(Object.entries(all).map(([name, entry]) => [name, { required: false, ...entry }])) as T;`;
  const options = (body) => plain(`${TABLES}\nexport default defineComponent({ ${body} });`);

  test.each([
    [setup(`withDefaults(defineProps<{ a?: number; b?: string }>(), { a: 1, b: "x" });`), 'a = 1 · b = "x"'],
    [
      setup(`const props = withDefaults(defineProps<{ a?: number[] }>(), { a: () => [1] });\nif (props.a) go(props);`),
      "a = [1]",
    ],
    [setup(`withDefaults(defineProps<{ a?: () => number }>(), { a: () => 1 });`), "a = () => 1"],
    [setup(`withDefaults(defineProps<{ a?: string | (() => string) }>(), { a: () => "x" });`), 'a = "x"'],
    [setup(`import { SIZE } from "./tables";\nconst { a: b = SIZE } = defineProps<{ a?: number }>();`), "a = SIZE = 3"],
    [setup(`const { a = [1] } = defineProps({ a: Array });`), "a = [1]"],
    [
      setup(`defineProps({ a: { type: Number, default: 1 }, on: Boolean, off: { type: Boolean, default: false } });`),
      "a = 1 · off = false",
    ],
    [
      setup(`const value = defineModel({ default: 5 });\ndefineModel<string>("title", { default: "x" });`),
      'modelValue = 5 · title = "x"',
    ],
    [setup(`const props = defineProps<{ a?: number }>();\nconst gap = props.a ?? 4;`), "a = 4"],
    [
      `<script>export default { inheritAttrs: false }</script><script setup>defineProps({ a: { default: 1 } })</script>`,
      "a = 1",
    ],
    [`<script>export default { props: { "max-age": { type: Number, default: 1 } } }</script>`, "maxAge = 1"],
    [
      `<script>export default { props: { a: { type: Object, default() { return { b: 1 }; } } } }</script>`,
      "a = { b: 1 }",
    ],
    [`<script>export default { props: { a: { type: Function, default: () => 1 } } }</script>`, "a = () => 1"],
    [setup(`const props = defineProps({ a: { type: Number } });\nconst gap = props.a ?? 4;`), "a = 4"],
    [`<script>export default { mixins: load(), props: { a: { default: 1 } } }</script>`, "a = 1"],
    [options("props: shared"), 'gap = 8 · tone = "info"'],
    [options("props: { ...shared, tone: String, a: sized(2) }"), "a = 2 · gap = 8"],
    [options("props: Object.assign({}, shared, { gap: sized(1) })"), 'gap = 1 · tone = "info"'],
    [options("props: build({ a: { type: Number, default: SIZE } })"), "a = SIZE = 3"],
    [options("props: { a: { type: Function as PropType<() => number>, default: () => 1 } }"), "a = () => 1"],
    [options("extends: defineComponent({ props: shared }), props: { gap: sized(1) }"), 'gap = 1 · tone = "info"'],
    [options("extends: defineComponent({ props: shared }), props: { gap: Number }"), 'tone = "info"'],
    [
      plain(`${TABLES}\nexport default { mixins: [{ props: shared }, { props: { gap: sized(1) } }] };`),
      'gap = 1 · tone = "info"',
    ],
    [
      plain(`${TABLES}\nconst Chip = { props: shared };\nObject.assign(Chip, { install() {} });\nexport default Chip;`),
      'gap = 8 · tone = "info"',
    ],
  ])("%s", async (chip, defaults) => {
    expect(await hovers({ "tables.ts": tables, ...inVue("<‸Chip />", chip) })).toEqual([`Defaults ${defaults}`]);
  });

  test.each([
    setup(`defineProps<{ on?: boolean }>();`),
    setup(`const props = defineProps<{ on?: boolean }>();\nconst isOn = props.on ?? true;`),
    setup(`withDefaults(defineProps<{ a?: number }>(), { a: undefined });`),
    setup(`function withDefaults(a: unknown, b: unknown) {}\nwithDefaults(defineProps<{ a?: number }>(), { a: 1 });`),
    setup(`defineProps(["a"]);`),
    `<script>export default { props: { a: { type: Number, default() { if (x) return 1; return 2; } } } }</script>`,
    `<script>export default { props: { a: { type: Number, default: (props) => props.b } } }</script>`,
    `<script>const table = { a: { default: 1 } }; table.a.default = 2; export default { props: table }</script>`,
    `<script>export default { props: { a: { default: 1 }, ...load() } }</script>`,
    "<template><i /></template>",
  ])("there is none in %s", async (chip) => expect(await hovers(inVue("<‸Chip />", chip))).toEqual(["silent"]));

  test("a later fallback is assumed, if another file could give the table of props a default", async () => {
    const chip = setup(`import { bare } from "./bare";\nconst props = defineProps(bare);\nconst gap = props.a ?? 4;`);
    const files = { "bare.ts": "export const bare = { a: Number };", ...inVue("<‸Chip />", chip) };
    const { card } = await project(files).ask(cardAt);
    const [key] = card.documentation.arguments[0].keywords;

    expect([key.defaultValue, defaultSourceOf(key).isAssumed]).toEqual(["4", true]);
  });
});

describe("a Svelte component's defaults", () => {
  test.each([
    [
      svelte(`let { a = 1, b = $bindable("x"), c = $bindable(), class: name = "big" } = $props();`),
      'a = 1 · b = "x" · class = "big"',
    ],
    [svelte(`let { a = () => 1 } = $props();`), "a = () => 1"],
    [svelte(`export let a = 1, b: string = "x";\nexport const c = 2;\nlet d = 3;`), 'a = 1 · b = "x"'],
    [svelte(`export let a = 1;\neval(code);`), "a = 1"],
    [svelte(`let name = "big";\nexport { name as switch };`), 'switch = "big"'],
    [`<script module>export let a = 1; const SIZE = 2;</script><script>export let b = SIZE;</script>`, "b = SIZE = 2"],
    [`<script>/** @type {{ a?: number }} */ let { a = 1 } = $props();</script>`, "a = 1"],
    [svelte(`let { a }: { a?: number } = $props();\nconst gap = $derived(a ?? 4);`), "a = 4"],
  ])("%s", async (chip, defaults) =>
    expect(await hovers(inSvelte("<‸Chip />", chip))).toEqual([`Defaults ${defaults}`]),
  );

  test("a compiled one in a package counts", async () => {
    const files = {
      "node_modules/ui/package.json": '{ "name": "ui", "type": "module", "main": "index.js" }',
      "node_modules/ui/index.d.ts": `export declare const Chip: import("svelte").Component<{ a?: number; b?: number[] }>;`,
      "node_modules/ui/index.js": `import * as $ from "svelte/internal/client";
        export function Chip($$anchor, $$props) {
          $.push($$props, true);
          let a = $.prop($$props, "a", 3, 14), b = $.prop($$props, "b", 19, () => [1]);
        }`,
      "App.svelte": svelte(`import { Chip } from "ui";`, "<‸Chip />"),
    };
    expect(await hovers(files)).toEqual(["Defaults a = 14 · b = [1]"]);
  });

  test("so does one that is not compiled, through a namespace", async () => {
    const files = {
      "node_modules/ui/package.json":
        '{ "name": "ui", "exports": { "types": "./index.d.ts", "svelte": "./index.js" } }',
      ...Object.fromEntries(
        ["js", "d.ts"].flatMap((ending) => [
          [`node_modules/ui/index.${ending}`, `export * as Menu from "./menu.js";`],
          [`node_modules/ui/menu.${ending}`, `export { default as Item } from "./item.svelte";`],
        ]),
      ),
      "node_modules/ui/item.svelte": SVELTE_CHIP,
      "node_modules/ui/item.svelte.d.ts": `import { SvelteComponent } from "svelte";
        export default class Item extends SvelteComponent<{ radius?: number; open?: boolean }> {}`,
      "App.svelte": svelte(`import { Menu } from "ui";`, "<‸Menu.It‸em></Menu.‸Item><‸Menu.Other />"),
    };
    expect(await hovers(files)).toEqual([...Array(3).fill(SVELTE_DEFAULTS), "silent"]);
  });
});

describe("handing on", () => {
  const vue = (markup, code = "") => ({
    "Inner.vue": VUE_CHIP,
    ...inVue(
      "<‸Chip />",
      setup(
        `import Inner from "./Inner.vue";\nconst props = defineProps<{ cornerRadius?: number; open?: boolean }>();${code}`,
        markup,
      ),
    ),
  });
  const wrapper = (
    markup,
    code = "let { label, ...rest }: { label: string; radius?: number; open?: boolean } = $props();",
  ) => ({
    "Inner.svelte": SVELTE_CHIP,
    ...inSvelte("<‸Chip />", svelte(`import Inner from "./Inner.svelte";\n${code}`, markup)),
  });

  test.each([
    // The wrapper has made `open` false by then.
    [vue(`<Inner v-bind="props" />`), "Defaults cornerRadius = 14"],
    [vue(`<div><inner :corner-radius="props.cornerRadius" /></div>`), "Defaults cornerRadius = 14"],
    [vue(`<Inner v-bind="$props" />`), "Defaults cornerRadius = 14"],
    [vue(`<Inner v-bind="props" :corner-radius="2" />`), "silent"],
    [vue(`<Inner v-bind="props" />{{ props.cornerRadius }}`), "silent"],
    [vue(`<Inner v-for="props in all" v-bind="props" />`), "silent"],
    // There a prop that was left out still replaces the attribute, so 2 is no default.
    [vue(`<Inner :corner-radius="2" v-bind="props" />`), "silent"],
    [wrapper("<Inner {...rest} {label} />"), SVELTE_DEFAULTS],
    [wrapper("<Inner radius={2} {...rest} />"), "Defaults radius = 2 · open = true"],
    [wrapper("<Inner {...rest} radius={a + b} />"), "Defaults open = true"],
    [wrapper("<Inner {radius} />", "let { radius }: { radius?: number } = $props();"), "Defaults radius = 14"],
    [wrapper("<Inner {radius} />{#if radius}!{/if}", "let { radius }: { radius?: number } = $props();"), "silent"],
    [wrapper("{#each all as rest}<Inner {...rest} />{/each}"), "silent"],
  ])("case %#", async (files, expected) => expect(await hovers(files)).toEqual([expected]));

  test("a default that an attribute sets links to that attribute", async () => {
    const { card } = await project(wrapper("<Inner\n  radius={2} {...rest} />")).ask(cardAt);
    const radius = card.documentation.arguments[0].keywords.find(({ name }) => name === "radius");

    expect(defaultSourceOf(radius)).toMatchObject({
      path: expect.stringMatching(/Chip\.svelte$/),
      line: 5,
      character: 2,
    });
  });
});

describe("a Vue tag's component", () => {
  const registry = (entries, module = "vue") =>
    `export {};\ndeclare module "${module}" { interface GlobalComponents { ${entries} } }`;
  const CHIP = 'typeof import("./Chip.vue")';

  test("one that a package registers has the defaults in the package's code", async () => {
    const files = {
      "node_modules/ui/index.d.ts": `export declare const Chip: import("vue").DefineComponent<{ gap?: number }>;`,
      "node_modules/ui/index.js": "export const Chip = { props: { gap: { type: Number, default: 8 } } };",
      "all.d.ts": registry(`UiChip: typeof import("ui").Chip`),
      "App.vue": setup("", "<‸UiChip />"),
    };
    expect(await hovers(files)).toEqual(["Defaults gap = 8"]);
  });

  test.each([
    [{ "App.vue": setup(`import MyChip from "./Chip.vue";`, "<‸my-chip></my-‸chip><‸MyChip />") }],
    [{ "App.vue": setup(`import myChip from "./Chip.vue";`, "<‸my-chip />") }],
    [
      {
        "App.vue": setup(`import * as Ui from "./index";`, "<Ui.‸Chip />"),
        "index.ts": `export { default as Chip } from "./Chip.vue";`,
      },
    ],
    [
      {
        "App.vue": setup(
          `import { defineAsyncComponent } from "vue";\nconst Late = defineAsyncComponent(() => import("./Chip.vue"));`,
          "<‸Late />",
        ),
      },
    ],
    [
      {
        "App.vue": plain(
          `import Chip from "./Chip.vue";\nexport default { components: { Chip, "my-tag": Chip } };`,
          "<‸chip /><‸MyTag />",
        ),
      },
    ],
    [{ "App.vue": "<template><‸my-chip /><‸MyChip /></template>", "all.d.ts": registry(`MyChip: ${CHIP}["default"]`) }],
    [
      {
        "App.vue": setup("", "<‸MyChip />"),
        "all.d.ts": registry(`"my-chip": ${CHIP}.default`, "@vue/runtime-core"),
        "node_modules/@vue": link(join(PACKAGES, "node_modules/@vue")),
      },
    ],
    [
      {
        "main.tsx": `import Chip from "./Chip.vue";\n<‸Chip />;`,
        "tsconfig.json": tsconfig({ jsx: "preserve", jsxImportSource: "vue" }),
      },
    ],
    [{ "main.ts": `import { h as make } from "vue";\nimport Chip from "./Chip.vue";\nmake(‸Chip, {});` }],
  ])("is found in %j", async (files) => {
    expect(new Set(await hovers({ "Chip.vue": VUE_CHIP, ...files }))).toEqual(new Set([VUE_DEFAULTS]));
  });

  test.each([
    setup(`import Button from "./Chip.vue";`, "<‸button />"),
    setup(
      `import Chip from "./Chip.vue";`,
      "<!-- <‸Chip /> --><p v-pre><‸Chip /></p>{{ '<‸Chip />' }}<i title='<‸Chip />' />",
    ),
    setup(`import Chip from "./Chip.vue";`, `<Chip ‸ :label="‸Chip" v-if="‸open">‸Chip</Chip><‸Other />`),
    plain(`import Chip from "./Chip.vue";\nexport default {};`, "<‸Chip />"),
    `<script setup>import Chip from "./Chip.vue";</script><template lang="pug">\n‸Chip\n<‸Chip />\n</template>`,
    setup(`import Chip from "./Chip.vue";\nconst h = (a: unknown) => a;\nh(‸Chip);`),
  ])("is none in %s", async (app) => {
    expect(new Set(await hovers({ "Chip.vue": VUE_CHIP, "App.vue": app }))).toEqual(new Set(["silent"]));
  });

  test("of 500 that are registered, only the one that is asked for is loaded", async () => {
    const names = Array.from({ length: 500 }, (_, index) => `Chip${index}`);
    const { ask, workspace, path } = project({
      ...Object.fromEntries(names.map((name) => [`${name}.vue`, VUE_CHIP])),
      "components.d.ts": registry(
        names.map((name) => `${name}: typeof import("./${name}.vue")["default"];`).join("\n"),
      ),
      "App.vue": "<template><Chip1 /><‸Chip250 /></template>",
    });
    expect(await ask(hoverText)).toBe(VUE_DEFAULTS);
    const { loaded } = programsInUse.get(workspace.projectOf(path));
    expect([...loaded].flatMap((each) => /Chip\d+/.exec(each) ?? [])).toEqual(["Chip250"]);
  });
});

test.each([
  "{#each all as Chip}<‸Chip />{/each}",
  "{#each all as { a: Chip }, index (Chip)}<p><‸Chip /></p>{/each}",
  "{#await late then Chip}<‸Chip />{/await}{#await late}{:then Chip}<‸Chip />{/await}",
  "{#snippet row(Chip)}<‸Chip />{/snippet}",
  "{#if a}<‸Chip />{@const Chip = other}{/if}",
  "<List let:Chip><‸Chip /></List><List let:item={Chip}><‸Chip /></List>",
  "<‸chip /><!-- <‸Chip /> -->{'<‸Chip />'}<Chip label={‸Chip} on:‸open />",
])("in Svelte there is no component at the cursors of %s", async (markup) => {
  expect(new Set(await hovers(inSvelte(`${markup}`)))).toEqual(new Set(["silent"]));
});

test("a name of the markup's own ends with its block", async () => {
  const markup = "{#each all as Chip}{:else}<‸Chip />{/each}<‸Chip />{#each Chip as a}<‸Chip />{/each}";
  expect(await hovers(inSvelte(markup))).toEqual(Array(3).fill(SVELTE_DEFAULTS));
});

describe("an attribute always has its row", () => {
  test("in Vue", async () => {
    const radius = "cornerRadius number = 14 — How round it is.";
    const markup = `<Chip ‸corner-radius="1" :‸cornerRadius.camel="1" v-bind:corner-‸radius v-model:‸open="a" ‸label ‸other ‸class="a" />`;
    expect(await hovers(inVue(markup))).toEqual([
      radius,
      radius,
      radius,
      "open boolean = true",
      "label string (required)",
      "silent",
      "silent",
    ]);
  });

  test("in Svelte", async () => {
    expect(await hovers(inSvelte("<Chip ‸radius={1} {‸label} bind:‸open {...‸rest} />"))).toEqual([
      "radius number = 14 — How round it is.",
      "label string (required)",
      "open boolean = true",
      "silent",
    ]);
  });

  test("with the type and the comment that a table or a variable gives it", async () => {
    const table = `<script>export default { props: {\n/** Its text. */\nlabel: { type: [String, Number], required: true } } }</script>`;
    expect(await hovers(inVue("<Chip ‸label />", table))).toEqual(["label string | number (required) — Its text."]);
    const variable = svelte("/** @description Its text. */\nexport let label: string;");
    expect(await hovers(inSvelte("<Chip ‸label />", variable))).toEqual(["label string (required) — Its text."]);
  });

  test("with its comment, where Vue's own type of the props has lost that", async () => {
    const chip = plain(`import { defineComponent } from "vue";
      export default defineComponent({ props: {\n/** How big. */\nsize: { type: Number, default: 2 } } });`);
    expect(await hovers(inVue("<Chip ‸size />", chip))).toEqual(["size number = 2 — How big."]);
  });

  test("and the hover covers its name", async () => {
    const ranges = await project(inVue(`<‸Chip :corner-‸radius="1"></Ch‸ip>`)).askAll(hover);
    expect(ranges.map(({ range: { start, end } }) => [start.line, start.character, end.character])).toEqual([
      [3, 11, 15],
      [3, 16, 30],
      [3, 37, 41],
    ]);
  });
});

test.each([
  [inVue("<Chip ‸ />"), ':corner-radius=""', "cornerRadius defaults to 14"],
  [inVue("<Chip :‸ />"), "corner-radius", "cornerRadius defaults to 14"],
  [inVue("<div><Chip cor‸\n</div><Chip />"), 'cornerRadius="$1"', "cornerRadius defaults to 14"],
  [inVue(`<Chip :label="‸" />`), "open", undefined],
  [inVue(`<Chip v-if="‸" />`), "open", undefined],
  [inVue("<Chip>‸</Chip>"), "open", undefined],
  [inVue("<Chi‸ />"), "open", undefined],
  [inSvelte("<Chip bind:‸"), "bind:open={}", "open defaults to true"],
  [inSvelte("<p><Chip label={</p><Chip ra‸ />"), "radius", "radius defaults to 14"],
  [inSvelte("<Chip label={‸} />"), "radius", undefined],
])("the note, case %#", async (files, item, expected) => {
  const key = await project(files).ask((scope, offset) => keyNote(scope, offset, item));
  expect(key && noteText(key)).toBe(expected);
});

test("the panel has the tag's card anywhere in the tag, and marks the attribute", async () => {
  const cards = await project(inVue(`<‸Chip ‸ :corner-radius="1‸" />‸`)).askAll(cardAt);
  expect(cards.map((each) => each && [each.card.documentation.name, each.card.isComponent, each.activeKey])).toEqual([
    ["Chip", true, undefined],
    ["Chip", true, []],
    ["Chip", true, ["cornerRadius"]],
    undefined,
  ]);
  expect(textCard(cards[0].card)).toMatch(/cornerRadius .*number, optional, defaults to 14[^]*How round it is/);
});

test("the list of everything has each component once, under its file's name", async () => {
  const { workspace } = project({
    "Old.vue": `<script>export default { props: { a: { default: 1 } } }</script><template><Chip /></template>`,
    "made.ts": `import { defineComponent } from "vue";\nexport const Made = defineComponent({ props: { a: { default: 1 } } });`,
    "Pill.svelte": SVELTE_CHIP,
    ...inVue("<‸Chip />"),
  });
  const catalog = new Catalog(workspace, undefined, { all: true, public: true });
  const cards = await Promise.all((await catalog.listings()).map((listing) => catalog.cardOf(listing)));
  expect(
    cards.map(({ documentation }) => [documentation.name, documentation.arguments[0].keywords[0].defaultValue]),
  ).toEqual([
    ["Chip", "14"],
    ["Old", "1"],
    ["Pill", "14"],
    ["Made", "1"],
  ]);
});

test.each([
  ["Chip.vue", inVue("<‸Chip />")],
  ["Chip.svelte", inSvelte("<‸Chip />")],
])("a change to %s, saved or not, changes its tags at once", async (name, files) => {
  const { ask, workspace, root } = project(files);
  const path = join(root, name);
  expect(await ask(hoverText)).toContain("= 14");
  workspace.edit(path, files[name].replace("14", "15"));
  expect(await ask(hoverText)).toContain("= 15");
  workspace.close(path);
  expect(await ask(hoverText)).toContain("= 14");
  writeFileSync(path, files[name].replace("14", "16"));
  workspace.changedOnDisk(path);
  expect(await ask(hoverText)).toContain("= 16");
});

test.each([
  [inVue(`<div a="1"><Chip v-bind="b" :c="d">{{ e }}</Chip></div>‸`)],
  [inSvelte("{#if a}<Chip {...b} c={`${d}`}>e</Chip>{/if}‸")],
])("typing a file from its start fails nowhere, and keeps the checker once the tag is known", async (files) => {
  const { workspace, path, text } = project(files);
  const checkers = new Set();
  for (let end = 1; end <= text.length; end++) {
    workspace.edit(path, text.slice(0, end));
    await workspace.questions.ask(path, (scope) => {
      [hover, cardAt].forEach((feature) => feature(scope, end - 1));
      keyNote(scope, end, "open");
      if (text.slice(0, end).includes("<Chip ")) checkers.add(scope.checker);
    });
  }
  expect(checkers.size).toBe(1);
});
