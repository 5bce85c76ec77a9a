// Defaults that are not plain values: words in a comment, such as "the current folder", and functions.
import { defaultSourceOf } from "../../../runtime/default-source";
import type { Argument } from "../../../runtime/model";
import type { Note } from "../../../runtime/notes";

const STRING = /"(?:[^"\\]|\\.)*"|(?<!\w)'(?:[^'\\]|\\.)*'/g;
const WHOLE_STRING = new RegExp(`^(?:${STRING.source})$`);
const OPERATOR_WORD = /\b(?:new|typeof|void|async|await|as|satisfies)\s/g;
const LINK = /\{@link|\]\(https?:/;
const SURELY_CODE = /^(`[^`]*`$|<[A-Za-z].*>$|[{[]|function\b|\/.*\/[a-z]*$)|=>/;
const SPAN_OR_TWO_WORDS = /`|[\p{L}\p{N}][,.]?\s+\(?[\p{L}\p{N}]/u;

export function hasProseDefault(argument: Argument): boolean {
  return givesProseDefault({ defaultValue: argument.defaultValue, defaultSource: defaultSourceOf(argument) });
}

export function givesProseDefault({ defaultValue = "", defaultSource }: Note): boolean {
  if (defaultSource !== "comment") return false;
  const outsideStrings = defaultValue.replace(STRING, "_").replace(OPERATOR_WORD, "");
  return (
    LINK.test(defaultValue.replace(WHOLE_STRING, "")) ||
    (!SURELY_CODE.test(defaultValue) && SPAN_OR_TWO_WORDS.test(outsideStrings))
  );
}

export function givesFunctionDefault({ defaultValue = "" }: Note): boolean {
  return /^(async\s*)?(function\b|(\([^()]*\)|[\w$]+)\s*=>)/.test(defaultValue);
}
