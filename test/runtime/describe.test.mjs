import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import fc from "fast-check";
import stringWidth from "string-width";
import { expect, test, vi } from "vitest";
import { describe, documentationOf } from "../../runtime";
import { ROOT } from "../../scripts/setup.mjs";
import { SEED, writeProject } from "../support/files.mjs";

const described = (fn, ...describers) =>
  documentationOf(describers.reduce((target, describer) => describer(target), fn));

test("the text layout", () => {
  const { send } = {
    send(topic, urgent = false, ...args) {
      return [topic, urgent, args];
    },
  };
  const documentation = described(
    send,
    describe.summary("Sends one message."),
    describe.argument("topic", "Where the message goes.", String),
    describe.argument("urgent", "Whether it jumps the queue.", Boolean),
    describe.arglist("The message and its options."),
    describe.arglistitem(-1, "tags", "Labels to attach.", String),
    describe.arglistitem(1, "retries", 3, "Attempts before giving up.", Number),
    describe.arglistitem(0, "body", "Text to send.", String, null),
  );
  expect(`\n${documentation}`).toBe(`
--------------------------------------------------------------------------------
send(topic, urgent, ...args) [instance method]
Sends one message.
ARGUMENTS:
topic ............. (string, required): Where the message goes.
urgent ............ (boolean, optional, defaults to false): Whether it jumps the
                    queue.
...args ........... The message and its options.
  - body .......... (string|null, optional): Text to send.
  - retries ....... (number, optional, defaults to 3): Attempts before giving
                    up.
  - ...tags ....... (string, optional): Labels to attach.
--------------------------------------------------------------------------------`);
});

test.each([
  ["with no items", [], "...args ........... (Date): All."],
  ["when closed", [describe.arglistitem(0, "a")], "...args ........... All."],
  ["with remaining values", [describe.arglistitem(-1, "a")], "...args ........... (Date): All."],
])("the list's own types %s", (_, items, line) => {
  expect(String(described((...args) => args, describe.arglist("All.", Date), ...items)).split("\n")).toContain(line);
});

test("no line is over 80 columns, loses a letter or holds a control character", () => {
  const pieces = fc.constantFrom("a", "word", " ", "\n", "\t", "漢字", "😀", "e\u0301", "\x1b[31m", "x".repeat(90));
  const text = fc.array(pieces, { maxLength: 40 }).map((parts) => `§${parts.join("")}`);
  const property = fc.property(text, text, (name, description) => {
    const laidOut = String(described((...args) => args, describe.arglistitem(0, name, description)));
    for (const line of laidOut.split("\n")) expect(stringWidth(line)).toBeLessThanOrEqual(80);
    expect(laidOut).not.toMatch(/[^\P{Cc}\n]/u);
    expect(laidOut.replace(/\s/g, "")).toContain(description.replaceAll("\x1b", "\\u001b").replace(/\s/g, ""));
  });
  fc.assert(property, { seed: SEED });
});

test.each([
  [() => describe.arglistitem(1.5, "a"), TypeError, "describe.arglistitem: position must be an integer, but got 1.5"],
  [() => describe.arglistitem("0", "a"), TypeError, 'position must be an integer, but got "0"'],
  [() => describe.arglistitem(-2, "a"), RangeError, "position must be from -1 to 255, but got -2"],
  [() => describe.arglistitem(256, "a"), RangeError, "but got 256"],
  [() => describe.arglistitem(0), TypeError, "name must be a string, but got undefined"],
  [() => describe.arglistitem(0, "a", 3), TypeError, "description must be a string, but got 3"],
  [() => describe.arglistitem(0, "a", 3, " "), RangeError, 'description must not be blank, but got " "'],
  [() => describe.argument(""), RangeError, "describe.argument: name must not be blank"],
  [() => describe.argument("a", "A.", "string"), TypeError, /types must each be .* but got "string"/],
  [() => describe.arglist("A.", Object.create(null)), TypeError, "describe.arglist: types"],
  [() => describe.keyword(), TypeError, "describe.keyword: name must be a string, but got undefined"],
  [() => describe.keyword(" "), RangeError, "describe.keyword: name must not be blank"],
  [() => describe.keyword("a", 3, Number), TypeError, "describe.keyword: description must be a string, but got 3"],
  [() => describe.keyword("a", 3, "A.", "number"), TypeError, /describe.keyword: types must .* "number"/],
  [() => describe.keyword("a")(5), TypeError, "describe.keyword: target must be a function"],
  [() => describe.summary("A.")(class {}.prototype, "m", 0), TypeError, "target must be a function"],
  [() => describe.summary(Symbol("s")), TypeError, "describe.summary: text must be a string, but got Symbol(s)"],
  [() => describe.type(1n), TypeError, "describe.type: text must be a string, but got 1n"],
  [
    () => describe.arglist()({}),
    TypeError,
    "describe.arglist: target must be a function, a method or a class, but got [object Object]",
  ],
])("misuse %# is named", (misuse, kind, message) => {
  expect(misuse).toThrow(kind);
  expect(misuse).toThrow(message);
});

test("the target comes back as it is, unread", () => {
  const toString = vi.spyOn(Function.prototype, "toString");
  const fn = Object.freeze(() => {});
  const [result] = [fn].map(describe.argument("noSuchParameter"));
  const reads = toString.mock.calls.length;
  toString.mockRestore();
  expect(result).toBe(fn);
  expect(reads).toBe(0);
  expect(documentationOf(fn).arguments).toEqual([]);
});

test("functions with no source or no description", () => {
  expect(documentationOf(() => {})).toBeUndefined();
  expect(documentationOf(null)).toBeUndefined();
  expect(described(Math.max.bind(null), describe.arglist("All.")).arglist.name).toBe("args");
});

test("a default that refers to itself is cut short", () => {
  const loop = {};
  loop.next = loop;
  const [item] = described((...args) => args, describe.arglistitem(0, "a", loop, "A.")).arglist.sequence;
  expect(item.defaultValue).toBe("{ next: { next: { next: { next: … } } } }");
});

test("the decorators describe themselves", () => {
  for (const member of Object.values(describe)) {
    expect(documentationOf(member).arguments.map(({ description }) => description)).not.toContain(
      "No description provided",
    );
  }
});

test("a bundle that imports only describe is under 4 KB", () => {
  const stdin = { contents: `export { describe } from "describe-docs";`, resolveDir: writeProject({}).root };
  const [{ contents }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    absWorkingDir: ROOT,
  }).outputFiles;
  expect(gzipSync(contents).length).toBeLessThan(4096);
});
