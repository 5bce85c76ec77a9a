// Some code affects what is outside its braces: in JavaScript, `this.a = 1` in a method declares a member of the class.
// A mark is a place whose text looks like such code, and a list with a mark in it is never skipped.
import type { Part } from "./hooks";

/** What may stand between two tokens. */
export const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/)){0,200}\*/|//.*[\r\n]){0,200}`;
const DECLARING_TAG = String.raw`@(?:typedef|callback|import|enum)\b`;
const MEMBER = String.raw`(?:${GAP}\.${GAP}[\w$#\\\u0080-\uffff]+|${GAP}\[[^\]]{0,200}\])`;
const ASSIGNED = String.raw`${GAP}=(?!=)`;
/** Even reading `module.exports` declares `module` in the file. */
const EXPORTS =
  String.raw`\bexports\b${MEMBER}{0,9}${ASSIGNED}|\bmodule${GAP}(?:\.${GAP}|\[${GAP}["'\x60])exports\b|` +
  String.raw`defineProperty${GAP}\(${GAP}exports\b`;
/** `this.a = 1` declares a member, also through an alias. So does `this.a` under a doc comment. */
const THIS = String.raw`\bthis(?:${MEMBER}${ASSIGNED}|${GAP}\[[^\]]{0,200}\[)|=${GAP}this\b(?!\s*[.[])|\*/${GAP}this\b`;
const AWAITED_NAME = String.raw`\[${GAP}await\b`;

const IN_TYPESCRIPT = {
  // `infer` declares a name in the conditional type around it.
  type: /\binfer[\s/]/g,
  module: new RegExp(String.raw`\b(?:global${GAP}\{|module${GAP}["'])`, "g"),
  // An `await` at the top level of a module makes the parser read that statement a second time.
  class: new RegExp(AWAITED_NAME, "g"),
};
const IN_JAVASCRIPT = {
  ...IN_TYPESCRIPT,
  body: new RegExp(`${DECLARING_TAG}|${EXPORTS}|${THIS}`, "g"),
  class: new RegExp(`${DECLARING_TAG}|${EXPORTS}|${AWAITED_NAME}`, "g"),
  // `typeof` is narrowed by the flow of the code at that place. `@class` and a `this` type mark the function.
  docs: new RegExp(
    String.raw`${DECLARING_TAG}|@(?:template|class|constructor)\b|\btypeof\s(?!import)|\{[^{}\n]{0,200}\bthis\b`,
    "g",
  ),
};

/** Where such code is in one file. */
export class EagerMarks {
  private readonly patterns: Partial<Record<Part | "docs", RegExp>>;
  private readonly offsets: Partial<Record<Part | "docs", number[]>> = {};

  constructor(
    private readonly text: string,
    isJavaScript: boolean,
  ) {
    this.patterns = isJavaScript ? IN_JAVASCRIPT : IN_TYPESCRIPT;
  }

  /** The first mark from `offset` on. */
  next(part: Part | "docs", offset: number): number {
    const pattern = this.patterns[part];
    if (!pattern) return Infinity;
    const offsets = (this.offsets[part] ??= Array.from(this.text.matchAll(pattern), ({ index }) => index));
    let [low, high] = [0, offsets.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((offsets[middle] ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return offsets[low] ?? Infinity;
  }
}
