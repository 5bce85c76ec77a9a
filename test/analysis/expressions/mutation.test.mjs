import { expect, test } from "vitest";
import { isOnlyRead, isReassigned } from "../../../server/analysis/expressions/mutation";
import { declarationsOfName } from "../../../server/engine/syntax/lexical-scopes";
import { parse } from "../../../server/engine/syntax/parse";

const declared = (name, code) => declarationsOfName(name, parse("/a.ts", code))[0];
const table = (code) => declared("t", `const t = { a: 1, limits: { max: 2 } }; function later(o, k) { ${code} }`);
const variable = (code) => declared("x", `var x = 1; function later(o) { ${code} }`);

test.each([
  ...["x = 2", "x ??= 2", "x++", "--x;", "(x) = 2", "(x as any) = 2", "x! = 2", "x /* so */ = 2", "[x, o = 2] = o"],
  ...["({ a: x } = o)", "({ x } = o)", "[...x] = o", "for (x of o);", "for ([x] of o);", "} var x = 2; {"],
])("%s assigns the variable again", (code) => expect(isReassigned(variable(code))).toBe(true));

test.each(["o(x)", "x.a = 2", "o.x = 2", "let x; x = 2", "o = x == 2", "} var x; {"])("%s does not assign it", (code) =>
  expect(isReassigned(variable(code))).toBe(false),
);

test.each([
  ...["o(t.a, t[k])", "o({ ...t })", "const { a } = t", "const u = o ?? t; return u.a", "if (k in t) o(typeof t)"],
  ...[
    "o(Object.keys(t))",
    "Object.assign({}, t, o)",
    "let u: typeof t",
    "t.hasOwnProperty(k)",
    "const { t: u } = o; o(u)",
  ],
])("%s only reads the object", (code) => expect(isOnlyRead(table(code))).toBe(true));

test.each([
  ...[
    "t.a = 2",
    "delete t[k]",
    "t.a++",
    "[t.a] = o",
    "o(t)",
    "o.kept = t",
    "return t",
    "o([t])",
    "o({ t })",
    "t.reset()",
  ],
  ...["const u = k ? t : o; u.a = 2", "Object.assign(t, o)", "o(Object.freeze(t))", "o`${t}`", "t.slice()"],
  "const Object = o; Object.keys(t)",
])("%s may change the object", (code) => expect(isOnlyRead(table(code))).toBe(false));

test.each([
  ["o(t.a, t.limits.max)", true],
  ["const { a, limits } = t; o(a, limits.max)", true],
  ["o(t.limits)", false],
  ["t[k].max = 3", false],
  ["const { limits } = t; limits.max = 3", false],
  ["const { ...u } = t; u.limits.max = 3", false],
  ["o({ ...t })", false],
  ["o(Object.values(t))", false],
])("of a nested object, %s only reads: %s", (code, expected) =>
  expect(isOnlyRead(table(code), { path: ["limits"] })).toBe(expected),
);

test("an array's own methods read it, unless a callback is handed the array", () => {
  const reads = (code) => isOnlyRead(table(code), { isArray: true });
  const uses = ["t.slice(1)", "t.map((a) => a)", "t.map((a, i, all) => a)", "t.map((...all) => 1)", "t.shift()"];
  expect(uses.map(reads)).toEqual([true, true, false, false, false]);
});
