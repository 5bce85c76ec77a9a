import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { check } from "../../../server/features/checks/check";
import { quickFixesIn, defaultFindingsOn } from "../../../server/features/checks/fixes";
import { doc } from "../../support/files.mjs";
import { findingsIn } from "../../support/findings.mjs";
import { open } from "../../support/workspace.mjs";

const level = (value) => ({ "package.json": JSON.stringify({ describeDocs: { checks: { "stale-default": value } } }) });
const ON = level("warning");
const options = (tag, type = "number") => `export interface Options {\n${doc(tag)}gap?: ${type};\n}\n`;
const pad = (body, name = "pad") => `export function ${name}(o: Options = {}) { ${body} }\n`;
const IMPORTED = `import type { Options } from "./main";\n`;
const STALE = options("@default 3") + pad("return o.gap ?? 4;");

/** The values that are marked in the last file. */
async function staleIn(files) {
  const { found } = await findingsIn({ ...ON, ...(typeof files === "string" ? { "main.ts": files } : files) });
  return found.map((each) => each.replace("stale-default: ", ""));
}

describe("a comment that names another constant than the code is stale", () => {
  test.each([
    ["a member", STALE],
    ["a sentence", options("Space. Defaults to `3` if omitted.\n * More is airy.") + pad("return o.gap ?? 4;")],
    ["a sentence in a @param", `${doc("@param gap Space (default: 3).")}export function pad(gap = 4) {}`],
    ["a member, in backticks", options("@defaultValue `3`") + "export const pad = ({ gap = 4 }: Options) => gap;"],
    [
      "a member of a mapped type",
      `${options("@default 3")}export function pad(o: Partial<Options>) { return o.gap ?? 4; }`,
    ],
    [
      "a member behind a table",
      options("@default 3") + `const USUAL = { gap: 4 };\n${pad("return { ...USUAL, ...o }.gap;")}`,
    ],
    [
      "a nested member",
      `export function pad(o: { box?: {\n${doc("@default 3")}gap?: number } }) { return o.box?.gap ?? 4; }`,
    ],
    [
      "a constructor's options",
      `${options("@default 3")}export class Pad { gap; constructor(o: Options) { this.gap = o.gap ?? 4; } }`,
    ],
    ["a parameter", `${doc("@param [gap=3] Between.")}export function pad(gap = 4) {}`],
    ["a parameter's own comment", "export function pad(/** @default 3 */ gap = 4) {}"],
    ["a comment in a pattern", `export function pad({\n${doc("@default 3")}gap = 4 }) {}`],
    ["a key with no prefix", `${doc("@param [gap=3]")}export function pad({ gap = 4 }) {}`],
    [
      "an overload",
      `${doc("@param [gap=3]")}export function pad(gap?: number): void;\nexport function pad(gap = 4) {}`,
    ],
    [
      "a dotted tag",
      { "main.js": `${doc("@param {object} o", "@param {number} [o.gap=3]")}export const pad = ({ gap = 4 }) => gap;` },
    ],
    [
      "a property tag",
      {
        "main.js": `${doc("@typedef {object} O", "@property {number} [gap=3]")}${doc("@param {O} o")}export function pad(o) { return o.gap || 4; }`,
      },
    ],
    [
      "a prop",
      {
        "main.tsx": `${options("@default 3")}type FC<P> = (props: P) => unknown;\nexport const Pad: FC<Options> = ({ gap = 4 }) => <p>{gap}</p>;`,
      },
    ],
    ["a type in another file", { "pad.ts": IMPORTED + pad("return o.gap ?? 4;"), "main.ts": options("@default 3") }],
    [
      "a declaration beside its code",
      {
        "main.js": "export function pad(o) { return o.gap ?? 4; }",
        "main.d.ts": `${options("@default 3")}export function pad(o: Options): number;`,
      },
    ],
    ["a type that another function only passes on", STALE + pad("return pad(o);", "again")],
    ["a key that another type has too", `${STALE}export function other({ gap = 3 }: { gap?: number }) {}`],
    ["a key that a caller gives the same value", `${STALE}pad({ gap: 3 });`],
    ["a comment after a glob", `export const glob = "src/** ";\n${STALE}`],
  ])("on %s", async (_, files) => {
    expect(await staleIn(files)).toEqual(["3"]);
  });

  test.each([
    ["null", `o.gap ?? ""`, `""`],
    ["false", "o.gap !== false", "true"],
    ["'wide'", `o.gap ?? "narrow"`, "'narrow'"],
    ["60 * 1000", "o.gap ?? 2 * 500", "2 * 500"],
    ["0o644", "o.gap ?? 0o755", "0o755"],
    ['"a"', 'o.gap ?? "</script>*/`"', String.raw`"\x3c/script>*\x2f\x60"`],
    ['"a"', 'o.gap ?? " @internal "', String.raw`" \x40internal "`],
    ['"a"', 'o.gap ?? "\u200b\u00a0\u2028"', String.raw`"\u200b\xa0\u2028"`],
  ])("%s against %s is rewritten as %s", async (claimed, code, value) => {
    const text = (each) => options(`@default ${each}`, "any") + pad(`return ${code};`);
    expect((await findingsIn({ ...ON, "main.ts": text(claimed) })).fixed).toBe(text(value));
  });

  test("a sentence gets backticks for what is no literal", async () => {
    const text = (value) => options(`Space. Defaults to ${value}.`) + pad("return o.gap ?? 2 * 500;");
    expect((await findingsIn({ ...ON, "main.ts": text("3") })).fixed).toBe(text("`2 * 500`"));
  });

  test("the message has each value and its place, and then there is no one fix", async () => {
    const { findings } = await findingsIn({
      ...ON,
      "lib/b.ts": IMPORTED.replace(".", "..") + pad("return o.gap ?? 5;"),
      "main.ts": STALE,
    });
    expect(findings).toMatchObject([
      {
        severity: "warning",
        message:
          "The comment gives the default as 3, but the code uses 5 (lib/b.ts:2) and 4 (main.ts:7). Change one of them.",
        fix: undefined,
      },
    ]);
  });
});

