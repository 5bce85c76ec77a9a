import fc from "fast-check";
import markdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { proseHtml } from "../../server/render/html/html";
import { annotationLines } from "../../server/render/annotations/described-tags";
import { hoverRow } from "../../server/render/hover-card";
import { prose } from "../../server/render/markdown";
import { MARKDOWN } from "../../server/render/writer";
import { decodeEntities } from "../../server/analysis/readers/published/section";
import { paramTagsOf, parseDocComment } from "../../server/engine/syntax/comments/jsdoc";
import { SEED } from "../support/files.mjs";

const PIECES = [
  ..."*_[]()<>!#&;|~\\-+=:@{}/.\"' \n\r\t$",
  "a",
  "1",
  "é",
  "😀",
  "*/",
  "@param",
  "<b>",
  "&lt;",
  "&#65;",
  "![x](y)",
  "[x](command:quit)",
  "https://a.b/c_d",
  "www.a.b",
  "{@link a}",
  "    ",
];
const textOf = (pieces) =>
  fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 12 })
    .map((parts) => parts.join(""))
    .filter((text) => text.trim());
const plainText = textOf(PIECES);
const anyText = textOf([...PIECES, "`", "``", "```\n", "\n\n", "| a |\n|-|\n", "> ", "- "]);
const holds = (...args) => fc.assert(fc.property(...args), { seed: SEED, numRuns: 2000 });

/** A reader that takes all that it can for markup. */
const lenient = markdownIt({ html: true, linkify: true });
lenient.validateLink = () => true;
const tagsIn = (html) => [...html.matchAll(/<(\w+)/g)].map(([, tag]) => tag);
const squeezed = (text) => text.replace(/\s+/g, " ").trim();
const shownBy = (html) =>
  squeezed(
    lenient.utils.unescapeAll(
      html
        .replace(/<br>/g, " ")
        .replace(/<[^>]*>/g, "")
        .replaceAll("\\", "\\\\"),
    ),
  );

describe("a description comes out as the same text, and as no markup", () => {
  test.each([
    ["Markdown", (description) => lenient.render(prose({ description }))],
    ["HTML", (description) => proseHtml({ description })],
    [
      "JSDoc, as other tools draw it",
      (summary) =>
        lenient.render(
          annotationLines({ summary, ordinary: [], parameters: [], items: [], keys: [] })[0].slice(
            "@described ".length,
          ),
        ),
    ],
  ])("in %s", (_, toHtml) => {
    holds(plainText, (text) => {
      const html = toHtml(text);
      expect(shownBy(html)).toBe(squeezed(text));
      expect(tagsIn(html).filter((tag) => tag !== "br")).toEqual(["p"]);
    });
  });

  test("in JSDoc, as we read it back, and so do names, types and defaults", () => {
    const code = anyText.map((text) => text.trim());
    holds(anyText, anyText, code, code, (name, description, type, defaultValue) => {
      const lines = annotationLines({
        ordinary: [],
        parameters: [],
        keys: [],
        items: [{ name, description, expects: [type], defaultValue }],
      });
      const comment = `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */`;
      expect(comment.indexOf("*/")).toBe(comment.length - 2);
      const [tag, ...others] = paramTagsOf(parseDocComment(comment).tags.slice(1));
      expect([tag.name, tag.description, tag.type, tag.defaultValue].map(decodeEntities)).toEqual([
        name,
        description,
        type,
        defaultValue,
      ]);
      expect([others, tag.isVariadic]).toEqual([[], false]);
    });
  });
});

test("a row holds no markup but its own", () => {
  holds(anyText, anyText, anyText, anyText, (label, type, defaultValue, description) => {
    const html = lenient.render(hoverRow({ label, expects: [type], defaultValue, description }, MARKDOWN));
    expect(tagsIn(html).filter((tag) => tag !== "br" && tag !== "code")).toEqual(["p", "strong"]);
  });
});

test("code spans are honoured", () => {
  expect(prose({ description: "Use `a<b>` or `` ` ``, not ` alone." })).toBe("Use `a<b>` or `` ` ``, not \\` alone.");
  expect(proseHtml({ description: "Use `a<b>`." })).toBe("<p>Use <code>a&#60;b&#62;</code>.</p>");
});

describe("JSDoc", () => {
  test("keeps its Markdown", () => {
    const description =
      "A **bold** [site](https://example.com) and {@link Box}.\n\n- one\n  1. two\n\n```ts\nlet a: B<C>;\n```\n\n| a | b |\n| - | - |\n| `x\\|y` | z |";
    expect(lenient.render(prose({ description, markdown: true }))).toBe(
      lenient.render(description.replace("{@link Box}", "`Box`")).replace(/<li>one\n/, "<li>\n<p>one</p>\n"),
    );
  });

  test("never gives raw HTML, an image or a command link", () => {
    holds(anyText, (description) => {
      for (const html of [
        lenient.render(prose({ description, markdown: true })),
        proseHtml({ description, markdown: true }),
      ]) {
        expect(html).not.toMatch(/<(img|b)\b|href="(?!https?:|mailto:)/);
      }
    });
  });
});
