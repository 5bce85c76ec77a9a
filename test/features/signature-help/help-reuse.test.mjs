import fc from "fast-check";
import { expect, test } from "vitest";
import { HelpReuse } from "../../../server/features/signature-help/help-reuse";
import { signatureHelp } from "../../../server/features/signature-help/signature-help";
import { OVEN, SEED, withOven } from "../../support/files.mjs";
import { open } from "../../support/workspace.mjs";

const DECLARED = `declare function zip(...a: [level: 1, ...files: string[], force: true]): void;
declare function pick<A extends unknown[]>(f: (...a: A) => void, ...a: A): void;
function fold(text = "a", o?: {\n/** W. */\nw?: 1 }): void {}
declare const pair: [1, 2];\n`;
const keystroke = fc.constantFrom(
  ...'"(),[]{} 1a'.split(""),
  ", ",
  ", ",
  "1",
  '"a,"',
  "Math.max(",
  "oven.bake(",
  "oven.bake",
  "...pair",
  "() => ",
  "{ w",
  "/*",
  "*/",
  "\n",
  "\b",
);

test("a recalled answer is the one that would have been worked out", async () => {
  const { workspace, path, text: head } = open(withOven(DECLARED));
  const reuse = new HelpReuse(workspace);
  let recalls = 0;
  const property = fc.asyncProperty(
    fc.constantFrom("oven.bake(", "Math.max(", "zip(", "pick(", "fold(", 'oven.bake("a", Math.max('),
    fc.constantFrom("", ");", ", 2);\nconst next = 1;"),
    fc.array(keystroke, { minLength: 4, maxLength: 10 }),
    fc.boolean(),
    async (opening, tail, keys, isTyped) => {
      let typed = head + opening;
      for (const key of ["", ...keys]) {
        typed = key === "\b" ? typed.slice(0, -1) : typed + key;
        workspace.edit(path, typed + tail);
        const recalled = reuse.recall(path, typed.length, isTyped);
        const ask = (question) => workspace.questions.ask(path, (scope) => question(scope, typed.length, isTyped));
        if (!recalled) await ask((...args) => reuse.help(...args));
        else expect(recalled.help, (typed + tail).slice(head.length)).toEqual(await ask(signatureHelp));
        if (recalled) recalls++;
      }
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 400 });
  expect(recalls).toBeGreaterThan(500);
});

test("an edit to another file makes it forget", async () => {
  const { workspace, root, path, offsets, ask } = open(withOven(`oven.bake(‸);`));
  const reuse = new HelpReuse(workspace);
  await ask((scope, offset) => reuse.help(scope, offset, false));
  expect(reuse.recall(path, offsets[0], false)).toBeDefined();
  workspace.edit(`${root}/oven.ts`, `${OVEN}\n`);
  expect(reuse.recall(path, offsets[0], false)).toBeUndefined();
});
