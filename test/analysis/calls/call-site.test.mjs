import { expect, test } from "vitest";
import { signatureHelp } from "../../../server/features/signature-help/signature-help";
import { activeAt, hoverAt, open } from "../../support/workspace.mjs";

const WATCH = `declare function watch(on: (path: string, size: number) => void, ...a: [/** T. */ ms?: number, more?: { done?(): void }]): void;
declare function parse<Shape, Other>(text: string): number;\n`;

test.each([
  "watch((‸));",
  "watch((path‸));",
  "watch((path, ‸));",
  "watch((path, ‸",
  "watch((path: string, ‸));",
  "watch(async (‸));",
  "watch(function (‸",
  "watch(pa‸th => 1);",
  "watch(() => {‸",
  "watch(f, 1, { done: (‸) });",
  "watch(f, 1, { done: () => ‸1 });",
  "watch(f, 1, { done(‸) {} });",
  "watch(f, `‸a``b`);",
  "watch(f, parse<‸);",
  "watch(f, parse<Array<‸",
  "watch(f, parse<‸string>(''));",
])("TypeScript's help is not hidden in %s", async (code) => {
  expect(await activeAt(WATCH + code)).toEqual(["silent"]);
});

test.each(["watch(f, (1 + ‸2));", "watch((a) => 1, ‸", "watch(f, parse<1, 2>('')‸);", "watch(f, 1 < ‸2);"])(
  "the outer call is the subject in %s",
  async (code) => {
    expect(await activeAt(WATCH + code)).toEqual(["ms?: number"]);
  },
);

test("typing opens help only at the call's own bracket or comma", async () => {
  const { askAll } = open(`${WATCH}watch(‸f,‸ (‸1), { a: [1,‸ 2],‸ });`);
  expect(await askAll((scope, offset) => signatureHelp(scope, offset, true) !== undefined)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("a tagged template is a call, with its text first", async () => {
  const route = `declare function route(text: TemplateStringsArray, ...args: [/** Who. */ user: string, /** Which. */ page: number]): void;
    declare function css(text: TemplateStringsArray, depth?: number /** @default 1 */): void;`;
  const files = { "main.ts": `${route} route\`/‸u/\${‸"a"}/p/\${‸2}‸\`‸; css\`\${‸}\`; route\`\${"a"}\${‸}\`;` };
  const [text, user, page] = ["text: TemplateStringsArray", "user: string", "page: number"];
  expect(await activeAt(files)).toEqual([text, user, page, text, "silent", "silent", page]);
  expect((await hoverAt(files))[2]).toBe("1 page number — Which.");
});
