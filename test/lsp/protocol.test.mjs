import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { OVEN, link, temporaryFolder, tsconfig, withOven, writeFiles, writeProject } from "../support/files.mjs";
import { CAPABILITIES, highlighted, positionAt, startClient, uriOf } from "../support/lsp.mjs";
import { CALL, FOUND, eventually, serve } from "./serve.mjs";

const RENAMED = OVEN.replace('"minutes"', '"time"');

test("an overload that the user picked is kept, and one that we picked is not", async () => {
  const declared =
    "declare function f(...a: [/** A. */ a: string, b: string] | [n: number, m: number]): void;\nexport {};\n";
  const { client, path } = await serve({ "main.ts": declared });
  const type = (call, activeSignatureHelp) => {
    client.put(path, declared + call);
    return client.at("signatureHelp", path, declared + call, undefined, {
      context: { triggerKind: 3, isRetrigger: !!activeSignatureHelp, activeSignatureHelp },
    });
  };
  const opened = await type("f(");
  const followed = await type("f(1", opened);
  const picked = await type("f(1,", { ...followed, activeSignature: 0 });
  const kept = await type("f(1, 2", picked);
  const foreign = await type("f(1, 2", { signatures: [{ label: "f(x)" }], activeSignature: 0 });
  expect([opened, followed, picked, kept, foreign].map(({ activeSignature }) => activeSignature)).toEqual([
    0, 1, 0, 0, 1,
  ]);
});

describe("the index follows", () => {
  test("unsaved edits, and their being thrown away", async () => {
    const { client, root, active } = await serve();
    client.put(join(root, "oven.ts"), OVEN);
    const range = {
      start: positionAt(OVEN, OVEN.indexOf("minutes")),
      end: positionAt(OVEN, OVEN.indexOf("minutes") + 7),
    };
    client.notify("textDocument/didChange", {
      textDocument: { uri: uriOf(join(root, "oven.ts")), version: 2 },
      contentChanges: [{ range, text: "time" }],
    });
    expect(await active()).toBe("time: number = 20");
    client.close(join(root, "oven.ts"));
    expect(await active()).toBe(FOUND);
  });

  test.each([
    ["as the client reports them", CAPABILITIES],
    ["by itself, if the client does not watch", {}],
  ])("files and configs on disk %s", async (_, capabilities) => {
    const { client, root, active } = await serve(CALL, { capabilities });
    const after = async (change, names, expected) => {
      change();
      if (capabilities.workspace) client.changedOnDisk(...names.map((name) => join(root, name)));
      await eventually(active).toBe(expected);
    };
    expect(await active()).toBe(FOUND);
    await after(() => writeFiles(root, { "oven.ts": RENAMED }), ["oven.ts"], "time: number = 20");
    await after(() => rmSync(join(root, "oven.ts")), ["oven.ts"], "silent");
    await after(() => writeFiles(root, { "oven/index.ts": OVEN }), ["oven"], FOUND);
    mkdirSync(join(root, "other"));
    await after(() => renameSync(join(root, "oven"), join(root, "other/oven")), ["oven", "other"], "silent");
    await after(
      () => writeFiles(root, { "tsconfig.json": tsconfig({ rootDirs: [".", "other"] }) }),
      ["tsconfig.json"],
      FOUND,
    );
  });

  test("folders that are added and removed", async () => {
    const docs = `import { f } from "../app/main";\ndescribe.arglistitem(0, "told")(f);`;
    const { client, root, active } = await serve(
      { "docs/docs.ts": docs, "app/main.ts": "export function f(...args: number[]) {}\nf(‸" },
      { roots: (root) => join(root, "app") },
    );
    const change = (event) =>
      client.notify("workspace/didChangeWorkspaceFolders", {
        event: { added: [], removed: [], [event]: [{ uri: uriOf(join(root, "docs")), name: "docs" }] },
      });
    expect(await active()).toBe("silent");
    change("added");
    expect(await active()).toBe("told?: number");
    change("removed");
    expect(await active()).toBe("silent");
  });

  test("a branch switch that changes 2,000 files", async () => {
    const branch = (text) => Object.fromEntries(Array.from({ length: 2000 }, (_, id) => [`m${id}.ts`, text(id)]));
    const barrel = Object.keys(branch(String))
      .map((name) => `export * from "./${name.slice(0, -3)}";`)
      .join("\n");
    const main = `import { Oven } from "./all";\nnew Oven().bake("pie", 1, ‸`;
    const { client, root, active } = await serve({
      ...branch((id) => (id === 5 ? OVEN : `export const a${id} = 1;`)),
      "all.ts": barrel,
      "main.ts": main,
    });
    expect(await active()).toBe(FOUND);
    const other = branch((id) => (id === 1995 ? RENAMED : `export const b${id} = 1;`));
    writeFiles(root, other);
    client.changedOnDisk(...Object.keys(other).map((name) => join(root, name)));
    expect(await active()).toBe("time: number = 20");
  });
});

