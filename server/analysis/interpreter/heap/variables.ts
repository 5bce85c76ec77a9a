// A variable as code of another run sees it: what it held when its own frame had run, or anything that a function
// assigns it later.
import { getOrCreate } from "../../../engine/collections/maps";
import { ts } from "../../../engine/syntax/compiler";
import { declarationsOfName, resultsOf } from "../../../engine/syntax/lexical-scopes";
import {
  bodyOf,
  isAssignment,
  isSameReference,
  keyNameOf,
  ownerIn,
  unwrap,
  wrapped,
} from "../../../engine/syntax/nodes";
import { writesTo } from "../../expressions/mutation";
import { ANYTHING, type Frame, type Reference, UNDEFINED, type Value, closureIn } from "../memory/values";
import type { Heap } from "../state";
import { hasRun } from "./frames";
import { MOST_LATE_WRITES, isSettingMade } from "./late-writes";
import { memberOf } from "./members";
import { anyOf, reference } from "./references";

/** `declared` gives the value of an import, a class or an enum, which needs no statement to run. */
export function sharedVariable(
  heap: Heap,
  frame: Frame,
  declaration: ts.Node,
  declared: () => Value | undefined,
): Reference {
  return getOrCreate((frame.shared ??= new Map()), declaration, () => {
    const resolve = (): Value => {
      if (frame.isRunning) heap.noteUnfinished();
      const held = frame.variables.get(declaration)?.content ?? declared();
      const isAsRun = held !== undefined && (frame.run !== undefined || !isVariable(declaration));
      const { earlier = [] } = frame.variables.get(declaration) ?? {};
      const late = writesTo(declaration).filter(
        (write) =>
          (!isAsRun || !hasRun(write, frame)) &&
          !isSelfReplacement(write, declaration) &&
          !(isAsRun && isSettingMade(heap, wrapped(write).parent)),
      );
      const assigned =
        late.length > MOST_LATE_WRITES
          ? [ANYTHING]
          : late.map((write) => {
              const { parent } = wrapped(write);
              return isAssignment(parent) ? putOff(heap, parent.right, frame) : ANYTHING;
            });
      return anyOf([isAsRun ? held : initialValueOf(heap, frame, declaration), ...earlier, ...assigned]);
    };
    const held = frame.variables.get(declaration)?.content ?? declared();
    const isCostly = held ? held.kind === "external" && held.isCostly : mayOpenFiles(declaration);
    return reference(heap, { variable: { declaration, frame }, frame }, resolve, { isCostly });
  });
}

/** As in `function assign() { assign = Object.assign; return assign(...); }`. Each call then does what the first does. */
export function isSelfReplacement(write: ts.Identifier, declaration: ts.Node): boolean {
  const fn = isAssignment(write.parent) ? ts.findAncestor(write, ts.isFunctionLike) : undefined;
  const isItsValue = (node: ts.Node): boolean =>
    node === declaration || (isAssignment(node) && isSameReference(node.left, write));
  if (!fn || !ts.findAncestor(fn, isItsValue)) return false;
  const [result, ...others] = resultsOf(fn).map((each) => unwrap(each));
  const last =
    result && ts.isBinaryExpression(result) && result.operatorToken.kind === ts.SyntaxKind.CommaToken
      ? result.right
      : result;
  const callee = last && ts.isCallExpression(last) ? (ownerIn(last.expression) ?? last.expression) : undefined;
  const { statements = [] } = (bodyOf(fn) ?? {}) as Partial<ts.Block>;
  const isAllThatItDoes =
    statements.filter((each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression)).length <= 2;
  return callee !== undefined && others.length === 0 && isAllThatItDoes && isSameReference(callee, write);
}

/** Whether a function that has not run may assign it. */
export function hasLateWrites(declaration: ts.Node, frame: Frame): boolean {
  return writesTo(declaration).some((write) => !hasRun(write, frame));
}

/** A function that is declared, and so is there before any statement runs. */
export function hoistedFunction(frame: Frame, declarations: readonly ts.Node[]): Value | undefined {
  const node = declarations.findLast((each) => ts.isFunctionLike(each) && bodyOf(each));
  return node && closureIn(frame, node, frame.born);
}

function isVariable(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
}

function mayOpenFiles(declaration: ts.Node): boolean {
  const { initializer } = declaration as Partial<ts.VariableDeclaration>;
  return !initializer || !(ts.isLiteralExpression(initializer) || ts.isObjectLiteralExpression(initializer));
}

function putOff(heap: Heap, node: ts.Node, frame: Frame): Value {
  return reference(heap, {}, () => heap.valueAt(node, frame), { node, isCostly: !ts.isLiteralExpression(node) });
}

/** Where its declaration has not been interpreted. `var` may be declared twice, or in a branch that is not taken. */
function initialValueOf(heap: Heap, frame: Frame, first: ts.Node): Value {
  const { name } = first as ts.NamedDeclaration;
  const declarations = name && ts.isIdentifier(name) ? declarationsOfName(name.text, first.parent) : [];
  const values = (declarations.includes(first) ? declarations : [first]).map((each) => valueBoundBy(heap, frame, each));
  const statement = ts.findAncestor(first, ts.isStatement);
  const isSure =
    ts.getCombinedNodeFlags(first) & ts.NodeFlags.BlockScoped || statement?.parent === (bodyOf(frame.fn) ?? frame.fn);
  return anyOf(isSure ? values : [...values, UNDEFINED]);
}

function valueBoundBy(heap: Heap, frame: Frame, node: ts.Node): Value {
  if (ts.isVariableDeclaration(node)) {
    if (node.initializer) return heap.valueAt(node.initializer, frame);
    const isPlain = ts.isVariableStatement(node.parent.parent);
    return isPlain && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) ? UNDEFINED : ANYTHING;
  }
  if (!ts.isParameter(node) && !ts.isBindingElement(node)) return ANYTHING;
  let given: Value = ANYTHING;
  if (ts.isBindingElement(node) && !node.dotDotDotToken) {
    const { parent, propertyName = node.name } = node;
    const key = ts.isArrayBindingPattern(parent) ? `${parent.elements.indexOf(node)}` : keyNameOf(propertyName);
    if (key !== undefined) given = memberOf(heap, valueBoundBy(heap, frame, parent.parent), key);
  }
  return node.initializer ? anyOf([given, putOff(heap, node.initializer, frame)]) : given;
}
