// Opens every file of each package and asks for all its inlay hints, as an editor does unasked. A question that is
// stopped at the time limit fails the test. The CPU times are only printed.
import { cpSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT, install } from "../../scripts/setup.mjs";
import { hints } from "../../server/features/hints/hints";
import { IS_EXHAUSTIVE, link, temporaryFolder, tsconfig, writeFiles } from "../support/files.mjs";
import { APPLICATIONS, SHARE, layOutApplication } from "../support/oracle/applications.mjs";
import { shuffled } from "../support/oracle/half-typed-calls.mjs";
import { workspaceAt } from "../support/workspace.mjs";

const CHAINS = join(ROOT, "test/oracle/chains");
const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: Infinity, character: 0 } };

/** The folder that installs each package, the part of it that has its code, and its global types. */
const PACKAGES = {
  rxjs: [ROOT, "src"],
  luxon: [ROOT, "src"],
  ...(IS_EXHAUSTIVE && {
    effect: [ROOT, "src"],
    eslint: [ROOT, "lib"],
    ioredis: [ROOT, "built"],
    lodash: [ROOT, "."],
    "@observablehq/plot": [CHAINS, "src"],
    "jquery-ui": [CHAINS, "ui", "jquery"],
    knex: [CHAINS, "lib"],
    mongodb: [CHAINS, "src"],
  }),
};

function layOut(name) {
  if (APPLICATIONS.includes(name)) return layOutApplication(name);
  const [folder, part, types = "node"] = PACKAGES[name];
  if (folder === CHAINS) install(folder);
  const root = temporaryFolder();
  const filter = (path) => !/tsconfig[^/\\]*$/.test(path);
  cpSync(join(folder, "node_modules", name, part), join(root, "src"), { recursive: true, filter });
  writeFiles(root, { "tsconfig.json": tsconfig({ types: [types] }), node_modules: link(join(folder, "node_modules")) });
  return root;
}

test.each([...Object.keys(PACKAGES), ...APPLICATIONS])("no stall in %s", { timeout: 3_600_000 }, async (name) => {
  const root = layOut(name);
  const { workspace } = workspaceAt(root);
  await workspace.indexed();
  const all = shuffled(ts.sys.readDirectory(join(root, "src"), [".ts", ".tsx", ".js"], ["**/*.d.ts"]));
  const costs = [];
  for (const path of all.slice(0, Math.ceil(all.length * SHARE))) {
    const before = process.cpuUsage();
    workspace.edit(path, readFileSync(path, "utf8"));
    expect(await hints(workspace, path, WHOLE_FILE, "none")).toBeInstanceOf(Array);
    workspace.close(path);
    const { user, system } = process.cpuUsage(before);
    costs.push({ file: relative(join(root, "src"), path), seconds: (user + system) / 1e6 });
  }
  const [{ file, seconds }] = costs.sort((a, b) => b.seconds - a.seconds);
  console.log(`| ${name} | ${costs.length} | \`${file}\` | ${seconds.toFixed(1)} |`);
});
