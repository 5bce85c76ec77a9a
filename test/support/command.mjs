import { spawnSync } from "node:child_process";
import { CLI } from "./lsp.mjs";

/** Runs the built command. */
export function describeDocs(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8" });
  return { status, stdout, stderr };
}