describe("a document is found", () => {
  test("under a path with spaces, accents, # and %, reached through a link", async () => {
    const real = join(temporaryFolder(), "é #1 100%41");
    const { root, text } = writeProject({ ...CALL, "à la carte": link(real) });
    writeFiles(real, CALL);
    const client = await startClient(join(root, "à la carte"));
    onTestFinished(client.stop);
    const path = join(root, "à la carte/main.ts");
    client.put(path, text);
    expect(highlighted(await client.at("signatureHelp", path, text))).toBe(FOUND);
    const card = await client.request("describeDocs/cardAt", {
      uri: uriOf(path),
      position: positionAt(text, text.length),
    });
    expect(card.source).toMatchObject({ uri: uriOf(join(root, "à la carte/oven.ts")), label: "oven.ts:10" });
  });

  test("and lost, when its client composes the accents that the disk had apart", async () => {
    const [onDisk, reported] = ["NFD", "NFC"].map((form) => "café.ts".normalize(form));
    const { client, root } = await serve({ [onDisk]: OVEN, "main.ts": "‸" });
    const count = async () => (await client.request("describeDocs/entries", {})).entries.length;
    expect(await count()).toBe(1);
    rmSync(join(root, onDisk));
    client.changedOnDisk(join(root, reported));
    expect(await count()).toBe(0);
  });

  test("when it is untitled", async () => {
    const { client, text } = await serve();
    client.put("untitled:Untitled-1", text);
    expect(highlighted(await client.at("signatureHelp", "untitled:Untitled-1", text))).toBe(FOUND);
  });

  test("by a drive letter in either case", async () => {
    const { client, text } = await serve(CALL, { roots: () => [] });
    client.put("file:///C:/Kitchen/oven.ts", OVEN);
    client.put("file:///c%3A/Kitchen/main.ts", text);
    expect(highlighted(await client.at("signatureHelp", "file:///C%3a/Kitchen/main.ts", text))).toBe(FOUND);
  });

  test("with CR line ends and a line separator in a string", async () => {
    expect(
      await (await serve({ ...CALL, "main.ts": `"\u2028";\r${CALL["main.ts"].replaceAll("\n", "\r")}` })).active(),
    ).toBe(FOUND);
  });
});

describe("diagnostics", () => {
  const WRONG = withOven(`oven.bake("😀", "hot");`);
  const EXPECTED = {
    code: "wrong-type",
    severity: 2,
    source: "describe-docs",
    range: { start: { line: 2, character: 16 }, end: { line: 2, character: 21 } },
  };

  test("are pushed, follow other files, and are cleared on closing", async () => {
    const { client, root, path } = await serve(WRONG);
    const latest = () =>
      client.paramsOf("textDocument/publishDiagnostics").findLast(({ uri }) => uri === uriOf(path))?.diagnostics;
    await eventually(latest).toMatchObject([EXPECTED]);
    client.put(join(root, "oven.ts"), OVEN.replace("Number, null", "String"));
    await eventually(latest).toEqual([]);
    client.close(join(root, "oven.ts"));
    await eventually(latest).toHaveLength(1);
    client.close(path);
    await eventually(latest).toEqual([]);
  });

  test("are pulled by a client that can", async () => {
    const { client, whole } = await serve(WRONG, { capabilities: { textDocument: { diagnostic: {} } } });
    expect(await client.request("textDocument/diagnostic", whole)).toMatchObject({ kind: "full", items: [EXPECTED] });
    expect(client.paramsOf("textDocument/publishDiagnostics")).toEqual([]);
  });
});

test.each([
  [{}, ["x:"]],
  [{ describeDocs: { inlayHints: { enabled: false } } }, undefined],
  [{ typescript: { inlayHints: { parameterNames: { enabled: "all" } } } }, []],
  [{ "js/ts": { inlayHints: { parameterNames: { enabled: "literals" } } } }, []],
  [
    {
      "js/ts": { inlayHints: { parameterNames: { enabled: "none" } } },
      typescript: { inlayHints: { parameterNames: { enabled: "all" } } },
    },
    ["x:"],
  ],
])("hints under the settings %j", async (settings, expected) => {
  const { client, whole } = await serve("declare function f(...a: [/** X. */ x: 1]): void;\nf(1);", {
    settings,
    capabilities: { workspace: { configuration: true } },
  });
  expect((await client.request("textDocument/inlayHint", whole))?.map(({ label }) => label)).toEqual(expected);
});

test("the settings turn defaults and keywords off, and a change is followed at once", async () => {
  const settings = { describeDocs: { defaults: { enabled: false } } };
  const workspace = { configuration: true, didChangeConfiguration: { dynamicRegistration: true } };
  const code = "function f(n = 1) {}\nfunction g(o: {\n/** K. */\nk?: 1 }) {}\nf(‸); g(‸);";
  const { client, at } = await serve(code, { settings, capabilities: { ...CAPABILITIES, workspace } });
  const both = async () => [highlighted(await at("signatureHelp", 1)), highlighted(await at("signatureHelp", 0))];
  expect(await both()).toEqual(["o: { k?: 1; }", "silent"]);
  settings.describeDocs = { keywords: { enabled: false } };
  client.notify("workspace/didChangeConfiguration", { settings: null });
  expect([highlighted(await at("signatureHelp", 0)), ...(await both())]).toEqual([
    "n: number = 1",
    "silent",
    "n: number = 1",
  ]);
});
