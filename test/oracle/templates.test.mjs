// The defaults that a tag shows, against the loaded component for Vue and against the compiler's tree for Svelte.
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { defaultSourceOf } from "../../runtime/default-source";
import { mergeKey } from "../../runtime/keywords";
import { defaultAmong } from "../../runtime/merge";
import { keysOfLiteral, literalTakingKeyAt } from "../../server/analysis/calls/key-at-cursor";
import { ANY_CALLABLE } from "../../server/analysis/calls/should-show";
import { offsetInCode } from "../../server/engine/syntax/components";
import { IS_EXHAUSTIVE, link, temporaryFolder, tsconfig, writeFiles } from "../support/files.mjs";
import { COMPONENT_LIBRARIES, packagesOf, sampleOf } from "../support/oracle/templates.mjs";
import { workspaceAt } from "../support/workspace.mjs";

const LONG = { timeout: 1_800_000 };
const LEAST_FOUND = 0.85;
/** The component has a default that is no primitive, or one that the tree does not spell out. */
const OTHER = Symbol("other");

/** Loads the library with each Svelte file replaced by its path. */
async function exportsOf(root, specifier) {
  const setup = (bundler) => {
    bundler.onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
      contents: `export default ${JSON.stringify({ path })};`,
    }));
    // These hold runes, which only Svelte's compiler can make run.
    bundler.onLoad({ filter: /\.svelte\.js$/ }, () => ({ contents: "", loader: "empty" }));
  };
  const outfile = join(root, "loaded.cjs");
  await build({
    stdin: { contents: `export * from "${specifier}";`, resolveDir: root },
    outfile,
    bundle: true,
    platform: "node",
    conditions: ["svelte"],
    mainFields: ["module", "main"],
    external: ["chart.js/*", "quill"],
    loader: { ".css": "empty" },
    plugins: [{ name: "paths", setup }],
    logLevel: "error",
  });
  const named = (object, prefix) =>
    Object.entries(object).flatMap(([name, value]) =>
      /^[A-Z][a-zA-Z0-9]*$/.test(name) && value && typeof value === "object" ? [[prefix + name, value]] : [],
    );
  const outer = named(createRequire(outfile)(outfile), "");
  // As a file of the project, its tables of defaults would count as settings.
  rmSync(outfile);
  return [...outer, ...outer.flatMap(([owner, value]) => named(value, `${owner}.`).filter(([, each]) => each.path))];
}

const primitiveOr = (value) => (Object(value) === value ? OTHER : value);

/** By prop, its default: `undefined` if it has none. */
const TRUE_DEFAULTS = {
  vue: function tableOf(_, { extends: base, mixins = [], props = {} }) {
    const own = Array.isArray(props) ? [] : Object.entries(props);
    return new Map([
      ...[base ?? {}, ...mixins].flatMap((each) => (Object.keys(each).length > 0 ? [...tableOf(_, each)] : [])),
      ...own.map(([name, entry]) => [
        name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase()),
        primitiveOr(entry?.default),
      ]),
    ]);
  },
  svelte(require, { path }) {
    const script = path && require("svelte/compiler").parse(readFileSync(path, "utf8"), { modern: true }).instance;
    const variables = script?.content.body.flatMap(({ declarations = [] }) => declarations) ?? [];
    const pattern = variables.find(({ init }) => init?.callee?.name === "$props")?.id;
    return new Map(
      (pattern?.properties ?? []).flatMap(({ key, value }) => {
        const written = value?.right?.callee?.name === "$bindable" ? value.right.arguments[0] : value?.right;
        // One with no default here may have one further on.
        return written
          ? [[key.name ?? key.value, written.type === "Literal" ? primitiveOr(written.value) : OTHER]]
          : [];
      }),
    );
  },
};

/** A whole card would also spell out the types of all the others, which takes far longer. */
function keysWithDefaultsAt(scope, offset) {
  const attributes = literalTakingKeyAt(scope.file, offsetInCode(scope.file, offset));
  return keysOfLiteral(scope, attributes, ANY_CALLABLE)
    .filter(({ notes }) => defaultAmong(notes))
    .map(mergeKey);
}

function verdictOn(expected, key) {
  const shown = key?.resolvedDefault ?? key?.defaultValue;
  const isComment = key && defaultSourceOf(key) === "comment";
  if (expected === OTHER || (shown === undefined && [undefined, null, false, ""].includes(expected))) return undefined;
  // A comment may speak of what the component does later on, with a prop that has no default or a blank one.
  if (isComment && [undefined, null, ""].includes(expected)) return undefined;
  if (shown === undefined) return "missed";
  try {
    return Object.is(new Function(`return (${shown});`)(), expected) ? "same" : "different";
  } catch {
    return "different";
  }
}

test.each(COMPONENT_LIBRARIES)("the tags of $specifier show its true defaults", LONG, async (library) => {
  const { specifier, framework } = library;
  const root = temporaryFolder();
  writeFiles(root, { "tsconfig.json": tsconfig(), node_modules: link(packagesOf(library)) });
  const require = createRequire(join(root, "any.js"));
  const all = (await exportsOf(root, specifier))
    .map(([tag, component]) => [tag, TRUE_DEFAULTS[framework](require, component)])
    .filter(([, defaults]) => [...defaults.values()].some((each) => each !== undefined));
  const { workspace } = workspaceAt(root);
  const path = join(root, `App.${framework}`);
  const found = { same: [], missed: [], different: [] };

  for (const [tag, defaults] of sampleOf(all, 25)) {
    const markup = framework === "vue" ? `<template><${tag} /></template>` : `<${tag} />`;
    const text = `<script setup lang="ts">import { ${tag.split(".")[0]} } from "${specifier}";</script>${markup}`;
    workspace.edit(path, text);
    const keys = await workspace.questions.ask(path, (scope) => keysWithDefaultsAt(scope, text.lastIndexOf(" />") + 1));
    for (const [name, expected] of defaults) {
      const key = keys.find((each) => each.name === name);
      found[verdictOn(expected, key)]?.push(`<${tag}> ${name} = ${String(expected)}, shown as ${key?.defaultValue}`);
    }
  }
  const { same, missed, different } = found;
  if (IS_EXHAUSTIVE) console.log(`${specifier}: ${all.length} components, ${same.length} same, missed:`, missed);
  expect(different).toEqual([]);
  expect(same.length).toBeGreaterThan(LEAST_FOUND * (same.length + missed.length));
});
