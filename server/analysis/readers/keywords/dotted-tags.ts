// Source: `@param {number} [options.width=72] Columns.`
import { noteWithKeys } from "../../../../runtime/keywords";
import { noteOfTag } from "../../callables/comment-notes";
import { type ParamTag, paramTagsOf, splitIndexed } from "../../../engine/syntax/comments/jsdoc";
import { isPatternText } from "../../../engine/syntax/nodes";
import type { Reading, Source } from "../reader";
import { keyPlacesOf } from "./key-places";

export function readDottedTags(reading: Reading): Source[] {
  const { comment, parameters } = reading.callable;
  const tags = paramTagsOf(comment?.tags ?? []);
  const dotted = tags.filter(({ name }) => name.includes(".") && !name.includes("[]") && !splitIndexed(name));
  if (dotted.length === 0) return [];
  const whole = tags.filter(({ name }) => !/[.[]/.test(name) && name !== "this");
  return keyPlacesOf(reading).flatMap(({ argument, index, takesOptions, sourceOf }) => {
    const roots = [argument.name, ...otherNamesOf(reading, index, whole)];
    const own = dotted.flatMap((tag) => {
      const root = roots.find((each) => tag.name.startsWith(`${each}.`));
      return root === undefined ? [] : [[tag.name.slice(root.length + 1).split("."), tag] as const];
    });
    if (own.length === 0 || !takesOptions()) return [];
    // Where the parameter has a type of its own, that says which keys may be left out.
    const isTyped = parameters[index ?? -1]?.node?.type !== undefined;
    return sourceOf(
      noteWithKeys(
        own.map(([path, tag]) => [path, { ...noteOfTag(tag), optional: isTyped ? undefined : tag.isOptional }]),
      ),
    );
  });
}

/** Tags call a destructured parameter by the name of the tag at its index, and a position `args.0` or `args[0]`. */
function otherNamesOf(
  { callable: { parameters, rest } }: Reading,
  index: number | undefined,
  whole: readonly ParamTag[],
): string[] {
  if (index === undefined) return [];
  const parameter = parameters[index];
  const [list, position] = [rest?.name ?? "args", index - parameters.length];
  if (!parameter) return [`${list}.${position}`, `${list}[${position}]`];
  const name = whole[index]?.name;
  return isPatternText(parameter.name) && name && !parameters.some((each) => each.name === name) ? [name] : [];
}
