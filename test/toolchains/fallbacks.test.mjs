// A default that we show must behave as leaving the value out does. This runs generated functions to see that it does.
import babel from "@babel/core";
import fc from "fast-check";
import { minify } from "terser";
import { expect, test } from "vitest";
import { defaultBasisOf, defaultSourceOf } from "../../runtime/default-source";
import { cardAt } from "../../server/features/cards/card-at";
import { esbuild, ts } from "../support/compile.mjs";
import { OTHER_MODULE, declarationsOf, moduleOf, observerOf, programs } from "./fallback-programs.mjs";
import { IS_EXHAUSTIVE, SEED } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";

const BATCH = 100;
const BATCHES = Number(process.env.RUNS ?? (IS_EXHAUSTIVE ? 20 : 2));
const presets = [["@babel/preset-env", { targets: "ie 11", modules: false }]];
const withBabel = async (code) =>
  (await babel.transformAsync(code, { presets, cwd: import.meta.dirname, configFile: false, sourceType: "script" }))
    .code;

async function argumentsShown(list, code, otherCode) {
  const calls = list.map(({ isKey }, index) => `all.f${index}(true, ${isKey ? "{ ‸ }" : "‸"});`);
  const cards = await open({
    "node_modules/all/index.d.ts": declarationsOf(list),
    "node_modules/all/index.js": code,
    "node_modules/all/other.js": otherCode,
    "main.ts": `import * as all from "all";\n${calls.join("\n")}`,
  }).askAll(cardAt);
  return cards.map(({ card }, index) => {
    const [, parameter] = card.documentation.arguments;
    return list[index].isKey ? parameter.keywords.find(({ name }) => name === "x") : parameter;
  });
}

// The figure is the least share of programs that must show a proved default, so that silence cannot pass.
test.each([
  ["as written", async (code) => code, 0.15],
  [
    "tsc",
    async (code) =>
      ts.transpileModule(code, { compilerOptions: { target: "es5", ignoreDeprecations: "6.0" } }).outputText,
    0.15,
  ],
  ["Babel", withBabel, 0.15],
  [
    "esbuild's minifier",
    async (code) => (await esbuild.transform(code, { minify: true, format: "cjs", target: "es2017" })).code,
    0.15,
  ],
  ["Babel and terser", async (code) => (await minify(await withBabel(code), { toplevel: true })).code, 0.15],
])("a default that is shown is what running the code gives: %s", async (_, compile, least) => {
  const wrong = [];
  const shown = { proved: 0, assumed: 0 };
  for (let batch = 0; batch < BATCHES; batch++) {
    const list = fc.sample(programs, { seed: SEED + batch, numRuns: BATCH });
    const code = await compile(moduleOf(list));
    const otherCode = await compile(OTHER_MODULE);
    const observe = observerOf(code, otherCode);
    for (const [index, argument] of (await argumentsShown(list, code, otherCode)).entries()) {
      const [program, text] = [list[index], argument.defaultValue];
      // A name or an expression is true as it is written, and cannot be given from here.
      if (!/^(\d+|".*"|true|false|null)$/.test(text)) continue;
      const basis = defaultBasisOf(defaultSourceOf(argument));
      shown[basis]++;
      if (basis === "assumed" && program.breaksAssumption) continue;
      // One that can be configured claims nothing of an application that has configured it.
      const { isConfigurable } = defaultSourceOf(argument);
      const seenWith = (given) => observe(index, program, given, isConfigurable);
      if ((await seenWith([JSON.parse(text)])) !== (await seenWith([])))
        wrong.push(`${basis} ${text} for ${program.body.replaceAll("\n", " ")}`);
    }
  }
  expect(wrong.sort((a, b) => a.length - b.length).slice(0, 20)).toEqual([]);
  expect(shown.proved / (BATCH * BATCHES)).toBeGreaterThan(least);
  expect(shown.assumed).toBeGreaterThan(0);
});
