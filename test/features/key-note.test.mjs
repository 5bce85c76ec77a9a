import { expect, test } from "vitest";
import { keyNote } from "../../server/features/key-note";
import { noteText } from "../../server/render/default-text";
import { open } from "../support/workspace.mjs";

const LIBRARY = `const MOST = 5;
interface Options {
  size?: number; tries?: number; "max-age"?: number; open?: boolean; list?: string[]; load?(): void; data?: object;
  pad?: { size?: number };
  /** @default the folder of {@link https://a.b/c | the page} */
  root?: string;
  long?: string;
}
function f({ root, size = 2, tries = MOST, "max-age": age = 60, list = [], load = () => 1, pad: { size: inner = 9 } = {},
  long = "${"ab ".repeat(30)}" }: Options) {}
function Box<T>({ size = 3 }: { size?: number; pad?: T }) { return null; }
`;

async function noteAt(code, item) {
  const key = await open({ "main.tsx": LIBRARY + code }).ask((scope, offset) => keyNote(scope, offset, item));
  return key && noteText(key);
}

test.each([
  ["f({ ‸ })", "size", "size defaults to 2"],
  ["f({ si‸", "size", "size defaults to 2"],
  ["f({ open: true,\n  s‸\n  tries: 1 })", "size: ", "size defaults to 2"],
  ["f({ op‸en: true })", "size", "size defaults to 2"],
  ["f({ ‸ })", "tries", "tries defaults to MOST = 5"],
  ["f({ ‸ })", '"max-age"', "max-age defaults to 60"],
  ["f({ ‸ })", "load() {\n},", "load defaults to () => 1"],
  ["f({ ‸ })", "root", "root defaults to the folder of the page by its docs"],
  ["f({ pad: { ‸ } })", "size", "size defaults to 9"],
  ["<Box ‸ />", "size", "size defaults to 3"],
  ["<Box<string> ‸ />", "size", "size defaults to 3"],
  ["<Box si‸", "size={}", "size defaults to 3"],
  ["<Box pad={1} ‸></Box>", "size={}", "size defaults to 3"],
])("in %j, the item %j has a note", async (code, item, expected) => expect(await noteAt(code, item)).toBe(expected));

test.each([
  ["f({ ‸ })", "open"],
  ["f({ ‸ })", "list"],
  ["f({ ‸ })", "other"],
  ["f({ ‸ })", ""],
  ["f(‸)", "size"],
  ["f({ tries: ‸ })", "size"],
  ["f({ tries: si‸ })", "size"],
  ["f({ tries: box.‸ })", "size"],
  ["f({ ...si‸ })", "size"],
  ["f({ data: { ‸ } })", "size"],
  ["f({ load() { si‸ } })", "size"],
  ["f({ /* si‸ */ })", "size"],
  ["f({}‸)", "size"],
  ["<Bo‸", "size"],
  ["<Box pad={si‸} />", "size"],
  ["<Box>si‸</Box>", "size"],
  ["<div ‸ />", "size"],
])("in %j, the item %j has none", async (code, item) => expect(await noteAt(code, item)).toBeUndefined());

test("a long default is cut", async () =>
  expect(await noteAt("f({ ‸ })", "long")).toMatch(/^long defaults to "[ab ]{58}…$/));
