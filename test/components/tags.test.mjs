// On published components, tags and attributes are where the frameworks' own parsers find them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { isPageElement } from "../../server/engine/files/components/page-elements";
import { dialectOf, scriptOf } from "../../server/engine/files/components/script";
import { ts } from "../../server/engine/syntax/compiler";
import { IS_EXHAUSTIVE } from "../support/files.mjs";
import { COMPONENT_LIBRARIES, componentFilesOf, packagesOf, sampleOf } from "../support/oracle/templates.mjs";

COMPONENT_LIBRARIES.forEach(packagesOf);
const require = createRequire(import.meta.url);
const [vue, shared, svelte] = ["@vue/compiler-sfc", "@vue/shared", "svelte/compiler"].map((name) => require(name));
const [ELEMENT, COMPONENT, ATTRIBUTE] = [1, 1, 6];
const SPREAD = "...";

function nodesIn(node, found = []) {
  if (node?.type !== undefined) found.push(node);
  for (const [key, child] of Object.entries(node ?? {}))
    if (typeof child === "object" && key !== "metadata") nodesIn(child, found);
  return found;
}

function propInVue({ type, name, arg }) {
  if (type === ATTRIBUTE) return shared.camelize(name);
  if (!["bind", "model", "on"].includes(name) || (name === "on" && !arg)) return undefined;
  if (arg && !arg.isStatic) return SPREAD;
  if (name === "on") return shared.toHandlerKey(shared.camelize(arg.content));
  return arg ? shared.camelize(arg.content) : { bind: SPREAD, model: "modelValue" }[name];
}

function propInSvelte({ type, name }) {
  if (type === "SpreadAttribute") return SPREAD;
  const isProp = (type === "Attribute" && !name.startsWith("--")) || (type === "BindDirective" && name !== "this");
  return isProp ? name : undefined;
}

/** Each tag that names a component: its name, its start, and the range and the prop of each attribute. */
const PARSERS = {
  vue: (text) =>
    nodesIn(vue.parse(text, { templateParseOptions: { prefixIdentifiers: false } }).descriptor.template?.ast)
      .filter(({ type, tagType, tag }) => type === ELEMENT && tagType === COMPONENT && !/^component$/i.test(tag))
      .map(({ tag, loc, props }) => [
        tag,
        loc.start.offset,
        props.map((prop) => [prop.loc.start.offset, prop.loc.end.offset, propInVue(prop)]),
      ]),
  svelte: (text) =>
    nodesIn(svelte.parse(text, { modern: true }).fragment)
      .filter(({ type }) => type === "Component")
      .map(({ name, start, attributes }) => [
        name,
        start,
        attributes.map((each) => [each.start, each.end, propInSvelte(each)]),
      ]),
};

function tagsIn(path, text) {
  const dialect = dialectOf(path);
  const keyOf = (prop) => prop && (prop.key ?? SPREAD);
  return dialect
    .scan(text)
    .elements.filter(({ name }) => dialect.componentIn(name, ""))
    .map(({ name, start, attributes }) => [
      name,
      start,
      attributes.map((each) => [each.start, each.end, keyOf(dialect.propIn(each))]),
    ]);
}

const faultsIn = (path, text) =>
  ts.createSourceFile("a.ts", scriptOf(path, text).compile().code, ts.ScriptTarget.Latest).parseDiagnostics.length;

const SHIPPING_SOURCES = COMPONENT_LIBRARIES.map((library) => [library, componentFilesOf(library)])
  .filter(([, paths]) => paths.length > 10)
  .map(([{ specifier, framework }, paths]) => [specifier, framework, paths]);

describe.each(SHIPPING_SOURCES)("in %s", (specifier, framework, paths) => {
  test("tags and attributes are where the parser finds them", () => {
    let count = 0;
    const sample = sampleOf(paths, 200);
    for (const path of sample) {
      const text = readFileSync(path, "utf8");
      const expected = PARSERS[framework](text).sort((a, b) => a[1] - b[1]);
      expect(tagsIn(path, text), path).toEqual(expected);
      count += expected.length;
    }
    expect(count).toBeGreaterThan(50);
    if (IS_EXHAUSTIVE) console.log(`${specifier}: ${count} tags in ${paths.length} files`);
  });

  test("cut off anywhere, markup compiles to valid code and keeps the tags that were whole", () => {
    for (const path of sampleOf(paths, 6).slice(0, 40)) {
      const whole = readFileSync(path, "utf8").slice(0, 4000);
      const tags = dialectOf(path).scan(whole).elements;
      for (let end = tags[0]?.start ?? whole.length; end < whole.length; end += 3) {
        const text = whole.slice(0, end);
        const startsIn = (elements) =>
          elements.filter((each) => each.isComplete && each.end <= end).map(({ start }) => start);
        expect(startsIn(dialectOf(path).scan(text).elements), text).toEqual(expect.arrayContaining(startsIn(tags)));
        expect(faultsIn(path, text), text).toBe(0);
      }
    }
  });
});

test.each([
  [
    "a.vue",
    `<template><A :b="class" :c="'d" e="f\ng\u2028" 0="1" :[h]="i" v-bind="j.k" :l="this" /><b.0 /><c:d /><new-é /></template>`,
  ],
  [
    "a.svelte",
    `<A b={class} {c d} {...} e="f\ng" bind:h-i {...j.k} l={01} m={'\\\n'} /><B.0 /><C-d /><É />{#if a}<D {`,
  ],
])("odd names and values in %s compile to valid code", (path, text) => expect(faultsIn(path, text)).toBe(0));

test.each([
  ["a.vue", (inner) => `<template>${inner}</template>`, '<A :b="c" d="e">{{ f }}', "</A>"],
  ["a.svelte", (inner) => inner, "{#each a as b}<A b={c} {...d}>{e}", "</A>{/each}"],
])(
  "markup that is ten times the usual size is compiled in %s, and nesting has a bound",
  (path, wrap, opening, closing) => {
    const tagsCompiled = (piece) =>
      scriptOf(path, wrap(piece.repeat(3000)))
        .compile()
        .code.split("$$tag(").length - 1;
    expect(tagsCompiled(opening + closing)).toBe(3000);
    expect(tagsCompiled(opening)).toBeLessThan(300);
  },
);

test("what Vue takes for an element of the page names no component", () => {
  const source = readFileSync(require.resolve("@vue/shared/dist/shared.cjs.js"), "utf8");
  const names = [...source.matchAll(/(?:HTML|SVG|MATH)_TAGS = "(.*)"/g)].flatMap(([, list]) => list.split(","));
  expect(names.length).toBeGreaterThan(200);
  expect(names.filter((name) => !isPageElement(name))).toEqual([]);
});
