import { expect, test } from "vitest";
import { isSkipped } from "../../../server/engine/syntax/lazy/skipped-list";
import { Workspace } from "../../../server/engine/workspace/workspace";
import { writeProject } from "../../support/files.mjs";

const FILES = {
  "bell.ts": "export function ring(): void { /* This makes the body long enough to be skipped. */ }",
  "main.ts": `import { ring } from "./bell";\nring();`,
};

function start() {
  const { root, path } = writeProject(FILES);
  const log = [];
  const workspace = new Workspace({ log: (message) => log.push(message) });
  workspace.addFolder(root);
  return { workspace, log, ask: (question) => workspace.questions.ask(path, question) };
}

const calleeOf = ({ checker, file }) => checker.getResolvedSignature(file.statements[1].expression).declaration;

test("a question that fails on a lazy tree is answered from whole ones, and the failure is logged", async () => {
  const { workspace, log, ask } = start();
  const question = (scope) => {
    const { body, name } = calleeOf(scope);
    if (isSkipped(body)) throw new Error("It was skipped.");
    return name.text;
  };
  expect([await ask(question), await ask(question)]).toEqual(["ring", "ring"]);
  expect(log).toEqual([expect.stringMatching(/^Failed: Error: It was skipped\./)]);
  expect(workspace.hasFailed).toBe(false);
});

test("a question that always fails is asked twice, and later ones are answered", async () => {
  const { workspace, ask } = start();
  await workspace.indexed();
  let tries = 0;
  const question = (scope) => {
    throw new Error(`${calleeOf(scope).name.text} ${++tries}`);
  };
  await expect(ask(question)).rejects.toThrow("ring 2");
  expect(await ask((scope) => calleeOf(scope).name.text)).toBe("ring");
});
