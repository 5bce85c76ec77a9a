// Source: `@param {number} [options.width=72] Columns.`
import { noteWithKeys } from "../../../../runtime/keywords";
import type { Note } from "../../../../runtime/notes";
import type { Callable } from "../../callables/callable";
import { namesRest, noteOfTag, noteOfText } from "../../callables/comment-notes";
import { type ParamTag, paramTagsOf, splitIndexed } from "../../../engine/syntax/comments/jsdoc";
import { isPatternText } from "../../../engine/syntax/nodes";
import { basesOf } from "../positions/overridden";
import type { Reading, Source } from "../reader";
import { keyPlacesOf } from "./key-places";

export function readDottedTags(reading: Reading): Source[] {
  const { callable } = reading;
  if (dottedTagsOf(callable).length > 0) return notesFromTags(reading, callable);
  for (const { lender } of callable.parameters.length > 0 ? basesOf(callable) : [])
    if (dottedTagsOf(lender).length > 0) return notesFromTags(reading, lender);
  return [];
}

function dottedTagsOf({ comment, declaration }: Callable): ParamTag[] {
  return paramTagsOf(comment?.tags ?? []).filter((tag) => {
    const { name } = tag;
    return name.includes(".") && !name.includes("[]") && !splitIndexed(name) && !namesRest(tag, declaration);
  });
}

/** `documented` has the comment. It may be the method that this one implements, whose defaults are not this one's. */
function notesFromTags(reading: Reading, documented: Callable): Source[] {
  const { parameters } = reading.callable;
  const tags = paramTagsOf(documented.comment?.tags ?? []);
  const dotted = dottedTagsOf(documented);
  const isOwn = documented === reading.callable;
  const whole = tags.filter(({ name }) => !/[.[]/.test(name) && name !== "this");
  return keyPlacesOf(reading).flatMap(({ argument, index, takesOptions, sourceOf }) => {
    const name = isOwn ? argument.name : documented.parameters[index ?? -1]?.name;
    const roots = [...(name === undefined ? [] : [name]), ...otherNamesOf(documented, index, whole)];
    const own = dotted.flatMap((tag) => {
      const root = roots.find((each) => tag.name.startsWith(`${each}.`));
      return root === undefined ? [] : [[tag.name.slice(root.length + 1).split("."), tag] as const];
    });
    if (own.length === 0 || !takesOptions()) return [];
    // Where the parameter has a type of its own, that says which keys may be left out.
    const isTyped = parameters[index ?? -1]?.node?.type !== undefined;
    const noteOf = (tag: ParamTag): Note =>
      isOwn ? { ...noteOfTag(tag), optional: isTyped ? undefined : tag.isOptional } : noteOfText(tag.description);
    return sourceOf(noteWithKeys(own.map(([path, tag]) => [path, noteOf(tag)])));
  });
}

/** Tags call a destructured parameter by the name of the tag at its index, and a position `args.0` or `args[0]`. */
function otherNamesOf({ parameters, rest }: Callable, index: number | undefined, whole: readonly ParamTag[]): string[] {
  if (index === undefined) return [];
  const parameter = parameters[index];
  const [list, position] = [rest?.name ?? "args", index - parameters.length];
  if (!parameter) return [`${list}.${position}`, `${list}[${position}]`];
  const name = whole[index]?.name;
  return isPatternText(parameter.name) && name && !parameters.some((each) => each.name === name) ? [name] : [];
}
