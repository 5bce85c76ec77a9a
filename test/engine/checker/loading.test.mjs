import { basename } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { programsInUse } from "../../../server/engine/checker/program";
import { bytesOfLib, declarationsIn } from "../../../server/engine/projects/lib-files";
import { OVEN, withOven } from "../../support/files.mjs";
import { activeLabel, open } from "../../support/workspace.mjs";

const FOUND = "degrees?: number | null";
const modules = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, id) => [`lib/m${id}.ts`, `export class M${id} {}`]));
const barrelOf = (count) =>
  `${Array.from({ length: count }, (_, id) => `export * from "./m${id}";\n`).join("")}export * from "../oven";`;
const programOf = ({ workspace, path }) => programsInUse.get(workspace.projectOf(path));

test("only what the call needs is loaded", async () => {
  const main = `import { M1, Oven } from "./lib";\nimport { M2 } from "./lib/m2";\nnew Oven().bake("pie", ‸new M1(), new M2());`;
  const project = open({ ...modules(30), "lib/index.ts": barrelOf(30), "oven.ts": OVEN, "main.ts": main });
  expect(await project.ask(activeLabel)).toBe(FOUND);
  expect([...programOf(project).loaded].map((path) => basename(path))).toEqual(["index.ts", "oven.ts"]);
});

test("typing keeps the checker, and editing what it has loaded does not", async () => {
  const project = open(withOven(`oven.bake("pie", ‸);`));
  await project.ask(activeLabel);
  const first = programOf(project);
  project.workspace.edit(project.path, `${project.text}\n// More.`);
  expect(await project.ask(activeLabel)).toBe(FOUND);
  expect(programOf(project)).toBe(first);
  project.workspace.edit(`${project.root}/oven.ts`, OVEN.replace('"degrees"', '"heat"'));
  expect(await project.ask(activeLabel)).toBe("heat?: number | null");
});

test("a name that an unloaded file gains behind a barrel is found", async () => {
  const main = `import { b } from "./all";\nb(‸);`;
  const project = open({ "a.ts": "export const a = 1;", "all.ts": `export * from "./a";`, "main.ts": main });
  expect(await project.ask(activeLabel)).toBe("silent");
  project.workspace.edit(`${project.root}/a.ts`, "export const a = 1, b = (...[n = 1]) => {};");
  expect(await project.ask(activeLabel)).toBe("n: number = 1");
});

test("a question that needs the whole project lets others run, and is still answered", async () => {
  const main = `import * as lib from "./lib";\nnew ({ ...lib }).Oven().bake("pie", ‸);`;
  const { workspace, path, offsets, root } = open({
    ...modules(500),
    "lib/index.ts": barrelOf(500),
    "oven.ts": OVEN,
    "main.ts": main,
  });
  const ask = () => workspace.questions.ask(path, (scope) => activeLabel(scope, offsets[0]));
  await workspace.indexed();
  const long = ask();
  const meanwhile = await workspace.questions.ask(path, () => workspace.syntax.textOf(`${root}/oven.ts`));
  const answer = await long;
  expect([meanwhile, answer]).toEqual([undefined, FOUND]);
});

test("a question that needs no types does not wait for the index, and a cancelled one is dropped", async () => {
  const { workspace, path, offsets } = open({ ...modules(300), ...withOven(`oven.bake("pie", ‸);`) });
  const ask = (offset, asking) =>
    workspace.questions.ask(path, (scope) => [activeLabel(scope, offset), !!workspace.index.scanning], asking);
  let isCancelled = false;
  const cancelled = ask(offsets[0], { isCancelled: () => isCancelled });
  isCancelled = true;
  expect(await ask(0)).toEqual(["silent", true]);
  expect(await cancelled).toBeUndefined();
  expect(await ask(offsets[0])).toEqual([FOUND, false]);
});

test("the standard library is cut at the same statements as the parser finds", () => {
  const namesIn = (text) =>
    ts
      .createSourceFile("lib.d.ts", text, ts.ScriptTarget.Latest)
      .statements.filter((each) => !ts.isEmptyStatement(each))
      .flatMap((each) => {
        return (each.declarationList?.declarations ?? [each]).map(
          ({ name }) => `${name?.text} ${each.jsDoc?.at(-1).comment?.length}`,
        );
      });
  for (const fileName of new Set(ts.libMap.values())) {
    const text = bytesOfLib(fileName);
    expect(text).not.toBe("");
    const isModule = ts.isExternalModule(ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest));
    const cut = declarationsIn(fileName);
    const found =
      cut &&
      [...cut].flatMap(([name, { bytes }]) =>
        namesIn(bytes).map((each) => (each.startsWith(`${name} `) ? each : `${each} under ${name}`)),
      );
    expect(found?.sort(), fileName).toEqual(isModule ? undefined : namesIn(text).sort());
  }
});
