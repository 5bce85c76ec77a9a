// A fallback as a caller can read it: without assertions, and without names that mean nothing outside its code.
import { descendants, ts } from "../../../engine/syntax/compiler";
import { declarationsOf, isLabel } from "../../../engine/syntax/lexical-scopes";
import { lastNameOf, unwrap, valueTextOf } from "../../../engine/syntax/nodes";
import { type Primitive, isPrimitive } from "../../expressions/constant-folding";
import { specifierRequiredBy } from "../../expressions/require-calls";
import { MINIFIED_NAME } from "../../implementations/parameter-names";
import type { Fallback } from "./answer";
import { candidatesOf } from "../heap/references";
import { isPromise } from "../memory/provenance";
import { exportIn } from "../search/code-behind";
import type { Heap } from "../state";

export interface DefaultText {
  defaultValue: string;
  resolvedDefault?: string;
}

/** Who reads it. */
export interface Audience {
  heap: Heap;
  /** The function that is called, and the names that its signature gives to the parameters. */
  called: ts.Node;
  parameterNames: readonly string[];
  /** Whether a file is published code, whose names are private unless one of `entries` exports them. */
  isForeign(file: ts.SourceFile): boolean;
  entries(): readonly string[];
}

const LONGEST_LITERAL = 40;
/** How minifiers spell `true`, `undefined`, `1000`, `Infinity` and strings. */
const MINIFIED_LITERAL = /^(![01]|void 0|-?[\d.]*e\d+|\.\d+|-?1 ?\/ ?0|`.*)$/;

/** `!0` and `void 0` inside an expression. */
const MINIFIED_CODE = /![01]\b|\bvoid 0\b/;

/** `undefined` if it would mean nothing to a caller. */
export function textOfFallback(fallback: Fallback, audience: Audience): DefaultText | undefined {
  const { node, constant } = fallback;
  const value = isPrimitive(constant) ? (spellingOf(fallback.literal) ?? literalTextOf(constant)) : undefined;
  const text = constant === undefined ? undefined : writtenTextOf(fallback, audience);
  if (text === "Object.create(null)") return { defaultValue: "{}" };
  if (text === undefined) {
    const named = value ?? (fallback.literal && literalAsText(fallback.literal, audience));
    return named === undefined ? undefined : { defaultValue: named };
  }
  const namesConstant = lastNameOf(node as ts.Expression) !== undefined && !/^Number\./.test(text);
  const isTelling = namesConstant && value !== undefined && value !== text && value.length <= LONGEST_LITERAL;
  return isTelling ? { defaultValue: text, resolvedDefault: value } : { defaultValue: text };
}

export function literalTextOf(constant: Primitive): string {
  if (typeof constant === "bigint") return `${constant}n`;
  return typeof constant === "string" ? JSON.stringify(constant) : String(constant);
}

/** `0o755` and `0xff` say more than their values. */
function spellingOf(literal: ts.Node | undefined): string | undefined {
  return literal && ts.isNumericLiteral(literal) && /^0[box]/i.test(literal.getText()) ? literal.getText() : undefined;
}

function writtenTextOf({ node, form, constant }: Fallback, audience: Audience): string | undefined {
  if (form === "implied" || !ts.isExpression(node) || (form === "written" && isPromise(node))) return undefined;
  if (!audience.isForeign(node.getSourceFile()))
    return form === "declared" ? valueTextOf(node) : readableTextOf(node, audience);
  const text = readableTextOf(node, audience) ?? "";
  const isMinified = isPrimitive(constant) ? MINIFIED_LITERAL.test(text) : MINIFIED_CODE.test(text);
  return text && !isMinified ? text : undefined;
}

function literalAsText(node: ts.Node, audience: Audience): string | undefined {
  const isLiteral =
    ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isRegularExpressionLiteral(node);
  const text = isLiteral ? readableTextOf(node, audience) : undefined;
  return text !== undefined && MINIFIED_CODE.test(text) ? undefined : text;
}

function readableTextOf(node: ts.Expression, audience: Audience): string | undefined {
  const isForeign = audience.isForeign(node.getSourceFile());
  const isName = (each: ts.Node): each is ts.Identifier | ts.ThisExpression =>
    ts.isIdentifier(each) || each.kind === ts.SyntaxKind.ThisKeyword;
  const prefixes: string[] = [];
  for (const name of descendants(unwrap(node), isName, (each) => !ts.isTypeNode(each))) {
    if (!ts.isIdentifier(name)) {
      if (isForeign || !ts.findAncestor(node, (each) => each === audience.called)) return undefined;
    } else if (isForeign && isModulePrefix(name)) {
      if (!isPublic(name.parent as ts.PropertyAccessExpression, audience)) return undefined;
      prefixes.push(`${name.text}.`);
    } else if (!isReadable(name, node, isForeign, audience)) return undefined;
  }
  return prefixes.reduce((left, prefix) => left.replace(prefix, ""), valueTextOf(node));
}

function isReadable(name: ts.Identifier, whole: ts.Node, isForeign: boolean, audience: Audience): boolean {
  if (isLabel(name)) return true;
  const [declaration] = declarationsOf(name);
  if (!declaration) return name.text !== "arguments";
  if (declaration.pos >= whole.pos && declaration.end <= whole.end) return true;
  const owner = ts.findAncestor(declaration.parent, ts.isFunctionLike);
  const isOfCalled =
    owner && (owner === audience.called || (ts.isConstructorDeclaration(owner) && owner.parent === audience.called));
  if (isOfCalled && ts.findAncestor(declaration, ts.isParameter)?.parent === owner)
    return !isForeign || audience.parameterNames.includes(name.text);
  return isForeign ? isPublic(name, audience) : owner === undefined;
}

function isPublic(reference: ts.Identifier | ts.PropertyAccessExpression, { heap, entries }: Audience): boolean {
  const name = lastNameOf(reference)?.text ?? "";
  const paths = MINIFIED_NAME.test(name) || name === "default" ? [] : new Set(entries());
  const exported = [...paths].flatMap((path) => candidatesOf(exportIn(heap, path, name)).values);
  const named = exported.length > 0 ? candidatesOf(heap.valueAt(reference)).values : [];
  return named.some((value) =>
    exported.some((each) => ("cell" in each ? "cell" in value && value.cell === each.cell : each.node === value.node)),
  );
}

/** CommonJS output spells an imported `SIZE` as `limits_1.SIZE`, and an exported one as `exports.SIZE`. */
function isModulePrefix(name: ts.Identifier): boolean {
  if (!ts.isPropertyAccessExpression(name.parent) || name.parent.expression !== name) return false;
  const [variable] = declarationsOf(name);
  const value = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  const unwrapped = value && ts.isCallExpression(value) ? value.arguments[0] : undefined;
  return name.text === "exports" || (specifierRequiredBy(value) ?? specifierRequiredBy(unwrapped)) !== undefined;
}
