import { describe, expect, test } from "vitest";
import { tsconfig } from "../../support/files.mjs";
import { activeAt } from "../../support/workspace.mjs";

const RING = "export declare function ring(tone: string, times?: number): void;";
const BELL =
  "export declare class Bell { constructor(size?: number); ring(tone: string, times?: number): void; static ring(loud?: boolean): void }";
const FOUND = "times: number = 2";
const ring = (times) => `export function ring(tone, times = ${times}) {}`;

function installed(files, main = `import { ring } from "bell";\nring("a", ‸);`) {
  const all = { "package.json": { name: "bell" }, "index.d.ts": RING, ...files };
  const entries = Object.entries(all).map(([name, content]) => [
    `node_modules/bell/${name}`,
    content && typeof content === "object" ? JSON.stringify(content) : content,
  ]);
  return activeAt({ ...Object.fromEntries(entries), "main.ts": main });
}

describe("an export is found", () => {
  test.each([
    "function r(tone, times = 2) {}\nexport { r as ring };",
    "export const ring = (tone, times = 2) => {};",
    "export { chime as ring } from './other.js';",
    "import { chime } from './other.js';\nexport const ring = chime;",
    "exports.ring = void 0;\nexports.ring = function (tone, times = 2) {};",
    "module.exports.ring = ring;\nfunction ring(tone, times = 2) {}",
    "module.exports = { ring(tone, times = 2) {} };",
    "const { chime } = require('./other');\nmodule.exports = { ring: chime };",
    "module.exports = require('./again');",
    "exports.default = { ring(tone, times = 2) {} };\nmodule.exports = exports.default;",
    "if (process.env.NODE_ENV === 'production') module.exports = require('./production.min');\nelse module.exports = require('./again');",
    "import all from './common.cjs';\nexport const { ring } = all;",
    "var _a = require('./again');\nObject.keys(_a).forEach(function (key) { Object.defineProperty(exports, key, { enumerable: true, get: function () { return _a[key]; } }); });",
    "(function (root, factory) { factory(exports); })(this, function (exports) { function ring(tone, times = 2) {} exports.ring = ring; });",
    "export function ring(tone) { var times = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : 2; }",
    "export function ring(tone$1, times$1 = 2) {}",
    "exports.ring = (tone, times = 9) => {};\nmodule.exports = { ring(tone, times = 2) {} };",
    "module.exports = { ring(tone, times = 2) {} };\nexports.ring = (tone, times = 9) => {};",
    "import * as all from './stars.js';\nexport const { ring } = all.inner;",
    "const o = {};\no.exports = { ring(tone, times = 9) {} };\nexports.ring = (tone, times = 2) => {};",
    "exports = module.exports = {};\nexports.ring = (tone, times = 2) => {};",
    "const base = () => function () {};\nfunction add(a) { a.ring = (tone, times = 2) => {}; return a; }\nfunction other() { const b = base(); b.ring = (tone, times = 9) => {}; }\nmodule.exports = add(base());",
    "exports.ring = _interopRequireDefault(require('./whole.cjs')).default;",
    "import * as all from './whole.cjs';\nexport const ring = all.default;",
    "export * from 'not-installed';\nexport * from './again.js';",
    "module.exports = require('./inner');",
  ])("in %s", async (code) => {
    const others = {
      "other.js": "export function chime(tone, times = 2) {}",
      "again.js": ring(2),
      "stars.js": "export * as inner from './again.js';",
      "whole.cjs": "module.exports = (tone, times = 2) => {};",
      "inner/package.json": { main: "../again.js" },
      "common.cjs": "exports.ring = (tone, times = 2) => {};",
    };
    expect(await installed({ ...others, "index.js": code })).toEqual([FOUND]);
  });
});

