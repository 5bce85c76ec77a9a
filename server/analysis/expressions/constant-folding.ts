// What constant an expression is, worked out without running anything. Its users differ only in how they follow names:
// constants.ts through the checker, stated-defaults.ts not at all, and the interpreter in the order of execution.
import { ts } from "../../engine/syntax/compiler";

export type Primitive = string | number | boolean | bigint | null | undefined;
export type Constant = Primitive | object | symbol;

export const UNKNOWN = Symbol("unknown");
/** Anything but `null` and `undefined`. */
export const SOMETHING = Symbol("something");
/** A boolean, a number or a string; and what `typeof` gives for one. */
export const A_SCALAR = Symbol("scalar");
const A_SCALAR_TYPE = Symbol("type of a scalar");
const SCALAR_TYPES = /^(boolean|number|string)$/;
export const AN_OBJECT = {};
export const AN_ARRAY: object = [];
export const A_SYMBOL = {};
export const A_FUNCTION = (): void => undefined;

/** Constants that double each other would otherwise fill the memory. */
const LONGEST_STRING = 100_000;
const K = ts.SyntaxKind;

const GLOBAL_CONSTANTS = new Map<string, Primitive>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
  ...(["POSITIVE_INFINITY", "NEGATIVE_INFINITY", "MAX_SAFE_INTEGER", "MAX_VALUE"] as const).map(
    (name) => [`Number.${name}`, Number[name]] as const,
  ),
]);

const BUILT_IN_OWNERS = new Map<string, object>(
  Object.entries({ Object, Reflect, "Object.prototype": Object.prototype, "Array.prototype": Array.prototype }),
);
const CONSTRUCTORS = /^(String|Number|Boolean|Array|Object|Function|Symbol|BigInt|Date|RegExp)$/;

const ARITHMETIC: Partial<Record<ts.SyntaxKind, (a: number, b: number) => Primitive>> = {
  [K.PlusToken]: (a, b) => a + b,
  [K.MinusToken]: (a, b) => a - b,
  [K.AsteriskToken]: (a, b) => a * b,
  [K.SlashToken]: (a, b) => a / b,
  [K.PercentToken]: (a, b) => a % b,
  [K.AsteriskAsteriskToken]: (a, b) => a ** b,
  [K.LessThanLessThanToken]: (a, b) => a << b,
  [K.GreaterThanGreaterThanToken]: (a, b) => a >> b,
  [K.GreaterThanGreaterThanGreaterThanToken]: (a, b) => a >>> b,
  [K.BarToken]: (a, b) => a | b,
  [K.AmpersandToken]: (a, b) => a & b,
  [K.LessThanToken]: (a, b) => a < b,
  [K.LessThanEqualsToken]: (a, b) => a <= b,
  [K.GreaterThanToken]: (a, b) => a > b,
  [K.GreaterThanEqualsToken]: (a, b) => a >= b,
};

/** The value of a global such as `Infinity`. */
export function constantNamed(global: string): Constant {
  if (GLOBAL_CONSTANTS.has(global)) return GLOBAL_CONSTANTS.get(global);
  const [, owner = "", member = ""] = /^(.*)\.(\w+)$/.exec(global) ?? [];
  const isBuiltIn =
    typeof Object.getOwnPropertyDescriptor(BUILT_IN_OWNERS.get(owner) ?? {}, member)?.value === "function";
  if (CONSTRUCTORS.test(global) || isBuiltIn) return A_FUNCTION;
  // A polyfill of this one does what the code that asks for it does without it.
  if (global === "Reflect.decorate") return undefined;
  if (/^(Reflect|(Object|Array|Function)\.prototype)$/.test(global)) return AN_OBJECT;
  return /^Symbol\.\w+$/.test(global) && global !== "Symbol.for" ? A_SYMBOL : UNKNOWN;
}

