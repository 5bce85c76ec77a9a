// The JSDoc tags that a full card shows beside its rows.
import type { Callable } from "../../analysis/api";
import { ts } from "../../engine/syntax/compiler";
import { type Tag, takeType, withoutDash } from "../../engine/syntax/comments/jsdoc";

export interface CardTag {
  name: "deprecated" | "returns" | "throws" | "example";
  /** What is thrown. */
  type?: string;
  /** Markdown. An example may be bare code. */
  text: string;
}

const NAMES = new Map<string, CardTag["name"]>([
  ["deprecated", "deprecated"],
  ["returns", "returns"],
  ["return", "returns"],
  ["throws", "throws"],
  ["exception", "throws"],
  ["example", "example"],
]);
/** The tags after one of these are about something else. */
const OTHER_SUBJECTS = new Set(["callback", "overload", "typedef"]);

export function cardTagsOf({ comment, signature }: Callable): CardTag[] {
  const written = comment?.tags ?? [];
  const end = written.findIndex(({ name }) => OTHER_SUBJECTS.has(name));
  const own = written.slice(0, end < 0 ? undefined : end).flatMap(cardTagOf);
  if (own.length > 0 || end >= 0) return own;
  // TypeScript has those that are inherited, but loses an example's indentation and the types in braces.
  return signature.getJsDocTags().flatMap(({ name, text }) => cardTagOf({ name, text: ts.displayPartsToString(text) }));
}

function cardTagOf(tag: Tag): CardTag[] {
  const name = NAMES.get(tag.name);
  if (name === "example") return tag.text ? [{ name, text: tag.text }] : [];
  const [type, rest] = name === "deprecated" ? [undefined, tag.text] : takeType(tag.text);
  const found = name && { name, ...(name === "throws" && type && { type }), text: withoutDash(rest) };
  return found && (found.text || found.type || name === "deprecated") ? [found] : [];
}
