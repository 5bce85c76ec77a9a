// The one place that escapes for JSDoc. `sources/positions/described-section.ts` reads back what this writes.
import { GAP_NAME } from "../../runtime/model";
import type { Note } from "../../runtime/notes";
import type { Annotation } from "../features/publishing/annotations-to-write";
import { decodeEntities } from "../sources/positions/described-section";
import { ANNOTATION_MARKER, paramTagsOf, parseDocComment } from "../syntax/jsdoc";
import { typesOf } from "./signature";

/** What would end the comment, start a tag, break the line or be taken for an entity. */
const COMMENT_SYNTAX = /(?<=\*)\/|[@\p{Cc}\p{Cs}\u2028\u2029]|&(?=#)/gu;
/** What other tools would draw as Markdown, or the reader would take for a type or a dash. */
const MARKUP = /[\\`*_[\]<>&~|]|^[-–—{#+=]|(?<=^\d+)[.)]|:(?=\/\/)/u;
const IN_SENTENCE = new RegExp(`${COMMENT_SYNTAX.source}|${MARKUP.source}`, "gu");

/** The lines to put in a doc comment, without their stars. */
export function annotationLines({ summary, parameters, list, items, final }: Annotation): string[] {
  const positionTag = (note: Note, isVariadic = false): string =>
    tag(note.name ? word(note.name) : GAP_NAME, note, true, isVariadic);
  return [
    `@${ANNOTATION_MARKER} ${sentence(summary ?? "")}`,
    ...parameters.map((note) => tag(note.name ?? "", note, note.defaultValue !== undefined)),
    ...(list ? [tag(list.name ?? "", list, false, list.expects !== undefined)] : []),
    ...items.map((note) => positionTag(note)),
    ...(final ? [positionTag(final, true)] : []),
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
  const light = code.replace(COMMENT_SYNTAX, entity).replaceAll("`", entity);
  const [read] = paramTagsOf(parseDocComment(`/** @param ${asTag(light)} */`).tags);
  return decodeEntities(read?.[field] ?? "") === code ? light : code.replace(/[^\p{L}\p{N}]/gu, entity);
}

function word(name: string): string {
  const escaped = name.replace(/[^\p{L}\p{N}_$]/gu, entity);
  return escaped === GAP_NAME ? escaped.replace(/^./, entity) : escaped;
}

function sentence(text: string): string {
  // Entities mean nothing inside a code span, so only a span that needs none stays one.
  const pieces = text.split(/((?<!`)`[^`]+`(?!`))/);
  const isKept = (piece: string, index: number): boolean =>
    index % 2 === 1 && piece.replace(COMMENT_SYNTAX, entity) === piece;
  const escaped = pieces.map((piece, index) => (isKept(piece, index) ? piece : piece.replace(IN_SENTENCE, entity)));
  return escaped.join("").replace(/^\s|\s$/g, entity);
}

function entity(text: string): string {
  return Array.from({ length: text.length }, (_, index) => `&#${text.charCodeAt(index)};`).join("");
}
