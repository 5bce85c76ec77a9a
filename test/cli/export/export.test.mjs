import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { describeDocs } from "../../support/command.mjs";
import { IMPORT, OVEN, doc, link, writeProject } from "../../support/files.mjs";
import { withReact } from "../../support/jsx.mjs";
import { CLI } from "../../support/lsp.mjs";
import { IS_WINDOWS } from "../../support/platform.mjs";

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
const exported = (files, ...args) => describeDocs(writeProject(files).root, "export", ...args).stdout;
const callablesOf = (files, ...args) => JSON.parse(exported(files, "--format", "json", ...args)).callables;
const namesOf = (files, ...args) => callablesOf(files, ...args).map(({ name }) => name);

const CACHE = `${IMPORT}const SIZE = 20;
interface Options {
/** Which <shelf>. */ shelf?: { row: number };
/** @deprecated Use ttl. */ age?: number }
${doc("Keeps it.", "@deprecated Use {@link store}.", "@returns {boolean} Whether it *fits*.", "@throws {RangeError} When full.", "@example", "if (a < b) {", "  put(a);", "}")}export function put(size = SIZE, options?: Options) {}
describe.keyword("ttl", 60, "Seconds to keep it.", Number)(put);
describe.keyword("shelf.row", "From the top.")(put);`;

test("the JSON has all that version 1 had, for the same callables", () => {
  const now = JSON.parse(exported({ "oven.ts": fixture("export-input.txt") }, "--format", "json"));
  expect(now).toMatchObject(JSON.parse(fixture("export-1.json")));
});

test("--all adds what has only defaults or keys", () => {
  const more = "export class Kiln { constructor(cone = 6) {} fire = (fast = false) => {}; none(a: 1, b = {}) {} }";
  const files = { "oven.ts": `${fixture("export-input.txt")}${more}\n[1].map((a = 1) => a);` };
  expect(namesOf(files, "--all")).toEqual(["bake", "cool", "onlyDefault", "onlyKeys", "Kiln", "fire"]);
  const { root } = writeProject(files);
  expect(describeDocs(root, "show", "onlyKeys")).toMatchObject({ status: 1, stderr: expect.stringContaining("--all") });
  expect(describeDocs(root, "show", "--all", "onlyKeys").stdout).toContain(
    "  - width ......... (number, optional): Columns.",
  );
});

test("Markdown has keys and tags", () => {
  expect(exported({ "cache.ts": CACHE }, "--format", "markdown")).toMatchInlineSnapshot(`
    "# Reference

    ## cache.ts

    ### put

    **Deprecated** — Use \`store\`.

    Keeps it.

    \`\`\`ts
    put(size: number = SIZE, options?: Options): void
    \`\`\`

    - **size** \`number\` = \`SIZE\` = \`20\` — No description provided
    - **options** \`Options\` — No description provided
      - **ttl** \`number\` = \`60\` — Seconds to keep it.
      - **shelf** \`{ row: number; }\` — Which \\<shelf\\>.
        - **row** \`number\` (required) — From the top.
      - **age** \`number\` (deprecated)

        **\\@deprecated** — Use ttl.

    **Returns** — Whether it *fits*.

    **Throws** — \`RangeError\` When full.

    **Example**

    \`\`\`ts
    if (a < b) {
      put(a);
    }
    \`\`\`
    "
  `);
});

