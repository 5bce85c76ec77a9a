// Types and symbols that no code spells, such as the props that `export let` declares one at a time.
import { type Checker, ts } from "../../../engine/syntax/compiler";
import type { DerivedProp } from "./framework";

/** Its type is worked out only if it is asked for, since that may load files. */
export function derivedSymbol(checker: Checker, flags: ts.SymbolFlags, name: string, type: () => ts.Type): ts.Symbol {
  const symbol = checker.createSymbol(flags, name) as ts.Symbol & { links: object };
  let known: ts.Type | undefined;
  Object.defineProperty(symbol.links, "type", { get: () => (known ??= type()) });
  return symbol;
}

/** With no props known, as for a table that an untyped builder makes, it is `any`, and the code says which there are. */
export function derivedType(checker: Checker, props: readonly DerivedProp[]): ts.Type {
  if (props.length === 0) return checker.getAnyType();
  const { Property, Optional, None, TypeLiteral } = ts.SymbolFlags;
  const members = props.map(({ name, isOptional, declarations, type }): [string, ts.Symbol] => {
    const symbol = derivedSymbol(checker, Property | (isOptional ? Optional : None), name, type);
    return [symbol.escapedName as string, Object.assign(symbol, { declarations: [...declarations] })];
  });
  // Keys are ordered by the declarations of their type.
  const holders = new Set(props.flatMap(({ declarations }) => declarations.map(({ parent }) => parent)));
  const symbol = Object.assign(checker.createSymbol(TypeLiteral, "__type"), { declarations: [...holders] });
  // With a name it is not spelt out in the signature, where it would only repeat the keys.
  const aliasSymbol = checker.createSymbol(ts.SymbolFlags.TypeAlias, "Props");
  return Object.assign(checker.createAnonymousType(symbol, new Map(members), [], [], []), { aliasSymbol });
}

export function propLike(checker: Checker, member: ts.Symbol): DerivedProp {
  const { name, flags, declarations = [] } = member;
  const isOptional = (flags & ts.SymbolFlags.Optional) !== 0;
  return { name, isOptional, declarations, type: () => checker.getTypeOfSymbol(member) };
}

/** The calls of a compiler's macro at the top of a script, as in `const props = withDefaults(defineProps(), {})`. */
export function macroCallsIn(setup: readonly ts.Statement[], name: string): ts.CallExpression[] {
  const values = setup.flatMap((statement) => {
    if (ts.isExpressionStatement(statement)) return [statement.expression];
    return ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.map(({ initializer }) => initializer)
      : [];
  });
  return values
    .flatMap((value) => (value && ts.isAsExpression(value) ? [value.expression] : [value]))
    .flatMap((value) => (value && ts.isCallExpression(value) ? [value, value.arguments[0]] : []))
    .filter((value): value is ts.CallExpression => value !== undefined && ts.isCallExpression(value))
    .filter(({ expression }) => ts.isIdentifier(expression) && expression.text === name);
}
