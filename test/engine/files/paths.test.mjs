import { expect, test } from "vitest";
import { ancestorsOf, mayBeAmbientModule, relative } from "../../../server/engine/files/paths";

test.each([
  ["c:/w", "c:/w/src/a.ts", "src/a.ts"],
  ["d:/", "c:/w/src/a.ts", "c:/w/src/a.ts"],
  ["//host/one/w", "//host/one/a.ts", "../a.ts"],
  ["//host/one/w", "//host/two/a.ts", "//host/two/a.ts"],
])("from %s, the way to %s is %s", (directory, path, expected) => {
  expect(relative(directory, path)).toBe(expected);
});

test("nothing is above a share", () => {
  expect([...ancestorsOf("//host/share/w/a.ts")]).toEqual(["//host/share/w", "//host/share"]);
});

test("only a package or an asset can be an ambient module", () => {
  const specifiers = ["bell", "./a.css", "./a", "./a.js", String.raw`..\a`];
  expect(specifiers.filter(mayBeAmbientModule)).toEqual(["bell", "./a.css"]);
});
