import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { writeFiles, writeProject } from "../../support/files.mjs";
import { CAPABILITIES, highlighted, startClient } from "../../support/lsp.mjs";

const named = (name) => `export declare function f(...a: [/** Text. */ ${name}: 1]): void;`;

describe.each([
  ["a client that watches its folder", CAPABILITIES],
  ["one that does not", { ...CAPABILITIES, workspace: {} }],
])("with %s", (_, capabilities) => {
  test.each([
    ["outside the folder", "lib/types", "../lib/types/f"],
    ["in an ignored folder", "app/dist/types", "./dist/types/f"],
    ["in a dependency", "node_modules/lib/types", "lib/types/f"],
  ])("a file %s is seen to change, go and come back", async (_, folder, specifier) => {
    const file = `${folder}/f.d.ts`;
    const main = `import { f } from "${specifier}";\nf(‸);`;
    const project = writeProject({ [file]: named("first"), "app/.gitignore": "dist", "app/main.ts": main });
    const { root, path, text, offsets } = project;
    const client = await startClient(join(root, "app"), { capabilities });
    onTestFinished(client.stop);
    client.put(path, text);
    const active = async () => highlighted(await client.at("signatureHelp", path, text, offsets[0]));
    const becomes = (label) => expect.poll(active, { timeout: 20_000 }).toBe(label);
    const removeBuild = () => rmSync(join(root, folder, ".."), { recursive: true });

    expect(await active()).toBe("first: 1");
    writeFiles(root, { [file]: named("second") });
    await becomes("second: 1");
    removeBuild();
    await becomes("silent");
    writeFiles(root, { [file]: named("third") });
    await becomes("third: 1");
    removeBuild();
    writeFiles(root, { [file]: named("fourth") });
    await becomes("fourth: 1");
    writeFiles(root, { [file]: named("fifth") });
    await becomes("fifth: 1");
  });
});
