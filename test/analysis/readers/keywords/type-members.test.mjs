import { describe, expect, test } from "vitest";
import { doc, js } from "../../../support/files.mjs";
import { hoverAt, parameterTextAt } from "../../../support/workspace.mjs";

const LAYOUT = `interface Layout {
  /** Columns to fill.
   * @default 72 */
  width?: number;
  /** Put before each line. */
  indent?: string;
}\n`;
const [WIDTH, INDENT] = ["width number = 72 by its docs — Columns to fill.", "indent string — Put before each line."];
const BOTH = `- ${WIDTH}\n- ${INDENT}`;

test.each([
  "f(o?: Layout)",
  "f(o: Partial<Required<Layout>>)",
  "f(o: Omit<Layout & { id: 1 }, 'id'>)",
  "f(o: string | Layout | (() => void))",
  "f<T extends Layout>(o: T)",
  "f<T extends Layout | undefined = Layout>(o: T extends { seed: 1 } ? Omit<T, 'seed'> : T)",
  "f(...a: [o: Layout])",
])("the keys of %s", async (signature) => {
  expect(await parameterTextAt(`${LAYOUT}declare function ${signature}: void;\nf(‸); f({ ‸ });`)).toEqual([BOTH, BOTH]);
});

test("the key at the cursor leads, then the parameter's text, then what is left", async () => {
  const code = `${LAYOUT}${doc("@param o How to lay it out.")}declare function f<T extends Layout>(o: T): void;
f({ indent: ‸ }); f({ wid‸th: 1, ‸ }); f({ width: 1, indent: "" }‸); f({ ind‸ });`;
  expect(await parameterTextAt(code)).toEqual([
    `${INDENT}\nHow to lay it out.\n- ${WIDTH}`,
    `${WIDTH}\nHow to lay it out.\n- ${INDENT}`,
    `How to lay it out.\n- ${INDENT}`,
    "How to lay it out.",
    `How to lay it out.\n- ${INDENT}\n- ${WIDTH}`,
  ]);
});

test("a type parameter has its constraint's keys, whatever else the literal has", async () => {
  const code = `${LAYOUT}declare function f<T extends Layout | string>(o: T): void;\nf(‸{ ...window, own() {} });`;
  expect(await parameterTextAt(code)).toEqual([BOTH]);
});

test("required keys come first and deprecated ones last", async () => {
  const code = `declare function f(o: {\n/** @deprecated Use b. */\na?: 1;\n/** B. */\nb?: 2; c: 3; d?: never }): void;\nf({ ‸ }); f({ a: ‸1, b: 2 });`;
  expect(await parameterTextAt(code)).toEqual([
    "- c 3 (required)\n- b 2 — B.\n- a 1 (deprecated)",
    "a 1 (deprecated)\n@deprecated — Use b.\n- c 3 (required)",
  ]);
});

test("a typedef", async () => {
  const typedef = doc(
    "@typedef {object} Layout",
    "@property {number} [width=72] Columns to fill.",
    "@property {string} [indent] - Put before each line.",
  );
  expect(await parameterTextAt(js(`${typedef}\n${doc("@param {Layout} o")}function f(o) {}\nf(‸);`))).toEqual([BOTH]);
});

test("a union is narrowed by the keys that are written", async () => {
  const code = `type Shape = { kind: "dot";\n/** R. */\nradius: 1 } | { kind: "box";\n/** W. */\nwide: 2 };
declare function f(shape: Shape): void;\nf({ ‸ }); f({ kind: "box", ‸ }); f({ radius: 1, ‸ });`;
  expect(await parameterTextAt(code)).toEqual([
    `- kind "dot" | "box" (required)\n- radius 1 — R.\n- wide 2 — W.`,
    "- wide 2 (required) — W.",
    `- kind "dot" (required)`,
  ]);
});

test("the types that a key has in several members are joined, and split only at their own bars", async () => {
  const typesOf = async (first, second) => {
    const code = `declare function f(o: {\n/** K. */\nk: ${first}; a?: 1 } | { k: ${second}; b?: 1 }): void;\nf({ k‸ });`;
    return /^k (.*) \(required/.exec((await parameterTextAt(code))[0])[1];
  };
  expect(await typesOf("`a${string}` | 1", "1 | 2")).toBe("`a${string}` | 1 | 2");
  expect([await typesOf("true", "boolean | 1"), await typesOf("true", "false")]).toEqual(["boolean | 1", "boolean"]);
  expect(await typesOf("{ x: 1 | 2 }", "{ y: 1 | 2 }")).toBe("{ x: 1 | 2; } | { y: 1 | 2; }");
});

test("keys that depend on another argument", async () => {
  const code = `${LAYOUT}interface Kinds { text: Layout; none: {} }
declare function f<K extends keyof Kinds>(kind: K, o: Kinds[K]): void;\nf("text", ‸); f("none", { ‸ });`;
  expect(await parameterTextAt(code)).toEqual([BOTH, "silent"]);
});

test("a nested literal shows its own level, however deep a type that contains itself goes", async () => {
  const code = `interface Tree {\n/** N. */\nname: string; kid?: Tree; any?: Record<string, 1> }\ndeclare function f(t: Tree): void;
f({ name: "", any: {}, kid: { any: {}, kid: { ‸ } }‸ }); f({ name: "", kid: {}, any: { ‸ } });`;
  expect(await parameterTextAt(code)).toEqual([
    "- name string (required) — N.\n- kid Tree\n- any Record<string, 1>",
    "kid Tree",
    "any Record<string, 1>",
  ]);
});

test("of 200 keys, twelve show, each on a line", async () => {
  const keys = Array.from(
    { length: 200 },
    (_, index) => `/** Key ${index}. ${"Word ".repeat(50)} */\nk${index}?: Big;`,
  );
  const code = `interface Big {\n${keys.join("\n")} }\ndeclare function f(o: Big): void;\n‸f(‸);`;
  const lines = [
    ...Array.from({ length: 12 }, (_, index) => `- k${index} Big — Key ${index}.`),
    "- … and 188 more",
  ].join("\n");
  expect((await parameterTextAt(code))[1]).toBe(lines);
  expect((await hoverAt(code))[0]).toBe("silent");
});

describe("data is not options", () => {
  const DATA = `interface User {\n/** N. */\nid: number }\nclass Lamp {\n/** On. */\non?: 1 }\ninterface Mine extends HTMLElement {\n/** M. */\nm?: 1 }
interface Fn { (): void;\n/** K. */\nk?: 1 }\n${LAYOUT}`;
  test.each([
    ["User", "‸"],
    ["Lamp", "{ ‸ }"],
    ["HTMLElement", "{ ‸ }"],
    ["Mine", "{ ‸ }"],
    ["Fn", "{ ‸ }"],
    ["Layout[]", "[{ ‸ }]"],
    ["Date", "{ ‸ }"],
    ["{ x?: 1 }", "{ ‸ }"],
    ["T", "{\n/** Mine. */\na: ‸1 }"],
  ])("%s given %j", async (type, value) => {
    expect(await parameterTextAt(`${DATA}declare function f<T>(a: ${type}): void;\nf(${value});`)).toEqual(["silent"]);
  });
});

test("a hover on a key has only what TypeScript's lacks", async () => {
  const code = `${LAYOUT}function f({ indent = " ", width }: Layout) {}\n‸f({ ‸width: 1, ‸indent: "" });`;
  const indent = `indent string = " " — Put before each line.`;
  expect(await hoverAt(code)).toEqual([`Defaults indent = " "\nIts docs say width = 72`, "silent", indent]);
});
