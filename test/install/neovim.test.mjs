// Runs the set-up snippet from the docs in a headless Neovim.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, requireProgram } from "../../scripts/setup.mjs";
import { link, withOven, writeProject } from "../support/files.mjs";
import { CLI, highlighted } from "../support/lsp.mjs";

const ASK = `
vim.cmd("edit main.ts")
vim.wait(60000, function()
  local _, client = next((vim.lsp.get_clients or vim.lsp.buf_get_clients)())
  return client and client.initialized
end)
local function ask(method, column)
  vim.api.nvim_win_set_cursor(0, { 3, column })
  local _, answer = next(vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(0, "utf-16"), 60000))
  return answer.result
end
io.stdout:write(vim.fn.json_encode({ hover = ask("textDocument/hover", 6), help = ask("textDocument/signatureHelp", 22) }))
vim.cmd("qall!")`;

test("Neovim gets hover and signature help", () => {
  const [, snippet] = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"));
  const { root } = writeProject({
    "init.lua": snippet,
    "ask.lua": ASK,
    "bin/describe-docs": link(CLI),
    ...withOven(`oven.bake("pie", 180, 30);`),
  });
  const env = {
    ...process.env,
    PATH: join(root, "bin") + delimiter + process.env.PATH,
    XDG_CACHE_HOME: root,
    XDG_STATE_HOME: root,
  };
  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile ask.lua", "-c", "cquit"];
  const { hover, help } = JSON.parse(
    execFileSync(requireProgram(["nvim"], "neovim"), args, { cwd: root, env, encoding: "utf8", stdio: "pipe" }),
  );
  expect(hover.contents.value).toContain("**minutes** `number` = `20` — Time in the oven.");
  expect(highlighted(help)).toBe("minutes: number = 20");
});
