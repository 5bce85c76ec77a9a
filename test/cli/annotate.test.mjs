import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TraceMap, eachMapping } from "@jridgewell/trace-mapping";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { compile } from "../support/compile.mjs";
import { IMPORT, OVEN, temporaryFolder, tsconfig, unmark, writeFiles, writeProject } from "../support/files.mjs";
import { BAKERY, BAKERY_CALLS, KITCHEN, PANTRY, seenByUser, writeLibrary } from "../support/libraries.mjs";
import { startClient } from "../support/lsp.mjs";
import { runProgram } from "../support/platform.mjs";

function builtLibrary(options, source = BAKERY) {
  const { root, read } = writeLibrary({ "src/index.ts": source }, { declarationMap: true, ...options });
  expect(compile(root, { emits: true })).toEqual([]);
  return { root, read: () => ["out/index.d.ts", "out/index.d.ts.map"].map((name) => read(name)) };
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

const WINDOWS = { newLine: "crlf", emitBOM: true };

test.each([
  ["described", {}],
  ["described", WINDOWS],
  ["tsdoc", {}],
  ["tsdoc", WINDOWS],
])("changes only comments, keeps the map true, and does it once: %s %j", (style, options) => {
  const { root, read } = builtLibrary(options, KITCHEN);
  const before = read();
  expect(describeDocs(root, "annotate", "--style", style)).toEqual({
    status: 0,
    stdout: "Changed 1 of 1 declaration file.\n",
    stderr: "",
  });
  const after = read();
  expect(withoutComments(after[0])).toBe(withoutComments(before[0]));
  expect(mappedText(...after)).toEqual(mappedText(...before));
  expect([after[0].startsWith("\ufeff"), /[^\r]\n/.test(after[0])]).toEqual([!!options.emitBOM, !options.newLine]);
  expect(describeDocs(root, "annotate", "--style", style, "--project", root).stdout).toBe(
    "Changed 0 of 1 declaration file.\n",
  );
  expect(read()).toEqual(after);
});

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
  const tarball = (await runProgram("npm", ["pack", "--silent"], { cwd: root })).stdout.trim();
  await runProgram("npm", ["install", "--offline", join(root, tarball)], { cwd: user });

  const helpIn = async (folder, from) => {
    const { text, offsets } = unmark(`import rest, { Oven, Tray, mix, tools } from "${from}";\n${BAKERY_CALLS}`);
    const client = await startClient(folder);
    onTestFinished(client.stop);
    client.put(join(folder, "src/use.ts"), text);
    return Promise.all(offsets.map((offset) => client.at("signatureHelp", join(folder, "src/use.ts"), text, offset)));
  };
  const authors = await helpIn(root, "./index");
  expect(authors).not.toContain(null);
  expect(await helpIn(user, "bakery")).toEqual(authors);
});

test("keys are readable", () => {
  const { root, read } = builtLibrary({ declarationMap: true }, PANTRY);
  describeDocs(root, "annotate");
  expect(read()[0].match(/@keyword.*/g)).toMatchInlineSnapshot(`
    [
      "@keyword {number} [options.ttl=60] Days to keep it.",
      "@keyword {number} options.jar.lid-size Across the top.",
      "@keyword {string} [note.to="&#64;home"] Who reads it.",
      "@keyword [arguments[1]={}]",
      "@keyword [arguments[1].fresh=true] Only if it is good.",
      "@keyword [arguments[1].count=1]",
      "@keyword options.deep No description provided",
    ]
  `);
});

test("each style replaces the other, and TSDoc is written as its fixture has it", () => {
  const { root, read } = builtLibrary({}, KITCHEN);
  const [bare] = read();
  const run = (style) => {
    describeDocs(root, "annotate", "--style", style);
    return read()[0];
  };
  const [described, tsdoc, describedAgain] = ["described", "tsdoc", "described"].map(run);
  writeFileSync(join(root, "out/index.d.ts"), bare);
  expect(run("tsdoc")).toBe(tsdoc);
  expect(describedAgain).toBe(described);
  // No snapshots: these are stored formats, which an update must not rewrite.
  const fixture = (name) =>
    readFileSync(new URL(`../analysis/readers/published/fixtures/${name}`, import.meta.url), "utf8");
  expect([tsdoc, described]).toEqual(["tsdoc-1.txt", "described-1-with-keys.txt"].map(fixture));
});

