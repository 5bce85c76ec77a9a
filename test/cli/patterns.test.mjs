import { expect, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { OVEN, writeProject } from "../support/files.mjs";

const NAMES = ["a.ts", "app/[id]/page.ts", "app/[id]/deep/part.tsx", "app/i/page.ts", "app/node_modules/x/index.ts"];
const FILES = { ...Object.fromEntries(NAMES.map((name) => [name, OVEN])), "app/notes.md": "" };

test.each([
  ["app/[id]/page.ts", ["app/[id]/page.ts"]],
  ["app/[id]/*.ts", ["app/[id]/page.ts"]],
  ["app/*", ["app/[id]/deep/part.tsx", "app/[id]/page.ts", "app/i/page.ts"]],
  ["**/{a,index}.ts", ["a.ts"]],
])("%s names its files with no shell", (pattern, expected) => {
  const { stdout } = describeDocs(writeProject(FILES).root, "export", "--format", "json", pattern);
  expect(JSON.parse(stdout).callables.map(({ file }) => file)).toEqual(expected);
});

test.each([
  ["check", "app/*.md", "source file"],
  ["annotate", "app/*/*.ts", "declaration file"],
])("%s %s says that nothing matches", (command, pattern, wanted) => {
  expect(describeDocs(writeProject(FILES).root, command, pattern)).toMatchObject({
    status: 2,
    stderr: `describe-docs: ${pattern} does not exist, and as a pattern it matches no ${wanted}.\n`,
  });
});
