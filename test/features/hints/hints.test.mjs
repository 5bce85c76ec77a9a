import { expect, test } from "vitest";
import { hints } from "../../../server/features/hints/hints";
import { IMPORT, withOven } from "../../support/files.mjs";
import { open } from "../../support/workspace.mjs";

/** The last line of the code, with its hints drawn in. */
async function hinted(files, builtIn = "none") {
  const { workspace, path, text } = open(files);
  const lines = text.replace("\nexport {};", "").split("\n");
  const line = lines.length - 1;
  const found = await hints(workspace, path, { start: { line, character: 0 }, end: { line, character: 999 } }, builtIn);
  expect(found.every(({ position }) => position.line === line)).toBe(true);
  const sorted = found.toSorted((a, b) => b.position.character - a.position.character);
  return sorted.reduce(
    (drawn, { position: { character }, label }) => `${drawn.slice(0, character)}«${label}»${drawn.slice(character)}`,
    lines[line],
  );
}

test.each([
  `oven.bake("pie", «degrees:»180, «minutes:»30, «...toppings:»"a", "b");`,
  `oven.bake("pie", degrees, clock.minutes, toppings, "b");`,
  `oven.bake("pie", ...pair, «...toppings:»...names);`,
  `oven.bake("pie", ...names, 30);`,
  `Math.max(1, +oven.bake("pie", «degrees:»1));`,
])("%s", async (expected) => {
  const before = `declare const degrees: 1, toppings: "a", clock: { minutes: 1 }, pair: [1, 2], names: string[];\noven.bake("far", 1);\n`;
  expect(await hinted(withOven(before + expected.replace(/«.*?»/g, "")))).toBe(expected);
});

test("placeholders, unnamed positions and bare lists get none", async () => {
  const code = `${IMPORT}class A { @describe.arglistitem(1, "b") static gap(...args: unknown[]) {} @describe.arglist("All.") static all(...args: unknown[]) {} }
declare function bare(...a: [/** First. */ number]): void;\nA.gap(1, 2, 3); A.all(1); bare(1);`;
  expect(await hinted(code)).toBe("A.gap(1, «b:»2, 3); A.all(1); bare(1);");
});

test.each([
  ["none", "f(«x:»1, «y:»n);"],
  ["literals", "f(1, «y:»n);"],
  ["all", "f(1, n);"],
])("TypeScript's own hints are not repeated when they are set to %s", async (builtIn, expected) => {
  expect(
    await hinted(`declare function f(...a: [/** X. */ x: number, y: number]): void;\nconst n = 1;\nf(1, n);`, builtIn),
  ).toBe(expected);
});

test("a name that TypeScript does not know is still shown", async () => {
  expect(await hinted(withOven(`oven.bake("pie", 1);`), "all")).toBe(`oven.bake("pie", «degrees:»1);`);
});

test.each([
  ["declare function f(...a: [...from: string[], force: boolean]): void;", `f(«...from:»"a", );`],
  ["declare function f(...a: [...from: string[], force: boolean]): void;", `f(«...from:»"a", «force:»true, );`],
  ["declare function f(...a: [/** W. */ w: number, h: number]): void;", `f(«w:»1, "wide");`],
  [
    "/**\n * @param {number} year\n * @param {number} [month=1]\n */\nfunction f(...args: any[]) {}",
    `f(«year:»2020, { zone: "utc" });`,
  ],
])("no hint names a position that its value cannot fill: %s %s", async (declared, expected) => {
  expect(await hinted(`${declared}\n${expected.replace(/«.*?»/g, "")}`)).toBe(expected);
});

test.each([
  `declare function make(a: 1): (...trip: [/** Station. */ from: string]) => void; make(1)(«from:»"a");`,
  `declare function make<F>(a: F): F; make((...[from = "b"]) => from)(«from:»"a");`,
  `declare function make(a: 1): (from: string) => void; make(1)("a");`,
])("a function that a call returns: %s", async (expected) => {
  expect(await hinted(withOven(expected.replace(/«.*?»/g, "")))).toBe(expected);
});

const MAKERS = `interface Trip<T> { go(...a: [/** Station. */ from: T]): void; plain(a: T): void }
declare function trip<T>(a: T): Trip<T>;
declare function later<T>(a: T): Promise<T>;
declare function either<T>(a: T): { go(a: 1): void; kind: 1 } | (Trip<T> & { kind: 2 });`;

test.each([
  `trip("a").go(«from:»"b"); trip("a").plain("b");`,
  `const t = await later(trip("a")); t.go(«from:»"b");`,
  `later(trip("a")).then((t) => t.go(«from:»"b"));`,
  `[trip("a")].slice(1).at(0)?.go(«from:»"b");`,
  `const t = either("a"); if (t.kind === 2) t.go(«from:»"b");`,
])("a member of what a generic call returns: %s", async (expected) => {
  expect(await hinted(`${MAKERS}\n${expected.replace(/«.*?»/g, "")}`)).toBe(expected);
});

