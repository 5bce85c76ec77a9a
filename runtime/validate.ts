import { LAST_POSITION, REMAINING } from "./model";
import { PRIMITIVE_NAMES, type WrittenType } from "./types";

/** An error that names the decorator, the parameter and the value given. */
export function misuse(kind: ErrorConstructor, member: string, rule: string, value: unknown): Error {
  return new kind(`describe.${member}: ${rule}, but got ${show(value)}`);
}

export function validPosition(position: unknown): number {
  if (typeof position !== "number" || !Number.isInteger(position)) {
    throw misuse(TypeError, "arglistitem", "position must be an integer", position);
  }
  if (position < REMAINING || position > LAST_POSITION) {
    throw misuse(RangeError, "arglistitem", `position must be from ${REMAINING} to ${LAST_POSITION}`, position);
  }
  return position;
}

export function validText(member: string, parameter: string, text: unknown): string {
  if (typeof text !== "string") throw misuse(TypeError, member, `${parameter} must be a string`, text);
  if (!text.trim()) throw misuse(RangeError, member, `${parameter} must not be blank`, text);
  return text;
}

export function validDescription(member: string, description: unknown): string | undefined {
  return description === undefined ? undefined : validText(member, "description", description);
}

export function validTypes(member: string, types: readonly unknown[]): string[] | undefined {
  return types.length > 0 ? types.map((type) => nameOfType(member, type)) : undefined;
}

function nameOfType(member: string, type: unknown): string {
  if (type === null || type === undefined) return String(type);
  if (typeof type === "function" && type.prototype) return PRIMITIVE_NAMES.get(type.name) ?? (type.name || "object");
  const { typeText } = type as Partial<WrittenType>;
  if (typeof typeText === "string") return typeText;
  throw misuse(TypeError, member, "types must each be a constructor, null, undefined or describe.type(...)", type);
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return `function ${value.name}`.trim();
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value ? Object.prototype.toString.call(value) : String(value);
}
