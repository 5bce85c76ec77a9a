// What other tools make of `annotate --style tsdoc`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { TSDocParser } from "@microsoft/tsdoc";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withTsdoc } from "../../server/render/annotations/tsdoc-lists";
import { sectionOfLists } from "../../server/analysis/readers/published/tsdoc-lists";
import { tsdocSectionOf } from "../../server/engine/syntax/comments/tsdoc-section";
import { compile, ts } from "../support/compile.mjs";
import { SEED, unmark } from "../support/files.mjs";
import { KITCHEN, KITCHEN_CALLS, writeLibrary } from "../support/libraries.mjs";
import { API_EXTRACTOR, LEAN, run } from "./tools.mjs";

const GRIND = 'export const grind = describe.arglistitem(0, "beans", "To be ground.")((...args: unknown[]) => {});';

function builtKitchen() {
  const library = writeLibrary({ "src/index.ts": KITCHEN + GRIND, "api-extractor.json": API_EXTRACTOR }, LEAN);
  expect(compile(library.root, { emits: true })).toEqual([]);
  const annotate = async () =>
    expect(await run(library.root, "describe-docs", "annotate", "--style", "tsdoc")).toMatchObject({ status: 0 });
  return { ...library, annotate };
}

test("TypeScript's own help has the positions under the rest parameter, and keys under theirs", async () => {
  const { root, read, annotate } = builtKitchen();
  await annotate();
  const { text, offsets } = unmark(KITCHEN_CALLS);
  const files = { [join(root, "use.ts")]: text, [join(root, "kitchen.d.ts")]: read() };
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({ lib: ["lib.es5.d.ts"], types: [] }),
    getScriptFileNames: () => Object.keys(files),
    getScriptVersion: () => "1",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(files[path] ?? ts.sys.readFile(path) ?? ""),
    getCurrentDirectory: () => root,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (path) => path in files,
    readFile: (path) => files[path],
  });
  const shown = offsets.flatMap((offset) => {
    const { items, selectedItemIndex } = service.getSignatureHelpItems(join(root, "use.ts"), offset, {});
    return items[selectedItemIndex].parameters.map(
      ({ name, documentation }) => `${name}: ${ts.displayPartsToString(documentation)}`,
    );
  });
  expect(`\n${[...new Set(shown)].join("\n")}\n`).toMatchInlineSnapshot(`
    "
    dish: - What to bake.
    args: - How to bake it.
    - \`0\` **degrees** \`number | null\` — Heat in °C.
    - \`1\` **minutes** \`number\` = \`20\` — Time in the oven.
    - \`2+\` **...toppings** \`string\` — What goes on top.
    deep: - \`boolean\` = \`false\`
    args: - Takes:
    - \`2\` **two&#32;words** \`{ a: '}' }\` = \`"a]b"\` — &#64;home, &#42;&#47; or \`<b>\` &#38; &#38;#65;&#10;next.
    args: - Takes:
    - \`0\` **degrees** — Clockwise.
    - \`1\` **times** = \`2\`
    label: - What is in it.
    buns: - \`number | bigint\` — Weights.
    bowl: 
    args: - Takes:
    - \`0+\` **...parts**
    args: - Takes:
    - \`0\` **rest** — Minutes.
    args: - Takes:
    - \`0\` **slices** = \`8\` — How many.
    name: - As on its label.
    options: - How to keep it.
    - **options.ttl** \`number\` = \`60\` — Days to keep it.
    - **options.jar.lid-size** \`number\` — Across the top.
    more: - From the author.

    Takes:
    - \`0\` **note** — To stick on it.
    - **note.to** \`string\` = (&#34;&#64;home&#34;) — Who reads it.
    name: - Which one.
    __1: - \`{ count?: number; fresh?: boolean; }\` = \`{}\`
    - **options.fresh** = \`true\` — Only if it is good.
    - **options.count** = \`1\`
    times: - \`number\` = \`2\` — \`2\`
    options: - Takes:
    - **options.deep** — No description provided
    args: - Takes:
    - \`0\` **lid** — What closes it.
    "
  `);
});

/** Without their lines, which move. */
const warningsIn = ({ stdout, stderr }) =>
  (stdout + stderr)
    .replace(/:\d+:\d+/g, "")
    .split("\n")
    .filter((line) => /warning|error/i.test(line));

test("API Extractor has no new warning, and keeps the positions", { timeout: 300_000 }, async () => {
  const { root, read, annotate } = builtKitchen();
  const before = await run(root, "api-extractor", "run", "--local");
  await annotate();
  const after = await run(root, "api-extractor", "run", "--local");
  expect([after.status, warningsIn(after)]).toEqual([0, warningsIn(before)]);
  expect(read("api.json")).toContain("Time in the oven.");
});

