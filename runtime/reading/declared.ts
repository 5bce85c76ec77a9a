import type { Node } from "acorn";
import type { Declared } from "../merge";
import { type Parsed, parse } from "./parse";

/** The parent class, if `fn` is a class that takes its constructor from there. */
export function inheritedConstructor(fn: object): object | undefined {
  const parent: unknown = Object.getPrototypeOf(fn);
  if (typeof parent !== "function" || parent === Function.prototype) return undefined;
  const parsed = parse(fn);
  return parsed?.kind === "constructor" && !parsed.node ? parent : undefined;
}

/** Where a function's parameters are written. */
export function writtenAs(fn: object): Parsed | undefined {
  const parent = inheritedConstructor(fn);
  return parent ? { source: "", ...writtenAs(parent), kind: "constructor" } : parse(fn);
}

export function declaredBy(parsed: Parsed | undefined): Omit<Declared, "name"> {
  const { kind = "function", source = "", node } = parsed ?? {};
  const textOf = ({ start, end }: Node): string => source.slice(start, end).replace(/\s*\n\s*/g, " ");
  const declared: Omit<Declared, "name"> = { kind, parameters: [] };
  for (const parameter of node?.params ?? []) {
    if (parameter.type === "RestElement") {
      declared.rest = { name: parameter.argument.type === "Identifier" ? parameter.argument.name : "args" };
    } else if (parameter.type === "AssignmentPattern") {
      declared.parameters.push({ name: textOf(parameter.left), defaultValue: textOf(parameter.right), optional: true });
    } else {
      declared.parameters.push({ name: textOf(parameter) });
    }
  }
  return declared;
}
