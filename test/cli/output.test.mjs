import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { IMPORT, OVEN, link, writeProject } from "../support/files.mjs";
import { IS_WINDOWS } from "../support/platform.mjs";

test.each(["src/a.ts", "src/b.vue", "notes.md", "tsconfig.json", "package.json"])(
  "export refuses to write over %s",
  (out) => {
    const files = { "src/a.ts": OVEN, "src/b.vue": "<template />", "package.json": "{}", "notes.md": link("src/a.ts") };
    const { root } = writeProject(files);
    const before = readFileSync(join(root, out), "utf8");
    const { status, stderr } = describeDocs(root, "export", "--out", out, "src/a.ts");
    expect([status, stderr]).toEqual([2, expect.stringContaining(`Will not write to ${out}`)]);
    expect(readFileSync(join(root, out), "utf8")).toBe(before);
  },
);

const SUMMARY = "::error::One. ##[error]Two.";
const NAME = IS_WINDOWS ? "##[error]a.ts" : "::error::a.ts";
const FILES = {
  [NAME]: `${IMPORT}export class A {
    @describe.summary(${JSON.stringify(SUMMARY)}) @describe.argument("gone", "::error::Three.") f() {}
    /** Text.
     *
     * ::error::Four.
     * @example
     * g();
     * ::error::Five. */
    g(a = 1) {} }`,
};

test.each([
  ["check"],
  ["show", "f"],
  ["show", "missing\n::error::Six."],
  ["export", "--format", "text\n::error::Seven."],
  ...["text", "markdown", "html", "json"].map((format) => ["export", "--all", "--format", format]),
])("no line that %s %s %s %s prints is a command to a CI runner", (...args) => {
  const { stdout, stderr } = describeDocs(writeProject(FILES).root, ...args);
  expect(stdout + stderr).toMatch(/error(::|\])/);
  expect(stdout + stderr).not.toMatch(/^\s*::|##\[/m);
});

test("JSON still reads back as it was written", () => {
  const { stdout } = describeDocs(writeProject(FILES).root, "export", "--format", "json");
  expect(JSON.parse(stdout).callables[0]).toMatchObject({ summary: SUMMARY, file: NAME });
});
