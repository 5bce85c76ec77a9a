// Generated chains of components, beside Vue and each major version of Svelte.
import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { test, vi } from "vitest";
import { install } from "../../scripts/setup.mjs";
import { expectAgreement, numbered } from "../libraries/side-by-side.mjs";
import { IS_EXHAUSTIVE } from "../support/files.mjs";

const home = import.meta.dirname;
install(home);
const require = createRequire(import.meta.url);
const oneOf = fc.constantFrom;

/** `component(isLast)` makes a file's text, in which `In` is the next one. The first file is the one in question. */
const chains = (extension, component, key = fc.constant("x")) =>
  fc
    .tuple(key, fc.array(component(false), { maxLength: IS_EXHAUSTIVE ? 2 : 1 }), component(true))
    .map(([name, outer, last]) => {
      const files = [...outer, last].map((text, at) => [
        `C${at}.${extension}`,
        text
          .replace(
            "IMPORTS",
            `import { see } from "../see";${at < outer.length ? ` import In from "./C${at + 1}.${extension}";` : ""}`,
          )
          .replace(/\bK\b/g, name),
      ]);
      return { key: name, files: numbered(Object.fromEntries(files)) };
    });
/** Adds what a package would publish of each file. It is that which is read, though its source is what runs. */
const withBuilds =
  (type, build) =>
  ({ key, files }) => {
    const built = Object.entries(files).flatMap(([name, text]) => [
      [
        name.replace(/\w+$/, "built.js"),
        transformSync(build(text), { loader: "ts" }).code.replace(/(C\d)\.(vue|svelte)"/, '$1.built.js"'),
      ],
      [name.replace(/\w+$/, "built.d.ts"), `declare const It: ${type}<{ ${key}?: unknown }>;\nexport default It;`],
    ]);
    return { key, files: { ...files, ...Object.fromEntries(built) } };
  };
const importsOf = (folders, extension) =>
  folders.map((folder, at) => `import C${at} from "./${folder}/C0.${extension}";`).join("\n");
const tagsOf = (folders) => folders.map((_, at) => `<‸C${at} />`).join("\n");
const runnerOf = (extension, head) => (folders) => ({
  "run.ts": `${head}\n${importsOf(folders, extension)}\nexport default [${folders.map((_, at) => `C${at}`)}].map(drawn);`,
});

// In each form `K` is the key in question and `#` some number.
const VUE_TYPES = [
  ["number", "Number", ["#", "() => #"]],
  ["boolean", "Boolean", ["true", "false"]],
  ["number[]", "Array", ["() => [#]"]],
  ["() => number", "Function", ["() => #"]],
  ["(() => number) | null", "[Function, null]", ["() => #", "null"]],
  ["number | (() => number)", "[Number, Function]", ["#", "() => #"]],
  ["any", "null", ["#", "() => #"]],
];
/** Each declares `props`. Those with `.` name the prop in the script as `props.K`. */
const IN_SETUP = [
  "const props = defineProps<{ K?: TYPE }>();",
  "const props = withDefaults(defineProps<{ K?: TYPE }>(), { K: VALUE });",
  "const { K = VALUE } = defineProps<{ K?: TYPE }>(); const props = { K };",
  "const { K = VALUE } = defineProps({ K: MAKER }); const props = { K };",
  "const { K = VALUE } = defineProps({ K: { type: MAKER, default: VALUE } }); const props = { K };",
  "const { K = VALUE } = withDefaults(defineProps<{ K?: TYPE; y?: number }>(), { y: 1 }); const props = { K };",
  "const props = defineProps({ K: MAKER });",
  `const props = defineProps(["K"]);`,
  "const props = defineProps({ K: { type: MAKER, default: VALUE } });",
  "const props = defineProps({ K: { default: VALUE } });",
  `const model = defineModel<TYPE>("K", { default: VALUE }); const props = { K: model.value };`,
  `const model = defineModel("K", { type: MAKER, default: VALUE }); const props = { K: model.value };`,
  "defineOptions({ mixins: [{ props: { K: { default: # } } }] }); const props = defineProps<{ K?: TYPE }>();",
  "defineOptions({ extends: { props: { K: { type: MAKER, default: VALUE } } } }); const props = {};",
];
const VUE_ENDS = [
  ["", "{{ see(K) }}"],
  ["see(props.K ?? (VALUE));", ""],
  ["see(props.K ?? (VALUE));", `<i :title="see(K)" />`],
  ["see(props.K ?? (VALUE));", `<i :data-k="K" title="K">K</i>`],
  ["see({ K: VALUE, ...props }.K);", ""],
  [`see("K" in props ? props.K : VALUE);`, ""],
];
const VUE_TAGS = [
  `<In v-bind="props" />`,
  `<In v-bind="$props" />`,
  `<In :K="K" />`,
  `<In :K />`,
  `<In :K="props.K" />`,
  `<In :K="#" v-bind="props" />`,
  `<In v-bind="props" :K="#" />`,
  `<In v-if="K" v-bind="props" />`,
  `<In v-for="K in [#]" :K="K" />`,
].map((markup) => ["", markup]);
const TABLES = [`["K"]`, "{ K: MAKER }", "{ K: { type: MAKER, default: VALUE } }", "{ K: { default: VALUE } }"];
const OPTIONS = [
  "props: OWN",
  "extends: { props: BASE }",
  "extends: { props: BASE }, props: OWN",
  "mixins: [{ props: BASE }, { props: OWN }]",
];
const EXPORTS = [
  "export default { OPTIONS, render() { const props = this.$props; return DRAW; } };",
  "export default defineComponent({ OPTIONS, setup: (props) => () => DRAW });",
  "export default defineComponent((props: { K?: TYPE }) => () => DRAW, { OPTIONS });",
  "const It = (props: { K?: TYPE }) => DRAW; It.props = OWN; export default It;",
  "export default (props: { K?: TYPE }) => DRAW;",
];

const vueComponent = (isLast) =>
  fc
    .tuple(
      oneOf(...VUE_TYPES).chain(([type, maker, values]) => oneOf(...values).map((value) => ({ type, maker, value }))),
      fc.oneof(
        {
          weight: 2,
          arbitrary: fc
            .tuple(oneOf(...IN_SETUP), oneOf(...(isLast ? VUE_ENDS : VUE_TAGS)))
            .map(
              ([declared, [code, markup]]) =>
                `<script setup lang="ts">IMPORTS\n${declared}\n${code}</script><template>${markup}<b /></template>`,
            ),
        },
        fc
          .tuple(
            oneOf(...EXPORTS),
            oneOf(...OPTIONS),
            oneOf(...TABLES),
            oneOf(...TABLES),
            oneOf(
              ...(isLast
                ? ["see(props.K)", "see(props.K ?? (VALUE))"]
                : ["h(In, props)", "h(In, { K: VALUE, ...props })"]),
            ),
          )
          .map(([exported, options, own, base, draw]) => {
            const code = exported
              .replace("OPTIONS", options)
              .replace("OWN", own)
              .replace("BASE", base)
              .replace("DRAW", draw);
            return `<script lang="ts">IMPORTS import { defineComponent, h } from "vue";\n${code}</script>`;
          }),
      ),
    )
    .map(([{ type, maker, value }, text]) =>
      text.replaceAll("TYPE", type).replaceAll("MAKER", maker).replaceAll("VALUE", value),
    );

test.each([
  ["vue", 0.4],
  ["built.js", 0.2],
])("the defaults of tags are those of Vue 3, read from a .%s file", async (extension, least) => {
  const { compileScript, parse } = require("@vue/compiler-sfc");
  const compile = (id, text) => compileScript(parse(text).descriptor, { id, inlineTemplate: true }).content;
  // It refuses a destructured default that is not of the prop's type, and warns of forms that it thinks unwise.
  const compiles = (text) => {
    try {
      return Boolean(compile("C.vue", text));
    } catch {
      return false;
    }
  };
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const sources = chains("vue", vueComponent).filter(({ files }) => Object.values(files).every(compiles));
  await expectAgreement({
    programs:
      extension === "vue"
        ? sources
        : sources.map(withBuilds(`import("vue").DefineComponent`, (text) => compile("C.vue", text))),
    asking: (folders) => ({
      "App.vue": `<script setup>${importsOf(folders, extension)}</script><template>${tagsOf(folders)}</template>`,
    }),
    running: runnerOf(
      "vue",
      `import { h } from "vue"; import { renderToString } from "vue/server-renderer";
      const drawn = (component) => (props) => renderToString(h(component, props));`,
    ),
    compile,
    ...{ home, packages: { vue: "vue" }, least },
  });
});

const LEGACY = [
  "export let K = #; const rest = { K };",
  "export let K = undefined; const rest = { K };",
  "let own = #; export { own as K }; const K = own, rest = { K };",
  "export const K = #; const rest = {};",
  "const K = undefined, rest = $$restProps;",
  "export let K = undefined; const rest = $$props;",
];
const RUNES = [
  "let { K = #, ...others } = $props(); const rest = { ...others, K };",
  "let { K = $bindable(#) } = $props(); const rest = { K };",
  "let { K = () => # } = $props(); const rest = { K };",
  "let { K } = $props(); const rest = $derived({ K });",
  "let { ...rest } = $props(); const K = $derived(rest.K);",
  "let rest = $props(); const { K = # } = $derived(rest);",
  "let K = $state(#); export { K }; const rest = {};",
];
const SVELTE_ENDS = [
  ["", "{see(K)}"],
  ["see(K ?? #);", ""],
  ["see(rest.K ?? #);", "{#if K}{see(0)}{/if}"],
  ["see(K ?? #);", "<i data-k={K} title='K'>K</i>"],
  ["see({ K: #, ...rest }.K);", ""],
];
const SVELTE_TAGS = [
  "<In {...rest} />",
  "<In {K} />",
  "<In K={#} {...rest} />",
  "<In {...rest} K={#} />",
  "{#each [#] as K}<In {K} />{/each}",
];
const IN_SVELTE_5 = [
  "<In\n// K={#}\n{...rest} /* K={#} */ />",
  "<In {...rest}>text</In>",
  "<In {...rest}>{#snippet x(a)}{/snippet}</In>",
];

const SVELTE_4 = {
  as: "svelte4",
  forms: [LEGACY, SVELTE_TAGS],
  generate: "ssr",
  head: "const drawn = (component) => (props) => component.render(props);",
};
const SVELTE_5 = {
  as: "svelte",
  forms: [[...LEGACY, ...RUNES, ...RUNES], [...SVELTE_TAGS, ...IN_SVELTE_5], oneOf("x", "x", "children")],
  generate: "server",
  head: `import { render } from "svelte/server"; const drawn = (component) => (props) => render(component, { props }).body;`,
};

test.each([
  [4, "svelte", SVELTE_4],
  [5, "svelte", SVELTE_5],
  [5, "built.js", SVELTE_5],
])(
  "the defaults of tags are those of Svelte %i, read from a .%s file",
  async (_, extension, { as, forms, generate, head }) => {
    const { compile } = require(`${as}/compiler`);
    const [scripts, tags, key] = forms;
    const component = (isLast) =>
      fc
        .tuple(oneOf(...scripts), oneOf(...(isLast ? SVELTE_ENDS : tags.map((tag) => ["", tag]))))
        .map(([declared, [code, markup]]) => `<script>IMPORTS\n${declared}\n${code}</script>${markup}`);
    const sources = chains("svelte", component, key);
    await expectAgreement({
      programs:
        extension === "svelte"
          ? sources
          : sources.map(withBuilds(`import("svelte").Component`, (text) => compile(text, {}).js.code)),
      asking: (folders) => ({ "App.svelte": `<script>${importsOf(folders, extension)}</script>${tagsOf(folders)}` }),
      running: runnerOf("svelte", head),
      compile: (_, text) => compile(text, { generate }).js.code,
      ...{ home, packages: { svelte: as }, least: 0.2, hasUnreadCode: extension !== "svelte" },
    });
  },
);
