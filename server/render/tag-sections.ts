// A card's tags, as headed pieces of JSDoc text that the Markdown and HTML writers both take.
import type { CardTag } from "../features/cards/card-tags";
import { code, codeBlock } from "./markdown";
import type { Prose } from "../engine/syntax/comments/prose";

export interface TagSection extends Prose {
  name: CardTag["name"];
  heading: string;
}

const HEADINGS = { deprecated: "Deprecated", returns: "Returns", throws: "Throws", example: "Example" };

/** A deprecation goes above the signature, where it is seen first. */
export function tagSections(tags: readonly CardTag[]): { above: TagSection[]; below: TagSection[] } {
  const named = (name: CardTag["name"]): TagSection[] =>
    tags
      .filter((tag) => tag.name === name)
      .map((tag) => ({ name, heading: HEADINGS[name], description: textOf(tag), markdown: true }));
  return { above: named("deprecated"), below: [...named("returns"), ...named("throws"), ...named("example")] };
}

function textOf({ name, type, text }: CardTag): string {
  if (name !== "example") return [type && code(type), text].filter(Boolean).join(" ");
  const [, caption, example = text] = /^<caption>(.*?)<\/caption>\s*([^]*)/.exec(text) ?? [];
  const isMarkdown = /^\s*(```|~~~)/m.test(example);
  return [caption, isMarkdown || !example ? example : codeBlock(example, "ts")].filter(Boolean).join("\n\n");
}
