// The server runs in this process, so that the tests can see which files it has read before anything is asked.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ALL_EXTRAS } from "../../server/analysis/calls/should-show";
import { programsInUse } from "../../server/engine/checker/program";
import { Retry } from "../../server/engine/scheduling/retry";
import { Documents } from "../../server/lsp/documents";
import { Inbox } from "../../server/lsp/inbox";
import { Session } from "../../server/lsp/session";
import { ENDLESS } from "../support/endless.mjs";
import { IMPORT, writeProject } from "../support/files.mjs";
import { positionAt, startClient, uriOf } from "../support/lsp.mjs";
import { activeLabel, workspaceAt } from "../support/workspace.mjs";

const CODE = "node_modules/bell/index.js";
const BELL = {
  "node_modules/bell/package.json": '{ "name": "bell", "type": "module" }',
  "node_modules/bell/index.d.ts":
    "export function ring(times?: number): void;\nexport function Tower(props: { height?: number }): null;",
  [CODE]: "export function ring(times = 3) {}\nexport function Tower({ height = 9 }) {}",
};
const after = (looks) => () => looks-- <= 0;
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

async function start(code, inbox) {
  const project = writeProject({
    ...BELL,
    "main.tsx": `import * as bell from "bell";\nimport { ring, Tower } from "bell";\n${code}`,
  });
  const {
    root,
    path,
    text,
    offsets: [offset],
  } = project;
  const { workspace, log } = workspaceAt(root);
  const documents = new Documents(workspace);
  const { cursor, reuse } = new Session({ onDidChangeConfiguration() {} }, workspace, documents, {}, {}, "", inbox);
  onTestFinished(() => cursor.cancel());
  const uri = uriOf(path);
  documents.didOpen({ uri, languageId: "typescriptreact", version: 1, text });
  await workspace.indexed();
  const type = (typed) => {
    const before = documents.textOf(uri);
    documents.didChange(uri, 2, [{ text: text.slice(0, offset) + typed + text.slice(offset) }]);
    cursor.edited(uri, before);
  };
  return {
    ...project,
    workspace,
    questions: workspace.questions,
    log,
    reuse,
    type,
    open: () => cursor.opened(uri),
    move: () => cursor.moved(uri, positionAt(text, offset)),
    hasReadCode: () => workspace.syntax.textOf(join(root, CODE)) !== undefined,
  };
}

describe("a package's code is read before help is asked for", () => {
  test.each(["bell.r", "ri", "ring", "new Tow", "<Tow"])("once %s is typed", async (typed) => {
    const { type, hasReadCode } = await start("‸");
    type(typed);
    await eventually(hasReadCode).toBe(true);
  });

  test.each(["ri‸ng();", "ring(‸);", "<To‸wer />;", "<Tower ‸ />;"])("once the cursor is at %s", async (code) => {
    const { move, hasReadCode } = await start(`${code}\n[ring, Tower];`);
    move();
    await eventually(hasReadCode).toBe(true);
  });

  test.each([
    ["‸", true],
    ["export const all = [bell, ring, Tower];‸", false],
  ])("for an import that is not used yet, after a move to %s", async (code, expected) => {
    const { move, hasReadCode, questions } = await start(code);
    const asking = vi.spyOn(questions, "askAhead");
    move();
    await eventually(() => asking.mock.settledResults.length).toBe(expected ? 3 : 1);
    expect(hasReadCode()).toBe(expected);
  });

  test("for the first tag of the first file", async () => {
    const { open, hasReadCode } = await start("String(1); <div><Tower /></div>;‸");
    open();
    await eventually(hasReadCode).toBe(true);
  });
});

test("a name of the project's own is given up at its first letter", async () => {
  const { type, questions } = await start("const zigzag = (a = 1) => a;\n‸");
  const asking = vi.spyOn(questions, "askAhead");
  for (const typed of ["z", "zig", "zigzag"]) {
    type(typed);
    await sleep(50);
    await eventually(() => asking.mock.settledResults.length).toBe(1);
  }
  expect(asking.mock.settledResults.map(({ value }) => value)).toEqual([""]);
});

test("the help is the same after a guess, and the file is as it was typed", async () => {
  const { type, hasReadCode, workspace, questions, path, text, offsets } = await start("‸");
  type("bell.r");
  await eventually(hasReadCode).toBe(true);
  expect(workspace.syntax.textOf(path)).toBe(`${text}bell.r`);
  type("bell.ring(");
  expect(await questions.ask(path, (scope) => activeLabel(scope, offsets[0] + 10))).toBe("times: number = 3");
});

