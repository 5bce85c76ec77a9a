// Calls that are known by their names: the standard library's, React's, and those that compilers add.
import { ts } from "../../engine/syntax/compiler";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import { lastNameOf, unwrap } from "../../engine/syntax/nodes";
import type { Origin } from "./resolution";

/** They return their first argument, or as good as. */
export const PASSES_THROUGH =
  /^(_+(interop\w+|import(Default|Star)|to(ESM|CommonJS)|create_?class|name|async_?to_?generator)|freeze|memo|forwardRef|useCallback)$/i;
/** They copy the keys of their other arguments onto the first. */
export const ASSIGNS_KEYS = /^(Object\.assign|_+(assign|extends|object_?spread(_props)?|spreadValues|spreadProps))$/i;

/** What a callee is called where it is defined, without the suffix that a bundler gives to a second of that name. */
export function helperNameOf(written: ts.Expression): string {
  const callee = withoutCommas(written);
  const name = lastNameOf(callee)?.text ?? "";
  const owner = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  if (owner && ts.isIdentifier(owner)) {
    if (owner.text === "Object") return name === "freeze" ? name : `Object.${name}`;
    // Babel's and SWC's helpers are modules of their own.
    if ((name === "default" || name === "_") && owner.text.startsWith("_")) return owner.text.replace(/\d+$/, "");
  }
  const [declaration] = ts.isIdentifier(callee) ? declarationsOfName(name, callee) : [];
  const imported = declaration && ts.isImportSpecifier(declaration) ? declaration.propertyName?.text : undefined;
  return (imported && imported.length > 2 && imported !== "default" ? imported : name).replace(/(?<=\w{3})\$?\d+$/, "");
}

/** A minifier takes a helper's name, and leaves its shape. */
const SHAPES: readonly (readonly [name: string, text: RegExp])[] = [
  ["_objectSpread", /for\(var \w+=1;\w+<arguments\.length;.*getOwnPropertyDescriptors/],
  ["_extends", /^[^;]{0,80}=Object\.assign(\?Object\.assign\.bind\(\):|\|\|)function\(\w+\)\{for/],
  ["__spreadValues", /^\((\w+),(\w+)\)=>\{for\(var \w+ in \2\|\|\(\2=\{\}\)\).*return \1\}$/],
  ["__spreadProps", /^\((\w+),(\w+)\)=>Object\.defineProperties\(\1,Object\.getOwnPropertyDescriptors\(\2\)\)$/],
  [
    "__rest",
    /^[^{]{0,30}\{(if\((null==\w+|\w+==null)\)return\{\};)?var [^;]*\{\}.*for\(.*\.(indexOf|includes)\(.*(\w+)\[(\w+)\]=\w+\[\5\]/,
  ],
  ["__rest", /^[^{]{0,30}\{if\((null==\w+|\w+==null)\)return\{\};.*getOwnPropertySymbols.*propertyIsEnumerable/],
];
const LONGEST_HELPER = 700;

/** The name by which a function is known, if it is a global or one of the helpers that compilers add. */
export function usualNameOf({ node, global }: Origin): string | undefined {
  if (global || !ts.isFunctionLike(node) || node.end - node.pos > LONGEST_HELPER) return global;
  // esbuild keeps the functions of `Object` in variables.
  const text = node
    .getText()
    .replace(/(?<![\w$.])[\w$]+(?=\([\w$]+(,[\w$]+\([\w$]+\))?\)\)?$|\([\w$]+\)\)$)/g, (name) => {
      const [variable] = declarationsOfName(name, node);
      const value = variable && ts.isVariableDeclaration(variable) ? variable.initializer?.getText() : undefined;
      return value?.startsWith("Object.") ? value : name;
    });
  return SHAPES.find(([, shape]) => shape.test(text.replaceAll("$", "_")))?.[0];
}

/** The `f` in `(0, f)`. */
export function withoutCommas(written: ts.Expression): ts.Expression {
  const inner = unwrap(written);
  const isPair = ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isPair && ts.isLiteralExpression(inner.left) ? unwrap(inner.right) : inner;
}

export function isMerge(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && ASSIGNS_KEYS.test(helperNameOf(node.expression));
}
