// The real limit, on code that TypeScript's own checker never finishes.
import { expect, test } from "vitest";
import { describeDocs } from "../support/command.mjs";
import { ENDLESS } from "../support/endless.mjs";
import { withOven, writeProject } from "../support/files.mjs";
import { FOUND, serve } from "./serve.mjs";

test("the server answers null, says so once, and goes on", async () => {
  const { at, active, client } = await serve(withOven(`${ENDLESS}\nendless.‸toStr‸ing();\noven.bake("pie", 1, ‸);`));
  expect(await Promise.all([at("hover", 0), at("hover", 1), active()])).toEqual([null, null, FOUND]);
  expect(client.paramsOf("window/logMessage")).toMatchObject([
    { message: expect.stringMatching(/^Stopped work on .*main\.ts:4: it took more than 5 s\./) },
  ]);
});

test("the command names what it passed over, checks the rest, and exits with 2", () => {
  const { root } = writeProject(withOven(`${ENDLESS}\nendless.hasOwnProperty("a");\noven.bake("pie", "hot");`));
  expect(describeDocs(root, "check")).toEqual({
    status: 2,
    stdout: expect.stringMatching(/^main\.ts:5:.*wrong-type/),
    stderr: "Passed over main.ts:4: it took more than 5 s.\n1 finding in 2 files.\n",
  });
});
