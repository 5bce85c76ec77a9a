// A fallback as a caller can read it: without assertions, and without names that mean nothing outside its code.
import { type Resolution, onlyOriginIn, originsIn } from "../implementations/resolution";
import { MINIFIED_NAME } from "../implementations/parameter-names";
import { isFixed } from "../implementations/tables";
import type { ValueFinder } from "../implementations/value-finder";
import { descendants, ts } from "../../engine/syntax/compiler";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import { lastNameOf, unwrap, valueTextOf } from "../../engine/syntax/nodes";
import type { Fallback } from "./evidence";
import { type Primitive, isPrimitive } from "../expressions/constant-folding";

export interface DefaultText {
  defaultValue: string;
  resolvedDefault?: string;
}

/** Who reads it. */
export interface Audience {
  finder: ValueFinder;
  /** The function that is called, and the names that its signature gives to the parameters. */
  called: ts.Node;
  parameterNames: readonly string[];
  /** Whether a file is published code, whose names are private unless one of `entries` exports them. */
  isForeign(file: ts.SourceFile): boolean;
  entries: Resolution;
}

const LONGEST_LITERAL = 40;
/** How minifiers spell `true`, `undefined`, `1000`, `Infinity` and strings. */
const MINIFIED_LITERAL = /^(![01]|void 0|-?[\d.]*e\d+|\.\d+|-?1 ?\/ ?0|`.*)$/;

/** `undefined` if it would mean nothing to a caller. */
export function textOfFallback({ node, form, known, found }: Fallback, audience: Audience): DefaultText | undefined {
  const literal = isPrimitive(known) ? literalTextOf(known) : undefined;
  const isForeign = audience.isForeign(node.getSourceFile());
  const isAsWritten = form === "declared" && !isForeign;
  const text =
    form === "implied" || !ts.isExpression(node)
      ? undefined
      : isAsWritten
        ? valueTextOf(node)
        : readableTextOf(node, audience);
  if (text === "Object.create(null)") return { defaultValue: "{}" };
  if (text === undefined || known === undefined || (isForeign && literal && MINIFIED_LITERAL.test(text))) {
    const table = literal === undefined && found ? onlyOriginIn(found) : undefined;
    const isWrittenOut =
      table &&
      (ts.isObjectLiteralExpression(table.node) ||
        ts.isArrayLiteralExpression(table.node) ||
        ts.isRegularExpressionLiteral(table.node));
    const value =
      isWrittenOut && isFixed(audience.finder, table) ? readableTextOf(table.node as ts.Expression, audience) : literal;
    return value === undefined ? undefined : { defaultValue: value };
  }
  const isTelling =
    lastNameOf(node as ts.Expression) &&
    literal &&
    literal !== text &&
    literal.length <= LONGEST_LITERAL &&
    !/^Number\./.test(text);
  return isTelling ? { defaultValue: text, resolvedDefault: literal } : { defaultValue: text };
}

export function literalTextOf(known: Primitive): string {
  return typeof known === "string" ? JSON.stringify(known) : typeof known === "bigint" ? `${known}n` : String(known);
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
  const { parent } = name;
  const isLabel =
    ((parent as ts.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(parent)) ||
    (ts.isBindingElement(parent) && parent.propertyName === name);
  const [declaration] = isLabel ? [] : declarationsOfName(name.text, name);
  if (!declaration) return isLabel || name.text !== "arguments";
  if (declaration.pos >= whole.pos && declaration.end <= whole.end) return true;
  const owner = ts.findAncestor(declaration.parent, ts.isFunctionLike);
  const isOfCalled =
    owner && (owner === audience.called || (ts.isConstructorDeclaration(owner) && owner.parent === audience.called));
  if (isOfCalled && ts.findAncestor(declaration, ts.isParameter)?.parent === owner)
    return !isForeign || audience.parameterNames.includes(name.text);
  return isForeign ? isPublic(name, audience) : owner === undefined;
}

function isPublic(reference: ts.Identifier | ts.PropertyAccessExpression, { finder, entries }: Audience): boolean {
  const name = lastNameOf(reference)?.text ?? "";
  const exported = MINIFIED_NAME.test(name) || name === "default" ? [] : originsIn(finder.memberOf(entries, name));
  return (
    exported.length > 0 &&
    originsIn(finder.valueOf(reference)).some(({ node }) => exported.some((each) => each.node === node))
  );
}

/** CommonJS output spells an imported `SIZE` as `limits_1.SIZE`, and an exported one as `exports.SIZE`. */
function isModulePrefix(name: ts.Identifier): boolean {
  if (!ts.isPropertyAccessExpression(name.parent) || name.parent.expression !== name) return false;
  const [variable] = declarationsOfName(name.text, name);
  return name.text === "exports" || (variable !== undefined && /\brequire\(/.test(variable.getText().slice(0, 200)));
}
