import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { compile, ts } from "../support/compile.mjs";
import { defaultsAt } from "../support/defaults.mjs";
import { IMPORT, writeFiles } from "../support/files.mjs";
import { writeLibrary } from "../support/libraries.mjs";

const withoutComments = (text) =>
  ts.createPrinter({ removeComments: true }).printFile(ts.createSourceFile("a.d.ts", text, ts.ScriptTarget.Latest));

/** Builds and annotates. Only comments may change, and a second run must change nothing. */
function annotated(sources, { options, args = [], file = "out/index.d.ts" } = {}) {
  const files = typeof sources === "string" ? { "src/index.ts": sources } : sources;
  const { root, read } = writeLibrary(files, { declarationMap: true, types: [], ...options });
  expect(compile(root, { emits: true })).toEqual([]);
  const before = read(file);
  const result = describeDocs(root, "annotate", "--defaults", ...args);
  const text = read(file);
  expect(withoutComments(text)).toBe(withoutComments(before));
  expect(describeDocs(root, "annotate", "--defaults", ...args).stdout).toMatch(/^Changed 0 .* 0 keys and 0 parameters/);
  return { ...result, root, read, text: `\n${text.replace(/\/\/# source.*/, "")}` };
}

const FILES = `const PAUSE = 250;
export enum Level { Low, High }
export interface Options {
  /** Who may read it. */
  mode?: number;
  pause?: number;
  level?: Level;
  tags?: string[];
  retry?: { tries?: number };
  started?: number;
  name: string;
}
export function save(path: string, { mode = 0o755, pause = PAUSE, level = Level.High, tags = ["a"], started = Date.now(), retry: { tries = 3 } = {} }: Options) {}
/**
 * Pads.
 * @param gap Space between
 * @returns The text.
 */
export function pad(text: string, wide = false, gap = 2, empty = {}) { return text; }
export const draw = ({ size = 1 } = {}, times = 60 * 1000) => size * times;
export class Oven {
  constructor(heat = 180) {}
  bake(options: { minutes?: number } = {}) { return options.minutes ?? 20; }
}`;

test("writes the defaults of keys and parameters, and moves the map", () => {
  const { text, stdout, stderr, status, read } = annotated(FILES);
  expect({ stdout, stderr, status }).toEqual({
    stdout: "Changed 1 of 1 declaration file, and wrote the defaults of 7 keys and 4 parameters.\n",
    stderr: "",
    status: 0,
  });
  expect(text).toMatchInlineSnapshot(`
    "
    export declare enum Level {
        Low = 0,
        High = 1
    }
    export interface Options {
        /** Who may read it.
         * @default 0o755
         */
        mode?: number;
        /** @default 250 */
        pause?: number;
        /** @default Level.High */
        level?: Level;
        /** @default \`["a"]\` */
        tags?: string[];
        retry?: {
            /** @default 3 */
            tries?: number;
        };
        started?: number;
        name: string;
    }
    export declare function save(path: string, { mode, pause, level, tags, started, retry: { tries } }: Options): void;
    /**
     * Pads.
     * @param wide - Defaults to \`false\`.
     * @param gap Space between. Defaults to \`2\`.
     * @returns The text.
     */
    export declare function pad(text: string, wide?: boolean, gap?: number, empty?: {}): string;
    /**
     * @param options -
     * @param times - Defaults to \`60 * 1000\`.
     */
    export declare const draw: ({ size }?: {
        /** @default 1 */
        size?: number | undefined;
    }, times?: number) => number;
    export declare class Oven {
        /**
         * @param heat - Defaults to \`180\`.
         */
        constructor(heat?: number);
        bake(options?: {
            /** @default 20 */
            minutes?: number;
        }): number;
    }
    "
  `);
  const line = text.split("\n").findIndex((each) => each.includes("class Oven"));
  expect(originalPositionFor(new TraceMap(read("out/index.d.ts.map")), { line, column: 0 }).line).toBe(21);
});

test("the TSDoc style has @defaultValue, and keeps the file's line ends", () => {
  const { text } = annotated(FILES, { args: ["--style", "tsdoc"], options: { newLine: "crlf" } });
  expect(text).toContain("/** Who may read it.\r\n     * @defaultValue 0o755\r\n     */");
  expect(text.slice(1)).not.toMatch(/@default |[^\r]\n/);
});

test("a member that several functions take is written only if all that have a fallback agree", () => {
  const { text } = annotated(
    {
      "src/types.ts":
        "export type O = { same?: number; one?: number; other?: number; computed?: number; hidden?: number; on?: boolean };",
      "src/index.ts": `import type { O } from "./types";
        export function a({ same = 1e3, one = 2, other = 3, computed = 4, hidden = 5, on = true }: O) {}
        export const b = (o: O) => [o.same ?? 1000, o.other ?? 9, o.computed ?? Math.random()];
        export const c = (o: O) => [o.one, o.on];
        function unexported({ hidden = 6 }: O) {}`,
    },
    { file: "out/types.d.ts" },
  );
  expect(text.match(/@default.*\s+\w+/g).map((each) => each.replace(/ \*\/\s+/, " "))).toEqual([
    "@default 1e3 same",
    "@default 2 one",
    "@default 5 hidden",
  ]);
});

test("a default that rests on an assumption is not written, in a tag or in the described section", () => {
  const { text } = annotated(`${IMPORT}declare function validate(options: object): void;
    export class A { @describe.keyword("size", "Size.") put(o: { size?: number }) { validate(o); return o.size ?? 55; } }`);
  expect(text).toContain("Size.");
  expect(text).not.toContain("55");
});

