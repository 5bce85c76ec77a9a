import { expect, test } from "vitest";
import { eventually, serve } from "../lsp/serve.mjs";
import { describeDocs } from "../support/command.mjs";
import { writeProject } from "../support/files.mjs";

const FILES = { "main.js": "/** @param [gap=3] */\nexport function pad(gap = 4) {}" };
const MESSAGE = "The comment gives the default as 3, but the code uses 4 (main.js:2). Change one of them.";

test("check --warn turns the code on for one run, in each format", () => {
  const { root } = writeProject(FILES);
  const check = (...args) => describeDocs(root, "check", ...args);
  const printed = (format) => check("--warn", "stale-default", "--warn", "duplicate", "--format", format);
  expect(check()).toMatchObject({ status: 0, stdout: "" });
  expect(printed("text")).toMatchObject({ status: 1, stdout: `main.js:1:17: warning: ${MESSAGE} [stale-default]\n` });
  expect(printed("github").stdout).toContain(`endColumn=18,title=stale-default::${MESSAGE}`);
  expect(JSON.parse(printed("json").stdout).findings).toMatchObject([{ code: "stale-default", message: MESSAGE }]);
  expect(check("--warn", "stale-defaults")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "stale-default"?'),
  });
});

test("the server marks the value, and offers to rewrite it", async () => {
  const manifest = JSON.stringify({ describeDocs: { checks: { "stale-default": "error" } } });
  const { client, whole } = await serve({ "package.json": manifest, ...FILES });
  const published = () => client.paramsOf("textDocument/publishDiagnostics").at(-1)?.diagnostics;
  await eventually(published).toMatchObject([{ code: "stale-default", severity: 1, message: MESSAGE }]);
  const [{ range }] = published();
  const context = { diagnostics: [], only: ["quickfix"] };
  const actions = await client.request("textDocument/codeAction", { ...whole, range, context });
  expect(actions.map(({ title }) => title)).toEqual(["Change to 4", "Ignore stale-default in this comment"]);
});
