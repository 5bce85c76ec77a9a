import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "glob";
import { defineConfig } from "vitest/config";
import { ROOT } from "./scripts/setup.mjs";
import { compilerPlugin } from "./test/support/vitest/compiler-plugin.mjs";
import { LeftOutReporter } from "./test/support/vitest/left-out-reporter.mjs";
import { IS_WINDOWS } from "./test/support/platform.mjs";

const SERVER_PATHS = join(ROOT, "test/support/vitest/server-paths.mjs");
const serverPaths = {
  name: "server-paths",
  transform: (code, id) =>
    /\/test\/.*(?<!server-paths)\.mjs$/.test(id)
      ? code.replace('"node:path"', JSON.stringify(SERVER_PATHS))
      : undefined,
};

const COMMON = {
  testTimeout: 120_000,
  hookTimeout: 180_000,
  css: true,
  setupFiles: ["test/support/vitest/yield.mjs"],
  // Files share a process, so nothing that one test replaces may reach the next.
  restoreMocks: true,
  unstubEnvs: true,
  unstubGlobals: true,
};
const project = (name, include, { exclude = [], ...rest } = {}) => ({
  plugins: [compilerPlugin, IS_WINDOWS && serverPaths],
  test: { name, include, exclude: [...exclude, "**/node_modules/**"], ...COMMON, ...rest },
});

/** What needs an editor or git, and not only Node and npm. */
const INSTALLED = ["test/{grammar,install}/*.test.mjs"];

/** What starts processes, needs packages of its own, or tries thousands of inputs. */
const SLOW = [
  "test/{browser,cli,components,grammar,install,libraries,lsp,oracle,scripts,toolchains}/**",
  "test/features/authoring/{placement,published}.test.mjs",
  "test/features/half-typed.test.mjs",
  "test/features/signature-help/help-reuse.test.mjs",
  "test/engine/syntax/jsdoc-growth.test.mjs",
  "test/engine/workspace/changes.test.mjs",
];

/** The files that take a sample of their inputs, unless they are told to try all. */
const SAMPLING = globSync("test/**/*.test.mjs", { cwd: ROOT, posix: true, ignore: "**/node_modules/**" }).filter(
  (file) => /IS_EXHAUSTIVE|process\.env\.ORACLE/.test(readFileSync(join(ROOT, file), "utf8")),
);

export default defineConfig({
  test: {
    reporters: ["default", new LeftOutReporter()],
    projects: [
      project("node", ["test/**/*.test.mjs"], { exclude: ["test/browser/**", ...INSTALLED] }),
      // The grammars come from code-server, which does not run on Windows.
      project("installed", INSTALLED, { exclude: IS_WINDOWS ? ["test/grammar/**"] : [] }),
      project("quick", ["test/**/*.test.mjs"], { exclude: SLOW }),
      project("oracle", ["test/oracle/*.test.mjs", ...SAMPLING], { env: { ORACLE: "full" } }),
      project("browser", ["test/browser/*.test.mjs"]),
    ],
  },
});