describe("a method is found", () => {
  test.each([
    "function Bell() {}\nBell.prototype.ring = function (tone, times = 2) {};\nBell.ring = function (loud, more = 9) {};\nexports.Bell = Bell;",
    "function Bell() {}\nvar proto = Bell.prototype;\nproto.ring = function (tone, times = 2) {};\nexports.Bell = Bell;",
    "function Bell() {}\nBell.prototype = { ring(tone, times = 2) {} };\nexports.Bell = Bell;",
    "function Bell() {}\nObject.assign(Bell.prototype, { ring(tone, times = 2) {} });\nexports.Bell = Bell;",
    `export var Bell = function () { function Bell() {} return _createClass(Bell, [{ key: "ring", value: function ring(tone, times = 2) {} }], [{ key: "ring", value: function (a, b = 9) {} }]); }();`,
    "let Bell = class Bell { ring(tone, times = 2) {} };\nBell = __decorate([sealed], Bell);\nexport { Bell };",
    "function Bell() {}\nadd(Bell);\nfunction add(To) { Object.assign(To.prototype, { ring(tone, times = 2) {} }); }\nexports.Bell = Bell;",
    "function Base() {}\nBase.prototype.ring = function (tone, times = 2) {};\nexports.Bell = (function () { require('tslib').__extends(Bell, Base); function Bell() {} return Bell; })();",
    "export class Bell { ring(tone, times = 2) {} }\nfor (const name of others) Bell.prototype[name] = make(name);",
    "class Other { ring(tone, times = 9) {} }\nexport class Bell { constructor() { this.ring = this.ring.bind(this); } ring(tone, times = 2) {} }",
    `const { __extends } = require("tslib");\nclass Base { ring(tone, times = 2) {} }\nclass Loud { ring(tone, times = 9) {} }
(function () { "use strict"; __extends(Gong, Loud); function Gong() {} __extends(Bell, Base); function Bell() {} exports.Bell = Bell; })();`,
  ])("in %s", async (code) => {
    const main = `import { Bell } from "bell";\nnew Bell().ring("a", ‸);`;
    expect(await installed({ "index.d.ts": BELL, "index.js": code }, main)).toEqual([FOUND]);
  });
});

describe("the file is the one that would be loaded", () => {
  test.each([
    ["main", { "package.json": { main: "lib/a.js", types: "index.d.ts" }, "index.js": ring(9), "lib/a.js": ring(2) }],
    [
      "a condition",
      {
        "package.json": { exports: { types: "./index.d.ts", require: "./a.cjs", import: "./a.mjs" } },
        "index.js": ring(9),
        "a.cjs": "exports.ring = (tone, times = 9) => {};",
        "a.mjs": ring(2),
      },
    ],
    [
      "a bundle, under the name that the entry gives",
      {
        "index.d.ts": `export { r as ring } from "./chunk";`,
        "chunk.d.ts": "declare function inner(tone: string, times?: number): void;\nexport { inner as r };",
        "index.js": `${ring(2)}\nexport function inner(tone, times = 9) {}`,
      },
    ],
    [
      "the source in its map",
      {
        "index.d.ts": `${RING}\n//# sourceMappingURL=index.d.ts.map`,
        "index.d.ts.map": { version: 3, sources: ["src/a.ts"], names: [], mappings: "" },
        "src/a.ts": "export function ring(tone: string, times = 2) {}",
        "index.js": ring(9),
      },
    ],
    [
      "a source that the one in its map imports",
      {
        "index.d.ts": `${RING}\n//# sourceMappingURL=index.d.ts.map`,
        "index.d.ts.map": { version: 3, sources: ["src/index.ts"], names: [], mappings: "" },
        "src/index.ts": `export { ring } from "./a";`,
        "src/a.tsx": "export function ring(tone: string, times = 2) {}",
        "index.js": ring(9),
      },
    ],
    ["an @types package", { "index.d.ts": null, "../@types/bell/index.d.ts": RING, "index.js": ring(2) }],
    [
      "one that declares the module",
      {
        "index.d.ts": null,
        "../../bell.d.ts": `declare module "bell" { ${RING.replace("declare ", "")} }`,
        "index.js": ring(2),
      },
    ],
  ])("%s", async (_, files) => {
    expect(await installed(files)).toEqual([FOUND]);
  });

  test("a subpath pattern", async () => {
    const files = {
      "package.json": { exports: { "./*": { types: "./t/*.d.ts", default: "./js/*/main.js" } } },
      "t/big.d.ts": RING,
      "js/big/main.js": ring(2),
    };
    expect(await installed(files, `import { ring } from "bell/big";\nring("a", ‸);`)).toEqual([FOUND]);
  });

  test("declarations beside their code, in no package", async () => {
    expect(
      await activeAt({ "a.d.ts": RING, "a.js": ring(2), "main.ts": `import { ring } from "./a";\nring("a", ‸);` }),
    ).toEqual([FOUND]);
  });
});

