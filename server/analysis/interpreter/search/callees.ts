// What an expression that is called may be, and the object that it is called on.
import type { Scope } from "../../../engine/checker/scope";
import { ts } from "../../../engine/syntax/compiler";
import { isStatic, memberNameOf } from "../../../engine/syntax/nodes";
import { valueDeclaredBy } from "../heap/frames";
import { memberOf } from "../heap/members";
import { shared } from "../heap/references";
import { ANYTHING, type Value } from "../memory/values";
import type { Heap } from "../state";

export interface Callee {
  value: Value;
  receiver?: Value;
}

export function methodOf(heap: Heap, receiver: Value, name: string): Callee {
  return { value: memberOf(heap, receiver, name), receiver };
}

/** A member of a class that has code, as any instance has it. */
export function memberDeclaredBy(heap: Heap, member: ts.Node): Callee {
  const owner = valueDeclaredBy(heap, member.parent);
  const name = memberNameOf(member);
  return name === undefined
    ? { value: ANYTHING }
    : methodOf(heap, isStatic(member) ? owner : heap.anyInstanceOf(owner), name);
}

/**
 * Steps past the calling file's own variables and imports, unless it writes through them. What is left outlasts an edit
 * of that file, and so do the answers about it.
 */
export function withoutCallerVariables({ file }: Scope, heap: Heap, start: Value): Value {
  const isUntouched = (value: Value): boolean =>
    "cell" in value &&
    value.cell.content.fields.size === 0 &&
    !value.cell.hasEscaped &&
    !value.cell.pending &&
    [...(value.cell.members?.values() ?? [])].every(isUntouched);
  let value = start;
  while (value.kind === "external" && value.link.frame?.fn.getSourceFile() === file && isUntouched(value)) {
    const next = value.resolve("far");
    // A function of the calling file's own sees that file's variables.
    if (!next || !("cell" in next) || next.cell.frame?.fn.getSourceFile() === file) break;
    value = next;
  }
  return value.kind === "external" ? value : shared(heap, value);
}
