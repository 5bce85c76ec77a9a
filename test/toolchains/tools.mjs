import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CLI } from "../support/lsp.mjs";

/** What is in `node_modules/.bin` is no JavaScript on Windows. */
function scriptOf(command) {
  const { packages } = JSON.parse(readFileSync(join(import.meta.dirname, "package-lock.json"), "utf8"));
  const isAtTop = (folder) => folder.lastIndexOf("node_modules/") === 0;
  const [folder, { bin }] = Object.entries(packages).find(([each, { bin }]) => isAtTop(each) && bin?.[command]);
  return join(import.meta.dirname, folder, bin[command]);
}

/** Runs one of this package's commands, or ours, without holding up the test's worker. */
export function run(cwd, command, ...args) {
  const script = command === "describe-docs" ? CLI : scriptOf(command);
  return new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, NO_COLOR: "1" } };
    execFile(process.execPath, [script, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Options that spare each tool the declarations that it does not need. */
export const LEAN = { lib: ["es2022"], types: [], skipLibCheck: true };

export const API_EXTRACTOR = JSON.stringify({
  mainEntryPointFilePath: "out/index.d.ts",
  apiReport: { enabled: false },
  docModel: { enabled: true, apiJsonFilePath: "api.json" },
  dtsRollup: { enabled: true, untrimmedFilePath: "dist/bakery.d.ts" },
  tsdocMetadata: { enabled: false },
  newlineKind: "lf",
});