test("TypeDoc shows the positions and keys, with no warning", { timeout: 300_000 }, async () => {
  const { root, read, annotate } = builtKitchen();
  await annotate();
  const config = { compilerOptions: LEAN, files: ["out/index.d.ts"] };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify(config));
  const result = await run(root, "typedoc", "out/index.d.ts", "--disableSources", "--treatWarningsAsErrors");
  expect([result.status, warningsIn(result)]).toEqual([0, []]);
  const pages = ["classes/Oven", "classes/Tray", "classes/Pantry", "variables/grind", "functions/default"];
  const html = pages.map((name) => read(`docs/${name}.html`)).join("");
  expect(html).toContain(
    "<li><code>1</code> <strong>minutes</strong> <code>number</code> = <code>20</code> — Time in the oven.</li>",
  );
  for (const text of [
    "Clockwise.",
    "From the author.",
    "Who reads it.",
    "Only if it is good.",
    "To be ground.",
    "Minutes.",
  ])
    expect(html.includes(text), text).toBe(true);
  expect(html).not.toContain("describe-docs");
});

test("any text is valid TSDoc, reads back as it was, and leaves the author's comment whole", () => {
  const pieces = [
    ..."*_[]()<>#&;|\\-+=:@{}/.`\"' \n\r\t—aé",
    "😀",
    "*/",
    "@param",
    "&#65;",
    "{@link a}",
    "`a`",
    "```",
    "Takes:",
  ];
  const text = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
    .map((parts) => parts.join(""))
    .filter((each) => each.trim());
  const maybe = fc.option(text, { nil: undefined });
  const note = fc.record({ description: maybe, defaultValue: maybe, expects: maybe.map((type) => type && [type]) });
  const own = fc.constantFrom(
    "/**",
    "/** Text.",
    "/** @public",
    "/** {@inheritDoc Other}",
    "/** Text. @param args - Mine. @public",
    "/**\n * Text.\n *\n * @param a - One.\n *\n * Two.\n *\n * @param args -\n * @example\n * ```\n * @param a\n * ```\n *",
    "/**\n * @privateRemarks Mine.",
  );
  const parser = new TSDocParser();
  const property = fc.property(own, maybe, text, text, note, note, (own, summary, name, key, said, item) => {
    const keys = [{ holder: 0, path: [key], note: item }];
    const parameter = { ...said, expects: ["T"], name: "a" };
    const annotation = { summary, ordinary: [{ name: "a", type: "" }], parameters: [parameter], keys };
    const body = withTsdoc(own, { ...annotation, list: { ...said, name: "args" }, items: [{ ...item, name }] }, "\n");
    const comment = `${body}\n */`;
    expect(comment.indexOf("*/")).toBe(comment.length - 2);
    expect(parser.parseString(comment).log.messages.map((message) => message.text)).toEqual([]);

    const section = tsdocSectionOf(comment);
    expect(section.own).toBe(own);
    expect(sectionOfLists(section, ["a"], "args")).toEqual({
      descriptions: [
        { ...parameter, member: "argument" },
        { ...said, member: "arglist", name: "args" },
        { ...item, member: "arglistitem", name, position: 0 },
        { member: "summary", description: summary },
      ],
      keys,
    });
  });
  fc.assert(property, { seed: SEED, numRuns: 2000 });
});

test.each(["described", "tsdoc"])(
  "TypeDoc and TypeScript show the defaults written in the style %s",
  { timeout: 300_000 },
  async (style) => {
    const source = `export interface Options { /** Heat. */ heat?: number; glaze?: string }
export function fire({ heat = 0o755, glaze = "{a} *b*" }: Options, hours = 12) {}`;
    const docs = JSON.stringify({ compilerOptions: LEAN, files: ["out/index.d.ts"] });
    const { root, read } = writeLibrary({ "src/index.ts": source, "docs.json": docs }, LEAN);
    expect(compile(root, { emits: true })).toEqual([]);
    expect(await run(root, "describe-docs", "annotate", "--defaults", "--style", style)).toMatchObject({ status: 0 });

    const made = await run(
      root,
      "typedoc",
      "out/index.d.ts",
      "--tsconfig",
      "docs.json",
      "--json",
      "api.json",
      "--disableSources",
    );
    expect([made.status, warningsIn(made)]).toEqual([0, []]);
    const [options, fire] = JSON.parse(read("api.json")).children;
    const tagged = options.children.map(({ comment }) => comment.blockTags[0].content[0].text);
    expect(tagged).toEqual([expect.stringContaining('"{a} *b*"'), expect.stringContaining("0o755")]);
    expect(fire.signatures[0].parameters[1].comment.summary.map(({ text }) => text).join("")).toBe("Defaults to `12`.");

    const program = ts.createProgram([join(root, "out/index.d.ts")], { lib: ["lib.es5.d.ts"], types: [] });
    const checker = program.getTypeChecker();
    const [type, fn] = program.getSourceFile(join(root, "out/index.d.ts")).statements;
    const [heat] = checker.getSymbolAtLocation(type.members[0].name).getJsDocTags(checker);
    const hours = checker.getSymbolAtLocation(fn.parameters[1].name).getDocumentationComment(checker);
    expect([heat.text, hours].map(ts.displayPartsToString)).toEqual(["0o755", "- Defaults to `12`."]);
    for (const comment of style === "tsdoc" ? read().match(/\/\*\*[^]*?\*\//g) : [])
      expect(new TSDocParser().parseString(comment).log.messages).toEqual([]);
  },
);
