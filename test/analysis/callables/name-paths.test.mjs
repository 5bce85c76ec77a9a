import { expect, test } from "vitest";
import { findByPath, namePathOf } from "../../../server/analysis/callables/name-paths";
import { parse } from "../../../server/engine/syntax/parse";

test("each of 100,000 exports in one file has its path, and is found by it", () => {
  const names = Array.from({ length: 100_000 }, (_, id) => `f${id}`);
  const file = parse("big.d.ts", names.map((name) => `export declare function ${name}(): void;`).join("\n"));
  const paths = file.statements.map(namePathOf);
  expect(paths.join()).toBe(names.join());
  expect(paths.every((path, index) => findByPath(file, path)[0] === file.statements[index])).toBe(true);
});