export function isPrimitive(constant: Constant): constant is Primitive {
  return constant === null || !["object", "function", "symbol"].includes(typeof constant);
}

export function truthOfConstant(constant: Constant): boolean | undefined {
  return typeof constant === "symbol" ? undefined : Boolean(constant);
}

export function isNullish(constant: Constant): Constant {
  return constant === UNKNOWN ? constant : constant === undefined || constant === null;
}

export function applyBinary(operator: ts.SyntaxKind, a: Constant, b: Constant): Constant {
  if (a === UNKNOWN || b === UNKNOWN) return UNKNOWN;
  const isStrict = operator === K.EqualsEqualsEqualsToken || operator === K.ExclamationEqualsEqualsToken;
  if (isStrict || operator === K.EqualsEqualsToken || operator === K.ExclamationEqualsToken) {
    const isEqual = areEqual(a, b, isStrict);
    const isNegated = operator === K.ExclamationEqualsEqualsToken || operator === K.ExclamationEqualsToken;
    return isEqual === undefined ? UNKNOWN : isEqual !== isNegated;
  }
  const apply = ARITHMETIC[operator];
  if (!apply || !isPrimitive(a) || !isPrimitive(b) || typeof a === "bigint" || typeof b === "bigint") return UNKNOWN;
  const result = apply(a as number, b as number);
  return typeof result === "string" && result.length > LONGEST_STRING ? UNKNOWN : result;
}

function areEqual(a: Constant, b: Constant, isStrict: boolean): boolean | undefined {
  if (isNullish(a) || isNullish(b)) return isStrict ? a === b : isNullish(a) === isNullish(b);
  if (a === A_SCALAR_TYPE || b === A_SCALAR_TYPE)
    return [a, b].some((each) => typeof each === "string" && !SCALAR_TYPES.test(each)) ? false : undefined;
  if (typeof a === "symbol" || typeof b === "symbol" || (!isPrimitive(a) && !isPrimitive(b))) return undefined;
  return isStrict || typeof a === typeof b ? a === b : undefined;
}

export function applyUnary(operator: ts.SyntaxKind, operand: Constant): Constant {
  if (operand === A_SCALAR && operator === K.TypeOfKeyword) return A_SCALAR_TYPE;
  if (typeof operand === "symbol") return UNKNOWN;
  if (operator === K.TypeOfKeyword) return operand === A_SYMBOL ? "symbol" : typeof operand;
  if (operator === K.ExclamationToken) return !operand;
  if (!isPrimitive(operand) || typeof operand === "bigint") return UNKNOWN;
  const number = Number(operand);
  if (operator === K.MinusToken) return -number;
  if (operator === K.TildeToken) return ~number;
  return operator === K.PlusToken ? number : UNKNOWN;
}

export function literalOf(node: ts.Node): Constant {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (node.kind === K.TrueKeyword || node.kind === K.FalseKeyword) return node.kind === K.TrueKeyword;
  if (ts.isRegularExpressionLiteral(node)) return AN_OBJECT;
  if (node.kind === K.NullKeyword) return null;
  return ts.isVoidExpression(node) ? undefined : UNKNOWN;
}

export function joined(parts: readonly Constant[]): Constant {
  return parts.reduce((text, part) => applyBinary(K.PlusToken, text, part), "");
}

/** A literal, or an operator or a template on constants. `partOf` gives the value of each operand. */
export function fold(node: ts.Node, partOf: (operand: ts.Expression) => Constant): Constant {
  if (ts.isPrefixUnaryExpression(node)) return applyUnary(node.operator, partOf(node.operand));
  if (ts.isBinaryExpression(node)) return applyBinary(node.operatorToken.kind, partOf(node.left), partOf(node.right));
  if (!ts.isTemplateExpression(node)) return literalOf(node);
  return joined([
    node.head.text,
    ...node.templateSpans.flatMap((span) => [partOf(span.expression), span.literal.text]),
  ]);
}
