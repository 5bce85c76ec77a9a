// Reads every callable in some published packages. Where we answer, our help replaces TypeScript's, so each word that
// TypeScript's shows must be in ours. The cards are left in test-results/ for reading.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { callablesDeclaredBy } from "../../server/analysis/calls/declared-signatures";
import { cardOf } from "../../server/features/cards/card";
import { signatureHelp } from "../../server/features/signature-help/signature-help";
import { FORMATS } from "../../server/render/reference";
import { variantsOf } from "../../server/analysis/readers/variants";
import { descendants } from "../../server/engine/syntax/compiler";
import { IS_EXHAUSTIVE, installed, temporaryFolder, tsconfig, writeFiles } from "../support/files.mjs";
import { languageServiceAt, wordsLost } from "../support/oracle/typescript-help.mjs";
import { workspaceAt } from "../support/workspace.mjs";

const SAMPLE = [
  ["luxon", "src", 2],
  ["ioredis", "built/utils/RedisCommander.d.ts", IS_EXHAUSTIVE ? 100 : 10],
];
/** `npm test` reads this many callables of a file, and the whole oracle all. */
const MOST_CALLABLES = IS_EXHAUSTIVE ? Infinity : 400;
const ALL = [
  ...SAMPLE,
  ["lodash", "lodash.js", 1],
  ["rxjs", "src", 1],
  ["effect", "src", 0],
  ["eslint", "lib", 0],
  ["@types/node", ".", 0],
];

/** Code that opens a call of a callable, to go at the end of its file, or of the function that holds it. */
function probeFor({ owner, documentation: { name, kind } }, path) {
  if (!/^[\w$]+$/.test(name)) return undefined;
  if (!owner || kind === "constructor") return `${kind === "constructor" ? "new " : ""}${name}(`;
  if (kind !== "instance method") return `${owner}.${name}(`;
  return path.endsWith(".ts") ? `(null! as ${owner}).${name}(` : `${owner}.prototype.${name}(`;
}

async function compareHelp(workspace, root, path, cards) {
  const original = readFileSync(path, "utf8");
  const probes = [...new Set(cards.flatMap((card) => probeFor(card, path) ?? []))];
  const at = path.endsWith("lodash.js") ? original.lastIndexOf("return lodash;") : original.length;
  const text = `${original.slice(0, at)}\n${probes.map((probe) => `;${probe});\n`).join("")}${original.slice(at)}`;
  const { service, put } = languageServiceAt(root);
  put(path, text);
  const losses = [];
  let compared = 0;
  workspace.edit(path, text);
  for (const probe of probes) {
    const offset = text.indexOf(`;${probe});`, at) + probe.length + 1;
    const ours = await workspace.questions.ask(path, (scope) => signatureHelp(scope, offset));
    if (!ours) continue;
    const { items } = service.getSignatureHelpItems(path, offset, undefined);
    const lostFrom = (item) =>
      ours.overloads
        .map((overload) => wordsLost(item, overload, { withTypes: true }))
        .sort((a, b) => a.length - b.length)[0];
    const lost = [...new Set(items.flatMap(lostFrom))];
    if (lost.length > 0 || items.length !== ours.overloads.length)
      losses.push(`${probe} ${ours.overloads.length}/${items.length} ${lost.join(" ")}`);
    compared++;
  }
  workspace.close(path);
  return { losses, compared };
}

test.each(IS_EXHAUSTIVE ? ALL : SAMPLE)("%s", { timeout: 3_600_000 }, async (name, part, leastCompared) => {
  const root = temporaryFolder();
  cpSync(join(ROOT, "node_modules", name), join(root, "package"), {
    recursive: true,
    filter: (path) => !/tsconfig|dist$/.test(path),
  });
  writeFiles(root, {
    "tsconfig.json": tsconfig({}, { include: [join("package", part)] }),
    ...installed("@types/node"),
  });
  const { workspace } = workspaceAt(root);
  await workspace.indexed();

  const chapters = [];
  const losses = [];
  const counts = { callables: 0, compared: 0 };
  for (const path of [...workspace.index.summaries.keys()]
    .filter((each) => each.startsWith(join(root, "package", part)))
    .sort()) {
    const read = (scope, node) =>
      callablesDeclaredBy(scope, node)
        .flatMap(variantsOf)
        .flatMap((variant) => (variant.adds ? cardOf(variant) : []));
    const callablesIn = (file) =>
      descendants(file, ts.isFunctionLike)
        .slice(0, MOST_CALLABLES)
        .filter(() => ++counts.callables);
    const cards = await workspace.questions.askEach(path, callablesIn, read);
    if (cards.length === 0) continue;
    chapters.push({ file: path.slice(root.length + 1), cards });
    const result = await compareHelp(workspace, root, path, cards);
    losses.push(...result.losses);
    counts.compared += result.compared;
  }
  mkdirSync(join(ROOT, "test-results"), { recursive: true });
  writeFileSync(join(ROOT, "test-results", `cards-${name.replace(/\W/g, "")}.txt`), FORMATS.text(chapters));
  const cardCount = chapters.flatMap(({ cards }) => cards).length;
  console.log(
    `${name}: ${counts.callables} callables, ${cardCount} cards, ${counts.compared} compared with TypeScript`,
  );
  expect(losses).toEqual([]);
  expect(counts.compared).toBeGreaterThanOrEqual(leastCompared);
});
