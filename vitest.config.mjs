import { defineConfig } from "vitest/config";

const project = (name, test) => ({ test: { name, testTimeout: 120_000, hookTimeout: 180_000, css: true, ...test } });

export default defineConfig({
  test: {
    projects: [
      project("node", { include: ["test/**/*.test.mjs"], exclude: ["test/browser/**", "**/node_modules/**"] }),
      project("oracle", { include: ["test/oracle/*.test.mjs"], env: { ORACLE: "full" } }),
      project("browser", { include: ["test/browser/*.test.mjs"] }),
    ],
  },
});
