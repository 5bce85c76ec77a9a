// An incremental build keeps a declaration file whose types are the same, with all that an earlier run wrote into it.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { describeDocs } from "../support/command.mjs";
import { compile } from "../support/compile.mjs";
import { IMPORT, writeFiles } from "../support/files.mjs";
import { writeLibrary } from "../support/libraries.mjs";

const OPTIONS = { declarationMap: true, types: [], lib: ["es2022"] };

/** `value` is every fallback. The comments that say 3 are the author's. */
const library = (value, decorator = "") => `${IMPORT}export declare const computed: () => number;
export interface Own { /** Set by hand. */ size?: number;
  /** @default 3 */
  tries?: number }
export interface Options {
  tries?: number;
  /** How long
   * to wait. */
  pause?: number;
}
export function save(o: Options) { return [o.tries ?? ${value}, o.pause ?? ${value}]; }
/**
 * Pads.
 * @param gap Space between
 * @param wide - Defaults to \`3\`.
 * @param last
 */
export function pad(gap: number = ${value}, more: number = ${value}, wide = 3, last: number = ${value}) {}
/** @deprecated */
export const draw = ({ size = ${value} as number } = {}, times: number = ${value}) => {};
export interface Base {
  /** Rings.
   * @param times How often. */
  ring(times?: number): void }
export class Bell implements Base {
  ring(times: number = ${value}) {}
  ${decorator}
  toll(...args: number[]) {}
}`;

function built(source, options) {
  const { root, read } = writeLibrary({ "src/index.ts": source }, { ...OPTIONS, ...options });
  const state = () => ({ text: read("out/index.d.ts"), mappings: JSON.parse(read("out/index.d.ts.map")).mappings });
  return { root, read, state };
}

function fresh(source, ...args) {
  const project = built(source);
  expect(compile(project.root, { emits: true })).toEqual([]);
  const emitted = { text: project.read("out/index.d.ts"), map: project.read("out/index.d.ts.map") };
  expect(describeDocs(project.root, "annotate", "--defaults", ...args)).toMatchObject({ status: 0, stderr: "" });
  return { ...project, emitted };
}

const DESCRIBED = `@describe.arglistitem(0, "first", "The first.")`;

test.each([
  ["another default", "9", DESCRIBED, "described"],
  ["another default", "9", DESCRIBED, "tsdoc"],
  ["a computed fallback and no describe call", "computed()", "", "described"],
  ["a computed fallback and no describe call", "computed()", "", "tsdoc"],
])("with %s, a second run gives what a fresh build does", (_, value, decorator, style) => {
  const source = library(value, decorator);
  const expected = fresh(source, "--style", style);
  const { root, state } = fresh(library("3", DESCRIBED), "--style", style);
  expect(state().text.match(/@default(Value)? 3|Defaults to `3`/g)).toHaveLength(10);
  writeFiles(root, { "src/index.ts": source, "out/index.d.ts.map": expected.emitted.map });
  expect(describeDocs(root, "annotate", "--defaults", "--style", style)).toMatchObject({ status: 0, stderr: "" });
  expect(state()).toEqual(expected.state());
  expect(state().text.match(/@default(Value)? 3|Defaults to `3`/g)).toHaveLength(2);
});

test("so it does after tsc's own incremental build", () => {
  const { root, state } = built(library("3"), { composite: true, tsBuildInfoFile: "out/built.json" });
  for (const value of ["3", "900"]) {
    writeFiles(root, { "src/index.ts": library(value) });
    execFileSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd: root });
    expect(state().text.includes("Defaults to `3`.\n * @param more")).toBe(value === "900");
    describeDocs(root, "annotate", "--defaults");
  }
  expect(state()).toEqual(fresh(library("900")).state());
});

test("a map that an interrupted run did not write is mended", () => {
  const { root, state, emitted } = fresh(library("3", DESCRIBED));
  const whole = state();
  writeFiles(root, { "out/index.d.ts.map": emitted.map });
  describeDocs(root, "annotate", "--defaults");
  expect(state()).toEqual(whole);
});

test("a type loses its defaults when the function in another file that had them is gone", () => {
  const { root, read } = writeLibrary(
    {
      "src/index.ts": "export interface Options {\n  tries?: number;\n}",
      "src/save.ts": `import type { Options } from "./index";\nexport function save({ tries = 3 }: Options) {}`,
    },
    OPTIONS,
  );
  compile(root, { emits: true });
  const emitted = read("out/index.d.ts");
  describeDocs(root, "annotate", "--defaults");
  rmSync(join(root, "src/save.ts"));
  describeDocs(root, "annotate");
  expect(read("out/index.d.ts")).toContain("@default 3");
  describeDocs(root, "annotate", "--defaults");
  expect(read("out/index.d.ts")).toBe(emitted);
});
