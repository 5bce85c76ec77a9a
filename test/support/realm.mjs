// Runs programs in a global scope of their own, where the library's registry starts empty.
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import * as acorn from "acorn";
import { buildSync } from "esbuild";
import stringWidth from "string-width";
import { ROOT } from "../../scripts/setup.mjs";

const asModule = (code) => new Script(`(function (module, exports, require) {${code}\n})`);
const entryPoints = [join(ROOT, "runtime/index.ts")];
const options = { entryPoints, bundle: true, packages: "external", format: "cjs", target: "es2022", write: false };

export const CURRENT = asModule(buildSync(options).outputFiles[0].text);

/** Returns a function that runs a CommonJS module there, with the packages given, and returns its exports. */
export function newRealm(globals = {}) {
  const context = createContext(globals);
  return (code, packages = {}) => {
    const module = { exports: {} };
    const known = { acorn, "string-width": stringWidth, ...packages };
    (typeof code === "string" ? asModule(code) : code).runInContext(context)(module, module.exports, (id) => known[id]);
    return module.exports;
  };
}
