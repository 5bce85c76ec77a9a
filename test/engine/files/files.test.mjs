import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { ts } from "../../support/compile.mjs";
import { OVEN, link, temporaryFolder, withOven, writeFiles } from "../../support/files.mjs";
import { IS_WINDOWS } from "../../support/platform.mjs";
import { activeAt, activeLabel, hoverAt, open } from "../../support/workspace.mjs";

const CALL = withOven(`oven.bake("pie", ‸180);`);
const FOUND = "degrees?: number | null";
const PRICED = OVEN.replace("Heat in °C.", "Chaleur à 5 €.");
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a file saved as", () => {
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${PRICED}`)],
    ["UTF-16", utf16(`\ufeff${PRICED}`)],
    ["UTF-16, big end first", utf16(`\ufeff${PRICED}`).swap16()],
    ["UTF-8 with a stray byte", Buffer.concat([Buffer.from(`${PRICED}// `), Buffer.from([0xe9])])],
    ["CRLF", Buffer.from(PRICED.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(PRICED.replaceAll("\n", "\r"))],
  ])("%s reads the same", async (_, bytes) => {
    expect(await hoverAt({ ...CALL, "oven.ts": bytes })).toEqual(["0 degrees number | null — Chaleur à 5 €."]);
  });
});

test("a file that is not valid UTF-8 reads as TypeScript reads it, and is named once", async () => {
  const oven = Buffer.concat([Buffer.from(OVEN), Buffer.from("// Jürgen Müller", "latin1")]);
  const { workspace, root, ask, log } = open({ ...CALL, "oven.ts": oven });
  expect(await ask(activeLabel)).toBe(FOUND);
  expect(workspace.files.read(join(root, "oven.ts"))).toBe(ts.sys.readFile(join(root, "oven.ts")));
  expect(log).toEqual([expect.stringMatching(/oven\.ts is not valid UTF-8 or UTF-16/)]);
});

test("a NUL in a string does not make a file binary", async () => {
  expect(await activeAt({ ...CALL, "oven.ts": utf16(`\ufeff"\0";\n${OVEN}`) })).toEqual([FOUND]);
});

test.each([
  ["cut short", `{ "compilerOptions": { `, "'}' expected"],
  ["not an object", "[1]", "must be an object"],
  ["extending what is not there", `{ "extends": "./gone.json" }`, "gone.json"],
  ["extending itself", `{ "extends": "./tsconfig.json" }`, "Circularity"],
])("a config that is %s is named once", async (_, config, cause) => {
  const { ask, log, workspace, root } = open({ ...CALL, "tsconfig.json": config });
  expect(await ask(activeLabel)).toBe(FOUND);
  workspace.changedOnDisk(join(root, "tsconfig.json"));
  expect(await ask(activeLabel)).toBe(FOUND);
  expect(log).toEqual([expect.stringMatching(new RegExp(`tsconfig\\.json.*${cause}`))]);
});

test("the index skips dependencies, ignored files, loops, pipes and video", async () => {
  const video = Buffer.alloc(188 * 50, Buffer.from([0x47, 0x40, 0x00, 0x10, 0xff]));
  const skipped = {
    "node_modules/a/index.ts": "",
    "out/a.ts": "",
    "sub/a.gen.ts": "",
    "clip.ts": video,
    "sub/loop": link(".."),
    "self.ts": link("self.ts"),
    "dangling.ts": link("gone.ts"),
  };
  const { workspace, root, ask } = open({
    ...skipped,
    ".gitignore": "out/\r\n*.gen.ts",
    "sub/.gitignore": "!kept.gen.ts",
    "sub/kept.gen.ts": "",
    ...CALL,
  });
  await workspace.indexed();
  if (!IS_WINDOWS) execFileSync("mkfifo", [join(root, "pipe.ts")]);
  workspace.addFolder(root);
  expect(await ask(activeLabel)).toBe(FOUND);
  expect([...workspace.index.summaries.keys()].map((path) => relative(root, path)).sort()).toEqual([
    "main.ts",
    "oven.ts",
    "sub/kept.gen.ts",
  ]);
});

test("a linked folder outside the workspace is part of its project", async () => {
  const outside = temporaryFolder();
  writeFiles(outside, { "oven.ts": OVEN, "env.d.ts": `declare const stove: import("./oven").Oven;` });
  expect(await activeAt({ shared: link(outside), "main.ts": `stove.bake("pie", ‸);\nexport {};` })).toEqual([FOUND]);
});

test("a file that vanishes after it was indexed is passed over", async () => {
  const { workspace, root, ask } = open({ "env.d.ts": "declare const a: 1;", ...CALL });
  await workspace.indexed();
  rmSync(join(root, "env.d.ts"));
  expect(await ask(activeLabel)).toBe(FOUND);
});

describe("past a limit, a file is skipped and named", () => {
  test.each([
    ["50 MB", () => "let a = 1;\n".repeat(5e6), "file size limit of 32 MB"],
    ["a minified bundle", () => "function a(b){return b}".repeat(1e5), "limit for minified code"],
    ["10,000 nested brackets", () => `let a = ${"[(".repeat(5000)}`, "nesting limit of 500"],
    ["code that makes the parser backtrack", () => "async(".repeat(400), "parsing time limit of 4 s"],
    ["100,000 nested arrows", () => `let a = ${"a =>\n".repeat(1e5)} 1`, "nesting limit of 500"],
    ["100,000 chained calls", () => `let a = b${".c()\n".repeat(1e5)}`, "nesting limit of 500"],
  ])("%s", async (_, text, limit) => {
    // On a busy machine the time limit would come before the others.
    if (!limit.includes("time")) vi.spyOn(performance, "now").mockReturnValue(performance.now());
    const { ask, log } = open({ "big.ts": text(), ...CALL });
    expect(await ask(activeLabel)).toBe(FOUND);
    expect(log).toEqual([expect.stringMatching(new RegExp(`big\\.ts.*${limit}`))]);
  });

  test("but not for brackets in strings, or one long line of data", async () => {
    const oven = `${OVEN}const faces = [${'":(",\n'.repeat(2000)}];\nconst data = "${"A".repeat(1e6)}";`;
    expect(await activeAt({ ...CALL, "oven.ts": oven })).toEqual([FOUND]);
  });
});
