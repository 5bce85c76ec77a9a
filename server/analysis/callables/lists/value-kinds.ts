// Compares a value with a type that is known only as text, from a tag or a describe call. It goes by kinds, as `typeof` does.
import { ts } from "../../../engine/syntax/compiler";
import { isFunctionLiteral, unwrap } from "../../../engine/syntax/nodes";
import { unionMembersOf } from "../tuples";

const F = ts.TypeFlags;
const KINDS_BY_FLAGS = [
  [F.StringLike, "string"],
  [F.NumberLike, "number"],
  [F.BooleanLike, "boolean"],
  [F.BigIntLike, "bigint"],
  [F.ESSymbolLike, "symbol"],
  [F.Null, "null"],
  [F.VoidLike, "undefined"],
] as const;
/** The first that matches counts. */
const KINDS_BY_TEXT = [
  [/^function\b|^Function$|^(new )?[(<].*=>/, "function"],
  [/\]$|^(Readonly)?Array\b|^array$/, "array"],
  [/^["'`]|^string$/i, "string"],
  [/^-?\d|^(number|integer|int|float)$/i, "number"],
  [/^(bool(ean)?|true|false)$/i, "boolean"],
  [/^bigint$/i, "bigint"],
  [/^symbol$/i, "symbol"],
  [/^null$/, "null"],
  [/^(undefined|void)$/, "undefined"],
  [/^\{|^(object|record)\b/i, "object"],
] as const;

export type ValueKind = (typeof KINDS_BY_TEXT)[number][1];

/** What a name such as `Options` stands for, where the checker knows. */
export type TypeOfText = () => ts.Type | undefined;

/** Whether the value has one of these types. `undefined` where that cannot be told. */
export function hasTypeWritten(
  checker: ts.TypeChecker,
  value: ts.Expression,
  expects: readonly string[],
  resolve?: TypeOfText,
): boolean | undefined {
  const actual = kindsOfValue(checker, value);
  if (!actual) return undefined;
  const written = expects.flatMap(membersIn).map(kindOfText);
  const type = written.includes(undefined) ? resolve?.() : undefined;
  const expected = (type && kindsOfType(checker, type)) ?? written;
  const matching = actual.filter((kind) => expected.includes(kind));
  if (matching.length === 0) return expected.includes(undefined) ? undefined : false;
  if (matching.length < actual.length) return undefined;
  // An instance of one class is not told from that of another by its kind.
  const isInstance = type && expected !== written && type.isClassOrInterface() && actual.join() === "object";
  return isInstance ? checker.isTypeAssignableTo(checker.getTypeAtLocation(value), type) : true;
}

function kindOfText(text: string): ValueKind | undefined {
  return KINDS_BY_TEXT.find(([pattern]) => pattern.test(text))?.[1];
}

/** The members of a union. What an arrow returns is part of it. */
function membersIn(text: string): string[] {
  const members: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|'[^']*'|=>|[<([{>)\]}|]/g)) {
    if (token === "=>" && depth === 0) break;
    if ("<([{".includes(token)) depth++;
    else if (">)]}".includes(token)) depth--;
    else if (token === "|" && depth === 0) {
      members.push(text.slice(from, index));
      from = index + 1;
    }
  }
  return [...members, text.slice(from)].map((member) => member.trim());
}

function kindsOfValue(checker: ts.TypeChecker, expression: ts.Expression): ValueKind[] | undefined {
  const value = unwrap(expression);
  if (ts.isSpreadElement(value)) return undefined;
  if (isFunctionLiteral(value)) return ["function"];
  if (ts.isObjectLiteralExpression(value)) return ["object"];
  if (ts.isArrayLiteralExpression(value)) return ["array"];
  const kinds = kindsOfType(checker, checker.getTypeAtLocation(expression));
  const present = kinds?.filter((kind) => kind !== "null" && kind !== "undefined");
  return present?.length ? present : kinds;
}

function kindsOfType(checker: ts.TypeChecker, type: ts.Type): ValueKind[] | undefined {
  const kinds = unionMembersOf(checker.getBaseConstraintOfType(type) ?? type).map((member) => {
    if (!(member.flags & (F.Object | F.NonPrimitive)))
      return KINDS_BY_FLAGS.find(([flags]) => member.flags & flags)?.[1];
    if (checker.isArrayType(member) || checker.isTupleType(member)) return "array";
    const isCallable = member.getCallSignatures().length + member.getConstructSignatures().length > 0;
    return isCallable || member.getSymbol()?.name === "Function" ? "function" : "object";
  });
  return kinds.every((kind) => kind !== undefined) ? [...new Set(kinds)] : undefined;
}