test("files that are reached only by import are annotated", () => {
  const files = {
    "src/main/index.ts": 'export * from "../parts/oven";',
    "src/parts/oven.ts": OVEN,
    "src/unused.ts": OVEN,
  };
  const { root, read } = writeLibrary(files, {}, { files: ["src/main/index.ts"] });
  compile(root, { emits: true });
  expect(describeDocs(root, "annotate")).toEqual({
    status: 0,
    stdout: "Changed 1 of 2 declaration files.\n",
    stderr: "",
  });
  expect(read("out/parts/oven.d.ts")).toContain("[minutes=20]");
});

test("a described source with no declaration file is named", () => {
  const { root } = writeLibrary({ "src/index.ts": "export {};", "src/oven.ts": OVEN, "out/index.d.ts": "export {};" });
  expect(describeDocs(root, "annotate").stderr).toContain("src/oven.ts has describe calls, but no declaration file");
});

test.each(["described", "tsdoc"])("the members of class expressions are annotated: %s", async (style) => {
  const item = (name) => `@describe.arglistitem(0, "${name}")`;
  const source = `${IMPORT}export const C = ${item("made")} class Named {
  constructor(...a: unknown[]) {}
  ${item("own")} m(...a: unknown[]) {}
  ${item("shared")} static m(...a: unknown[]) {}
  ${item("field")} f = (...a: unknown[]) => {};
};
export const kinds = { D: class { ${item("nested")} m(...a: unknown[]) {} } };
export const make = describe.arglistitem(0, "factory")((...a: unknown[]) => class {});
export function mixin<T extends new (...a: any[]) => object>(Base: T) {
  class Local { ${item("local")} m(...a: unknown[]) {} }
  return class extends Base { ${item("mixed")} m(...a: unknown[]) {} };
}`;
  const { root, read } = builtLibrary({}, source);
  describeDocs(root, "annotate", "--style", style);
  const calls = `import { C, kinds, make, mixin } from "./lib";
const c = new C(‸); c.m(‸); C.m(‸); c.f(‸); new kinds.D().m(‸); new (mixin(Object))().m(‸); make(‸);`;
  const { help } = await seenByUser({ "lib.d.ts": read()[0] }, calls);
  expect(help.map((text) => /\((\w+)/.exec(text)[1])).toEqual([
    "made",
    "own",
    "shared",
    "field",
    "nested",
    "mixed",
    "factory",
  ]);
});

test("an overload keeps its own text when one before it is stripped", () => {
  const source = `${IMPORT}/** @internal */
export function f(secret: 1): void;
export function f(shown: 2): void;
export function f(a: unknown) {}
describe.argument("secret", "Hidden.")(describe.argument("shown", "Seen.")(f));`;
  const { root, read } = builtLibrary({ stripInternal: true }, source.replace("/**", "export {};\n/**"));
  describeDocs(root, "annotate");
  expect(read()[0].match(/@param.*/g)).toEqual(["@param shown Seen."]);
});

test("a component that is imported is not taken for a declaration file", () => {
  const component = `<script lang="ts">\n${OVEN}</script>\n`;
  const { root } = writeProject({
    "tsconfig.json": tsconfig({ declaration: true }, { files: ["index.ts"] }),
    "Oven.vue": component,
    "index.ts": `export * from "./Oven.vue";`,
    "index.d.ts": `export * from "./Oven.vue";`,
  });
  expect(describeDocs(root, "annotate").stdout).toContain("0 of 1 declaration file");
  expect(readFileSync(join(root, "Oven.vue"), "utf8")).toBe(component);
});
