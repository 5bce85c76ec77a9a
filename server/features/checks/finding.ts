import type { ts } from "../../engine/syntax/compiler";
import { type Edit, type Range, rangeOf } from "../../engine/syntax/ranges";
import { namesNear } from "../described/similar-names";

/** Only an editor shows a hint. `check` passes over it. */
export type Severity = "error" | "warning" | "hint";
export type Level = Severity | "off";

/**
 * An error is something that throws when the code runs. Codes are public, and never change. A new kind of warning
 * starts as "off" or "hint", so that no project that passes starts to fail.
 */
export const DEFAULT_LEVELS = {
  "bad-position": "error",
  "blank-text": "error",
  "bad-text": "error",
  "bad-type": "error",
  "bad-target": "error",
  "position-gap": "warning",
  duplicate: "warning",
  "unknown-parameter": "warning",
  "no-rest-parameter": "warning",
  "string-as-type": "warning",
  "type-conflict": "warning",
  "default-drift": "warning",
  "too-many-values": "warning",
  "wrong-type": "warning",
  "stale-default": "off",
  // Only a project that has made a lock gets it.
  "changed-default": "warning",
  "unknown-key": "hint",
} satisfies Record<string, Level>;

export type Code = keyof typeof DEFAULT_LEVELS;

export interface Fix {
  title: string;
  edits: Edit[];
  /** The file to edit, if it is not the one with the finding. */
  path?: string;
}

export interface Finding {
  code: Code;
  severity: Severity;
  range: Range;
  message: string;
  fix?: Fix;
  otherFix?: Fix;
}

export function finding(code: Code, where: ts.Node | Range, message: string, fix?: Fix): Finding {
  const severity = DEFAULT_LEVELS[code] === "error" ? "error" : "warning";
  return { code, severity, range: "kind" in where ? rangeOf(where) : where, message, fix };
}

export function replacement(node: ts.Node, newText: string): Fix {
  return { title: `Change to ${newText}`, edits: [{ range: rangeOf(node), newText }] };
}

export function isCode(word: string): word is Code {
  return Object.hasOwn(DEFAULT_LEVELS, word);
}

export function unknownCode(word: string): string {
  const codes = Object.keys(DEFAULT_LEVELS);
  const [nearest] = namesNear(word, codes);
  return `There is no check named "${word}". ${nearest ? `Did you mean "${nearest}"?` : `Use one of: ${codes.join(", ")}.`}`;
}
