import assert from "node:assert/strict";
import { closeSync, openSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DESCRIBED, SECOND_DRIVE, describeDocs, eventually, project, ringing } from "./support.mjs";

const WRONG = 'import { describe } from "describe-docs";\ndescribe.summary("");';
const DECLARED = "export declare function stir(...args: unknown[]): void;\r\n";
const placesIn = ({ stdout }) => stdout.match(/^\S+(?=:2:18: )/gm);
const textOf = (...parts) => readFileSync(join(...parts), "utf8");

test("check expands a pattern with backslashes, in any case, below a folder with brackets", async () => {
  const root = project({ "src/a.ts": WRONG, "src/b.js": WRONG, "app/[id]/page.ts": WRONG, "app/i/page.ts": WRONG });
  const outcome = await describeDocs(root, "check", "SRC\\*.TS", join(root, "app\\[id]\\*.ts"));
  assert.deepEqual(placesIn(outcome), ["app/[id]/page.ts", "src/a.ts"]);
});

test("annotate expands a pattern", async () => {
  const root = project({ "src/index.ts": DESCRIBED, "dist/index.d.ts": DECLARED });
  assert.equal((await describeDocs(root, "annotate", "dist/*.d.ts")).status, 0);
  assert.match(textOf(root, "dist/index.d.ts"), /@described\r\n.*spoon/s);
});

test("annotate takes a config that spells its folders in another case", async () => {
  const config = { compilerOptions: { declaration: true, rootDir: "SRC", outDir: "Dist" }, include: ["Src"] };
  const root = project({ "tsconfig.json": JSON.stringify(config), "src/a.ts": DESCRIBED, "dist/a.d.ts": DECLARED });
  assert.equal((await describeDocs(root, "annotate")).stdout, "Changed 1 of 1 declaration file.\n");
  assert.match(textOf(root, "dist/a.d.ts"), /spoon/);
});

test("a file on another drive is printed whole", { skip: !SECOND_DRIVE && "SECOND_DRIVE is not set" }, async () => {
  const root = project({ "src/a.ts": WRONG });
  const [printed] = placesIn(await describeDocs(SECOND_DRIVE, "check", join(root, "src")));
  assert.equal(printed.toLowerCase(), join(root, "src/a.ts").replaceAll("\\", "/").toLowerCase());
});

test("export --out waits while another program has the file open", async () => {
  const root = project({ "a.ts": ringing("times"), "out.txt": "Old." });
  const held = openSync(join(root, "out.txt"), "r");
  const exporting = describeDocs(root, "export", "--out", "out.txt");
  await eventually(() => readdirSync(root).some((name) => name.endsWith(".tmp")), true).finally(() => closeSync(held));
  assert.equal((await exporting).status, 0);
  assert.match(textOf(root, "out.txt"), /times/);
});

test("if it stays open, export says so, and leaves all as it was", async () => {
  const root = project({ "a.ts": ringing("times"), "out.txt": "Old." });
  const held = openSync(join(root, "out.txt"), "r");
  const { status, stderr } = await describeDocs(root, "export", "--out", "out.txt");
  closeSync(held);
  assert.match(stderr, /Could not write out.txt: another program has it open/);
  assert.deepEqual(
    [status, textOf(root, "out.txt"), readdirSync(root)],
    [2, "Old.", ["a.ts", "out.txt", "tsconfig.json"]],
  );
});

test("export --out NUL discards", async () => {
  const root = project({ "a.ts": ringing("times") });
  assert.deepEqual(await describeDocs(root, "export", "--out", "NUL"), { status: 0, stdout: "", stderr: "" });
  assert.deepEqual(readdirSync(root), ["a.ts", "tsconfig.json"]);
});

test(".gitignore matches in any case", async () => {
  const root = project({ ".gitignore": "BUILD/\r\n*.Gen.ts", "build/a.ts": WRONG, "b.gen.ts": WRONG, "c.ts": WRONG });
  assert.deepEqual(placesIn(await describeDocs(root, "check")), ["c.ts"]);
});

test("show --from takes a path with backslashes", async () => {
  const root = project({ "src/bell.ts": ringing("times") });
  assert.equal((await describeDocs(root, "show", "--from", ".\\src\\bell.ts")).stdout, "ring(times)\n");
});
