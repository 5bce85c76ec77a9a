// Which file an import loads, against what Node itself loads.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { defaultsAt } from "../../support/defaults.mjs";
import { temporaryFolder, tsconfig, writeFiles } from "../../support/files.mjs";

const CODE = { "a.mjs": 1, "b.cjs": 2, "c.mjs": 3, "index.js": 4, "lib/index.js": 5, "lib/d.js": 6 };
const types = "./index.d.ts";
const bell = (name, manifest) =>
  Object.fromEntries([
    [`node_modules/${name}/package.json`, JSON.stringify({ name, types, ...manifest })],
    ...["index", "lib/d"].map((stem) => [
      `node_modules/${name}/${stem}.d.ts`,
      "export declare function ring(times?: number): number;",
    ]),
    ...Object.entries(CODE).map(([file, times]) => [
      `node_modules/${name}/${file}`,
      `${file.endsWith(".mjs") ? "export const ring" : "exports.ring"} = (times = ${times}) => times;`,
    ]),
  ]);

const LAYOUTS = [
  [{}, ""],
  [{ main: "lib" }, ""],
  [{ main: "lib/d", module: "a.mjs", browser: "c.mjs" }, ""],
  [{}, "/lib/d.js"],
  [{ exports: { types, import: "./a.mjs", require: "./b.cjs" } }, ""],
  [
    { exports: { types, browser: "./c.mjs", node: { import: "./a.mjs", default: "./b.cjs" }, default: "./index.js" } },
    "",
  ],
  [{ exports: { types, default: "./b.cjs", import: "./a.mjs" } }, ""],
  [{ exports: { ".": { types, default: "./index.js" }, "./lite": { types, default: "./b.cjs" } } }, "/lite"],
  [{ exports: { "./*": { types, default: "./lib/*.js" } } }, "/d"],
];

test.each([
  ["mts", "mjs", (specifier) => `(await import("${specifier}"))`],
  ["cts", "cjs", (specifier) => `require("${specifier}")`],
])("from a .%s file, it is the one that Node loads", async (ending, builtEnding, load) => {
  const packages = Object.assign({}, ...LAYOUTS.map(([manifest], index) => bell(`p${index}`, manifest)));
  const specifiers = LAYOUTS.map(([, subpath], index) => `p${index}${subpath}`);
  const folder = temporaryFolder();
  const script = specifiers.map((each) => `console.log("times = " + ${load(each)}.ring());`).join("\n");
  writeFiles(folder, { ...packages, [`main.${builtEnding}`]: script });
  const byNode = execFileSync(process.execPath, [`main.${builtEnding}`], { cwd: folder, encoding: "utf8" });

  const main = specifiers
    .map((each, index) => `import { ring as r${index} } from "${each}";\nr${index}(‸);`)
    .join("\n");
  const config = tsconfig({ module: "nodenext", moduleResolution: "nodenext" });
  expect(await defaultsAt({ ...packages, "tsconfig.json": config, [`main.${ending}`]: main })).toEqual(
    byNode.trim().split(/\r?\n/),
  );
});

test.each([
  ["a browser condition", { exports: { types, browser: "./c.mjs", default: "./a.mjs" } }, {}, ""],
  [
    "one that the config names",
    { exports: { types, browser: "./c.mjs", default: "./a.mjs" } },
    { customConditions: ["browser"] },
    "times = 3",
  ],
  ["module-sync", { exports: { types, "module-sync": "./c.mjs", default: "./a.mjs" } }, {}, ""],
  ["a module field", { main: "b.cjs", module: "a.mjs" }, {}, ""],
  ["a browser map", { browser: { "./index.js": "./c.mjs" } }, {}, ""],
  ["a development build", { exports: { types, development: "./c.mjs", default: "./a.mjs" } }, {}, ""],
  ["a production build", { exports: { types, production: "./c.mjs", default: "./a.mjs" } }, {}, ""],
  ["files that agree", { exports: { types, browser: "./same.mjs", default: "./a.mjs" } }, {}, "times = 1"],
  ["a stand-in that only throws", { main: "b.cjs", browser: "none.js" }, {}, "times = 2"],
])("in a bundle, with %s", async (_, manifest, options, expected) => {
  const files = {
    ...bell("bell", manifest),
    "node_modules/bell/same.mjs": "export function ring(times) { return times ?? 1; }",
    "node_modules/bell/none.js": "exports.ring = function () { throw new Error(); };",
    "tsconfig.json": tsconfig(options),
    "main.ts": `import { ring } from "bell";\nring(‸);`,
  };
  expect(await defaultsAt(files)).toEqual([expected]);
});

