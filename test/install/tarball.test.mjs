import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, VSIX, install } from "../../scripts/setup.mjs";
import { link, writeFiles } from "../support/files.mjs";
import { LONG, copyOfRepository, expectWorkingInstall, run } from "./installing.mjs";

const TOOLS = join(ROOT, "test/install");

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

test("the tarball gives a working library and server, and nothing else", LONG, async () => {
  await expectWorkingInstall(await lintedTarball());
});

test("the .vsix is under 3 MB, and has the changelog", () => {
  expect(readFileSync(VSIX, "latin1")).toMatch(/extension\/changelog\.md/i);
  expect(statSync(VSIX).size).toBeLessThan(3_000_000);
});
