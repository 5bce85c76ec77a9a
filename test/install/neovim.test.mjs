// Runs the set-up snippets from the docs in a headless Neovim.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { findNeovims } from "../../scripts/neovim.mjs";
import { ROOT } from "../../scripts/setup.mjs";
import { link, withOven, writeProject } from "../support/files.mjs";
import { CLI, highlighted } from "../support/lsp.mjs";
import { IS_WINDOWS } from "../support/platform.mjs";

const ASK = `
vim.cmd("edit " .. vim.env.FILE)
local client
vim.wait(60000, function()
  _, client = next((vim.lsp.get_clients or vim.lsp.buf_get_clients)())
  return client and client.initialized
end)
local function ask(method, column)
  vim.api.nvim_win_set_cursor(0, { 3, column })
  local _, answer = next(vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(0, "utf-16"), 60000))
  return answer.result
end
local hover, help = ask("textDocument/hover", 6), ask("textDocument/signatureHelp", 22)
io.stdout:write(vim.fn.json_encode({ root = client.config.root_dir, hover = hover, help = help }))
vim.cmd("qall!")`;

/** On Windows the command is a batch file, which the link below cannot stand in for. */
const { current, any } = IS_WINDOWS ? {} : findNeovims();
const SNIPPETS = [...readFileSync(join(ROOT, "docs/editors.md"), "utf8").matchAll(/```lua\n([^]*?)```/g)];

describe.each([
  ["vim.lsp.config", current, SNIPPETS[0][1]],
  ["an autocommand", any, SNIPPETS[1][1]],
])("with %s", (_, program, snippet) => {
  test.runIf(program).each([
    ["its project", "work/package.json", "work"],
    ["no folder, if it has no project", "work/notes.txt", undefined],
  ])("started in the home folder, Neovim gets help on a file and indexes %s", async (_, marker, expected) => {
    const sources = Object.entries(withOven(`oven.bake("pie", 180, 30);`));
    const { root: home } = writeProject({
      "init.lua": snippet,
      "ask.lua": ASK,
      "bin/describe-docs": link(CLI),
      ".git/HEAD": "",
      [marker]: "{}",
      ...Object.fromEntries(sources.map(([name, text]) => [`work/src/${name}`, text])),
    });
    const env = {
      ...process.env,
      FILE: "work/src/main.ts",
      HOME: home,
      PATH: join(home, "bin") + delimiter + process.env.PATH,
      XDG_CACHE_HOME: home,
      XDG_STATE_HOME: home,
    };
    const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile ask.lua", "-c", "cquit"];
    const running = promisify(execFile)(program, args, { cwd: home, env });
    running.child.stdin.end();
    const { root, hover, help } = JSON.parse((await running).stdout);
    expect(root).toBe(expected && join(home, expected));
    expect(hover.contents.value).toContain("**minutes** `number` = `20` — Time in the oven.");
    expect(highlighted(help)).toBe("minutes: number = 20");
    expect(help.signatures[0].documentation.value).toMatch(/^\*\*minutes\*\* — Time in the oven\./);
  });
});
