// The members of what a reference leads to: own fields, what a module passes on, and the chain of prototypes.
import { getOrCreate } from "../../../engine/collections/maps";
import { ts } from "../../../engine/syntax/compiler";
import { indexedThisIn, memberWritesNamed } from "../../../engine/syntax/member-writes";
import { memberNameOf } from "../../../engine/syntax/nodes";
import { isNullish } from "../../expressions/constant-folding";
import { constantIn } from "../memory/supposition";
import { newValue, withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type Closure,
  EMPTY_SHAPE,
  type HeapObject,
  type Link,
  MISSING,
  type ObjectValue,
  type Reach,
  type Reference,
  type Value,
  choiceOf,
  constant,
} from "../memory/values";
import type { Heap } from "../state";
import { hasRun, methodOwning } from "./frames";
import { LONGEST_CHAIN, framesOf, isRebinding, lateValuesOf } from "./late-writes";
import { anyOf, armsOf, candidatesOf, globalNamed, objectsOf, reference, settle, shared } from "./references";

/** It is the same reference each time, so what a module writes through it is seen by all who read through it. */
export function memberOf(heap: Heap, owner: Value, key: string): Value {
  if (owner.kind !== "external") {
    const whole = shared(heap, owner);
    return whole.kind === "external" ? memberOf(heap, whole, key) : memberOfOther(heap, owner, key, "far");
  }
  const { cell, link } = owner;
  if (link.global) return globalNamed(heap, `${link.global}.${key}`);
  settle(cell, "made for their effect");
  const written = cell.content.fields.get(key);
  if (written && !written.mayBeMissing && !written.accessor)
    return written.kind === "external" ? written : shared(heap, written);
  const member = getOrCreate((cell.members ??= new Map()), key, () => {
    const own: Link = { member: { owner, key }, frame: link.frame, home: link.home };
    return reference(heap, own, (reach) => resolveMember(heap, owner, key, reach), { isCostly: link.isCostly });
  });
  return written ? anyOf([member, valueOfField(heap, written, owner)]) : member;
}

function resolveMember(heap: Heap, owner: Reference, key: string, reach: Reach): Value | undefined {
  const { instanceOf, frame } = owner.link;
  if (instanceOf && reach !== "far" && candidatesOf(instanceOf, reach).gap === "far") return undefined;
  const method = instanceOf && methodOf(heap, instanceOf, key);
  if (method) return method;
  const target = owner.resolve(reach);
  if (!target) return undefined;
  if (target.kind === "object" || target.kind === "closure") {
    settle(target.cell, target.cell.role ? "made for their effect" : "all");
    const found = valueOfField(heap, fieldIn(heap, target, key), owner);
    const late = lateValuesOf(heap, target, key, [...(frame ? [frame] : []), ...framesOf(target)]);
    return anyOf([found, ...(target.cell.earlier?.get(key) ?? []), ...late]);
  }
  const found = target.kind === "external" ? memberOf(heap, target, key) : memberOfOther(heap, target, key, reach);
  // A file that holds another's object in a variable may write to it too.
  const holds =
    frame && frame !== (target as Reference).link?.frame && memberWritesNamed(key, frame.fn.getSourceFile());
  const objects = holds && holds.length > 0 ? objectsOf(target, reach) : [];
  return anyOf([found, ...objects.flatMap((object) => lateValuesOf(heap, object, key, frame ? [frame] : []))]);
}

function memberOfOther(heap: Heap, owner: Value, key: string, reach: Reach): Value {
  if (owner.kind !== "computed") return ANYTHING;
  if (owner.isChoice) {
    const [test = ANYTHING] = owner.operands;
    const arms = armsOf(owner, reach).map((arm) => memberOf(heap, arm, key));
    return arms.length === 1
      ? anyOf(arms)
      : choiceOf(withTraits(owner, { node: undefined, operands: [test, ...arms] }));
  }
  const whole = constantIn(owner);
  if (typeof whole === "string" && key === "length") return constant(whole.length);
  if (isNullish(whole) === true) return MISSING;
  return anyOf([ANYTHING, ...(owner.mayBe ?? []).map((each) => memberOf(heap, each, key))]);
}

/** An object's own field. A function's `prototype` is made when it is first asked for. */
export function ownFieldOf(object: HeapObject, key: string): Value | undefined {
  const field = object.cell.content.fields.get(key);
  return field ?? (object.kind === "closure" && key === "prototype" ? prototypeMadeBy(object) : undefined);
}

export function prototypeMadeBy(maker: Closure): ObjectValue {
  const { cell, node, frame } = maker;
  const content = { ...EMPTY_SHAPE, fields: new Map([["constructor", withTraits(maker, { isHidden: true })]]) };
  return (cell.prototypeMade ??= newValue({
    kind: "object",
    cell: { content, born: cell.born, role: "prototype", node, frame },
  }));
}

