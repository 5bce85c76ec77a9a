import { expect, test } from "vitest";
import { paramTagsOf, parseDocComment } from "../../../server/engine/syntax/comments/jsdoc";

const read = (text) => paramTagsOf(parseDocComment(`/** ${text} */`).tags);

test.each([
  [
    "@param {{a: {b: 1}}} [x=[1, [2]]] - Text.",
    { name: "x", type: "{a: {b: 1}}", defaultValue: "[1, [2]]", description: "Text." },
  ],
  ["@param x {number} After the name.", { name: "x", type: "number", description: "After the name." }],
  ["@param {Array.<string>|*=} x", { type: "Array<string> | *", isOptional: true }],
  ["@param {?(A|'b|c')} x", { type: "A | 'b|c' | null" }],
  ["@param ...rest All.", { name: "rest", isVariadic: true }],
  [
    "@param x {@link Y} or mail a@b.c, @someone, `@param y`.",
    { type: undefined, description: "{@link Y} or mail a@b.c, @someone, `@param y`." },
  ],
  ["@param x\n *    First line,\n *    second.", { description: "First line,\nsecond." }],
  ["@param x -1 means none.", { description: "-1 means none." }],
])("%s", (text, expected) => {
  expect(read(text)).toMatchObject([expected]);
});

test("several tags may share a line", () => {
  expect(read("Sum. @param a A. @arg b B. @returns C.").map(({ name, description }) => name + description)).toEqual([
    "aA.",
    "bB.",
  ]);
});
