// Usage: test.mjs [quick | desktop | windows]
// Sets up whatever is missing, then runs every test that can run on this system, or the part that is named.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { EDITORS, installCodeServer } from "./code-server.mjs";
import { ROOT, fail, install, installAndBuild, requireChromium, requireProgram, run } from "./setup.mjs";
import { runOnWindows } from "./wine.mjs";

/** Files that share a worker load the compiler once between them. Left alone, Vitest keeps one core idle. */
const SHARING_WORKERS = ["--no-isolate", "--maxWorkers=100%"];

const node = (...args) => run(process.execPath, args);
const vitest = (project, ...args) => node("node_modules/vitest/vitest.mjs", "run", "--project", project, ...args);
// Under Wine, Node at times goes on waiting after the last test.
const windowsSuite = () => runOnWindows("--test-force-exit", "--test-reporter=spec", "test/windows/suite.mjs");

/** Big tools are in packages of their own. The benchmark installs its own when it runs. */
function installTestPackages() {
  const folders = readdirSync(join(ROOT, "test")).filter((name) => name !== "bench");
  for (const folder of folders.map((name) => join(ROOT, "test", name)))
    if (existsSync(join(folder, "package-lock.json"))) install(folder);
}

function allOnLinux() {
  requireChromium();
  requireProgram(["nvim"], "neovim");
  requireProgram(["ps"], "procps");
  for (const editor of Object.values(EDITORS)) installCodeServer(editor);
  installTestPackages();
  node("scripts/package.mjs");
  vitest("node", ...SHARING_WORKERS);
  vitest("browser");
  for (const editor of Object.keys(EDITORS)) node("test/editor/run.mjs", editor);
}

function allElsewhere() {
  installTestPackages();
  node("scripts/package.mjs");
  vitest("node", ...SHARING_WORKERS);
  if (process.platform === "win32") windowsSuite();
  node("test/editor/run.mjs", "desktop");
  console.log(
    "Left out on this system: test/browser, and the editor suite in VS Code's browser builds. They need Linux.",
  );
}

const PARTS = {
  quick: () => vitest("quick", ...SHARING_WORKERS),
  desktop: () => node("test/editor/run.mjs", "desktop"),
  windows: windowsSuite,
};

const [part] = process.argv.slice(2);
if (part === undefined) {
  (process.platform === "linux" ? allOnLinux : allElsewhere)();
} else {
  if (!Object.hasOwn(PARTS, part))
    fail(`There is no part named ${part}. Use one of: ${Object.keys(PARTS).join(", ")}.`);
  installAndBuild();
  PARTS[part]();
}
