// Sends each kind of expression to its rule. One that has no rule is skipped, which makes unknown all that it may touch.
import { ts } from "../../../engine/syntax/compiler";
import { keyNameOf, lastNameOf, unwrap } from "../../../engine/syntax/nodes";
import { UNKNOWN, applyUnary, joined, literalOf } from "../../expressions/constant-folding";
import { ANY_ELEMENT } from "../../expressions/mutation";
import { noteHolder } from "../heap/references";
import { choose } from "../control/branches";
import { skipCode } from "../control/callbacks";
import { markEscaped } from "../memory/escapes";
import { isWorthPuttingOff } from "../heap/frames";
import { classOf, evaluateSuper } from "./classes";
import { postponedLiteral } from "./postponed";
import { withTraits } from "../memory/layouts";
import { ANYTHING, EMPTY_SHAPE, MISSING, UNDEFINED, UNKNOWN_SHAPE, type Value, constant } from "../memory/values";
import { closureOf, readVariable, seenFrom } from "../memory/variables";
import type { InterpreterState } from "../state";
import { evaluateCall } from "./calls";
import { evaluateTag } from "./components";
import { evaluateKey, readComputed, writeComputed } from "./computed-keys";
import { isLoweredAsync } from "./functions";
import { listWritten } from "./lists";
import { readField, setPrototype, writeField } from "./fields";
import { mergeInto } from "./merges";
import { type Need, discard, evaluateBinary, evaluateFor, evaluateUnary } from "./operators";

/** An object with more keys is data, and each write would copy them all. */
const MOST_KEYS = 500;

export function evaluate(state: InterpreterState, written: ts.Node, need: Need): Value {
  const node = unwrap(written as ts.Expression);
  if (ts.isIdentifier(node)) return readVariable(state, node);
  if (ts.isPropertyAccessExpression(node))
    return readField(state, state.evaluate(node.expression), node.name.text, node);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return seenFrom(state, state.frame, state.frame.self);
  if (ts.isBinaryExpression(node)) return evaluateBinary(state, node, need);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return evaluateCall(state, node, need);
  if (ts.isVoidExpression(node)) return withTraits(discard(state, node.expression), { node });
  const literal = literalOf(node);
  return literal === UNKNOWN ? evaluateRarer(state, node, need) : constant(literal, node);
}

/** These are kept apart because V8 compiles a function again each time that it meets a new kind of node. */
function evaluateRarer(state: InterpreterState, node: ts.Expression, need: Need): Value {
  if (ts.isElementAccessExpression(node))
    return readComputed(state, state.evaluate(node.expression), evaluateKey(state, node), node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return evaluateUnary(state, node);
  if (ts.isTypeOfExpression(node))
    return state.computed(node, [state.evaluate(node.expression)], (each) =>
      applyUnary(ts.SyntaxKind.TypeOfKeyword, each),
    );
  if (ts.isConditionalExpression(node)) {
    const sites = [node.whenTrue, node.whenFalse] as const;
    const arm = (part: ts.Node) => (): Value => evaluateFor(state, part, need);
    return choose(state, state.evaluateTest(node.condition), arm(sites[0]), arm(sites[1]), { node, sites });
  }
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node))
    return state.frame.isTop && (isWorthPuttingOff(node) || isRowsOfData(node))
      ? postponedLiteral(state, node, (later) => evaluateLiteral(later, node))
      : evaluateLiteral(state, node);
  if (ts.isClassLike(node)) return classOf(state, node);
  if (ts.isFunctionLike(node)) return closureOf(state, node);
  if (ts.isAwaitExpression(node) || ts.isExpressionWithTypeArguments(node))
    return evaluateFor(state, node.expression, need);
  if (ts.isYieldExpression(node)) return evaluateYield(state, node);
  if (ts.isJsxExpression(node)) return node.expression ? state.evaluate(node.expression) : UNDEFINED;
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
    return evaluateTag(state, node);
  if (ts.isTemplateExpression(node)) {
    const parts = node.templateSpans.flatMap((span) => [state.evaluate(span.expression), constant(span.literal.text)]);
    return state.computed(node, parts, (...constants) => joined([node.head.text, ...constants]));
  }
  if (ts.isDeleteExpression(node)) return evaluateDelete(state, unwrap(node.expression));
  if (node.kind === ts.SyntaxKind.SuperKeyword) return evaluateSuper(state, node);
  if (ts.isTaggedTemplateExpression(node)) {
    const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
    for (const part of [node.tag, ...spans.map(({ expression }) => expression)])
      markEscaped(state, state.evaluate(part));
  } else skipCode(state, node);
  return state.computed(node, []);
}

