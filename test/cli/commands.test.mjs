import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { describeDocs } from "../support/command.mjs";
import { IMPORT, OVEN, temporaryFolder, withOven, writeProject } from "../support/files.mjs";

const KILN = `/** Fires <b>pots</b>. */\nexport function bake(...a: [/** Cone\u009b number. */ cone: number]) {}\nexport function plain(...all: string[]) {}`;
const inProject = (files, ...args) => describeDocs(writeProject(files).root, ...args);

test("--help and --version", () => {
  expect(inProject({}, "--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(inProject({}, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/check[^]*show[^]*export[^]*annotate[^]*lsp/),
  });
});

test.each([
  [[], "Usage:"],
  [["chek"], "Did you mean check?"],
  [["check", "--format", "xml"], "Allowed choices are text, json"],
  [["check", "gone"], "gone does not exist"],
  [["check", "tsconfig.json"], "tsconfig.json is not a source file"],
  [["show"], "missing required argument"],
  [["export", "--out", "tsconfig.json/x"], "Could not write tsconfig.json/x"],
  [["annotate", "--project", "gone.json"], "There is no config at gone.json"],
  [["annotate"], "There are no declarations to annotate"],
])("wrong use exits with 2: %j", (args, message) => {
  expect(inProject({ "oven.ts": OVEN }, ...args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

describe("check", () => {
  const WRONG = {
    ...withOven(`oven.bake("pie", "hot");`),
    "sub/f.js": `${IMPORT}function f(...a) {}\ndescribe.arglistitem(-2, "a")(f);`,
  };

  test("exits with 0 when clean", () => {
    expect(inProject(withOven(`oven.bake("pie", 1);`), "check")).toEqual({
      status: 0,
      stdout: "",
      stderr: "0 findings in 2 files.\n",
    });
  });

  test("prints findings and exits with 1", () => {
    expect(inProject(WRONG, "check")).toMatchInlineSnapshot(`
      {
        "status": 1,
        "stderr": "2 findings in 3 files.
      ",
        "stdout": "main.ts:3:18: warning: degrees takes number | null, but this value has the type "hot". Check the order of the values. [wrong-type]
      sub/f.js:3:22: error: -2 is not a position. Use an integer from 0 to 255, or -1 for all remaining values. [bad-position]
      ",
      }
    `);
  });

  test("prints JSON for the paths given", () => {
    const { status, stdout } = inProject(WRONG, "check", "--format", "json", "sub");
    const finding = {
      file: "sub/f.js",
      line: 3,
      column: 22,
      endLine: 3,
      endColumn: 24,
      severity: "error",
      code: "bad-position",
      message: expect.any(String),
    };
    expect([status, JSON.parse(stdout)]).toEqual([1, { formatVersion: 1, findings: [finding] }]);
  });

  test("checks what is named even if git ignores it, from anywhere", () => {
    const { root } = writeProject({ ...WRONG, ".gitignore": "sub\nmain.ts" });
    expect(describeDocs(root, "check").status).toBe(0);
    expect(describeDocs(temporaryFolder(), "check", join(root, "main.ts"), join(root, "sub")).stderr).toBe(
      "2 findings in 2 files.\n",
    );
  });
});

describe("show", () => {
  const FILES = { "oven.ts": OVEN, "kiln.ts": KILN };

  test("prints one callable", () => {
    expect(inProject(FILES, "show", "Oven.bake").stdout).toMatchInlineSnapshot(`
      "--------------------------------------------------------------------------------
      bake(dish, ...args) [instance method]
      Bakes one tray.
      ARGUMENTS:
      dish .............. (string, required): What to bake.
      ...args ........... How to bake it.
        - degrees ....... (number|null, optional): Heat in °C.
        - minutes ....... (number, optional, defaults to 20): Time in the oven.
        - ...toppings ... (string, optional): What goes on top.
      --------------------------------------------------------------------------------
      "
    `);
  });

  test("heads several with their places", () => {
    expect(inProject(FILES, "show", "bake").stdout.match(/^\S+:\d+ .*/gm)).toEqual([
      "kiln.ts:2 bake",
      "oven.ts:10 Oven.bake",
    ]);
  });

  test("suggests near names", () => {
    expect(inProject(FILES, "show", "Oven.baek")).toEqual({
      status: 1,
      stdout: "",
      stderr: 'Nothing documented is named "Oven.baek". Did you mean Oven.bake?\n',
    });
  });
});

describe("export", () => {
  const FILES = { "src/oven.ts": OVEN, "kiln.ts": KILN };

  test("Markdown", () => {
    expect(inProject(FILES, "export", "--format", "markdown").stdout.replace("\\u009b", "")).toMatchInlineSnapshot(`
      "# Reference

      ## kiln.ts

      ### bake

      Fires \\<b\\>pots\\</b\\>.

      \`\`\`ts
      bake(cone: number): void
      \`\`\`

      - **...a**
        - \`0\` **cone** \`number\` — Cone number.

      ## src/oven.ts

      ### Oven.bake

      Bakes one tray.

      \`\`\`ts
      bake(dish: string, degrees?: number | null, minutes: number = 20, ...toppings: string[]): boolean
      \`\`\`

      - **dish** \`string\` — What to bake.
      - **...args** — How to bake it.
        - \`0\` **degrees** \`number | null\` — Heat in °C.
        - \`1\` **minutes** \`number\` = \`20\` — Time in the oven.
        - \`2+\` **...toppings** \`string\` — What goes on top.
      "
    `);
  });

  test("JSON", () => {
    const { stdout } = inProject(FILES, "export", "--format", "json", "kiln.ts");
    expect(stdout).not.toContain("\u009b");
    expect(stdout).toMatchInlineSnapshot(`
      "{
        "formatVersion": 1,
        "callables": [
          {
            "file": "kiln.ts",
            "line": 2,
            "column": 17,
            "signature": "bake(cone: number): void",
            "name": "bake",
            "kind": "function",
            "arguments": [],
            "summary": "Fires <b>pots</b>.",
            "markdown": true,
            "arglist": {
              "name": "a",
              "description": "",
              "expects": [],
              "sequence": [
                {
                  "name": "cone",
                  "description": "Cone\\u009b number.",
                  "markdown": true,
                  "expects": [
                    "number"
                  ],
                  "optional": false,
                  "hasDefault": false
                }
              ]
            }
          }
        ]
      }
      "
    `);
  });

  test("HTML is one page that loads nothing", () => {
    const { root } = writeProject(FILES);
    expect(describeDocs(root, "export", "--format", "html", "--out", "site/index.html")).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
    const page = readFileSync(join(root, "site/index.html"), "utf8");
    expect(page).toMatch(/default-src 'none'[^]*\.card \{[^]*Fires &lt;b&gt;pots[^]*Oven\.bake/);
    expect(page).not.toMatch(/<script|<link|src=|url\(/);
  });

  test("text has no control characters, and is the same wherever the project is", () => {
    const { stdout } = inProject(FILES, "export");
    expect(stdout).toContain("Cone\\u009b number.");
    expect(inProject(FILES, "export").stdout).toBe(stdout);
  });
});
