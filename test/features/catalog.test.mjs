// After an edit, the list reads again only what that may have changed, and is what a fresh one would be.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Catalog } from "../../server/features/catalog/catalog";
import { IMPORT, SEED } from "../support/files.mjs";
import { open } from "../support/workspace.mjs";

/** The lines of each file, and the forms that each can take. */
const LINES = {
  "base.ts": [
    ["export type Far = [/** Text. */ far: string];", "export type Far = [/** Text. */ further: string, n?: 1];"],
    [
      "export class Base { ring(...args: [/** Loud. */ volume: 1]) {} }",
      "export class Base { ring(...args: [/** Text. */ tone: 1]) {} }",
    ],
  ],
  "barrel.ts": [['export * from "./base";']],
  "globals.ts": [
    [
      "type Wide = [/** Text. */ wide: 1];",
      "type Wide = [/** Text. */ wider: 1];",
      "type Wide = [/** Text. */ wide: 1]; export {};",
    ],
  ],
  "plain.js": [
    ["", "\n\n"],
    [
      "/** @typedef {[typed: string]} Typed */ export const one = 1;",
      "/** @typedef {[retyped: string]} Typed */ export const one = 1;",
    ],
    ["/** @param {Typed} args\n@param args.0 The first. */ export function typed(...args) {}"],
  ],
  "main.ts": [
    [
      `${IMPORT}import { Base, type Far } from "./barrel";`,
      `${IMPORT}import { Base } from "./barrel"; type Far = [/** Text. */ near: 1];`,
    ],
    ["", "// One.\n// Two.", "export function added(...args: [/** Text. */ extra: 1]) {}"],
    ['let TEXT = "First.";', 'let TEXT = "Second.";'],
    ["function change() {}", 'function change() { TEXT = "Other."; }'],
    ["type Inner = [/** Text. */ inner: 1];", "type Inner = [/** Text. */ renamed: 1];"],
    ["type Outer = [...Inner, outer?: 1];"],
    ["export function chained(...args: Outer) {}", "export function chained(...args: Far) {}"],
    ["export function global(...args: Wide) {}"],
    ["export function free(...args: unknown[]) {}", "\nexport function free(first: 1, ...args: unknown[]) {}"],
    ['describe.arglistitem(0, "a", TEXT)(free);', 'describe.arglistitem(0, "b")(free);', ""],
    ['const same = describe.arglistitem(1, "second")(free);', "const same = free;"],
    ["export function over(...args: [/** Text. */ one: 1]): void;", ""],
    ["export function over(...args: [/** Text. */ two: 2]): void;\nexport function over(...args: unknown[]) {}"],
    ["export class Bell extends Base {", '@describe.arglistitem(0, "made") export class Chime {'],
    ["constructor(...args: unknown[]) {}", "constructor(size: 1, ...args: unknown[]) {}", ""],
    ["override ring(...args: any[]) {}", '@describe.arglistitem(0, "own", TEXT) ring(...args: any[]) {}'],
    ["toll(...args: [/** Text. */ slow: 1]) {}", "toll(...args: [/** Text. */ fast: 1]) {}"],
    ['again(...args: Parameters<this["toll"]>) {}\n}'],
  ],
};
const CHOICES = Object.entries(LINES).flatMap(([name, lines]) =>
  lines.flatMap((forms, line) => (forms.length > 1 ? forms.map((text) => ({ name, line, text })) : [])),
);

test("after any edits it is what a fresh list is", async () => {
  const lines = Object.fromEntries(Object.entries(LINES).map(([name, all]) => [name, all.map(([first]) => first)]));
  const { workspace, root } = open(
    Object.fromEntries(Object.entries(lines).map(([name, all]) => [name, all.join("\n")])),
  );
  const catalog = new Catalog(workspace);
  const steps = fc.array(fc.constantFrom(...CHOICES), { minLength: 1, maxLength: 2 });
  for (const edits of fc.sample(steps, { seed: SEED, numRuns: 200 })) {
    for (const { name, line, text } of edits) {
      lines[name][line] = text;
      workspace.edit(join(root, name), lines[name].join("\n"));
    }
    const listings = await catalog.listings();
    expect(listings.length).toBeGreaterThan(5);
    expect(listings, JSON.stringify(edits)).toEqual(await new Catalog(workspace).listings());
  }
});

test("an edit to one function has only that read again, and the files that import it", async () => {
  const booking = (id) =>
    `type Trip${id} = [/** Text. */ from: string];\nexport function book${id}(...trip: Trip${id}) { return 0; }\n`;
  const { workspace, path, text } = open({
    "other.ts": booking("Other"),
    "user.ts": `import "./main";\n${booking("User")}`,
    "main.ts": [1, 2, 3].map(booking).join(""),
  });
  const catalog = new Catalog(workspace);
  await catalog.listings();
  const read = vi.spyOn(catalog, "documentedBy");
  workspace.edit(path, text.replace("return 0", "\nreturn 1"));
  expect((await catalog.listings()).map(({ line }) => line)).toEqual([2, 5, 7, 2, 3]);
  expect(read.mock.calls.map(([, node]) => node.name.text).sort()).toEqual(["book1", "bookUser"]);
});
