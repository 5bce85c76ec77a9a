// Choosing a decorator from the list, filling in what "Describe arguments" wrote, and going from a name to its subject.
import { TextDocument } from "vscode-languageserver-textdocument";
import { describe, expect, test } from "vitest";
import { decoratorSnippets } from "../../../server/features/authoring/decorator-snippets";
import { definitionsAt } from "../../../server/features/authoring/definition";
import { describeArguments } from "../../../server/features/authoring/generate";
import { snippetOf, withoutTabStops } from "../../../server/features/authoring/tab-stops";
import { cardAt } from "../../../server/features/cards/card-at";
import { panelHtml } from "../../../server/render/html/panel-card";
import { IMPORT } from "../../support/files.mjs";
import { helpAt, hoverAt, open } from "../../support/workspace.mjs";

const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
const box = (decorator) => `class Box {\n  ${decorator}\n  put(...args: unknown[]) {}\n}`;

describe("a decorator from the list", () => {
  async function chosen(files) {
    const { ask, text } = open(files);
    const offer = (await ask(decoratorSnippets)).find(({ label }) => label.endsWith(".arglist"));
    return (
      offer && applied(text, [{ range: offer.range, newText: withoutTabStops(offer.snippet) }, ...offer.otherEdits])
    );
  }
  const WRITTEN = box('@describe.arglist("What the values are for.")');

  test.each(["@‸", "@de‸", "@describe‸", "@describe.‸", "@describe.argl‸"])(
    "adds the import after %s",
    async (typed) => {
      expect(await chosen({ "main.ts": box(typed) })).toBe(`import { describe } from "describe-docs";\n\n${WRITTEN}`);
    },
  );

  test("uses the name and the quotes that the file has", async () => {
    const head = "import { describe as doc } from 'describe-docs';\n";
    expect(await chosen({ "main.ts": head + box("@d‸") })).toBe(head + box("@doc.arglist('What the values are for.')"));
  });

  test("leaves a test runner its describe", async () => {
    expect(await chosen({ "a.test.ts": box("@describe.a‸") })).toMatch(/as describeDocs }[^]*@describeDocs.arglist/);
  });

  test("is not offered for an event in a component's markup", async () => {
    expect(await chosen({ "a.vue": "<script setup>\n</script>\n<template><a @‸ /></template>" })).toBeUndefined();
  });

  test.each(["// @d‸", "/** @d‸ */", 'a = "@d‸";', "a = `@d‸`;", '@describe.arg‸list("A.")'])(
    "is not offered in %s",
    async (code) => {
      expect(await chosen({ "main.ts": box(code) })).toBeUndefined();
    },
  );
});

describe("an unbound describe that is used as ours", () => {
  const described = async (code) => {
    const { ask, text } = open({ "main.ts": code });
    return applied(text, await ask(describeArguments));
  };
  const ITEM = '@describe.arglistitem(0, "a", "A.")';

  test.each([
    `class A { ${ITEM} a(...args: any[]) {} ‸b(size: number) {} }`,
    `class A { ${ITEM} ‸a(...args: any[]) {} }`,
  ])("is imported under that name in %s", async (code) => {
    const result = await described(code);
    expect(result).toMatch(/^import { describe } from "describe-docs";/);
    expect(result).not.toContain("describeDocs");
  });

  test("is renamed where a test runner's is used too, so that the file has one spelling", async () => {
    const result = await described(
      `describe("A", () => {}); class A { ${ITEM} a(...args: any[]) {} ‸b(size: number) {} }`,
    );
    expect(result.match(/describe\w*[.(]/g)).toEqual(["describe(", "describeDocs.", "describeDocs."]);
  });
});

test("each missing text is a tab stop, and the rest of the snippet is escaped", async () => {
  const code = `${IMPORT}class A {\n  /** @param cost In $ or {}. */\n  ‸pay(cost: 1, tip: 1, tax: 1) {}\n}`;
  const snippet = await open({ "main.ts": code }).ask((scope, at) =>
    snippetOf(scope.file, describeArguments(scope, at)[0]),
  );
  expect(snippet.replaceAll(', describe.type("1")', "").split("\n")).toEqual([
    '$0@describe.argument("cost", "In \\$ or {\\}.")',
    '@describe.argument("tip", "${1:No description provided}")',
    '@describe.argument("tax", "${2:No description provided}")',
    "",
  ]);
});

test("the placeholder is left out of the hover, help and the panel, and stays in the model", async () => {
  const files = {
    "main.ts": `${IMPORT}class A {
      @describe.arglist("No description provided") @describe.arglistitem(1, "size") @describe.keyword("o.gap")
      put(o: { gap?: number }, ...args: number[]) {} }
    new A().‸put({ ‸ });`,
  };
  const card = await open(files).ask(cardAt);
  const inLiteral = { "main.ts": files["main.ts"].replace("‸", "") };
  for (const view of [(await hoverAt(files))[0], await helpAt(inLiteral), panelHtml(card).html]) {
    expect(view).toContain("gap");
    expect(view).not.toContain("No desc");
  }
  expect(card.card.documentation.arglist.sequence[1].description).toBe("No description provided");
});

test.each([
  ['argument("si‸ze", "S.")', "put(a: 1, §size: 1)"],
  ['keyword("g‸ap", "G.")', "put(options: { §gap?: 1 })"],
  ['keyword("o.re‸try.pause", "P.")', "put(o: { §retry?: { pause?: 1 } }, last: 1)"],
  ['keyword("o.retry.pa‸use", "P.")', "put(o: { retry?: { §pause?: 1 } }, last: 1)"],
  ['keyword("‸o.gap", "G.")', "put(§o: { gap?: 1 }, last: 1)"],
  ['keyword("‸gap", "G.")', "put({ wide, §gap = 1 }: any)"],
  ['arglistitem(1, "‸b", "B.")', "put(...[a, §b]: number[])"],
  ['arglistitem(0, "‸a", "A.")', "put(...args: [§first: 1])"],
  ['arglistitem(-1, "‸more", "M.")', "put(...§args: number[])"],
  ['argument("size", "‸S.")', "put(size: 1)"],
  ['keyword("‸gone", "G.")', "put(options: { gap?: 1 })"],
])("Go to Definition in %s reaches %s", async (call, method) => {
  const places = await open({ "main.ts": `${IMPORT}class A { @describe.${call}\n${method.replace("§", "")} {} }` }).ask(
    definitionsAt,
  );
  expect(places.map(({ range }) => range.start.character)).toEqual(method.includes("§") ? [method.indexOf("§")] : []);
});
