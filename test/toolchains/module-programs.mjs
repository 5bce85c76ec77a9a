// Generated packages, in which the function that a call runs is decided by classes, prototypes, decorators and modules.
// Each gives back the value that it used, so running it shows what the default is.
import fc from "fast-check";

/** `F` stands for a function of the options, with a fallback of its own each time that it is written. */
const BASES = [
  "class Base { run(o) { return B; } }",
  "class Base { run = (o) => B; }",
  "class Base { constructor() { this.run = this.run.bind(this); } run(o) { return B; } }",
  "function Base() {}\nBase.prototype.run = F;",
  "function Base() {}\nBase.prototype = { run: F };",
  "function Base() {}\nObject.assign(Base.prototype, { run: F });",
  'function Base() {}\nObject.defineProperty(Base.prototype, "run", { value: F, writable: true, configurable: true });',
  "function Base() { this.run = F; }",
  "class Base { constructor() { this.usual = { x: N }; } run(o) { return { ...this.usual, ...o }.x; } }",
  "class Base { static usual = { x: N }; run(o) { return { ...Base.usual, ...o }.x; } }",
  "class Base { get usual() { return N; } run(o) { return o.x ?? this.usual; } }",
  "class Base { constructor(usual = N) { this.usual = usual; } run(o) { return o.x ?? this.usual; } }",
  "function Base() {}\nBase.prototype.usual = N;\nBase.prototype.run = function (o) { return o.x ?? this.usual; };",
  "class Base { @under({ x: N }) run(o) { return B; } }",
  "class Base { @noted run(o) { return B; } }",
  "class Base { @hidden run(o) { return B; } }",
];
/** Each leaves the class to use in `Made`. */
const CHANGES = [
  "",
  "Made = class extends Made {};",
  "Made = class extends Made { run(o) { return B; } };",
  "Made = class extends Made { run(o) { return super.run({ x: N, ...o }); } };",
  "Made = class extends Made { constructor() { super(N); } };",
  "Made = class extends Made { usual = N; };",
  "Made = class extends Made { constructor() { super(); this.run = F; } };",
  "Made = mixin(Made);",
  "Made.prototype.run = F;",
  "if (on) Made.prototype.run = F;",
  "if (off) Made.prototype.run = F;",
  "{ const old = Made.prototype.run; if (old) Made.prototype.run = function (o) { return old.call(this, { x: N, ...o }); }; }",
  'for (const name of ["run"]) Made.prototype[name] = F;',
  "for (const name of names) { const old = Made.prototype[name]; Made.prototype[name] = function (o) { return old.call(this, { x: N, ...o }); }; }",
  "patch(Made);",
  "require('./patch')(Made);",
  "Object.assign(Made.prototype, require('./methods'));",
  "function tune#() { Made.prototype.run = F; }\nif (on) tune#();",
  "if (Made.usual) Made.usual.x = N;",
];
const EXPORTS = [
  "exports.Made = Made;",
  "module.exports = { Made };",
  "exports.Made = Base;\nexports.Made = Made;",
  "exports.Made = Made;\nmodule.exports = { Made: Base };",
  "module.exports = { Made };\nexports.Made = Base;",
  "exports.Made = Base;\nif (on) exports.Made = Made;",
  'Object.defineProperty(exports, "Made", { enumerable: true, get: () => Made });',
  "(function (factory) { factory(exports); })(function (all) { all.Made = Made; });",
];
const ENTRIES = [
  "module.exports = require('./main');",
  "exports.Made = require('./main').Made;",
  "const main = require('./main');\nObject.keys(main).forEach((key) => { exports[key] = main[key]; });",
  "const { Made } = require('./main');\nMade.prototype.run = F;\nexports.Made = Made;",
  "const main = require('./main');\nexports.Made = class extends main.Made {};",
];
const HELPERS = `function under(usual) { return (method) => function (o) { return method.call(this, { ...usual, ...o }); }; }
function noted(method) { note(method); }
function mixin(Parent) { return class extends Parent { run(o) { return B; } }; }
function patch(Target) { Target.prototype.run = F; }`;

/** What the programs are run with, and nothing that reads them can know. */
export const WORLD = { on: true, off: false, names: ["run"], note: () => {}, hidden: () => (o) => o.x ?? 0 };

export const TYPES = "export declare class Made { run(o: { x?: number }): number }";

/** Each is the files of a package. */
export const packages = fc
  .tuple(
    fc.constantFrom(...BASES),
    fc.array(fc.constantFrom(...CHANGES), { maxLength: 2 }),
    fc.constantFrom(...EXPORTS),
    fc.constantFrom(...ENTRIES),
  )
  .map(([base, changes, exported, entry]) => {
    let count = 0;
    const filled = (code) =>
      code
        .replace(/\bF\b/g, "function (o) { return B; }")
        .replace(/\bB\b/g, "o.x ?? N")
        .replace(/\bN\b/g, () => ++count);
    const steps = changes.map((each, index) => each.replaceAll("#", index));
    return {
      "main.js": filled([HELPERS, base, "let Made = Base;", ...steps, exported].join("\n")),
      "index.js": filled(entry),
      "patch.js": filled("module.exports = (Target) => { Target.prototype.run = F; };"),
      "methods.js": filled("exports.run = F;"),
    };
  });
