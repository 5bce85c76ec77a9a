// Writes the .vsix in the root. One manifest serves npm too, so the extension's own files are gathered apart.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CONTRIBUTED, stageExtension } from "./extension-files.mjs";
import { ROOT, VSIX, installAndBuild } from "./setup.mjs";

const FILES = [
  "LICENSE",
  ...CONTRIBUTED,
  "dist/THIRD-PARTY-NOTICES.txt",
  "dist/cli.js",
  "dist/extension.js",
  "dist/lib",
  "dist/main.js",
  "dist/thread.js",
  "dist/panel.css",
  "dist/webview.js",
];

installAndBuild();
const { createVSIX } = await import("@vscode/vsce");
const staging = mkdtempSync(join(tmpdir(), "describe-docs-vsix-"));
try {
  stageExtension(staging, FILES, { main: "./dist/extension.js", files: [...FILES, "README.md"] });
  // The extension's page cannot follow links to other files, or show images that are not on the web.
  const readme = readFileSync(join(ROOT, "README.md"), "utf8")
    .replace(/^!\[.*\r?\n/gm, "")
    .replace(/\[([^\]\n]+)\]\((?!https:)[^)\n]+\)/g, "$1");
  writeFileSync(join(staging, "README.md"), readme);
  await createVSIX({ cwd: staging, packagePath: VSIX, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(staging, { recursive: true });
}
