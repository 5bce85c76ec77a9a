// Loading on demand must find the declaration that a program of the whole project finds.
// `npm run oracle` tries thousands of calls. `npm test` tries a seeded sample.
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { Project } from "ts-morph";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { isCall } from "../../server/calls/call-site";
import { signaturesOf } from "../../server/calls/resolve";
import { descendants } from "../../server/workspace/compiler";
import { SEED, temporaryFolder, tsconfig, writeFiles } from "../support/files.mjs";
import { workspaceAt } from "../support/workspace.mjs";

const CALLS = import.meta.env.MODE === "full" ? 5000 : 150;
/** How often the checker is thrown away, so that both cold and warm ones are tried. */
const CALLS_PER_CHECKER = 5;

/** The standard library is cut up differently on the two sides, so its declarations are compared by text. */
function identify(root, signature) {
  const declaration = signature?.declaration;
  if (!declaration) return "none";
  const { fileName } = declaration.getSourceFile();
  return fileName.startsWith(root) ? `${fileName.slice(root.length)}@${declaration.pos}` : declaration.getText();
}

test.each(["rxjs", "effect"])("%s", { timeout: 3_600_000 }, async (name) => {
  const root = temporaryFolder();
  cpSync(join(ROOT, "node_modules", name, "src"), join(root, "src"), { recursive: true, filter: (path) => !/^tsconfig/.test(basename(path)) });
  writeFiles(root, { "tsconfig.json": tsconfig({ allowJs: false }) });
  const whole = new Project({ tsConfigFilePath: join(root, "tsconfig.json") });
  const oracle = whole.getTypeChecker().compilerObject;
  const all = whole.getSourceFiles().flatMap(({ compilerNode }) => descendants(compilerNode, isCall));
  const [sample] = fc.sample(fc.subarray(all, { minLength: Math.min(CALLS, all.length), maxLength: Math.min(CALLS, all.length) }), { seed: SEED, numRuns: 1 });

  const { workspace } = workspaceAt(root);
  const differences = [];
  let resolved = 0;
  for (const [index, call] of sample.entries()) {
    const path = call.getSourceFile().fileName;
    if (index % CALLS_PER_CHECKER === 0) workspace.projectOf(path).program = undefined;
    const found = await workspace.questions.ask(path, (scope) => {
      const same = descendants(scope.file, isCall, ({ pos, end }) => pos <= call.pos && end >= call.end).find(({ pos, end }) => pos === call.pos && end === call.end);
      signaturesOf(scope, same);
      return identify(root, scope.checker.getResolvedSignature(same));
    });
    const expected = identify(root, oracle.getResolvedSignature(call));
    if (found !== expected) differences.push({ call: `${path}: ${call.getText().slice(0, 80)}`, found, expected });
    if (expected !== "none") resolved++;
  }
  console.log(`${name}: ${sample.length} of ${all.length} calls, ${resolved} with a declaration, ${differences.length} differences`);
  expect(differences).toEqual([]);
  expect(resolved).toBeGreaterThan(sample.length * 0.8);
});
