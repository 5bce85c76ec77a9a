// Usage: run.mjs newest | oldest | desktop
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { runTests } from "@vscode/test-electron";
import { DEVELOPMENT_PATH } from "../../scripts/extension-files.mjs";
import { ROOT } from "../../scripts/setup.mjs";
import { copyOfExample } from "../support/editor/browser.mjs";

const [editor] = process.argv.slice(2);
const folder = copyOfExample();
const inBrowser = {
  vscodeExecutablePath: join(ROOT, "test/editor/browser-launcher.mjs"),
  launchArgs: [folder, `--editor=${editor}`],
};
try {
  await runTests({
    extensionDevelopmentPath: DEVELOPMENT_PATH,
    extensionTestsPath: join(ROOT, "test/editor/suite.cjs"),
    ...(editor === "desktop" ? { launchArgs: [folder] } : inBrowser),
  });
} finally {
  rmSync(dirname(folder), { recursive: true });
}
