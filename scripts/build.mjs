// Bundles the command, the extension and the library into dist/. With --watch, keeps the first two current.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build, context } from "esbuild";
import { stageForDevelopment } from "./extension-files.mjs";
import { leanCompiler } from "./lean-compiler.mjs";
import { thirdPartyNotices } from "./notices.mjs";
import { ROOT } from "./setup.mjs";
import { webDefaults } from "./web-defaults.mjs";

const isWatching = process.argv.includes("--watch");
process.chdir(ROOT);

const common = { bundle: true, metafile: true, logLevel: isWatching ? "info" : "warning" };
// Libraries' ES modules bundle whole, where their UMD builds would leave `require` calls behind.
const forNode = { ...common, platform: "node", target: "node20", mainFields: ["module", "main"] };
const application = { minify: !isWatching, sourcemap: isWatching, legalComments: "none" };
const applications = [
  { ...forNode, ...application, entryPoints: { cli: "server/cli/launcher.ts", thread: "server/cli/thread.ts" } },
  {
    ...forNode,
    ...application,
    entryPoints: { main: "server/cli/main.ts" },
    // thread.js calls it. Wrapping it there would copy it.
    banner: { js: "(function (require, __filename, __dirname, storage) {" },
    footer: { js: "})" },
    loader: { ".css": "text", ".model.ts": "text" },
    plugins: [leanCompiler],
  },
  { ...forNode, ...application, entryPoints: { extension: "client/extension.ts" }, external: ["vscode"] },
  { ...common, ...application, entryPoints: { webview: "client/webview/main.ts", panel: "client/webview/panel.css" } },
].map((options) => ({ ...options, outdir: "dist" }));

// `describe` and `documentationOf` are separate modules, so that a user's bundler can leave the parser out.
const library = { ...forNode, platform: "neutral", target: "es2022", outdir: "dist/library" };
const libraries = [
  { ...library, format: "cjs", entryPoints: ["runtime/index.ts"] },
  {
    ...library,
    format: "esm",
    splitting: true,
    entryPoints: ["runtime/describe.ts", "runtime/documentation.ts"],
    outExtension: { ".js": ".mjs" },
  },
];

const node = (...args) =>
  execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"], encoding: "utf8" });

rmSync("dist", { recursive: true, force: true });
const results = await Promise.all([...applications, ...libraries].map((options) => build(options)));
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/lib/web-defaults.json", JSON.stringify(await webDefaults()));
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(results.map(({ metafile }) => metafile)));
writeFileSync(
  "dist/library/index.mjs",
  readFileSync("runtime/index.ts", "utf8")
    .replace(/^export type [^;]*;\s*/gm, "")
    .replace(/"\.\/(\w+)"/g, '"./$1.mjs"'),
);

node(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--project", "runtime/tsconfig.json");
writeFileSync("dist/library/index.d.mts", 'export * from "./index.js";\n');
node("dist/cli.js", "annotate", "--project", "runtime/tsconfig.json");
stageForDevelopment();

if (isWatching) for (const options of applications) await (await context(options)).watch();
