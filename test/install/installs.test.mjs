// What users install, tried outside the checkout.
import { cpSync, existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, VSIX, install } from "../../scripts/setup.mjs";
import { link, temporaryFolder, withOven, writeFiles, writeProject } from "../support/files.mjs";
import { highlighted, startClient } from "../support/lsp.mjs";
import { IS_WINDOWS, runProgram } from "../support/platform.mjs";

const TOOLS = join(ROOT, "test/install");

async function run(cwd, command, ...args) {
  // Tools that fail say why on standard output, which the error leaves out.
  const failed = (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`));
  return (await runProgram(command, args, { cwd }).catch(failed)).stdout.trim();
}

/** The files that git would commit, as a new repository. Packing the checkout would rebuild it under other tests. */
async function copyOfRepository() {
  const copy = temporaryFolder();
  const files = (await run(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard")).split("\n");
  for (const file of files.filter((each) => existsSync(join(ROOT, each)))) cpSync(join(ROOT, file), join(copy, file));
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Copy"],
  ])
    await run(copy, "git", ...args);
  return copy;
}

/** The tarball of a checkout with CRLF, once publint and "Are the types wrong?" have passed it. */
async function lintedTarball() {
  const copy = await copyOfRepository();
  const files = (await run(copy, "git", "ls-files")).split("\n");
  for (const file of files.filter((each) => !each.endsWith(".png")))
    writeFileSync(join(copy, file), readFileSync(join(copy, file), "utf8").replaceAll("\n", "\r\n"));
  // The install from a git URL shows that the lock file is enough.
  writeFiles(copy, { node_modules: link(join(ROOT, "node_modules")) });
  const tarball = join(copy, (await run(copy, "npm", "pack", "--silent")).split("\n").at(-1));
  install(TOOLS);
  await run(copy, join(TOOLS, "node_modules/.bin/publint"), "--strict", tarball);
  expect(await run(copy, join(TOOLS, "node_modules/.bin/attw"), "--no-definitely-typed", tarball)).toContain(
    "No problems found",
  );
  return tarball;
}

test.each([
  ["the tarball", lintedTarball],
  ["a git URL", async () => `git+${pathToFileURL(await copyOfRepository())}`],
])("%s gives a working library and server, and nothing else", { timeout: 600_000 }, async (_, source) => {
  const { root, path, text } = writeProject({
    "package.json": "{}",
    "node_modules/describe-docs": null,
    ...withOven(`oven.bake("pie", ‸`),
  });
  await run(root, "npm", "install", await source());
  expect(readdirSync(join(root, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["describe-docs"]);

  const use = `console.log(documentationOf(describe.summary("Works.")(() => {})).summary)`;
  const installed = join(root, "node_modules/describe-docs");
  const { main } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  for (const [type, load] of [
    ["commonjs", `const { describe, documentationOf } = require("describe-docs")`],
    ["module", `import { describe, documentationOf } from "describe-docs"`],
    // As a resolver does that ignores `exports`.
    ["commonjs", `const { describe, documentationOf } = require(${JSON.stringify(join(installed, main))})`],
  ])
    expect(await run(root, process.execPath, `--input-type=${type}`, "-e", `${load}; ${use}`)).toBe("Works.");

  const bin = join(root, "node_modules/.bin/describe-docs");
  expect(await run(root, bin, "--help")).toContain("Usage: describe-docs");
  // A shell between the test and the server would outlive it.
  const program = IS_WINDOWS ? [process.execPath, join(installed, "dist/cli.js")] : [bin];
  const client = await startClient(root, { command: [...program, "lsp", "--stdio"] });
  onTestFinished(client.stop);
  client.put(path, text);
  expect(highlighted(await client.at("signatureHelp", path, text))).toBe("degrees?: number | null");
});

test("a clone has LF, even with Git for Windows' settings", async () => {
  const clone = temporaryFolder();
  await run(clone, "git", "clone", "--config", "core.autocrlf=true", await copyOfRepository(), ".");
  expect(readFileSync(join(clone, "runtime/index.ts"), "utf8")).not.toContain("\r");
});

test("the .vsix is under 3 MB", () => {
  expect(statSync(VSIX).size).toBeLessThan(3_000_000);
});
