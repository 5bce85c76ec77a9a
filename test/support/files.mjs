import { mkdirSync, mkdtempSync, realpathSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../../scripts/setup.mjs";

const CURSOR = "‸";
export const SEED = 20261220;
/** `npm run oracle` tries every input, where `npm test` takes a seeded sample. */
export const IS_EXHAUSTIVE = process.env.ORACLE === "full";
export const IMPORT = 'import { describe } from "describe-docs";\n';
export const COMPILER_OPTIONS = {
  strict: true,
  allowJs: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
};

export const OVEN = `${IMPORT}
export class Oven {
  /** Bakes one tray. */
  @describe.argument("dish", "What to bake.", String)
  @describe.arglist("How to bake it.")
  @describe.arglistitem(0, "degrees", "Heat in °C.", Number, null)
  @describe.arglistitem(1, "minutes", 20, "Time in the oven.", Number)
  @describe.arglistitem(-1, "toppings", "What goes on top.", String)
  bake(dish: string, ...args: unknown[]): boolean { return args.length > 0; }
}
`;

/** Files in which `code` can use `oven`, whose class is in a file that is not open. */
export const withOven = (code) => ({
  "oven.ts": OVEN,
  "main.ts": `import { Oven } from "./oven";\nconst oven = new Oven();\n${code}`,
});

export const doc = (...lines) => `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;

/** Files in which `code` is a JavaScript module. */
export const js = (code) => ({ "main.js": `${code}\nexport {};` });

export const tsconfig = (options, rest) =>
  JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...options }, ...rest });
export const link = (target) => ({ target });
export const installed = (...names) =>
  Object.fromEntries(names.map((name) => [`node_modules/${name}`, link(join(ROOT, "node_modules", name))]));

/** A folder that is deleted when the test ends. It is a real one, so that links, encodings and watchers are too. */
export function temporaryFolder() {
  const folder = resolve(realpathSync.native(mkdtempSync(join(tmpdir(), "describe-docs-"))));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}

/** Windows lets anyone make a junction, which is a link to a folder. Other systems ignore the kind. */
function writeLink(target, path) {
  const isFolder = statSync(resolve(dirname(path), target), { throwIfNoEntry: false })?.isDirectory();
  symlinkSync(target, path, isFolder ? "junction" : undefined);
}

/** A value is text, bytes, a link, or `null` for no file. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === null) continue;
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content.target) writeLink(content.target, path);
    else writeFileSync(path, typeof content === "string" ? content.replaceAll(CURSOR, "") : content);
  }
}

/**
 * Writes a project with a config and the library installed, unless `files` says otherwise. A string stands for
 * `main.ts`. Returns the root, and the file with the cursors in it.
 */
export function writeProject(given) {
  const files = typeof given === "string" ? { "main.ts": `${given}\nexport {};` } : given;
  const root = temporaryFolder();
  writeFiles(root, { "tsconfig.json": tsconfig(), "node_modules/describe-docs": link(ROOT), ...files });
  const entries = Object.entries(files).filter(([, content]) => typeof content === "string");
  const [name, marked] = entries.find(([, content]) => content.includes(CURSOR)) ?? entries.at(-1) ?? ["main.ts", ""];
  return { root, path: join(root, name), ...unmark(marked) };
}

export function unmark(marked) {
  const pieces = marked.split(CURSOR);
  const offsets = pieces.slice(0, -1).map((_, index) => pieces.slice(0, index + 1).join("").length);
  return { text: pieces.join(""), offsets };
}
