// Writes the .vsix in the root. One manifest serves npm too, so the extension's own files are gathered apart.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CONTRIBUTED, extensionChangelog, extensionPage, stageExtension } from "./extension-files.mjs";
import { VSIX, installAndBuild } from "./setup.mjs";

const FILES = [
  "CHANGELOG.md",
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
  const manifest = stageExtension(staging, FILES, { main: "./dist/extension.js", files: [...FILES, "README.md"] });
  writeFileSync(join(staging, "README.md"), extensionPage(manifest));
  writeFileSync(join(staging, "CHANGELOG.md"), extensionChangelog(manifest));
  await createVSIX({ cwd: staging, packagePath: VSIX, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(staging, { recursive: true });
}
