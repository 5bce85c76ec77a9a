// `documentationOf(object, key)`, and the search for a legacy field's function. Real compilers are in test/toolchains.
import { describe as suite, expect, test } from "vitest";
import { ts } from "../support/compile.mjs";
import { CURRENT, newRealm } from "../support/realm.mjs";

const LEGACY = { experimentalDecorators: true, useDefineForClassFields: true };
const ASSIGNED = { experimentalDecorators: true, useDefineForClassFields: false };
const PRELUDE = `const { describe, documentationOf } = require("library"), S = describe.summary;
const wrap = (target, _, descriptor) => {
  const value = function (...passed) { return (descriptor?.value ?? target).apply(this, passed); };
  return descriptor ? { ...descriptor, value } : value;
};
const of = (...args) => documentationOf(...args)?.summary ?? null;`;

/** Runs `code`, which ends by returning something. */
function run(code, options, globals) {
  const compilerOptions = { target: "es2022", ...options };
  const { outputText } = ts.transpileModule(`${PRELUDE}\nmodule.exports = (() => {${code}})();`, { compilerOptions });
  const load = newRealm(globals);
  return JSON.parse(JSON.stringify(load(outputText, { library: load(CURRENT) })));
}

suite.each([
  ["standard", {}],
  ["legacy", LEGACY],
  ["legacy with assigned fields", ASSIGNED],
])("%s", (_, options) => {
  test.each([
    [
      "the nearest described member answers",
      `class A { m() {} } class B extends A { @wrap @S("B") m() { 1; } } class C extends B { m() { 2; } }
       class D extends C { @wrap @S("D") m() { 3; } }
       return [new D(), new C(), D.prototype, C.prototype, B.prototype, A.prototype].map((each) => of(each, "m"));`,
      ["D", "B", "D", "B", "B", null],
    ],
    [
      "a static and an instance member of one name are two",
      `class A { @S("static") static m() {} @S("instance") m() {} } class B extends A {}
       return [of(B, "m"), of(new B(), "m"), of(new B(), "other")];`,
      ["static", "instance", null],
    ],
    [
      "two fields that hold one function are two",
      `const f = () => {}; class A { @S("a") a = f; @S("b") b = f; } return [of(new A(), "a"), of(new A(), "b")];`,
      ["a", "b"],
    ],
    [
      "symbols and numbers are keys",
      `const [k, twin] = [Symbol("k"), Symbol("k")]; class A { @S("k") [k]() {} [twin]() {} @S("0") static 0() {} }
       return [of(new A(), k), of(new A(), twin), of(A, 0)];`,
      ["k", null, "0"],
    ],
    [
      "decorators on both sides of a wrapper count",
      `class A { @describe.argument("a", "Above.") @wrap @describe.argument("b", "Below.") m(a, b) {} }
       return documentationOf(A.prototype, "m").arguments.map((each) => each.description);`,
      ["Above.", "Below."],
    ],
    [
      "an override that is described free-standing inherits nothing",
      `class A { @S("A") m() {} } class B extends A { m(b) {} } describe.argument("b")(B.prototype.m);
       return [of(new B(), "m"), documentationOf(new B(), "m").arguments.length];`,
      [null, 1],
    ],
    [
      "a free-standing call adds to a field's decorators",
      `class A { @S("A") m = (a) => a; } const one = new A(); describe.argument("a", "Free.")(one.m);
       return [documentationOf(one, "m"), documentationOf(one.m)].flatMap((d) => [d.summary, d.arguments[0].description]);`,
      ["A", "Free.", "A", "Free."],
    ],
    ["a plain object's function is found", `return of({ f: S("f")(() => {}) }, "f");`, "f"],
    ["an auto-accessor is a target", `class A { @S("A") accessor m = () => {}; } return of(new A(), "m");`, "A"],
    [
      "no getter is run",
      `return [of({ get m() { throw new Error("run"); } }, "m"), of(null, "m"), of(5, "m")];`,
      [null, null, null],
    ],
    [
      "an index from `map` is no key",
      `const f = S("f")(() => {}); return [[f].map(documentationOf)[0].summary, of(f, 3), of(f, "name", {})];`,
      ["f", "f", "f"],
    ],
  ])("%s", (_, code, expected) => {
    expect(run(code, options)).toEqual(expected);
  });

  test("an engine with no WeakRef and a frozen global object will do", () => {
    const code = `class A { @S("m") m() {} @S("f") f = () => {}; } return [of(new A().m), of(new A().f)];`;
    const globals = Object.defineProperty({ WeakRef: undefined }, Symbol.for("describe-docs.registry.2"), {});
    expect(run(code, options, globals)).toEqual(["m", "f"]);
  });
});

test.each([
  ["two fields written alike", `class A { @S("a") a = () => {}; @S("b") b = () => {}; } return of(new A().a);`, null],
  ["a field like one with no text", `class A { @S("a") a = () => {}; b = () => {}; } return of(new A().b);`, null],
  [
    "two classes that differ only in their text",
    `class A { @S("A") f = () => {}; } class B { @S("B") f = () => {}; } return of(new B().f);`,
    null,
  ],
  ["a function with a name of its own", `class A { @S("a") a = () => {}; } const g = () => {}; return of(g);`, null],
  [
    "a class that is made twice",
    `const make = () => { class A { @S("a") a = () => {}; } return A; }; make(); return of(new (make())().a);`,
    "a",
  ],
  [
    "a field that the constructor sets",
    `class A { @S("a") a; constructor() { this.a = (x) => x; } } return of(new A().a);`,
    "a",
  ],
])("an assigned legacy field is found by its source only when that is certain: %s", (_, code, expected) => {
  expect(run(code, ASSIGNED)).toBe(expected);
});
