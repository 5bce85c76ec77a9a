import { type AnyNode, type Expression, type Function as FunctionNode, type Options, parseExpressionAt } from "acorn";
import type { Kind } from "../model";

/** A function, as it is written. */
export interface Parsed {
  kind: Kind;
  /** The text that the nodes' offsets refer to. */
  source: string;
  /** Absent for a class with no constructor of its own. */
  node?: FunctionNode;
  /** For a class, all of it. */
  whole?: AnyNode;
}

// The source is cut out of its module and its class, so checks that need those are off.
const OPTIONS: Options = {
  ecmaVersion: "latest",
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

/** Native and bound functions have no source. */
export function parse(fn: object): Parsed | undefined {
  const text = sourceOf(fn);
  // A method is no expression. An object literal holds most of them, and only a class holds a private one.
  for (const source of [`(${text}\n)`, `({${text}\n})`, `(class{${text}\n})`]) {
    const whole = tryParse(source);
    const isWrapped = !source.startsWith(`(${text}`);
    if (whole?.type === "FunctionExpression" || whole?.type === "ArrowFunctionExpression") {
      return { kind: "function", source, node: whole, whole };
    }
    if (whole?.type === "ObjectExpression" && whole.properties[0]?.type === "Property") {
      return { kind: "instance method", source, node: whole.properties[0].value as FunctionNode };
    }
    if (whole?.type === "ClassExpression") {
      const methods = whole.body.body.filter((member) => member.type === "MethodDefinition");
      const method = methods.find((member) => isWrapped || member.kind === "constructor");
      return { kind: isWrapped ? "instance method" : "constructor", source, node: method?.value, whole };
    }
  }
  return undefined;
}

function tryParse(source: string): Expression | undefined {
  try {
    return parseExpressionAt(source, 0, OPTIONS);
  } catch {
    return undefined;
  }
}
