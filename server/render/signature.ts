import type { Documentation } from "../../runtime/model";
import { type Row, fillableRows, takesMany } from "../../runtime/layout/rows";
import type { SignatureFrame } from "../features/cards/card";

export interface SignatureLabel {
  text: string;
  parameters: { row: Row; start: number; end: number }[];
}

export function typesOf({ expects }: Pick<Row, "expects">): string {
  return expects.map((type) => (expects.length > 1 && type.includes("=>") ? `(${type})` : type)).join(" | ");
}

/** The signature with its rest parameter expanded in place. Offsets are recorded as it is built. */
export function signatureLabel(
  documentation: Documentation,
  frame: SignatureFrame,
  name = documentation.name,
  spelled = (row: Row): Row => row,
): SignatureLabel {
  const typeParameters = frame.typeParameters.length > 0 ? `<${frame.typeParameters.join(", ")}>` : "";
  let text = `${name}${typeParameters}(`;
  const parameters = fillableRows(documentation).map((row, index) => {
    if (index > 0) text += ", ";
    const start = text.length;
    text += parameterLabel(spelled(row), frame);
    return { row, start, end: text.length };
  });
  return { text: `${text}): ${frame.returns}`, parameters };
}

function parameterLabel(row: Row, { listType }: SignatureFrame): string {
  const types = typesOf(row);
  const defaultValue = row.hasDefault ? ` = ${row.defaultValue}` : "";
  if (takesMany(row)) return `${row.label}: ${(row.role === "list" && listType) || arrayOf(types)}${defaultValue}`;
  return `${row.label}${row.optional && !row.hasDefault ? "?" : ""}: ${types}${defaultValue}`;
}

function arrayOf(type: string): string {
  if (hasLooseOperator(type)) return `(${type})[]`;
  // One value of a generic spread `...T` is `T[number]`.
  return type.endsWith("[number]") ? type.slice(0, -"[number]".length) : `${type}[]`;
}

/** Whether anything outside brackets binds less tightly than `[]`. */
function hasLooseOperator(type: string): boolean {
  let depth = 0;
  for (const [token] of type.matchAll(/=>|[<([{>)\]}|& ]/g)) {
    if ("<([{".includes(token)) depth++;
    else if (">)]}".includes(token)) depth--;
    else if (depth === 0) return true;
  }
  return false;
}
