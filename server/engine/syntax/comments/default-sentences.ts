// Finds the sentence in which a comment names a default, such as "Defaults to `5`." or "(optional, default 80)".
//
// A sentence counts only if it is about the value itself and holds in every case. So what may come before the words
// and after the value are both lists, and "If it is off, defaults to 5" and "Defaults to `5` on Linux" are on neither.

export interface DefaultSentence {
  /** Without its backticks. */
  value: string;
  valueStart: number;
  /** The part of the text that says it, which may be a clause or a bracket inside a sentence. */
  start: number;
  end: number;
}

const EMPHASIS = "[*_]{0,2}";
const NUMBER = String.raw`-?(?:0[xob][\da-f_]+|\d[\d_]*(?:\.\d+)?(?:e[-+]?\d+)?n?|Infinity)(?=ms\b|px\b|(?![\w%]|[.,/:-]\d))`;
const STRING = String.raw`"(?:[^"\\\n]|\\.){0,200}"|'(?:[^'\\\n]|\\.){0,200}'`;
const VALUE = String.raw`${EMPHASIS}(?:\x60([^\x60\n]{1,200})\x60|(${NUMBER}|(?:true|false|null)\b|${STRING}))${EMPHASIS}`;
const IF_LEFT_OUT = String.raw`(?:if|when) (?:it is |it's |this is |left )?(?:omitted|absent|undefined|un(?:set|specified)|(?:not|none(?: is)?) (?:specified|provided|set|given|defined|supplied|passed|present))`;
const SUBJECT = String.raw`(?:(?:which|and|it|its|this|the|the value|th(?:is|e) (?:option|value|prop|property|setting))\s+)?(?:will\s+)?`;
const VERB = String.raw`default(?:s|\s+value)?${EMPHASIS}(?:\s+(?:to|is)\b:?|\s?[:=]|(?=\s))|by default,?\s+(?:(?:it|this) is(?: set to)?|it's|(?:is )?set to|is)`;
const WORDS_THEN_VALUE = String.raw`(?:${IF_LEFT_OUT},?\s+)?(?:optional[,;]\s+)?${EMPHASIS}${SUBJECT}(?:${VERB})${EMPHASIS}\s{0,40}${VALUE}`;
const VALUE_THEN_WORDS = String.raw`(?:(?:it|this) is\s+)?${VALUE}\s+by default`;
const CLAIM = new RegExp(String.raw`(?<![\w\x60])(?:${WORDS_THEN_VALUE}|${VALUE_THEN_WORDS})`, "dgi");

/** How much text on each side of a claim is looked at. */
const REACH = 300;
const SENTENCE_END = /[.!?;](?=\s|$)|\n\s*\n|\n\s*(?=[A-Z@]|[-*] )|$/;
/** After the value: up to two words such as a unit, "if omitted", and then perhaps a remark. */
const ENDING = new RegExp(
  String.raw`^\s*((?:(?!${IF_LEFT_OUT})[a-z]+\s*){0,2})(?:${IF_LEFT_OUT}\s*)?(?:$|(?:[(,–—]|- |(?=which |meaning |i\.e))([^]*))`,
  "i",
);
/** "but will default to false in the next major version" takes nothing from what holds today. */
const FORECAST = /^,?\s*(but|and)\s+(it |this )?will\s[^]*\bin\s+(the\s+next|a\s+future)\s[\w\s]*$/i;
const CONDITION = /\b(if|when|unless|except|otherwise|else|but|or|depend\w*|until|since|before|after)\b/i;
const OPENS_CONDITION =
  /^[\s*_>]*(?:(?:note that|but|and|only|however)\s+)*(if|when(ever)?|while|for|in|on|under|with(out)?|unless|otherwise|since|as of|before|after)\b/i;
/** A sentence that so far only says what the value is, as "The number of tries," does. */
const NOUN_PHRASE = /^\s*(?:The|An?|Number)(?: [a-z]+){0,3}(?: (?:of|in|to) [a-z]+)?\s*[,(]\s*$/;
const ENDS_WITH_NAME = /(?:`(?!(?:true|false|null|undefined)`)[A-Za-z_$][\w$.]*(?:\(\))?`|\{@link[^{}]*\})\s*[,;(]\s*$/;
const PREPOSITION = /\b(for|in|on|with|and|per|of|to|times|plus|minus)\b/i;
const UNITS = [
  ...[/\b(ms|milli ?seconds?|millis)\b|\dms\b/i, /\bbytes?\b/i, /\b(px|pixels?)\b|\dpx\b/i],
  ...[
    /\b(secs?|seconds)\b|(?<=^|\d |`)second\b/i,
    /\b(mins|minutes?)\b|^min\b/i,
    /\bhours?\b/i,
    /\bdays?\b/i,
    /\b(weeks?|months?|years?)\b/i,
  ],
  ...[/\b(ki?b|kilobytes?)\b/i, /\b(mi?b|megabytes?)\b/i, /\b(gi?b|gigabytes?)\b/i],
];
/** The first of `UNITS` are the smallest of their kinds, which is what a bare number usually counts. */
const SMALLEST_UNITS = 3;

/** Absent if there is none, or if several name different values. */
export function defaultSentenceIn(text: string): DefaultSentence | undefined {
  if (!/default/i.test(text)) return undefined;
  const prose = text.replace(/```[^]*?(```|$)/g, (code) => " ".repeat(code.length));
  const claims = [...prose.matchAll(CLAIM)].filter(({ index }) => startsClause(prose, index));
  const [first, ...others] = claims.slice(0, 10).map((claim) => sentenceOf(prose, claim));
  return others.every((each) => each?.value === first?.value) ? first : undefined;
}

