// A reader that took quadratic time would need hours for these comments, so no clock is needed to tell.
import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { paramTagsOf, parseDocComment } from "../../../server/engine/syntax/comments/jsdoc";
import { SEED } from "../../support/files.mjs";

const LENGTH = 1_000_000;
const HUNG_MS = 60_000;
const piece = fc.constantFrom(..."{}[]`'\"\\=.|-*@ \n\ra", "@param ", "```", "...", ".<");
const pieces = (maxLength) => fc.array(piece, { minLength: 1, maxLength }).map((parts) => parts.join(""));

test("the reader takes linear time on any comment", () => {
  const property = fc.property(
    fc.constantFrom("", "{", "[", "[a=", "a ", "`"),
    pieces(3),
    pieces(2),
    (opening, unit, closing) => {
      const comment = `/** @param ${opening}${unit.repeat(LENGTH / unit.length)}${closing} */`;
      globalThis.readComment = () => paramTagsOf(parseDocComment(comment).tags);
      expect(runInThisContext("readComment()", { timeout: HUNG_MS })).toBeInstanceOf(Array);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 120, endOnFailure: true });
});
