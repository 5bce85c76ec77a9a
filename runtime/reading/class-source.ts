// What a class's own source says of its members, in each form that compilers lower a field to.
import type { AnyNode, Function as FunctionNode } from "acorn";
import { type Parsed, parse } from "./parse";

/** A function that is written in a class. */
export interface Written extends Parsed {
  node: FunctionNode;
  /** What `toString` gives for it. */
  text: string;
  /** The member that it is, or whose initialiser it is part of. */
  slot?: Slot;
}

interface Slot {
  key: string;
  isStatic: boolean;
  /** All that declares or assigns it. */
  node: AnyNode;
  value: AnyNode;
}

const cache = new WeakMap<object, Written[]>();

export function functionsIn(owner: object): Written[] {
  const known = cache.get(owner);
  if (known) return known;
  const { source = "", whole } = parse(owner) ?? {};
  const found: Written[] = [];
  const visit = (node: AnyNode, parent: AnyNode | undefined, outer: Slot | undefined): void => {
    // The members of a class inside this one are not this one's.
    if (node.type === "ClassBody" && parent !== whole) return;
    const isFunction = node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression";
    if (isFunction) {
      const text = source.slice((parent?.type === "MethodDefinition" ? parent : node).start, node.end);
      found.push({ kind: "function", source, node, text: text.replace(/^static\s+/, ""), slot: outer });
    }
    const slot = isFunction ? undefined : (outer ?? slotOf(node));
    for (const child of Object.values(node).flat() as (AnyNode | null)[]) {
      if (typeof child?.type === "string") visit(child, node, slot);
    }
  };
  if (whole) visit(whole, undefined, undefined);
  cache.set(owner, found);
  return found;
}

/** The function that the class gives this member, if it gives one and only one. */
export function writtenMember(owner: object, key: string, isStatic: boolean): Written | undefined {
  const found = functionsIn(owner).filter(
    ({ slot, node }) => slot?.key === key && slot.isStatic === isStatic && slot.value === node,
  );
  return (
    found.find(({ slot }) => slot?.node.type === "MethodDefinition") ?? (found.length === 1 ? found[0] : undefined)
  );
}

function slotOf(node: AnyNode): Slot | undefined {
  const slot = (key: string | undefined, value?: AnyNode | null, isStatic = false): Slot | undefined =>
    key === undefined || !value ? undefined : { key, node, value, isStatic };
  if (node.type === "PropertyDefinition" || (node.type === "MethodDefinition" && node.kind === "method")) {
    return slot(keyOf(node.key, node.computed), node.value, node.static);
  }
  if (node.type === "AssignmentExpression" && node.left.type === "MemberExpression" && isSelf(node.left.object)) {
    return slot(keyOf(node.left.property, node.left.computed), node.right);
  }
  if (node.type !== "CallExpression" || node.arguments.length !== 3) return undefined;
  // `define(this, "key", value)`, or `Object.defineProperty(this, "key", { value })`.
  const [self, key, value] = node.arguments as [AnyNode, AnyNode, AnyNode];
  if (!isSelf(self)) return undefined;
  const fields = value.type === "ObjectExpression" ? value.properties.filter((each) => each.type === "Property") : [];
  return slot(keyOf(key, true), fields.find((each) => keyOf(each.key, each.computed) === "value")?.value ?? value);
}

/** In ES5, a constructor keeps `this` in a variable. */
function isSelf(node: AnyNode): boolean {
  return node.type === "ThisExpression" || node.type === "Identifier";
}

function keyOf(key: AnyNode, isComputed: boolean): string | undefined {
  if (key.type === "Literal") return String(key.value);
  return key.type === "Identifier" && !isComputed ? key.name : undefined;
}
