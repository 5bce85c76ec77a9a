// The models against the real libraries: what a tag shows is what a component gets when it is rendered with no props.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT, install } from "../../scripts/setup.mjs";
import { hover } from "../../server/features/hover";
import { installed, link } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";

const PACKAGES = join(ROOT, "test/components");
install(PACKAGES);
const require = createRequire(import.meta.url);
const [vue, svelte] = [require("@vue/compiler-sfc"), require("svelte/compiler")];

const vueFile = (code, markup = "<i />") =>
  `<script setup lang="ts">\n${code}\n</script><template>${markup}</template>`;
const svelteFile = (code, markup = "") => `<script lang="ts">\n${code}\n</script>${markup}`;
const PROPS = "{ a?: number; b?: number[]; on?: boolean }";
const INNER = {
  "Inner.vue": vueFile(`const { a = 1, b = [2], on = true } = defineProps<${PROPS}>();\nsee({ a, b, on });`),
  "Inner.svelte": svelteFile(`let { a = 1, b = $bindable([2]), on = true }: ${PROPS} = $props();\nsee({ a, b, on });`),
};
const RENDERERS = {
  vue: `import { h } from "vue"; import { renderToString } from "vue/server-renderer";
    export const run = () => renderToString(h(Chip));`,
  svelte: `import { render } from "svelte/server"; export const run = () => render(Chip).body;`,
};

async function propsSeenIn(root, framework) {
  const compile = ({ path }) => {
    const text = readFileSync(path, "utf8");
    const contents =
      framework === "vue"
        ? vue.compileScript(vue.parse(text).descriptor, { id: path, inlineTemplate: true }).content
        : svelte.compile(text, { generate: "server" }).js.code;
    return { contents, loader: "ts" };
  };
  const { outputFiles } = await build({
    stdin: { contents: `import Chip from "./Chip.${framework}";\n${RENDERERS[framework]}`, resolveDir: root },
    bundle: true,
    write: false,
    platform: "node",
    external: ["vue"],
    plugins: [{ name: "components", setup: (bundler) => bundler.onLoad({ filter: /\.(vue|svelte)$/ }, compile) }],
  });
  const [module, seen] = [{ exports: {} }, {}];
  new Function("module", "require", "see", outputFiles[0].text)(module, require, (props) => Object.assign(seen, props));
  await module.exports.run();
  return seen;
}

const TABLE = "{ a: { default: 1 }, b: { type: Array, default: () => [2] }, on: { default: true } }";
const outer = (markup) => vueFile(`import Inner from "./Inner.vue";\nconst props = defineProps<${PROPS}>();`, markup);
const rest = (markup) =>
  svelteFile(`import Inner from "./Inner.svelte";\nlet { ...rest }: ${PROPS} = $props();`, markup);

test.each([
  ["vue", "a b on", INNER["Inner.vue"]],
  ["vue", "a b", vueFile(`const props = withDefaults(defineProps<${PROPS}>(), { a: 3, b: () => [4] });\nsee(props);`)],
  ["vue", "a b on", vueFile(`const props = defineProps(${TABLE});\nsee(props);`)],
  ["vue", "a", vueFile(`const a = defineModel("a", { default: 3 });\nsee({ a: a.value });`)],
  ["vue", "a b", outer(`<Inner v-bind="props" />`)],
  ["vue", "b", outer(`<Inner :a="3" v-bind="props" />`)],
  [
    "vue",
    "a on",
    vueFile(`import { pick } from "lodash";\nconst props = defineProps(pick(${TABLE}, ["a"], "on"));\nsee(props);`),
  ],
  [
    "vue",
    "on",
    vueFile(`import { omit } from "lodash";\nconst props = defineProps(omit(${TABLE}, "a", ["b"]));\nsee(props);`),
  ],
  [
    "vue",
    "a",
    vueFile(
      `import { fromPairs } from "lodash";\nconst props = defineProps(fromPairs([["a", { default: 3 }]]));\nsee(props);`,
    ),
  ],
  ["svelte", "a b on", INNER["Inner.svelte"]],
  ["svelte", "a", svelteFile("export let a = 3;\nsee({ a });")],
  ["svelte", "a b on", rest("<Inner a={3} {...rest} />")],
  ["svelte", "b on", rest("<Inner {...rest} a={3} />")],
])("%s shows the true defaults of %s in %s", async (framework, names, chip) => {
  const tag = framework === "vue" ? vueFile : svelteFile;
  const { ask, root } = open({
    ...INNER,
    ...installed("lodash"),
    [`node_modules/${framework}`]: link(join(PACKAGES, "node_modules", framework)),
    [`Chip.${framework}`]: chip,
    [`App.${framework}`]: tag(`import Chip from "./Chip.${framework}";`, "<‸Chip />"),
  });
  const { shown } = (await ask(hover)).defaults;
  expect(shown.map(({ name }) => name).sort()).toEqual(names.split(" "));
  const values = Object.fromEntries(shown.map(({ name, defaultValue }) => [name, JSON.parse(defaultValue)]));
  expect(await propsSeenIn(root, framework)).toMatchObject(values);
});
