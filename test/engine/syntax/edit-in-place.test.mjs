import { cpSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/setup.mjs";
import { isCall } from "../../../server/analysis/calls/call-site";
import { ANY_CALLABLE } from "../../../server/analysis/calls/should-show";
import { programsInUse } from "../../../server/engine/checker/program";
import { descendants } from "../../../server/engine/syntax/compiler";
import { SEED, temporaryFolder, tsconfig, unmark, writeFiles } from "../../support/files.mjs";
import { expectTreeOfText } from "../../support/oracle/trees.mjs";
import { activeLabel, hoverText, open, wholeHelp, workspaceAt } from "../../support/workspace.mjs";

const EDITS = process.env.ORACLE === "full" ? 300 : 4;
const TYPED = [
  "",
  " ",
  "\n",
  "a",
  "f(",
  "({ a",
  ")",
  "{",
  "`",
  "/*",
  "this.",
  "return 1;",
  "const a = 1;",
  "this.z = 1;",
];

/** The help and the hover of each call, whether or not we have anything to add. */
function answersIn(scope) {
  return descendants(scope.file, isCall).map(({ expression, arguments: values }) => [
    expression.getText(),
    values && wholeHelp(scope, values.pos, ANY_CALLABLE),
    hoverText(scope, expression.end - 1),
  ]);
}

test.each([
  ["rxjs/src", "internal/Subscription.ts"],
  ["luxon/src", "interval.js"],
  ["eslint/lib/linter/code-path-analysis", "fork-context.js"],
])(
  "after edits in %s/%s, the tree and the answers are those of a fresh start",
  { timeout: 3_600_000 },
  async (folder, name) => {
    const root = temporaryFolder();
    cpSync(join(ROOT, "node_modules", folder), root, {
      recursive: true,
      filter: (path) => !/^tsconfig/.test(basename(path)),
    });
    writeFiles(root, { "tsconfig.json": tsconfig({ lib: ["es2022"] }) });
    const path = join(root, name);
    const saved = readFileSync(path, "utf8");
    const { workspace } = workspaceAt(root);
    const calls = await workspace.questions.ask(path, ({ file }) => descendants(file, isCall));
    const places = calls.flatMap((call) => [call.getStart(), call.arguments?.pos ?? call.end, call.end]);
    const edits = fc.sample(fc.tuple(fc.constantFrom(...places), fc.nat(3), fc.constantFrom(...TYPED)), {
      seed: SEED,
      numRuns: EDITS,
    });

    let inPlace = 0;
    for (const text of edits.flatMap(([at, cut, typed]) => [
      saved.slice(0, at) + typed + saved.slice(at + cut),
      saved,
    ])) {
      workspace.edit(path, text);
      const fresh = workspaceAt(root).workspace;
      fresh.edit(path, text);
      expect(await workspace.questions.ask(path, answersIn)).toEqual(await fresh.questions.ask(path, answersIn));
      const file = workspace.projectOf(path).parse(path);
      if (file.edits && file.parseDiagnostics.length === 0) expectTreeOfText(file);
      if (file.edits) inPlace++;
    }
    expect(inPlace).toBeGreaterThan(EDITS / 3);
  },
);

const list = (name) => `(...a: [/** Text. */ ${name}: 1]) => void`;
const TYPES = `type Old = ${list("old")};\ntype New = ${list("changed")};\ndeclare const older: Old, newer: New;\n`;
const JS_TYPES = `import { older, newer } from "./types";\n`;

test.each([
  ["a local", "ts", "export function f(): void { const g = older; g(‸); }", true],
  [
    "a local in a method that assigns a field",
    "js",
    "export class A { constructor() { this.a = 1; } m() { this.a = 2; const g = older; g(‸); } }",
    true,
  ],
  ["an inferred return type", "ts", "export function f() { return older; }\nf()(‸);", false],
  ["a callback's result", "ts", "export const [g] = [1].map(() => { return older; });\ng(‸);", false],
  [
    "a field that the constructor types",
    "ts",
    "export class A { g; constructor() { this.g = older; } }\nnew A().g(‸);",
    false,
  ],
  ["a member that a method declares", "js", "export class A { m() { this.g = older; } }\nnew A().g?.(‸);", false],
  [
    "a member that starts as null",
    "js",
    "export class A { constructor() { this.g = null; } m() { this.g = older; } }\nnew A().g?.(‸);",
    false,
  ],
])("an edit to %s is seen", async (_, extension, code, keepsChecker) => {
  const head = extension === "js" ? JS_TYPES : TYPES;
  const files = { "types.d.ts": `${TYPES}export { older, newer };`, [`main.${extension}`]: head + code };
  const { workspace, path, ask } = open(files);
  // As if another file imported this one.
  await ask(({ checker }) => checker && programsInUse.get(workspace.projectOf(path)).load(path));
  expect(await ask(activeLabel)).toBe("old: 1");
  const program = programsInUse.get(workspace.projectOf(path));
  const { text, offsets } = unmark(head + code.replace("older", "(newer)"));
  workspace.edit(path, text);
  expect(await ask(activeLabel, offsets[0])).toBe("changed: 1");
  expect(programsInUse.get(workspace.projectOf(path)) === program).toBe(keepsChecker);
});

test("an assignment that is added in one function ends the narrowing in another", async () => {
  const code = (body) => `${TYPES}export function f(g: Old | number): void {
    function reset(): void { ${body} }
    if (typeof g !== "number") [1].forEach(() => g(‸));
  }`;
  const { workspace, path, ask } = open({ "main.ts": code("") });
  expect(await ask(activeLabel)).toBe("old: 1");
  const { text, offsets } = unmark(code("g = 1;"));
  workspace.edit(path, text);
  expect(await ask(activeLabel, offsets[0])).toBe("silent");
});

test("a type that is put on a method's assignment to a member is seen", async () => {
  const code = (tag) =>
    `${JS_TYPES}export class A { constructor() { this.run = older; } m(f) { ${tag} this.run = f; } }\nnew A().run(‸);`;
  const { workspace, path, ask } = open({ "types.d.ts": `${TYPES}export { older, newer };`, "main.js": code("") });
  for (const [tag, label] of [
    ["", "old: 1"],
    ["\n/** @type {typeof newer} */", "changed: 1"],
    ["", "old: 1"],
  ]) {
    const { text, offsets } = unmark(code(tag));
    workspace.edit(path, text);
    expect(await ask(activeLabel, offsets[0])).toBe(label);
  }
});