/** As the paths of an icon are. A bundle may have thousands of those, of which one matters. */
function isRowsOfData(node: ts.Node): boolean {
  const isData = (part: ts.Node, depth: number): boolean => {
    if (ts.isArrayLiteralExpression(part)) return depth > 0 && part.elements.every((each) => isData(each, depth - 1));
    if (!ts.isObjectLiteralExpression(part)) return ts.isLiteralExpression(part);
    return part.properties.every((each) => ts.isPropertyAssignment(each) && ts.isLiteralExpression(each.initializer));
  };
  return ts.isArrayLiteralExpression(node) && node.elements.some(ts.isArrayLiteralExpression) && isData(node, 3);
}

function evaluateLiteral(state: InterpreterState, node: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression): Value {
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(state, node);
  const list = listWritten(state, node.elements);
  if (state.isLoading) {
    list.cell.node = node;
    for (const element of list.cell.content.fields.values()) noteHolder(element, { object: list, key: ANY_ELEMENT });
  }
  return withTraits(list, { node, asWritten: list.cell.content });
}

function evaluateObject(state: InterpreterState, node: ts.ObjectLiteralExpression): Value {
  if (node.properties.length > MOST_KEYS && !state.isLoading) {
    skipCode(state, node);
    return state.object(UNKNOWN_SHAPE, { node });
  }
  const object = state.object(EMPTY_SHAPE, { node });
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      mergeInto(state, object, state.evaluate(property.expression));
      continue;
    }
    const name = keyNameOf(property.name);
    const isComputed = name === undefined && ts.isComputedPropertyName(property.name);
    const key = isComputed ? state.evaluate(property.name.expression) : constant(name);
    const value = valueOfProperty(state, property, object.cell.content.fields.get(name ?? ""));
    if (name === "__proto__") setPrototype(state, object, value);
    else writeComputed(state, object, key, value, "defined");
  }
  object.asWritten = object.cell.content;
  // From here on that shape must stay as it is.
  state.cells.now();
  return object;
}

function valueOfProperty(state: InterpreterState, property: ts.ObjectLiteralElementLike, old?: Value): Value {
  if (ts.isPropertyAssignment(property)) return state.evaluate(property.initializer);
  if (ts.isShorthandPropertyAssignment(property)) return state.evaluate(property.name);
  const closure = closureOf(state, property);
  // Any use of the object may run one of these.
  const runsUnasked = ts.isAccessor(property) || /^(toString|valueOf|then)$/.test(keyNameOf(property.name) ?? "");
  if (runsUnasked) state.handOver(closure);
  const part = ts.isGetAccessor(property) ? "get" : "set";
  if (ts.isAccessor(property)) return withTraits(ANYTHING, { accessor: { ...old?.accessor, [part]: closure } });
  return runsUnasked && !state.isLoading ? ANYTHING : closure;
}

function evaluateYield(state: InterpreterState, node: ts.YieldExpression): Value {
  const value = node.expression ? state.evaluate(node.expression) : UNDEFINED;
  if (isLoweredAsync(state, state.frame.fn)) return value;
  markEscaped(state, value);
  state.effects++;
  return ANYTHING;
}

function evaluateDelete(state: InterpreterState, target: ts.Expression): Value {
  if (!ts.isPropertyAccessExpression(target) && !ts.isElementAccessExpression(target)) return ANYTHING;
  const [owner, name] = [state.evaluate(target.expression), lastNameOf(target)?.text];
  if (name !== undefined) writeField(state, owner, name, MISSING);
  else writeComputed(state, owner, evaluateKey(state, target as ts.ElementAccessExpression), MISSING);
  return constant(true);
}
