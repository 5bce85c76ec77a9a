// Published packages that ship their sources, set up as projects to edit.
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "../../scripts/setup.mjs";

const INSTALLED = join(ROOT, "test/bench/node_modules");
const NOT_SOURCE = /^(_cjs|_esm|_types|node_modules|.*tsconfig.*\.json)$/;
const JAVASCRIPT = { allowJs: true, checkJs: true };

/** The most that each ratio to TypeScript 7 may be. Node's own start-up and memory weigh more on a small project. */
const LARGE = { first: 1, bracket: 0.75, slowBracket: 1.5, keystroke: 0.3, cpu: 0.55, memory: 0.55 };
const SMALL = { ...LARGE, first: 2.5, bracket: 1, keystroke: 0.5, cpu: 1.25, memory: 1.25 };

/** `parts` are copied, and the first is edited. With no package.json, TypeScript would index every installed package. */
export const CODE_BASES = {
  viem: { parts: [""], options: { module: "nodenext" }, targets: LARGE },
  webpack: { parts: ["lib", "schemas", "package.json"], options: { module: "node16", ...JAVASCRIPT }, targets: LARGE },
  rxjs: { parts: ["src", "package.json"], options: { module: "preserve", lib: ["esnext", "dom"] }, targets: SMALL },
  effect: { parts: ["src", "package.json"], options: { module: "nodenext" }, targets: {} },
  three: { parts: ["src", "package.json"], options: { module: "nodenext", ...JAVASCRIPT }, targets: {} },
};

export function setUp(name, folder) {
  const { parts, options } = CODE_BASES[name];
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
