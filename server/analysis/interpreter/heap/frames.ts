// The frame that some code sees its variables in. A module and the functions that ran while it loaded have real ones.
// Any other function gets a frame in which nothing has run, and whose parameters are not known.
import { ts } from "../../../engine/syntax/compiler";
import { compiledComponentIn, isInSetup } from "../../../engine/syntax/components";
import { thisHolderOf } from "../../../engine/syntax/lexical-scopes";
import { isAssignment, isStatic, keyNameOf, ownerIn, wrapped } from "../../../engine/syntax/nodes";
import { ANYTHING, type Frame, type Value } from "../memory/values";
import type { Heap } from "../state";
import { reference, shared } from "./references";

/** The function or the file that a node's variables belong to. A component's script runs for each instance. */
export function scopeAround(node: ts.Node): ts.Node {
  const fn = ts.findAncestor(node.parent, ts.isFunctionLike);
  if (fn) return fn;
  const file = node.getSourceFile();
  return (isInSetup(node) && !ts.findAncestor(node, ts.isImportDeclaration) && compiledComponentIn(file)) || file;
}

/** `known` is a frame that may be the one, or lie inside it. */
export function frameAt(heap: Heap, node: ts.Node, known?: Frame): Frame {
  const fn = holderAround(node);
  for (let frame = known; frame; frame = frame.outer) if (frame.fn === fn) return frame;
  if (ts.isSourceFile(fn)) return heap.frameOf(fn);
  const outer = frameAt(heap, fn, known);
  let frame = outer.inner?.get(fn);
  if (!frame) {
    const self = ts.isArrowFunction(fn) ? outer.self : receiverOf(heap, fn, outer);
    frame = { fn, outer, variables: new Map(), self, list: ANYTHING, isAwaited: false, born: 0, isTop: true };
    (outer.inner ??= new Map()).set(fn, frame);
  }
  return frame;
}

/** Whether this code was interpreted when `known` was, and cannot run again. Then the heap shows all that it does. */
export function hasRun(node: ts.Node, known: Frame): boolean {
  const fn = holderAround(node);
  for (let frame: Frame | undefined = known; frame; frame = frame.outer) {
    if (frame.fn !== fn && !frame.ran?.has(fn)) continue;
    const literal = ts.findAncestor(node, (each) => (each === fn ? "quit" : isWorthPuttingOff(each)));
    return frame.run !== undefined && literal === undefined;
  }
  return false;
}

/** A literal that may need other files. At the top of a module it waits until it matters. */
export function isWorthPuttingOff(node: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(ts.isSpreadElement);
  return (
    ts.isObjectLiteralExpression(node) &&
    node.properties.some((each) => ts.isSpreadAssignment(each) || keyNameOf(each.name) === undefined)
  );
}

/** A field's initialiser has a `this` of its own, as a function has. */
function holderAround(node: ts.Node): ts.Node {
  const holder = ts.findAncestor(node.parent, (each) => ts.isFunctionLike(each) || ts.isClassElement(each));
  return holder ?? scopeAround(node);
}

/** A function, a class or an object as its module has it, with all that is done to it there. */
export function valueDeclaredBy(heap: Heap, node: ts.Node, known?: Frame): Value {
  const { parent } = wrapped(node);
  const { name } = (ts.isVariableDeclaration(parent) ? parent : node) as ts.NamedDeclaration;
  if (name && ts.isIdentifier(name) && !ts.isMethodDeclaration(node)) return heap.valueAt(name, known);
  return shared(heap, heap.valueAt(isAssignment(parent) ? parent.left : node, known));
}

/** The `this` of a function that has not been called: an instance of its class, or the object that it is put on. */
function receiverOf(heap: Heap, fn: ts.Node, outer: Frame): Value {
  const named = (node: ts.Node): Value => valueDeclaredBy(heap, node, outer);
  const onObject = (object: Value, place: ts.Node): Value => {
    const isPrototype = ts.isPropertyAccessExpression(place) && place.name.text === "prototype";
    return isPrototype ? heap.anyInstanceOf(heap.valueAt(place.expression, outer)) : object;
  };
  const resolve = (): Value => {
    const { parent } = wrapped(fn);
    if (ts.isClassLike(parent))
      return isStatic(fn) || ts.isClassStaticBlockDeclaration(fn) ? named(parent) : heap.anyInstanceOf(named(parent));
    if (ts.isFunctionDeclaration(fn) || ts.isVariableDeclaration(parent)) return heap.anyInstanceOf(named(fn));
    const literal = ts.isPropertyAssignment(parent) ? parent.parent : parent;
    const holder = wrapped(literal).parent;
    if (ts.isObjectLiteralExpression(literal)) return onObject(named(literal), isAssignment(holder) ? holder.left : fn);
    const owner = isAssignment(parent) ? ownerIn(parent.left) : undefined;
    return owner ? onObject(heap.valueAt(owner, outer), owner) : ANYTHING;
  };
  return reference(heap, { receiverOf: fn }, resolve, { isCostly: true });
}

/** The method or the constructor whose `this` an expression is, if it is plainly that. */
export function methodOwning(expression: ts.Node): ts.Node | undefined {
  return expression.kind === ts.SyntaxKind.ThisKeyword ? thisHolderOf(expression) : undefined;
}
