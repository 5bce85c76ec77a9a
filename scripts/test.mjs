// Sets up whatever is missing, then runs every test. With `quick`, runs only those that stay in process.
// With `desktop`, runs only the editor suite, in desktop VS Code.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { EDITORS, installCodeServer } from "./code-server.mjs";
import { ROOT, install, installAndBuild, requireChromium, requireProgram, run } from "./setup.mjs";

const node = (...args) => run(process.execPath, args);
const vitest = (project, ...args) => node("node_modules/vitest/vitest.mjs", "run", "--project", project, ...args);

/** Big tools are in packages of their own. The benchmark installs its own when it runs. */
function installTestPackages() {
  const folders = readdirSync(join(ROOT, "test")).filter((name) => name !== "bench");
  for (const folder of folders.map((name) => join(ROOT, "test", name)))
    if (existsSync(join(folder, "package-lock.json"))) install(folder);
}

if (process.argv[2] === "quick") {
  installAndBuild();
  // Files that share a worker load the compiler once between them.
  vitest("quick", "--no-isolate", "--maxWorkers=100%");
} else if (process.argv[2] === "desktop") {
  installAndBuild();
  node("test/editor/run.mjs", "desktop");
} else {
  requireChromium();
  requireProgram(["nvim"], "neovim");
  requireProgram(["ps"], "procps");
  for (const editor of Object.values(EDITORS)) installCodeServer(editor);
  installTestPackages();
  node("scripts/package.mjs");
  for (const project of ["node", "browser"]) vitest(project);
  for (const editor of Object.keys(EDITORS)) node("test/editor/run.mjs", editor);
}
