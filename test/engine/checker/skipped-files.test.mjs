import { expect, test } from "vitest";
import { hints } from "../../../server/features/hints/hints";
import { activeAt, activeLabel, open } from "../../support/workspace.mjs";

const TOO_DEEP = `type Deep = ${"[".repeat(600)}${"]".repeat(600)};`;
const CLASSES = "declare class Sprite { x: number }\ndeclare class Sound { volume: number }";
const MODULE = `${CLASSES}\nexport { Sprite, Sound };`;
const IMPORTED = `import { Sound, Sprite } from "engine";`;
const CALLS = `
declare function fade(target: Sprite, ...rest: [/** Opacity. */ alpha: number]): void;
declare function fade(target: Sound, ...rest: [/** Loudness. */ volume: number]): void;
declare function wait(...rest: [/** How long. */ ms: number]): void;
fade(new Sound(), ‸1);
wait(‸2);
export {};`;

test.each([
  ["a module", "node_modules/engine/index.d.ts", MODULE, IMPORTED],
  ["a script", "engine.d.ts", CLASSES, ""],
  ["an @types package", "node_modules/@types/engine/index.d.ts", CLASSES, `/// <reference types="engine" />`],
  ["an ambient module", "types.d.ts", `declare module "engine" { ${MODULE.replaceAll("declare", "")} }`, IMPORTED],
])("only a call that needs %s gets no help while that is skipped", async (_, name, text, head) => {
  const { askAll, workspace, root } = open({ [name]: `${text}\n${TOO_DEEP}`, "main.ts": head + CALLS });
  expect(await askAll(activeLabel)).toEqual([undefined, "ms: number"]);
  workspace.edit(`${root}/${name}`, text);
  expect(await askAll(activeLabel)).toEqual(["volume: number", "ms: number"]);
});

test("so does one that a skipped script may add an overload to", async () => {
  const send = (name) => `interface Bus { send(...rest: [/** Text. */ ${name}: 1]): void }`;
  const main = "declare const bus: Bus;\nbus.send(‸1);\nexport {};";
  expect(await activeAt({ "a.d.ts": send("a"), "b.d.ts": send("b") + TOO_DEEP, "main.ts": main })).toEqual([undefined]);
});

test("the other calls in the file keep their hints", async () => {
  const { workspace, path } = open({ "engine.d.ts": CLASSES + TOO_DEEP, "main.ts": CALLS });
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  expect((await hints(workspace, path, range, "none")).map(({ label }) => label)).toEqual(["ms:"]);
});

test("declarations of 12 MB are read", async () => {
  const engine = `/** ${"Padding.\n".repeat(1_400_000)} */\n${MODULE}`;
  const files = { "node_modules/engine/index.d.ts": engine, "main.ts": IMPORTED + CALLS };
  expect(await activeAt(files)).toEqual(["volume: number", "ms: number"]);
});
