// Writes the .vsix in the root. One manifest serves npm too, so the extension's own files are gathered apart.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, VSIX, installAndBuild } from "./setup.mjs";

const FILES = [
  "LICENSE",
  "assets/icon.png",
  "assets/package.schema.json",
  "dist/THIRD-PARTY-NOTICES.txt",
  "dist/cli.js",
  "dist/extension.js",
  "dist/lib",
  "dist/main.js",
  "dist/panel.css",
  "dist/webview.js",
  "snippets",
  "syntaxes",
];
const FOR_NPM_ONLY = ["bin", "devDependencies", "exports", "scripts", "sideEffects", "types"];

installAndBuild();
const { createVSIX } = await import("@vscode/vsce");
const staging = mkdtempSync(join(tmpdir(), "describe-docs-vsix-"));
try {
  for (const file of FILES) cpSync(join(ROOT, file), join(staging, file), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const key of FOR_NPM_ONLY) delete manifest[key];
  writeFileSync(
    join(staging, "package.json"),
    JSON.stringify({ ...manifest, files: [...FILES, "README.md"] }, null, 2),
  );
  // The extension's page cannot follow links to other files, or show images that are not on the web.
  const readme = readFileSync(join(ROOT, "README.md"), "utf8")
    .replace(/^!\[.*\n/gm, "")
    .replace(/\[([^\]\n]+)\]\((?!https:)[^)\n]+\)/g, "$1");
  writeFileSync(join(staging, "README.md"), readme);
  await createVSIX({ cwd: staging, packagePath: VSIX, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(staging, { recursive: true });
}
