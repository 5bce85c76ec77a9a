// Each recipe of docs/recipes.md, as it is written: from an empty folder to a packed library and its user.
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";
import { signatureHelp } from "../../server/features/signature-help/signature-help";
import { helpLabel } from "../../server/render/help/help-label";
import { ts } from "../support/compile.mjs";
import { link, temporaryFolder, writeFiles } from "../support/files.mjs";
import { runProgram } from "../support/platform.mjs";
import { workspaceAt } from "../support/workspace.mjs";
import { run } from "./tools.mjs";

const PAGE = readFileSync(join(ROOT, "docs/recipes.md"), "utf8").replaceAll("\r\n", "\n");
const COMPILERS = { 5: join(import.meta.dirname, "node_modules/typescript"), 6: join(ROOT, "node_modules/typescript") };

function blocksUnder(heading) {
  const section = PAGE.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code);
}

/** A block is a file if its first line is a comment with the file's name. */
function filesUnder(heading) {
  const named = blocksUnder(heading).map((code) => /^\/\/ (\S+)\n([^]*)/.exec(code));
  return Object.fromEntries(named.filter(Boolean).map(([, name, text]) => [name, text]));
}

async function runScript(root, script) {
  for (const [command, ...args] of script.split(" && ").map((step) => step.split(" "))) {
    const tsc = [join(root, "node_modules/typescript/bin/tsc"), ...args];
    const result =
      command === "tsc"
        ? await runProgram(process.execPath, tsc, { cwd: root }).then(
            () => ({ status: 0 }),
            (error) => error,
          )
        : await run(root, command, ...args);
    expect(result, `${script}: ${result.stdout}${result.stderr}`).toMatchObject({ status: 0 });
  }
}

/** The tools are linked in, where an author would install them. What the recipe shows of the output must be there. */
async function built(heading, major = 5) {
  const entries = Object.entries(filesUnder(heading));
  const isOutput = ([name]) => name.startsWith("dist/");
  const files = Object.fromEntries(entries.filter((entry) => !isOutput(entry)));
  const root = temporaryFolder();
  writeFiles(root, {
    ...files,
    "node_modules/describe-docs": link(ROOT),
    "node_modules/typescript": link(COMPILERS[major]),
  });
  await runScript(root, JSON.parse(files["package.json"]).scripts.build);
  for (const [name, text] of entries.filter(isOutput))
    expect(readFileSync(join(root, name), "utf8").replaceAll("\r\n", "\n")).toContain(text);
  return root;
}

/** Packs the library and installs it. Gives what its user gets from a call that ends in `book("Oslo")`. */
async function usedAs(library, code) {
  const { stdout } = await runProgram("npm", ["pack", "--silent"], { cwd: library });
  const root = temporaryFolder();
  const config = { compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] } };
  writeFiles(root, {
    "package.json": `{ "type": "module" }`,
    "tsconfig.json": JSON.stringify(config),
    "main.ts": code,
  });
  await runProgram("npm", ["install", "--offline", "--no-audit", join(library, stdout.trim())], { cwd: root });
  expect(readdirSync(join(root, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["trips"]);

  const path = join(root, "main.ts");
  const program = ts.createProgram([path], ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options);
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  const [{ initializer: call }] = program.getSourceFile(path).statements.at(-1).declarationList.declarations;
  const tags = program.getTypeChecker().getResolvedSignature(call).getJsDocTags();

  const { workspace } = workspaceAt(root);
  workspace.edit(path, code);
  const help = await workspace.questions.ask(path, (scope) => signatureHelp(scope, code.lastIndexOf(")")));
  const [overload] = help.overloads;
  const script = ["--input-type=module", "-e", `${code} console.log(result);`];
  return {
    result: (await runProgram(process.execPath, script, { cwd: root })).stdout.trim(),
    withoutExtension: tags.map(({ text }) => ts.displayPartsToString(text)).join("\n"),
    label: helpLabel(overload, help.calleeName).text,
    text: overload.active.description,
    repeated: [
      overload.documentation.arglist?.description ?? "",
      ...overload.extra.tags.filter(({ name }) => name === "param"),
    ],
  };
}

const CALL = `import { book } from "trips";\nconst result = book("Oslo");`;
const SEEN = {
  result: "1 from Oslo",
  withoutExtension: expect.stringMatching(
    /from[^]*Where it starts\.[^]*seats.*(= `1` — How many travel|How many travel\. Defaults to `1`)\./,
  ),
  label: expect.stringMatching(/^book\(from: string, seats: number( \| undefined)? = 1\): string$/),
  text: "Where it starts.",
  repeated: [""],
};

test.each([
  ["Publish TypeScript", 5],
  ["Publish TypeScript", 6],
  ["Publish JavaScript", 5],
  ["Publish JavaScript", 6],
])("%s, with TypeScript %i", async (heading, major) => {
  const library = await built(heading, major);
  expect(await usedAs(library, CALL)).toEqual(SEEN);
  const { stdout } = await run(library, "describe-docs", "export", "--all", "--format", "json");
  expect(new Set(JSON.parse(stdout).callables.map(({ file }) => file.replace(/\.\w+$/, "")))).toEqual(
    new Set(["src/index"]),
  );
});

test("decorators that are bundled cost a user no dependency", async () => {
  const library = await built("Use decorators without a dependency");
  expect(statSync(join(library, "dist/index.js")).size).toBeLessThan(20_000);
  expect(await usedAs(library, `import { desk } from "trips";\nconst result = desk.book("Oslo");`)).toEqual({
    ...SEEN,
    label: "book(from?: string, seats: number = 1): string",
    repeated: [expect.any(String)],
  });
  const script = `import { documentationOf } from "describe-docs"; import { desk } from "./dist/index.js";
console.log(documentationOf(desk.book).arglist.sequence[1].description);`;
  const { stdout } = await runProgram(process.execPath, ["--input-type=module", "-e", script], { cwd: library });
  expect(stdout.trim()).toBe("How many travel.");
});

test("the step for CI fails once a position's comment is stale", async () => {
  const [settings, step] = blocksUnder("Keep comments true in CI");
  const [command, ...args] = step.replace("- run: npx --no ", "").trim().split(" ");
  const files = filesUnder("Publish TypeScript");
  const source = files["src/index.ts"].replace("How many travel.", "How many travel. @default 1");
  const root = temporaryFolder();
  writeFiles(root, { "tsconfig.json": files["tsconfig.json"], "package.json": settings, "src/index.ts": source });
  expect(await run(root, command, ...args)).toMatchObject({ status: 0 });
  writeFiles(root, { "src/index.ts": source.replace("seats = 1", "seats = 2") });
  expect(await run(root, command, ...args)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::warning file=src\/index\.ts.*as 1, but the code uses 2/),
  });
});
