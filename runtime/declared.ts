import { type Expression, type Function as FunctionNode, type Node, type Options, parseExpressionAt } from "acorn";
import type { Declared } from "./merge";
import type { Kind } from "./model";

interface Parsed {
  kind: Kind;
  source: string;
  /** Absent for a class with no constructor of its own. */
  node?: FunctionNode;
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

/** The parent class, if `fn` is a class that takes its constructor from there. */
export function inheritedConstructor(fn: object): object | undefined {
  const parent: unknown = Object.getPrototypeOf(fn);
  if (typeof parent !== "function" || parent === Function.prototype) return undefined;
  const parsed = parse(fn);
  return parsed?.kind === "constructor" && !parsed.node ? parent : undefined;
}

/** Reads a function's parameters from its source. Native and bound functions have no source, and so none. */
export function declaredBy(fn: object): Omit<Declared, "name"> {
  const parent = inheritedConstructor(fn);
  if (parent) return { ...declaredBy(parent), kind: "constructor" };
  const { kind = "function", source = "", node } = parse(fn) ?? {};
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

function parse(fn: object): Parsed | undefined {
  const text = sourceOf(fn);
  // A method is no expression. An object literal holds most of them, and only a class holds a private one.
  for (const source of [`(${text}\n)`, `({${text}\n})`, `(class{${text}\n})`]) {
    const expression = tryParse(source);
    const isWrapped = !source.startsWith(`(${text}`);
    if (expression?.type === "FunctionExpression" || expression?.type === "ArrowFunctionExpression") {
      return { kind: "function", source, node: expression };
    }
    if (expression?.type === "ObjectExpression" && expression.properties[0]?.type === "Property") {
      return { kind: "instance method", source, node: expression.properties[0].value as FunctionNode };
    }
    if (expression?.type === "ClassExpression") {
      const methods = expression.body.body.filter((member) => member.type === "MethodDefinition");
      const method = methods.find((member) => isWrapped || member.kind === "constructor");
      return { kind: isWrapped ? "instance method" : "constructor", source, node: method?.value };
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
