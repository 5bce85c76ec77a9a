// Vitest needs native parts that a Linux checkout has only for Linux, so these tests use Node's own runner.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI, highlighted, startClient } from "../support/lsp.mjs";

const folders = [];
after(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 10 })));

/** A folder on a drive that has neither the temporary folder nor the home folder. */
export const SECOND_DRIVE = process.env.SECOND_DRIVE;

export const ringing = (name) => `export function ring(...a: [/** Text. */ ${name}: 1]): void {}`;
export const declaring = (name) => ringing(name).replace("function", "declare function").replace(" {}", ";");
export const DESCRIBED = `import { describe } from "describe-docs";
export function stir(...args: unknown[]): void {}
describe.arglistitem(0, "spoon", "What to stir with.")(stir);`;

export function writeFiles(root, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

export function project(files, parent = tmpdir()) {
  const root = realpathSync.native(mkdtempSync(join(parent, "describe-docs-")));
  folders.push(root);
  writeFiles(root, { "tsconfig.json": "{}", ...files });
  return root;
}

export function describeDocs(cwd, ...args) {
  return new Promise((resolve) =>
    execFile(process.execPath, [CLI, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** Opens `name` with `text`. `active` gives the parameter that is highlighted at its end. */
export async function serve(context, root, name, text, options) {
  const client = await startClient(root, options);
  context.after(client.stop);
  const path = join(root, name);
  client.put(path, text);
  return { client, active: async () => highlighted(await client.at("signatureHelp", path, text)) };
}

export async function eventually(read, expected) {
  for (const deadline = Date.now() + 30_000; ; await sleep(200)) {
    try {
      return assert.deepEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
