// A whole card in each format.
import { describe, expect, test } from "vitest";
import { fromOrigin } from "../../runtime/default-source";
import { cardAt } from "../../server/features/cards/card-at";
import { hasProseDefault } from "../../server/features/cards/default-kinds";
import { markdownLines } from "../../server/render/terminal/markdown-lines";
import { panelHtml } from "../../server/render/html/panel-card";
import { FORMATS } from "../../server/render/reference";
import { textCard } from "../../server/render/terminal/text-card";
import { IMPORT } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";

const LONG = "aVeryLongNameThatWouldSqueezeTheOthers";
const ICON = {
  "node_modules/wide/index.d.ts": `export interface Wide { ${Array.from({ length: 25 }, (_, n) => `aria${n}?: 1;`).join(" ")} }`,
  "main.ts": `import type { Wide } from "wide";
function icon({ size = 2, ...rest }: Wide & {
  /** How big. In ems. */
  size?: number;
  /** @default the folder of {@link https://a.b/c | the page} */
  ${LONG}?: string }) { draw(rest); }
‸icon({});`,
};
const cardIn = (files) => open(files).ask(cardAt);
const exported = async (format) => FORMATS[format]([{ file: "main.ts", cards: [(await cardIn(ICON)).card] }], "Title");

test("in text a pattern is named, a long name squeezes nothing, and borrowed keys are a line", async () => {
  expect(
    textCard((await cardIn(ICON)).card)
      .split("\n")
      .slice(1, -1),
  ).toEqual([
    "icon(options) [function]",
    "ARGUMENTS:",
    "options ........... (Wide & { size?: number;",
    `                    ${LONG}?: string; },`,
    "                    required)",
    "  - size .......... (number, optional, defaults to 2): How big. In ems.",
    `  - ${LONG}`,
    "                    (string, optional, defaults to the folder of the page by its",
    "                    docs)",
    "  - … and 25 from Wide",
  ]);
});

test("with describe calls the text keeps its patterns and its columns", async () => {
  const code = `${IMPORT}function f({ a }: any, ${LONG}: 1) {}\ndescribe.summary("F.")(f);\n‸f({}, 1);`;
  expect(textCard((await cardIn(code)).card)).toContain(`{ a } ${".".repeat(36)} (any, required)`);
});

test.each([
  ["markdown", "- … and 25 from `Wide`", "= the folder of [the page](<https://a.b/c>)"],
  ["html", "… and 25 from <code>Wide</code>", 'the folder of <a href="https://a.b/c">the page</a>'],
])("%s folds borrowed keys, and shows a default that is prose as prose", async (format, line, prose) => {
  const output = await exported(format);
  expect([output.includes(line), output.includes(prose), output.includes("aria0")]).toEqual([true, true, false]);
});

test("JSON keeps every key, and the basis of a default but not its place", async () => {
  const { keywords } = JSON.parse(await exported("json")).callables[0].arguments[0];
  const common = { description: "", optional: true };
  expect(keywords).toHaveLength(27);
  expect(keywords.slice(1, 3)).toEqual([
    {
      ...common,
      name: LONG,
      expects: ["string"],
      hasDefault: true,
      defaultValue: expect.any(String),
      defaultBasis: expect.any(String),
    },
    { ...common, name: "aria0", expects: ["1"], hasDefault: false, borrowedFrom: "Wide" },
  ]);
});

test("a borrowed key with hundreds in it leaves room for what an own key holds", async () => {
  const keys = (count) => Array.from({ length: count }, (_, n) => `k${n}?: 1;`).join(" ");
  const { card } = await cardIn({
    "node_modules/wide/index.d.ts": `export interface Wide { ${keys(25)} style?: { ${keys(500)} } }`,
    "main.ts": `import type { Wide } from "wide";\nfunction f(o: Wide & { pad?: { top?: 1 } }) {}\n‸f({});`,
  });
  expect(card.documentation.arguments[0].keywords[0]).toMatchObject({ name: "pad", keywords: [{ name: "top" }] });
});

