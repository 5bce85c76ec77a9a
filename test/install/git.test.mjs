import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/files.mjs";
import { LONG, copyOfRepository, expectWorkingInstall, run } from "./installing.mjs";

test("a git URL gives a working library and server, and nothing else", LONG, async () => {
  await expectWorkingInstall(`git+${pathToFileURL(await copyOfRepository())}`);
});

test("a clone has LF, even with Git for Windows' settings", async () => {
  const clone = temporaryFolder();
  await run(clone, "git", "clone", "--config", "core.autocrlf=true", await copyOfRepository(), ".");
  expect(readFileSync(join(clone, "runtime/index.ts"), "utf8")).not.toContain("\r");
});