/** The text as it reads once that sentence is left out. */
export function withoutSentence(text: string, { start, end }: DefaultSentence): string {
  const [before, after] = [text.slice(0, start), text.slice(end)];
  if (/\($/.test(before) && after.startsWith(")")) return joined(before.slice(0, -1), after.slice(1));
  const isClause = /[,;–—-]\s*$/.test(before);
  return isClause ? joined(before.replace(/\s*[,;–—-]\s*$/, ""), after) : joined(before, after.replace(/^[.!;]/, ""));
}

function joined(before: string, after: string): string {
  const isSentenceClosed = /(^|[.!?])\s*$/.test(before);
  const rest = isSentenceClosed ? after.replace(/^\./, "") : after;
  return (/\n\s*$/.test(before) && !/^\s*\n/.test(rest) ? before + rest.trimStart() : before.trimEnd() + rest).trim();
}

function startsClause(text: string, index: number): boolean {
  const before = text.slice(Math.max(0, index - REACH), index);
  const line = before.slice(before.lastIndexOf("\n") + 1);
  // An item of a list is about something else, such as a nested key, unless the default is all that it has.
  if (/^\s*[-*] +\S/.test(line) && (line !== before || /\n\s*[-*] /.test(text.slice(index, index + REACH))))
    return false;
  if (line.split("`").length % 2 === 0) return false;
  const sentence = before.split(/[.!?]\s+|\n\s*\n/).at(-1) ?? "";
  const claim = text.slice(index, index + 20);
  if (hasOtherSubject(sentence, claim)) return false;
  if (/\(\s*$/.test(sentence)) return true;
  if (followsCondition(sentence, claim)) return false;
  // A capital starts a sentence even where the full stop before it was forgotten.
  if (/^Default(s to|:)/.test(claim) || /(^|[,;–—]|(^|\s)-)\s*$/.test(sentence)) return true;
  return /^[*_]*(The default|Default|default:)/.test(claim) && /[\n)`]\s*$/.test(sentence);
}

/** As in "Must exceed `min`, which defaults to 100" and "Unlike `copy` (default: true)". `sentence` is all before the claim. */
function hasOtherSubject(sentence: string, claim: string): boolean {
  if (/^which\b/i.test(claim)) return !NOUN_PHRASE.test(sentence);
  return /^its?\b/i.test(claim) || /\(\s*$/.test(sentence) ? ENDS_WITH_NAME.test(sentence) : false;
}

/** As in "Note: when it is off, this defaults to 5". In "If true, it retries, defaults to false" the condition is another clause's. */
function followsCondition(sentence: string, claim: string): boolean {
  if (!/[,:]\s*$/.test(sentence)) return false;
  const clauses = sentence.split(/[,:;–—(]/).slice(0, -1);
  const hasSubject = /^(this|it|its|the)\b/i.test(claim);
  return (hasSubject ? clauses : clauses.slice(-1)).some((clause) => OPENS_CONDITION.test(clause));
}

function sentenceOf(text: string, claim: RegExpExecArray): DefaultSentence | undefined {
  const group = [1, 2, 3, 4].find((each) => claim[each] !== undefined) ?? 0;
  const [written = "", valueEnd] = [claim[group], claim.index + claim[0].length];
  const tail = restOfClause(text.slice(valueEnd, valueEnd + REACH));
  const [, unit, remark = ""] = ENDING.exec(tail.replace(FORECAST, "")) ?? [];
  if (unit === undefined || !written.trim() || CONDITION.test(unit) || PREPOSITION.test(unit)) return undefined;
  // "`1` for text, `2` for images" and "`true` (`false` on Windows)" each name a second default.
  const namesAnother = new RegExp(
    String.raw`^(and\s+)?(${VALUE})\s+(for|in|on|with|if|when|otherwise)\b|^(only )?(for|in|on) ([A-Z\x60]|\w+ mode|production|development)|^otherwise`,
  );
  const afterSemicolon = /^;\s*([^]*)/.exec(text.slice(valueEnd + tail.length, valueEnd + REACH))?.[1];
  if (afterSemicolon && namesAnother.test(afterSemicolon)) return undefined;
  const isExplanation = /^\s*(which|meaning|i\.e|so)\b/i.test(remark);
  if (!isExplanation && (CONDITION.test(remark) || namesAnother.test(remark.trim()))) return undefined;
  const isSpan = group % 2 === 1;
  const end = valueEnd + tail.trimEnd().length;
  const isNumber = /^-?\d/.test(written);
  if (unit && !(isNumber && countsIn(unit, text.slice(0, claim.index) + text.slice(end), isSpan))) return undefined;
  const valueStart = (claim.indices?.[group]?.[0] ?? 0) + written.length - written.trimStart().length;
  return { value: written.trim(), valueStart, start: claim.index, end };
}

/** Up to the end of the sentence, or of the bracket that the claim is in. */
function restOfClause(text: string): string {
  const sentence = text.slice(0, text.replace(/\b(i\.e|e\.g)\./g, "i_e_").search(SENTENCE_END));
  let depth = 0;
  for (const { 0: bracket, index } of sentence.matchAll(/[()]/g)) {
    depth += bracket === "(" ? 1 : -1;
    if (depth < 0) return sentence.slice(0, index);
  }
  return sentence;
}

/** Whether the value itself counts in this unit. In "Time in milliseconds. Defaults to 300 seconds" it does not. */
function countsIn(unit: string, otherText: string, isSpan: boolean): boolean {
  const own = UNITS.findIndex((pattern) => pattern.test(unit));
  if (own < 0) return isSpan || /^[a-z]{3,}s\s*$/.test(unit);
  const named = UNITS.filter((pattern) => pattern.test(otherText));
  return named.length > 0 ? named.length === 1 && named[0] === UNITS[own] : isSpan || own < SMALLEST_UNITS;
}
