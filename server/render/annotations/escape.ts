// The one place that escapes for doc comments. `decodeEntities` undoes it.

/** What would end the comment, start a tag, break the line or be taken for an entity. */
const COMMENT_SYNTAX = /(?<=\*)\/|[@\p{Cc}\p{Cs}\u2028\u2029]|&(?=#)/gu;
/** What other tools would draw as Markdown, or the reader would take for a type or a dash. */
const MARKUP = /[\\`*_[\]<>&~|]|^[-–—{#+=]|(?<=^\d+)[.)]|:(?=\/\/)/u;
const IN_SENTENCE = new RegExp(`${COMMENT_SYNTAX.source}|${MARKUP.source}`, "gu");
const IN_TSDOC = new RegExp(`${IN_SENTENCE.source}|[{}]`, "gu");

export function sentence(text: string, syntax = IN_SENTENCE): string {
  // Entities mean nothing inside a code span, so only a span that needs none stays one.
  const pieces = text.split(/((?<!`)`[^`]+`(?!`))/);
  const isKept = (piece: string, index: number): boolean =>
    index % 2 === 1 && piece.replace(COMMENT_SYNTAX, entity) === piece;
  const escaped = pieces.map((piece, index) => (isKept(piece, index) ? piece : piece.replace(syntax, entity)));
  return escaped.join("").replace(/^\s|\s$/g, entity);
}

export function tsdocSentence(text: string): string {
  return sentence(text, IN_TSDOC);
}

/** Only what no comment can hold. */
export function lightly(code: string): string {
  return code.replace(COMMENT_SYNTAX, entity).replaceAll("`", entity);
}

export function wholly(code: string): string {
  return code.replace(/[^\p{L}\p{N}]/gu, entity);
}

export function word(name: string): string {
  return name.replace(/[^\p{L}\p{N}_$]/gu, entity);
}

/** Keys often have hyphens, which do no harm after a dot. */
export function keyPath(root: string, path: readonly string[]): string {
  return [root, ...path.map((key) => key.split("-").map(word).join("-"))].join(".");
}

export function entity(text: string): string {
  return Array.from({ length: text.length }, (_, index) => `&#${text.charCodeAt(index)};`).join("");
}
