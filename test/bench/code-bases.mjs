// Published packages that ship their sources, set up as projects to edit.
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "../../scripts/setup.mjs";

const INSTALLED = join(ROOT, "test/bench/node_modules");
const NOT_SOURCE = /^(_cjs|_esm|_types|node_modules|.*tsconfig.*\.json)$/;
const JAVASCRIPT = { allowJs: true, checkJs: true };

/** `parts` are copied, and the first is edited. With no package.json, TypeScript would index every installed package. */
export const CODE_BASES = {
  viem: { parts: [""], options: { module: "nodenext" } },
  webpack: { parts: ["lib", "schemas", "package.json"], options: { module: "node16", ...JAVASCRIPT } },
  rxjs: { parts: ["src", "package.json"], options: { module: "preserve", lib: ["esnext", "dom"] } },
  mongodb: { parts: ["src", "package.json"], options: { module: "node16", lib: ["es2023"] } },
  effect: { parts: ["src", "package.json"], options: { module: "nodenext" } },
  three: { parts: ["src", "package.json"], options: { module: "nodenext", ...JAVASCRIPT } },
};

/** Only the commands are run on these. */
const UNEDITED = { ethers: { parts: ["src.ts", "package.json"], options: { module: "node16" } } };

export function setUp(name, folder) {
  const { parts, options } = CODE_BASES[name] ?? UNEDITED[name];
  const root = join(folder, name);
  symlinkSync(INSTALLED, join(folder, "node_modules"), "junction");
  const filter = (path) => !NOT_SOURCE.test(basename(path));
  for (const part of parts) cpSync(join(INSTALLED, name, part), join(root, part), { recursive: true, filter });
  const compilerOptions = {
    strict: true,
    target: "es2022",
    noEmit: true,
    skipLibCheck: true,
    types: ["node"],
    ...options,
  };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions, exclude: ["schemas"] }));
  return { root, edited: join(root, parts[0]) };
}
