import { defineConfig } from "vitest/config";
import { compilerPlugin } from "./test/support/compiler-plugin.mjs";

const COMMON = {
  testTimeout: 120_000,
  hookTimeout: 180_000,
  css: true,
  setupFiles: ["test/support/yield.mjs"],
  // Files may share a process, so nothing that one test replaces may reach the next.
  restoreMocks: true,
  unstubEnvs: true,
  unstubGlobals: true,
};
const project = (name, include, { exclude = [], ...rest } = {}) => ({
  plugins: [compilerPlugin],
  test: { name, include, exclude: [...exclude, "**/node_modules/**"], ...COMMON, ...rest },
});

/** What starts processes, needs packages of its own, or tries thousands of inputs. */
const SLOW = [
  "test/{browser,cli,components,grammar,install,lsp,oracle,scripts,toolchains}/**",
  "test/features/{half-typed,help-reuse}.test.mjs",
  "test/syntax/jsdoc-growth.test.mjs",
  "test/workspace/changes.test.mjs",
];

export default defineConfig({
  test: {
    projects: [
      project("node", ["test/**/*.test.mjs"], { exclude: ["test/browser/**"] }),
      project("quick", ["test/**/*.test.mjs"], { exclude: SLOW }),
      project("oracle", ["test/oracle/*.test.mjs"], { env: { ORACLE: "full" } }),
      project("browser", ["test/browser/*.test.mjs"]),
    ],
  },
});
