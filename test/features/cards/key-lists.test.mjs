import { describe, expect, test } from "vitest";
import { signatureHelp } from "../../../server/features/signature-help/signature-help";
import { IMPORT, doc } from "../../support/files.mjs";
import { open, parameterTextAt } from "../../support/workspace.mjs";

const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const namesAt = async (files) =>
  (await parameterTextAt(files)).map((text) => text.replace(/^- (\w+).*/gm, "$1").replaceAll("\n", " "));
const withWide = (count, code, extra = "") => ({
  "node_modules/wide/index.d.ts": `export interface Aria {\n${many(count, (n) => `/** A${n}.\n * @default 1 */\naria${n}?: 1;`)} }
export interface Wide extends Aria { ${extra} }`,
  "main.ts": `import type { Wide } from "wide";\ninterface Own {\n/** M. */\nmirror?: 1 }\n${code}`,
});

describe("the order", () => {
  test("is typed, required, with a default, the rest, deprecated", async () => {
    const code = `function f({ low = 1, old = 2, none = undefined }: {\n/** @deprecated */\nold?: 2; none?: 1; zip?: 1; low?: 1; must: 1 }) {}
f({ ‸ }); f({ z‸ }); f({ o‸ });`;
    expect(await namesAt(code)).toEqual(["must low none zip old", "zip must low none old", "old must low none zip"]);
  });

  test.each([
    ["Heir", "c d z a"],
    ["Base & { own?: 1 }", "own z a"],
    ["Other & Base", "y z a"],
    ["Omit<Heir, 'd'>", "c z a"],
    ["Pick<Heir, 'a' | 'z' | 'd'>", "d z a"],
    ["Partial<Record<'q' | 'p', 1>> & Base", "z a p q"],
    ["Other | Base", "z a y"],
  ])("of %s is its own keys first, then as declared, whatever was asked before", async (type, expected) => {
    const code = `interface Base {\n/** Z. */\nz?: 1; a?: 1 }\ninterface Heir extends Base { c?: 1; d?: 1 }\ninterface Other { y?: 1 }
declare function before(o: Other & Pick<Heir, "a" | "d" | "c" | "z"> & Record<"p", 1>): void;\ndeclare function f(o: ${type}): void;\n`;
    expect(await namesAt(`${code}f({ ‸ });`)).toEqual([expected]);
    const { ask, offsets } = open(`${code}before({ ‸ }); f({ ‸ });`);
    await ask(signatureHelp, offsets[0]);
    const { overloads } = await ask(signatureHelp, offsets[1]);
    expect(overloads[0].keyLists[0].keys.map(({ name }) => name).join(" ")).toBe(expected);
  });

  test("has a callback's default after the others", async () => {
    expect(await namesAt(`function f({ none, on = () => true, tries = 3 }) {}\nf({ none, ‸ });`)).toEqual(["tries on"]);
  });

  test("is the type's, and not the code's", async () => {
    expect(await namesAt(`function f({ b = 1, a = 2 }: { a?: 2; b?: 1 }) {}\nf(‸);`)).toEqual(["a b"]);
  });
});

test("keys are listed only while they can be written, but for described ones", async () => {
  const code = `${IMPORT}function f(o?: string | { a?: 1;\n/** B. */\nb?: 1 }, n = 1) {}\ndeclare const usual: {};\n`;
  const calls = `f(‸); f({ ‸ } as {}); f(‸usual); f("‸"); f(...‸[]);`;
  expect(await namesAt(code + calls)).toEqual(["a b", "a b", "", "", ""]);
  const described = await namesAt(`${code}describe.keyword("o.c.d", "D.")(f);\nf(‸usual);`);
  expect(described).toEqual(["c"]);
});

test("and only then are they a reason to show help", async () => {
  const code = `declare function f(n: number, o?: string | {\n/** A. */\na?: 1 }): void;\ndeclare const usual: {};
f(‸); f(‸1, {}); f(1, ‸); f(1, "‸"); f(‸1, usual);`;
  expect(await namesAt(code)).toEqual(["", "", "a", "silent", "silent"]);
});

