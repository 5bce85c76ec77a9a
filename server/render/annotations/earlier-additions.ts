// Takes what an earlier run added out of a comment. An incremental build keeps a declaration file whose types have not
// changed, with all that was written into it. A text is ours if it has the shape that we write and the source lacks it.
import { ts } from "../../engine/syntax/compiler";
import { ANNOTATION_MARKER, LIST_HEAD } from "../../engine/syntax/comments/jsdoc";
import { TSDOC_SIGNATURE, blocksOf, tsdocSectionOf } from "../../engine/syntax/comments/tsdoc-section";

export const EMPTY_COMMENT = "/**";
export const MAY_BE_OURS = new RegExp(`@default|Defaults to \`|${LIST_HEAD}|@${ANNOTATION_MARKER}|${TSDOC_SIGNATURE}`);

const SECTION = new RegExp(String.raw`[\r\n][ \t]*\* @${ANNOTATION_MARKER}(?!\S)`);
const DEFAULT_TAG = /^\s*(\* )?@default(Value)? .+$/;
/** A sentence with the default, or a list of positions. */
const DEFAULT_SENTENCE = new RegExp(
  String.raw`(\r?\n[ \t]*\*\r?\n[ \t]*\*)? (Defaults to \`[^\`]+\`\.|${LIST_HEAD}(\r?\n[ \t]*\* - \`.*)+)$`,
);
const BARE_PARAM = /^@param \S+ -$/;

/** Without what was written for describe calls. Here and below, a comment comes without its closing mark. */
export function withoutSection(comment: string): string {
  return (tsdocSectionOf(comment)?.own ?? comment.slice(0, SECTION.exec(comment)?.index)).trimEnd();
}

export function withoutDefaults(comment: string, anchor: ts.Node, authored: readonly string[]): string {
  if (!MAY_BE_OURS.test(comment)) return comment;
  const known = new Set(authored.flatMap((each) => piecesOf(each.slice(0, -"*/".length)).map(wordsOf)));
  const isAuthors = (piece: string): boolean => known.has(wordsOf(piece));
  const hasOurSentence = (piece: string): boolean =>
    wordsOf(piece).startsWith("@param ") && DEFAULT_SENTENCE.test(piece) && !isAuthors(piece);
  const pieces = piecesOf(comment);
  const hasSentences = pieces.some(hasOurSentence);
  // The rest is then a copy of the comment that the method inherits.
  if (hasSentences && authored.length === 0 && ts.isMethodDeclaration(anchor)) return EMPTY_COMMENT;

  const isOptional = (anchor as ts.PropertySignature).questionToken !== undefined;
  // A position that the compiler has made a parameter has a whole tag of ours.
  const tagged = new Set(authored.flatMap((each) => blocksOf(each).map(({ parameter }) => parameter)));
  const isOfPosition = (piece: string): boolean => {
    const [, name] = /^@param (\S+) - /.exec(wordsOf(piece)) ?? [];
    return name !== undefined && !tagged.has(name) && authored.some((each) => each.includes("@param {"));
  };
  const kept = pieces.map((piece) => {
    if (isAuthors(piece)) return piece;
    if (isOptional && DEFAULT_TAG.test(piece)) return "";
    if (isOfPosition(piece)) return "";
    if (!hasSentences) return piece;
    const rest = hasOurSentence(piece) ? piece.replace(DEFAULT_SENTENCE, "") : piece;
    // A full stop or a dash may have come with the sentence, or the whole tag.
    return [rest, rest.replace(/(\.| -)$/, "")].find(isAuthors) ?? (BARE_PARAM.test(wordsOf(rest)) ? "" : rest);
  });
  return kept.join("") + comment.slice(pieces.join("").length);
}

/** The author's whole comment that says the same as this one, with its lines as a compiler lays them out. */
export function asAuthored(comment: string, margin: string, authored: readonly string[]): string | undefined {
  const same = authored.find((each) => wordsOf(each.slice(0, -"*/".length)) === wordsOf(comment));
  const [first, ...others] = same?.split(/\r?\n/).map((line) => line.trim()) ?? [];
  return first && others.every((line) => line.startsWith("*")) ? [first, ...others].join(`${margin} `) : undefined;
}

/** The summary and each tag, with the space before it. */
function piecesOf(comment: string): string[] {
  return blocksOf(comment).map(({ end }, index, blocks) => comment.slice(blocks[index - 1]?.end ?? 0, end));
}

function wordsOf(text: string): string {
  return text
    .replace(/^\/\*\*|\n[ \t]*\*/g, " ")
    .replace(/\s+/g, " ")
    .trim();
}
