// The heap shows a module as it is once it has loaded. A function that has not run may still assign a member, as
// `function tune() { api.send = other; }` does. Such writes are found by the member's name, and count if their owner
// evaluates to the object in question.
import { getOrCreate } from "../../../engine/collections/maps";
import { isDependency } from "../../../engine/files/paths";
import { wordsOf } from "../../../engine/syntax/occurrences";
import { ts } from "../../../engine/syntax/compiler";
import { referencesTo } from "../../../engine/syntax/lexical-scopes";
import { isAssignment, isStatic, lastNameOf, ownerIn, unwrap, wrapped } from "../../../engine/syntax/nodes";
import { indexedThisIn, memberWritesNamed } from "../../../engine/syntax/member-writes";
import { ANYTHING, type Frame, type HeapObject, type ObjectCell, type Value } from "../memory/values";
import type { Heap } from "../state";
import { hasRun, methodOwning } from "./frames";
import { candidatesOf, objectsOf, reference, settle } from "./references";

/** What is assigned in more places is state, and its values are not worth working out. */
export const MOST_LATE_WRITES = 4;
export const LONGEST_CHAIN = 12;
const chains = new WeakMap<ObjectCell, ObjectCell[]>();

/** The object and its prototypes, as far as they are known. */
export function chainOf({ cell }: HeapObject): ObjectCell[] {
  return getOrCreate(chains, cell, () => {
    const chain = [cell];
    for (const link of chain) {
      settle(link, "made for their effect");
      if (link.prototype && chain.length < LONGEST_CHAIN)
        chain.push(...objectsOf(link.prototype).map((each) => each.cell));
    }
    return chain;
  });
}

/** The frames that an object was made in. An instance's code is that of its classes. */
export function framesOf(object: HeapObject): Frame[] {
  const cells = object.cell.role === "instance" ? chainOf(object).slice(1) : [object.cell];
  return cells.flatMap(({ frame }) => frame ?? []);
}

/** What code that has not run may put in a member, in the files of these frames. */
export function lateValuesOf(heap: Heap, object: HeapObject, key: string, frames: readonly Frame[]): Value[] {
  const byFile = new Map(frames.map((frame) => [frame.fn.getSourceFile(), frame]));
  const values = [...byFile].flatMap(([file, outermost]) =>
    memberWritesNamed(key, file, object.cell.role === "prototype" ? "but this" : undefined).flatMap(
      ({ owner, value }) => {
        // A variable that holds the object may belong to a call that has run, such as that of a factory.
        const held = object.cell.holders?.findLast((each) => "frame" in each && encloses(each.frame.fn, owner));
        const frame = held && "frame" in held ? held.frame : outermost;
        if (hasRun(owner, frame) || !isOwner(heap, owner, object, frame) || (value && isRebinding(value, key)))
          return [];
        if (value && isSettingMade(heap, value)) return [];
        return value ? reference(heap, {}, () => heap.valueAt(value, frame), { isCostly: true }) : ANYTHING;
      },
    ),
  );
  return values.length > MOST_LATE_WRITES ? [ANYTHING] : values;
}

/** Whether it is a package's way to take a setting, in a heap where the application has made none. */
export function isSettingMade({ isUnconfigured }: Heap, assigned: ts.Node): boolean {
  const fn = isUnconfigured ? ts.findAncestor(assigned.parent, ts.isFunctionLike) : undefined;
  if (!fn || ts.isConstructorDeclaration(fn) || !isDependency(fn.getSourceFile().fileName)) return false;
  return fn.parameters.some(({ name }) => ts.isIdentifier(name) && wordsOf(assigned).has(name.text));
}

export function mayBeWrittenLate(heap: Heap, object: HeapObject, key: string): boolean {
  return lateValuesOf(heap, object, key, framesOf(object)).length > 0 || hasUnnamedWrites(object);
}

/** Whether code that has not run may assign any member at all: `a[name] = b`, or `Object.assign(a, b)`. */
export function hasUnnamedWrites(object: HeapObject): boolean {
  const { holders = [], role, node } = object.cell;
  const classes = role === "instance" ? chainOf(object).map((cell) => cell.node) : [node];
  const selves = classes.flatMap((each) => (each && ts.isClassLike(each) ? indexedThisIn(each) : []));
  const pattern = (word: string): string => String.raw`${word}(?:(?=\[)|(?<=assign\([\w$]+))`;
  const uses = holders.flatMap((each) =>
    "frame" in each ? referencesTo(each.declaration, pattern).filter((use) => !hasRun(use, each.frame)) : [],
  );
  const isOwn = (self: ts.Node): boolean => isLateMethodOf(methodOwning(self), object);
  return [...selves.filter(isOwn), ...uses].some((use) => {
    const { parent } = wrapped(use);
    if (ts.isCallExpression(parent)) return parent.arguments[0] === use;
    const isComputed = ts.isElementAccessExpression(parent) && !lastNameOf(parent);
    return isComputed && isAssignment(parent.parent) && parent.parent.left === parent;
  });
}

export function isOwner(heap: Heap, owner: ts.Expression, object: HeapObject, frame: Frame): boolean {
  let root = unwrap(owner);
  if (methodOwning(root)) return isLateMethodOf(methodOwning(root), object);
  for (let inner = ownerIn(root); inner; inner = ownerIn(root)) root = unwrap(inner);
  // Owners that begin with a call, or are members of `this`, are many and are judged with the table that they hold.
  if (!ts.isIdentifier(root)) return false;
  // Had a call or an import led to the object, it would have been resolved by now.
  const { values } = candidatesOf(heap.valueAt(owner, frame), "at hand", (link) => link.receiverOf);
  return values.some((each) =>
    each.kind === "external"
      ? isLateMethodOf(each.link.receiverOf, object)
      : "cell" in each && each.cell === object.cell,
  );
}

/** Whether a function has the object for its `this`, and did not run to make it. */
export function isLateMethodOf(fn: ts.Node | undefined, object: HeapObject): boolean {
  const { role, node, isBuilt } = object.cell;
  if (!fn || role === "prototype") return false;
  if (ts.isClassLike(fn.parent) && (isStatic(fn) || ts.isClassStaticBlockDeclaration(fn)))
    return fn.parent === node && ts.isFunctionLike(fn);
  return (object.kind === "closure" ? [object.cell] : chainOf(object)).some((cell) => {
    const isMaker = cell.node === fn || (cell.node === fn.parent && ts.isConstructorDeclaration(fn));
    if (cell.role === "prototype" && isMaker) return !isBuilt;
    if (cell.role === "prototype" && cell.node === fn.parent) return true;
    return [...cell.content.fields.values()].some((field) =>
      [field, field.accessor?.get, field.accessor?.set].some((each) => each?.kind === "closure" && each.node === fn),
    );
  });
}

/** `this.a = this.a.bind(this)` leaves the method as it was. */
export function isRebinding(value: ts.Expression, key: string): boolean {
  const call = unwrap(value);
  const isBind =
    ts.isCallExpression(call) && lastNameOf(call.expression)?.text === "bind" && call.arguments.length === 1;
  const target = isBind ? ownerIn(call.expression) : undefined;
  return target !== undefined && ownerIn(target) !== undefined && lastNameOf(target)?.text === key;
}

function encloses(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}
