// The binder lets some code reach outside the list that it stands in. A list that may hold such code is never skipped.
import type { Part } from "./hooks";

const DECLARING_TAG = String.raw`@(?:typedef|callback|import|enum)\b`;
const ASSIGNED = String.raw`(?:\s*\.\s*[\w$#\u0080-\uffff]+|\s*\[[^\]\n]{0,200}\])`;
const EXPORTS = String.raw`\bexports\b${ASSIGNED}{0,9}\s*=(?!=)|defineProperty\s*\(\s*(?:module\.)?exports\b`;
/** `this.a = 1` declares a member, also through an alias. So does `this.a` under a doc comment. */
const THIS = String.raw`\bthis${ASSIGNED}\s*=(?!=)|=\s*this\b(?!\s*[.[])|\*/\s*this\b`;

const IN_TYPESCRIPT = {
  // `infer` declares a name in the conditional type around it.
  type: /\binfer\s/g,
  module: /\b(?:global\s*\{|module\s*["'])/g,
};
const IN_JAVASCRIPT = {
  ...IN_TYPESCRIPT,
  body: new RegExp(`${DECLARING_TAG}|${EXPORTS}|${THIS}`, "g"),
  class: new RegExp(`${DECLARING_TAG}|${EXPORTS}`, "g"),
  // `typeof` is narrowed by the flow of the code at that place.
  docs: new RegExp(String.raw`${DECLARING_TAG}|@template\b|\btypeof\s(?!import)`, "g"),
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
