import { expect, test } from "vitest";
import { identifiersNamed, wordPattern } from "../../../server/engine/syntax/occurrences";
import { parse } from "../../../server/engine/syntax/parse";

test("a file that is searched for each of its 30,000 names gives what the first search did", () => {
  const names = Array.from({ length: 30_000 }, (_, id) => `$n${id}`);
  const lineOf = (name) => `let ${name} = "${name}"; o.${name}(...${name}); ${name}++; // ${name}`;
  const file = parse("big.js", names.map(lineOf).join("\n"));
  const found = names.map((name) => [
    identifiersNamed(name, file).length,
    identifiersNamed(name, file, String.raw`${wordPattern(name)}\+\+`).length,
  ]);
  expect(new Set(found.map(String))).toEqual(new Set(["3,1"]));
});
