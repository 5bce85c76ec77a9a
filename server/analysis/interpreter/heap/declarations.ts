// TypeScript's enums and namespaces, which are objects at run time.
import { ts } from "../../../engine/syntax/compiler";
import { memberNameOf } from "../../../engine/syntax/nodes";
import { exportsIn } from "../../implementations/modules/es-exports";
import { reference } from "./references";
import { loadedConstantIn } from "../memory/supposition";
import { newValue } from "../memory/layouts";
import { ANYTHING, EMPTY_SHAPE, type Frame, type ObjectValue, type Value, constant } from "../memory/values";
import type { Heap } from "../state";

/** Neither can be changed, so their members are worked out one at a time. */
export function objectDeclaredBy(heap: Heap, frame: Frame, declarations: readonly ts.Node[]): ObjectValue {
  const fields = new Map(declarations.flatMap((each) => membersDeclaredBy(heap, frame, each)));
  // An enum also maps its numbers to their names.
  const others = declarations.some(ts.isEnumDeclaration) ? "unknown" : "missing";
  return newValue({ kind: "object", cell: { content: { ...EMPTY_SHAPE, fields, others }, born: 0, role: "constant" } });
}

export function membersDeclaredBy(heap: Heap, frame: Frame, declaration: ts.Node): [string, Value][] {
  const later = (resolve: () => Value): Value => reference(heap, {}, resolve);
  if (ts.isEnumDeclaration(declaration))
    return declaration.members.map((each) => [memberNameOf(each) ?? "", later(() => valueOfMember(heap, frame, each))]);
  const { body } = ts.isModuleDeclaration(declaration) ? declaration : { body: undefined };
  if (body && ts.isModuleDeclaration(body))
    return [[body.name.text, later(() => objectDeclaredBy(heap, frame, [body]))]];
  const exports = body && ts.isModuleBlock(body) ? exportsIn(body) : [];
  return exports.map(({ name, node }) => [name, later(() => heap.valueAt(node, frame))]);
}

function valueOfMember(heap: Heap, frame: Frame, node: ts.EnumMember): Value {
  if (node.initializer) return heap.valueAt(node.initializer, frame);
  const { members } = node.parent;
  const index = members.indexOf(node);
  const last = members.findLastIndex(({ initializer }, at) => initializer && at < index);
  const start = members[last]?.initializer;
  const base = start ? loadedConstantIn(heap.valueAt(start, frame)) : -1;
  return typeof base === "number" ? constant(base + index - last) : ANYTHING;
}
