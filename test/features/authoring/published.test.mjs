// Applies every action and fix to published sources, in several styles. Nothing but describe calls may come of it.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { globSync } from "glob";
import { format } from "prettier";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/setup.mjs";
import { describeArguments } from "../../../server/features/authoring/generate";
import { check } from "../../../server/features/checks/check";
import { ignoreFix } from "../../../server/features/checks/reporting/ignore-comments";
import { compile, esbuild } from "../../support/compile.mjs";
import { applied, headingsIn, parseAsNode, shapeOf } from "../../support/edits.mjs";
import { IS_EXHAUSTIVE, SEED, installed, tsconfig, writeProject } from "../../support/files.mjs";
import { workspaceAt } from "../../support/workspace.mjs";

const FILES_IN_SAMPLE = 6;
const FUNCTIONS_IN_SAMPLE = 6;

/** `use` prints what the package does, given it as `it`. */
const PACKAGES = [
  {
    from: "rxjs/src",
    files: "internal/**/*.ts",
    entry: "index.ts",
    use: "it.range(1, 9).pipe(it.filter((n) => n % 2), it.mergeMap((n) => it.of(n, n)), it.bufferCount(3)).subscribe(console.log)",
  },
  {
    from: "luxon/src",
    files: "**/*.js",
    type: "module",
    entry: "luxon.js",
    use: `console.log(it.DateTime.fromISO("2020-01-31T10:00Z", { zone: "utc" }).plus({ months: 1 }).toFormat("DDD t"))`,
  },
  {
    from: "commander/lib",
    files: "*.js",
    type: "commonjs",
    entry: "command.js",
    use: `const c = new it.Command("a").option("-n <n>", "N", "3").argument("[b]"); console.log(c.helpInformation(), c.parse(["x"], { from: "user" }).opts())`,
  },
  {
    from: "lodash",
    files:
      "{debounce,throttle,template,memoize,_createCurry,_createHybrid,_createFlow,_baseClone,_equalByTag,_baseRest,mixin}.js",
    type: "commonjs",
    entry: "function.js",
    use: "console.log(it.curry((a, b) => a + b)(1)(2), it.memoize((a) => [a])(1), it.debounce(() => 1, 0, { leading: true })())",
  },
];

const STYLES = [
  undefined,
  { semi: false, singleQuote: true, useTabs: true, arrowParens: "avoid" },
  { endOfLine: "crlf", tabWidth: 4, printWidth: 200 },
];

/** Slips that have a quick fix, made in the describe calls that the action wrote. */
const SLIPS = [
  [/(?<=\.argument\(["']\w{5})\w(?=["'])/, ""],
  [/(?<=\.keyword\(["']\w{5})\w(?=\w*["'])/, ""],
  [/(?<=\.argument\(.*["'], )Number(?=\))/, '"number"'],
  [/(?<=\.arglistitem\()-1/, "3"],
];

const sampleOf = (items, count) =>
  IS_EXHAUSTIVE || items.length <= count
    ? items
    : fc.sample(fc.subarray(items, { minLength: count, maxLength: count }), { seed: SEED, numRuns: 1 })[0];

test.each(PACKAGES)("$from", { timeout: 1_800_000 }, async ({ from, files, type, entry, use }) => {
  const { root } = writeProject({ "package.json": JSON.stringify({ type }), ...installed("@types/node") });
  const source = join(ROOT, "node_modules", from);
  const filter = (path) => !/(tsconfig.*|package)\.json$|lodash[\\/](fp|lodash|core)\b/.test(path);
  cpSync(source, join(root, "src"), { recursive: true, filter });
  const names = globSync(files, { cwd: join(root, "src"), posix: true }).sort();
  const paths = sampleOf(
    names.filter((name) => headingsIn(name, readFileSync(join(source, name), "utf8")).length > 1),
    FILES_IN_SAMPLE,
  ).map((name) => join(root, "src", name));
  writeFileSync(
    join(root, "tsconfig.json"),
    tsconfig({ checkJs: true, noImplicitAny: !type, skipLibCheck: true, types: ["node"] }, { files: paths }),
  );
  for (const [index, path] of paths.entries()) {
    const style = STYLES[index % STYLES.length];
    if (style) writeFileSync(path, await format(readFileSync(path, "utf8"), { ...style, filepath: path }));
  }
  const outputOf = () => {
    const stdin = { contents: `const it = require("./src/${entry}"); ${use}`, resolveDir: root };
    const [{ text: input }] = esbuild.buildSync({
      stdin,
      bundle: true,
      platform: "node",
      target: "node20",
      write: false,
    }).outputFiles;
    return execFileSync(process.execPath, { input, encoding: "utf8" });
  };
  // A type error is known by its words, since its place moves.
  const errorsOf = () => compile(root).sort();
  const before = { output: outputOf(), errors: errorsOf() };

  const { workspace } = workspaceAt(root);
  const counts = { actions: 0, fixes: 0 };
  for (const path of paths) {
    const original = readFileSync(path, "utf8");
    let text = original;
    const change = (next) => workspace.edit(path, (text = next));
    const expectSound = async () => {
      if (type) parseAsNode(text, type === "module" ? "module" : "script");
      expect(shapeOf(path, text), path).toBe(shapeOf(path, original));
      expect(await check(workspace, path), path).toEqual([]);
    };
    change(original);
    for (const nth of sampleOf([...headingsIn(path, text).keys()], FUNCTIONS_IN_SAMPLE)) {
      const offset = headingsIn(path, text)[nth];
      const edits = await workspace.questions.ask(path, (scope) => describeArguments(scope, offset));
      if (edits) change(applied(text, edits));
      if (edits) counts.actions++;
    }
    await expectSound();
    expect(text.match(/["']describe-docs["']/g)?.length ?? 0).toBeLessThan(2);
    expect(text.match(/describe\w*\.\w+\(.*\{@link.*/g)).toBeNull();

    const described = text;
    for (const [slip, replacement] of SLIPS) {
      const slipped = described.replace(slip, replacement);
      change(slipped);
      const [finding] = slipped === described ? [] : await check(workspace, path);
      if (!finding) continue;
      const ignoring = await workspace.questions.ask(path, ({ file }) => ignoreFix(file, finding));
      for (const fix of [finding.fix, ignoring].filter(Boolean)) {
        change(applied(slipped, fix.edits));
        await expectSound();
        counts.fixes++;
      }
    }
    change(described);
    writeFileSync(path, described);
  }
  expect({ output: outputOf(), errors: errorsOf() }).toEqual(before);
  expect(counts.actions).toBeGreaterThan(paths.length);
  expect(counts.fixes).toBeGreaterThan(2);
});
