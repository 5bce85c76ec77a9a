// TypeScript's own parser mangles `args.0`, `args[0]` and `...args`, so comments are read raw. Every step is linear.

import { defaultSentenceIn } from "./default-sentences";
import { type TsdocSection, tsdocSectionOf } from "./tsdoc-section";

export interface Tag {
  /** Without its `@`. */
  name: string;
  text: string;
}

export interface DocComment {
  summary: string;
  tags: Tag[];
  /** Other comments above it document other ways to call the function. Its own `@param` tags are then left out. */
  hasOtherForms?: boolean;
  /** Each of those comments, whole, if there are several. */
  forms?: DocComment[];
  /** It is one of those. */
  isForm?: boolean;
  /** What `annotate --style tsdoc` added. The summary and the tags are without it, and end with an empty marker. */
  tsdoc?: TsdocSection;
}

export interface ParamTag {
  /** Without brackets or leading dots. */
  name: string;
  /** For a variadic tag, the type of one value. */
  type?: string;
  isVariadic: boolean;
  isOptional: boolean;
  defaultValue?: string;
  description: string;
  /** The lines of a list of positions that ends the tag, as `annotate --defaults` writes it. The description is without it. */
  positionLines?: string[];
}

export const PARAM_TAGS = new Set(["param", "arg", "argument"]);
/** In running text `@` may begin a handle or a package name, so only these count in the middle of a line. */
const INLINE_TAGS = new Set([...PARAM_TAGS, "default", "defaultValue", "return", "returns", "deprecated", "throws"]);
/** `describe-docs annotate` writes its own tags after this one. */
export const ANNOTATION_MARKER = "described";
/** The tag that `annotate` writes for a key. In that section, a `@param` would be a position. */
export const KEYWORD_TAG = "keyword";
/** Heads a list of positions or keys in a `@param` tag. */
export const LIST_HEAD = "Takes:";
const POSITION_LINE = /^- `(\d+\+?|last(-\d+)?)`/;
/** The `@param` tags after one of these are not the comment's own. */
const SECTION_TAGS = new Set(["callback", "overload", "typedef", ANNOTATION_MARKER]);
const STRING_OR_LINE_COMMENT = /(?<!\w)(?:"[^"\n]*"|'[^'\n]*'|`[^`\n]*`)|(?<!\S)\/\/(?= ).*/g;
const CLOSERS: Record<string, string> = { "{": "}", "[": "]" };

export function parseDocComment(comment: string): DocComment {
  const tsdoc = tsdocSectionOf(comment);
  if (!tsdoc) return parseWhole(comment);
  const { summary, tags } = parseWhole(tsdoc.own);
  return { summary, tags: [...tags, { name: ANNOTATION_MARKER, text: "" }], tsdoc };
}

