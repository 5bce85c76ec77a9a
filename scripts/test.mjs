// Sets up whatever is missing, then runs every test. With `desktop`, runs only the editor suite, in desktop VS Code.
import { EDITORS, installCodeServer } from "./code-server.mjs";
import { installAndBuild, requireChromium, requireProgram, run } from "./setup.mjs";

const node = (...args) => run(process.execPath, args);

if (process.argv[2] === "desktop") {
  installAndBuild();
  node("test/editor/run.mjs", "desktop");
} else {
  requireChromium();
  requireProgram(["nvim"], "neovim");
  requireProgram(["ps"], "procps");
  for (const editor of Object.values(EDITORS)) installCodeServer(editor);
  node("scripts/package.mjs");
  for (const project of ["node", "browser"]) node("node_modules/vitest/vitest.mjs", "run", "--project", project);
  for (const editor of Object.keys(EDITORS)) node("test/editor/run.mjs", editor);
}
