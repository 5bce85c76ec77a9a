// What counts for and against a fallback, once the interpreter has seen one.
import { expect, test } from "vitest";
import { defaultsAt, keyDefaultsOf } from "../../support/defaults.mjs";

test.each([
  ["one value that is spelt in two ways", "return big ? (o.x ?? 1000) : (o.x ?? 1e3);", "x = 1000"],
  ["a string method of a choice of strings", `use((o.x ? "px" : "pt").startsWith("p")); return o.x ?? 5;`, "x = 5"],
])("a fallback stands beside %s", async (_, body, expected) => {
  expect(await keyDefaultsOf(body)).toBe(expected);
});

test.each([
  ["this.x = o.x ?? 5;", "x = 5"],
  ["this.x = o.x; return o.x ?? 5;", ""],
])("what a method leaves on its receiver is a use: %s", async (body, expected) => {
  expect(await defaultsAt(`class A { x?: number; set(o: { x?: number }) { ${body} } }\nnew A().set({ ‸ });`)).toEqual([
    expected,
  ]);
});

test("a static method does not see the options that an instance keeps", async () => {
  const code = `class A {
  static o: { x?: number } = {};
  constructor(private o: { x?: number }) {}
  size() { return this.o.x ?? 5; }
  static size() { return this.o.x ?? 9; }
}\nnew A({ ‸ });`;
  expect(await defaultsAt(code)).toEqual(["x = 5"]);
});

test.each([
  [5, "x = 5"],
  [9, ""],
])("a helper's 5 for a key that unread code has tidied, beside a comment's %i", async (claimed, expected) => {
  const code = `function pad(width = 5) {}
function f(o: {\n/** @default ${claimed} */\nx?: number }) { pad(tidy(o).x); }\nf({ ‸ });`;
  expect(await defaultsAt(code)).toEqual([expected]);
});
