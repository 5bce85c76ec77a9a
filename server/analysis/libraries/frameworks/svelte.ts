// The types of a Svelte component's props. svelte.model.ts has their defaults.
import { type Checker, type SourceFile, symbolOf, ts } from "../../../engine/syntax/compiler";
import { keyNameOf } from "../../../engine/syntax/nodes";
import { derivedType, macroCallsIn } from "./derived-types";
import type { DerivedProp, Framework } from "./framework";

export const SVELTE_FRAMEWORK: Framework = {
  extension: ".svelte",
  specifier: "svelte",
  tagMakers: [],
  propsOfType,
  propsOfScript,
  hasUntypedRest,
  tableOptions: [],
  propsMacro: "$props",
  keepsAbsentProps: false,
  castsBooleans: false,
  camelizes: false,
};

/** Under runes, what a script exports is no prop. */
const USES_RUNES =
  /(?<![\w$.])\$(state|props|derived|effect|inspect|host)(\.\w+)?[(<]|<svelte:options[^>]*\srunes(?!=\{false)/;

/** The variables that `export let size` or `let name; export { name as class }` make props, by the names of those. */
export function exportedVariablesIn(setup: readonly ts.Statement[]): Map<ts.VariableDeclaration, string> {
  const file = setup[0]?.getSourceFile() as SourceFile | undefined;
  if (USES_RUNES.test(file?.written ?? "")) return new Map();
  const renamed = setup
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => (exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : []));
  const variables = setup
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList: list }) => (list.flags & ts.NodeFlags.Const ? [] : list.declarations));
  return new Map(
    variables.flatMap((variable) => {
      const own = ts.isIdentifier(variable.name) ? variable.name.text : undefined;
      const isExported = ts.getCombinedModifierFlags(variable) & ts.ModifierFlags.Export;
      const name = isExported ? own : renamed.find((each) => (each.propertyName ?? each.name).text === own)?.name.text;
      return name === undefined ? [] : [[variable, name]];
    }),
  );
}

/** Only markup is given `$$props` and `$$restProps`, so what a script does with them is not seen. */
export function namesAllProps(statement: ts.Statement): boolean {
  return /\$\$(props|restProps)\b/.test(statement.getText());
}

/** Since Svelte 5 a component is a function of its internals and its props. Before, it was a class. */
function propsOfType(checker: Checker, component: ts.Type): (() => ts.Type) | undefined {
  const [internals, props] = component.getCallSignatures()[0]?.parameters ?? [];
  const found =
    internals && /^internals?$/.test(internals.name)
      ? props
      : component.getConstructSignatures()[0]?.getReturnType().getProperty("$$prop_def");
  return found && (() => checker.getTypeOfSymbol(found));
}

/** The variable or the pattern that holds `$props()`, and the type that is written for it. */
function propsDeclaredIn(setup: readonly ts.Statement[]): {
  holder?: ts.VariableDeclaration;
  annotation?: ts.TypeNode;
} {
  const [call] = macroCallsIn(setup, "$props");
  const holder = call && ts.findAncestor(call, ts.isVariableDeclaration);
  const cast = call && ts.isAsExpression(call.parent) ? call.parent.type : call?.typeArguments?.[0];
  return { holder, annotation: holder && (holder.type ?? cast ?? ts.getJSDocType(holder)) };
}

function hasUntypedRest(setup: readonly ts.Statement[]): boolean {
  const { holder, annotation } = propsDeclaredIn(setup);
  const elements = holder && ts.isObjectBindingPattern(holder.name) ? holder.name.elements : [];
  return !annotation && elements.some(({ dotDotDotToken }) => dotDotDotToken);
}

function propsOfScript(checker: Checker, setup: readonly ts.Statement[]): ts.Type {
  const { holder, annotation } = propsDeclaredIn(setup);
  if (annotation) return checker.getTypeFromTypeNode(annotation);
  const variables =
    holder && ts.isObjectBindingPattern(holder.name) ? takenBy(holder.name) : exportedVariablesIn(setup);
  return derivedType(
    checker,
    [...variables].map(([variable, name]) => propHeldBy(checker, variable, name)),
  );
}

function takenBy({ elements }: ts.ObjectBindingPattern): Map<ts.BindingElement, string> {
  const named = elements.filter(({ dotDotDotToken }) => !dotDotDotToken);
  return new Map(named.map((element) => [element, keyNameOf(element.propertyName ?? element.name) ?? ""]));
}

function propHeldBy(checker: Checker, variable: ts.VariableDeclaration | ts.BindingElement, name: string): DerivedProp {
  const { initializer } = variable;
  const isBindable =
    initializer && ts.isCallExpression(initializer) && initializer.expression.getText() === "$bindable";
  const value = isBindable ? initializer.arguments[0] : initializer;
  const type = (): ts.Type => {
    const symbol = ts.isVariableDeclaration(variable) ? symbolOf(variable) : undefined;
    if (symbol) return checker.getTypeOfSymbol(symbol);
    const written = value && checker.getWidenedType(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(value)));
    return written && !(written.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) ? written : checker.getAnyType();
  };
  // With no types, nothing says that a prop of `$props()` must be given.
  return {
    name,
    isOptional: initializer !== undefined || ts.isBindingElement(variable),
    declarations: [variable],
    type,
  };
}
