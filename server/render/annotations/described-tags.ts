// The default style. `readers/published/described-tags.ts` reads back what this writes.
import { GAP_NAME } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";
import type { Annotation, KeyAnnotation } from "../../features/publishing/annotations-to-write";
import { decodeEntities } from "../../analysis/readers/published/section";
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
