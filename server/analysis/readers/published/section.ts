// What `describe-docs annotate` wrote into a declaration file, in either style.
import type { Description, Note } from "../../../../runtime/notes";

export interface Section {
  descriptions: Description[];
  keys: PublishedKey[];
}

export interface PublishedKey {
  /** The name of a parameter or a position, or else its index among them all. */
  holder: string | number;
  path: string[];
  note: Note;
}

/** Any character that could be misread is written as a numeric entity, which Markdown shows as that character. */
export function decodeEntities(text: string): string {
  return text.replace(/&#(\d{1,5});/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** `name` is as it is written: `options.retry.pause`, or `arguments[1].pause` where no name would do. */
export function publishedKey(name: string, note: Note): PublishedKey {
  const [root = "", ...path] = name.split(".");
  const index = /^arguments\[(\d+)\]$/.exec(decodeEntities(root))?.[1];
  return { holder: index ? Number(index) : decodeEntities(root), path: path.map(decodeEntities), note };
}
