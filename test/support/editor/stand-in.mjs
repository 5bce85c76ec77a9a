import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";

/** Packages an extension that stands in for someone else's. `code` runs on its command, with `vscode` in scope. */
export async function standInExtension(parent, title, code) {
  const folder = join(parent, "stand-in");
  const manifest = {
    name: "stand-in",
    publisher: "test",
    version: "1.0.0",
    engines: { vscode: "^1.100.0" },
    main: "main.js",
    files: ["main.js"],
    activationEvents: [],
    contributes: { commands: [{ command: "standIn.run", title }] },
  };
  const main = `const vscode = require("vscode");
    exports.activate = () => vscode.commands.registerCommand("standIn.run", () => { ${code} });`;
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  writeFileSync(join(folder, "main.js"), main);
  const packagePath = join(parent, "stand-in.vsix");
  await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
  return packagePath;
}
