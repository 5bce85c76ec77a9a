// Less usual ways to declare, register or hand on a component. generated.test.mjs sees that no default is false; these
// see that one is found.
import { join } from "node:path";
import { expect, test } from "vitest";
import { install } from "../../scripts/setup.mjs";
import { link } from "../support/files.mjs";
import { helpAt, hoverAt } from "../support/workspace.mjs";

install(import.meta.dirname);
const INSTALLED = Object.fromEntries(
  ["vue", "svelte"].map((name) => [`node_modules/${name}`, link(join(import.meta.dirname, "node_modules", name))]),
);
const setup = (code, markup = "") => `<script setup lang="ts">${code}</script><template>${markup}</template>`;
const TABLE = "{ gap: { type: Number, default: 8 } }";
const FILES = {
  ...INSTALLED,
  "Inner.vue": setup("const { gap = 8 } = defineProps<{ gap?: number }>();"),
  "Inner.svelte": "<script>let { gap = 8 } = $props();</script>",
  "options.ts": `export default { props: ${TABLE} };`,
};
const hoverOnChip = async (extension, chip) =>
  (
    await hoverAt({
      ...FILES,
      [`Chip.${extension}`]: chip,
      [`App.${extension}`]: setup(`import Chip from "./Chip.${extension}";`, "<‸Chip />"),
    })
  )[0];
const AROUND = `import Inner from "./Inner.vue"; defineProps<{ gap?: number }>();`;

test.each([
  ["a script in another file", `<script lang="ts" src="./options.ts"></script>`],
  ["defineOptions", setup(`import base from "./options"; defineOptions({ mixins: [base] });`)],
  ["options beside the setup", `<script lang="ts">export default { props: ${TABLE} };</script>${setup("go();")}`],
  ["a defineComponent with no import", `<script>export default defineComponent({ props: ${TABLE} });</script>`],
  [
    "options after a setup function",
    `<script lang="ts">import { defineComponent } from "vue";
    export default defineComponent((props: { gap?: number }) => () => props.gap ?? 1, { props: ${TABLE} });</script>`,
  ],
  [
    "a compiled withDefaults",
    `<script lang="ts">import { defineComponent, mergeDefaults } from "vue";
    export default defineComponent({ props: mergeDefaults({ gap: Number }, { gap: 8 }) as { gap: NumberConstructor } });</script>`,
  ],
  [
    "a component that is handed to unread code",
    `<script>const Chip = { props: ${TABLE} }; register(Chip); export default Chip;</script>`,
  ],
  [
    "a component whose methods hand on their instance",
    `<script>export default { props: ${TABLE}, provide() { this.count = 1; return { own: this, [this.name]: this[name] = 1 }; } };</script>`,
  ],
  [
    "a builder that takes apart a table with a spread",
    `<script>const entry = ({ type, default: value }) => ({ type, default: value });
    const build = (all) => Object.fromEntries(Object.entries(all).map(([name, each]) => [name, entry(each)]));
    export default { props: build({ gap: { type: Number, default: 8 }, ...{ tone: {} } }) };</script>`,
  ],
  ["a prop that markup names bare", setup(AROUND, `<Inner :gap="gap" />`)],
  [
    "a prop that is also text, a key and a data attribute",
    setup(AROUND, `<Inner :gap /><i :data-gap="gap" :class="{ gap: 'gap' }">gap</i>`),
  ],
  ["a tag inside a component that is named like a raw-text element", setup(AROUND, `<Title><Inner :gap /></Title>`)],
])("Vue: %s", async (_, chip) => expect(await hoverOnChip("vue", chip)).toBe("Defaults gap = 8"));

test.each([
  ["a directive", setup(AROUND, `<Inner v-if="gap" :gap />`)],
  ["a style", `${setup(AROUND, "<Inner :gap />")}<style>i { top: v-bind(gap) }</style>`],
])("a use of the bare prop in %s hides an inner default", async (_, chip) =>
  expect(await hoverOnChip("vue", chip)).toBe("silent"),
);

