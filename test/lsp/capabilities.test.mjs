// What each client is sent depends on what it says that it can take.
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { describe, expect, test } from "vitest";
import { withOven } from "../support/files.mjs";
import { CAPABILITIES, highlighted, uriOf } from "../support/lsp.mjs";
import { CALL, FOUND, eventually, serve } from "./serve.mjs";

const helpWith = (signatureInformation) => ({
  capabilities: { textDocument: { signatureHelp: { signatureInformation } } },
});

test("Markdown and label offsets", async () => {
  const { at } = await serve();
  expect((await at("hover", 0)).contents).toEqual({
    kind: "markdown",
    value: expect.stringContaining("- `1` **minutes** `number` = `20` — Time in the oven."),
  });
  const { signatures, activeParameter } = await at("signatureHelp");
  expect(signatures[0].parameters[activeParameter]).toEqual({
    label: [44, 64],
    documentation: { kind: "markdown", value: "Time in the oven." },
  });
});

test("a client with none gets plain text and plain labels", async () => {
  const { at } = await serve(CALL, { capabilities: {}, initializationOptions: { hasPanel: true } });
  expect((await at("hover", 0)).contents).toEqual({
    kind: "plaintext",
    value: expect.stringMatching(/^dish string — [^*`[]*$/),
  });
  const { signatures, activeParameter } = await at("signatureHelp");
  expect(signatures[0].parameters[activeParameter]).toEqual({ label: FOUND, documentation: "Time in the oven." });
  expect(signatures[0]).not.toHaveProperty("activeParameter");
});

test("only a client with the panel gets a link to it", async () => {
  const hover = async (options) => (await (await serve(CALL, options)).at("hover", 0)).contents.value;
  expect(await hover()).not.toContain("command:");
  expect(await hover({ initializationOptions: { hasPanel: true } })).toMatch(
    /\(<command:describeDocs\.showDocumentation\?[^>]+>\)$/,
  );
});

test("indexing shows progress", async () => {
  const { client } = await serve(CALL, { capabilities: { window: { workDoneProgress: true } } });
  await eventually(() => client.paramsOf("$/progress").map(({ value }) => value.kind)).toEqual([
    "begin",
    "report",
    "end",
  ]);
});

describe("with no parameter to highlight", () => {
  const files = withOven(`oven.bake(...[""].slice(), ‸`);

  test.each([true, false])(
    "a client that takes null gets that, with an index for each signature: %s",
    async (activeParameterSupport) => {
      const help = await (
        await serve(files, helpWith({ noActiveParameterSupport: true, activeParameterSupport }))
      ).at("signatureHelp");
      expect(help.activeParameter).toBeNull();
      expect(help.signatures[0].parameters).toHaveLength(4);
    },
  );

  test.each([true, false])(
    "any other gets no parameters, with an index for each signature: %s",
    async (activeParameterSupport) => {
      const help = await (await serve(files, helpWith({ activeParameterSupport }))).at("signatureHelp");
      expect(help).not.toHaveProperty("activeParameter");
      expect(help.signatures).toEqual([
        { label: expect.stringContaining(FOUND), documentation: expect.any(String), parameters: [] },
      ]);
    },
  );
});

test("where one index serves all signatures, those that it does not fit have no parameters", async () => {
  const code =
    "declare function f(...a: [/** A. */ a: 1]): void;\ndeclare function f(...a: [a: 1, /** B. */ b: 2]): void;\nf(1, ‸);";
  const help = await (await serve(code, helpWith({}))).at("signatureHelp");
  expect([highlighted(help), ...help.signatures.map(({ parameters }) => parameters.length)]).toEqual(["b: 2", 0, 2]);
});

test.each([
  ["Neovim", /^- \*\*port\*\* .*`25`[^]*\*\*options\*\* — How\.\n\nSends\.$/, undefined],
  ["helix", /^- \*\*port\*\* .*`25`[^]*Sends\.\n\n\u00a0$/, undefined],
  ["Visual Studio Code", /^Sends\.$/, expect.stringContaining("port")],
])("%s gets the keys where it draws them", async (name, ofSignature, ofParameter) => {
  const code =
    "/** Sends.\n * @param options How. */\nfunction send(options: {\n/** @default 25 */\nport?: number }) {}\nsend(‸);";
  const [{ documentation, parameters }] = (await (await serve(code, { clientInfo: { name } })).at("signatureHelp"))
    .signatures;
  expect(documentation.value).toMatch(ofSignature);
  expect(parameters[0].documentation?.value).toEqual(ofParameter);
});

describe("code actions", () => {
  async function actionsFor(capabilities) {
    const { client, whole, path } = await serve("class A {\n  go(...args: unknown[]) {}\n}", { capabilities });
    const cursor = { line: 1, character: 3 };
    const params = { ...whole, range: { start: cursor, end: cursor }, context: { diagnostics: [] } };
    const edit = { changes: { [uriOf(path)]: expect.any(Array) } };
    return { client, edit, actions: await client.request("textDocument/codeAction", params) };
  }

  test("are edits for a client that asks for those", async () => {
    const { actions, edit } = await actionsFor(CAPABILITIES);
    expect(actions).toMatchObject([{ title: "Describe arguments", kind: "refactor.rewrite", edit }]);
  });

  test("are commands for an older one, which make the same edit", async () => {
    const { client, actions, edit } = await actionsFor({ workspace: { applyEdit: true } });
    expect(actions).toEqual([{ title: "Describe arguments", command: expect.any(String), arguments: [edit] }]);
    await client.request("workspace/executeCommand", actions[0]);
    expect(client.paramsOf("workspace/applyEdit")).toEqual([{ edit }]);
  });

  test("are not sent to one that can apply neither", async () => {
    expect((await actionsFor({})).actions).toBeNull();
  });
});

test("a pull of diagnostics that is cancelled does not say that there are no problems", async () => {
  const { client, whole } = await serve(withOven(`oven.bake("pie", "hot");`), {
    capabilities: { textDocument: { diagnostic: {} } },
  });
  const source = new CancellationTokenSource();
  const pulling = client.request("textDocument/diagnostic", whole, source.token);
  source.cancel();
  // With `retriggerRequest: false` as its data, VS Code would never pull that file again.
  await expect(pulling).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled, data: undefined });
  expect((await client.request("textDocument/diagnostic", whole)).items).toHaveLength(1);
});

test("while the client cannot give its settings the defaults apply, and it is asked again", async () => {
  let isBroken = true;
  const settings = {
    get describeDocs() {
      if (isBroken) throw new Error("No settings today.");
      return { hover: { enabled: false } };
    },
  };
  const workspace = { configuration: true, didChangeConfiguration: { dynamicRegistration: true } };
  const { client, at, active, whole } = await serve(CALL, { settings, capabilities: { ...CAPABILITIES, workspace } });
  expect((await at("hover", 0)).contents.value).toContain("Time in the oven.");
  expect(await active()).toBe(FOUND);
  expect(await client.request("textDocument/inlayHint", whole)).toHaveLength(1);
  expect(client.paramsOf("window/logMessage")).toMatchObject([
    { message: expect.stringContaining("No settings today.") },
  ]);
  isBroken = false;
  expect(await at("hover", 0)).toBeNull();
});
