// Loading on demand must find the declaration that a program of the whole project finds.
// `npm run oracle` tries thousands of calls. `npm test` tries a seeded sample.
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { Project, ts } from "ts-morph";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { isCall } from "../../server/analysis/calls/call-site";
import { signaturesOf } from "../../server/analysis/calls/resolve";
import { programsInUse } from "../../server/engine/checker/program";
import { descendants } from "../../server/engine/syntax/compiler";
import { SHARE } from "../support/oracle/applications.mjs";
import { SEED, temporaryFolder, tsconfig, writeFiles } from "../support/files.mjs";
import { workspaceAt } from "../support/workspace.mjs";

const CALLS = Math.ceil(5000 * SHARE);
/** How often the checker is thrown away, so that both cold and warm ones are tried. */
const CALLS_PER_CHECKER = 5;

/** The standard library is cut up differently on the two sides, so its declarations are compared by text. */
function identify(root, signature) {
  const declaration = signature?.declaration;
  if (!declaration) return "none";
  const { fileName } = declaration.getSourceFile();
  return fileName.startsWith(root) ? `${fileName.slice(root.length)}@${declaration.pos}` : withoutComments(declaration);
}

test.each(["rxjs", "effect"])("%s", { timeout: 3_600_000 }, async (name) => {
  const root = temporaryFolder();
  cpSync(join(ROOT, "node_modules", name, "src"), join(root, "src"), {
    recursive: true,
    filter: (path) => !/^tsconfig/.test(basename(path)),
  });
  writeFiles(root, { "tsconfig.json": tsconfig({ allowJs: false }) });
  const whole = new Project({ tsConfigFilePath: join(root, "tsconfig.json") });
  const oracle = whole.getTypeChecker().compilerObject;
  const all = whole.getSourceFiles().flatMap(({ compilerNode }) => descendants(compilerNode, isCall));
  const [sample] = fc.sample(
    fc.subarray(all, { minLength: Math.min(CALLS, all.length), maxLength: Math.min(CALLS, all.length) }),
    { seed: SEED, numRuns: 1 },
  );

  const { workspace } = workspaceAt(root);
  const differences = [];
  const counts = { resolved: 0, orderDependent: 0 };
  const onDemand = (call, isFresh) => {
    const path = call.getSourceFile().fileName;
    if (isFresh) programsInUse.delete(workspace.projectOf(path));
    return workspace.questions.ask(path, (scope) => {
      const holdsCall = ({ pos, end }) => pos <= call.pos && end >= call.end;
      const same = descendants(scope.file, isCall, holdsCall).find(
        ({ pos, end }) => pos === call.pos && end === call.end,
      );
      signaturesOf(scope, same);
      return identify(root, scope.checker.getResolvedSignature(same));
    });
  };
  for (const [index, call] of sample.entries()) {
    await nextTurn();
    const answer = identify(root, oracle.getResolvedSignature(call));
    if (answer !== "none") counts.resolved++;
    if ((await onDemand(call, index % CALLS_PER_CHECKER === 0)) === answer) continue;
    // Of a union's members, a checker names the one that it met first. Two that have met nothing must agree.
    const expected = identify(root, ts.createTypeChecker(whole.getProgram().compilerObject).getResolvedSignature(call));
    const found = await onDemand(call, true);
    if (found === expected) counts.orderDependent++;
    else
      differences.push({ call: `${call.getSourceFile().fileName}: ${call.getText().slice(0, 80)}`, found, expected });
  }
  console.log(name, { calls: sample.length, of: all.length, ...counts, differences: differences.length });
  expect(differences).toEqual([]);
  expect(counts.resolved).toBeGreaterThan(sample.length * 0.8);
});

/** ts-morph's copy of the library has none, and is laid out anew. */
function withoutComments(node) {
  return node.getText().replace(/\/\*[^]*?\*\/|\/\/.*|[\s,;]/g, "");
}
