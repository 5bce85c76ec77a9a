import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../../scripts/setup.mjs";
import { DEFAULT_LEVELS } from "../../../server/features/checks/finding";
import { quickFixesIn } from "../../../server/features/checks/fixes";
import { OVEN, withOven } from "../../support/files.mjs";
import { findingsIn, on } from "../../support/findings.mjs";
import { positionAt } from "../../support/lsp.mjs";
import { open } from "../../support/workspace.mjs";

const WRONG = `oven.bake("pie", "hot");`;

describe("an ignore comment", () => {
  test.each([
    `// describe-docs-ignore wrong-type\n`,
    `  //describe-docs-ignore duplicate, wrong-type -- It is a test.\r\n`,
    `/* describe-docs-ignore wrong-type */\n`,
    `// describe-docs-ignore wrong-type\n// describe-docs-ignore duplicate\n`,
  ])("silences the next line only: %j", async (comment) => {
    const { found, log } = await findingsIn(withOven(`${comment}${WRONG}\noven.bake("pie", "cold");`));
    expect([found, log]).toEqual([['wrong-type: "cold"'], []]);
  });

  test.each([
    `// describe-docs-ignore duplicate\n`,
    `// describe-docs-ignore duplicate -- not wrong-type\n`,
    `// describe-docs-ignore wrong-type\n\n`,
    `"// describe-docs-ignore wrong-type";\n`,
    "`\n// describe-docs-ignore wrong-type\n`; ",
  ])("is not %j", async (comment) => {
    expect((await findingsIn(withOven(comment + WRONG))).found).toEqual(['wrong-type: "hot"']);
  });

  test("that names no check is logged", async () => {
    const { found, log } = await findingsIn(withOven(`// describe-docs-ignore wrong-typ\n${WRONG}`));
    expect(found).toHaveLength(1);
    expect(log).toEqual([expect.stringMatching(/main\.ts:3: .*"wrong-typ"\. Did you mean "wrong-type"\?/)]);
  });
});

describe("the quick fix that ignores a finding", () => {
  const filesOf = (code) => ({ "oven.ts": OVEN, "main.tsx": withOven(code)["main.ts"] });
  async function ignored(code) {
    const { workspace, ask, text, offsets } = open(filesOf(code));
    await workspace.indexed();
    const start = positionAt(text, offsets[0]);
    const [fix, ...others] = await ask((scope) => quickFixesIn(workspace, scope, { start, end: start }));
    expect(others).toEqual([]);
    return fix && TextDocument.applyEdits(TextDocument.create("", "", 0, text), fix.edits).replace(/^.*\n.*\n/, "");
  }

  test.each([
    [
      `if (1)\n\toven.bake("pie", ‸"a", "b");`,
      `if (1)\n\t// describe-docs-ignore wrong-type\n\toven.bake("pie", "a", "b");`,
    ],
    [`oven.bake(\n  "pie",\n  ‸"a");`, `oven.bake(\n  "pie",\n  // describe-docs-ignore wrong-type\n  "a");`],
    [
      `<p>\n  {oven.bake("pie", ‸"a")}\n</p>;`,
      `<p>\n  {/* describe-docs-ignore wrong-type */}\n  {oven.bake("pie", "a")}\n</p>;`,
    ],
    [
      `<p>\n  a <b id={oven.bake("pie", ‸"a")} />\n</p>;`,
      `<p>\n  {/* describe-docs-ignore wrong-type */}\n  a <b id={oven.bake("pie", "a")} />\n</p>;`,
    ],
    [
      `<p\n  id={oven.bake("pie", ‸"a")} />;`,
      `<p\n  // describe-docs-ignore wrong-type\n  id={oven.bake("pie", "a")} />;`,
    ],
  ])("works in %j", async (code, expected) => {
    expect(await ignored(code)).toBe(expected);
    expect((await findingsIn(filesOf(expected))).found).toEqual([]);
  });

  test.each(['`a\nb ${oven.bake("pie", ‸"a")}`;', '/* a\n */ oven.bake("pie", ‸"a");'])(
    "is not offered where it would change text: %j",
    async (code) => expect(await ignored(code)).toBeUndefined(),
  );
});

describe("levels in package.json", () => {
  const CODE = on([`arglistitem(1, "b")`, `arglistitem(2, " ")`, `argument("a")`]);
  const manifest = (checks) => JSON.stringify({ describeDocs: { checks } });
  const levelsIn = async (files) => {
    const { findings, log } = await findingsIn({ ...files, "sub/src/main.ts": CODE });
    return [...findings.map(({ code, severity }) => `${code} ${severity}`), ...log];
  };
  const USUAL = ["position-gap warning", "blank-text error", "unknown-parameter warning"];

  test("turn a check off, up or down", async () => {
    const checks = { "position-gap": "off", "blank-text": "warning", "unknown-parameter": "error" };
    expect(await levelsIn({ "package.json": manifest(checks) })).toEqual([
      "blank-text warning",
      "unknown-parameter error",
    ]);
  });

  test("come from the nearest one alone", async () => {
    const files = { "package.json": manifest({ "position-gap": "off" }), "sub/package.json": "{}" };
    expect(await levelsIn(files)).toEqual(USUAL);
  });

  test.each([
    [manifest({ "position-gaps": "off" }), `no check named "position-gaps". Did you mean "position-gap"?`],
    [manifest({ constructor: "off" }), `no check named "constructor"`],
    [manifest({ "position-gap": "warn" }), `"position-gap" is set to "warn"`],
    [manifest(["position-gap"]), `describeDocs.checks must be an object, but is ["position-gap"]`],
    [`{ "describeDocs": { "check": {} } }`, `no setting "check"`],
    [`{ "describeDocs": `, `describeDocs cannot be read`],
  ])("%s gets a message", async (text, message) => {
    expect(await levelsIn({ "package.json": text })).toEqual([...USUAL, expect.stringContaining(message)]);
  });

  test("the editor's schema and the manual know every code", () => {
    const read = (path) => readFileSync(join(ROOT, path), "utf8");
    const schema = JSON.parse(read("assets/package.schema.json")).properties.describeDocs.properties.checks;
    expect(Object.keys(schema.properties)).toEqual(Object.keys(DEFAULT_LEVELS));
    expect(read("docs/checks.md").match(/(?<=^\| `)[\w-]+/gm)).toEqual(Object.keys(DEFAULT_LEVELS));
  });

  test("no warning is on that the first release did not have, but the one that needs a lock", () => {
    expect(Object.keys(DEFAULT_LEVELS).filter((code) => DEFAULT_LEVELS[code] === "warning")).toEqual([
      ...["position-gap", "duplicate", "unknown-parameter", "no-rest-parameter", "string-as-type"],
      ...["type-conflict", "default-drift", "too-many-values", "wrong-type", "changed-default"],
    ]);
  });
});
