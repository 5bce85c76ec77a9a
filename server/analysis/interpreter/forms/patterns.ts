// Forms: `times = 2` among the parameters, and `{ every = 500 }` wherever a pattern may stand.
import { ts } from "../../../engine/syntax/compiler";
import { isAssignment, keyNameOf, unwrap } from "../../../engine/syntax/nodes";
import { UNKNOWN } from "../../expressions/constant-folding";
import type { Run } from "../state";
import { type Value, constant, isRaw, knownOf } from "../memory/values";
import { branch } from "../control/branches";
import { readComputed, writeComputed } from "./computed-keys";
import { sliceOf } from "./lists";
import { copyWithout, readField, writeField } from "./objects";
import { expose } from "../memory/escapes";
import { writeVariable } from "../memory/variables";

/** Gives a value to a name, a member or a pattern, which may have an initialiser. */
export function bind(run: Run, written: ts.Node, given: Value, initializer?: ts.Expression): void {
  const target = ts.isExpression(written) ? unwrap(written) : written;
  const value = initializer ? withInitialiser(run, given, initializer) : given;
  if (ts.isIdentifier(target)) writeVariable(run, target, value);
  else if (isAssignment(target)) bind(run, target.left, value, target.right);
  else if (ts.isPropertyAccessExpression(target))
    writeField(run, run.evaluate(target.expression), target.name.text, value);
  else if (ts.isElementAccessExpression(target))
    writeComputed(run, run.evaluate(target.expression), run.evaluate(target.argumentExpression), value);
  else if (ts.isObjectBindingPattern(target) || ts.isObjectLiteralExpression(target)) bindKeys(run, target, value);
  else if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target))
    bindElements(run, target.elements, value);
  else expose(run, value);
}

function withInitialiser(run: Run, value: Value, initializer: ts.Expression): Value {
  if (value.kind === "passed" && value.isSettled) return value;
  if (isRaw(value) && run.depth === 1 && ts.findAncestor(initializer, ts.isParameter)?.parent === run.frame.fn)
    return run.settle(value.key, run.evaluate(initializer), initializer, "declared");
  const isLeftOut = run.computed(undefined, [value], (known) => (known === UNKNOWN ? known : known === undefined));
  const how = { sites: [initializer, undefined] as const };
  return (
    branch(
      run,
      isLeftOut,
      () => ({ value: run.evaluate(initializer) }),
      () => ({ value }),
      how,
    ).value ?? value
  );
}

function bindKeys(run: Run, pattern: ts.ObjectBindingPattern | ts.ObjectLiteralExpression, owner: Value): void {
  const isOwn = run.depth === 1;
  if (isOwn && owner.kind === "passed") run.evidence.of(owner.key).isTakenApart = true;
  const taken: string[] = [];
  for (const element of ts.isObjectBindingPattern(pattern) ? pattern.elements : pattern.properties) {
    if (ts.isSpreadAssignment(element) || (ts.isBindingElement(element) && element.dotDotDotToken)) {
      bind(run, ts.isSpreadAssignment(element) ? element.expression : element.name, copyWithout(run, owner, taken));
      continue;
    }
    const label = (ts.isBindingElement(element) && element.propertyName) || element.name;
    const written = keyNameOf(label);
    const key =
      written === undefined && ts.isComputedPropertyName(label) ? run.evaluate(label.expression) : constant(written);
    const name = knownOf(key);
    if (typeof name === "string") taken.push(name);
    const value = typeof name === "string" ? readField(run, owner, name) : readComputed(run, owner, key, element);
    if (isOwn && value.kind === "passed") run.evidence.of(value.key).isDestructured = true;
    if (ts.isBindingElement(element)) bind(run, element.name, value, element.initializer);
    else if (ts.isShorthandPropertyAssignment(element))
      bind(run, element.name, value, element.objectAssignmentInitializer);
    else if (ts.isPropertyAssignment(element)) bind(run, element.initializer, value);
  }
}

/** The parameters of a function are a pattern for its arguments. */
export function bindElements(run: Run, elements: readonly ts.Node[], list: Value): void {
  for (const [index, element] of elements.entries()) {
    if (ts.isOmittedExpression(element)) continue;
    const { name, initializer, dotDotDotToken } =
      ts.isBindingElement(element) || ts.isParameter(element)
        ? element
        : { name: element, initializer: undefined, dotDotDotToken: undefined };
    if (dotDotDotToken || ts.isSpreadElement(name))
      bind(run, ts.isSpreadElement(name) ? name.expression : name, sliceOf(run, list, index));
    else bind(run, name, readField(run, list, `${index}`), initializer);
  }
}
