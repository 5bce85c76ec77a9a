// What users install, tried outside the checkout.
import { cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { temporaryFolder, withOven, writeProject } from "../support/files.mjs";
import { highlighted, startClient } from "../support/lsp.mjs";
import { IS_WINDOWS, runProgram } from "../support/platform.mjs";

export const LONG = { timeout: 600_000 };

export async function run(cwd, command, ...args) {
  // Tools that fail say why on standard output, which the error leaves out.
  const failed = (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`));
  return (await runProgram(command, args, { cwd }).catch(failed)).stdout.trim();
}

/** The files that git would commit, as a new repository. Packing the checkout would rebuild it under other tests. */
export async function copyOfRepository() {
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

/** `source` is what `npm install` is given. */
export async function expectWorkingInstall(source) {
  const { root, path, text } = writeProject({
    "package.json": "{}",
    "node_modules/describe-docs": null,
    ...withOven(`oven.bake("pie", ‸`),
  });
  await run(root, "npm", "install", source);
  expect(readdirSync(join(root, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["describe-docs"]);

  const use = `console.log(documentationOf(describe.summary("Works.")(() => {})).summary)`;
  const installed = join(root, "node_modules/describe-docs");
  expect(readdirSync(installed)).toContain("CHANGELOG.md");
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
}
