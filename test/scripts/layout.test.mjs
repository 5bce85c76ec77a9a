// Rules about the source as a whole, which a linter that sees one file at a time cannot hold.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { globSync } from "glob";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";

const MOST_FILES = 15;

const filesMatching = (pattern) =>
  globSync(pattern, { cwd: ROOT, posix: true, nodir: true, ignore: "**/node_modules/**" }).sort();

/** The keys that more than `most` of the pairs have, each with its values. */
function crowded(pairs, most) {
  const groups = new Map();
  for (const [key, value] of pairs) groups.set(key, new Set(groups.get(key)).add(value));
  return [...groups]
    .filter(([, values]) => values.size > most)
    .map(([key, values]) => `${key}: ${[...values].join(" ")}`);
}

function namesExportedBy(path) {
  const { statements } = ts.createSourceFile(path, readFileSync(join(ROOT, path), "utf8"), ts.ScriptTarget.Latest);
  return statements
    .filter(({ modifiers }) => modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword))
    .flatMap((statement) => statement.declarationList?.declarations ?? statement)
    .flatMap(({ name }) => name?.text ?? []);
}

test("no two exports of the server share a name", () => {
  // A model of a library has to use that library's names.
  const paths = filesMatching("server/**/*.ts").filter((path) => !path.endsWith(".model.ts"));
  const exports = paths.flatMap((path) => namesExportedBy(path).map((name) => [name, path]));
  expect(exports).toContainEqual(["Workspace", "server/engine/workspace/workspace.ts"]);
  expect(crowded(exports, 1)).toEqual([]);
});

test(`no folder of source or tests has more than ${MOST_FILES} files`, () => {
  const paths = filesMatching("{client,protocol,runtime,scripts,server,test}/**");
  expect(paths).toContain("test/scripts/layout.test.mjs");
  expect(
    crowded(
      paths.map((path) => [posix.dirname(path), posix.basename(path)]),
      MOST_FILES,
    ),
  ).toEqual([]);
});