describe("an instance that is known only by its type has the code of its class", () => {
  const CODE = "export class Bell { ring(tone, times = 2) {} }";
  const CLASS = "class Bell { ring(tone: string, times?: number): void }";
  const given = (type, from = `import type { Bell } from "bell";`) =>
    `${from}\nexport function use(bell: ${type}) { bell.ring("a", ‸); }`;
  test.each([
    ["in the entry", { "index.d.ts": `export declare ${CLASS}`, "index.js": CODE }, given("Bell")],
    ["through Pick", { "index.d.ts": `export declare ${CLASS}`, "index.js": CODE }, given("Pick<Bell, 'ring'>")],
    [
      "under the name that the entry gives",
      {
        "index.d.ts": `export { Inner as Bell } from "./inner";`,
        "inner.d.ts": `export declare ${CLASS.replace("Bell", "Inner")}`,
        "index.js": CODE,
      },
      given("Bell"),
    ],
    [
      "beside a declaration that the entry does not export",
      {
        "index.d.ts": `export type { Bell } from "./inner";`,
        "inner.d.ts": `export declare ${CLASS}`,
        "index.js": "export const other = 1;",
        "inner.js": CODE,
      },
      given("Bell"),
    ],
    [
      "in a namespace",
      {
        "index.d.ts": `export declare namespace tower { ${CLASS} }`,
        "index.js": `${CODE.replace("export ", "")}\nexport const tower = { Bell };`,
      },
      given("tower.Bell", `import type { tower } from "bell";`),
    ],
    [
      "in a module that is declared elsewhere",
      { "index.d.ts": null, "../../bell.d.ts": `declare module "bell" { export ${CLASS} }`, "index.js": CODE },
      given("Bell"),
    ],
    ["with no export keyword", { "index.d.ts": `declare ${CLASS}\n${RING}`, "index.js": CODE }, given("Bell")],
    [
      "after import =",
      { "index.d.ts": `export declare ${CLASS}`, "index.js": CODE },
      `import all = require("bell");\nnew all.Bell().ring("a", ‸);`,
    ],
  ])("%s", async (_, files, main) => {
    expect(await installed(files, main)).toEqual([FOUND]);
  });

  test("in no package", async () => {
    const main = given("Bell", `import type { Bell } from "./a";`);
    expect(await activeAt({ "a.d.ts": `export declare ${CLASS}`, "a.js": CODE, "main.ts": main })).toEqual([FOUND]);
  });

  test("an interface has none", async () => {
    expect(
      await installed(
        { "index.d.ts": `export ${CLASS.replace("class", "interface")}`, "index.js": CODE },
        given("Bell"),
      ),
    ).toEqual(["silent"]);
  });
});

describe("a function that is known only by its type", () => {
  const declared = (type) => `import type * as bell from "bell";\ndeclare const ring: ${type};\nring("a", ‸);`;

  test("has the code that the entry exports", async () => {
    const files = {
      "index.d.ts": `export { inner as ring } from "./inner";`,
      "inner.d.ts": RING.replace("ring", "inner"),
      "index.js": ring(2),
    };
    expect(await installed(files, declared("typeof bell.ring"))).toEqual([FOUND]);
  });

  test.each([
    ["export interface ring { (tone: string, times?: number): void }", "bell.ring"],
    ["export interface Bell { ring(tone: string, times?: number): void }", `bell.Bell["ring"]`],
  ])("has none after %s", async (types, type) => {
    expect(await installed({ "index.d.ts": types, "index.js": ring(9) }, declared(type))).toEqual(["silent"]);
  });
});

test("a dependency's import is not one that the project maps to a file of its own", async () => {
  const files = {
    "../../tsconfig.json": tsconfig({ paths: { lodash: ["./shim.ts"] } }),
    "../../shim.ts": "export const pick = () => ({});",
    "index.js": `import { pick } from "lodash";\nexport const ring = (tone, times) => pick({ times }, "times").times ?? 2;`,
  };
  expect(await installed(files)).toEqual([FOUND]);
});

test("a name is found behind barrels, also where they go in a circle", async () => {
  const files = {
    "a.ts": `export * from "./b";\nexport * from "./c";`,
    "b.ts": `export * from "./a";\nexport function other() {}`,
    "c.ts": "export function ring(tone: string, times?: number) { return times ?? 2; }",
    // No type leads from here to the code.
    "main.ts": `import * as all from "./a";\nconst ring: (tone: string, times?: number) => void = all.ring;\nring("a", ‸);`,
  };
  expect(await activeAt(files)).toEqual([FOUND]);
});

test("a module that is one function, with members", async () => {
  const files = {
    "index.d.ts":
      "declare function bell(size?: number): void;\ndeclare namespace bell { function ring(tone: string, times?: number): void }\nexport = bell;",
    "index.js":
      "module.exports = function (size = 1) {};\nmodule.exports.ring = (tone, times = 2) => {};\nmodule.exports.default = {};",
  };
  expect(await installed(files, `import bell from "bell";\nbell(‸); bell.ring("a", ‸);`)).toEqual([
    "size: number = 1",
    FOUND,
  ]);
});

