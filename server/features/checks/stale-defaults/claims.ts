// The constant defaults that a file's doc comments name, and where each is written.
import { type Primitive, UNKNOWN, constantSpelled, isPrimitive } from "../../../analysis/api";
import { ts } from "../../../engine/syntax/compiler";
import {
  PARAM_TAGS,
  type Tag,
  parseDocComment,
  parseParam,
  taggedDefaultIn,
} from "../../../engine/syntax/comments/jsdoc";
import { TreeMap } from "../../../engine/syntax/tree-map";
import { type DefaultSentence, defaultSentenceIn } from "../../../engine/syntax/comments/default-sentences";

export interface Claim {
  /** `@default 3`, `@param [gap=3]` or `@property [gap=3]`. A sentence has the kind of the text that it is in. */
  kind: "default" | "param" | "property";
  /** Empty for `@default`. */
  name: string;
  value: Primitive;
  /** The value as it is spelled, which starts at `start`. */
  text: string;
  start: number;
  /** It is in running text, with no backticks around it. */
  isBareInSentence: boolean;
  tagStart: number;
  comment: ts.TextRange;
}

const MAY_CLAIM =
  /@default|\*.{0,500}\b[Dd]efault|\[[ \t]*[\w$.\u0080-\uffff]{1,200}(\[\d{1,3}\][\w$.]{0,200})?[ \t]*=/;
const TAG = /(?<=[\s*])@([a-zA-Z]+)(?![\w/-])/g;

const claims = new TreeMap<Claim[]>();

/** A test of the text alone, which spares most files a parse. */
export function mayClaim(text: string): boolean {
  return MAY_CLAIM.test(text);
}

/** What only looks like a comment is among them, but no declaration leads to that. */
export function claimsIn(file: ts.SourceFile): Claim[] {
  return claims.getOrCreate(file, () =>
    [...commentsIn(file.text)].flatMap((comment) => claimsInComment(file.text, comment)),
  );
}

/** From each end back to the nearest start, since a string such as "src/**" may come before a comment. */
function* commentsIn(text: string): Generator<ts.TextRange> {
  for (let from = 0, close = text.indexOf("*/"); close >= 0; from = close + 2, close = text.indexOf("*/", from)) {
    const open = [...text.slice(from, close).matchAll(/\/\*\*(?=[\s@])/g)].at(-1);
    if (open) yield { pos: from + open.index, end: close + 2 };
  }
}

function claimsInComment(source: string, comment: ts.TextRange): Claim[] {
  const raw = source.slice(comment.pos, comment.end);
  if (!MAY_CLAIM.test(raw)) return [];
  const defaults = parseDocComment(raw).tags.filter(({ name }) => /^default(value)?$/i.test(name));
  // Blanks in place of the stars keep every offset.
  const text = raw.slice(0, -"*/".length).replace(/^[ \t]*\/?\*+/gm, (stars) => " ".repeat(stars.length));
  const heads = [{ 0: "", 1: "", index: 0 }, ...text.matchAll(TAG)];
  return heads.flatMap(({ 0: head, 1: tagName = "", index }, order) => {
    const bodyStart = index + head.length;
    const body = text.slice(bodyStart, heads[order + 1]?.index);
    // Two defaults are each for some case. And a tag in an example is not among the comment's tags.
    const isOnlyDefault = defaults.length === 1 && defaults[0]?.name === tagName;
    const { kind, name, spellings } = isOnlyDefault ? claimOfDefaultTag(defaults, body) : claimOfText(tagName, body);
    return spellings.flatMap((spelling) => {
      const { value: written, valueStart } = spelling;
      const value = written && valueStart >= 0 ? constantSpelled(written) : UNKNOWN;
      if (!isPrimitive(value) || value === undefined) return [];
      const [start, tagStart] = [comment.pos + bodyStart + valueStart, comment.pos + index];
      const isBareInSentence = "end" in spelling && !/`\s*$/.test(body.slice(0, valueStart));
      return [{ kind, name, value, text: written, start, isBareInSentence, tagStart, comment }];
    });
  });
}

/** What one tag, or the text above the tags, claims. Offsets count from the end of the tag's name. */
interface TagClaim extends Pick<Claim, "kind" | "name"> {
  spellings: Pick<DefaultSentence, "value" | "valueStart">[];
}

function claimOfDefaultTag(tags: readonly Tag[], body: string): TagClaim {
  // A line comment may give a unit or a condition, as in `3 // seconds`.
  const value = /(^|\s)\/\/ /.test(body) ? "" : (taggedDefaultIn(tags) ?? "");
  return { kind: "default", name: "", spellings: [{ value, valueStart: body.indexOf(value) }] };
}

function claimOfText(tagName: string, body: string): TagClaim {
  const sentenceFrom = (start: number): TagClaim["spellings"] => {
    const sentence = defaultSentenceIn(body.slice(start));
    return sentence ? [{ ...sentence, valueStart: start + sentence.valueStart }] : [];
  };
  if (!PARAM_TAGS.has(tagName) && !/^prop(erty)?$/.test(tagName))
    return { kind: "default", name: "", spellings: tagName ? [] : sentenceFrom(0) };
  const { name, defaultValue = "", description } = parseParam(body.trim());
  const value = defaultValue.replace(/^`([^`]*)`$/, "$1");
  const valueStart = body.indexOf(
    value,
    body.indexOf("=", body.search(/\[\s*[\w$.\u0080-\uffff]+(\[\d+\][\w$.]*)?\s*=/)),
  );
  const spellings = [
    { value, valueStart },
    ...sentenceFrom(Math.max(0, body.lastIndexOf(description.split("\n")[0] ?? ""))),
  ];
  return { kind: PARAM_TAGS.has(tagName) ? "param" : "property", name, spellings };
}