describe("the panel", () => {
  test("gives a key its first sentence, marks what only a comment claims, and closes the borrowed keys", async () => {
    const { html } = panelHtml(await cardIn(ICON));
    expect(html).toContain(
      `<span class="brief">How big.</span></summary><div class="description"><p>How big. In ems.</p>`,
    );
    expect(html).toMatch(/the page<\/a> <span class="remark claim">by its docs</);
    expect(html).toMatch(
      /class="filter"[^]*<details class="borrowed"><summary><span>… and 25 from[^]*data-key="aria24"/,
    );
  });

  test.each([
    ["{ ‸size: 1 }", "size"],
    ["{ size: ‸", "size"],
    ["{ size: 1, ‸ }", undefined],
    ["{ pad: { ‸top: 1 } }", "top"],
    ["{ pad: { ‸ } }", "pad"],
    ["{ pad: { other: ‸1 } }", "pad"],
    ["{ ‸other: { size: 1 } }", undefined],
    ["{}, { ‸size: 1 }", "size"],
  ])("marks the key at the cursor in %s", async (values, name) => {
    const code = `type O = { size?: number; pad?: { top?: number } };\nfunction f(a: O, b?: O) {}\nf(${values});`;
    const marked = panelHtml(await cardIn(code)).html.matchAll(/data-key="(\w+)"><details><summary class="active"/g);
    expect([...marked].map(([, key]) => key)).toEqual(name ? [name] : []);
  });

  test("tells which keys have no more to them than their line", async () => {
    const keys = `bare?: 1;\n/** One. */\none?: 1;\n/** One. Two. */\ntwo?: 1;\n/** @deprecated */\nold?: 1; pad?: { top?: 1 }`;
    const { html } = panelHtml(await cardIn(`function f(o: { ${keys} }) {}\n‸f({});`));
    expect([...html.matchAll(/one-line" data-key="(\w+)"/g)].map(([, key]) => key)).toEqual(["bare", "one", "top"]);
  });

  test("has no filter for twelve keys", async () => {
    const code = `function f(o: { ${Array.from({ length: 12 }, (_, n) => `k${n}?: 1`)} }) {}\n‸f({});`;
    expect(panelHtml(await cardIn(code)).html).not.toContain("filter");
  });

  test.each([
    ["‸got()", "got"],
    ["got.post(‸)", "got.post"],
    ["new Box().‸put()", "put"],
  ])("is headed by the name in %s", async (call, name) => {
    const code = `interface Request { (url?: string): void }\ndeclare const got: Request & { post: Request };\nclass Box { put() {} }\n`;
    expect((await cardIn(code + call)).card.documentation.name).toBe(name);
  });
});

test.each([
  [true, ["the night shift", "5 seconds", "`true` on Linux", "{@link Box}", "it's on, mostly", "10 (see above)"]],
  [
    false,
    ["none", '"the night shift"', "new Map()", "{ a: 1, b: 2 }", "(a) => a as B", "`a ${b} c`", "1000 * 60", "/a b/g"],
  ],
])("whether a comment's default is prose: %s", (isProse, texts) => {
  for (const defaultValue of texts)
    expect(hasProseDefault({ defaultValue, ...fromOrigin({ defaultSource: "comment" }) }), defaultValue).toBe(isProse);
});

test("JSDoc in a terminal keeps the lines of its code and lists, and loses its addresses", () => {
  const markdown =
    "See [the guide](https://a.b/c) and {@link Box}.\n\n- one two three four five six\n  1. inner\n\n> Note\n\n```js\nif (a)\n\tb(\u0007);\n```\n\n| a | b |\n| - | - |\n| 1 | 2 |";
  expect(markdownLines("(any): ", markdown, 26)).toEqual([
    "(any): See the guide and",
    "`Box`.",
    "- one two three four five",
    "  six",
    "  1. inner",
    "> Note",
    "  if (a)",
    "    b(\\u0007);",
    "a | b",
    "1 | 2",
  ]);
});
