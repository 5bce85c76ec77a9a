import { expect, onTestFinished, test } from "vitest";
import { writeProject } from "../support/files.mjs";
import { CAPABILITIES, startClient } from "../support/lsp.mjs";

test("the defaults link to the panel, and a setting turns every hover off but leaves the help", async () => {
  const { root, path, text, offsets } = writeProject("function f(n = 1) {}\nfunction g(...[m = 2]) {}\n‸f(‸); ‸g(‸3);");
  const settings = {};
  const client = await startClient(root, {
    settings,
    initializationOptions: { hasPanel: true },
    capabilities: { ...CAPABILITIES, workspace: { configuration: true } },
  });
  onTestFinished(client.stop);
  client.put(path, text);
  const hovers = () =>
    Promise.all([0, 2, 3].map(async (at) => (await client.at("hover", path, text, offsets[at]))?.contents.value));

  expect(await hovers()).toEqual([
    expect.stringMatching(/^\*\*Defaults\*\* `n = 1` · \[Show all\]\(<command:\S+>\)$/),
    expect.stringContaining("\n\n[Show documentation]"),
    "`0` **m** `number` = `2`",
  ]);
  settings.describeDocs = { hover: { enabled: false } };
  expect(await hovers()).toEqual([undefined, undefined, undefined]);
  expect(await client.at("signatureHelp", path, text, offsets[1])).not.toBeNull();
});
