// The constant defaults that a file's doc comments name, and where each is written.
import {
  type Constant,
  type Primitive,
  UNKNOWN,
  applyBinary,
  applyUnary,
  isPrimitive,
  literalOf,
} from "../../../analysis/expressions/constant-folding";
import { type SourceFile, ts } from "../../../engine/syntax/compiler";
import { PARAM_TAGS, parseDocComment, parseParam, taggedDefaultIn } from "../../../engine/syntax/comments/jsdoc";
import { TreeMap } from "../../../engine/syntax/tree-map";

export interface Claim {
  /** `@default 3`, `@param [gap=3]` or `@property [gap=3]`. */
  kind: "default" | "param" | "property";
  /** Empty for `@default`. */
  name: string;
  value: Primitive;
  /** The value as it is spelled, which starts at `start`. */
  text: string;
  start: number;
  tagStart: number;
  comment: ts.TextRange;
}

const MAY_CLAIM = /@default|\[[ \t]*[\w$.\u0080-\uffff]{1,200}[ \t]*=/;
const TAG = /(?<=[\s*])@([a-zA-Z]+)(?![\w/-])/g;
const LONGEST_VALUE = 200;
const GLOBALS = new Map([
  ["Infinity", Infinity],
  ["NaN", NaN],
]);

const claims = new TreeMap<Claim[]>();

/** A test of the text alone, which spares most files a parse. */
export function mayClaim(text: string): boolean {
  return MAY_CLAIM.test(text);
}

/** What only looks like a comment is among them, but no declaration leads to that. */
export function claimsIn(file: ts.SourceFile): Claim[] {
  const found =
    claims.get(file) ?? [...commentsIn(file.text)].flatMap((comment) => claimsInComment(file.text, comment));
  claims.set(file, found);
  return found;
}

/** From each end back to the nearest start, since a string such as "src/**" may come before a comment. */
function* commentsIn(text: string): Generator<ts.TextRange> {
  for (let from = 0, close = text.indexOf("*/"); close >= 0; from = close + 2, close = text.indexOf("*/", from)) {
    const open = [...text.slice(from, close).matchAll(/\/\*\*(?=[\s@])/g)].at(-1);
    if (open) yield { pos: from + open.index, end: close + 2 };
  }
}

function claimsInComment(source: string, comment: ts.TextRange): Claim[] {
  const raw = source.slice(comment.pos, comment.end);
  if (!MAY_CLAIM.test(raw)) return [];
  const { tags } = parseDocComment(raw);
  const defaults = tags.filter(({ name }) => /^default(value)?$/i.test(name));
  const heads = [...raw.matchAll(TAG)];
  return heads.flatMap(({ 0: head, 1: tagName = "", index }, order) => {
    const kind = PARAM_TAGS.has(tagName) ? "param" : /^prop(erty)?$/.test(tagName) ? "property" : "default";
    const body = raw.slice(index + head.length, heads[order + 1]?.index ?? -"*/".length);
    // Two defaults are each for some case. And a tag in an example is not among the comment's tags.
    const isOnlyDefault = defaults.length === 1 && defaults[0]?.name === tagName;
    const { name, defaultValue: written } =
      kind === "default"
        ? { name: "", defaultValue: isOnlyDefault ? taggedDefaultIn(defaults) : undefined }
        : parseParam(body.replace(/^\s*\*(?!\/)/gm, "").trim());
    const text = written?.replace(/^`([^`]*)`$/, "$1").replace(/(?<=.)[.;]$/, "");
    const from = kind === "default" ? 0 : body.indexOf("=", body.search(/\[\s*[\w$.\u0080-\uffff]+\s*=/));
    const at = text ? body.indexOf(text, from) : -1;
    const value = text && at >= 0 ? constantSpelled(text) : UNKNOWN;
    if (!text || !isPrimitive(value) || value === undefined) return [];
    const tagStart = comment.pos + index;
    return [{ kind, name, value, text, start: tagStart + head.length + at, tagStart, comment }];
  });
}

function constantSpelled(text: string): Constant {
  // What follows `//` is prose, and a date or a range is no subtraction.
  if (text.length > LONGEST_VALUE || /^[^"']*(\/[/*]|\d-\d|\d\/\d+\/)|["']\s*\/[/*]/.test(text)) return UNKNOWN;
  const file = ts.createSourceFile("default.ts", `(${text})`, ts.ScriptTarget.Latest) as SourceFile;
  const [only, ...others] = file.statements;
  const isWhole = file.parseDiagnostics.length === 0 && others.length === 0;
  return isWhole && only && ts.isExpressionStatement(only) ? valueOf(only.expression) : UNKNOWN;
}

function valueOf(node: ts.Expression): Constant {
  if (ts.isParenthesizedExpression(node)) return valueOf(node.expression);
  if (ts.isIdentifier(node)) return GLOBALS.get(node.text) ?? UNKNOWN;
  if (ts.isPrefixUnaryExpression(node)) return applyUnary(node.operator, valueOf(node.operand));
  if (!ts.isBinaryExpression(node)) return literalOf(node);
  // In a comment, a bar stands between alternatives.
  const { kind } = node.operatorToken;
  return kind === ts.SyntaxKind.BarToken ? UNKNOWN : applyBinary(kind, valueOf(node.left), valueOf(node.right));
}

/** Comments leave out quotes or add them, and round what does not end. */
export function agreesWith({ value, text }: Pick<Claim, "value" | "text">, actual: Primitive): boolean {
  if (
    [String(value), text, text.slice(1, -1)].some(
      (each, index) => each === String(actual) && (index < 2 || typeof value === "string"),
    )
  )
    return true;
  const places = /\.(\d{2,})$/.exec(text)?.[1]?.length ?? 0;
  const isEndless = typeof actual === "number" && String(actual).length > 12;
  return isEndless && places > 0 && Math.abs(Number(value) - actual) < 10 ** -places;
}
