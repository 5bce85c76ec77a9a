// Puts the files in server/**/patches/ into the compiler's source. The build fails if a new version of the compiler has
// moved or renamed anything that they use, or has changed a function that they replace or edit. A patch is a module with these parts:
//
// - A `global` comment lists the compiler's names that it uses.
// - Its default export names the `scope` that it goes into, and its `edits`: in the function `of`, the text `from`
//   becomes `to`, where `$&` is that text.
// - A function that has the name of one of the compiler's takes its place, and may call it as `original.name`.
// - All else goes at the start of the scope.
// - `SyntaxKind.Block` and the like become numbers. `saveState()` and `restoreState(state)` cover every variable of the scope.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { parse } from "acorn";
import { ROOT } from "./setup.mjs";

export const COMPILER = createRequire(import.meta.url).resolve("@ts-morph/common/dist/typescript.js");

export const PATCHES = [
  "server/engine/syntax/lazy/patches/hooks.mjs",
  "server/engine/syntax/lazy/patches/scanner.mjs",
  "server/engine/syntax/lazy/patches/parser.mjs",
  "server/engine/syntax/lazy/patches/binder.mjs",
  "server/engine/syntax/lazy/patches/checker.mjs",
  "server/engine/checker/patches/globals.mjs",
  "server/engine/checker/patches/printing.mjs",
  "server/engine/checker/patches/progress.mjs",
  "server/engine/checker/patches/shortcuts.mjs",
  "server/engine/checker/patches/symbol-docs.mjs",
  "server/engine/checker/patches/union-order.mjs",
].map((path) => join(ROOT, path));

/** By scope and name, a hash of each function of the compiler's that a patch was written against. */
const ORIGINALS = "server/engine/checker/patches/originals.json";

const ENUM_MEMBER = /\b([A-Z]\w+(?:Kind|Flags|Context|Target|Mode))\.(\w+)/g;
const SUPPLIED = ["original", "saveState", "restoreState"];

export function patchedCompiler(source = readFileSync(COMPILER, "utf8")) {
  const hashes = {};
  const noteOriginal = (name, code) => (hashes[name] ??= createHash("sha256").update(code).digest("hex").slice(0, 12));
  for (const path of PATCHES) {
    try {
      source = withPatch(source, readFileSync(path, "utf8").replaceAll("\r\n", "\n"), noteOriginal);
    } catch (error) {
      throw new Error(`${path} does not fit ${COMPILER}: ${error.message}`, { cause: error });
    }
  }
  const known = JSON.parse(readFileSync(join(ROOT, ORIGINALS), "utf8"));
  const changed = Object.entries(hashes).filter(([name, hash]) => known[name] !== hash);
  if (changed.length === 0) return source;
  const lines = changed.map(([name, hash]) => `  "${name}": "${hash}",`).join("\n");
  throw new Error(
    `These have changed in ${COMPILER}. Fit their patches to them, and then put in ${ORIGINALS}:\n${lines}`,
  );
}

function withPatch(source, text, noteOriginal) {
  const { scope, edits = [], uses, statements } = readPatch(withEnumsInlined(text, source));
  const visible = namesVisibleIn(source, scope);
  const missing = uses.filter((name) => !visible.has(name));
  if (missing.length > 0) throw new Error(`there is no ${missing.join(", ")}`);
  const additions = text.includes("saveState") ? [stateAccessorsOf(scopeIn(source, scope))] : [];
  for (const { of, from, to } of edits) {
    const edit = (code) => {
      if (code.split(from).length !== 2) throw new Error(`${of ?? "it"} does not have exactly one: ${from}`);
      if (of) noteOriginal(`${scope ?? ""}.${of}`, code);
      return code.replace(from, to);
    };
    source = of ? withFunction(source, scope, of, edit) : edit(source);
  }
  for (const { name, code } of statements) {
    const replacement = code.replace(/\boriginal\.(\w+)/g, "$1Original");
    if (replacement === code && !visible.has(name)) additions.push(code);
    else
      source = withFunction(source, scope, name, (old) => {
        noteOriginal(`${scope ?? ""}.${name}`, old);
        return withOriginal(old, replacement);
      });
  }
  const { start } = scopeIn(source, scope);
  return `${source.slice(0, start)}${indented(additions.join("\n"), scope ? "  " : "")}\n${source.slice(start)}`;
}

const indented = (code, indent) => code.replace(/^/gm, indent);
const withOriginal = (old, code) => `${old.replace("(", "Original(")}\n${indented(code, /^ */.exec(old)[0])}`;

function readPatch(text) {
  const { body } = parse(text, { ecmaVersion: "latest", sourceType: "module" });
  const textOf = ({ start, end }) => text.slice(start, end);
  const header = body.find(({ type }) => type === "ExportDefaultDeclaration");
  const statements = body
    .filter((node) => node !== header)
    .map((node) => node.declaration ?? node)
    .map((node) => ({ name: node.id?.name, code: textOf(node) }));
  const uses = [...text.matchAll(/\/\* global ([^]*?)\*\//g)].flatMap(([, names]) =>
    names.replaceAll(":writable", "").match(/\w+/g),
  );
  return { ...runInNewContext(`(${textOf(header.declaration)})`), uses, statements };
}

function withEnumsInlined(text, source) {
  return text.replace(ENUM_MEMBER, (written, type, member) => {
    const value = new RegExp(`\\b${type}\\d*\\["${member}"\\] = (-?\\d+)\\b`).exec(source)?.[1];
    if (value === undefined) throw new Error(`there is no ${written}`);
    return value;
  });
}

/** The stretch inside a top-level function or namespace. With no name, all of the compiler. */
function scopeIn(source, name) {
  const head = name ? `^(?:function ${name}\\(.*\\) \\{|var ${name};\\n.*)\\n` : "^// src/compiler/corePublic.ts\\n";
  const found = new RegExp(head, "m").exec(source);
  if (!found) throw new Error(`there is no ${name}`);
  const start = found.index + found[0].length;
  return { start, text: source.slice(start, name && source.indexOf("\n}", start)) };
}

function namesVisibleIn(source, scope) {
  const declared = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);
  const parameters = new RegExp(`^function ${scope}\\((.*)\\)`, "m").exec(source)?.[1].match(/\w+/g) ?? [];
  return new Set([
    ...SUPPLIED,
    ...parameters,
    ...declared(source, /^(?:function|var|let|const) (\w+)/gm),
    ...(scope ? declared(scopeIn(source, scope).text, /^ {2}(?:function|var|let|const) (\w+)/gm) : []),
  ]);
}

/** Rewrites the scope's function of that name, or else the top-level one. */
function withFunction(source, scope, name, rewrite) {
  for (const [{ start, text }, indent] of [
    [scopeIn(source, scope), " *"],
    [scopeIn(source), ""],
  ]) {
    const found = [...text.matchAll(new RegExp(`^(${indent})function ${name}\\(.*\\) \\{$[^]*?^\\1\\}$`, "gm"))];
    if (found.length !== 1) continue;
    const [{ 0: code, index }] = found;
    return source.slice(0, start + index) + rewrite(code) + source.slice(start + index + code.length);
  }
  throw new Error(`there is not exactly one ${name}`);
}

function stateAccessorsOf({ text }) {
  const names = Array.from(text.matchAll(/^ {2}(?:var|let) (\w+)/gm), ([, name]) => name);
  return `function saveState() { return [${names}]; }
function restoreState(state) { ${names.map((name, index) => `${name} = state[${index}];`).join(" ")} }`;
}
