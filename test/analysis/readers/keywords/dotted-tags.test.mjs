import { expect, test } from "vitest";
import { doc, js, tsconfig } from "../../../support/files.mjs";
import { hoverAt, parameterTextAt } from "../../../support/workspace.mjs";

const TAGS = doc("@param {string} text", "@param {object} [options]", "@param {number} [options.width=72] Columns.");

test.each(["(text, options) {}", "(text, { width }) {}", "(...args) {}"])("on function f%s", async (fn) => {
  const code = js(`${TAGS}function f${fn}\nf("a", ‸); f("a", { ‸width: 1 });`);
  expect((await parameterTextAt(code))[0]).toBe("- width number = 72 by its docs — Columns.");
  expect((await hoverAt(code))[1]).toBe("width number = 72 by its docs — Columns.");
});

test("in TypeScript they join the type's keys, at any depth", async () => {
  const code = `${doc("@param o.retry.pause Between tries.")}function f(o: { retry?: { pause?: number; tries: 1 } }) {}\nf({ retry: { ‸ } });`;
  expect(await parameterTextAt(code)).toEqual(["- tries 1 (required)\n- pause number — Between tries."]);
});

test("those of an array's elements, or of a parameter that is gone, are not keys", async () => {
  const tags = doc("@param {object[]} all", "@param {string} all[].name N.", "@param {string} old.name N.");
  expect(await parameterTextAt(js(`${tags}function f(all) {}\nf(‸);`))).toEqual(["silent"]);
});

test.each(["Object", "string|Object", "*"])("they are keys of a parameter typed %s", async (type) => {
  const tags = doc(`@param {${type}} config`, "@param {string} config.text The source.");
  const files = {
    "tsconfig.json": tsconfig({ allowJs: true, strict: true }),
    ...js(`${tags}function f(config) {}\nf({ ‸ });`),
  };
  expect(await parameterTextAt(files)).toEqual(["- text string (required) — The source."]);
});
