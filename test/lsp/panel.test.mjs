// A card is asked for again by its subject, after the files have changed.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../support/files.mjs";
import { positionAt, uriOf } from "../support/lsp.mjs";
import { serve } from "./serve.mjs";

const SEND = "export function send(tries = 3) {}\n";
const WAIT = "export function wait(pause = 5) {}\n";
const CALLER = 'import { send as post, wait } from "./lib";\npost(‸);\nwait();\n';

async function pinned(files) {
  const { client, root, path, text, offsets } = await serve(files);
  const { subject } = await client.request("describeDocs/cardAt", {
    uri: uriOf(path),
    position: positionAt(text, offsets[0]),
  });
  return async (changes) => {
    for (const [name, content] of Object.entries(changes)) {
      if (join(root, name) === path) client.put(path, content);
      else if (content === null) rmSync(join(root, name));
      else writeFiles(root, { [name]: content });
      client.changedOnDisk(join(root, name));
    }
    const card = await client.request("describeDocs/cardAgain", subject);
    return card.name ? `${card.name} ${/data-default.*?<code>(\w+)/.exec(card.html)[1]} ${card.source.label}` : card;
  };
}

test.each([
  [
    "the call has moved",
    { "main.ts": 'import { send as post, wait } from "./lib";\nwait();\npost();\n' },
    "post 3 lib.ts:1",
  ],
  ["the function has moved and changed", { "lib.ts": WAIT + SEND.replace("3", "9") }, "post 9 lib.ts:2"],
  ["the call is gone", { "main.ts": 'import { wait } from "./lib";\nwait();\n' }, "send 3 lib.ts:1"],
  [
    "the call leads to a namesake",
    { "other.ts": SEND.replace("3", "7"), "main.ts": 'import { send } from "./other";\nsend();' },
    "send 3 lib.ts:1",
  ],
  [
    "the function is in another file",
    { "lib.ts": `export * from "./moved";\n${WAIT}`, "moved.ts": SEND },
    "post 3 moved.ts:1",
  ],
  ["the function is deleted", { "lib.ts": WAIT }, "gone"],
  ["its file is deleted", { "lib.ts": null }, "gone"],
])("when %s", async (_, changes, expected) => {
  const after = await pinned({ "lib.ts": SEND + WAIT, "main.ts": CALLER });
  expect(await after(changes)).toBe(expected);
});

test("a method is not taken for that of another class", async () => {
  const [a, b] = ["class A { put(size = 1) {} }\n", "class B { put(size = 2) {} }\n"];
  const after = await pinned({ "main.ts": `${a.replace("put", "p‸ut")}${b}export {};` });
  expect(await after({ "main.ts": `${b}${a}export {};` })).toBe("A.put 1 main.ts:2");
});
