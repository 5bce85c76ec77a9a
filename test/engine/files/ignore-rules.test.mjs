// git is the oracle.
import { execFile } from "node:child_process";
import { join, relative } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, test as anyTest } from "vitest";
import { findOnPath } from "../../../scripts/setup.mjs";
import { SEED, temporaryFolder, writeFiles } from "../../support/files.mjs";
import { workspaceAt } from "../../support/workspace.mjs";

const test = anyTest.runIf(findOnPath("git"));
const OPTIONS = ["-c", "core.excludesFile=", "-c", "user.name=test", "-c", "user.email=test@example.com"];
const git = (cwd, ...args) => promisify(execFile)("git", [...OPTIONS, ...args], { cwd });

async function ignoredByGit(repository, paths) {
  if (paths.length === 0) return [];
  // It exits with 1 when nothing is ignored.
  const { stdout } = await git(repository, "check-ignore", ...paths).catch((error) =>
    error.code === 1 ? error : Promise.reject(error),
  );
  return stdout.split("\n").filter(Boolean);
}

async function indexedIn(folder) {
  const { workspace } = workspaceAt(folder);
  await workspace.indexed();
  return [...workspace.index.summaries.keys()].map((path) => relative(folder, path)).sort();
}

async function repositoryOf(files, repositories = ["."]) {
  const root = temporaryFolder();
  for (const folder of repositories) await git(root, "init", folder);
  writeFiles(root, files);
  return root;
}

test("a nested file lets a folder back in, but not what the outer one ignores inside it", async () => {
  const root = await repositoryOf({
    ".gitignore": "lib/\n*.gen.ts",
    "lib/a.ts": "",
    "sub/.gitignore": "!lib/",
    "sub/lib/deep/a.ts": "",
    "sub/lib/a.gen.ts": "",
  });
  expect(await indexedIn(root)).toEqual(["sub/lib/deep/a.ts"]);
  expect(await indexedIn(join(root, "sub/lib"))).toEqual(["deep/a.ts"]);
});

test("a nested repository has only its own rules", async () => {
  const files = { ".gitignore": "lib/", "inner/.git/info/exclude": "b.ts", "inner/lib/a.ts": "", "inner/b.ts": "" };
  expect(await indexedIn(await repositoryOf({ ...files, "b.ts": "" }, [".", "inner"]))).toEqual([
    "b.ts",
    "inner/lib/a.ts",
  ]);
});

test("a worktree has its repository's exclude file", async () => {
  const root = await repositoryOf({ ".git/info/exclude": "/a.ts" });
  const worktree = temporaryFolder();
  await git(root, "commit", "--allow-empty", "--message=Start");
  await git(root, "worktree", "add", worktree);
  writeFiles(worktree, { "a.ts": "", "b.ts": "" });
  expect(await indexedIn(worktree)).toEqual(["b.ts"]);
});

test("a change to the exclude file is followed", async () => {
  const root = await repositoryOf({ "a.ts": "" });
  const { workspace } = workspaceAt(root);
  await workspace.indexed();
  expect(workspace.index.summaries.size).toBe(1);
  writeFiles(root, { ".git/info/exclude": "a.ts" });
  workspace.changedOnDisk(join(root, ".git/info/exclude"));
  await workspace.indexed();
  expect(workspace.index.summaries.size).toBe(0);
});

test("on random trees, the index holds what git does not ignore", async () => {
  const folder = fc.array(fc.constantFrom("a/", "lib/", "x.ts/"), { maxLength: 3 }).map((names) => names.join(""));
  const file = fc.tuple(folder, fc.constantFrom("a.ts", "B.ts", "c.gen.ts")).map((parts) => parts.join(""));
  const segment = fc.constantFrom("a", "lib", "lib", "*", "**", "*.ts", "*.gen.*", "[a-c].ts", "?", "B.ts", "l*");
  const pattern = fc
    .tuple(
      fc.constantFrom("", "", "!", "!", "/", "!/", "#"),
      fc.array(segment, { minLength: 1, maxLength: 2 }).map((segments) => segments.join("/")),
      fc.constantFrom("", "", "/", " "),
    )
    .map((parts) => parts.join(""));
  const rules = fc.array(pattern, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\n"));
  const ruleFile = fc.oneof(
    fc.constantFrom(".gitignore", ".git/info/exclude", "a/.gitignore"),
    folder.map((path) => `${path}.gitignore`),
  );
  const tree = fc.record({
    sources: fc.uniqueArray(file, { minLength: 20, maxLength: 40 }),
    ruleFiles: fc.dictionary(ruleFile, rules, { minKeys: 2, maxKeys: 6 }),
    isNested: fc.boolean(),
  });
  const agrees = async ({ sources, ruleFiles, isNested }) => {
    const files = { ...Object.fromEntries(sources.map((path) => [path, ""])), ...ruleFiles };
    const root = await repositoryOf(files, isNested ? [".", "a"] : ["."]);
    // The outer repository decides only whether the nested one is entered at all.
    const isEntered = isNested && (await ignoredByGit(root, ["a"])).length === 0;
    const inner = sources.filter((path) => isEntered && path.startsWith("a/"));
    const outer = sources.filter((path) => !inner.includes(path));
    const innerIgnored = await ignoredByGit(
      join(root, "a"),
      inner.map((path) => relative("a", path)),
    );
    const ignored = [...(await ignoredByGit(root, outer)), ...innerIgnored.map((path) => `a/${path}`)];
    expect(await indexedIn(root)).toEqual(sources.filter((path) => !ignored.includes(path)).sort());
  };
  await fc.assert(fc.asyncProperty(tree, agrees), { seed: SEED, numRuns: Number(process.env.RUNS ?? 40) });
});
