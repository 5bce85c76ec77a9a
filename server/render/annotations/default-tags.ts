// Writes defaults into doc comments in standard tags: `@default 3` on a member, and a sentence in a `@param`.
import {
  LIST_HEAD,
  claimedDefaultIn,
  paramTagsOf,
  parseDocComment,
  parseParam,
} from "../../engine/syntax/comments/jsdoc";
import { defaultSentenceIn } from "../../engine/syntax/comments/default-sentences";
import { type Block, blocksOf } from "../../engine/syntax/comments/tsdoc-section";
import { isPatternText } from "../../engine/syntax/nodes";
import type { ParameterAddress } from "../../features/publishing/anchors";
import type { ParameterDefault, PositionList } from "../../features/publishing/defaults/position-lists";
import { parameterTagsIn } from "./parameter-tags";
import { itemTextOf, positionLine } from "./tsdoc-lists";

/** A comment without its closing mark, and what starts a new line in it, up to the star. */
export interface OpenComment {
  text: string;
  margin: string;
}

/** What Markdown or TSDoc would take for markup outside a code span. */
const MARKUP = /[\\*_{}<>[\]&~|@]| {2}/;

/** What the comment says the member's default is. A tag with no value counts too, since two would be one too many. */
export function defaultNamedForMember(comment: string): string | undefined {
  const parsed = parseDocComment(`${comment} */`);
  return claimedDefaultIn(parsed) ?? (parsed.tags.some(({ name }) => /^default(value)?$/i.test(name)) ? "" : undefined);
}

export function withDefaultTag({ text, margin }: OpenComment, tag: "default" | "defaultValue", value: string): string {
  const line = `@${tag} ${MARKUP.test(value) ? `\`${value}\`` : value}`;
  return text === "/**" ? `${text} ${line}` : `${text}${margin} * ${line}`;
}

export function defaultNamedForParameter(
  comment: string,
  { parameterNames, parameter }: ParameterAddress,
): string | undefined {
  const blocks = blocksOf(comment);
  const { block } = parameterTagsIn(blocks, parameterNames)[parameter] ?? {};
  const [tag] = block ? parseDocComment(`/** ${textOf(block, blocks, comment)} */`).tags : [];
  const { defaultValue, description } = parseParam(tag?.text ?? "");
  // A sentence from an earlier run counts even where the author's own words make it doubtful.
  return defaultValue ?? /Defaults to `([^`]+)`\.$/.exec(description)?.[1] ?? defaultSentenceIn(description)?.value;
}

/** `defaults` are all of one signature. */
export function withDefaultSentences({ text, margin }: OpenComment, defaults: readonly ParameterDefault[]): string {
  const names = defaults.at(-1)?.parameterNames ?? [];
  const blocks = blocksOf(text);
  const tags = parameterTagsIn(blocks, names);
  const added = new Map<Block | undefined, string>();
  const add = (block: Block | undefined, addition: string): void =>
    void added.set(block, (added.get(block) ?? "") + addition);
  for (const [index, { name, block }] of tags.entries()) {
    const own = defaults.find(({ parameter }) => parameter === index);
    const sentence = own?.value && `Defaults to \`${own.value}\`.`;
    if (block && sentence) add(block, gapAfter(textOf(block, blocks, text), margin) + sentence);
    // Tools give a pattern the tag at its index, so no parameter before a pattern or after one can be passed over.
    const holdsPlace = names.some(isPatternText) && defaults.some(({ parameter }) => parameter > index);
    const description = itemTextOf(own?.note?.description ?? "");
    if (block || !(sentence || description || holdsPlace)) continue;
    const tag = `@param ${name} - ${description}`.trimEnd();
    add(blockBefore(index), `${margin} * ${tag}${sentence ? gapAfter(tag, margin) + sentence : ""}`);
  }
  const pieces = blocks.map((block, index) => {
    const own = text.slice(blocks[index - 1]?.end ?? 0, block.end);
    // In `/** @deprecated */` the tag shared its line with what came before it.
    const needsLine = added.has(blocks[index - 1]) && !/^\s*\n/.test(own);
    return (needsLine ? `${margin} * ${own.trimStart()}` : own) + (added.get(block) ?? "");
  });
  return pieces.join("") + text.slice(blocks.at(-1)?.end);

  /** A new tag goes before that of the next parameter, or else after the last `@param` or the summary. */
  function blockBefore(index: number): Block | undefined {
    const next = tags.slice(index).find(({ block }) => block)?.block;
    return next ? blocks[blocks.indexOf(next) - 1] : (blocks.findLast(({ tag }) => tag === "param") ?? blocks[0]);
  }
}

export function hasPositionList(comment: string): boolean {
  return paramTagsOf(parseDocComment(`${comment} */`).tags).some(({ positionLines }) => positionLines);
}

/** The list ends the rest parameter's tag, which is added after the other `@param` tags if there is none. */
export function withPositionList({ text, margin }: OpenComment, list: PositionList): string {
  // The compiler declares the list of a function that reads `arguments` under this name.
  const name = list.parameterNames[list.parameter] ?? "args";
  const blocks = blocksOf(text);
  const own = blocks.find(({ parameter }) => parameter === name);
  const { end = text.length } = own ?? blocks.findLast(({ tag }) => tag === "param") ?? blocks[0] ?? {};
  const tag = own && textOf(own, blocks, text);
  const hasText = tag && parseParam(parseDocComment(`/** ${tag} */`).tags[0]?.text ?? "").description;
  const gap = tag && (hasText ? `${margin} *${margin} * ` : gapAfter(tag, margin));
  const lines = list.positions.map(({ position, note }) => `${margin} * ${positionLine(position, note)}`);
  const after = text.slice(end);
  // In `/** @deprecated */` the next tag shared its line with what came before it.
  const rest = after && !/^\s*\n/.test(after) ? `${margin} * ${after.trimStart()}` : after;
  return text.slice(0, end) + (gap ?? `${margin} * @param ${name} - `) + LIST_HEAD + lines.join("") + rest;
}

function textOf(block: Block, blocks: readonly Block[], comment: string): string {
  return comment.slice(blocks[blocks.indexOf(block) - 1]?.end, block.end).replace(/^[\s*]+/, "");
}

/** What parts a tag's text from a sentence that is added to it. */
function gapAfter(tag: string, margin: string): string {
  const { description } = parseParam(parseDocComment(`/** ${tag} */`).tags[0]?.text ?? "");
  if (!description) return tag.endsWith("-") ? " " : " - ";
  // After a list, a block of code or an address, a full stop would become part of it.
  if (/```|\n\s*([-*]|\d+\.) |:\/\/\S*$/.test(description)) return `${margin} *${margin} * `;
  return /[.!?]$/.test(description) ? " " : ". ";
}
