// Source: `@param [size=1]` and `@param [options.leading=false] Text.` in the JavaScript behind a declaration.
import { keysIn, noteWithKeys } from "../../../../runtime/keywords";
import type { Callable } from "../../callables/callable";
import { noteOfClaim, noteOfTag } from "../../callables/comment-notes";
import { isOptional } from "../../callables/declared";
import { parameterNamesOf } from "../../implementations/parameter-names";
import { commentAnchorOf, docCommentBefore } from "../../../engine/syntax/comments/comments";
import { ts } from "../../../engine/syntax/compiler";
import { type ParamTag, paramTagsOf } from "../../../engine/syntax/comments/jsdoc";
import { bodyOf, isFunctionLiteral, wrapped } from "../../../engine/syntax/nodes";
import { keyPlacesOf } from "../keywords/key-places";
import type { Reading, Source } from "../reader";
import { isSameValue } from "./fallbacks";
import { implementationIfSought } from "../../interpreter/implementation";

export function readCodeTags({ callable }: Reading): Source[] {
  const defaults = callable.parameters.flatMap((parameter, index) => {
    const { defaultValue } = tagsFor(callable, index).get("") ?? {};
    const isTrue = defaultValue !== undefined && isOptional(callable.scope.checker, parameter);
    return isTrue ? [[parameter.name, noteOfClaim(defaultValue)] as const] : [];
  });
  return defaults.length > 0 ? [{ parameters: new Map(defaults) }] : [];
}

export function readCodeKeyTags(reading: Reading): Source[] {
  return keyPlacesOf(reading).flatMap(({ index, notesIn, sourceOf }) => {
    const tags = [...tagsFor(reading.callable, index ?? -1)].filter(([key]) => key);
    const declared = tags.length > 0 ? keysIn(notesIn(reading.stronger)).map(({ name }) => name) : [];
    const own = tags.filter(([key]) => declared.includes(key));
    const notes = own.map(([key, tag]) => [[key], { ...noteOfTag(tag), expects: undefined }] as const);
    return notes.length > 0 ? sourceOf(noteWithKeys(notes)) : [];
  });
}

/** The tags for one parameter's keys, and under "" its own. */
function tagsFor(callable: Callable, index: number): Map<string, ParamTag> {
  const implementation = callable.declaration.getSourceFile().isDeclarationFile
    ? implementationIfSought(callable)
    : undefined;
  const node = implementation?.targets[0]?.node;
  const name = node && parameterNamesOf(node)[index];
  if (!implementation || !node || name === undefined || !isSameValue(callable, implementation, index)) return new Map();
  const fn = ts.isClassLike(node) ? node.members.filter(ts.isConstructorDeclaration).find(bodyOf) : node;
  const comment = fn && docCommentBefore(isFunctionLiteral(fn) ? commentAnchorOf(wrapped(fn).parent) : fn);
  const tags = paramTagsOf(comment?.tags ?? []).filter((tag) => tag.name === name || tag.name.startsWith(`${name}.`));
  return new Map(tags.map((tag) => [tag.name.slice(name.length + 1), tag]));
}
