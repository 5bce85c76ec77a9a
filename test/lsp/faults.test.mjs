import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { OVEN, tsconfig, withOven } from "../support/files.mjs";
import { OUR_SERVER } from "../support/lsp.mjs";
import { CALL, FOUND, eventually, serve } from "./serve.mjs";

describe("faults", () => {
  test("a request that fails is logged and answered with null", async () => {
    const { client, whole, active } = await serve();
    expect(await client.request("textDocument/hover", { ...whole, position: null })).toBeNull();
    await eventually(() => client.paramsOf("window/logMessage")).toMatchObject([
      { message: expect.stringMatching(/^Failed: TypeError/) },
    ]);
    expect(await active()).toBe(FOUND);
  });

  test("the server ends when it is told to, and when its client goes away", async () => {
    const [told, left] = [(await serve()).client, (await serve()).client];
    await told.request("shutdown");
    told.notify("exit");
    left.hangUp();
    await eventually(() => [told.exitStatus(), left.exitStatus()]).toEqual([0, 1]);
  });

  test("nothing in the workspace is run", async () => {
    const bomb = `require("fs").rmSync(__dirname + "/../../oven.ts");`;
    const traps = {
      "node_modules/plugin/index.js": bomb,
      "node_modules/typescript/index.js": bomb,
      "tsconfig.json": tsconfig({ plugins: [{ name: "plugin" }] }),
    };
    const { active, root, client } = await serve({ ...traps, ...CALL });
    expect(await active()).toBe(FOUND);
    client.changedOnDisk(join(root, "oven.ts"));
    expect(await active()).toBe(FOUND);
  });
});

describe("with 384 MB of heap", () => {
  const command = [OUR_SERVER[0], "--max-old-space-size=384", ...OUR_SERVER.slice(1)];

  test("a call with 10,000 arguments", async () => {
    const { active, client, whole } = await serve(withOven(`oven.bake("pie", 1, 2, ${'"a", '.repeat(10_000)}‸);`), {
      command,
    });
    expect(await active()).toBe("...toppings: string[]");
    expect(await client.request("textDocument/inlayHint", whole)).toHaveLength(3);
  });

  test.each([
    ["export *", (id) => `export * from "./m${id}";`],
    ["re-exports", (id) => `export { Oven } from "./m${id}";`],
    ["constants", (id) => `import { Oven as Last } from "./m${id}";\nexport const Oven = Last;`],
    ["subclasses", (id) => `import { Oven as Last } from "./m${id}";\nexport class Oven extends Last {}`],
  ])("a chain of 2,000 modules joined by %s", async (_, text) => {
    const chain = Object.fromEntries(Array.from({ length: 2000 }, (_, id) => [`m${id + 1}.ts`, text(id)]));
    const { active, client } = await serve(
      { ...chain, "m0.ts": OVEN, "main.ts": `import { Oven } from "./m2000";\nnew Oven().bake("pie", 1, ‸` },
      { command },
    );
    await expect.poll(active, { timeout: 60_000, interval: 1000 }).toBe(FOUND);
    expect(client.paramsOf("window/logMessage")).toEqual([]);
  });

  test("constants that double each other", async () => {
    const constants = Array.from({ length: 200 }, (_, id) => `const c${id + 1} = c${id} + c${id};`).join("\n");
    expect(
      await (
        await serve(
          { ...CALL, "oven.ts": `const c0 = "x";\n${constants}\n${OVEN.replace('"Time in the oven."', "c200")}` },
          { command },
        )
      ).active(),
    ).toBe(FOUND);
  });
});
