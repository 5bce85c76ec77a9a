import { ts } from "../../engine/syntax/compiler";
import { keyNameOf, lastNameOf, unwrap } from "../../engine/syntax/nodes";
import { branch } from "./control/branches";
import { evaluateCall } from "./forms/calls";
import { passOver } from "./control/callbacks";
import { evaluateTag } from "./forms/components";
import { readComputed, writeComputed } from "./forms/computed-keys";
import { listWritten } from "./forms/lists";
import { MOST_KEYS, mergeInto, readField, writeField } from "./forms/objects";
import { discard, evaluateBinary, evaluateUnary } from "./forms/operators";
import { EMPTY, UNREAD, expose } from "./memory/escapes";
import { closureOf, readVariable } from "./memory/variables";
import { UNKNOWN, applyUnary, joined, literalOf } from "../expressions/constant-folding";
import type { Outcome, Run } from "./state";
import { ANYTHING, MISSING, UNDEFINED, type Value, constant, knownOf } from "./memory/values";

export function evaluate(run: Run, written: ts.Node, isTest: boolean): Value {
  const node = unwrap(written as ts.Expression);
  if (ts.isIdentifier(node)) return readVariable(run, node);
  if (ts.isPropertyAccessExpression(node)) return readField(run, run.evaluate(node.expression), node.name.text, node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return evaluateCall(run, node);
  if (ts.isBinaryExpression(node)) return evaluateBinary(run, node, isTest);
  if (ts.isVoidExpression(node)) return { ...discard(run, node.expression), node };
  const literal = literalOf(node);
  if (literal !== UNKNOWN) return constant(literal, node);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return run.frame.self;
  if (ts.isElementAccessExpression(node))
    return readComputed(run, run.evaluate(node.expression), run.evaluate(node.argumentExpression), node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return evaluateUnary(run, node);
  if (ts.isTypeOfExpression(node))
    return run.computed(node, [run.evaluate(node.expression)], (known) =>
      applyUnary(ts.SyntaxKind.TypeOfKeyword, known),
    );
  if (ts.isConditionalExpression(node)) {
    const sites = [node.whenTrue, node.whenFalse] as const;
    const arm = (part: ts.Node) => (): Outcome => ({ value: run.evaluate(part, isTest) });
    return (
      branch(run, run.evaluate(node.condition, true), arm(sites[0]), arm(sites[1]), { node, sites }).value ?? ANYTHING
    );
  }
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(run, node);
  if (ts.isArrayLiteralExpression(node)) return Object.assign(listWritten(run, node.elements), { node });
  if (ts.isFunctionLike(node) || ts.isClassExpression(node)) return closureOf(run, node);
  if (ts.isAwaitExpression(node) || ts.isExpressionWithTypeArguments(node))
    return run.evaluate(node.expression, isTest);
  if (ts.isJsxExpression(node)) return node.expression ? run.evaluate(node.expression) : UNDEFINED;
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
    return evaluateTag(run, node);
  if (ts.isTemplateExpression(node)) {
    const parts = node.templateSpans.flatMap((span) => [run.evaluate(span.expression), constant(span.literal.text)]);
    return run.computed(node, parts, (...known) => joined([node.head.text, ...known]));
  }
  if (ts.isDeleteExpression(node)) return evaluateDelete(run, unwrap(node.expression));
  if (node.kind === ts.SyntaxKind.SuperKeyword)
    return run.outside(node, () => run.finder.valueOf(node, run.frame.context), true);
  // A tagged template, a `yield` or something broken: whatever is in it is handed to who knows what.
  ts.forEachChild(node, (child) => void (ts.isExpression(child) && expose(run, run.evaluate(child), true)));
  run.effects++;
  return { ...ANYTHING, node };
}

function evaluateObject(run: Run, node: ts.ObjectLiteralExpression): Value {
  if (node.properties.length > MOST_KEYS) {
    passOver(run, { kind: "closure", node, frame: run.frame });
    return run.thing(UNREAD, { node });
  }
  const thing = run.thing(EMPTY, { node });
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      mergeInto(run, thing, run.evaluate(property.expression));
      continue;
    }
    const name = keyNameOf(property.name);
    const key =
      name === undefined && ts.isComputedPropertyName(property.name)
        ? run.evaluate(property.name.expression)
        : constant(name);
    const value = ts.isPropertyAssignment(property)
      ? run.evaluate(property.initializer)
      : ts.isShorthandPropertyAssignment(property)
        ? run.evaluate(property.name)
        : closureOf(run, property);
    // A computed key in a literal is nearly always a symbol, which no option can be.
    if (knownOf(key) === UNKNOWN) expose(run, value);
    else if (name !== "__proto__") writeComputed(run, thing, key, ts.isAccessor(property) ? ANYTHING : value);
    else mergeInto(run, thing, value);
  }
  return thing;
}

function evaluateDelete(run: Run, target: ts.Expression): Value {
  if (!ts.isPropertyAccessExpression(target) && !ts.isElementAccessExpression(target)) return ANYTHING;
  const [owner, name] = [run.evaluate(target.expression), lastNameOf(target)?.text];
  if (name !== undefined) writeField(run, owner, name, MISSING);
  else writeComputed(run, owner, run.evaluate((target as ts.ElementAccessExpression).argumentExpression), MISSING);
  return constant(true);
}
