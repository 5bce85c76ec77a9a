import { expect, test } from "vitest";
import { describeDocs } from "../../support/command.mjs";
import { writeProject } from "../../support/files.mjs";
import { packageIn } from "../../support/packages.mjs";

const copies = (old, now) => ({
  ...packageIn("node_modules/old", "1.0.0", old),
  ...packageIn("node_modules/post", "2.0.0", now),
});
const diff = (files, ...args) => describeDocs(writeProject(files).root, "diff", ...args);

/** Each row is a key: its comment and its code in the old version, and then in the new. */
function withKeys(rows) {
  const side = (at) => ({
    types: `export function send(options?: {
${Object.entries(rows)
  .map(([key, row]) => `${row[at] ? `/** @default ${row[at]} */\n` : ""}${key}?: any;\n`)
  .join("")} }): void;`,
    code: `export function send({ ${Object.entries(rows).map(([key, row]) => (row[at + 1] ? `${key} = ${row[at + 1]}` : key))} }) {}`,
  });
  return copies(side(0), side(2));
}

test("code is compared with code, and a comment with a comment", () => {
  const files = withKeys({
    code: ["", "3", "", "9"],
    comment: ["'a'", "", "'b'", ""],
    bothLater: ["false", "", "true", "true"],
    turnedOn: ["", "null", "", "5"],
  });
  expect(diff(files, "old", "post")).toEqual({
    status: 1,
    stderr: "",
    stdout: `send: bothLater changed from false to true by its docs
send: code changed from 3 to 9
send: comment changed from "a" to "b" by its docs
send: turnedOn changed from null to 5
Compared 4 defaults of post 1.0.0 and post 2.0.0, and 4 differ. 0 more could be read on one side only.\n`,
  });
});

test("no respelling, prose or default that only one side shows is a change", () => {
  const files = withKeys({
    arithmetic: ["", "1 * 1000", "", "1e3"],
    quotes: ["", "'a'", "", "`a`"],
    quotedNumber: ["'5'", "", "5", ""],
    otherKind: ["", "false", "", '"none"'],
    commentMended: ["4", "3", "3", "3"],
    prose: ["the folder", "", "the working folder", ""],
    object: ["", "{ a: 1 }", "", "{ a: 2 }"],
    mixed: ["3", "", "", "9"],
    added: ["", "", "", "9"],
  });
  expect(diff(files, "old", "post")).toEqual({
    status: 0,
    stderr: "",
    stdout: "Compared 5 defaults of post 1.0.0 and post 2.0.0. 2 more could be read on one side only.\n",
  });
});

const library = (n, parameters = "times = 1") => ({
  types: `interface Letter { to: string; tries?: number; retry?: { limit?: number } }
export function send(letter: Letter): void;
export function send(url: string, letter?: Letter): void;
export class Box { constructor(size?: number); empty(force?: boolean): void }
export class Crate extends Box {}
export namespace tools { function pad(gap?: number): void }
export function ring(${parameters.replaceAll(/ = \d/g, "?: number")}): void;`,
  code: `export function send(url, letter) { const { tries = ${n}, retry: { limit = ${n} } = {} } = letter; }
export class Box { constructor(size = ${n}) {} empty(force = ${n > 1}) {} }
export class Crate extends Box {}
export const tools = { pad(gap = ${n}) {} };
export function ring(${parameters}) {}`,
});

test("it goes through overloads, nested keys, methods and namespaces, and knows a parameter by its name", () => {
  const { stdout } = diff(copies(library(1), library(2, "pause = 7, times = 1")), "old", "post");
  expect(stdout.split("\n").slice(0, -2)).toEqual([
    "Box, Crate: size changed from 1 to 2",
    "Box.empty: force changed from false to true",
    "send: retry.limit changed from 1 to 2",
    "send: tries changed from 1 to 2",
    "tools.pad: gap changed from 1 to 2",
  ]);
});

const pad = (gap, manifest) => ({ code: `export function pad(gap = ${gap}) {}`, manifest });

test.each([
  ["folders with a main", "a", "./b", {}],
  ["folders with only exports", "./a", "b/", { main: undefined, exports: "./index.js" }],
  ["folders that are installed", "x/node_modules/post", "y/node_modules/post", { exports: "./index.js" }],
])("it takes %s", (_, old, now, manifest) => {
  const files = { ...packageIn(old, "1.0.0", pad(1, manifest)), ...packageIn(now, "2.0.0", pad(2, manifest)) };
  expect(diff(files, old, now).stdout).toMatch(/^pad: gap changed from 1 to 2\n.*post 1\.0\.0 and post 2\.0\.0/);
});

test("Markdown keeps values as code, and JSON has every field", () => {
  const files = copies(pad("'*a*'"), pad("'<b>'"));
  expect(diff(files, "old", "post", "--format", "markdown").stdout).toMatch(
    /^- `pad`: `gap` changed from `"\*a\*"` to `"<b>"`\n\nCompared 1 default /,
  );
  expect(JSON.parse(diff(files, "old", "post", "--format", "json").stdout)).toEqual({
    formatVersion: 1,
    old: { name: "post", version: "1.0.0" },
    new: { name: "post", version: "2.0.0" },
    compared: 1,
    oneSideOnly: 0,
    changes: [{ export: "pad", parameter: "gap", old: '"*a*"', new: '"<b>"', seenIn: "code" }],
  });
});

test.each([
  ["pots", "pots is not installed here. Did you mean post"],
  ["./empty", "empty"],
])("a side that cannot be read is named: %s", (given, message) => {
  const files = { ...copies(pad(1), pad(1)), "empty/notes.txt": "" };
  expect(diff(files, "old", given)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
