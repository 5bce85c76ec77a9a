import { expect, test } from "vitest";
import { IMPORT } from "../support/files.mjs";
import { eventually, serve } from "./serve.mjs";

const CACHE = `${IMPORT}export class Cache {
  @describe.keyword("ttl", "Seconds to keep it.")
  ‸put(options: { ttl?: number }) {}
  @describe.‸
}`;
const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };

test("a key that is renamed leaves a hint", async () => {
  const { client, path, text } = await serve(CACHE.replace("@describe.‸", ""));
  const latest = () => client.paramsOf("textDocument/publishDiagnostics").at(-1)?.diagnostics;
  await eventually(latest).toEqual([]);
  client.put(path, text.replace("ttl?", "lifetime?"));
  await eventually(latest).toMatchObject([{ code: "unknown-key", severity: 4 }]);
});

test.each([
  [{}, {}, '"No description provided"', '@describe.summary("What it does.")'],
  [
    { workspaceEdit: { documentChanges: true, snippetEditSupport: true } },
    { completion: { completionItem: { snippetSupport: true } } },
    '"${1:No description provided}"',
    '@describe.summary("${1:What it does.}")',
  ],
])("tab stops go only to a client that has them: %j", async (workspace, textDocument, action, completion) => {
  const { at } = await serve(CACHE, { capabilities: { workspace, textDocument: { ...LITERALS, ...textDocument } } });
  const start = { line: 3, character: 2 };
  const [{ edit }] = await at("codeAction", 0, { range: { start, end: start }, context: { diagnostics: [] } });
  const [only] = edit.documentChanges?.[0].edits ?? Object.values(edit.changes)[0];
  expect(only.snippet?.value ?? only.newText).toContain(action);
  expect((await at("completion", 1)).at(-1).textEdit.newText).toBe(completion);
});
