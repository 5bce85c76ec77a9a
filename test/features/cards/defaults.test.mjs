// What earns a hover, the order of its defaults, and how each output words what a default claims.
import { describe, expect, test } from "vitest";
import { fromOrigin } from "../../../runtime/default-source";
import { formatText } from "../../../runtime/layout/text";
import { cardAt } from "../../../server/features/cards/card-at";
import { defaultsLines, noteText } from "../../../server/render/default-text";
import { defaultHtml } from "../../../server/render/html/html-card";
import { keyText } from "../../../server/render/key-lines";
import { toJson } from "../../../server/render/reference";
import { PLAIN_TEXT } from "../../../server/render/writer";
import { defaultsAt } from "../../support/defaults.mjs";
import { IMPORT, installed } from "../../support/files.mjs";
import { hoverAt, labelAt, open, parameterTextAt } from "../../support/workspace.mjs";

const withKeys = (keys, call = "‸f({});") => `function f({ ${keys} }: Record<string, any>) {}\n${call}`;

describe("boilerplate", () => {
  const KEYS = [
    ...["a = null", 'a = ""', "tag = 'div'", 'xmlns = "x"', 'class: c = "x"', 'className = "x"', "style = { top: 0 }"],
    ...['role = "x"', '"aria-live": a = "x"', '"data-slot": a = "x"'],
  ];

  test.each(KEYS)("%s earns no hover, but is on the card", async (key) => {
    expect(await hoverAt(withKeys(key))).toEqual(["silent"]);
    expect((await defaultsAt(withKeys(key)))[0]).toContain(" = ");
  });

  test("nor does it on a parameter, or on the key itself", async () => {
    expect(await hoverAt(`function f(a = "", b = null) {}\n‸f();`)).toEqual(["silent"]);
    expect(await hoverAt(withKeys('a = ""', 'f({ ‸a: "x" });'))).toEqual(["silent"]);
  });

  test("comes last in a hover that something else has earned", async () => {
    expect(await hoverAt(withKeys('a = "", role = "x", on = () => 1, size = 2'))).toEqual([
      'Defaults size = 2 · on = () => 1 · a = "" · role = "x"',
    ]);
  });
});

describe("a false that nobody wrote", () => {
  const f = (comment = "") => `function f(o: {\n${comment}\nloud?: boolean; size?: number }) {
  use(o.loud === true, o.size ?? 2);
}\n`;

  test("is among the keys, and in no hover", async () => {
    expect(await hoverAt(`${f()}‸f({ ‸loud: true });`)).toEqual(["Defaults size = 2", "silent"]);
    expect(await parameterTextAt(`${f()}f({ ‸ });`)).toEqual(["- size number = 2\n- loud boolean = false"]);
  });

  test("nor in a hover's whole card", async () => {
    const code = `${IMPORT}${f("/** Shouts. */")}describe.summary("F.")(f);\n‸f({});`;
    expect((await hoverAt(code))[0]).toContain("- loud boolean — Shouts.");
    expect((await open(code).ask(cardAt)).card.documentation.arguments[0].keywords[0].defaultValue).toBe("false");
  });

  test("is in a signature only if that is ours for another reason", async () => {
    const g = (more) => `function g(loud?: boolean${more}) { use(loud === true); }\ng(‸);`;
    expect(await labelAt(g(""))).toBe("silent");
    expect(await labelAt(g(", size = 2"))).toBe("g(loud: boolean = false, size: number = 2): void");
  });

  test("stays so if it is the platform's, whatever the types' comments say", async () => {
    const files = { ...installed("@types/node"), "main.ts": 'import { mkdirSync } from "node:fs";\n‸mkdirSync("a");' };
    const [text] = await hoverAt(files);
    expect([text.includes("mode = 0o777"), text.includes("recursive")]).toEqual([true, false]);
  });

  test("is written once a comment gives it", async () => {
    expect(await hoverAt(`${f("/** @default false */")}‸f({});`)).toEqual(["Defaults loud = false · size = 2"]);
  });
});

test("a function's own defaults come first, also where they are flags that are off", async () => {
  const inner = Array.from({ length: 9 }, (_, n) => `k${n} = ${n}`);
  const code = `interface Options { ${inner.map((_, n) => `k${n}?: number;`).join(" ")} open?: boolean }
function inner({ ${inner.join(", ")} }: Options) {}
function outer({ open = false, ...rest }: Options) { inner(rest); }\n‸outer({});`;
  expect(await hoverAt(code)).toEqual([`Defaults open = false · ${inner.slice(0, 7).join(" · ")} · 2 more`]);
});

test("comments take no room from what the code gives", async () => {
  const members = Array.from({ length: 9 }, (_, n) => `/** @default ${n} */\nk${n}?: number;`);
  const code = `interface Options {\n${members.join("\n")} size?: number }
function f({ size = 2, ...rest }: Options) { native(rest); }\n‸f({});`;
  const said = members.slice(0, 7).map((_, n) => `k${n} = ${n}`);
  expect(await hoverAt(code)).toEqual([`Defaults size = 2\nIts docs say ${said.join(" · ")} · 2 more`]);
});

describe("the three claims", () => {
  const place = { path: "a.ts", line: 0, character: 0 };
  const keyOf = (name, defaultSource) => ({
    ...{ name, description: "", expects: ["number"], optional: true, hasDefault: true, defaultValue: "7" },
    ...fromOrigin({ defaultSource }),
  });
  const [used, configurable, documented] = [
    keyOf("a", place),
    keyOf("b", { ...place, isConfigurable: true }),
    keyOf("c", "comment"),
  ];

  test("have a line each in a hover, in one order", () => {
    expect(defaultsLines({ shown: [documented, configurable, used], more: 0 }, PLAIN_TEXT)).toBe(
      "Defaults a = 7  \nUnless configured b = 7  \nIts docs say c = 7",
    );
  });

  test.each([
    [used, "7", { defaultBasis: "proved" }],
    [configurable, "7 unless configured", { defaultBasis: "assumed", isConfigurable: true }],
    [documented, "7 by its docs", { defaultBasis: "comment" }],
  ])("are worded alike everywhere else: %#", (key, words, inJson) => {
    expect(keyText(key, PLAIN_TEXT)).toBe(`${key.name} number = ${words}`);
    expect(noteText(key)).toBe(`${key.name} defaults to ${words}`);
    expect(defaultHtml(key).replace(/<.*?>/g, "")).toBe(words);
    expect(formatText({ name: "f", kind: "function", arguments: [key] })).toContain(`defaults to ${words})`);
    const { defaultBasis, isConfigurable } = JSON.parse(toJson(key));
    expect({ defaultBasis, isConfigurable }).toEqual(inJson);
  });
});
