// What `annotate FILE...` does when it is not sure. Real bundlers are in test/toolchains.
import { expect, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { IMPORT } from "../support/files.mjs";
import { writeLibrary } from "../support/libraries.mjs";

const stir = (name) =>
  `${IMPORT}export function stir(...args: unknown[]) {}\ndescribe.arglistitem(0, "${name}")(stir);`;
const DECLARED = "declare function stir(...args: unknown[]): void;\n";
const BUNDLE = `${DECLARED}export { stir };`;

test.each([
  [
    "two sources fit",
    { "src/a.ts": stir("a"), "src/b.ts": stir("b"), "dist/index.d.ts": BUNDLE },
    [1, "dist/index.d.ts: stir was not matched: it could come from src/a.ts or src/b.ts.\n"],
  ],
  [
    "one of two that fit is not described",
    { "src/a.ts": stir("a"), "src/b.ts": "export function stir(...args: unknown[]) {}", "dist/index.d.ts": BUNDLE },
    [1, "dist/index.d.ts: stir was not matched: it could come from src/a.ts or src/b.ts.\n"],
  ],
  [
    "the source has changed since the build",
    { "src/index.ts": stir("a"), "dist/index.d.ts": BUNDLE.replace("...args", "first: 1, ...args") },
    [1, "dist/index.d.ts: stir was not matched: it is declared differently in src/index.ts. Build again first.\n"],
  ],
  [
    "a chunk was left out",
    {
      "src/index.ts": stir("a"),
      "dist/c.d.ts": `${DECLARED}export { stir as s };`,
      "dist/index.d.ts": 'export { s as stir } from "./c.js";',
    },
    [1, "dist/c.d.ts: stir was not matched: this file declares it, and was not named.\n"],
  ],
  [
    "an export has no source",
    { "src/index.ts": stir("a"), "dist/index.d.ts": BUNDLE.replaceAll("stir", "whisk") },
    [0, "dist/index.d.ts: whisk was not matched: no source declares it.\n"],
  ],
])("nothing is written when %s", (_, files, [status, stderr]) => {
  const { root } = writeLibrary(files);
  const stdout = "Changed 0 of 1 declaration file.\n";
  expect(describeDocs(root, "annotate", "dist/index.d.ts")).toEqual({ status, stdout, stderr });
});

test("each entry has its own function, and an inlined namesake has none", () => {
  const { root, read } = writeLibrary({
    "src/a.ts": stir("a"),
    "src/b.ts": stir("b"),
    "dist/a.d.ts": `declare function stir$1(times: number): void;\n${BUNDLE}`,
    "dist/b.d.cts": BUNDLE,
  });
  describeDocs(root, "annotate", "dist/a.d.ts", "dist/b.d.cts");
  expect(["dist/a.d.ts", "dist/b.d.cts"].map((name) => read(name).match(/\[\w\]/g))).toEqual([["[a]"], ["[b]"]]);
});

test.each([
  ["gone.d.ts", "gone.d.ts does not exist"],
  ["src/index.ts", "src/index.ts is not a declaration file"],
])("%s is refused before anything changes", (name, message) => {
  const { root, read } = writeLibrary({ "src/index.ts": stir("a"), "dist/index.d.ts": BUNDLE });
  expect(describeDocs(root, "annotate", "dist/index.d.ts", name)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(read("dist/index.d.ts")).toBe(BUNDLE);
});
