// What a name stands for: an import, a parameter of a call that was followed, or a variable that is assigned once.
import { ts } from "../../engine/syntax/compiler";
import { declarationsOfName } from "../../engine/syntax/lexical-scopes";
import {
  bodyOf,
  isAssignment,
  isConst,
  isFunctionLiteral,
  isUndefined,
  keyNameOf,
  parametersOf,
  unwrap,
  wrapped,
} from "../../engine/syntax/nodes";
import { writesTo } from "../expressions/mutation";
import { helperBehindGlobal, helperDeclaredBy } from "../libraries/compiler-helpers";
import { COMPILER_HELPERS, libraryBehindGlobal, libraryWithMacro, modelFileOf } from "../libraries/libraries";
import { finalValueOf } from "./assignments";
import type { Finder } from "./finder";
import { importOf } from "./modules/module-exports";
import { type CallContext, type Resolution, eachChanged, withHolders } from "./resolution";

const K = ts.SyntaxKind;
/** Nodes that run each of their parts once. */
const UNCONDITIONAL = new Set([
  ...[K.Block, K.ModuleBlock, K.ModuleDeclaration, K.ExpressionStatement, K.ReturnStatement, K.ExportAssignment],
  ...[K.VariableStatement, K.VariableDeclarationList, K.VariableDeclaration, K.ParenthesizedExpression],
  ...[K.CallExpression, K.PropertyAccessExpression, K.ElementAccessExpression, K.PrefixUnaryExpression],
  ...[K.ClassStaticBlockDeclaration, K.ClassDeclaration, K.ClassExpression, K.AsExpression],
]);

export function valueOfName(finder: Finder, name: ts.Identifier, context?: CallContext): Resolution {
  const declarations = declarationsOfName(name.text, name);
  const [first] = declarations;
  // A UMD wrapper is handed `exports` as a parameter.
  if (name.text === "exports" && (!first || ts.isParameter(first))) return [{ node: name.getSourceFile() }];
  const helper = first ? helperDeclaredBy(first) : helperBehindGlobal(name.text);
  if (helper) return finder.memberOf([{ node: modelFileOf(COMPILER_HELPERS) }], helper);
  if (!first || isUndefined(name)) {
    const lender = libraryWithMacro(name);
    if (lender) return finder.memberOf([{ node: name, library: lender }], name.text);
    const library = libraryBehindGlobal(name.text);
    return [library ? { node: name, library } : { node: name, global: name.text }];
  }
  let around = context;
  while (around && !ts.findAncestor(first.parent, (node) => node === around?.fn)) around = around.outer;
  return withHolders(valueDeclared(finder, name, declarations, first, around), [
    { declaration: first, context: around },
  ]);
}

/** Whether a node has run once its file has, or once a function that is or holds one of `others` has. */
export function isSureToRun(node: ts.Node, others: readonly ts.Node[]): boolean {
  for (let [child, parent] = [node, node.parent]; !ts.isSourceFile(parent); [child, parent] = [parent, parent.parent]) {
    if (ts.isFunctionLike(parent)) {
      const fn = parent;
      if (others.some((other) => ts.findAncestor(other, (each) => each === fn))) return true;
      if (!isRunAtOnce(fn)) return false;
    } else if (ts.isBinaryExpression(parent)) {
      const isEager = [K.EqualsToken, K.CommaToken].includes(parent.operatorToken.kind);
      if (!isEager && child !== parent.left) return false;
    } else if (!UNCONDITIONAL.has(parent.kind)) return false;
  }
  return true;
}

/** As in `(function () {})()`, or as the factory that a UMD wrapper is handed. */
function isRunAtOnce(fn: ts.Node): boolean {
  const { parent } = wrapped(fn);
  const call = ts.isPropertyAccessExpression(parent) ? parent.parent : parent;
  if (!ts.isCallExpression(call)) return false;
  const callee = unwrap(call.expression);
  return callee === parent || isFunctionLiteral(callee);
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
  const isBlockScoped =
    only === first && (ts.getCombinedNodeFlags(first) & ts.NodeFlags.Let || isConst(first as ts.Declaration));
  const isAssigned = ts.isVariableDeclaration(first) && !isBlockScoped;
  const value = valueBoundBy(finder, only, context);
  return isAssigned && !isSureToRun(only, [first]) ? eachChanged(value, () => ({ mayBeUnset: true })) : value;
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