describe("a line", () => {
  const lineOf = async (text, member) =>
    (await parameterTextAt(`declare function f(o: {\n${doc(...text)}${member} }): void;\nf({ ‸ });`))[0];
  const CALLBACK = "(attempt: number, error: Error, elapsed: number) => void";

  test.each([
    [
      ["Called after each failure, with all that is known so far."],
      `on?: ${CALLBACK}`,
      "on — Called after each failure, with all that …",
    ],
    [
      ["Attempts before giving up, the first included.", "@default 10"],
      "tries?: number",
      "tries = 10 by its docs — Attempts before …",
    ],
    [["@default f"], `on?: ${CALLBACK}`, "on (attempt: number, error: Error,… = f by its docs"],
    [
      ["Text.", `@default "${"d".repeat(40)}"`],
      `${"n".repeat(30)}?: string`,
      `${"n".repeat(30)} = "${"d".repeat(40)}" by its docs`,
    ],
    [
      ["Where.", "@default The result of {@link https://a.b/c | `cwd()`}"],
      "at?: string",
      "at string = The result of [`cwd()`](https://a.b/c) by its docs — Where.",
    ],
  ])("keeps the name and the default whole: %j", async (text, member, expected) => {
    expect(await lineOf(text, member)).toBe(`- ${expected}`);
  });
});

test("a long text goes under the keys", async () => {
  const code = `${doc(`@param o ${"Word ".repeat(30)}`)}function f(o: {\n/** A. */\na?: 1 }) {}\nf(‸);`;
  expect((await parameterTextAt(code))[0]).toMatch(/^- a 1 — A\.\nWord/);
});

describe("keys from another package", () => {
  const F = "function f(o: Wide & Own) {}\n";

  test("are one line if there are over 20", async () => {
    expect(await namesAt(withWide(21, `${F}f({ ‸ });`))).toEqual(["mirror - … and 21 from Wide"]);
    expect((await namesAt(withWide(20, `${F}f({ ‸ });`)))[0]).toMatch(/^aria0 .* aria11 - … and 9 more$/);
  });

  test("stay if they are required, are being typed or have a default in the code", async () => {
    const code = "function f({ aria3 = 1, aria2 }: Wide & Own) {}\nf({ aria2‸ });";
    expect(await namesAt(withWide(22, code, "id: 1"))).toEqual([
      "aria2 1 = 1 by its docs — A2. aria20 aria21 id aria3 mirror - … and 18 from Wide",
    ]);
  });

  test("are the type's own if it has no others", async () => {
    expect((await namesAt(withWide(30, "function f(o: Wide) {}\nf({ ‸ });")))[0]).toMatch(/^aria0 .* 18 more$/);
  });

  test("are not those of the same scope", async () => {
    const files = {
      "node_modules/@kit/core/index.d.ts": `export interface Core { ${many(21, (n) => `k${n}?: 1;`)} }`,
      "node_modules/@kit/ui/index.d.ts": `import { Core } from "@kit/core";\nexport function f(o: Core & {\n/** M. */\nmine?: 1 }): void;`,
      "main.ts": `import { f } from "@kit/ui";\nf({ ‸ });`,
    };
    expect((await namesAt(files))[0]).toMatch(/^mine k0 .* and 10 more$/);
  });

  test("include the standard library's", async () => {
    const code = "function f(o: KeyboardEventInit & {\n/** M. */\nmine?: 1 }) {}\nf({ ‸ });";
    expect((await namesAt(code))[0]).toMatch(/^mine - … and \d\d from KeyboardEventInit$/);
  });
});

test.each(["{ ‸speed: 1 }", "{‸speed: 1 }", "{ gear: 2, ‸speed: 1 }"])(
  "the key that starts at the cursor leads in %s",
  async (literal) => {
    expect(await parameterTextAt(`function drive({ speed = 3, gear = 1 }) {}\ndrive(${literal});`)).toEqual([
      expect.stringMatching(/^speed number = 3/),
    ]);
  },
);
