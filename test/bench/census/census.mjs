// Of the literal defaults that packages' authors state in their declarations, how many are found in the code alone?
// One copy of the packages has only declarations, and gives the labels. Another has no comments in them, and gives the answers.
// No miss is printed, so that nobody tunes on this list.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "glob";
import ts from "typescript";
import { install } from "../../../scripts/setup.mjs";
import { CLI } from "../../support/lsp.mjs";
import { printHead, printRow } from "../tables.mjs";

/** So that no package outweighs the others. */
const MOST_LABELS = 25;
const LITERAL = /^(true|false|-?Infinity|-?\d[\d_.e *]*|"[^"]*"|'[^']*')$/;
const isDeclaration = (path) => /\.d\.[cm]?ts$/.test(path);
const isCode = (path) => /\.[cm]?[jt]sx?$/.test(path) && !isDeclaration(path);

export function takeCensus(root) {
  install(import.meta.dirname);
  const stated = copyOf(join(root, "stated"), (path) => !isCode(path));
  const bare = copyOf(join(root, "bare"), () => true);
  hideComments(bare);
  const { dependencies } = JSON.parse(readFileSync(join(import.meta.dirname, "package.json"), "utf8"));
  const byPackage = Object.keys(dependencies)
    .map((name) => verdictsOn(name, stated, bare))
    .filter((verdicts) => verdicts.length > 0);
  const verdicts = byPackage.flat();
  const count = (kind) => verdicts.filter((each) => each === kind).length;
  const share = Math.round((100 * count("same")) / verdicts.length);
  printHead("Defaults that authors state", "Packages", "Stated", "Found in the code", "None found", "Another value");
  printRow(byPackage.length, verdicts.length, `${count("same")} (${share}%)`, count("none"), count("different"));
}

function copyOf(folder, keeps) {
  const filter = (path) => keeps(path) || statSync(path).isDirectory();
  cpSync(join(import.meta.dirname, "node_modules"), join(folder, "node_modules"), { recursive: true, filter });
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

function hideComments(folder) {
  const printer = ts.createPrinter({ removeComments: true });
  for (const path of globSync("**/*.d.{ts,cts,mts}", { cwd: folder, absolute: true, nodir: true })) {
    const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
    writeFileSync(path, printer.printFile(file));
  }
}

/** One sentence is one label, however many functions take that key. It is found if it is for any of them. */
function verdictsOn(name, stated, bare) {
  const rows = rowsOf(name, stated).filter((row) => row.defaultBasis === "comment" && LITERAL.test(row.defaultValue));
  const labels = new Map();
  for (const row of rows) {
    const id = createHash("sha1").update(`${row.name} ${row.defaultValue} ${row.description}`).digest("hex");
    labels.set(id, [...(labels.get(id) ?? []), row]);
  }
  const found = rowsOf(name, bare).filter(({ defaultBasis }) => ["proved", "assumed"].includes(defaultBasis));
  const ids = [...labels.keys()].sort().slice(0, MOST_LABELS);
  return ids.map((id) => {
    const uses = labels.get(id);
    const values = found
      .filter(({ path, defaultValue }) => defaultValue !== "undefined" && uses.some((use) => use.path === path))
      .map((row) => valueOf(row.resolvedDefault ?? row.defaultValue));
    if (values.length === 0) return "none";
    return values.includes(valueOf(uses[0].defaultValue)) ? "same" : "different";
  });
}

/** Every parameter and key of the package's functions and methods. */
function rowsOf(name, cwd) {
  const args = [CLI, "show", "--format", "json", "--from", name];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 29 });
  if (stderr.includes("Passed over")) console.log(`Some functions of ${name} were passed over.`);
  const under = (path, row) => [
    { ...row, path },
    ...(row.keywords ?? []).flatMap((key) => under(`${path}.${key.name}`, key)),
  ];
  const cards = stdout ? JSON.parse(stdout).callables : [];
  return cards.flatMap((card) => card.arguments.flatMap((row, index) => under(`${card.name}#${index}`, row)));
}

/** Quotes, separators and products of numbers make no difference. */
function valueOf(text) {
  if (/^["'`]/.test(text)) return `"${text.slice(1, -1)}`;
  const factors = text.replace("Number.POSITIVE_INFINITY", "Infinity").replaceAll("_", "").split("*").map(Number);
  return factors.some(Number.isNaN) ? text : factors.reduce((a, b) => a * b);
}
