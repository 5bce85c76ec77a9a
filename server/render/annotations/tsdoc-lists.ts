// The TSDoc style. `readers/published/tsdoc-lists.ts` reads back what this writes.
//
// It is a stored format.
// - The last tag names the `@param` tags that were written or added to. In a tag that was there already, the addition is
//   the last paragraph.
// - An addition's first line is about the parameter: its text, or "`type` = `default` — text", or "Takes:" if there is
//   nothing to say. Each further line is a position or a key, with those parts that it has. The list is flat, because
//   TypeScript drops the indentation in a tag.
// - A type or a default that cannot be a code span is in round brackets, with its punctuation as entities.
// - `describe.summary` becomes the comment's summary, and the last tag then names "the summary". If the comment has one,
//   it goes on a line after that tag, behind "Summary:".
// - A destructured parameter keeps the name of its tag, or is called `options`.
// - A function type in a type literal gets the comment twice, since TypeDoc reads it on the property and TypeScript on
//   the type.
import type { Note } from "../../../runtime/notes";
import type { Annotation, KeyAnnotation } from "../../features/publishing/annotations-to-write";
import { noteOfHead } from "../../analysis/api";
import { LIST_HEAD } from "../../engine/syntax/comments/jsdoc";
import { isPatternText } from "../../engine/syntax/nodes";
import {
  type Block,
  SUMMARY_LEAD,
  THE_SUMMARY,
  TSDOC_SIGNATURE,
  TSDOC_TAG,
  blocksOf,
} from "../../engine/syntax/comments/tsdoc-section";
import { typesOf } from "../signature";
import { entity, keyPath, lightly, tsdocSentence, wholly, word } from "./escape";
import { parameterTagsIn } from "./parameter-tags";

