import { join } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";

async function rulesBrokenBy(file, code) {
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, { filePath: join(ROOT, file) });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ["a circle of types", 'export type { Files } from "./files";', ["local/no-import-circle"]],
  ["a later folder", 'export type { Retry } from "../syntax/compiler";', ["local/imports-only-from"]],
  ["an earlier folder", 'export type { Retry } from "../scheduling/retry";', []],
])("the linter's verdict on importing %s", async (_, code, rules) => {
  expect(await rulesBrokenBy("server/engine/files/size-limits.ts", code)).toEqual(rules);
});