test("HTML has keys and tags", () => {
  const page = exported({ "cache.ts": CACHE }, "--format", "html");
  const keys = [...page.matchAll(/class="key depth-(\d)">.*?class="name">(?:<s>)?(\w+)/g)];
  expect(keys.map(([, depth, name]) => depth + name)).toEqual(["1ttl", "1shelf", "2row", "1age"]);
  expect(page).toMatch(/Deprecated.*<code>store[^]*<code>SIZE<\/code> = <code>20[^]*Which &lt;shelf&gt;[^]*Use ttl/);
  expect(page).toMatch(/Returns.*<em>fits[^]*Throws.*<code>RangeError[^]*Example.*if \(a &lt; b\) \{\n {2}put/);
});

test("an override has the tags that it inherits", () => {
  const code = `class A {
/** @returns A count. */ f(...a: [/** One. */ one: 1]) {} }
class B extends A { override f(...a: [one: 1]) {} }`;
  const tags = [{ name: "returns", text: "A count." }];
  expect(callablesOf(code).map((callable) => callable.tags)).toEqual([tags, tags]);
});

describe("the title", () => {
  const FILES = {
    "package.json": '{ "name": "@home/root" }',
    "a/package.json": '\ufeff{ "name": "oven_a" }',
    "a/esm/package.json": '{ "type": "module" }',
    "a/esm/oven.ts": OVEN,
    "b/package.json": "not JSON",
    "c/package.json": Buffer.from('\ufeff{ "name": "café" }', "utf16le"),
  };

  test.each([
    [[], "# \\@home/root"],
    [["a/esm/oven.ts"], "# oven\\_a"],
    [["a", "b"], "# \\@home/root"],
    [["b"], "# \\@home/root"],
    [["c"], "# café"],
    [["--title", "Ovens <b>"], "# Ovens \\<b\\>"],
  ])("%j", (args, heading) => {
    expect(exported(FILES, "--format", "markdown", ...args).split("\n")[0]).toBe(heading);
  });

  test("is text in HTML", () => {
    expect(exported(FILES, "--format", "html", "--title", "<b>")).toMatch(/<title>&#60;b&#62;<[^]*<h1>&#60;b&#62;</);
  });
});

test("--all adds components, also wrapped ones and classes", () => {
  const files = withReact(`export const Chip = React.forwardRef(({ size = "sm" }: { size?: string }) => <div />);
export class Panel extends React.Component<{
  /** Whether it starts open. */
  open?: boolean }> { render() { return <div />; } }`);
  expect(namesOf(files, "--all")).toEqual(["Chip", "Panel"]);
  const { stdout } = describeDocs(writeProject(files).root, "show", "--all", "Chip");
  expect(stdout).toMatch(/^Chip\(props\)[^]*size .*defaults to "sm"/m);
});

test("--public leaves out what is private or internal", () => {
  const list = "(...a: [/** One. */ one: 1]) {}";
  const code = `export class A {
  open${list}
  protected shared${list}
  private own${list}
  #named${list}
  private field = function ${list};
  /** Not for use. @internal */ inline${list}
  /** Mentions \`@internal\`. */ mentions${list}
  /** @access private */ access${list}
  private constructor${list}
}
/** @internal */
export class B { inside${list} }
/** @private */
export const c = { held${list} };
export function keyed(options?: { shown?: 1;
/** @internal */ secret?: 1 }, ...a: [/** One. */ one?: 1]) {}`;
  expect(namesOf(code)).toHaveLength(12);
  const callables = callablesOf(code, "--public");
  expect(callables.map(({ name }) => name)).toEqual(["open", "shared", "mentions", "keyed"]);
  expect(callables[3].arguments[0].keywords.map(({ name }) => name)).toEqual(["shown"]);
});

test.each(["text", "markdown", "html", "json"])("no control character is written raw as %s", (format) => {
  const bad = "\x1b[2J\x07\u009b\u202e";
  const code = `${IMPORT}${doc(bad, `@example ${bad}`)}export function f(a = "${bad}") {}
describe.keyword(${JSON.stringify(bad)}, ${JSON.stringify(`A ${bad} \`${bad}\``)})(f);`;
  const output = exported({ [IS_WINDOWS ? "a\u202e.ts" : `a${bad}.ts`]: code }, "--format", format, "--title", bad);
  expect(output).toContain("u001b");
  expect(output).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
});

test.skipIf(IS_WINDOWS).each([
  ["/dev/stdout", 1],
  ["/dev/stderr", 2],
  ["/dev/fd/3", 3],
  ["linked", 1],
])("--out %s adds to the log that it is open on", (out, descriptor) => {
  const { root } = writeProject({ "oven.ts": OVEN, log: "Earlier.\n", linked: link("/dev/stdout") });
  const log = openSync(join(root, "log"), "a");
  const stdio = ["ignore", "ignore", "ignore", "ignore"].with(descriptor, log);
  const { status } = spawnSync(process.execPath, [CLI, "export", "--out", out], { cwd: root, stdio });
  closeSync(log);
  expect([status, readFileSync(join(root, "log"), "utf8")]).toEqual([
    0,
    `Earlier.\n${describeDocs(root, "export").stdout}`,
  ]);
});

test("--all lists only the user's own named callables", () => {
  const { root } = writeProject({
    "node_modules/door/index.js": 'module.exports = function Door({ wide = 1 }) { return "</door>"; };',
    "node_modules/door/package.json": "{}",
    "a.js":
      'const Door = require("door");\nmodule.exports = function enter(steps = 1, room) { return Door(steps, room); };',
    "b.ts": `interface Event {\n/** When. */\nat?: number }
      declare function listen(how: { onDone?(event: Event): void; onFail?: (event: Event) => void } | ((event: Event) => void)): void;
      listen({ onDone(event) {}, onFail: ({ at = 1 }) => {} });
      listen(function heard(event) {});
      export const mailer = Object.freeze({ send(tries = 3) {} });`,
  });
  const { callables } = JSON.parse(describeDocs(root, "export", "--all", "--format", "json").stdout);
  expect(callables.map(({ name }) => name).filter((name) => !/^on/.test(name))).toEqual(["enter", "send"]);
  expect(callables.filter(({ line, file }) => file === "b.ts" && line === 5)).toEqual([]);
  expect(describeDocs(root, "show", "--all", "enter").stdout).toContain("(number, defaults to 1)");
});
