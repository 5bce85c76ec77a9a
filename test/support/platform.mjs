import { execFile } from "node:child_process";
import { promisify } from "node:util";

export const IS_WINDOWS = process.platform === "win32";

/** Runs a program to its end. On Windows, npm and the commands that it installs are batch files, which need a shell. */
export function runProgram(command, args, options) {
  const shell = IS_WINDOWS && command !== process.execPath && command !== "git";
  const quoted = (word) => (shell && /\s/.test(word) ? `"${word}"` : word);
  return promisify(execFile)(quoted(command), args.map(quoted), { ...options, shell });
}
