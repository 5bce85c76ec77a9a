// Source: `@param [depth=8]`, or a tag that ends in "Defaults to `8`."
import { noteOfClaim, noteOfTag } from "../../callables/comment-notes";
import { isOptional } from "../../callables/declared";
import { paramTagsOf } from "../../../engine/syntax/comments/jsdoc";
import type { Reading, Source } from "../reader";

export function readDefaultTags({ callable: { scope, parameters, comment } }: Reading): Source[] {
  const tags = paramTagsOf(comment?.tags ?? []);
  const defaults = parameters.flatMap((parameter) => {
    const tag = tags.find(({ name }) => name === parameter.name);
    const defaultValue = tag && noteOfTag(tag).defaultValue;
    // On a parameter that must be given, the tag is out of date.
    const isTrue = defaultValue !== undefined && isOptional(scope.checker, parameter);
    return isTrue ? [[parameter.name, noteOfClaim(defaultValue)] as const] : [];
  });
  return defaults.length > 0 ? [{ parameters: new Map(defaults) }] : [];
}
