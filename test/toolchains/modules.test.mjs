// The function that we read must be the one that runs. This runs generated packages to see that it is.
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cardAt } from "../../server/features/cards/card-at";
import { esbuild, ts } from "../support/compile.mjs";
import { IS_EXHAUSTIVE, SEED } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";
import { TYPES, WORLD, packages } from "./module-programs.mjs";

const COUNT = Number(process.env.RUNS ?? (IS_EXHAUSTIVE ? 1500 : 80));
const withTsc = (target) => (code) =>
  ts.transpileModule(code, { compilerOptions: { target, ignoreDeprecations: "6.0" } }).outputText;
const withEsbuild = (code) => esbuild.transformSync(code, { target: "es2022" }).code;

/** What `new Made().run({})` gives. `undefined` if the package is one that throws. */
function valueUsedBy(files) {
  const modules = new Map();
  const require = (specifier) => {
    if (modules.has(specifier)) return modules.get(specifier).exports;
    const module = { exports: {} };
    modules.set(specifier, module);
    const code = `(function (module, exports, require) {\n${files[`${specifier.slice(2)}.js`]}\n})`;
    runInNewContext(code, { ...WORLD }).call(module.exports, module, module.exports, require);
    return module.exports;
  };
  try {
    return new (require("./index").Made)().run({});
  } catch {
    return undefined;
  }
}

// The figure is the least share of packages that must show a default, so that silence cannot pass.
test.each([
  ["as written", (code) => code, withEsbuild, 0.4],
  ["tsc", withTsc("es5"), (code) => code, 0.25],
  ["esbuild", withEsbuild, (code) => code, 0.25],
])("a method's default is what running its package gives: %s", async (_, compile, forNode, least) => {
  const changed = (files, change) =>
    Object.fromEntries(Object.entries(files).map(([name, code]) => [name, change(code)]));
  const list = fc
    .sample(packages, { seed: SEED, numRuns: COUNT })
    .map((written) => changed(written, compile))
    .map((files) => ({ files, used: valueUsedBy(changed(files, forNode)) }))
    .filter(({ used }) => used !== undefined);
  const installed = list.flatMap(({ files }, index) =>
    Object.entries({ ...files, "index.d.ts": TYPES }).map(([name, code]) => [`node_modules/p${index}/${name}`, code]),
  );
  const calls = list.map((_, index) => `import { Made as M${index} } from "p${index}";\nnew M${index}().run({ ‸ });`);
  const cards = await open({ ...Object.fromEntries(installed), "main.ts": calls.join("\n") }).askAll(cardAt);

  const shown = cards.map(({ card }) => card.documentation.arguments[0].keywords[0]);
  const values = shown.map(({ resolvedDefault, defaultValue }) => Number(resolvedDefault ?? defaultValue));
  const wrong = list.flatMap(({ files, used }, index) =>
    Number.isNaN(values[index]) || values[index] === used
      ? []
      : `${values[index]} for ${used} in ${files["main.js"].split("\n").slice(4).join(" ")} | ${files["index.js"]}`,
  );
  expect(wrong.sort((a, b) => a.length - b.length).slice(0, 10)).toEqual([]);
  expect(values.filter((value) => !Number.isNaN(value)).length / list.length).toBeGreaterThan(least);
});