describe("the help for the bracket after a guessed name", () => {
  async function recalledAfter(code, typed, meanwhile = () => {}) {
    const started = await start(code);
    const { type, hasReadCode, reuse, path, offsets } = started;
    type("bell.r");
    await eventually(hasReadCode).toBe(true);
    meanwhile(started);
    type(typed);
    return reuse.recall(path, offsets[0] + typed.indexOf("(") + 1, true, ALL_EXTRAS)?.help.calleeName;
  }

  test("is at hand if the guess was right", async () => {
    expect(await recalledAfter("‸", "bell.ring()")).toBe("ring");
  });

  test("is not if anything else was typed", async () => {
    expect(await recalledAfter("‸", "bell.rang()")).toBeUndefined();
  });

  test("is not if another file has changed", async () => {
    const change = ({ workspace, root }) => workspace.edit(join(root, "other.ts"), "export {};");
    expect(await recalledAfter("‸", "bell.ring()", change)).toBeUndefined();
  });

  test("is not if the checker has the real file too, whose describe calls are on nodes that the copy lacks", async () => {
    expect(
      await recalledAfter(`${IMPORT}describe.argument("times", "How often.")(ring);\n‸`, "bell.ring()"),
    ).toBeUndefined();
  });
});

test("help on the call that the cursor has moved into is then at hand", async () => {
  const { move, reuse, path, offsets } = await start("ring(‸);");
  move();
  await eventually(() => reuse.recall(path, offsets[0], false, ALL_EXTRAS)?.help.calleeName).toBe("ring");
});

test("nothing starts while a request waits for its answer", async () => {
  const { questions, path } = await start("‸");
  const order = [];
  const slow = vi
    .fn(() => order.push("request"))
    .mockImplementationOnce(() => {
      throw new Retry("widening", new Promise((resolve) => setTimeout(resolve, 50)));
    });
  await Promise.all([
    questions.ask(path, slow),
    questions.askAhead(
      path,
      () => order.push("ahead"),
      () => false,
    ),
  ]);
  expect(order).toEqual(["request", "ahead"]);
});

describe("a request that comes while an endless callee is read", () => {
  const CALLING = `${ENDLESS}\nendless.a0(‸);\nring();`;
  const requestAbout = (line) => Buffer.from(JSON.stringify({ params: { position: { character: 0, line } } }));

  /** The message is there at the fifth look, when the checker is at work. */
  async function isStoppedDespite(message, limitMs) {
    let looks = 0;
    const inbox = new Inbox(() => (++looks === 5 ? message : undefined));
    const { move, questions, path } = await start(CALLING, inbox);
    questions.limitMs = limitMs;
    const asking = vi.spyOn(questions, "askAhead");
    move();
    await eventually(() => asking.mock.settledResults.length).toBe(1);
    expect(inbox.stream.read()).toEqual(message);
    return !(await questions.askAhead(
      path,
      () => true,
      () => false,
    ));
  }

  test("breaks that off if it is about another line", async () => {
    expect(await isStoppedDespite(requestAbout(4), 30_000)).toBe(false);
  });

  test.each([
    ["is about that line, and so needs the same work", requestAbout(3)],
    ["is only an edit", Buffer.from(JSON.stringify({ text: requestAbout(4).toString() }))],
  ])("does not if it %s", async (_, message) => {
    expect(await isStoppedDespite(message, 1000)).toBe(true);
  });

  test("is answered by the real server, after the long edits that came before it", async () => {
    const { root, path, text, offsets } = await start(CALLING);
    const client = await startClient(root);
    onTestFinished(client.stop);
    client.put(path, text, "typescriptreact");
    const labelAtEnd = async (now) => (await client.at("signatureHelp", path, now, now.length - 2)).signatures[0].label;
    expect(await labelAtEnd(text)).toContain("times: number = 3");
    const cursor = positionAt(text, offsets[0]);
    const range = { start: cursor, end: cursor };
    await client.at("codeAction", path, text, 0, { position: undefined, range, context: { diagnostics: [] } });
    await sleep(200);
    const longer = `${text}\n// ${"é".repeat(200_000)}\nTower();`;
    client.put(path, longer);
    expect(await labelAtEnd(longer)).toContain("height");
  });
});

test("answers are right after a question is broken off, wherever that was", async () => {
  const { workspace, questions, path, offsets, log } = await start("ring(‸);");
  questions.limitMs = 1e8;
  const label = (scope) => activeLabel(scope, offsets[0]);
  let now = performance.now();
  let brokenOff = 0;
  for (let looks = 1, isWhole = false; !isWhole; looks = Math.ceil(looks * 1.2)) {
    programsInUse.delete(workspace.projectOf(path));
    // With this clock, every checkpoint looks.
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 10));
    isWhole = (await questions.askAhead(path, label, after(looks))) !== undefined;
    clock.mockRestore();
    brokenOff += isWhole ? 0 : 1;
    expect(await questions.ask(path, label)).toBe("times: number = 3");
  }
  expect([brokenOff > 10, log]).toEqual([true, []]);
});

test("what never ends is stopped without a word, and nothing more is tried ahead in that file", async () => {
  const { questions, path, log, offsets } = await start(`${ENDLESS}\nendless.a0;\nring(‸);`);
  const ahead = (question) => questions.askAhead(path, question, () => false);
  const usual = questions.limitMs;
  questions.limitMs = 500;
  expect(
    await ahead(({ checker, file }) => checker.getTypeAtLocation(file.statements.at(-2).expression)),
  ).toBeUndefined();
  questions.limitMs = usual;
  expect([await ahead(() => "answered"), log]).toEqual([undefined, []]);
  expect(await questions.ask(path, (scope) => activeLabel(scope, offsets[0]))).toBe("times: number = 3");
});
