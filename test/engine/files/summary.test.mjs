import { expect, test } from "vitest";
import { mayDescribe } from "../../../server/engine/files/indexing/summary";

test.each([
  [`import { describe as note } from "describe-docs";`, true],
  [`describe.argument("a");`, true],
  [`class A { @note.keyword("a") m() {} }`, true],
  [`docs.note.summary("Text (in brackets).")(f);`, true],
  [`const first = note.argument("a");\nfirst(f);`, true],
  [`const first = note.argument("a");\nclass A { @first m() {} }`, true],
  [`export const first = note.argument("a");`, true],
  [`program.command("split").summary("Splits.").argument("<text>").action(run);\n(async () => {})();`, false],
  [`const split = program.argument("<text>");\nsplit.parse();\ndescribe("split", () => {});`, false],
  [`context.keyword("type");`, false],
  [`// describe-docs-ignore stale-default`, false],
])("%s may hold describe calls: %s", (text, expected) => {
  expect(mayDescribe(text)).toBe(expected);
});
