// Compilers write helpers into their output, and minifiers take their names. Each is read as any other code is.
import { runInNewContext } from "node:vm";
import babel from "@babel/core";
import swc from "@swc/core";
import { rollup } from "rollup";
import { minify } from "terser";
import { expect, test } from "vitest";
import { cardAt } from "../../server/features/cards/card-at";
import { esbuild, ts } from "../support/compile.mjs";
import { open } from "../support/workspace.mjs";

const TABLE = Array.from({ length: 40 }, (_, index) => `key${index}: ${index}`).join(", ");

/** Each gives back what it uses for `x`. */
const FUNCTIONS = {
  spread: "(o) => ({ y: 0, x: 1, ...o }).x",
  spreadTwice: "(o) => ({ ...USUAL, y: 0, ...o, z: 0 }).x",
  largeTable: "(o) => ({ ...LARGE, ...o }).x",
  rest: "({ y, ...rest }) => rest.x ?? 4",
  restAndSpread: "({ y, ...rest }) => inner({ x: 5, ...rest })",
  awaited: "async (o) => { await 0; return o.x ?? 6; }",
  imported: "(o) => usual(o)",
  importedAll: "(o) => other.named(o)",
  importedPlain: "(o) => plain.go(o)",
  importedWhole: "(o) => whole(o)",
  field: "(o) => new WithField(o).x",
  inherited: "(o) => new Child(o).x",
  method: "(o) => new Child({}).run(o)",
  computedKey: "(o) => ({ [KEY]: 12, ...o }).x",
  entries:
    "(o) => { const all = { x: 17 }; Object.entries(o).forEach(([key, value]) => { all[key] = value; }); return all.x; }",
  listed: "(...list) => { const [o] = list; return inner(...[o]); }",
};
const SOURCES = {
  index: `import usual, * as other from "./other";
import * as plain from "./plain";
import whole from "./whole";
export * from "./last";
const KEY = "x", USUAL = { x: 2 }, LARGE = { ${TABLE}, x: 3 };
function inner(o) { return o.x ?? 13; }
class WithField { x = 9; constructor(o) { Object.assign(this, o); } }
class Parent { constructor(o) { this.x = o.x ?? 10; } run(o) { return o.x ?? 11; } }
class Child extends Parent { constructor(o) { super(o); } }
${Object.entries(FUNCTIONS)
  .map(([name, code]) => `export const ${name} = ${code};`)
  .join("\n")}`,
  other: "export default function (o) { return o.x ?? 7; }\nexport function named(o) { return o.x ?? 8; }",
  last: "export function passed(o) { return o.x ?? 16; }",
};
const COMMON_JS = { plain: "exports.go = (o) => o.x ?? 14;", whole: "module.exports = (o) => o.x ?? 15;" };
const NAMES = [...Object.keys(FUNCTIONS), "passed"];

const withTsc = (target) => (code) =>
  ts.transpileModule(code, {
    compilerOptions: { target, module: "commonjs", esModuleInterop: true, ignoreDeprecations: "6.0" },
  }).outputText;
const withBabel = (targets, loose) => (code) =>
  babel.transformSync(code, {
    presets: [["@babel/preset-env", { targets, loose, modules: "cjs" }]],
    cwd: import.meta.dirname,
    configFile: false,
  }).code;
const withSwc = (target) => (code) =>
  swc.transformSync(code, { swcrc: false, jsc: { target }, module: { type: "commonjs" } }).code;
const withEsbuild = (target) => (code) => esbuild.transformSync(code, { target, format: "cjs" }).code;

async function withRollup(code) {
  const plugin = { resolveId: (id) => (id === "main" ? id : false), load: () => code };
  const bundle = await rollup({ input: "main", plugins: [plugin], makeAbsoluteExternalsRelative: false });
  const { output } = await bundle.generate({ format: "cjs", interop: "compat", esModule: true, exports: "named" });
  return output[0].code;
}

const COMPILERS = [
  ["Rollup", withRollup],
  ["tsc to ES5", withTsc("es5")],
  ["tsc to ES2015", withTsc("es2015")],
  ["Babel to ES5", withBabel("ie 11", false)],
  ["loose Babel to ES5", withBabel("ie 11", true)],
  ["Babel to ES2015", withBabel("chrome 54", false)],
  ["SWC to ES5", withSwc("es5")],
  ["SWC to ES2015", withSwc("es2015")],
  ["esbuild to ES2015", withEsbuild("es2015")],
];

function loaded(files, name = "index") {
  const module = { exports: {} };
  const require = (specifier) => loaded(files, specifier.slice(2));
  runInNewContext(`(function (module, exports, require) {\n${files[name]}\n})`)(module, module.exports, require);
  return module.exports;
}

test.each(COMPILERS.flatMap(([name, ...rest]) => [false, true].map((each) => [name, each, ...rest])))(
  "the default that runs is shown behind the helpers of %s, minified: %s",
  async (compiler, isMinified, compile) => {
    const files = { ...COMMON_JS };
    for (const [name, code] of Object.entries(SOURCES))
      files[name] = isMinified ? (await minify(await compile(code), { toplevel: true })).code : await compile(code);
    const cards = await open({
      ...Object.fromEntries(Object.entries(files).map(([name, code]) => [`node_modules/all/${name}.js`, code])),
      "node_modules/all/index.d.ts": NAMES.map((name) => `export function ${name}(o: { x?: number }): void;`).join(
        "\n",
      ),
      "main.ts": `import * as all from "all";\n${NAMES.map((name) => `all.${name}({ ‸ });`).join("\n")}`,
    }).askAll(cardAt);

    const exports = loaded(files);
    const [shown, used] = [{}, {}];
    for (const [index, name] of NAMES.entries()) {
      used[name] = String(await exports[name]({}));
      // At ES5 an async function is a state machine, which need not be read.
      const unread = name === "awaited" && compiler.endsWith("ES5") ? used[name] : undefined;
      shown[name] = cards[index].card.documentation.arguments[0].keywords[0].defaultValue ?? unread;
    }
    expect(shown).toEqual(used);
  },
);
