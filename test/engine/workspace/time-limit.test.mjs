import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { Retry } from "../../../server/engine/scheduling/retry";
import { Stopwatch } from "../../../server/engine/scheduling/time-limit";
import { descendants, ts } from "../../../server/engine/syntax/compiler";
import { Workspace } from "../../../server/engine/workspace/workspace";
import { ENDLESS } from "../../support/endless.mjs";
import { withOven, writeProject } from "../../support/files.mjs";
import { activeLabel } from "../../support/workspace.mjs";

const FOUND = "minutes: number = 20";

function spin(ms = Infinity) {
  for (const end = performance.now() + ms; performance.now() < end;);
}

async function start(files = withOven(`${ENDLESS}\nendless.a0;\noven.bake("pie", 1, ‸);`)) {
  const project = writeProject(files);
  const log = [];
  const workspace = new Workspace({ log: (message) => log.push(message) });
  workspace.addFolder(project.root);
  await workspace.indexed();
  const { questions } = workspace;
  /** Asks with a short limit, which only the question that is meant to reach it is given. */
  const askBriefly = async (question, limitMs = 200) => {
    const usual = questions.limitMs;
    questions.limitMs = limitMs;
    const asked = questions.ask(project.path, question, { subject: { path: project.path, line: 4 } });
    questions.limitMs = usual;
    return asked;
  };
  const active = () => questions.ask(project.path, (scope) => activeLabel(scope, project.offsets[0]));
  return { ...project, workspace, questions, log, askBriefly, active };
}

const endlessType = ({ checker, file }) => checker.getTypeAtLocation(file.statements.at(-2).expression);

test.each([
  ["a loop of ours", () => spin()],
  ["the checker", endlessType],
  ["a regular expression", () => /(a+)+$/.test(`${"a".repeat(60)}b`)],
  [
    "a question that always asks for another try",
    () => {
      spin(5);
      throw new Retry("new globals");
    },
  ],
])("%s is stopped and logged, and the next question is answered", async (_, question) => {
  const { askBriefly, active, log, workspace } = await start();
  expect(await active()).toBe(FOUND);
  expect(await askBriefly(question)).toBeUndefined();
  expect(log).toEqual([expect.stringMatching(/^Stopped work on .*main\.ts:4: it took more than 0\.2 s\./)]);
  expect(workspace.hasFailed).toBe(true);
  expect(await active()).toBe(FOUND);
});

test("it is not tried again until its file changes, and is logged once", async () => {
  const { askBriefly, workspace, log, root, path, text } = await start();
  const question = vi.fn(() => 1);
  await askBriefly(() => spin());
  workspace.edit(join(root, "other.ts"), "export {};");
  workspace.edit(path, text);
  expect([await askBriefly(question), question.mock.calls]).toEqual([undefined, []]);
  workspace.edit(path, `${text} `);
  await askBriefly(() => spin());
  workspace.edit(path, text.replace("pie", "tart"));
  expect(await askBriefly(question, 60_000)).toBe(1);
  expect(log).toHaveLength(1);
});

test("wherever a question is interrupted, later answers are as they were", async () => {
  const { askBriefly, workspace, questions, path, text, offsets } = await start();
  const everything = (scope) => {
    const { checker, file } = scope;
    const [signature] = checker.getTypeAtLocation(file.statements.at(-1).expression.expression).getCallSignatures();
    const array = checker.getDeclaredTypeOfSymbol(checker.resolveName("Array", undefined, ts.SymbolFlags.Type, false));
    const methods = array.getProperties().flatMap((each) => checker.getTypeOfSymbol(each).getCallSignatures());
    return [activeLabel(scope, offsets[0]), ...[signature, ...methods].map((each) => checker.signatureToString(each))];
  };
  const forEver = (scope) => {
    for (;;) everything(scope);
  };
  const expected = await questions.ask(path, everything);
  // The first milliseconds go to the parser and the binder, and the later ones mostly to the printer.
  for (let limitMs = 1; limitMs <= 30; limitMs++) {
    workspace.edit(path, text + " ".repeat(limitMs));
    workspace.syntax.forgetLazyTrees();
    expect(await askBriefly(forEver, limitMs)).toBeUndefined();
    expect(await questions.ask(path, everything)).toEqual(expected);
  }
});

test("a question that a busy machine kept from running gets longer", async () => {
  const { askBriefly, log } = await start();
  vi.spyOn(Stopwatch.prototype, "cpuMs", "get").mockReturnValue(1);
  expect(await askBriefly(() => spin(700) ?? "answered", 500)).toBe("answered");
  expect(log).toEqual([]);
});

test("a question that keeps loading files may take longer than the limit in all", async () => {
  const names = Array.from({ length: 30 }, (_, id) => `m${id}.ts`);
  const { askBriefly, workspace, root, log } = await start({
    ...Object.fromEntries(names.map((name) => [name, "export {};"])),
    "main.ts": "‸",
  });
  const loadAll = (scope) =>
    names.filter((name) => {
      if (workspace.syntax.textOf(join(root, name)) === undefined) spin(50);
      return scope.program.load(join(root, name));
    });
  expect([await askBriefly(loadAll, 1000), log]).toEqual([names, []]);
});

describe("among the parts of a file", () => {
  async function walk(code) {
    const started = await start({ "main.ts": code });
    started.questions.limitMs = 1000;
    const tried = [];
    const nameOf = (_, { expression: { text } }) => {
      tried.push(text);
      if (text === "slow") spin();
      return [text];
    };
    const askAll = () =>
      started.questions.askEach(started.path, (file) => descendants(file, ts.isCallExpression), nameOf);
    return { ...started, tried, askAll };
  }

  test("one that is stopped hides no other", async () => {
    const { askAll, tried, log } = await walk("a();\nslow(); b();");
    expect(await askAll()).toEqual(["a", "b"]);
    tried.length = 0;
    expect([await askAll(), tried]).toEqual([
      ["a", "b"],
      ["a", "b"],
    ]);
    expect(log).toEqual([expect.stringMatching(/main\.ts:2: it took more than 1 s/)]);
  });

  test("finding them may take longer than the limit in all", async () => {
    const { questions, path, log } = await walk("a();".repeat(30));
    function* slowly(file) {
      for (const statement of file.statements) yield spin(50) ?? statement;
    }
    expect([(await questions.askEach(path, slowly, () => [1])).length, log]).toEqual([30, []]);
  });

  test("those after it get less time, and after four the file is left alone", async () => {
    const { askAll, tried, log } = await walk(`a();\n${"slow();\n".repeat(100)}b();`);
    expect(await askAll()).toEqual(["a"]);
    expect(log.map((line) => /(?:main\.ts)(.*?)\. It/.exec(line)[1])).toEqual([
      ":2: it took more than 1 s",
      ...[3, 4, 5].map((line) => `:${line}: it took more than 0.2 s`),
      ": 4 questions in it were stopped",
    ]);
    tried.length = 0;
    await askAll();
    expect(tried).toEqual([]);
  });
});
