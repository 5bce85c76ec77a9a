import fc from "fast-check";
import { expect, test } from "vitest";
import { describe } from "../../../runtime/index";
import { IMPORT, SEED, tsconfig } from "../../support/files.mjs";
import { findingsIn, on } from "../../support/findings.mjs";

const PRELUDE = `class Pot {} function plain() {} const arrow = () => {}, FIVE = 5, WORD = "w", NONE = null, LIST = [];`;
const VALUES = [
  ...[`0`, `-1`, `-2`, `256`, `1.5`, `NaN`, `1n`, `FIVE`, `true`, `!0`, `null`, `NONE`, `undefined`, `void 0`],
  ...[`"a"`, `"A b."`, `""`, `" "`, `"string"`, "`t${FIVE}`", `WORD`, `/x/`, `[String]`, `LIST`, `{}`, `new Date()`],
  ...[`String`, `Date`, `Pot`, `plain`, `arrow`, `class {}`, `() => 1`, `async function () {}`, `function* () {}`],
  ...[`describe.type("T")`, `describe.type(" ")`, `describe.type(5)`, `describe.type()`],
];
/** Calls that are valid. Each is tried cut short, and with each of its values replaced by every other. */
const VALID = [
  ["argument", `"a"`, `"A."`, `String`],
  ["arglist", `"A."`, `String`],
  ["arglistitem", `0`, `"a"`, `"A."`, `String`],
  ["arglistitem", `0`, `"a"`, `5`, `"A."`, `Number`],
  ["keyword", `"a"`, `5`, `"A."`, `Number`],
  ["summary", `"A."`],
];

function throws(code) {
  try {
    new Function("describe", `${PRELUDE}\n${code}`)(describe);
    return false;
  } catch (error) {
    expect(error.message).toMatch(/^describe\./);
    return true;
  }
}

test.each(["main.js", "main.ts"])("in %s, a call is an error exactly when the library throws", async (name) => {
  const call = (member, values) => `describe.${member}(${values.join(", ")})`;
  const systematic = VALID.flatMap(([member, ...values]) =>
    values
      .flatMap((_, at) => [values.slice(0, at), ...VALUES.map((value) => values.with(at, value))])
      .map((each) => call(member, each)),
  );
  const anyCall = fc.tuple(fc.constantFrom(...VALID), fc.array(fc.constantFrom(...VALUES), { maxLength: 6 }));
  const random = fc.sample(anyCall, { seed: SEED, numRuns: 100 }).map(([[member], values]) => call(member, values));
  const lines = [
    ...[...systematic, ...random].map((each, index) => (index % 2 ? `${each}((a, ...all) => {});` : `${each};`)),
    ...["", ...VALUES.filter((value) => !value.startsWith("describe"))].map(
      (each) => `describe.summary("S.")(${each});`,
    ),
  ];
  const { findings } = await findingsIn({ [name]: `${IMPORT}${PRELUDE}\n${lines.join("\n")}` });
  const inError = new Set(findings.filter(({ severity }) => severity === "error").map(({ range }) => range.start.line));
  const throwing = lines.filter(throws);
  expect(lines.filter((_, index) => inError.has(index + 2))).toEqual(throwing);
  expect(lines.length - throwing.length).toBeGreaterThan(100);
});

test("a default with no description says how to write one", async () => {
  const { findings } = await findingsIn(on([`arglistitem(0, "x", 5, Number)`]));
  expect(findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`)).toEqual([
    "error bad-text: The description must be a string, but this is 5. " +
      "If it is a default, write a description after it. If it is a type, write one before it.",
  ]);
});

test.each([
  [`enum Heat { High }\ndescribe.arglist("A.", Heat, Heat.High);`, ["bad-type: Heat", "bad-type: Heat.High"]],
  [
    `(n: number, s: string) => describe.arglistitem(s, n as any, "A.", Date, s);`,
    ["bad-position: s", "bad-text: n as any", "bad-type: s"],
  ],
  [`const { arglistitem: item } = describe;\nconst first = item(-3, "a");`, ["bad-position: -3"]],
  [`const kept = describe.summary("S.");\nkept(5);`, ["bad-target: 5"]],
  [`describe.arglistitem(300, ...rest);`, ["bad-position: 300"]],
])("%s", async (code, expected) => {
  expect((await findingsIn(`${IMPORT}declare const rest: ["a"];\n${code}`)).found).toEqual(expected);
});

test.each([
  `describe.arglistitem(0, "a", 5, any); describe.arglistitem(0, "a", "", either); describe.arglistitem(0, "a", 5, ...any);`,
  `describe.argument(any, either, any, { ...any }, { typeText: "T" }, new Function()); describe.argument(...any);`,
  `describe.summary("S.")(any); describe.summary("S.")(...any); describe.summary("S.")(new Proxy(() => {}, {}));`,
  `var later = null; later = () => {}; describe.summary("S.")(later);`,
  `const holder = { f: undefined }; Object.assign(holder, any); describe.summary("S.")(holder.f);`,
  `{ const describe = { type() {}, summary() {} }; describe.type(); describe.summary(1); }`,
])("what may be valid is no error: %s", async (code) => {
  const globals = `declare const any: any, either: string | undefined;`;
  expect((await findingsIn({ "env.d.ts": globals, "main.js": IMPORT + code })).found).toEqual([]);
});

test("a parameter cannot be described", async () => {
  const files = {
    "tsconfig.json": tsconfig({ experimentalDecorators: true }),
    "main.ts": on([], `put(@describe.summary("S.") a: 1) {}`),
  };
  expect((await findingsIn(files)).found).toEqual([`bad-target: @describe.summary("S.")`]);
});

test("a getter is refused by standard decorators only", async () => {
  const code = on([`summary("S.")`], "get size() { return 1; }");
  expect((await findingsIn(code)).found).toEqual([`bad-target: @describe.summary("S.")`]);
  const legacy = { "tsconfig.json": tsconfig({ experimentalDecorators: true }), "main.ts": code };
  expect((await findingsIn(legacy)).found).toEqual([]);
});