/** `own` is a comment without its closing mark, and `margin` is what starts a new line in it, up to the star. */
export function withTsdoc(own: string, annotation: Annotation, margin: string): string {
  const blocks = blocksOf(own);
  const added = new Map(blocks.map((block) => [block, [] as string[]]));
  const add = (block: Block | undefined, lines: string[]): void => void (block && added.get(block)?.push(...lines));
  const summary = annotation.summary && tsdocSentence(annotation.summary);
  // TSDoc forbids a summary beside `@inheritDoc`.
  const hasSummary = own.slice(0, blocks[0]?.end) !== "/**" || /\{@inheritDoc\b/i.test(own);
  if (summary && !hasSummary) add(blocks[0], [summary]);

  const tags = tagsOf(annotation, blocks);
  const written = tags.filter(({ lines }) => lines.length > 0);
  // What is added to a tag goes before any new tag that follows it.
  for (const { block, lines } of written) add(block, ["", ...lines]);
  for (const tag of written.filter(({ block }) => !block)) {
    const next = tags.slice(tags.indexOf(tag)).find(({ block }) => block)?.block;
    const [head, ...items] = tag.lines;
    add(next ? blocks[blocks.indexOf(next) - 1] : blocks.at(-1), [`@param ${tag.name} - ${head}`.trimEnd(), ...items]);
  }

  const places = [...(summary && !hasSummary ? [THE_SUMMARY] : []), ...written.map(({ name }) => `\`${name}\``)];
  const marker = `@${TSDOC_TAG} ${TSDOC_SIGNATURE}${places.length > 0 ? ": " : ""}${places.join(", ")}.`;
  const drawn = (lines: readonly string[] = []): string =>
    lines.map((line) => `${margin} * ${line}`.trimEnd()).join("");
  const body = blocks.map(
    (block, index) => own.slice(blocks[index - 1]?.end ?? 0, block.end) + drawn(added.get(block)),
  );
  const end = drawn([marker, ...(summary && hasSummary ? [SUMMARY_LEAD + summary] : [])]);
  return body.join("") + own.slice(blocks.at(-1)?.end) + end;
}

/** For each parameter in order: its tag's name, the tag if the comment has one, and what to add. */
function tagsOf(annotation: Annotation, blocks: readonly Block[]): { name: string; block?: Block; lines: string[] }[] {
  const { ordinary, parameters, list, keys } = annotation;
  const names = [...ordinary.map(({ name }) => name), ...(list ? [list.name ?? ""] : [])];
  const tags = parameterTagsIn(blocks, names).map(({ name, block }, index) => {
    if (index === ordinary.length) return { name, block, lines: headed(list ?? {}, positionLines(annotation)) };
    const items = keys.filter(({ holder }) => holder === index).map((key) => keyLine(name, key));
    const note = parameters.find((each) => each.name === names[index]) ?? {
      defaultValue: ordinary[index]?.defaultValue,
    };
    return { name, block, lines: headed(withUsefulTypes(note, ordinary[index]?.type ?? ""), items) };
  });
  // Tools give a pattern the tag at its index, so with one of those, no parameter can go without.
  const needsAll = names.some(isPatternText) && tags.some(({ lines }) => lines.length > 0);
  return tags.map((tag) => (needsAll && !tag.block && tag.lines.length === 0 ? { ...tag, lines: [""] } : tag));
}

/** The signature has the type already, but a default reads badly without it. */
function withUsefulTypes(note: Note, declared: string): Note {
  if (note.defaultValue !== undefined) return { ...note, expects: note.expects ?? [declared] };
  return note.expects && typesOf({ expects: note.expects }) === declared ? { ...note, expects: undefined } : note;
}

function headed(note: Note, items: readonly string[]): string[] {
  const { description = "", expects, defaultValue } = note;
  const plain = tsdocSentence(description);
  // A description that could be taken for a type loses its look rather than its meaning.
  const alone = description && noteOfHead(plain).description !== description ? wholly(description) : plain;
  const head = expects || defaultValue !== undefined ? factsOf(note).join(" ") : alone;
  return head || items.length > 0 ? [head || LIST_HEAD, ...items] : [];
}

/** The list is flat, because TypeScript drops the indentation in a tag. */
function positionLines({ ordinary, items, final, keys }: Annotation): string[] {
  const keyLines = (isWanted: (position: number) => boolean): string[] =>
    keys
      .filter(({ holder }) => isWanted(holder - ordinary.length))
      .map((key) => keyLine(key.holderName ?? `arguments[${key.holder}]`, key));
  return [
    ...items.flatMap((note, position) => [
      ...(note.name || factsOf(note).length > 0 ? [positionLine(String(position), note)] : []),
      ...keyLines((each) => each === position),
    ]),
    ...(final ? [positionLine(`${items.length}+`, final)] : []),
    ...keyLines((position) => position >= items.length),
  ];
}

/** `position` is `0`, `2+` or `last`. */
export function positionLine(position: string, note: Note): string {
  const name = note.name && bold((position.endsWith("+") ? "..." : "") + word(note.name));
  return ["-", `\`${position}\``, ...(name ? [name] : []), ...factsOf(note)].join(" ");
}

function keyLine(root: string, { path, note }: KeyAnnotation): string {
  return ["-", bold(keyPath(word(root), path)), ...factsOf(note)].join(" ");
}

function factsOf({ expects, defaultValue, description, markdown }: Note): string[] {
  return [
    expects && code(typesOf({ expects })),
    defaultValue !== undefined && `= ${code(defaultValue)}`,
    description && `— ${markdown ? itemTextOf(description) : tsdocSentence(description)}`,
  ].flatMap((fact) => fact || []);
}

/** Markdown from another comment keeps its markup and its links. An item has room for its first paragraph. */
export function itemTextOf(markdown: string): string {
  const [first = ""] = markdown.split(/\n\s*(?:\n|```|[-*] )/);
  return first
    .replace(/\s+/g, " ")
    .replace(/(?<!\S)@|(?<=\*)\//g, entity)
    .trim();
}

function code(text: string): string {
  return lightly(text) === text ? `\`${text}\`` : `(${wholly(text)})`;
}

/** Markdown would take an underscore at the edge of a word for emphasis. */
function bold(escaped: string): string {
  return `**${escaped.replace(/(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, entity)}**`;
}
