// The default style. `readers/published/described-tags.ts` reads back what this writes.
//
// It is a stored format. In it and in the TSDoc style, a character that could be misread is a decimal entity for one
// UTF-16 code unit.
// - `@described` starts the section, which runs to the end of the comment. Text after it is the summary.
// - Tags for ordinary parameters come first, then one for the rest parameter, then one for each position in order.
// - `[unnamed]` is a position with no name. A type that starts with `...` marks the remaining values.
// - Keys come last, as `@keyword`. A key's path starts with its parameter or position, or with `arguments[1]` if that has
//   no name of its own. A key with no text was only destructured, and is there for its default.
// - `[arguments[1]={}]` is the default of a destructured parameter itself.
import { GAP_NAME } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import type { Annotation, KeyAnnotation } from "../../features/publishing/annotations-to-write";
import { decodeEntities } from "../../analysis/api";
import { ANNOTATION_MARKER, KEYWORD_TAG, paramTagsOf, parseDocComment } from "../../engine/syntax/comments/jsdoc";
import { isPatternText } from "../../engine/syntax/nodes";
import { typesOf } from "../signature";
import { entity, keyPath, lightly, sentence, wholly, word } from "./escape";

/** The lines to put in a doc comment, without their stars. */
export function annotationLines(annotation: Annotation): string[] {
  const { summary, ordinary, parameters, list, items, final, keys } = annotation;
  // A `@param` for a pattern would be taken for the rest parameter's.
  const patterns = ordinary.flatMap(({ name, defaultValue }, holder) =>
    isPatternText(name) && defaultValue !== undefined ? { holder, path: [], note: { defaultValue } } : [],
  );
  const positionTag = (note: Note, isVariadic = false): string =>
    tag(note.name ? positionName(note.name) : GAP_NAME, note, true, isVariadic);
  return [
    `@${ANNOTATION_MARKER} ${sentence(summary ?? "")}`,
    ...parameters.map((note) => tag(note.name ?? "", note, note.defaultValue !== undefined)),
    ...(list ? [tag(list.name ?? "", list, false, list.expects !== undefined)] : []),
    ...items.map((note) => positionTag(note)),
    ...(final ? [positionTag(final, true)] : []),
    ...[...patterns, ...keys].map(keyTag),
  ].map((line) => line.trimEnd());
}

function tag(
  name: string,
  { expects, defaultValue, description }: Note,
  isOptional: boolean,
  isVariadic = false,
): string {
  const dots = isVariadic ? "..." : "";
  const type = expects && `{${dots}${verbatim(typesOf({ expects }), (text) => `{${text}} a`, "type")}}`;
  const fallback =
    defaultValue === undefined ? "" : `=${verbatim(defaultValue, (text) => `[a=${text}]`, "defaultValue")}`;
  const head = isOptional ? `[${name}${fallback}]` : name;
  return ["@param", type ?? (isVariadic && "{...}"), head, sentence(description ?? "")].filter(Boolean).join(" ");
}

/** Keeps code as it is where the reader gets it back whole. Otherwise all its punctuation is escaped. */
function verbatim(code: string, asTag: (text: string) => string, field: "type" | "defaultValue"): string {
  const light = lightly(code);
  const [read] = paramTagsOf(parseDocComment(`/** @param ${asTag(light)} */`).tags);
  return decodeEntities(read?.[field] ?? "") === code ? light : wholly(code);
}

function keyTag({ holder, holderName, path, note }: KeyAnnotation): string {
  const name = keyPath(holderName === undefined ? `arguments[${holder}]` : word(holderName), path);
  return tag(name, note, note.defaultValue !== undefined).replace("@param", `@${KEYWORD_TAG}`);
}

function positionName(name: string): string {
  return name === GAP_NAME ? name.replace(/^./, entity) : word(name);
}
