import { createHash } from "node:crypto";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { patchedCompiler } from "../../../scripts/compiler-patches.mjs";
import { ROOT } from "../../../scripts/setup.mjs";

let path;

/** Gives the server's sources the compiler as the build patches it. Tests that import ts-morph get the original. */
export const compilerPlugin = {
  name: "patched-compiler",
  enforce: "pre",
  resolveId: (name, importer) =>
    name === "ts-morph" && importer.endsWith("server/engine/syntax/compiler.ts")
      ? (path ??= writeCompiler())
      : undefined,
};

/** Under node_modules, vitest loads a file as it is. */
function writeCompiler() {
  const source = `${patchedCompiler()}\nconst ours = module.exports;\nmodule.exports = { ts: ours };`;
  const file = join(ROOT, "node_modules/.cache", `compiler-${createHash("sha1").update(source).digest("hex")}.cjs`);
  if (existsSync(file)) return file;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, source);
  renameSync(`${file}.${process.pid}`, file);
  return file;
}
