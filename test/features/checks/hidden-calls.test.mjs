import { expect, test } from "vitest";
import { IMPORT } from "../../support/files.mjs";
import { findingsIn } from "../../support/findings.mjs";

const HELPERS = `${IMPORT}
export const item = (i: number, n: string) => describe.arglistitem(i, n, "V.");
export function second() { return item(1, "y"); }
export function documentIt(fn: Function) { item(1, "y")(fn); }
export const both = (a: Function, b: Function) => (fn: Function, context: unknown) => b(a(fn, context), context);
export function logged(fn: Function, _?: unknown) { return function (...all: unknown[]) { return fn(...all); }; }
export const retry = (times: number) => logged;`;

/** With nothing hidden, it has a gap, and a call with a wrong value and one too many. */
const box = (decorator, after = "") => ({
  "helpers.ts": HELPERS,
  "node_modules/kit/index.d.ts":
    "export declare function sealed(): any;\nexport declare function later(fn: Function): void;",
  "main.ts": `${IMPORT}import * as all from "./helpers";
import { both, documentIt, item, logged, retry, second } from "./helpers";
import { later, sealed } from "kit";
import { gone } from "gone";
class Box {
  @describe.arglistitem(0, "x", "X.", Number)
  ${decorator}
  @describe.arglistitem(2, "z")
  put(...args: unknown[]) {}
}
${after}
new Box().put("x", 2, 3, 4);`,
});

test.each([
  [`@item(1, "y")`],
  [`@all.item(1, "y")`],
  [`@second()`],
  [`@both(logged, describe.arglistitem(1, "y"))`],
  [`@(Date.now() ? item(1, "y") : logged)`],
  [`@sealed()`],
  [`@gone`],
  ["", `item(1, "y")(Box.prototype.put);`],
  ["", `const y = item(1, "y");\ny(Box.prototype.put);`],
  ["", `documentIt(Box.prototype.put);`],
  ["", `for (const each of [item(1, "y")]) each(Box.prototype.put);`],
])("%s %s may add items, so the list is not closed and has no gap", async (decorator, after) => {
  expect((await findingsIn(box(decorator, after))).found).toEqual(['wrong-type: "x"']);
});

test.each([
  [""],
  ["@logged"],
  ["@retry(3)"],
  ["", `later(Box.prototype.put);\nlogged(Box.prototype.put);\nPromise.resolve().then(Box.prototype.put);`],
  ["", `item(1, "y")(logged);`],
])("%s %s adds none", async (decorator, after) => {
  expect((await findingsIn(box(decorator, after))).found).toEqual([
    "position-gap: 2",
    'wrong-type: "x"',
    "too-many-values: 4",
  ]);
});
