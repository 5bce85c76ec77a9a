import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { completions } from "../../server/features/authoring/completion";
import { describeArguments } from "../../server/features/authoring/generate";
import { cardAt } from "../../server/features/cards/card-at";
import { Catalog } from "../../server/features/catalog/catalog";
import { check } from "../../server/features/checks/check";
import { hints } from "../../server/features/hints/hints";
import { hover } from "../../server/features/hover";
import { signatureHelp } from "../../server/features/signature-help/signature-help";
import { IS_EXHAUSTIVE } from "../support/files.mjs";
import { shuffled } from "../support/oracle/half-typed-calls.mjs";
import { open } from "../support/workspace.mjs";

const FIXTURES = {
  "main.ts": `import { describe as d } from "describe-docs";
class A<T> {
  @d.argument("b", "B.") @d.arglistitem(1, "x", 3, \`X\`, Number)
  f(a: T, ...r: [/** 😀 */ p?: 1, ...q: 2[]]) { r[0]; }
  @d.arglist("") g = (...[n = 1]) => new A().f(...[n], 2);
  constructor(...z: Parameters<A<1>["f"]>) {}
}
export {};`,
  "main.js": `/**\r
 * @param {string} a\r
 * @param {number} [b=1] B.\r
 */\r
function f(...args) { const [a, b] = args; }\r
describe.arglistitem(2, "c", "C.", "string")(f);\r
exports.g = { h() { f("a", <p>{arguments[0]}</p>); } };`,
};

/** The lengths to cut a text to, shortest first. The whole text is always among them. */
function lengthsOf(text, sampledShare) {
  const count = IS_EXHAUSTIVE ? text.length : text.length * sampledShare;
  const cuts = shuffled(Array.from({ length: text.length }, (_, length) => length));
  return [...cuts.slice(0, count).sort((a, b) => a - b), text.length];
}

function* rangesIn(value) {
  if (typeof value !== "object" || !value || value instanceof Map) return;
  if ("start" in value) yield value;
  else if ("character" in value) yield { start: value, end: value };
  // A card's place may be in another file.
  else for (const [key, part] of Object.entries(value)) if (key !== "place") yield* rangesIn(part);
}

test.each(Object.entries(FIXTURES))(
  "nothing throws and all ranges are valid, at every offset of the truncations of %s",
  // The work grows with the square of the text, and takes minutes on a busy machine.
  { timeout: 900_000 },
  async (name, fixture) => {
    const { workspace, path } = open({ [name]: fixture });
    const catalog = new Catalog(workspace);
    let rangeCount = 0;
    for (const length of lengthsOf(fixture, 0.05)) {
      // Questions settle without a turn of the event loop, and the runner takes a worker that gives it none for hung.
      await nextTurn();
      const text = fixture.slice(0, length);
      const lines = text.split(/\r\n?|\n/);
      workspace.edit(path, text);
      const atEveryOffset = (scope) =>
        Array.from({ length: length + 1 }, (_, offset) =>
          [hover, signatureHelp, cardAt, completions, describeArguments].map((feature) => feature(scope, offset)),
        );
      const whole = { start: { line: 0, character: 0 }, end: { line: lines.length, character: 0 } };
      const answers = [
        await workspace.questions.ask(path, atEveryOffset),
        await check(workspace, path),
        await hints(workspace, path, whole, "all"),
        await catalog.listings(),
      ];
      const isInText = ({ line, character }) => character >= 0 && character <= lines[line]?.length;
      const ranges = [...rangesIn(answers)];
      const invalid = ranges.filter(
        ({ start, end }) =>
          !isInText(start) || !isInText(end) || (end.line - start.line || end.character - start.character) < 0,
      );
      expect(invalid, text).toEqual([]);
      rangeCount += ranges.length;
    }
    expect(rangeCount).toBeGreaterThan(IS_EXHAUSTIVE ? 1000 : 100);
  },
);

test("nor when a decorator is cut short in the middle of a file", async () => {
  const line = '  @describe.arglistitem(1, "b", [1], `B.`, describe.type("T"))';
  const { workspace, path } = open({ "main.ts": "" });
  for (const length of lengthsOf(line, 0.4)) {
    await nextTurn();
    const text = `class A {\n  @describe.arglistitem(0, "a")\n${line.slice(0, length)}\n  f(...r) {}\n}\nnew A().f(`;
    workspace.edit(path, text);
    await check(workspace, path);
    const helps = await workspace.questions.ask(path, (scope) =>
      Array.from({ length: text.length + 1 }, (_, offset) =>
        [signatureHelp, hover, cardAt, completions, describeArguments].map((feature) => feature(scope, offset)),
      ),
    );
    expect(helps.at(-1)[0]?.overloads[0].active.name, text).toBe("a");
  }
});
