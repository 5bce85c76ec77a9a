import { expect, test } from "vitest";
import { Documents } from "../../server/lsp/documents";
import { Session } from "../../server/lsp/session";
import { withOven, writeProject } from "../support/files.mjs";
import { positionAt, uriOf } from "../support/lsp.mjs";
import { activeLabel, workspaceAt } from "../support/workspace.mjs";

test("a request that is cancelled, or overtaken by an edit, is dropped while it waits for the index", async () => {
  const { root, path, text } = writeProject(withOven(`oven.bake(‸`));
  const { workspace } = workspaceAt(root);
  const documents = new Documents(workspace);
  const uri = uriOf(path);
  const session = new Session({ onDidChangeConfiguration() {} }, workspace, documents);
  const ask = (token = {}) => session.askAt(uri, positionAt(text, text.length), token, activeLabel);
  documents.didOpen({ uri, languageId: "typescript", version: 1, text });

  const overtaken = ask();
  documents.didChange(uri, 2, [{ text }]);
  const token = {};
  const cancelled = ask(token);
  token.isCancellationRequested = true;
  expect(await Promise.all([overtaken, cancelled, ask()])).toEqual([undefined, undefined, "dish: string"]);
});
