// No input is known to make the commands fail, so these run them in process and plant a fault.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { runAnnotate } from "../../server/cli/annotate";
import { runCheck } from "../../server/cli/check";
import { runExport, runShow } from "../../server/cli/reference";
import { runShowFrom } from "../../server/cli/show-from";
import { Variant } from "../../server/analysis/readers/variants";
import { IMPORT, writeProject } from "../support/files.mjs";

const method = (name) =>
  `  @describe.arglistitem(0, "${name}Count", "How many.", Number)\n  ${name}(...args: unknown[]) {}\n`;
const NAMES = ["bake", "burn", "cool"];
const FILES = {
  "oven.d.ts": `export declare class Oven {\n${NAMES.map((name) => `  ${name}(...args: unknown[]): void;\n`).join("")}}`,
  "oven.ts": `${IMPORT}export class Oven {\n${NAMES.map(method).join("")}}\n${NAMES.map((name) => `new Oven().${name}("a");\n`).join("")}`,
};
const CAUSE = "Burnt. This is a fault in describe-docs.\n";

async function failing(getter, command) {
  const { root } = writeProject(FILES);
  const { get } = Object.getOwnPropertyDescriptor(Variant.prototype, getter);
  vi.spyOn(Variant.prototype, getter, "get").mockImplementation(function () {
    if (this.callable.declaration.name?.text === "burn") throw new Error("Burnt.");
    return get.call(this);
  });
  vi.spyOn(process, "cwd").mockReturnValue(root);
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output))
    vi.spyOn(process[name], "write").mockImplementation((text) => (output[name] += text));
  const status = await command().finally(() => vi.restoreAllMocks());
  return { root, status, ...output };
}

test.each([
  ["as it is listed", "documentation", "burn"],
  ["as its card is made", "documentationWithKeys", "Oven.burn"],
])("export names a callable that fails %s, and writes the rest", async (_, getter, name) => {
  const { status, stdout, stderr } = await failing(getter, () => runExport(["oven.ts"], { format: "json" }));
  expect([status, stderr]).toEqual([2, `Passed over ${name} (oven.ts:5): ${CAUSE}`]);
  expect(JSON.parse(stdout).callables.map((each) => each.name)).toEqual(["bake", "cool"]);
});

test("show does not take it for missing", async () => {
  expect(await failing("documentation", () => runShow("burn", { format: "text" }))).toMatchObject({
    status: 2,
    stderr: `Passed over burn (oven.ts:5): ${CAUSE}`,
  });
});

test("nor does show --from", async () => {
  expect(
    await failing("documentation", () => runShowFrom("Oven.burn", { from: "./oven", format: "text" })),
  ).toMatchObject({
    status: 2,
    stderr: `Passed over Oven.burn (oven.ts): ${CAUSE}`,
  });
});

test("check reports the rest", async () => {
  const { status, stdout, stderr } = await failing("documentation", () => runCheck([], { format: "text" }));
  expect([status, stdout.match(/\w+Count/g)]).toEqual([2, ["bakeCount", "coolCount"]]);
  expect(stderr).toContain(`Passed over oven.ts:11: ${CAUSE}`);
});

test("annotate writes the rest", async () => {
  const { root, status, stderr } = await failing("documentation", () =>
    runAnnotate([], { project: ".", style: "described" }),
  );
  expect([status, stderr]).toEqual([2, `Passed over burn (oven.ts:5): ${CAUSE}`]);
  expect(readFileSync(join(root, "oven.d.ts"), "utf8").match(/\w+Count/g)).toEqual(["bakeCount", "coolCount"]);
});
