// The default style: tags after `@described`.
// Ordinary parameters come first, then the rest parameter, then its positions in order, so no name is ambiguous.
import { GAP_NAME, REMAINING } from "../../../../runtime/model";
import type { Description, Note } from "../../../../runtime/notes";
import { KEYWORD_TAG, type ParamTag, type Tag, paramTagsOf, parseParam } from "../../../engine/syntax/comments/jsdoc";
import { type Section, decodeEntities, publishedKey } from "./section";

/** `tags` start with the marker, and `ordinary` are the names of the signature's ordinary parameters. */
export function sectionOfTags([marker, ...tags]: readonly Tag[], ordinary: readonly string[]): Section {
  const params = paramTagsOf(tags);
  const list = params.findIndex(({ name }) => !ordinary.includes(decodeEntities(name)));
  const descriptions = params.map((tag, index): Description => {
    const name = decodeEntities(tag.name);
    if (list < 0 || index < list) return { ...noteOf(tag), member: "argument", name };
    if (index === list) return { ...noteOf(tag), member: "arglist" };
    const position = tag.isVariadic ? REMAINING : index - list - 1;
    return { ...noteOf(tag), member: "arglistitem", name: tag.name === GAP_NAME ? undefined : name, position };
  });
  const keywords = tags.filter(({ name }) => name === KEYWORD_TAG).map(({ text }) => parseParam(text));
  const keys = keywords.map((tag) => publishedKey(tag.name, noteOf(tag)));
  // With no path, the tag is about a destructured parameter itself.
  for (const { holder, path, note } of keys)
    if (path.length === 0) descriptions.push({ ...note, member: "argument", name: ordinary[Number(holder)] });
  return {
    descriptions: [
      ...descriptions,
      { member: "summary", description: decodeEntities(marker?.text ?? "") || undefined },
    ],
    keys,
  };
}

function noteOf({ description, defaultValue, type }: ParamTag): Note {
  return {
    description: decodeEntities(description) || undefined,
    defaultValue: defaultValue && decodeEntities(defaultValue),
    expects: type ? [decodeEntities(type)] : undefined,
  };
}