/** What a module passes on from others, where it has no such export of its own. */
export function passedOnBy({ cell }: HeapObject, key: string): Value {
  let missing: Value = MISSING;
  for (const source of cell.sources ?? []) {
    const found = source(key);
    if (found === ANYTHING) missing = found;
    else if (found !== MISSING) return found;
  }
  return missing;
}

/** Whether it is sure that there is no such member, or which it is if that is a getter or a setter. */
export function peekAt(heap: Heap, owner: Value, key: string): Value {
  const { values, gap } = candidatesOf(memberOf(heap, owner, key), "far", (link) => link.accessor);
  const [first] = values;
  if (first?.kind === "external" && first.link.accessor && values.length === 1)
    return withTraits(ANYTHING, { accessor: first.link.accessor });
  return first ?? (gap ? ANYTHING : MISSING);
}

function fieldIn(heap: Heap, object: HeapObject, key: string): Value {
  const { content, prototype, role } = object.cell;
  const own = ownFieldOf(object, key);
  if (own && !own.mayBeMissing) return own;
  const passedOn = passedOnBy(object, key);
  if (passedOn !== MISSING) return passedOn;
  // Compilers put this mark on a module's own object, so no unread code or base class supplies it.
  if (key === "__esModule") return own ?? MISSING;
  const isBuiltIn =
    key in (object.kind === "closure" ? Function.prototype : Object.prototype) ||
    (object.kind === "object" && object.isList && !/^\d+$/.test(key));
  const inherited = prototype && peekAt(heap, prototype, key);
  // Code that is not read is taken to give a class or an instance no method in place of one that it inherits.
  const isCode = inherited && role && (inherited.kind === "closure" || inherited.accessor);
  let rest: Value = isBuiltIn || content.others !== "missing" ? ANYTHING : MISSING;
  if (inherited?.accessor) rest = inherited;
  else if (prototype && inherited !== MISSING) {
    const member = memberOf(heap, prototype, key);
    rest = isCode || content.others === "missing" ? member : anyOf([member, ANYTHING]);
  }
  return own && own !== MISSING ? anyOf([own, rest]) : rest;
}

/** A getter is run, with the reference that it was reached through for `this`. */
function valueOfField(heap: Heap, field: Value, receiver: Reference): Value {
  const { accessor } = field;
  if (!accessor) return field;
  const { get } = accessor;
  return reference(heap, { accessor }, () => (get ? heap.resultOf(get, shared(heap, receiver)) : MISSING));
}

/** An instance's method, if nothing in its classes gives an instance one of its own. That spares running the constructor. */
function methodOf(heap: Heap, maker: Value, key: string): Value | undefined {
  const prototypes = objectsOf(memberOf(heap, maker, "prototype"));
  for (const { cell } of prototypes) {
    settle(cell, "made for their effect");
    const { node, frame, prototype } = cell;
    const isField = (member: ts.ClassElement): boolean =>
      ts.isConstructorDeclaration(member)
        ? member.parameters.some((each) => ts.isParameterPropertyDeclaration(each, member) && each.name.text === key)
        : ts.isPropertyDeclaration(member) && memberNameOf(member) === key;
    const writes = frame ? memberWritesNamed(key, frame.fn.getSourceFile()) : [];
    // A variable may stand for `this`, unless the write is one that ran while the class was made.
    const mayBeInstance = (owner: ts.Expression): boolean =>
      methodOwning(owner) !== undefined || (ts.isIdentifier(owner) && !(frame && hasRun(owner, frame)));
    const isAssigned = writes.some(({ owner, value }) => mayBeInstance(owner) && !(value && isRebinding(value, key)));
    if (isAssigned || (node && ts.isClassLike(node) && node.members.some(isField))) return undefined;
    if (prototypes.length > LONGEST_CHAIN) return undefined;
    if (prototype) prototypes.push(...objectsOf(prototype));
  }
  const inherited = memberOf(heap, maker, "prototype");
  const found = peekAt(heap, inherited, key);
  // What a base that cannot be read may have, such as an emitter's `on`, no constructor will tell either.
  const isOutOfSight = found === ANYTHING && prototypes.length > 0 && !prototypes.some(mayGetAnyMember);
  return found.kind === "closure" || isOutOfSight ? memberOf(heap, inherited, key) : undefined;
}

/** Whether its constructor may set members that it does not name, as `Object.assign(this, options)` does. */
function mayGetAnyMember({ cell: { node } }: HeapObject): boolean {
  return !node || !ts.isClassLike(node) || indexedThisIn(node).length > 0;
}
