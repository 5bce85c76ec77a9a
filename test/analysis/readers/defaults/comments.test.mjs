import { expect, test } from "vitest";
import { defaultsAt } from "../../../support/defaults.mjs";
import { doc, js } from "../../../support/files.mjs";
import { parameterTextAt } from "../../../support/workspace.mjs";

test.each([
  ['@default "    "', '"    "'],
  ["Size.\n *\n * Default: `5`", "5"],
  ["Size. Defaults to `a.b`.", "a.b"],
  ["Size (default: 5)", "5"],
  ["Size. **Default:** 'a b'.", "'a b'"],
  ["Size. Defaults to the width.", undefined],
  ["Size. Defaults to `5` on Linux.", undefined],
  ["If it is off, the size defaults to 5.", undefined],
  ["Default: `5`. More follows.", undefined],
])("a member's comment: %s", async (comment, value) => {
  const code = `declare function f(o: {\n${doc(comment)}x?: unknown }): void;\nf({ ‸ });`;
  expect(await defaultsAt(code)).toEqual([value ? `x = ${value}` : ""]);
});

test.each([
  ["@param {string} [who=the night shift] Owner.", "the night shift"],
  ["@param {string} [who=me]: Owner.", "me"],
  ["@param {string} [who=the owner's son] Owner.", "the owner's son"],
  ['@param {string} [who="a  b"] Owner.', '"a  b"'],
])("%s", async (tag, value) => {
  const files = js(`${doc(tag)}function f(who) {}\nf(‸);`);
  expect(await defaultsAt(files)).toEqual([`who = ${value}`]);
  expect((await parameterTextAt(files))[0]).toMatch(/^Owner\./);
});

test("the tags in the JavaScript behind a declaration", async () => {
  const tags = doc(
    "@param {number} [size=1] Size.",
    "@param {boolean} [opts.deep=false] Deep.",
    "@param [opts.hidden=2]",
  );
  const files = {
    "node_modules/bell/index.d.ts": "export declare function f(size?: number, options?: { deep?: boolean }): void;",
    "node_modules/bell/index.js": `${tags}export function f(size, opts) { return native(size, opts); }`,
    "main.ts": `import { f } from "bell";\nf(‸);`,
  };
  expect(await defaultsAt(files)).toEqual(["size = 1, deep = false"]);
});

test.each([
  `${doc("@param text What to print.", "@param gap Space between.")}function f({ text, gap = 4 }: { text: string; gap?: number }) {}`,
  "function f({\n/** What to print. */\ntext,\n/** Space between. */\ngap = 4 }: { text: string; gap?: number }) {}",
])("a pattern's keys are described by %j", async (code) => {
  expect(await parameterTextAt(`${code}\nf({ ‸ });`)).toEqual([
    "- text string (required) — What to print.\n- gap number = 4 — Space between.",
  ]);
});

test("a tag and a comment on the same element of a tuple are both kept", async () => {
  const code = `${doc("@param times How often.")}declare function f(...args: [/** Rings. */ times?: number]): void;\nf(‸);`;
  expect(await parameterTextAt(code)).toEqual(["How often.\nRings."]);
});
