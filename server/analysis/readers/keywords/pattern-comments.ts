// Source: `@param gap Space between.` for the `gap` in `({ text, gap })`, and a doc comment inside that pattern.
import { noteWithKeys } from "../../../../runtime/keywords";
import type { Note } from "../../../../runtime/notes";
import { isTypedByKey, keysNamedByTags, noteOfClaim, noteOfTag, noteOfText } from "../../callables/comment-notes";
import { docCommentBefore } from "../../../engine/syntax/comments/comments";
import { ts } from "../../../engine/syntax/compiler";
import { type ParamTag, claimedDefaultIn, paramTagsOf } from "../../../engine/syntax/comments/jsdoc";
import { keyNameOf, parametersOf } from "../../../engine/syntax/nodes";
import type { Reading, Source } from "../reader";
import { keyPlacesOf } from "./key-places";

export function readPatternComments(reading: Reading): Source[] {
  const { parameters, implementation, comment } = reading.callable;
  const patterns = parameters.map(({ node }, index) => {
    const { name } = (implementation && parametersOf(implementation)[index]) ?? node ?? {};
    return name && ts.isObjectBindingPattern(name) ? name : undefined;
  });
  if (!patterns.some(Boolean)) return [];
  const tags = paramTagsOf(comment?.tags ?? []);
  return keyPlacesOf(reading).flatMap(({ index = -1, takesOptions, sourceOf }) => {
    const pattern = patterns[index];
    if (!pattern) return [];
    const named = keysNamedByTags(pattern.parent as ts.ParameterDeclaration, tags);
    // With no type, only the tags say which keys may be left out.
    const isUntyped = isTypedByKey(pattern.parent as ts.ParameterDeclaration);
    const hasDefault = (tag: ParamTag): boolean =>
      pattern.elements.some(
        (each) => each.initializer && named.get(keyNameOf(each.propertyName ?? each.name) ?? "") === tag,
      );
    const noteOf = (tag: ParamTag): Note => ({
      ...noteOfTag(tag),
      optional: isUntyped && tag.type ? tag.isOptional || hasDefault(tag) : undefined,
    });
    const keys = [...commentsIn(pattern, []), ...[...named].map(([key, tag]) => [[key], noteOf(tag)] as const)];
    return keys.length > 0 && takesOptions() ? sourceOf(noteWithKeys(keys)) : [];
  });
}

function commentsIn(pattern: ts.ObjectBindingPattern, above: readonly string[]): (readonly [string[], Note])[] {
  return pattern.elements.flatMap((element) => {
    const key = element.dotDotDotToken ? undefined : keyNameOf(element.propertyName ?? element.name);
    if (key === undefined) return [];
    const path = [...above, key];
    const comment = docCommentBefore(element);
    const own = comment
      ? [[path, { ...noteOfText(comment.summary), ...noteOfClaim(claimedDefaultIn(comment)) }] as const]
      : [];
    return [...own, ...(ts.isObjectBindingPattern(element.name) ? commentsIn(element.name, path) : [])];
  });
}
