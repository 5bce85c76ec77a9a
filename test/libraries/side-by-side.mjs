// Reads generated programs as the server does, and runs them with the real library. A default that is shown must behave as
// leaving the value out does.
import { createRequire } from "node:module";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import fc from "fast-check";
import { expect } from "vitest";
import { defaultBasisOf, defaultSourceOf } from "../../runtime/default-source";
import { cardAt } from "../../server/features/cards/card-at";
import { IS_EXHAUSTIVE, SEED, link, tsconfig } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";

const BATCH = 50;
const BATCHES = Number(process.env.RUNS ?? (IS_EXHAUSTIVE ? 12 : 1));
/** A name or another expression is true as it is written, and cannot be given from here. */
const LITERAL = /^(\(\) => )?(-?[\d.]+|".*"|true|false|null|\[\d*\])$/;

/** Gives each `#` in a program a number of its own, so that no two fallbacks agree by chance. */
export function numbered(files) {
  let last = 10;
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replace(/#(?![a-z])/g, () => ++last)]),
  );
}

/**
 * Each of `programs` is `{ files, key }`, with its files in a folder of its own. They report what they get to `see`.
 * `packages` maps the names that they import to those that are installed in `home`.
 * `asking` makes the file with a cursor for each folder, and `running` a module that exports a function of the props for each.
 * `compile` is for what esbuild cannot load. `least` is the share that must show a default, so that silence cannot pass.
 * Unless `mayThrow`, no default may be shown where leaving the value out throws.
 * With `hasUnreadCode`, which the programs are free to contradict, only a proved default counts.
 */
export async function expectAgreement({
  programs,
  home,
  packages,
  options,
  asking,
  running,
  compile,
  bundling,
  least,
  mayThrow,
  hasUnreadCode,
}) {
  const wrong = [];
  let shown = 0;
  for (let batch = 0; batch < BATCHES; batch++) {
    const list = fc.sample(programs, { seed: SEED + batch, numRuns: BATCH });
    const folders = list.map((_, index) => `p${index}`);
    const project = open({
      ...Object.fromEntries(
        Object.entries(packages).map(([name, as]) => [`node_modules/${name}`, link(join(home, "node_modules", as))]),
      ),
      ...Object.fromEntries(
        list.flatMap(({ files }, at) => Object.entries(files).map(([name, text]) => [`${folders[at]}/${name}`, text])),
      ),
      "tsconfig.json": tsconfig(options),
      "see.ts": "export const see = (globalThis as any).see;",
      ...running?.(folders),
      ...asking(folders),
    });
    const cards = await project.askAll(cardAt);
    const entry = running ? join(project.root, Object.keys(running(folders))[0]) : project.path;
    const observe = await observerOf(entry, { home, packages, compile, bundling });
    for (const [index, { files, key }] of list.entries()) {
      const row = cards[index]?.card.documentation.arguments[0]?.keywords?.find(({ name }) => name === key);
      const text = row?.defaultValue;
      if (!LITERAL.test(text) || (hasUnreadCode && defaultBasisOf(defaultSourceOf(row)) === "assumed")) continue;
      shown++;
      const [leftOut, given] = [
        await observe(index, {}),
        await observe(index, { [key]: new Function(`return ${text}`)() }),
      ];
      if (leftOut !== given || (leftOut.endsWith("throws") && !mayThrow))
        wrong.push(`${key} = ${text} gives ${given}, and none ${leftOut}:\n${Object.values(files).join("\n")}`);
    }
  }
  expect(
    wrong
      .sort((a, b) => a.length - b.length)
      .slice(0, 5)
      .join("\n\n"),
  ).toBe("");
  expect(shown / (BATCH * BATCHES)).toBeGreaterThan(least);
}

async function observerOf(entry, { home, packages, compile, bundling }) {
  const load = async ({ path }) => {
    const contents = path.startsWith(home) ? undefined : await compile?.(path, readFileSync(path, "utf8"));
    return contents === undefined ? undefined : { contents, loader: "ts" };
  };
  const { outputFiles } = await build({
    entryPoints: [entry],
    absWorkingDir: home,
    alias: Object.fromEntries(Object.entries(packages).filter(([name, as]) => name !== as)),
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    logLevel: "silent",
    define: { "process.env.NODE_ENV": '"production"', "globalThis.see": "see_" },
    plugins: [{ name: "programs", setup: (bundler) => bundler.onLoad({ filter: /\.(vue|svelte|tsx)$/ }, load) }],
    ...bundling,
  });
  const module = { exports: {} };
  let seen;
  const shownAs = (_, value) =>
    typeof value === "function" ? `function for ${resultOf(value)}` : (value ?? `${value}`);
  const see = (value) => void seen.push(JSON.stringify(value, shownAs));
  new Function("module", "require", "see_", outputFiles[0].text)(module, createRequire(join(home, "any.js")), see);
  return async (index, props) => {
    seen = [];
    try {
      await module.exports.default[index](props);
    } catch {
      seen.push("throws");
    }
    return seen.join(" ");
  };
}

function resultOf(fn) {
  return fn.length === 0 ? JSON.stringify(fn()) : "a snippet";
}
