import { expect, test } from "vitest";
import { doc, js } from "../../../support/files.mjs";
import { activeAt, hoverAt, labelAt, parameterTextAt } from "../../../support/workspace.mjs";

const TELL = `${doc(
  "@param {string} name",
  "@param {number} [times=1]",
  "@param {...string} values Sent along.",
  "@param {Object} [options] How.",
  "@param {Function} [done] Hears the answer.",
)}function tell(name, ...args) {}\nfunction named() {}\nconst text = "a";\n`;

test.each([
  [`"a", 1, "b", ‸"c"`, "...values: string[]"],
  [`"a", 1, "b", ‸`, "...values: string[]"],
  [`"a", 1, "b", ‸text`, "...values: string[]"],
  [`"a", 1, "b", ‸() => {}`, "done?: Function"],
  [`"a", 1, "b", ‸named`, "done?: Function"],
  [`"a", 1, "b", ‸{}`, "options?: Object"],
  [`"a", 1, "b", ‸{}, named`, "options?: Object"],
  [`"a", 1, ‸named, "b"`, "...values: string[]"],
  [`"a", ‸named`, "done?: Function"],
  [`"a", ‸1, named`, "times: number = 1"],
  [`‸named`, "name: string"],
])(
  "an optional tag after the remaining values takes the last if that has its type: tell(%s)",
  async (values, expected) => {
    expect(await activeAt(js(`${TELL}tell(${values});`))).toEqual([expected]);
  },
);

test("a value of unknown type gets no name, unless it has that one", async () => {
  const code = `${TELL}function f(thing, done) { tell("a", 1, ‸thing); tell("a", 1, ‸done); }`;
  expect(await hoverAt(js(code))).toEqual(["silent", "last done Function — Hears the answer."]);
});

test("the remaining values may have the rest parameter's own tag, and the last a type with keys", async () => {
  const type = doc("@typedef {object} Options", "@property {boolean} [dry=false] Only says.");
  const code = `${type}${doc("@param {...string} paths What goes.", "@param {Options} [options]")}function remove(...paths) {}\n`;
  expect(await parameterTextAt(js(`${code}remove(‸"a"); remove("a", {‸});`))).toEqual([
    "What goes.",
    expect.stringContaining("Only says."),
  ]);
  expect(await hoverAt(js(`${code}‸remove("a");`))).toEqual([expect.stringMatching(/^\.\.\.paths\n- 0\+/)]);
});

test("a tag goes to the value that the body takes from the end", async () => {
  const body = `(...args) { const done = typeof args.at(-1) === "function" ? args.pop() : null; }`;
  const code = `${doc("@param {Function} [done] Hears.")}function f${body}\nf(‸);`;
  expect(await labelAt(js(code))).toBe("f(...args: any[], done?: Function): void");
});
