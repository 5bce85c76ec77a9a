import type { ts } from "../../syntax/compiler";
import { type Edit, type Range, rangeOf } from "../../syntax/ranges";

/** An error is something that throws when the code runs. Codes are public, and never change. */
const SEVERITIES = {
  "bad-position": "error",
  "blank-text": "error",
  "position-gap": "warning",
  duplicate: "warning",
  "unknown-parameter": "warning",
  "no-rest-parameter": "warning",
  "string-as-type": "warning",
  "type-conflict": "warning",
  "default-drift": "warning",
  "too-many-values": "warning",
  "wrong-type": "warning",
} as const;

export type Code = keyof typeof SEVERITIES;

export interface Fix {
  title: string;
  edits: Edit[];
}

export interface Finding {
  code: Code;
  severity: (typeof SEVERITIES)[Code];
  range: Range;
  message: string;
  fix?: Fix;
}

export function finding(code: Code, where: ts.Node | Range, message: string, fix?: Fix): Finding {
  return { code, severity: SEVERITIES[code], range: "kind" in where ? rangeOf(where) : where, message, fix };
}

export function replacement(node: ts.Node, newText: string): Fix {
  return { title: `Change to ${newText}`, edits: [{ range: rangeOf(node), newText }] };
}
