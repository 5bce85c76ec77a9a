// Reads the arguments of a describe call without running it.
import { LAST_POSITION, REMAINING } from "../../../runtime/model";
import type { Description } from "../../../runtime/notes";
import { PRIMITIVE_NAMES } from "../../../runtime/types";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { lastNameOf, nameOfDeclaration, textOf, unwrap } from "../../engine/syntax/nodes";
import { rangeOf } from "../../engine/syntax/ranges";
import { constantOf } from "../expressions/constants";
import { type DescribeCall, memberCalledBy } from "./describe-calls";
import { endOfTrail, trail } from "../expressions/trail";

/** A describe call's arguments by role. In half-typed code any may be missing. */
export interface Parts {
  position?: ts.Expression;
  name?: ts.Expression;
  defaultValue?: ts.Expression;
  description?: ts.Expression;
  types: ts.Expression[];
}

export function partsOf(scope: Scope, { member, call }: DescribeCall): Parts {
  const spread = call.arguments.findIndex(ts.isSpreadElement);
  const values = call.arguments.slice(0, spread < 0 ? undefined : spread);
  const position = member === "arglistitem" ? values.shift() : undefined;
  const name = member === "arglist" || member === "summary" ? undefined : values.shift();
  const mayHaveDefault = member === "arglistitem" || member === "keyword";
  const hasDefault = mayHaveDefault && values[1] !== undefined && isString(scope, values[1]);
  const defaultValue = hasDefault ? values.shift() : undefined;
  const description = values.shift();
  // A spread may hold further types, and a partial list of them would mislead.
  return { position, name, defaultValue, description, types: spread < 0 ? values : [] };
}

/** What the call says, or `undefined` if it cannot be told what it describes. */
export function descriptionOf(scope: Scope, described: DescribeCall): Description | undefined {
  const { member } = described;
  const parts = partsOf(scope, described);
  const name = stringOf(scope, parts.name);
  const position = parts.position && constantOf(scope, parts.position);
  if ((member === "argument" || member === "keyword") && name === undefined) return undefined;
  if (member === "arglistitem" && (!isPosition(position) || !parts.name)) return undefined;
  const expects = parts.types.map((type) => typeNameOf(scope, type));
  return {
    member,
    name,
    position: isPosition(position) ? position : undefined,
    description: stringOf(scope, parts.description),
    defaultValue: parts.defaultValue && textOf(parts.defaultValue),
    describedAt: parts.defaultValue && {
      path: parts.defaultValue.getSourceFile().fileName,
      ...rangeOf(parts.defaultValue).start,
    },
    expects: expects.length > 0 && expects.every((type) => type !== undefined) ? expects : undefined,
  };
}

export function isPosition(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= REMAINING && value <= LAST_POSITION;
}

/** How one of the `...types` of a describe call is shown. */
function typeNameOf(scope: Scope, type: ts.Expression): string | undefined {
  const written = lastNameOf(type)?.text;
  if (written && (PRIMITIVE_NAMES.has(written) || written === "undefined"))
    return PRIMITIVE_NAMES.get(written) ?? written;
  const end = endOfTrail(scope, type);
  if (end.kind === ts.SyntaxKind.NullKeyword) return "null";
  if (ts.isCallExpression(end) && memberCalledBy(scope, end) === "type") return stringOf(scope, end.arguments[0]);
  if (ts.isLiteralExpression(end) || !written) return undefined;
  // A class goes by the name it was declared with, as it does at run time.
  const names = [...trail(scope, type)].filter((node) => !ts.isExpression(node)).map(nameOfDeclaration);
  const name = names.findLast((each) => each !== undefined && each !== "default") ?? written;
  return PRIMITIVE_NAMES.get(name) ?? name;
}

/** A constant string that is not blank. */
function stringOf(scope: Scope, expression: ts.Expression | undefined): string | undefined {
  const value = expression && constantOf(scope, expression);
  return typeof value === "string" && value.trim() ? value : undefined;
}

function isString(scope: Scope, expression: ts.Expression): boolean {
  const inner = unwrap(expression);
  if (ts.isIdentifier(inner) && PRIMITIVE_NAMES.has(inner.text)) return false;
  if (typeof constantOf(scope, inner) === "string") return true;
  return (scope.checker.getTypeAtLocation(inner).flags & ts.TypeFlags.StringLike) !== 0;
}
