// Types that were written as strings.
import type { Scope } from "../../engine/checker/scope";
import { capitalized } from "../../engine/files/components/vue";
import type { ts } from "../../engine/syntax/compiler";
import { textOf } from "../../engine/syntax/nodes";
import { constantOf } from "../../analysis/api";
import { describeNameIn, typeArguments, writingAt } from "../authoring/describe-code";
import type { WrittenCall } from "../described/describe-target";
import { type Finding, finding, replacement } from "./finding";

const TYPE_WORD =
  /^(string|number|boolean|bigint|symbol|object|function|array|date|null|undefined|any|unknown)(\[\])?$/i;

/** A finding that says how to write the type, if `node` is a constant string. */
export function stringAsType(
  scope: Scope,
  node: ts.Expression,
  call: ts.CallExpression,
  problem: string,
): Finding | undefined {
  const text = constantOf(scope, node);
  if (typeof text !== "string" || !text.trim()) return undefined;
  const owner = describeNameIn(call);
  const spelled = spellsTypes(text) ? text.toLowerCase().replace(/\b(date|array|function)\b/g, capitalized) : text;
  const code = typeArguments([spelled], writingAt(call, owner ?? "describe"), true).join(", ");
  // Where the member was taken off `describe`, the file may have no name for that.
  const fix = owner === undefined && code.startsWith("describe.") ? undefined : replacement(node, code);
  return finding("string-as-type", node, `${problem} Write ${code} instead.`, fix);
}

/** A first type that is a string does not throw: it is taken for the description, and that for the default. */
export function checkMistakenDescription(scope: Scope, { parts, call }: WrittenCall): Finding | undefined {
  const { defaultValue, description } = parts;
  if (!defaultValue || !description || !isMistakenForDescription(scope, defaultValue, description)) return undefined;
  const problem = `A string here is the description, which makes ${textOf(defaultValue)} the default.`;
  return stringAsType(scope, description, call, problem);
}

function isMistakenForDescription(scope: Scope, defaultValue: ts.Expression, description: ts.Expression): boolean {
  const [before, text] = [constantOf(scope, defaultValue), constantOf(scope, description)];
  if (typeof before !== "string" || typeof text !== "string") return false;
  if (!spellsTypes(text)) return false;
  // "Date" could be a terse description, unless what comes before it reads as one.
  return text === text.toLowerCase() || /\S \S|\w\.$/.test(before);
}

function spellsTypes(text: string): boolean {
  return text.split("|").every((word) => TYPE_WORD.test(word.trim()));
}
