// The describe calls that certainly throw. These are the rules of runtime/validate.ts, applied to source.
import { LAST_POSITION, REMAINING } from "../../../runtime/model";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { textOf } from "../../engine/syntax/nodes";
import { type Member, constantOf, isPosition } from "../../analysis/api";
import { type Finding, finding } from "./finding";
import { isCertainly, isCertainlyNot } from "./run-time-value";
import { stringAsType } from "./string-types";

type Role = "position" | "name" | "description" | "summary" | "type's text" | "type";

/** What each member takes before its description. */
const LEADING: Record<Member | "type", Role[]> = {
  argument: ["name"],
  arglist: [],
  arglistitem: ["position", "name"],
  keyword: ["name"],
  summary: ["summary"],
  type: ["type's text"],
};

const BLANK_ADVICE: Partial<Record<Role, string>> = {
  name: "Give it one.",
  description: "Write one, or leave it out.",
};

export function checkArguments(scope: Scope, call: ts.CallExpression, member: Member | "type"): Finding[] {
  const spread = call.arguments.findIndex(ts.isSpreadElement);
  const roles = rolesOf(scope, call.arguments, member).slice(0, spread < 0 ? undefined : spread);
  const takesDefault = member === "arglistitem" || member === "keyword";
  return roles.flatMap((role, index) => {
    const value = call.arguments[index];
    if (role === "position") return checkPosition(scope, value, call);
    if (role === "type") return value ? checkType(scope, value, call) : [];
    const mayBeDefault = takesDefault && index === LEADING[member].length;
    return role ? checkText(scope, value, call, role, mayBeDefault) : [];
  });
}

/** A default has no role, since it may be anything. Nor has a value whose role depends on what cannot be told. */
function rolesOf(scope: Scope, values: readonly ts.Expression[], member: Member | "type"): (Role | undefined)[] {
  const roles: (Role | undefined)[] = [...LEADING[member]];
  if (member === "summary" || member === "type") return roles;
  const deciding = values[roles.length + 1];
  if (member === "argument" || member === "arglist") roles.push("description");
  else if (deciding && ts.isSpreadElement(deciding)) roles.push(undefined);
  else if (isCertainlyNot(scope, deciding, "string")) roles.push("description");
  else roles.push(undefined, isCertainly(scope, deciding, "string") ? "description" : undefined);
  return [...roles, ...values.slice(roles.length).map(() => "type" as const)];
}

function checkPosition(scope: Scope, position: ts.Expression | undefined, call: ts.CallExpression): Finding[] {
  const advice = `Use an integer from 0 to ${LAST_POSITION}, or ${REMAINING} for all remaining values.`;
  if (!position) return [finding("bad-position", call.expression, `The position is missing. ${advice}`)];
  const value = constantOf(scope, position);
  const isWrong =
    value === undefined
      ? isCertainlyNot(scope, position, "number") || /^(NaN|-?Infinity)$/.test(position.getText())
      : !isPosition(value);
  return isWrong ? [finding("bad-position", position, `${textOf(position)} is not a position. ${advice}`)] : [];
}

function checkText(
  scope: Scope,
  text: ts.Expression | undefined,
  call: ts.CallExpression,
  role: Role,
  mayBeDefault: boolean,
): Finding[] {
  const value = text && constantOf(scope, text);
  if (text && typeof value === "string") {
    const advice = BLANK_ADVICE[role] ?? "Write one, or remove this call.";
    return value.trim() ? [] : [finding("blank-text", text, `The ${role} is blank. ${advice}`)];
  }
  if (!isCertainlyNot(scope, text, "string", ...(role === "description" ? ["undefined" as const] : []))) return [];
  if (!text) return [finding("bad-text", call.expression, `The ${role} is missing. Write it as a string.`)];
  const advice = mayBeDefault
    ? "If it is a default, write a description after it. If it is a type, write one before it."
    : "Check the order of the values.";
  return [finding("bad-text", text, `The ${role} must be a string, but this is ${textOf(text)}. ${advice}`)];
}

function checkType(scope: Scope, type: ts.Expression, call: ts.CallExpression): Finding[] {
  const asString = stringAsType(scope, type, call, "A type cannot be a string.");
  if (asString) return [{ ...asString, severity: "error" }];
  if (!isCertainlyNot(scope, type, "constructor", "null", "undefined", "type")) return [];
  const advice = "Use a constructor, null, undefined or describe.type(...).";
  return [finding("bad-type", type, `${textOf(type)} is not a type. ${advice}`)];
}

/** `site` applies a describe call, as a decorator or by calling it. */
export function checkTarget(scope: Scope, site: ts.Decorator | ts.CallExpression): Finding[] {
  const rule = "Only a function, a method or a class can be described";
  if (ts.isDecorator(site)) {
    // A legacy decorator cannot tell a getter from a method that another decorator has turned into one.
    const isAccessor = ts.isAccessor(site.parent) && !scope.compilerOptions.experimentalDecorators;
    const what = isAccessor ? "a getter or a setter" : ts.isParameter(site.parent) && "a parameter";
    return what ? [finding("bad-target", site, `${rule}, not ${what}. Move or remove this call.`)] : [];
  }
  const [target, ...others] = site.arguments;
  if (!target) return [finding("bad-target", site, `${rule}. Pass one between the last brackets.`)];
  const isWrong =
    others.length === 0 && !ts.isSpreadElement(target) && isCertainlyNot(scope, target, "function", "constructor");
  return isWrong ? [finding("bad-target", target, `${rule}, and this is none of them.`)] : [];
}
