import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { isAssignment, lastNameOf, unwrap } from "../../engine/syntax/nodes";
import { isReassigned } from "./mutation";
import { specifierRequiredBy } from "./require-calls";

/** The next step from a name towards where its value is written. */
function next(scope: Scope, node: ts.Node): ts.Node | undefined {
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const name = lastNameOf(node);
    return name && declarationOf(scope.checker.getSymbolAtLocation(name));
  }
  if (ts.isShorthandPropertyAssignment(node))
    return declarationOf(scope.checker.getShorthandAssignmentValueSymbol(node));
  if (ts.isBindingElement(node)) return declarationOf(propertyBoundBy(scope, node));
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node) || ts.isImportClause(node)) {
    const alias = node.name && scope.checker.getSymbolAtLocation(node.name);
    return alias && alias.flags & ts.SymbolFlags.Alias
      ? declarationOf(scope.checker.getImmediateAliasedSymbol(alias))
      : undefined;
  }
  if (ts.isImportEqualsDeclaration(node) || (ts.isVariableDeclaration(node) && specifierRequiredBy(node.initializer))) {
    const alias = scope.checker.getSymbolAtLocation(node.name);
    if (alias && alias.flags & ts.SymbolFlags.Alias) return declarationOf(scope.checker.getAliasedSymbol(alias));
  }
  const value = valueOf(node);
  return value && unwrap(value);
}

function valueOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isVariableDeclaration(node)) return node.initializer && !isReassigned(node) ? node.initializer : undefined;
  if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) || ts.isEnumMember(node)) return node.initializer;
  if (ts.isExportAssignment(node)) return node.expression;
  return isAssignment(node) ? node.right : undefined;
}

function propertyBoundBy(scope: Scope, element: ts.BindingElement): ts.Symbol | undefined {
  const name = element.propertyName ?? element.name;
  if (!ts.isObjectBindingPattern(element.parent) || !ts.isIdentifier(name)) return undefined;
  return scope.checker.getTypeAtLocation(element.parent).getProperty(name.text);
}

function declarationOf(named: ts.Symbol | undefined): ts.Node | undefined {
  // `module.exports` names the module, unless something was assigned to it.
  const symbol = named?.exports?.get(ts.InternalSymbolName.ExportEquals) ?? named;
  // A property of a union has one declaration in each member and no value declaration, so it leads nowhere.
  const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
  const declaration = symbol?.valueDeclaration ?? (isAlias ? symbol.declarations?.[0] : undefined);
  const isAssigned = declaration && ts.isExpression(declaration) && isAssignment(declaration.parent);
  return isAssigned && declaration.parent.left === declaration ? declaration.parent : declaration;
}

/**
 * The expressions and declarations that a value passes through on its way from where it is written, nearest first:
 * imports, re-exports, constants, properties and destructuring. Each step may load a file, so it is lazy.
 */
export function* trail(scope: Scope, expression: ts.Expression): Generator<ts.Node> {
  const seen = new Set<ts.Node>();
  for (let node: ts.Node | undefined = unwrap(expression); node && !seen.has(node); node = next(scope, node)) {
    seen.add(node);
    yield node;
  }
}

export function endOfTrail(scope: Scope, expression: ts.Expression): ts.Node {
  return [...trail(scope, expression)].at(-1) ?? expression;
}

/** A type annotation inside any brackets, `readonly` and aliases. */
export function unalias(scope: Scope, annotation: ts.TypeNode, until?: (node: ts.TypeNode) => boolean): ts.TypeNode {
  const seen = new Set<ts.Node>();
  let node = annotation;
  while (!seen.has(node) && !until?.(node)) {
    seen.add(node);
    if (ts.isParenthesizedTypeNode(node)) node = node.type;
    else if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) node = node.type;
    else if (ts.isTypeReferenceNode(node)) node = aliasedBy(scope, node) ?? node;
  }
  return node;
}

function aliasedBy(scope: Scope, reference: ts.TypeReferenceNode): ts.TypeNode | undefined {
  const symbol = scope.checker.getSymbolAtLocation(reference.typeName);
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? scope.checker.getAliasedSymbol(symbol) : symbol;
  return target?.declarations?.find(ts.isTypeAliasDeclaration)?.type;
}
