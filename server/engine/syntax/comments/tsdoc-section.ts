// Which parts of a doc comment `annotate --style tsdoc` wrote. TSDoc has no tag that could hold them all, so they are
// spread over the summary and the `@param` tags, and a last tag names the places.

/** The summary, or one tag with its text. */
export interface Block {
  /** Empty for the summary. */
  tag: string;
  /** The name in a `@param` tag. */
  parameter?: string;
  /** Where its text ends, before any blank lines. */
  end: number;
}

export interface TsdocSection {
  /** The comment as it was before, without its closing mark. */
  own: string;
  summary?: string;
  /** The lines that were added to each `@param` tag, by its name. */
  parameters: Map<string, string[]>;
}

export const TSDOC_TAG = "privateRemarks";
export const TSDOC_SIGNATURE = "Written by describe-docs";
export const THE_SUMMARY = "the summary";
export const SUMMARY_LEAD = "Summary: ";

const MARKER = new RegExp(
  String.raw`\n[ \t]*\* @${TSDOC_TAG} ${TSDOC_SIGNATURE}([.:].*)(?:\s+\* ${SUMMARY_LEAD}(.*))?`,
);
const BLANK_LINE = /\r?\n[ \t]*\*[ \t]*(?=\r?\n)/g;
const PARAMETER = /^@\w+\s+(?:\{[^\n]*?\}\s+)?\[?(?:\.\.\.)?([\p{ID_Continue}$.]+)/u;

export function tsdocSectionOf(comment: string): TsdocSection | undefined {
  const marker = comment.includes(TSDOC_SIGNATURE) ? MARKER.exec(comment) : null;
  if (!marker) return undefined;
  const [, places = "", summary] = marker;
  const body = comment.slice(0, marker.index).trimEnd();
  const blocks = blocksOf(body);
  const section: TsdocSection = { own: "/**", summary: summary?.trim(), parameters: new Map() };
  for (const [index, { tag, parameter, end }] of blocks.entries()) {
    const text = body.slice(blocks[index - 1]?.end ?? "/**".length, end);
    if (tag === "" && places.includes(THE_SUMMARY)) {
      section.summary = linesOf(text).join(" ");
    } else if (parameter && places.includes(`\`${parameter}\``) && !section.parameters.has(parameter)) {
      // A tag that was there already has a blank line between its own text and what was added.
      const blank = [...text.matchAll(BLANK_LINE)].findLast(({ index: at }) => at > text.indexOf("@"));
      section.own += text.slice(0, blank?.index ?? 0);
      section.parameters.set(parameter, linesOf(blank ? text.slice(blank.index) : text.replace(/@\S+ \S+ -/, "")));
    } else {
      section.own += text;
    }
  }
  section.own += body.slice(blocks.at(-1)?.end);
  return section;
}

/** `body` is a doc comment without its closing mark. Like TSDoc, this finds tags in the middle of a line too. */
export function blocksOf(body: string): Block[] {
  const tokens = body.matchAll(/```[^]*?```|`[^`\n]*`|(?<=\s|^\/\*\*|\n[ \t]*\*)@([a-zA-Z]+)(?![\w/-])/g);
  const tags = [{ tag: "", index: 0 }, ...[...tokens].flatMap(({ 1: tag, index }) => (tag ? { tag, index } : []))];
  return tags.map(({ tag, index }, at) => {
    const text = withoutBlankEnd(body.slice(index, tags[at + 1]?.index));
    return { tag, parameter: tag === "param" ? PARAMETER.exec(text)?.[1] : undefined, end: index + text.length };
  });
}

function withoutBlankEnd(text: string): string {
  const trimmed = text.trimEnd();
  const lastLine = trimmed.lastIndexOf("\n");
  return lastLine >= 0 && trimmed.slice(lastLine).trim() === "*"
    ? withoutBlankEnd(trimmed.slice(0, lastLine))
    : trimmed;
}

function linesOf(text: string): string[] {
  return text.split("\n").flatMap((line) => line.replace(/^\s*\*(?!\*)/, "").trim() || []);
}
