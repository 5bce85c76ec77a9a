// Each row that is written by hand is run: giving it must do what leaving it out does, and another value must not.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { run } from "../../scripts/setup.mjs";
import { VARIES, WRITTEN_OPTIONS } from "../../server/analysis/readers/platform/tables";
import { IS_EXHAUSTIVE, temporaryFolder } from "../support/files.mjs";
import { IS_WINDOWS } from "../support/platform.mjs";

/** Windows keeps no mode for a folder. */
const UNSEEN = IS_WINDOWS ? /mkdir\w*: mode makes no difference/ : /^$/;

function installedNode(major) {
  const system = `${IS_WINDOWS ? "win" : process.platform}-${process.arch}`;
  const [folder, name] = [temporaryFolder(), system === "darwin-arm64" ? `node-bin-${system}` : `node-${system}`];
  run("npm", ["install", "--prefix", folder, "--ignore-scripts", "--silent", `${name}@${major}`]);
  return join(folder, "node_modules", name, "bin/node");
}

const rows = JSON.stringify(WRITTEN_OPTIONS, (_, text) => (text === VARIES ? undefined : text));

test.each(IS_EXHAUSTIVE ? [20, 22, 24] : [parseInt(process.versions.node)])(
  "the written defaults are those of Node %i",
  async (major) => {
    const node = IS_EXHAUSTIVE ? installedNode(major) : process.execPath;
    const { stdout } = await promisify(execFile)(node, [join(import.meta.dirname, "run-rows.mjs"), rows]);
    expect(JSON.parse(stdout).filter((failure) => !UNSEEN.test(failure))).toEqual([]);
  },
  300_000,
);
