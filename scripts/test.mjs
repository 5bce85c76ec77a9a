// Usage: test.mjs [editors | quick | desktop | windows]
// Sets up whatever is missing, then runs the part that is named. With none, it runs all that needs only Node and npm.
import { join } from "node:path";
import { EDITORS, installCodeServer } from "./code-server.mjs";
import { installNeovims } from "./neovim.mjs";
import { ROOT, fail, install, installAndBuild, requireChromium, requireProgram, run } from "./setup.mjs";
import { runOnWindows } from "./wine.mjs";

/** Files that share a worker load the compiler once between them. Left alone, Vitest keeps one core idle. */
const SHARING_WORKERS = ["--no-isolate", "--maxWorkers=100%"];
const EDITOR_VERSIONS = Object.values(EDITORS).map(({ version }) => version);
const INSTALLS_ON_LINUX = `These tests install what they lack, once:
- Chromium, Neovim, ripgrep, procps and a C++ compiler, with apt-get (through sudo, unless you are root)
- code-server ${EDITOR_VERSIONS.join(" and ")} from npm into .vscode-test/, where parts of the older one are compiled
- a current Neovim from conda-forge into .vscode-test/, if yours is older than 0.11 and you have micromamba
They also need git.`;
const INSTALLS_ELSEWHERE = `These tests download desktop VS Code into .vscode-test/, once, and on macOS code-server too. They also need git.
Left out on this system: test/browser, and the editor suite in VS Code's browser builds. They need Linux.
On Windows, test/grammar is left out too.`;

const node = (...args) => run(process.execPath, args);
const vitest = (project, ...args) => node("node_modules/vitest/vitest.mjs", "run", "--project", project, ...args);

/** Big tools are in packages of their own. */
function installFor(...folders) {
  for (const folder of folders) install(join(ROOT, "test", folder));
}

function withNodeAlone() {
  installAndBuild();
  installFor("components", "libraries", "toolchains");
  vitest("node", ...SHARING_WORKERS);
  if (process.platform === "win32") windowsSuite();
}

function inEditors() {
  const isLinux = process.platform === "linux";
  console.log(`${isLinux ? INSTALLS_ON_LINUX : INSTALLS_ELSEWHERE}\n`);
  if (isLinux) {
    requireChromium();
    requireProgram(["ps"], "procps");
    installNeovims();
    for (const editor of Object.values(EDITORS)) installCodeServer(editor);
  }
  installFor("components", "install");
  node("scripts/package.mjs");
  vitest("installed", ...SHARING_WORKERS);
  if (isLinux) vitest("browser");
  for (const editor of isLinux ? Object.keys(EDITORS) : ["desktop"]) node("test/editor/run.mjs", editor);
}

function windowsSuite() {
  // Under Wine, Node at times goes on waiting after the last test.
  runOnWindows("--test-force-exit", "--test-reporter=spec", "test/windows/suite.mjs");
}

const afterBuild = (work) => () => {
  installAndBuild();
  work();
};
const PARTS = {
  editors: inEditors,
  quick: afterBuild(() => vitest("quick", ...SHARING_WORKERS)),
  desktop: afterBuild(() => node("test/editor/run.mjs", "desktop")),
  windows: afterBuild(windowsSuite),
};

const [part] = process.argv.slice(2);
if (part === undefined) withNodeAlone();
else if (Object.hasOwn(PARTS, part)) PARTS[part]();
else fail(`There is no part named ${part}. Use one of: ${Object.keys(PARTS).join(", ")}.`);
