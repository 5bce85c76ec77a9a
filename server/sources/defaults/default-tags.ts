// Source: `@param [depth=8]`.
import { isOptional } from "../../callables/declared";
import { paramTagsOf } from "../../syntax/jsdoc";
import type { Reading, Source } from "../reader";

export function readDefaultTags({ callable: { scope, parameters, comment } }: Reading): Source[] {
  const tags = paramTagsOf(comment?.tags ?? []);
  const defaults = parameters.flatMap((parameter) => {
    const { defaultValue } = tags.find(({ name }) => name === parameter.name) ?? {};
    // On a parameter that must be given, the tag is out of date.
    const isTrue = defaultValue !== undefined && isOptional(scope.checker, parameter);
    return isTrue ? [[parameter.name, { defaultValue }] as const] : [];
  });
  return defaults.length > 0 ? [{ parameters: new Map(defaults) }] : [];
}
