import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder, withOven, writeProject } from "../support/files.mjs";
import { highlighted, startClient } from "../support/lsp.mjs";
import { IS_WINDOWS } from "../support/platform.mjs";

test("servers answer the same with no cache, with a shared one and with a damaged one, which they mend", async () => {
  const home = temporaryFolder();
  vi.stubEnv(IS_WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME", home);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { root, path, text } = writeProject(withOven(`oven.bake(‸`));
  const answer = async () => {
    const client = await startClient(root);
    onTestFinished(client.stop);
    client.put(path, text);
    return highlighted(await client.at("signatureHelp", path, text));
  };
  const folder = join(home, "describe-docs");
  const saved = () => readFileSync(join(folder, readdirSync(folder)[0]));
  const eventually = (read) => expect.poll(read, { timeout: 30_000 });

  expect(await answer()).toBe("dish: string");
  await eventually(() => readdirSync(folder)).toEqual([expect.stringMatching(/^code-[\d-]+$/)]);
  expect(await Promise.all([answer(), answer()])).toEqual(["dish: string", "dish: string"]);
  const damaged = saved().fill(0xff, 1000, 1_000_000);
  writeFileSync(join(folder, readdirSync(folder)[0]), damaged);
  expect(await answer()).toBe("dish: string");
  await eventually(() => saved().equals(damaged)).toBe(false);
});
