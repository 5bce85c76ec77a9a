// One manifest serves npm and VS Code, but they disagree on `main`. So the extension gets its own, made from that one.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./setup.mjs";

/** What the manifest names, apart from code. */
export const CONTRIBUTED = ["assets/icon.png", "assets/package.schema.json", "snippets", "syntaxes"];
/** After a build, VS Code can load this folder as the extension under development. */
export const DEVELOPMENT_PATH = join(ROOT, "dist");

const FOR_NPM_ONLY = ["bin", "devDependencies", "exports", "files", "scripts", "sideEffects", "types"];

/** Copies `files` to `folder`, and writes the extension's manifest there with `fields` added. */
export function stageExtension(folder, files, fields) {
  for (const file of files) cpSync(join(ROOT, file), join(folder, file), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const key of FOR_NPM_ONLY) delete manifest[key];
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, ...fields }, null, 2));
}

export function stageForDevelopment() {
  // A bundler that reaches the library through a link to the checkout reads this manifest, as the nearest one.
  stageExtension(DEVELOPMENT_PATH, CONTRIBUTED, { main: "./extension.js", sideEffects: false });
}
