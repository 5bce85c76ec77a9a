import { expect, test } from "vitest";
import { check } from "../../../server/features/checks/check";
import { findSuspects } from "../../../server/features/checks/suspects";
import { IMPORT } from "../../support/files.mjs";
import { open } from "../../support/workspace.mjs";

const ITEM = `describe.arglistitem(0, "count", "How many to put.", Number)`;
const BOX = `${IMPORT}export class Box { @${ITEM} put(...args: unknown[]) {} }\nexport const box = new Box();`;
const USE = `import { Box, box } from "./box";\n`;
const through = (middle, call) => ({
  "middle.ts": USE + middle,
  "main.ts": `import * as m from "./middle";\n${call}("x");`,
});
const json = JSON.stringify;

test.each([
  ["its name", { "main.ts": `${USE}box.put("x");` }],
  ["a constant", through("export const f = box.put;", "m.f")],
  ["destructuring", through("export const { put: f } = box;", "m.f")],
  ["a generic function", through("const id = <T>(t: T) => t;\nexport const o = { f: id(box.put) };", "m.o.f")],
  ["a type", through(`export declare const f: Box["put"];`, "m.f")],
  ["a key in a constant", through(`const KEY = "put";\nexport const f = box[KEY];`, "m.f")],
  ["a generic key", { "main.ts": `${USE}declare const key: keyof Box;\nbox[key]("x");` }],
  ["a global", { "env.d.ts": `declare const f: import("./box").Box["put"];`, "main.ts": `f("x");\nexport {};` }],
  [
    "a subclass",
    through(`${IMPORT}@${ITEM} class A { constructor(...a: unknown[]) {} }\nexport class B extends A {}`, "new m.B"),
  ],
  [
    "a default class",
    through(`${IMPORT}@${ITEM} export default class A { constructor(...a: unknown[]) {} }`, "new m.default"),
  ],
  ["a wrapped literal", through(`${IMPORT}export const f = ${ITEM}((...a: unknown[]) => {});`, "m.f")],
  [
    "a description in another file",
    {
      ...through("export default function f(...a: unknown[]) {}", "m.default"),
      "docs.ts": `${IMPORT}import g from "./middle";\n${ITEM}(g);`,
    },
  ],
  [
    "a describer that is kept in another file",
    {
      "kept.ts": `${IMPORT}export const count = ${ITEM};`,
      ...through(`import { count } from "./kept";\nexport class A { @count add(...a: unknown[]) {} }`, "new m.A().add"),
    },
  ],
  [
    "a dependency's sources",
    {
      "node_modules/bin/index.d.ts":
        "export declare class Bin { drop(...args: unknown[]): void }\n//# sourceMappingURL=index.d.ts.map",
      "node_modules/bin/index.d.ts.map": json({ version: 3, sources: ["src/bin.ts"], names: [], mappings: "" }),
      "node_modules/bin/src/bin.ts": `${IMPORT}export class Bin { @${ITEM} drop(...args: unknown[]) {} }`,
      "main.ts": `import { Bin } from "bin";\nnew Bin().drop("x");`,
    },
  ],
])("a wrong value is found through %s", async (_, files) => {
  const { workspace, root } = open({ "box.ts": BOX, ...files });
  await workspace.indexed();
  const findings = await check(workspace, `${root}/main.ts`, undefined, { suspects: await findSuspects(workspace) });
  expect(findings.map(({ code }) => code)).toEqual(["wrong-type"]);
});

test("a file that names no described function is not parsed", async () => {
  const { workspace, root } = open({ "box.ts": BOX, "other.ts": `${USE}Math.max(1);`, "main.ts": `${USE}box.put(1);` });
  await workspace.indexed();
  expect(await check(workspace, `${root}/other.ts`, undefined, { suspects: await findSuspects(workspace) })).toEqual(
    [],
  );
  expect(workspace.syntax.textOf(`${root}/other.ts`)).toBeUndefined();
});
