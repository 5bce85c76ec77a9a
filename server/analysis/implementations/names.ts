// What a name stands for: an import, a parameter of a call that was followed, or a variable that is assigned once.
import { ts } from "../../engine/syntax/compiler";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import { bodyOf, isAssignment, isUndefined, keyNameOf, parametersOf, unwrap, wrapped } from "../../engine/syntax/nodes";
import { writesTo } from "../expressions/mutation";
import { finalValueOf } from "./assignments";
import type { Finder } from "./finder";
import { type CallContext, type Resolution, eachChanged } from "./resolution";
import { importOf } from "./modules/module-exports";

export function valueOfName(finder: Finder, name: ts.Identifier, context?: CallContext): Resolution {
  const declarations = declarationsOfName(name.text, name);
  const [first] = declarations;
  // A UMD wrapper is handed `exports` as a parameter.
  if (name.text === "exports" && (!first || ts.isParameter(first))) return [{ node: name.getSourceFile() }];
  if (!first || isUndefined(name)) return [{ node: name, global: name.text }];
  let around = context;
  while (around && !ts.findAncestor(first.parent, (node) => node === around?.fn)) around = around.outer;
  const found = valueDeclared(finder, name, declarations, first, around);
  return eachChanged(found, ({ holders = [] }) => ({ holders: [...holders, first] }));
}

function valueDeclared(
  finder: Finder,
  name: ts.Identifier,
  declarations: readonly ts.Node[],
  first: ts.Node,
  context?: CallContext,
): Resolution {
  if (ts.isImportSpecifier(first))
    return importOf(finder, first.parent.parent.parent.moduleSpecifier, (first.propertyName ?? first.name).text);
  if (ts.isImportClause(first)) return importOf(finder, first.parent.moduleSpecifier, "default");
  if (ts.isNamespaceImport(first)) return importOf(finder, first.parent.parent.moduleSpecifier);
  if (ts.isImportEqualsDeclaration(first))
    return ts.isExternalModuleReference(first.moduleReference)
      ? importOf(finder, first.moduleReference.expression)
      : "unread";
  if (name.getSourceFile().isDeclarationFile) return [{ node: first }];

  const assigned = writesTo(first).map((use) => {
    const { parent } = wrapped(use);
    return isAssignment(parent) ? parent.right : undefined;
  });
  const changes = assigned.filter((value) => !value || !keepsValue(value, name.text));
  const initial = declarations.filter(hasInitialValue);
  // A namespace only adds to the function or class of its name.
  const sources = [
    ...(initial.length > 0 || changes.length > 0 ? initial : declarations.filter(ts.isModuleDeclaration).slice(0, 1)),
    ...changes,
  ];
  const [only] = sources;
  if (sources.length === 0) return "unread";
  if (!only || sources.length > 1) return "doubtful";
  return valueBoundBy(finder, only, context);
}

function hasInitialValue(declaration: ts.Node): boolean {
  if (ts.isVariableDeclaration(declaration))
    return declaration.initializer !== undefined || !ts.isVariableStatement(declaration.parent.parent);
  return !ts.isModuleDeclaration(declaration) && !(ts.isFunctionLike(declaration) && !bodyOf(declaration));
}

function valueBoundBy(finder: Finder, node: ts.Node, context?: CallContext): Resolution {
  if (ts.isParameter(node)) return valueOfParameter(finder, node, context);
  // The variable of a loop goes through a collection.
  if (ts.isVariableDeclaration(node)) return node.initializer ? finder.valueOf(node.initializer, context) : "doubtful";
  if (!ts.isBindingElement(node)) return finder.valueOf(node, context);
  const whole = valueBoundBy(finder, node.parent.parent, context);
  if (ts.isArrayBindingPattern(node.parent)) return finder.memberOf(whole, `${node.parent.elements.indexOf(node)}`);
  const key = node.dotDotDotToken ? undefined : keyNameOf(node.propertyName ?? node.name);
  if (whole === "given") return whole;
  if (node.initializer) return "doubtful";
  return key === undefined ? "unread" : finder.memberOf(whole, key);
}

function valueOfParameter(finder: Finder, parameter: ts.ParameterDeclaration, context?: CallContext): Resolution {
  const fn = parameter.parent;
  let call = context;
  while (call && call.fn !== fn) call = call.outer;
  const { parent } = wrapped(fn);
  const isInvoked = ts.isCallExpression(parent) && unwrap(parent.expression) === fn;
  const { values, caller } = call ?? { values: isInvoked ? parent.arguments : undefined, caller: context };
  const index = parametersOf(fn).indexOf(parameter);
  if (!values || parameter.dotDotDotToken || values.slice(0, index + 1).some(ts.isSpreadElement)) return "given";
  const value = values[index];
  if (value && !isUndefined(value)) return finder.valueOf(value, caller);
  return parameter.initializer
    ? finder.valueOf(parameter.initializer, context)
    : [{ node: parameter, global: "undefined" }];
}

/** `A = __decorate([...], A)` leaves the class as it was, as far as can be told. So does the `A = {}` of a namespace. */
function keepsValue(value: ts.Expression, name: string): boolean {
  const call = finalValueOf(value);
  if (ts.isCallExpression(call))
    return /decorate/i.test(call.expression.getText()) && call.arguments[1]?.getText() === name;
  const [declaration] = declarationsOfName(name, value);
  const guard = ts.findAncestor(value.parent, (each) => !isAssignment(each) && !ts.isParenthesizedExpression(each));
  const isGuarded =
    guard &&
    ts.isBinaryExpression(guard) &&
    guard.operatorToken.kind === ts.SyntaxKind.BarBarToken &&
    guard.left.getText() === name;
  return Boolean(
    isGuarded && declaration && (ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration)),
  );
}