describe("only what is certain is a finding", () => {
  test.each([
    ["1e3", "1_000"],
    ["0xff", "255"],
    ["60 * 1000", "60000"],
    ["'a'", "`a`"],
    [`"3"`, "3"],
    ["1.0", `"1.0"`],
    ["0.33", "1 / 3"],
    ["-Infinity", "Number.NEGATIVE_INFINITY"],
    ["3 seconds", "3000"],
    ["3 // seconds", "3000"],
    ["3\n * on Windows", "4"],
    ["3\n * @default 4", "4"],
    ["2020-10-10", "4"],
    ["1 | 2", "4"],
    ["auto", `"none"`],
    ["undefined", "4"],
    ["3", "Date.now()"],
    ["3", "null"],
    ["'none'", "-1"],
  ])("@default %s against %s", async (claimed, code) => {
    expect(await staleIn(options(`@default ${claimed}`, "any") + pad(`return o.gap ?? ${code};`))).toEqual([]);
  });

  test.each([
    ["another function agrees", STALE + pad("return o.gap ?? 3;", "other")],
    ["a function in another file agrees", { "b.ts": IMPORTED + pad("return o.gap ?? 3;"), "main.ts": STALE }],
    ["another function may agree", STALE + pad("return o.gap ?? Math.random();", "other")],
    [
      "a loop agrees",
      `${STALE}export function all(list: Options[]) { for (const o of list) console.log(o.gap ?? 3); }`,
    ],
    ["a library merges the value in", `${STALE}declare const merge: any;\n${pad("merge(o, { gap: 3 });", "other")}`],
    ["a table of defaults has the value", `${STALE}export const plugin = { defaultOptions: { gap: 3 } };`],
    [
      "a function only tests a flag",
      options("@default false", "boolean") + pad("return o.gap ?? true;") + pad("if (o.gap) return 1;", "other"),
    ],
    [
      "only a callback differs",
      `${options("@default 3")}export const sum = (all: Options[]) => all.map((o) => o.gap ?? 0);`,
    ],
    ["the key is required there", `${options("@default 3")}export const pad = (o: Required<Options>) => o.gap || 1;`],
    [
      "the default is only assumed",
      `declare function check(o: object): void;\n${options("@default 3")}${pad("check(o); return o.gap ?? 4;")}`,
    ],
    ["the code has no fallback", options("@default 3") + pad("return o.gap;")],
    ["the default has a condition", options("Defaults to `3` on Linux.") + pad("return o.gap ?? 4;")],
    ["the tag is in an example", `${doc("@example", "```", "@param [gap=3]", "```")}export function pad(gap = 4) {}`],
  ])("none where %s", async (_, files) => {
    expect(await staleIn(files)).toEqual([]);
  });
});

