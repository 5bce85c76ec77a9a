// Recognises calls of `describe`'s members, under whatever name they were imported or assigned.
import type { Description } from "../../../runtime/notes";
import type { Scope } from "../../engine/checker/scope";
import { getOrCreate } from "../../engine/collections/maps";
import { mayDescribe } from "../../engine/files/indexing/summary";
import { localsOf, ts } from "../../engine/syntax/compiler";
import { lastNameOf, unwrap } from "../../engine/syntax/nodes";
import { endOfTrail, trail } from "../expressions/trail";

export type Member = Description["member"];

export interface DescribeCall {
  member: Member;
  call: ts.CallExpression;
}

const MEMBERS: ReadonlySet<string> = new Set<Member>(["argument", "arglist", "arglistitem", "keyword", "summary"]);
const describingFiles = new WeakMap<ts.SourceFile, boolean>();

export function isMemberName(name: string | undefined): name is Member {
  return MEMBERS.has(name ?? "");
}

export function fileMayDescribe(file: ts.SourceFile): boolean {
  return getOrCreate(describingFiles, file, () => !file.isDeclarationFile && mayDescribe(file.text));
}

/** The describe call that an expression is, or that the constant it names holds. */
export function describeCallOf(scope: Scope, expression: ts.Expression): DescribeCall | undefined {
  // Following every `@Input()` into its library would be wasted in a workspace with no describe calls.
  if (!fileMayDescribe(expression.getSourceFile()) && !scope.hasDescribeCalls) return undefined;
  const call = endOfTrail(scope, expression);
  if (!ts.isCallExpression(call)) return undefined;
  const member = memberCalledBy(scope, call);
  return isMemberName(member) ? { member, call } : undefined;
}

/** The member of `describe` that is called, `type` included. */
export function memberCalledBy(scope: Scope, call: ts.CallExpression): Member | "type" | undefined {
  for (const node of trail(scope, call.expression)) {
    const name = nameAt(node);
    if (name !== "type" && !isMemberName(name)) continue;
    const owner = ownerAt(node);
    if (owner && isDescribe(scope, owner)) return name;
  }
  return undefined;
}

/** `describe.arglist(...)(target)` returns its target, so this is the target of such a call. */
export function targetOfApplication(scope: Scope, node: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return undefined;
  return mayBeDescriber(node.expression) && describeCallOf(scope, node.expression) ? node.arguments[0] : undefined;
}

/** A test of syntax alone: a call, or a constant at the top of the file that holds a call of a member. */
export function mayBeDescriber(callee: ts.Expression): boolean {
  const inner = unwrap(callee);
  if (!ts.isIdentifier(inner)) return ts.isCallExpression(inner);
  const declaration = localsOf(callee.getSourceFile())?.get(inner.escapedText)?.declarations?.[0];
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return value !== undefined && ts.isCallExpression(value) && isMemberName(lastNameOf(value.expression)?.text);
}

function isDescribe(scope: Scope, expression: ts.Expression): boolean {
  for (const node of trail(scope, expression)) if (nameAt(node) === "describe") return true;
  return false;
}

/** The name that this step of a trail reads: `describe` in `import { describe as d }` and in `docs.describe`. */
function nameAt(node: ts.Node): string | undefined {
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node) || ts.isBindingElement(node)) {
    const name = node.propertyName ?? node.name;
    return ts.isIdentifier(name) || ts.isStringLiteral(name) ? name.text : undefined;
  }
  return ts.isExpression(node) ? lastNameOf(node)?.text : undefined;
}

/** The object that this step takes a property from. */
function ownerAt(node: ts.Node): ts.Expression | undefined {
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return node.expression;
  const declaration = ts.isBindingElement(node) ? node.parent.parent : undefined;
  return declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}