test("an untyped rest in Svelte has the props of the component that it goes to", async () => {
  const chip = `<script>import Inner from "./Inner.svelte"; let { label, ...rest } = $props();</script><Inner {...rest} />`;
  expect(await hoverOnChip("svelte", chip)).toBe("Defaults gap = 8");
});

test.each([
  ["text", "silent"],
  ["<!-- a --> {#snippet row()}text{/snippet}", "Defaults children = 8"],
])("the content %s of a Svelte tag", async (content, expected) => {
  const files = {
    "Box.svelte": "<script>let { children = 8 } = $props();</script>",
    "Chip.svelte": `<script>import Box from "./Box.svelte"; let { ...rest } = $props();</script><Box {...rest}>${content}</Box>`,
    "App.svelte": `<script>import Chip from "./Chip.svelte";</script><‸Chip />`,
  };
  expect(await hoverAt({ ...INSTALLED, ...files })).toEqual([expected]);
});

test("an inner Vue component's function is not judged by the outer one's type", async () => {
  const files = {
    "Inner.vue": setup("withDefaults(defineProps<{ gap?: () => number }>(), { gap: () => 8 });"),
    "Chip.vue": setup(
      `import Inner from "./Inner.vue"; defineProps<{ gap?: (() => number) | null }>();`,
      "<Inner :gap />",
    ),
    "App.vue": setup(`import Chip from "./Chip.vue";`, "<‸Chip />"),
  };
  expect(await hoverAt({ ...INSTALLED, ...files })).toEqual(["silent"]);
});

test("a component that is registered with props for loading it lazily has its own", async () => {
  const registry = `type Lazy<T> = import("vue").DefineComponent<{ after?: number }> & T;
    declare module "vue" { interface GlobalComponents { LazyInner: Lazy<typeof import("./Inner.vue").default> } }\nexport {};`;
  expect(await hoverAt({ ...FILES, "all.d.ts": registry, "App.vue": "<template><‸LazyInner /></template>" })).toEqual([
    "Defaults gap = 8",
  ]);
});

test("a package's Svelte file is not mistaken for the module beside it", async () => {
  const files = {
    "node_modules/ui/package.json": '{ "name": "ui", "exports": { "types": "./all.d.ts", "svelte": "./all.js" } }',
    "node_modules/ui/all.js": `export { default as Row } from "./row.svelte";`,
    "node_modules/ui/all.d.ts": `export declare const Row: import("svelte").Component<{ gap?: number }>;`,
    "node_modules/ui/row.svelte": FILES["Inner.svelte"],
    "node_modules/ui/row.svelte.js": "export const rows = [];",
    "App.svelte": `<script>import { Row } from "ui";</script><‸Row />`,
  };
  expect(await hoverAt({ ...INSTALLED, ...files })).toEqual(["Defaults gap = 8"]);
});

test("a package's helper that leaves a way to change the table does not hide it", async () => {
  const files = {
    "node_modules/ui/index.d.ts": `export declare const Row: import("vue").DefineComponent<{ gap?: number }>;`,
    "node_modules/ui/index.js": `import { withSetter } from "./setter.js";\nexport const Row = withSetter({ props: ${TABLE} });`,
    "node_modules/ui/setter.js": `export function withSetter(component) {
      component.setDefault = (name, value) => { component.props[name] = { default: value }; };\nreturn component; }`,
    "App.vue": setup(`import { Row } from "ui";`, "<‸Row />"),
  };
  expect(await hoverAt({ ...INSTALLED, ...files })).toEqual(["Defaults gap = 8"]);
});

test("the help of h lists the component's props", async () => {
  const main = `import { h } from "vue";\nimport Inner from "./Inner.vue";\nh(Inner, { ‸ });`;
  expect(await helpAt({ ...FILES, "main.ts": main })).toMatch(/gap.*= 8/);
});
