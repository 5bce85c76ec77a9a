import { spawn } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "../support/files.mjs";
import { CAPABILITIES, OUR_SERVER } from "../support/lsp.mjs";
import { CALL, FOUND, eventually, serve } from "./serve.mjs";

const framed = (body) => `Content-Length: ${body.length}\r\n\r\n${body}`;
const request = (id, method, params = {}) => framed(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };

function bareServer() {
  const child = spawn(OUR_SERVER[0], OUR_SERVER.slice(1));
  onTestFinished(() => child.kill());
  const said = { stdout: "", stderr: "" };
  for (const name of Object.keys(said)) child[name].on("data", (bytes) => (said[name] += bytes));
  const codes = () =>
    said.stdout
      .split(/Content-Length: \d+\r\n\r\n/)
      .filter((body) => body.endsWith("}"))
      .map((body) => JSON.parse(body))
      .filter(({ method }) => !method)
      .map(({ error }) => error?.code ?? "result");
  return { child, said, codes };
}

test("a request out of turn, or one that is no JSON, gets the protocol's error", async () => {
  const { child, codes } = bareServer();
  const steps = [
    [request(1, "textDocument/hover"), -32002],
    [request(2, "initialize", INITIALIZE), "result"],
    [request(3, "initialize", INITIALIZE), -32600],
    [framed("{ not JSON"), -32700],
    [request(4, "shutdown"), "result"],
    [request(5, "textDocument/hover"), -32600],
  ];
  for (const [index, [message, expected]] of steps.entries()) {
    child.stdin.write(message);
    await eventually(() => codes()[index]).toBe(expected);
  }
  child.stdin.write(framed('{"jsonrpc":"2.0","method":"exit"}'));
  await eventually(() => child.exitCode).toBe(0);
});

test.each(["hello\n", "hello\r\n", "hello\r\n\r\n", "Content-Length: many\r\n\r\n"])(
  "after the stray line %j it exits with the cause",
  async (line) => {
    const { child, said } = bareServer();
    child.stdin.write(line + request(1, "initialize", INITIALIZE));
    await eventually(() => [child.exitCode, said.stderr]).toEqual([2, expect.stringMatching(/not LSP.*(hello|many)/)]);
  },
);

test.each([
  ["watches", CAPABILITIES],
  ["does not watch", { ...CAPABILITIES, workspace: {} }],
])("a workspace folder that is deleted and put back is read again, with a client that %s", async (_, capabilities) => {
  const { root, client, active } = await serve(CALL, { capabilities });
  expect(await active()).toBe(FOUND);
  const copy = temporaryFolder();
  cpSync(root, copy, { recursive: true });
  rmSync(root, { recursive: true });
  if (capabilities === CAPABILITIES) client.changedOnDisk(root);
  await eventually(active).toBe("silent");
  cpSync(copy, root, { recursive: true });
  await eventually(active).toBe(FOUND);
});
