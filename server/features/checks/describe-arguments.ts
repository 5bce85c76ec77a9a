// Checks that need only the describe call itself.
import { MAX_POSITION, REMAINING } from "../../../runtime/model";
import type { Scope } from "../../checker/scope";
import type { ts } from "../../syntax/compiler";
import { textOf } from "../../syntax/nodes";
import { constantOf } from "../../values/constants";
import { isPosition } from "../../values/describe-arguments";
import { describeNameIn, typeArguments } from "../authoring/describe-code";
import { styleOf } from "../authoring/style";
import type { WrittenCall } from "../describe-target";
import { type Finding, finding, replacement } from "./finding";

const TYPE_WORD =
  /^(string|number|boolean|bigint|symbol|object|function|array|date|null|undefined|any|unknown)(\[\])?$/i;

export function checkArguments(scope: Scope, written: WrittenCall): Finding[] {
  return [...checkPosition(scope, written), ...checkTexts(scope, written), ...checkStringTypes(scope, written)];
}

function checkPosition(scope: Scope, { parts: { position } }: WrittenCall): Finding[] {
  if (!position) return [];
  const value = constantOf(scope, position);
  const isKnown = value !== undefined || /^(null|undefined|true|false|NaN|-?Infinity|\d+n)$/.test(position.getText());
  if (!isKnown || isPosition(value)) return [];
  const advice = `Use an integer from 0 to ${MAX_POSITION}, or ${REMAINING} for all remaining values.`;
  return [finding("bad-position", position, `${textOf(position)} is not a position. ${advice}`)];
}

function checkTexts(scope: Scope, { parts, member }: WrittenCall): Finding[] {
  const texts = [
    { node: parts.name, message: "The name is blank. Give it one." },
    {
      node: parts.description,
      message:
        member === "summary"
          ? "The summary is blank. Write one, or remove this call."
          : "The description is blank. Write one, or leave it out.",
    },
  ];
  return texts.flatMap(({ node, message }) => {
    const value = node && constantOf(scope, node);
    return node && typeof value === "string" && !value.trim() ? [finding("blank-text", node, message)] : [];
  });
}

function checkStringTypes(scope: Scope, written: WrittenCall): Finding[] {
  const { defaultValue, description, types } = written.parts;
  const report = (node: ts.Expression, problem: string): Finding[] => {
    const text = constantOf(scope, node);
    if (typeof text !== "string") return [];
    const owner = describeNameIn(written.call) ?? "describe";
    const spelled = spellsTypes(text) ? text.toLowerCase().replace(/\b(date|array|function)\b/g, capitalize) : text;
    const code = typeArguments([spelled], owner, styleOf(node.getSourceFile()), true).join(", ");
    return [finding("string-as-type", node, `${problem} Write ${code} instead.`, replacement(node, code))];
  };
  const mistaken = defaultValue && description && isMistakenForDescription(scope, defaultValue, description);
  return [
    ...(mistaken
      ? report(description, `A string here is the description, which makes ${textOf(defaultValue)} the default.`)
      : []),
    ...types.flatMap((type) => report(type, "A type cannot be a string.")),
  ];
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

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
