// What users install, tried outside the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, VSIX } from "../../scripts/setup.mjs";
import { temporaryFolder, withOven, writeProject } from "../support/files.mjs";
import { highlighted, startClient } from "../support/lsp.mjs";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

/** The files that git would commit, as a new repository. Packing the checkout would rebuild it under other tests. */
function copyOfRepository() {
  const copy = temporaryFolder();
  const files = run(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard").split("\n");
  for (const file of files.filter((each) => existsSync(join(ROOT, each)))) cpSync(join(ROOT, file), join(copy, file));
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Copy"],
  ])
    run(copy, "git", ...args);
  return copy;
}

function tarball() {
  const copy = copyOfRepository();
  run(copy, "npm", "ci", "--ignore-scripts");
  return join(copy, run(copy, "npm", "pack", "--silent").split("\n").at(-1));
}

test.each([
  ["the tarball", tarball],
  ["a git URL", () => `git+${pathToFileURL(copyOfRepository())}`],
])("%s gives a working library and server, and nothing else", { timeout: 600_000 }, async (_, source) => {
  const { root, path, text } = writeProject({
    "package.json": "{}",
    "node_modules/describe-docs": null,
    ...withOven(`oven.bake("pie", ‸`),
  });
  run(root, "npm", "install", source());
  expect(readdirSync(join(root, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["describe-docs"]);

  const use = `console.log(documentationOf(describe.summary("Works.")(() => {})).summary)`;
  expect(
    run(root, process.execPath, "-e", `const { describe, documentationOf } = require("describe-docs"); ${use}`),
  ).toBe("Works.");
  expect(
    run(
      root,
      process.execPath,
      "--input-type=module",
      "-e",
      `import { describe, documentationOf } from "describe-docs"; ${use}`,
    ),
  ).toBe("Works.");

  const client = await startClient(root, {
    command: [join(root, "node_modules/.bin/describe-docs"), "lsp", "--stdio"],
  });
  onTestFinished(client.stop);
  client.put(path, text);
  expect(highlighted(await client.at("signatureHelp", path, text))).toBe("degrees?: number | null");
});

test("the .vsix is under 3 MB", () => {
  expect(statSync(VSIX).size).toBeLessThan(3_000_000);
});