function parseWhole(comment: string): DocComment {
  const summary: Tag = { name: "", text: "" };
  const tags: Tag[] = [];
  let current = summary;
  let isInFence = false;
  for (const line of linesOf(comment)) {
    if (line.trimStart().startsWith("```")) isInFence = !isInFence;
    let from = 0;
    let isInCode = false;
    const indent = line.length - line.trimStart().length;
    for (const { 0: match, 1: name, index } of isInFence ? [] : line.matchAll(/`|(?<!\S)@([a-zA-Z]+)(?![\w/-])/g)) {
      if (!name) isInCode = !isInCode;
      if (!name || isInCode || (index > indent && !INLINE_TAGS.has(name))) continue;
      current.text += line.slice(from, index);
      tags.push((current = { name, text: "" }));
      from = index + match.length;
    }
    current.text += `${line.slice(from)}\n`;
  }
  return { summary: summary.text.trim(), tags: tags.map(({ name, text }) => ({ name, text: text.trim() })) };
}

function linesOf(comment: string): string[] {
  const body = comment.slice("/**".length, comment.endsWith("*/") ? -"*/".length : undefined);
  return body.split(/\r\n?|\n/).map((line, index) => {
    const text = line.trim();
    return index > 0 && text.startsWith("*") ? text.slice(text[1] === " " ? 2 : 1) : text;
  });
}

export function paramTagsOf(tags: readonly Tag[]): ParamTag[] {
  const end = tags.findIndex(({ name }) => SECTION_TAGS.has(name));
  return tags
    .slice(0, end < 0 ? undefined : end)
    .filter(({ name }) => PARAM_TAGS.has(name))
    .map(({ text }) => parseParam(text));
}

/** The list and the index in a tag's name, if it is spelled `list.0` or `list[0]`. */
export function splitIndexed(name: string): { list: string; index: number } | undefined {
  const [, list, dotted, bracketed] = /^([^.[]+)(?:\.(\d+)|\[(\d+)\])$/.exec(name) ?? [];
  return list ? { list, index: Number(dotted ?? bracketed) } : undefined;
}

/** `{type} [name=default] - description`, of which only the name is needed. The type may also follow the name. */
export function parseParam(text: string): ParamTag {
  let [type, rest] = takeType(text);
  const [bracketed, afterBrackets] = takeGroup(rest, "[");
  const head = bracketed ?? /^\S*/.exec(rest)?.[0] ?? "";
  const isTouching = rest.endsWith(`]${afterBrackets}`);
  const suffix = (isTouching && /^(:|(\*|\.\.\.)(?!\S))/.exec(afterBrackets)?.[0]) || "";
  rest = (bracketed === undefined ? rest.slice(head.length) : afterBrackets.slice(suffix.length)).trimStart();
  if (type === undefined) [type, rest] = takeType(rest);

  const equals = head.indexOf("=");
  const name = (equals < 0 ? head : head.slice(0, equals)).trim().replace(/^`(.*)`$|[:,]$/, "$1");
  const defaultValue = equals < 0 ? "" : head.slice(equals + 1).trim();
  const valueType = type?.replace(/^\.\.\.|(\.\.\.)?=?$/g, "").trim();
  const bare = name.replace(/^\.\.\.|(\.\.\.|(?<!\.)\*)$/g, "");
  // YUIDoc writes a star. In `...args.0` the dots are part of how the list is named.
  const isRepeated = /(\.\.\.|(?<!\.)\*)$/.test(name + suffix) || (name.startsWith("...") && !splitIndexed(bare));
  return {
    name: bare,
    type: valueType && typeScriptSpelling(valueType),
    isVariadic: isRepeated || /^\.\.\.|\.\.\.=?$/.test(type ?? ""),
    isOptional: bracketed !== undefined || equals >= 0 || (type?.endsWith("=") ?? false),
    defaultValue: defaultValue || undefined,
    ...splitPositionLines(withoutDash(rest)),
  };
}

function splitPositionLines(text: string): Pick<ParamTag, "description" | "positionLines"> {
  const start = text.lastIndexOf(`${LIST_HEAD}\n`);
  const isParagraph = start === 0 || (start > 0 && text.endsWith("\n\n", start));
  const lines = isParagraph ? text.slice(start).split("\n").slice(1) : [];
  return lines.length > 0 && lines.every((line) => POSITION_LINE.test(line))
    ? { description: text.slice(0, start).trimEnd(), positionLines: lines }
    : { description: text };
}

export function takeType(text: string): [type: string | undefined, rest: string] {
  return text.startsWith("{@") ? [undefined, text] : takeGroup(text, "{");
}

/** Splits off a bracketed group at the start of `text`. Brackets inside quotes do not count. */
function takeGroup(text: string, open: string): [inside: string | undefined, rest: string] {
  if (!text.startsWith(open)) return [undefined, text];
  let depth = 0;
  let quote: string | undefined;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (quote) {
      if (character === "\\") index++;
      else if (character === quote) quote = undefined;
    } else if ("\"'`".includes(character) && !/\w/.test(text.charAt(index - 1))) quote = character;
    else if (character === open) depth++;
    else if (character === CLOSERS[open] && --depth === 0) {
      return [withPlainSpaces(text.slice(1, index)), text.slice(index + 1).trimStart()];
    }
  }
  return [undefined, text];
}

function typeScriptSpelling(type: string): string {
  if (type === "*" || type === "?") return "any";
  const bare = type.replace(/^[?!]/, "").replace(/^\(([^()]*)\)$/, "$1");
  // The bars in a literal type are not unions.
  const spaced = bare.replace(/"[^"]*"|'[^']*'| ?\| ?|\.</g, (match) => {
    if (/^["']/.test(match)) return match;
    return match === ".<" ? "<" : " | ";
  });
  return type.startsWith("?") ? `${spaced} | null` : spaced;
}

/** Tags often put a dash between the name and the text, and indent the lines that follow. */
export function withoutDash(text: string): string {
  const [first = "", ...others] = text
    .trim()
    .replace(/^[-–—](\s+|$)/, "")
    .split("\n");
  const indents = others.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length);
  const indent = indents.reduce((least, each) => Math.min(least, each), Infinity);
  return [first, ...others.map((line) => line.slice(indent))].join("\n");
}

/** What `@default` or `@defaultValue` says, on one line, without backticks, line comments or a closing comma. */
export function taggedDefaultIn(tags: readonly Tag[]): string | undefined {
  const written =
    tags
      .find(({ name }) => /^default(value)?$/i.test(name))
      ?.text.replace(/^\s*[:=](?!>)/, "")
      .trim() ?? "";
  const fenced = /^```\w*\n([^]*?)```/.exec(written)?.[1];
  const code = (fenced ?? written).replace(STRING_OR_LINE_COMMENT, (match) => (match.startsWith("//") ? "" : match));
  const paragraph = fenced ? code : (code.trim().split(/\n\s*\n/)[0] ?? "");
  const text = withPlainSpaces(paragraph).replace(
    /(?<=.)[,;]$|\.$(?<=^(-?\d[\w.]*|true|false|null|undefined|".*"|'.*'|`.*`)\.)/,
    "",
  );
  return text.replace(/^`([^`]*)`$/, "$1") || undefined;
}

/** One space for each run of whitespace, but for those inside a string. */
function withPlainSpaces(text: string): string {
  return text.replace(/(?<!\w)(?:"[^"\n]*"|'[^'\n]*')|\s+/g, (match) => (/^\s/.test(match) ? " " : match)).trim();
}

export function claimedDefaultIn({ summary, tags }: DocComment): string | undefined {
  return taggedDefaultIn(tags) ?? defaultSentenceIn(summary)?.value;
}
