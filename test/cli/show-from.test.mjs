import { describe, expect, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { OVEN, installed, tsconfig, writeProject } from "../support/files.mjs";

const FILES = {
  "package.json": "{}",
  "tsconfig.json": tsconfig({ types: [], allowJs: false, module: "nodenext", moduleResolution: "nodenext" }),
  "src/oven.ts": OVEN,
  "node_modules/bell/package.json": JSON.stringify({
    type: "module",
    exports: { ".": { import: "./index.js" }, "./towers": "./towers.js" },
  }),
  "node_modules/bell/index.d.ts": `export * from "./towers.js";
interface Options {
  /** Seconds between strokes. */
  gap?: number;
}
/** Rings the bell. Then it waits. */
export default function ring(times?: number, options?: Options): void;
export function toll(options: Options): void;
export function toll(hour: number, options: Options): void;
export const WEIGHT: number;
export namespace ropes { function pull(hard: boolean): void }`,
  "node_modules/bell/index.js": `export * from "./towers.js";
export default function ring(times = 3, { gap = 2 } = {}) {}`,
  "node_modules/bell/towers.d.ts": `export class Tower<Load> {
  constructor(height?: number);
  static climb(steps: number): void;
  climb(load: Load, speed?: number): void;
  private secret(): void;
}`,
  "node_modules/bell/towers.js": "export class Tower { constructor(height = 30) {} climb(load, speed = 4) {} }",
  "node_modules/plain/index.js": "module.exports = { stir(turns = 5) {} };",
  ...installed("@types/node"),
};

const show = (args, files = FILES) => describeDocs(writeProject(files).root, "show", "--from", ...args.split(" "));

describe("a card", () => {
  test("has the defaults in the code, and the keys with their text", () => {
    const { status, stdout } = show("bell default");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^-+\nring\(times, options\) \[function\]\nRings the bell/);
    expect(stdout).toMatch(/^times .*defaults to 3\)[^]*- gap .*defaults to 2\): Seconds between strokes\./m);
  });

  test.each([
    [
      "a default export by its declared name",
      "bell ring",
      [expect.stringMatching(/^ring\(times: number = 3, options/)],
    ],
    ["a class in a subpath", "bell/towers Tower", ["Tower<Load>(height: number = 30): Tower<Load>"]],
    ["methods", "bell Tower.climb", ["climb(steps: number): void", "climb(load: Load, speed: number = 4): void"]],
    ["JavaScript with no types", "plain stir", ["stir(turns: number = 5): void"]],
    ["a built-in that the config leaves out", "node:path join", ["join(...paths: string[]): string"]],
    ["a relative path", "./src/oven.ts Oven.bake", [expect.stringContaining("minutes: number = 20")]],
  ])("of %s", (_, args, signatures) => {
    const { formatVersion, callables } = JSON.parse(show(`${args} --format json`).stdout);
    expect([formatVersion, callables.map(({ signature }) => signature)]).toEqual([1, signatures]);
  });

  test("of overloads has their keys once", () => {
    const { stdout } = show("bell toll");
    expect(stdout.match(/^toll\(.*\)|gap|shown above/gm)).toEqual([
      "toll(options)",
      "gap",
      "toll(hour, options)",
      "shown above",
    ]);
  });
});

test.each([
  [
    "bell",
    "default(times?, options?) — Rings the bell.\ntoll(hour, options)\nnew Tower(height?)\nTower.climb(steps)\nTower.climb(load, speed?)\n",
  ],
  ["bell ropes", "ropes.pull(hard)\n"],
])("%s lists the callables", (args, stdout) => {
  expect(show(args)).toEqual({ status: 0, stdout, stderr: "" });
});

test.each([
  ["bel", 2, "bel is not installed here. Did you mean bell"],
  ["bell/tower", 2, "bell is installed, but bell/tower cannot be imported from it. Did you mean bell/towers?"],
  ["src/oven", 2, "src is not installed here. Did you mean ./src/oven"],
  ["./src/ovn", 2, "./src/ovn does not exist. Did you mean ./src/oven?"],
  ["bell Towr", 1, 'bell has no export named "Towr". Did you mean Tower'],
  ["bell Tower.clim", 1, 'Tower has no public member named "clim". Did you mean Tower.climb?'],
  ["bell Tower.secret", 1, 'Tower has no public member named "secret".'],
  ["bell WEIGHT", 1, "WEIGHT is not a function or a class"],
])("%s names the cause", (args, status, message) => {
  expect(show(args)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});

test("options that have a required key show their keys", () => {
  const files = { "node_modules/mail/index.js": "exports.send = (letter) => post(letter.to, letter.tries ?? 3);" };
  const types = {
    "node_modules/mail/index.d.ts": "export function send(letter: { to: string; tries?: number }): void;",
  };
  expect(show("mail send", { ...files, ...types }).stdout).toMatch(/- to .*required[^]*- tries .*defaults to 3\)/);
});

test("a built-in with no types names the package that has them", () => {
  expect(show("node:fs", {})).toMatchObject({ status: 2, stderr: expect.stringContaining("Install @types/node") });
});

test("show --format json prints what export would", () => {
  const { root } = writeProject({ "oven.ts": OVEN });
  const exported = describeDocs(root, "export", "--format", "json");
  expect(exported.stdout).toContain("Oven");
  expect(describeDocs(root, "show", "--format", "json", "bake")).toEqual(exported);
});
