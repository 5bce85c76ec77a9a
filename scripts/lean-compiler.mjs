// Most of the server's start-up is the engine reading the bundle. So the bundle takes from ts-morph only the parts of
// its compiler that the server names, and keeps the standard library's 4 MB in files that are read on demand.
import { copyFileSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { COMPILER, patchedCompiler } from "./compiler-patches.mjs";

/** Parts whose set-up code hides from the bundler that nothing uses them. */
const NEVER_USED = /^\/\/ src\/(server|typescript|typingsInstallerCore|services\/(codefixes|refactors))\//;
/** ts-morph's copy of the standard library has no comments. */
const LIBS = dirname(createRequire(import.meta.url).resolve("typescript"));
// As .txt, no tool takes them for the package's own declarations.
const LIB_FOLDER = `export const pathOfLib = (name) => __dirname + "/lib/" + name + ".txt";
  export const WEB_DEFAULTS_PATH = __dirname + "/lib/web-defaults.json";`;

export const leanCompiler = {
  name: "lean-compiler",
  setup(build) {
    build.onResolve({ filter: /^ts-morph$/ }, () => ({ path: COMPILER }));
    build.onLoad({ filter: /@ts-morph.common.dist.typescript\.js$/ }, () => ({ contents: shakableCompiler() }));
    build.onLoad({ filter: /engine.files.lib-folder\.ts$/ }, () => ({ contents: LIB_FOLDER }));
    build.onEnd(() => {
      const folder = join(build.initialOptions.outdir, "lib");
      mkdirSync(folder, { recursive: true });
      for (const name of readdirSync(LIBS).filter((each) => /^lib.*\.d\.ts$/.test(each)))
        copyFileSync(join(LIBS, name), join(folder, `${name}.txt`));
    });
  },
};

/** The compiler as an ES module, which lets the bundler drop what nothing uses. */
function shakableCompiler() {
  const parts =
    /^__export\(typescript_exports, \{$([^]*?)^\}\);\s*^module\.exports = .*$([^]*)^0 && \(module\.exports/m;
  const [, exports, body] = parts.exec(patchedCompiler()) ?? [];
  if (!body) throw new Error(`The layout of ${COMPILER} has changed.`);
  const used = namesUsedIn("server");
  const wanted = [...exports.matchAll(/(\w+): \(\) => (\w+)/g)].filter(([, name]) => used.has(name));
  return `
    const namespaceOf = (getters) =>
      Object.defineProperties({}, Object.fromEntries(Object.entries(getters).map(([name, get]) => [name, { get, enumerable: true }])));
    ${body
      .split(/^(?=\/\/ src\/)/m)
      .filter((section) => !NEVER_USED.test(section))
      .join("")
      .replace(/^var (\w+) = \{\};\s*__export\(\1, /gm, "var $1 = /* @__PURE__ */ namespaceOf(")}
    export const ts = { ${wanted.map(([, name, value]) => `${name}: ${value}`).join(", ")} };`;
}

function namesUsedIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const used = files.flatMap((file) => [
    ...readFileSync(join(folder, file), "utf8").matchAll(/\b(?:ts|internals)\s*\.(\w+)/g),
  ]);
  return new Set(used.map(([, name]) => name));
}
