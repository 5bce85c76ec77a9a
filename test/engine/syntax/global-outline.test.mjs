import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/setup.mjs";
import { globalOutlineOf } from "../../../server/engine/syntax/global-outline";
import { globalNamesIn, parse } from "../../../server/engine/syntax/parse";

test("it has every global that the binder finds in @types/node", () => {
  const folder = join(ROOT, "node_modules/@types/node");
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".d.ts"));
  const outlined = names.filter((name) => {
    const text = readFileSync(join(folder, name), "utf8");
    const outline = globalOutlineOf(text);
    if (outline) expect(outline.names, name).toEqual(expect.arrayContaining([...globalNamesIn(parse(name, text))]));
    return outline;
  });
  expect(outlined.length).toBeGreaterThan(names.length * 0.9);
});

test.each([
  ["declare var a: { b: 1 }, c: 2; /* class d */ declare const enum e {}", ["a", "c", "enum", "e"]],
  ['declare module "m" { const a: 1; global { interface B {} } }', ['"m"', "B"]],
  ["export interface A {}\ndeclare global { function __b(): void }", ["___b"]],
  ['declare const a: import("m").A;', ["a"]],
  ['export {};\ndeclare module "m" { interface A {} }', undefined],
  ['declare module "m" {\n  module "n" { interface A {} }\n}', undefined],
  ['declare module "*.css";', undefined],
  ["export as namespace A;", undefined],
  ['import "effects";', undefined],
  ["import a = b.c;", undefined],
])("%s", (text, names) => {
  const outline = globalOutlineOf(text);
  expect(outline?.names).toEqual(names);
});
