// Giving a value to a name, a member or a pattern: `times = 2` among the parameters, and `{ every = 500 }` anywhere.
import { ts } from "../../../engine/syntax/compiler";
import { isAssignment, keyNameOf, unwrap } from "../../../engine/syntax/nodes";
import { UNKNOWN } from "../../expressions/constant-folding";
import { choose } from "../control/branches";
import { orIfMissing } from "../heap/loading";
import { markEscaped } from "../memory/escapes";
import { loadedConstantIn } from "../memory/supposition";
import { UNDEFINED, type Value, constant, isAsGiven } from "../memory/values";
import { writeVariable } from "../memory/variables";
import type { InterpreterState } from "../state";
import { readComputed, writeComputed } from "./computed-keys";
import { sliceOf } from "./lists";
import { readField, writeField } from "./fields";
import { copyWithout } from "./merges";

export function declare(state: InterpreterState, { declarations, flags }: ts.VariableDeclarationList): void {
  for (const { name, initializer } of declarations)
    if (initializer || flags & ts.NodeFlags.Let)
      bind(state, name, initializer ? state.evaluate(initializer) : UNDEFINED);
}

export function bind(state: InterpreterState, written: ts.Node, given: Value, initializer?: ts.Expression): void {
  const target = ts.isExpression(written) ? unwrap(written) : written;
  const value = initializer ? withInitialiser(state, given, initializer) : given;
  if (ts.isIdentifier(target)) writeVariable(state, target, value);
  else if (isAssignment(target)) bind(state, target.left, value, target.right);
  else if (ts.isPropertyAccessExpression(target))
    writeField(state, state.evaluate(target.expression), target.name.text, value);
  else if (ts.isElementAccessExpression(target))
    writeComputed(state, state.evaluate(target.expression), state.evaluate(target.argumentExpression), value);
  else if (ts.isObjectBindingPattern(target) || ts.isObjectLiteralExpression(target))
    state.nested(() => bindKeys(state, target, value));
  else if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target))
    state.nested(() => bindElements(state, target.elements, value));
  else markEscaped(state, value);
}

function withInitialiser(state: InterpreterState, value: Value, initializer: ts.Expression): Value {
  if (value.kind === "caller" && value.fallback) return value;
  if (
    isAsGiven(value) &&
    state.isInFunctionAsked &&
    state.frame.outer?.run !== state.id &&
    ts.findAncestor(initializer, ts.isParameter)?.parent === state.frame.fn
  )
    return state.fallBack(value.key, state.evaluate(initializer), initializer, "declared");
  if (isAsGiven(value) && state.rendering.length === 1 && declaresProp(state, initializer)) {
    // The text of `$bindable(5)` or of a local name is not one that a caller could write.
    const fallback = state.evaluate(initializer);
    return state.fallBack(value.key, fallback, fallback.node ? undefined : initializer, "declared");
  }
  // Whether a call that was put off gives anything is not worth making it for, as in `{ theme = usualTheme }`.
  if (state.isLoading && value.kind === "external" && value.isCostly && !value.own && ts.isIdentifier(initializer))
    return orIfMissing(state.heap, value, state.evaluate(initializer));
  const isLeftOut = state.computed(undefined, [value], (each) => (each === UNKNOWN ? each : each === undefined));
  return choose(
    state,
    isLeftOut,
    () => state.evaluate(initializer),
    () => value,
    { sites: [initializer, undefined] },
  );
}

/** As in `export let size = 5` and `let { size = 5 } = $props()`. */
function declaresProp(state: InterpreterState, { parent }: ts.Expression): boolean {
  if (ts.isVariableDeclaration(parent)) return true;
  const variable = parent.parent.parent;
  const source = ts.isVariableDeclaration(variable) && variable.initializer && unwrap(variable.initializer);
  return !!source && ts.isCallExpression(source) && callsPropsMacro(state, source);
}

export function callsPropsMacro({ framework }: InterpreterState, { expression }: ts.CallExpression): boolean {
  return ts.isIdentifier(expression) && expression.text === framework?.propsMacro;
}

function bindKeys(
  state: InterpreterState,
  pattern: ts.ObjectBindingPattern | ts.ObjectLiteralExpression,
  owner: Value,
): void {
  const isOwn = state.isInFunctionAsked;
  if (isOwn && owner.kind === "caller") state.evidence.of(owner.key).traits.isTakenApart = true;
  const taken: string[] = [];
  for (const element of ts.isObjectBindingPattern(pattern) ? pattern.elements : pattern.properties) {
    if (ts.isSpreadAssignment(element) || (ts.isBindingElement(element) && element.dotDotDotToken)) {
      bind(state, ts.isSpreadAssignment(element) ? element.expression : element.name, copyWithout(state, owner, taken));
      continue;
    }
    const label = (ts.isBindingElement(element) && element.propertyName) || element.name;
    const written = keyNameOf(label);
    const key =
      written === undefined && ts.isComputedPropertyName(label) ? state.evaluate(label.expression) : constant(written);
    const name = loadedConstantIn(key);
    if (typeof name === "string") taken.push(name);
    const value = typeof name === "string" ? readField(state, owner, name) : readComputed(state, owner, key, element);
    state.noteNamed(value, element);
    if (isOwn && value.kind === "caller") state.evidence.of(value.key).traits.isDestructured = true;
    if (ts.isBindingElement(element)) bind(state, element.name, value, element.initializer);
    else if (ts.isShorthandPropertyAssignment(element))
      bind(state, element.name, value, element.objectAssignmentInitializer);
    else if (ts.isPropertyAssignment(element)) bind(state, element.initializer, value);
  }
}

/** The parameters of a function are a pattern for its arguments. */
export function bindElements(state: InterpreterState, elements: readonly ts.Node[], list: Value): void {
  for (const [index, element] of elements.entries()) {
    if (ts.isOmittedExpression(element)) continue;
    const { name, initializer, dotDotDotToken } =
      ts.isBindingElement(element) || ts.isParameter(element)
        ? element
        : { name: element, initializer: undefined, dotDotDotToken: undefined };
    if (dotDotDotToken || ts.isSpreadElement(name))
      bind(state, ts.isSpreadElement(name) ? name.expression : name, sliceOf(state, list, index));
    else bind(state, name, readField(state, list, `${index}`), initializer);
  }
}
