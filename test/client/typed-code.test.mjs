import { expect, test } from "vitest";
import { endsInCall, endsInTag } from "../../client/help/typed-code";

test.each([
  ['send("a)", ', true],
  ["send(size(1), { width: ", true],
  ["new Box<string>(", true],
  ["send(1); ", false],
  ["if (", false],
  ['const a = "f(', false],
  ["each(() => { ", false],
  ["render(<Chip ", false],
])("whether %j ends in a call", (line, expected) => expect(endsInCall(line)).toBe(expected));

test.each([
  ["<Chip pad={{ a: 1,", true],
  ["render(<List.Item\n  on={() => run(1)}\n  size={(", true],
  ["return <Chi", true],
  ["<Chip size={grow(1,", false],
  ["<Chip a={1} />,", false],
  ['<Chip a="">{[1,', false],
  ["<Chip\n  a\n>{[1,", false],
  ["f(new Map<Key | Other>(),", false],
])("whether %j ends in a tag", (text, expected) => expect(endsInTag(text)).toBe(expected));