test("a wrapper's default is not written on the props of the component that it wraps", () => {
  const { stdout } = annotated({
    "src/index.ts": "export interface Props { tone?: string }\nexport const Button = (props: Props) => [props];",
    "src/skip.ts": `import { Button, type Props } from "./index";\nexport const Skip = ({ tone = "loud" }: Props) => Button({ tone });`,
  });
  expect(stdout).toMatch(/^Changed 0 /);
});

test("a comment that names the default is left alone, and one that names another is reported", () => {
  const { stdout, stderr, status } = annotated(`/**
 * @param tries How often (default: 3).
 * @param [pause=1] Between them.
 */
export function f(o: {
  /** @default 1000 */
  same?: number;
  /** Size. Defaults to \`4\`. */
  stale?: number;
}, tries = 3, pause = 2) { return [o.same ?? 1e3, o.stale ?? 5]; }`);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Changed 0 /)]);
  expect(stderr.split("\n").sort()).toEqual([
    "",
    "out/index.d.ts:5: The comment gives the default of pause as 1, but the code uses 2.",
    "out/index.d.ts:9: The comment gives the default of stale as 4, but the code uses 5.",
  ]);
});

test.each(["described", "tsdoc"])("any string reads back as the same value, in the style %s", async (style) => {
  const values = ["*/", "</script>", " @internal ", "`a`", "\u200b\n", "a  b", `'"`, "{@link a}", "\\", "_a_"];
  const each = (text) => values.map((value, index) => text(`v${index}`, JSON.stringify(value))).join(", ");
  const list = each((name, value) => `${name} = ${value}`);
  const { text } = annotated(`export function f({ ${list} } = {}) {}\nexport function g(${list}) {}`, {
    args: ["--style", style],
  });
  const lines = await defaultsAt({ "lib.d.ts": text, "main.ts": `import { f, g } from "./lib"; f(‸); g(‸);` });
  for (const line of lines)
    expect(Object.values(new Function(`return { ${line.replace(/(v\d) =/g, "$1:")} }`)())).toEqual(values);
});

test("components, JavaScript, overloads and overrides", () => {
  const { text, read } = annotated(
    {
      "src/index.tsx": `interface ChipProps { size?: number }
        export const Chip = ({ size = 2 }: ChipProps) => null;
        export function pick(name: string, gap?: number): void;
        /** @deprecated By name. */
        export function pick(index: number, gap?: number): void;
        export function pick(key: unknown, gap = 4) {}
        export interface Base {
          /** @param times How often. */
          ring(times?: number): void }
        export class Bell implements Base { ring(times = 5) {} }`,
      "src/plain.js": `/**
         * @typedef {object} Layout
         * @property {number} [width] Columns.
         */
        /** @param {Layout} layout */
        export function fold({ width = 72 }, indent = "") {}`,
    },
    { options: { allowJs: true, jsx: "preserve" } },
  );
  expect(text).toMatch(/@default 2 \*\/\s+size\?/);
  expect(text.match(/@param gap - Defaults to `4`\./g)).toHaveLength(2);
  expect(text).toContain("Defaults to `4`.\n * @deprecated By name.\n */");
  expect(text).toMatch(/class Bell[^]*@param times How often\. Defaults to `5`\./);
  expect(read("out/plain.d.ts")).toMatch(
    /Columns\.\s+\* @default 72[^]*@param indent - Defaults to `""`|@param indent - Defaults to `""`[^]*Columns\.\s+\* @default 72/,
  );
});

test("it goes together with what the decorators say", async () => {
  const source = `${IMPORT}export class A {
    @describe.argument("gap", "Space.") @describe.arglistitem(0, "unit", "Unit.")
    pad(gap = 2, o: { wide?: boolean } = {}, ...args: string[]) { return o.wide ?? true; } }`;
  for (const style of ["described", "tsdoc"]) {
    const { text } = annotated(source, { args: ["--style", style] });
    expect(text).toMatch(style === "tsdoc" ? /= `2` — Space/ : /Defaults to `2`\.[^]*@described/);
    expect(await defaultsAt({ "lib.d.ts": text, "main.ts": `import { A } from "./lib"; new A().pad(‸);` })).toEqual([
      "gap = 2, wide = true",
    ]);
  }
});

test("in a bundle, a type is found under the name that the bundler gave it", () => {
  const { root, read } = writeLibrary({
    "src/a.ts": "export interface Options { gap?: number }\nexport function pad({ gap = 2 }: Options) {}",
    "src/b.ts":
      "export interface Options { gap?: number; size?: number }\nexport const draw = ({ size = 3 }: Options) => {};",
    "src/index.ts": 'export { pad } from "./a";\nexport { draw } from "./b";',
  });
  writeFiles(root, {
    "dist/index.d.ts": `interface Options$1 {\n  gap?: number;\n}\ndeclare function pad({ gap }: Options$1): void;
interface Options {\n  gap?: number;\n  size?: number;\n}\ndeclare const draw: ({ size }: Options) => void;\nexport { draw, pad };`,
  });
  expect(describeDocs(root, "annotate", "--defaults", "dist/index.d.ts")).toMatchObject({ status: 0, stderr: "" });
  expect(read("dist/index.d.ts")).toMatch(
    /Options\$1 {\n {2}\/\*\* @default 2 \*\/[^]*Options {\n {2}gap[^]*@default 3 \*\/\n {2}size/,
  );
});
