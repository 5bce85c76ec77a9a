// The frameworks' own parsers are the oracle.
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ROOT, install } from "../../scripts/setup.mjs";
import { dialectOf, scriptOf } from "../../server/engine/files/components/script";
import { SEED } from "../support/files.mjs";

install(join(ROOT, "test/components"));
const require = createRequire(import.meta.url);
const [vue, svelte] = [require("@vue/compiler-sfc"), require("svelte/compiler")];

const DECOY = "<script>decoy()</script>";
const ANY_MARKUP = [
  "text 😀 𝒳 é\n",
  "a &lt; b",
  `<!-- ${DECOY} -->`,
  "<!-- <div> </template> { -->",
  `<a title="${DECOY} >" id='"</template>'>x</a>`,
  "<br><img src=a.png><input disabled/>",
  "<Script>x</Script>",
  `<script-list>x</script-list>`,
  `<div>${DECOY}</div>`,
  `<div><script>"</div></template>"</script></div>`,
  `<textarea></template>${DECOY}</textarea>`,
  `<template>${DECOY}</template>`,
];
const CODE = [
  "a()",
  `\nconst s = "<script> 😀 <!--";\n`,
  "\n// </div> }}\nlet b = `</template>{`;\n",
  " if (1 < 2) {} ",
];
const END_TAGS = ["</script>", "</script >", "</script\n>"];

const FRAMEWORKS = {
  vue: {
    markup: [
      ...ANY_MARKUP,
      `{{ "</template>${DECOY}" }}`,
      `<i v-pre>{{ </i>`,
      `<b :a="x > 1 ? '<' : \`>\`" @click.stop="() => {}" #[slot] />`,
      `<template #a /><template v-if="a > b"><p>x</p></template>`,
    ],
    wrap: (inner) => [`<template>${inner}</template>`, `<template lang="html" a=">">\n${inner}\n</template >`],
    others: [
      `<!-- ${DECOY} -->`,
      `<style>a::after { content: "${DECOY}" }</style>`,
      `<docs>\n${DECOY} <template> {{\n</docs>`,
      `<i18n src="a.json" />`,
      "😀 stray text",
    ],
    alone: [`<template lang="pug">\np <template> ${DECOY}\n</template>`, `<template src="a.html" />`],
    scripts: [
      ["<script>", `<script lang='ts' a=">">`, "<script\n  lang=ts\n>"],
      ["<script setup>", `<script setup lang="ts" generic="T extends Map<A, () => B>">`],
    ],
    oracle(text) {
      const { descriptor, errors } = vue.parse(text, {
        sourceMap: false,
        templateParseOptions: { prefixIdentifiers: false },
      });
      const blocks = [descriptor.script, descriptor.scriptSetup].filter(Boolean);
      return errors.length > 0 ? undefined : blocks.map(({ loc }) => [loc.start.offset, loc.end.offset]);
    },
  },
  svelte: {
    markup: [
      ...ANY_MARKUP,
      `{"${DECOY}"}`,
      `{@html \`${DECOY} \${{ a: "}" }.a} \\\`\`}`,
      `{a < b /* } ${DECOY} */}`,
      `{text.replace(/["'}]/g, "") / 2}`,
      `{#if a > b}${DECOY}{:else}it's{/if}`,
      `{#each all as { id } (id)}<li>a<li>b{/each}`,
      `<b on:click={() => a > b} title="a {c ? ">" : '"'} b" {...rest} {id} />`,
      `<ul><li>a<li>b</ul><p>a<div>b</div>`,
    ],
    wrap: (inner) => [inner, `<main>${inner}</main>`, `{#key a}${inner}{/key}`],
    others: [
      `<svelte:head>${DECOY}</svelte:head>`,
      `<style>a::after { content: "${DECOY}" }</style>`,
      "<!DOCTYPE html>",
    ],
    alone: [""],
    scripts: [
      ["<script module>", `<script context="module" lang="ts">`],
      ["<script>", `<script lang="ts" generics="T extends { a: Map<A, B> }">`, "<script\n  lang=ts\n>"],
    ],
    oracle(text) {
      try {
        const { module, instance } = svelte.parse(text, { modern: true });
        return [module, instance].filter(Boolean).map(({ content }) => [content.start, content.end]);
      } catch {
        return undefined;
      }
    },
  },
};

describe.each(Object.entries(FRAMEWORKS))("%s", (name, { markup, wrap, others, alone, scripts, oracle }) => {
  const oneOf = (values) => fc.constantFrom(...values);
  const script = (tags) => fc.tuple(oneOf(tags), oneOf(CODE), oneOf(END_TAGS)).map((parts) => parts.join(""));
  const template = fc.array(oneOf(markup), { maxLength: 4 }).chain((pieces) => oneOf(wrap(pieces.join(""))));
  const component = fc
    .tuple(fc.oneof(template, template, oneOf(alone)), ...scripts.map(script), fc.subarray(others))
    .map((parts) => parts.flat())
    .chain((parts) => fc.tuple(fc.shuffledSubarray(parts, { minLength: 2 }), oneOf(["", "\n"]), oneOf(["\n", "\r\n"])))
    .map(([parts, gap, lineEnd]) => parts.join(gap).replaceAll("\n", lineEnd));
  const samples = fc.sample(component, { seed: SEED, numRuns: Number(process.env.RUNS ?? 1000) });

  test("blocks are where its parser finds them", () => {
    const valid = samples.map((text) => [text, oracle(text)]).filter(([, spans]) => spans);
    expect(valid.length).toBeGreaterThan(samples.length * 0.8);
    for (const [text, spans] of valid) {
      const found = dialectOf(`a.${name}`)
        .scan(text)
        .blocks.map(({ start, end }) => [start, end]);
      expect(found, text).toEqual(spans.sort(([a], [b]) => a - b));
    }
  });

  test("cut off anywhere, a component keeps its offsets and lines", () => {
    const lineEnds = (text) => [...text.matchAll(/[\r\n]|$/g)].map(({ index }) => index).join();
    for (const whole of samples.slice(0, 20)) {
      for (let end = 0; end <= whole.length; end++) {
        const text = whole.slice(0, end);
        expect(lineEnds(scriptOf(`a.${name}`, text).text), text).toBe(lineEnds(text));
      }
    }
  });
});