test("a constant that is declared with a function type, and an overload", async () => {
  const files = {
    "index.d.ts": `type Ring = (tone: string, times?: number) => void;\nexport declare const ring: Ring;
export declare function pad(text: string, side?: string): void;\nexport declare function pad(count: number, width?: string): void;`,
    "index.js": `export const ring = (tone, times = 2) => {};\nexport function pad(text, side = "l") {}`,
  };
  const main = `import { pad, ring } from "bell";\nring("a", ‸); pad("a", ‸); pad(1, ‸);`;
  expect(await installed(files, main)).toEqual([FOUND, `side: string = "l"`, "width?: string"]);
});

test.each([
  ["more parameters", "export function ring(tone, pause = 250, times = 2) {}"],
  ["another name", "export function ring(tone, pause = 250) {}"],
  ["another order", "export function ring(times, tone = 2) {}"],
  ["a function that is not exported", "function ring(tone, times = 2) {}\nexport { other as ring };"],
  ["a function that is replaced", "export function ring(tone, times = 2) {}\nring = wrap(ring);"],
  ["a wrapped function", "export const ring = wrap((tone, times = 2) => {});"],
  [
    "a choice at run time",
    "if (x) exports.ring = (tone, times = 2) => {};\nelse exports.ring = (tone, times = 3) => {};",
  ],
  [
    "a choice of modules",
    "if (x) module.exports = { ring(tone, times = 2) {} };\nelse module.exports = require('./gone');",
  ],
  ["a minified name", "const n = f();\nexport function ring(e, t = n) {}"],
  [
    "a function of its own called assign",
    "const own = { assign() {} };\nown.assign(exports, { ring(tone, times = 2) {} });",
  ],
  ["a function of its own called require", "function require() {}\nmodule.exports = require('./other');"],
  ["minified code", "export function ring(tone, times = () => !0) {}"],
  ["a circle", "export * from './index.js';\nexport { ring } from './index.js';"],
  [
    "a loop that wraps each export",
    "var _a = require('./other');\nObject.keys(_a).forEach(function (key) { exports[key] = timed(_a[key]); });",
  ],
  ["a module that is set to itself", "module.exports = exports;"],
  ["a module that is chosen by name", "module.exports = require('./other' + suffix);"],
  ["broken code", "export function ring(((("],
  ["a minified bundle", `${ring(2)}${"f(a);".repeat(60_000)}`],
])("nothing is said for %s", async (_, code) => {
  expect(await installed({ "index.js": code, "other.js": ring(2) })).toEqual(["silent"]);
});

test.each([
  ["an exported name", "exports.TWICE = 2;", "exports.TWICE", "TWICE"],
  [
    "one that a compiler prefixed",
    "const kinds_1 = require('./kinds');\nexports.Times = kinds_1.Times;",
    "kinds_1.Times.of(2)",
    "Times.of(2)",
  ],
  ["a private name for a constant", "const kinds_1 = require('./kinds');", "kinds_1.most", "7"],
  ["a private name for a list", "const usual = Object.freeze([1, 2]);", "usual", "[1, 2]"],
  ["a global", "", "Date.now()", "Date.now()"],
  ["a private name for an octal number", "const mode = 0o755;", "mode", "0o755"],
  ["a module that is exported whole", "const now = require('./now');\nexports.now = now;", "now()", "now()"],
  ["a minifier's number", "", "1e4", "10000"],
])("the text of %s", async (_, before, written, shown) => {
  const files = {
    "now.js": "module.exports = () => Date.now();",
    "kinds.js": "exports.Times = { of: (count) => make(count) };\nexports.most = 7;",
    "index.js": `${before}\nexports.ring = (tone, times = ${written}) => {};`,
  };
  expect(await installed(files)).toEqual([`times: number = ${shown}`]);
});

test("the text of a private name for a bigint", async () => {
  const files = { "index.d.ts": RING.replace("number", "bigint"), "index.js": `const most = 7n;\n${ring("most")}` };
  expect(await installed(files)).toEqual(["times: bigint = 7n"]);
});

test("an exported object is a default, where the builds spell its name in two ways", async () => {
  const files = {
    "package.json": { main: "a.js", module: "b.js", types: "index.d.ts" },
    "index.d.ts": "export declare function ring(tone: string, clock?: { now(): number }): void;",
    "clock.js": "exports.usual = { now() {} };",
    "a.js":
      "const clock_1 = require('./clock');\nexports.usual = clock_1.usual;\nexports.ring = function (tone, clock) { if (clock === void 0) { clock = clock_1.usual; } };",
    "b.js": "import { usual } from './clock';\nexport { usual };\nexport function ring(tone, clock = usual) {}",
  };
  expect(await installed(files)).toEqual(["clock: { now(): number; } = usual"]);
});

test("a skipped bundle hides nothing else", async () => {
  const files = { "index.d.ts": `/** @param [times=2] */\n${RING}`, "index.js": "f(a);".repeat(60_000) };
  expect(await installed(files)).toEqual([FOUND]);
});
