import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMPILER, patchedCompiler } from "../../../scripts/compiler-patches.mjs";

const SOURCE = readFileSync(COMPILER, "utf8");

test("a variable that a new compiler adds to its parser or binder is saved with the others", () => {
  const newer = SOURCE.replace("  var topLevel = true;", "$&\n  var inParser;").replace(
    "  var hasFlowEffects;",
    "$&\n  let inBinder = false;",
  );
  const saved = patchedCompiler(newer).match(/function saveState\(\).*/g);
  expect(saved).toEqual([expect.stringContaining("inParser"), expect.stringContaining("inBinder")]);
});

test.each([
  ["a variable", "  var notParenthesizedArrow;", /parser\.mjs does not fit .*there is no notParenthesizedArrow/],
  ["a function", "  function speculationHelper(callback, speculationKind) {", /not exactly one speculationHelper/],
  ["a flag", '["ContextFlags"]', /there is no NodeFlags\.ContextFlags/],
  ["a line", "lastLineStart = pos;", /scan does not have exactly one: lastLineStart/],
])("the build fails, and says why, when %s is gone", (_, text, message) => {
  expect(() => patchedCompiler(SOURCE.replaceAll(text, ""))).toThrow(message);
});

test("the build fails, and names the function, when the text of one that is replaced has changed", () => {
  const head = "  function speculationHelper(callback, speculationKind) {";
  const newer = SOURCE.replace(head, "$&\n    countAttempt();");
  expect(() => patchedCompiler(newer)).toThrow(/have changed .*\n {2}"Parser\.speculationHelper": "\w+",$/);
});