test.each([
  ["the same type", "this"],
  ["a type of its own", "Line<[T, EVENT]>"],
])("a chain of 70 calls, with 12 overloads that each return %s", async (_, result) => {
  const overloads = Array.from({ length: 12 }, (_, id) => `on(event: ${id}): ${result.replace("EVENT", id)};`);
  const line = `interface Line<T> { ${overloads.join(" ")} go(...a: [/** Station. */ from: string]): void }`;
  const expected = `line${".on(3)".repeat(70)}.go(«from:»"a");`;
  expect(await hinted(`${line}\ndeclare const line: Line<1>;\n${expected.replace(/«.*?»/g, "")}`)).toBe(expected);
});

test("a call is ruled out without loading the types of the values that its receiver was made from", async () => {
  const { workspace, path, root } = open({
    "heavy.ts": "export const heavy = 1;",
    "main.ts": `import { heavy } from "./heavy";\n${MAKERS}\nconst t = trip(heavy);\nt.plain(1); later(heavy).catch(String);`,
  });
  const range = { start: { line: 6, character: 0 }, end: { line: 6, character: 99 } };
  expect(await hints(workspace, path, range, "none")).toEqual([]);
  expect(workspace.syntax.textOf(`${root}/heavy.ts`)).toBeUndefined();
});

const DESK = `import { heavy } from "./heavy";
class Desk { tools = Object.freeze({ go(...a: [/** Station. */ from: string]) {}, plain(a: string) {}, heavy }) }
declare const desk: Desk;
declare const remote: { [K in keyof Desk]: { plain(...a: [/** Station. */ to: string]): void } };`;

test.each([`desk.tools.go(«from:»"a"); desk.tools.plain("a");`, `remote.tools.plain(«to:»"a");`])(
  "a key of a literal that a member holds: %s",
  async (expected) => {
    const main = `${DESK}\n${expected.replace(/«.*?»/g, "")}`;
    expect(await hinted({ "heavy.ts": "export const heavy = 1;", "main.ts": main })).toBe(expected);
  },
);

test.each([
  ["the other keys of a literal", `${DESK}\ndesk.tools.plain("a");`],
  ["the value in a cast", `import { heavy } from "./heavy";\nconst a = { b: heavy as string };\na.b.charAt(1);`],
  [
    "a type that only an unused key names",
    `import type { Heavy } from "./heavy";\ninterface Box<T> { lid: { a: Heavy; put(a: T): void } }\ndeclare const box: Box<1>;\nbox.lid.put(1);`,
  ],
  [
    "the annotations of a callback",
    `import type { Heavy } from "./heavy";\nconst a = { b: "", c: (d: Heavy) => 1 };\na.b.charAt(1);`,
  ],
])("a call is ruled out without loading %s", async (_, main) => {
  const { workspace, path, root } = open({
    "heavy.ts": "export const heavy = 1; export type Heavy = 1;",
    "main.ts": main,
  });
  const line = main.split("\n").length - 1;
  const range = { start: { line, character: 0 }, end: { line, character: 99 } };
  expect(await hints(workspace, path, range, "none")).toEqual([]);
  expect(workspace.syntax.textOf(`${root}/heavy.ts`)).toBeUndefined();
});

test.each([`keys.get("row-1").go(«from:»"a");`, `keys.get(pattern).go(«from:»"a");`, `keys.get("r-1").go("a");`])(
  "a key is matched with the pattern that it starts like: %s",
  async (expected) => {
    const declared = `${MAKERS}
type Rows = { [key: \`row-\${string}\`]: Trip<string>; [key: \`r-\${string}\`]: { go(a: string): void } };
declare const keys: { get<K extends keyof Rows>(key: K): Rows[K] }, pattern: \`row-1\${string}\`;`;
    expect(await hinted(`${declared}\n${expected.replace(/«.*?»/g, "")}`)).toBe(expected);
  },
);

test("a package's code is not opened for its positions' hints", async () => {
  const { workspace, root, path } = open({
    "node_modules/bell/package.json": '{ "name": "bell", "type": "module" }',
    "node_modules/bell/index.d.ts":
      "/** @param args.0 How often. */\nexport function ring(...args: [times?: number]): void;",
    "node_modules/bell/index.js": "export function ring(...[times = 3]) {}",
    "main.ts": 'import { ring } from "bell";\nring(1);',
  });
  const found = await hints(
    workspace,
    path,
    { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } },
    "none",
  );
  expect(found.map(({ label }) => label)).toEqual(["times:"]);
  expect(workspace.syntax.textOf(`${root}/node_modules/bell/index.js`)).toBeUndefined();
});
