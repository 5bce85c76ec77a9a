import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TraceMap, eachMapping } from "@jridgewell/trace-mapping";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { compile } from "../support/compile.mjs";
import { OVEN, temporaryFolder, tsconfig, unmark, writeFiles, writeProject } from "../support/files.mjs";
import { startClient } from "../support/lsp.mjs";

const LIBRARY = `${OVEN}
/** A tray. */
@describe.arglistitem(2, "two words", "a]b", "@home, */ or \`<b>\` & &#65;\\nnext.", describe.type("{ a: '}' }"))
export class Tray {
  constructor(deep = false, ...args: unknown[]) {}
  @describe.summary("Turns it.")
  @describe.arglistitem(0, "degrees", "Clockwise.")
  turn = (...args: number[]) => { const [, times = 2] = args; };
  @describe.arglist("Hidden.") private hide(...args: unknown[]) {}
  static fill(label: string): void;
  static fill(...buns: number[]): void;
  @describe.argument("label", "What is in it.")
  @describe.arglist("Weights.", Number, BigInt)
  static fill(...args: unknown[]) {}
}
export const first = 1, mix = describe.arglistitem(-1, "parts")(<T,>(bowl: T, ...args: T[]) => bowl);
export default function rest(...args: unknown[]) {}
describe.arglistitem(0, "rest", "Minutes.")(rest);
export namespace tools { export const knife = { cut(...args: unknown[]) {} }; }
describe.arglistitem(0, "slices", 8, "How many.")(tools.knife.cut);
`;
const CALLS = `new Oven().bake("a", ‸); new Tray(‸).turn(‸); Tray.fill(‸"a"); Tray.fill(‸1); mix(1, ‸); rest(‸); tools.knife.cut(‸);`;

function builtLibrary(options) {
  const manifest = JSON.stringify({ name: "bakery", version: "1.0.0", types: "out/index.d.ts", files: ["out"] });
  const config = tsconfig(
    { declaration: true, declarationMap: true, rootDir: "src", outDir: "out", ...options },
    { include: ["src"] },
  );
  const { root } = writeProject({ "package.json": manifest, "tsconfig.json": config, "src/index.ts": LIBRARY });
  expect(compile(root, { emits: true })).toEqual([]);
  return {
    root,
    read: () => ["out/index.d.ts", "out/index.d.ts.map"].map((name) => readFileSync(join(root, name), "utf8")),
  };
}

/** Each mapped place in the source, with the text that it is mapped to. */
function mappedText(text, map) {
  const lines = text.replace(/^\ufeff/, "").split(/\r?\n/);
  const pairs = [];
  eachMapping(new TraceMap(map), (each) => {
    pairs.push(
      `${each.originalLine}:${each.originalColumn} ${/^(\w+|[^/])?/.exec(lines[each.generatedLine - 1].slice(each.generatedColumn))[0]}`,
    );
  });
  return pairs;
}

const withoutComments = (text) =>
  ts.createPrinter({ removeComments: true }).printFile(ts.createSourceFile("a.d.ts", text, ts.ScriptTarget.Latest));

test.each([{}, { newLine: "crlf", emitBOM: true }])(
  "changes only comments, keeps the map true, and does it once: %j",
  (options) => {
    const { root, read } = builtLibrary(options);
    const before = read();
    expect(describeDocs(root, "annotate")).toEqual({
      status: 0,
      stdout: "Changed 1 of 1 declaration file.\n",
      stderr: "",
    });
    const after = read();
    expect(withoutComments(after[0])).toBe(withoutComments(before[0]));
    expect(mappedText(...after)).toEqual(mappedText(...before));
    expect([after[0].startsWith("\ufeff"), /[^\r]\n/.test(after[0])]).toEqual([!!options.emitBOM, !options.newLine]);
    expect(describeDocs(root, "annotate", "--project", root).stdout).toBe("Changed 0 of 1 declaration file.\n");
    expect(read()).toEqual(after);
  },
);

test("the tags are readable", () => {
  const { root, read } = builtLibrary();
  describeDocs(root, "annotate");
  expect(read()[0]).toMatchInlineSnapshot(`
    "export declare class Oven {
        /** Bakes one tray.
         * @described
         * @param {string} dish What to bake.
         * @param args How to bake it.
         * @param {number | null} [degrees] Heat in °C.
         * @param {number} [minutes=20] Time in the oven.
         * @param {...string} [toppings] What goes on top.
         */
        bake(dish: string, ...args: unknown[]): boolean;
    }
    /** A tray. */
    export declare class Tray {
        /**
         * @described
         * @param [deep=false]
         * @param args
         * @param [unnamed]
         * @param [unnamed]
         * @param {{ a: '}' }} [two&#32;words="a]b"] &#64;home, &#42;&#47; or \`<b>\` &#38; &#38;#65;&#10;next.
         */
        constructor(deep?: boolean, ...args: unknown[]);
        /**
         * @described Turns it.
         * @param args
         * @param [degrees] Clockwise.
         * @param [times=2]
         */
        turn: (...args: number[]) => void;
        private hide;
        /**
         * @described
         * @param label What is in it.
         */
        static fill(label: string): void;
        /**
         * @described
         * @param {...number | bigint} buns Weights.
         */
        static fill(...buns: number[]): void;
    }
    export declare const first = 1, /**
     * @described
     * @param args
     * @param {...} [parts]
     */ mix: <T>(bowl: T, ...args: T[]) => T;
    /**
     * @described
     * @param args
     * @param [rest] Minutes.
     */
    export default function rest(...args: unknown[]): void;
    export declare namespace tools {
        const knife: {
            /**
             * @described
             * @param args
             * @param [slices=8] How many.
             */
            cut(...args: unknown[]): void;
        };
    }
    //# sourceMappingURL=index.d.ts.map"
  `);
});

test("a user of the packed library gets the help that its author does", async () => {
  const { root } = builtLibrary();
  describeDocs(root, "annotate");
  const user = temporaryFolder();
  writeFiles(user, { "package.json": "{}", "tsconfig.json": tsconfig() });
  const tarball = execFileSync("npm", ["pack", "--silent"], { cwd: root, encoding: "utf8" }).trim();
  execFileSync("npm", ["install", "--offline", join(root, tarball)], { cwd: user });

  const helpIn = async (folder, from) => {
    const { text, offsets } = unmark(`import rest, { Oven, Tray, mix, tools } from "${from}";\n${CALLS}`);
    const client = await startClient(folder);
    onTestFinished(client.stop);
    client.put(join(folder, "src/use.ts"), text);
    return Promise.all(offsets.map((offset) => client.at("signatureHelp", join(folder, "src/use.ts"), text, offset)));
  };
  const authors = await helpIn(root, "./index");
  expect(authors).not.toContain(null);
  expect(await helpIn(user, "bakery")).toEqual(authors);
});