describe("reporting", () => {
  test.each([
    [{}, undefined, []],
    [{}, ["stale-default"], ["warning"]],
    [level("off"), ["stale-default"], ["warning"]],
    [level("error"), ["stale-default"], ["error"]],
  ])("under %j with %j turned on: %j", async (manifest, turnedOn, expected) => {
    const { workspace, path } = open({ ...manifest, "main.ts": STALE });
    expect((await check(workspace, path, undefined, { turnedOn })).map(({ severity }) => severity)).toEqual(expected);
    expect(workspace.syntax.textOf(path) !== undefined).toBe(expected.length > 0);
  });

  test("an ignore comment may stand above the doc comment, or under it", async () => {
    const ignore = "// describe-docs-ignore stale-default\n";
    expect(await staleIn(STALE.replace("/**", `${ignore}/**`))).toEqual([]);
    expect(await staleIn(STALE.replace("gap?", `${ignore}gap?`))).toEqual([]);
    expect(await staleIn(ignore + STALE)).toEqual(["3"]);
  });

  test("the editor's fixes rewrite the comment or ignore it", async () => {
    const { workspace, path, ask } = open({ ...ON, "main.ts": STALE });
    const [{ range }] = await check(workspace, path);
    const stale = await defaultFindingsOn(workspace, path, range, () => false);
    const fixes = await ask((scope) => quickFixesIn(workspace, scope, range, stale));
    expect(fixes.map(({ edits }) => TextDocument.applyEdits(TextDocument.create("", "", 0, STALE), edits))).toEqual([
      STALE.replace("@default 3", "@default 4"),
      STALE.replace("/**", "// describe-docs-ignore stale-default\n/**"),
    ]);
  });

  test("an edit to another file's code is seen", async () => {
    const { workspace, path, root } = open({ ...ON, "pad.ts": "export {};", "main.ts": options("@default 3") });
    for (const [value, count] of [
      [4, 1],
      [3, 0],
      [5, 1],
    ]) {
      workspace.edit(join(root, "pad.ts"), IMPORTED + pad(`return o.gap ?? ${value};`));
      expect(await check(workspace, path)).toHaveLength(count);
    }
  });
});

describe("a position is checked as a parameter is", () => {
  const book = (list, body = "const [from, seats = 2] = args;") => `export function book(${list}) { ${body} }\n`;
  const tagged = (tag, ...rest) => ({ "main.js": doc("@param {string} from", tag) + book(...rest) });
  const TRIP = "export type Trip = [from: string, /** @default 1 */ seats?: number];\n";
  const IMPORT_TRIP = `import type { Trip } from "./main";\n`;

  test.each([
    ["a named tag", tagged("@param {number} [seats=1]", "...args")],
    ["a sentence", tagged("@param {number} [seats] Defaults to 1.", "...args", "return args[1] ?? 2;")],
    ["a tag for arguments", tagged("@param {number} [seats=1]", "", "return arguments[1] || 2;")],
    [
      "a value that is shifted",
      tagged("@param {number} [seats=1]", "...args", "const from = args.shift(), seats = args.shift() ?? 2;"),
    ],
    ["a tag with a dotted index", { "main.js": doc("@param {number} [args.1=1]") + book("...args") }],
    ["a tag with an index in brackets", { "main.js": doc("@param {number} [args[1]=1]") + book("...args") }],
    ["a tuple's element", book("...args: [from: string, /** @default 1 */ seats?: number]")],
    ["an element with no label", book("...args: [string, /** @default 1 */ number?]")],
    ["an alias in another file", { "book.ts": IMPORT_TRIP + book("...args: Trip"), "main.ts": TRIP }],
    [
      "a key of a position",
      {
        "main.js":
          doc("@param {string} from", "@param {object} [o]", "@param {number} [o.gap=1]") +
          book("...args", "const [from, { gap = 2 } = {}] = args;"),
      },
    ],
    [
      "a key of an element's type",
      options("@default 1") + book("...args: [from: string, o?: Options]", "return args[1]?.gap ?? 2;"),
    ],
  ])("%s", async (_, files) => {
    expect(await staleIn(files)).toEqual(["1"]);
  });

  test.each([
    ["a tag that agrees", tagged("@param {number} [seats=2]", "...args")],
    [
      "a list that is changed first",
      tagged("@param {number} [seats=1]", "...args", "tidy(args); const [from, seats = 2] = args;"),
    ],
    [
      "an alias that another function agrees with",
      {
        "book.ts": IMPORT_TRIP + book("...args: Trip", "const [, seats = 1] = args;"),
        "main.ts": TRIP + book("...args: Trip"),
      },
    ],
  ])("not %s", async (_, files) => {
    expect(await staleIn(files)).toEqual([]);
  });

  test("and the quick fix rewrites the tag", async () => {
    const { fixed } = await findingsIn({ ...ON, ...tagged("@param {number} [seats=1] How many.", "...args") });
    expect(fixed).toContain("@param {number} [seats=2] How many.");
  });
});
