// One manifest serves npm and VS Code, but they disagree on `main`. So the extension gets its own, made from that one.
import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./setup.mjs";

/** What the manifest names, apart from code. */
export const CONTRIBUTED = [
  "assets/icon.png",
  "assets/package.schema.json",
  "assets/pictures",
  "assets/sample",
  "snippets",
  "syntaxes",
];
/** After a build, VS Code can load this folder as the extension under development. */
export const DEVELOPMENT_PATH = join(ROOT, "dist");

/** What the walkthrough's sample imports: a real package, and the library's declarations. */
const SAMPLE_PACKAGES = [
  ["node_modules/ignore", "ignore", /(package\.json|index\.js|index\.d\.ts|LICENSE-MIT)$/],
  ["dist/library", "describe-docs", /\.d\.ts$/],
];

const FOR_NPM_ONLY = ["bin", "devDependencies", "exports", "files", "scripts", "sideEffects", "types"];

/** Copies `files` to `folder`, and writes the extension's manifest there with `fields` added. Returns the manifest. */
export function stageExtension(folder, files, fields) {
  for (const file of files) cpSync(join(ROOT, file), join(folder, file), { recursive: true });
  for (const [from, name, wanted] of SAMPLE_PACKAGES) {
    const filter = (path) => wanted.test(path) || statSync(path).isDirectory();
    cpSync(join(ROOT, from), join(folder, "assets/sample/node_modules", name), { recursive: true, filter });
  }
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const key of FOR_NPM_ONLY) delete manifest[key];
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, ...fields }, null, 2));
  return manifest;
}

/** A page can show only pictures that are on the web. vsce points them at the manifest's `repository`, if it has one. */
export function extensionPage({ repository }) {
  const page = readFileSync(join(ROOT, "assets/extension-page.md"), "utf8");
  return repository ? page.replaceAll("](pictures/", "](assets/pictures/") : page.replace(/^!\[.*(\r?\n)+/gm, "");
}

/** The docs are not in the .vsix, so without a `repository` a link to them is only its text. */
export function extensionChangelog({ repository }) {
  const changelog = readFileSync(join(ROOT, "CHANGELOG.md"), "utf8");
  return repository ? changelog : changelog.replace(/\[([^\]]+)\]\((?!https?:)[^)]*\)/g, "$1");
}

export function stageForDevelopment() {
  // A bundler that reaches the library through a link to the checkout reads this manifest, as the nearest one.
  stageExtension(DEVELOPMENT_PATH, CONTRIBUTED, { main: "./extension.js", sideEffects: false });
}
