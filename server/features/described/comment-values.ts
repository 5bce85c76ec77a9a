// A default as it is written into a doc comment, by the quick fix for a stale one and by `annotate --defaults`.
import type { Note } from "../../../runtime/notes";
import { type Primitive, constantSpelled, literalTextOf } from "../../analysis/api";

const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|`(?:[^`\\]|\\[^])*`/g;
/** In a string, what would end the comment, a script block or a code span, start a tag, or not be seen. */
const UNSAFE = /(?<=\*)\/|<(?=\/script|!--)|`|(?<!\w)@|(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/giu;

/** As the code has it, such as `0o755` or `60 * 1000`, if that needs no name. Otherwise the value. */
export function spellingOf(
  { defaultValue, resolvedDefault }: Pick<Note, "defaultValue" | "resolvedDefault">,
  value: Primitive,
): string {
  const written = [defaultValue, resolvedDefault].find((text) => text && Object.is(constantSpelled(text), value));
  return written ?? literalTextOf(value);
}

/** Code that reads back as the same value from inside a comment. It is the one escaper for that. */
export function escapeForComment(code: string): string {
  return code.replace(STRING, (literal) => {
    const value = constantSpelled(literal);
    const isPlain = !literal.startsWith("`") && !literal.includes("\\") && !literal.match(UNSAFE);
    return isPlain || typeof value !== "string"
      ? literal
      : quotedForComment(value, literal.startsWith("'") ? "'" : '"');
  });
}

function quotedForComment(text: string, mark: string): string {
  const json = JSON.stringify(text).slice(1, -1);
  // Readers of comments take any quote for the end of the string, escaped or not.
  const quoted = json.replace(/\\.|'/g, (match) => (match.endsWith(mark) ? escaped(mark) : match.replace('\\"', '"')));
  return mark + quoted.replace(UNSAFE, escaped) + mark;
}

function escaped(character: string): string {
  const digits = (character.codePointAt(0) ?? 0).toString(16);
  if (digits.length > 4) return `\\u{${digits}}`;
  return digits.length > 2 ? `\\u${digits.padStart(4, "0")}` : `\\x${digits.padStart(2, "0")}`;
}
