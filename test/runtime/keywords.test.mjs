import { expect, test } from "vitest";
import { describe, documentationOf } from "../../runtime";

const described = (fn, ...describers) => documentationOf(describers.reduce((target, each) => each(target), fn));
const namesOf = ({ keywords }) => keywords.map(({ name }) => name);

test("keys are indented under their parameter, position or key", () => {
  const documentation = described(
    function put(retry, options, ...args) {
      return [retry, options, args];
    },
    describe.argument("options", "How to keep it.", Object),
    describe.keyword("ttl", 60, "Seconds to keep it.", Number),
    describe.keyword("shelf.row", "Which row.", Number),
    describe.keyword("retry.pause", "Between tries.", Number),
    describe.keyword("extra.note", "", "Shown beside it.", String),
    describe.arglistitem(0, "extra", "The rest."),
  );
  expect(`\n${documentation}`).toBe(`
--------------------------------------------------------------------------------
put(retry, options, ...args) [function]
ARGUMENTS:
retry ............. (any, required): No description provided
  - pause ......... (number, optional): Between tries.
options ........... (object, required): How to keep it.
  - ttl ........... (number, optional, defaults to 60): Seconds to keep it.
  - shelf ......... (any, optional)
    - row ......... (number, optional): Which row.
...args ........... No description provided
  - extra ......... (any, optional): The rest.
    - note ........ (string, optional, defaults to ""): Shown beside it.
--------------------------------------------------------------------------------`);
});

test.each([
  [["A."], { description: "A.", hasDefault: false }],
  [["A.", String], { description: "A.", hasDefault: false, expects: ["string"] }],
  [["fast", "A."], { description: "A.", defaultValue: '"fast"' }],
  [[undefined, "A."], { hasDefault: true, defaultValue: "undefined" }],
  [[], { description: "No description provided", optional: true }],
])("a key has a default exactly when the third argument is a string: %j", (given, expected) => {
  const { arguments: parameters } = described((options) => options, describe.keyword("a", ...given));
  expect(parameters[0].keywords).toMatchObject([{ name: "a", ...expected }]);
});

test("of two calls for one key, the later wins", () => {
  const documentation = described((o) => o, describe.keyword("a", 1, "Old."), describe.keyword("a", "New."));
  expect(documentation.arguments[0].keywords).toMatchObject([{ description: "New.", hasDefault: false }]);
});

test("keys that every object has are keys like any other", () => {
  const documentation = described((o) => o, describe.keyword("__proto__.x"), describe.keyword("constructor"));
  expect(namesOf(documentation.arguments[0])).toEqual(["__proto__", "constructor"]);
  expect({}.x).toBeUndefined();
});

test("a key with no parameter to hold it is passed over", () => {
  expect(described(() => {}, describe.keyword("a")).arguments).toEqual([]);
});

test("keys on a class are in written order, as a legacy stack or as statements", () => {
  const newClass = () =>
    class {
      constructor(options) {
        this.options = options;
      }
    };
  const stack = [describe.keyword("a"), describe.keyword("b"), describe.keyword("c")];
  expect(namesOf(described(newClass(), ...stack.toReversed()).arguments[0])).toEqual(["a", "b", "c"]);
  expect(namesOf(described(newClass(), ...stack).arguments[0])).toEqual(["a", "b", "c"]);
});