const NODE = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": tsconfig({ module: "nodenext", moduleResolution: "nodenext" }),
};
const USE = `import { ring } from "bell";\nring(‸);`;
const COMPILED = {
  "node_modules/bell/index.d.ts": "declare function ring(times?: number): number;\nexport = ring;",
  "node_modules/bell/index.js":
    "module.exports = (times = 1) => 0;\nmodule.exports.__esModule = true;\nmodule.exports.default = (times = 2) => 0;",
  "main.ts": `import ring from "bell";\nring(‸);`,
};
const ENGINE = {
  "node_modules/bell/index.js": `exports.ring = require("engine").ring;`,
  "node_modules/engine/index.js": "exports.ring = (times = 7) => 0;",
};

test.each([
  [
    "import() loads what import does",
    {
      ...bell("bell", { exports: { types, import: "./a.mjs", require: "./b.cjs" } }),
      ...NODE,
      "main.ts": `const { ring } = await import("bell");\nring(‸);`,
    },
    "times = 1",
  ],
  ...[
    ["main.cts", USE, 2],
    ["main.mts", USE, 1],
    ["main.ts", `import all = require("bell");\nall.ring(‸);`, 2],
  ].map(([name, main, times]) => [
    `${name} loads by its own kind of import: ${main}`,
    {
      ...bell("bell", { exports: { types, import: "./a.mjs", require: "./b.cjs" } }),
      "tsconfig.json": tsconfig({ module: name === "main.mts" ? "commonjs" : "preserve" }),
      [name]: main,
    },
    `times = ${times}`,
  ]),
  ["Node's default import is all of a compiled module", { ...bell("bell", {}), ...NODE, ...COMPILED }, "times = 1"],
  ["a bundler's is its default export", { ...bell("bell", {}), ...COMPILED }, "times = 2"],
  [
    "the user's paths do not apply inside a dependency",
    {
      ...bell("bell", {}),
      ...ENGINE,
      "tsconfig.json": tsconfig({ paths: { "*": ["./src/*"] } }),
      "src/engine.ts": "export const ring = (times = 9) => 0;",
      "main.ts": USE,
    },
    "times = 7",
  ],
  [
    "a browser field swaps a package",
    {
      ...bell("bell", { browser: { engine: "./b.cjs" } }),
      ...ENGINE,
      "tsconfig.json": tsconfig({ customConditions: ["browser"] }),
      "main.ts": USE,
    },
    "times = 2",
  ],
])("%s", async (_, files, expected) => {
  expect(await defaultsAt(files)).toEqual([expected]);
});

test.each([
  [
    "Node's own condition for addons",
    { exports: { types, "node-addons": "./a.mjs", default: "./c.mjs" } },
    { module: "nodenext", moduleResolution: "nodenext" },
    "times = 1",
  ],
  [
    "React Native's field",
    { main: "index.js", "react-native": "b.cjs" },
    { customConditions: ["react-native"] },
    "times = 2",
  ],
  ["a browser's file without ./", { main: "index.js", browser: { "index.js": "b.cjs" } }, {}, ""],
])("a build for %s", async (_, manifest, options, expected) => {
  const main = `import { ring } from "bell";\nring(‸);`;
  expect(await defaultsAt({ ...bell("bell", manifest), "tsconfig.json": tsconfig(options), "main.mts": main })).toEqual(
    [expected],
  );
});

test("an import in JavaScript may run as it is written, whatever the config compiles it to", async () => {
  const files = bell("bell", { exports: { types, import: "./a.mjs", require: "./b.cjs" } });
  const config = tsconfig({ module: "commonjs", moduleResolution: "bundler" });
  const main = `import { ring } from "bell";\nring(‸);`;
  expect(await defaultsAt({ ...files, "tsconfig.json": config, "main.js": main })).toEqual([""]);
});

test("a JSON file goes before a folder of its name", async () => {
  const files = {
    ...bell("bell", {}),
    "node_modules/bell/usual.json": '{ "times": 1 }',
    "node_modules/bell/usual/index.js": "exports.times = 2;",
    "node_modules/bell/index.js":
      'const { times: usual } = require("./usual");\nexports.ring = (times = usual) => times;',
  };
  expect(await defaultsAt({ ...files, "main.ts": `import { ring } from "bell";\nring(‸);` })).toEqual([""]);
});
