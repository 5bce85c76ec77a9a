// The documentation of a declaration, for where it is named or listed and not called.
import { type Callable, callableOf } from "../callables/callable";
import { asComponent, isComponent, mayDeclareComponent } from "../callables/components";
import { docHostsOfDeclaration, docHostsOfValue, overloadsOf } from "../callables/doc-hosts";
import type { Scope } from "../../engine/checker/scope";
import { type Variant, variantsOf } from "../readers/variants";
import { symbolOf, ts } from "../../engine/syntax/compiler";
import { bodyOf } from "../../engine/syntax/nodes";
import { typeOfComponent } from "./resolve";
import { frameworkComponentDeclaredBy } from "./framework-components";
import { HAS_POSITIONS, IS_LISTED } from "./should-show";

/** The signatures that a function, a class, or a field or variable that holds one declares. */
export function callablesDeclaredBy(scope: Scope, node: ts.Node): Callable[] {
  const { checker } = scope;
  if (ts.isFunctionLike(node)) {
    const signature =
      ts.isAccessor(node) || ts.isIndexSignatureDeclaration(node)
        ? undefined
        : checker.getSignatureFromDeclaration(node);
    const callable = signature && callableOf(scope, signature);
    return callable ? [callable] : [];
  }
  const type = typeDeclaredBy(scope, node);
  if (!type) return [];
  const value = (node as { initializer?: ts.Expression }).initializer;
  const held = value ? docHostsOfValue(scope, value, (node as { type?: ts.TypeNode }).type !== undefined) : [];
  const docHosts = [...docHostsOfDeclaration(scope, node), ...held];
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  return signatures.flatMap((signature) => callableOf(scope, signature, docHosts) ?? []);
}

export function documentedIn(scope: Scope, node: ts.Node, shouldShow = HAS_POSITIONS): Variant[] {
  const mayBeFrameworks = shouldShow !== HAS_POSITIONS && shouldShow !== IS_LISTED;
  const component =
    (mayBeFrameworks && frameworkComponentDeclaredBy(scope, node)) ||
    componentDeclaredBy(scope, ts.isConstructorDeclaration(node) ? node.parent : node);
  return (component ? [component] : callablesDeclaredBy(scope, node))
    .flatMap(variantsOf)
    .filter((variant) => shouldShow(variant));
}

/** A class or a wrapped function, as a tag would call it. */
function componentDeclaredBy(scope: Scope, node: ts.Node): Callable | undefined {
  if (!mayDeclareComponent(node) || !node.name || !ts.isIdentifier(node.name)) return undefined;
  const type = ts.isClassDeclaration(node) ? typeDeclaredBy(scope, node) : typeOfComponent(scope, node.name);
  const [signature] = type ? [...type.getConstructSignatures(), ...type.getCallSignatures()] : [];
  const found = signature && callableOf(scope, signature, [node]);
  const callable = found && { ...found, callee: node.name };
  return callable && isComponent(callable) ? asComponent(callable, [node]) : undefined;
}

function typeDeclaredBy({ checker }: Scope, node: ts.Node): ts.Type | undefined {
  const symbol = symbolOf(node);
  if (!symbol) return undefined;
  return checker.getNonNullableType(
    ts.isTypeAliasDeclaration(node)
      ? checker.getDeclaredTypeOfSymbol(symbol)
      : checker.getTypeOfSymbol(checker.getMergedSymbol(symbol)),
  );
}

/** Callers never see the signature of an implementation that has overloads. */
export function isHiddenByOverloads(node: ts.Node): boolean {
  return bodyOf(node) !== undefined && overloadsOf(node).some((overload) => !bodyOf(overload));
}
