// The docs have one set-up for Neovim 0.11 and later, and one for older versions such as Debian's.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, findOnPath, requireProgram, run } from "./setup.mjs";

const FOLDER = join(ROOT, ".vscode-test/neovim");

/** Either is absent if there is no such Neovim here. */
export function findNeovims() {
  const programs = [findOnPath("nvim"), join(FOLDER, "bin/nvim")].filter((path) => path && existsSync(path));
  return { any: programs[0], current: programs.find(isCurrent) };
}

function isCurrent(program) {
  const [, major, minor] = /(\d+)\.(\d+)/.exec(execFileSync(program, ["--version"], { encoding: "utf8" }));
  return Number(major) > 0 || Number(minor) >= 11;
}

export function installNeovims() {
  requireProgram(["nvim"], "neovim");
  if (!findNeovims().current && findOnPath("micromamba"))
    run("micromamba", ["create", "--yes", "--quiet", "--prefix", FOLDER, "--channel", "conda-forge", "nvim"]);
}
