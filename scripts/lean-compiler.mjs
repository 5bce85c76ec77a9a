// Most of the server's start-up is the engine reading the bundle. So the bundle takes from ts-morph only the parts of
// its compiler that the server names, and keeps the standard library's 3 MB in files that are read on demand.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { getLibFiles } from "@ts-morph/common";

const COMPILER = createRequire(import.meta.url).resolve("@ts-morph/common/dist/typescript.js");
/** Parts whose set-up code hides from the bundler that nothing uses them. */
const NEVER_USED = /^\/\/ src\/(server|typescript|typingsInstallerCore|services\/(codefixes|refactors))\//;
const LAZY_LIBS = `
  import { readFileSync } from "node:fs";
  const libs = ${JSON.stringify(getLibFiles().map(({ fileName }) => fileName))}.map((fileName) => {
    let text;
    const read = () => readFileSync(__dirname + "/lib/" + fileName + ".txt", "utf8");
    return { fileName, get text() { return (text ??= read()); } };
  });
  export const getLibFiles = () => libs;`;

export const leanCompiler = {
  name: "lean-compiler",
  setup(build) {
    build.onResolve({ filter: /^ts-morph$/ }, () => ({ path: COMPILER }));
    build.onLoad({ filter: /@ts-morph.common.dist.typescript\.js$/ }, () => ({ contents: shakableCompiler() }));
    build.onLoad({ filter: /ts-morph-common\.js$/ }, () => ({ contents: LAZY_LIBS }));
    build.onEnd(() => {
      const folder = join(build.initialOptions.outdir, "lib");
      mkdirSync(folder, { recursive: true });
      // As .txt, no tool takes them for the package's own declarations.
      for (const { fileName, text } of getLibFiles()) writeFileSync(join(folder, `${fileName}.txt`), text);
    });
  },
};

/** The compiler as an ES module, which lets the bundler drop what nothing uses. No function of it is changed. */
function shakableCompiler() {
  const parts =
    /^__export\(typescript_exports, \{$([^]*?)^\}\);\s*^module\.exports = .*$([^]*)^0 && \(module\.exports/m;
  const [, exports, body] = parts.exec(readFileSync(COMPILER, "utf8")) ?? [];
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
    ...readFileSync(join(folder, file), "utf8").matchAll(/\b(?:ts|internals)\.(\w+)/g),
  ]);
  return new Set(used.map(([, name]) => name));
}
