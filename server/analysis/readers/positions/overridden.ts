// Source: the method that this one overrides or implements, value for value.
import { type Callable, callableOf, namedDeclarationOf } from "../../callables/callable";
import { ts } from "../../../engine/syntax/compiler";
import { isStatic, nameOfDeclaration } from "../../../engine/syntax/nodes";
import { borrowPositions } from "../borrow";
import { type Reading, type Source, addsTo } from "../reader";

export function readOverridden(reading: Reading): Source[] {
  const { callable, stronger, follow, given } = reading;
  if (stronger.some(({ described }) => described)) return [];
  for (const { lender, isImplemented } of basesOf(callable)) {
    const [shown = []] = callable.scope.checker.getExpandedParameters(lender.signature);
    const names = shown.map(({ name }) => name);
    if (!follow(lender, given).some((source) => addsTo(names, source))) continue;
    const sources = borrowPositions(reading, { lender, how: "overridden", isWhole: true });
    return isImplemented ? sources.map((source) => ({ ...source, isUnlisted: true })) : sources;
  }
  return [];
}

/** The base class's method first, and then each interface's. */
export function* basesOf(callable: Callable): Generator<{ lender: Callable; isImplemented: boolean }> {
  const { scope } = callable;
  const member = namedDeclarationOf(callable);
  const owner = member.parent;
  const name = nameOfDeclaration(member);
  if (!ts.isClassElement(member) || !ts.isClassLike(owner) || !name) return;
  for (const { token, types } of owner.heritageClauses ?? []) {
    const isImplemented = token === ts.SyntaxKind.ImplementsKeyword;
    for (const base of isImplemented && isStatic(member) ? [] : types) {
      const property = scope.checker.getTypeAtLocation(isStatic(member) ? base.expression : base).getProperty(name);
      const signatures = property
        ? scope.checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures()
        : [];
      const alike = signatures.filter(({ parameters }) => parameters.length === callable.signature.parameters.length);
      // One method that implements several overloads has the positions of none in particular.
      const signature = isImplemented && signatures.length > 1 ? undefined : (alike[0] ?? signatures.at(-1));
      const lender = signature && callableOf(scope, signature, property?.declarations);
      if (lender) yield { lender, isImplemented };
    }
  }
}
