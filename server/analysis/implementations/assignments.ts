// What a file attaches to its objects after making them, in the forms that people and compilers write.
import { getOrCreate } from "../../engine/collections/maps";
import { ts } from "../../engine/syntax/compiler";
import { isAssignment, isUndefined, keyNameOf, lastNameOf, unwrap, wrapped } from "../../engine/syntax/nodes";
import { ASSIGNS, nodeAt } from "../../engine/syntax/occurrences";
import { TreeMap } from "../../engine/syntax/tree-map";
import { specifierRequiredBy } from "../expressions/require-calls";

/** `owner.name = value`, or a call that does the same. */
export interface Attachment {
  owner: ts.Expression;
  /** It goes on the owner's prototype. */
  isOnPrototype?: boolean;
  /** Absent where the member is changed in another way, as by `+=`. */
  value?: ts.Node;
  /** The value is a function that returns what is attached. */
  isGetter?: boolean;
  /** The callee that does it, such as `Object.assign`. It is found by its name, so it has yet to be resolved. */
  helper?: ts.Expression;
}

interface Index {
  /** Where each name may be attached. A body is parsed only when one of its names is asked for. */
  offsets: Map<string, number[]>;
  byName: Map<string, Attachment[]>;
  /** The calls that may attach many names at once. */
  calls: ts.CallExpression[];
}

const CREATES_CLASS = /^_create_?class\d*$/i;
const EXPORTS_GETTERS = /^_+export$/;
const EXPORTS_ALL = /^_+(export_?star|reExport|export)$/i;
const NAMES = new RegExp(
  String.raw`\.([\w$#]+)${ASSIGNS}|["']([\w$-]+)["']\s*(?:\]${ASSIGNS}|,\s*(?:\{|value\b|get\b))`,
  "g",
);
const CALLS = /(?:\.assign|_export|_export_?[sS]tar|_reExport|\)\.forEach(?=\(function \(key\)))\(/g;

const known = new TreeMap<Index>();

function indexOf(file: ts.SourceFile): Index {
  return known.getOrCreate(file, () => {
    const offsets = new Map<string, number[]>();
    for (const { 1: member, 2: quoted, index: at } of file.text.matchAll(NAMES))
      getOrCreate(offsets, member ?? quoted ?? "", () => []).push(at + 1);
    const calls = [...file.text.matchAll(CALLS)].map(({ 0: text, index: at }) => nodeAt(file, at + text.length - 1));
    return { offsets, byName: new Map(), calls: calls.filter(ts.isCallExpression) };
  });
}

export function attachmentsNamed(name: string, file: ts.SourceFile): Attachment[] {
  const { offsets, byName, calls } = indexOf(file);
  return getOrCreate(byName, name, () => [
    ...(offsets.get(name) ?? []).flatMap((offset) => attachedAt(nodeAt(file, offset), name) ?? []),
    ...calls.flatMap((call) => attachedBy(call, name)),
  ]);
}

/** The modules whose every export this CommonJS file passes on. */
export function requiredStarsIn(file: ts.SourceFile): ts.Expression[] {
  return indexOf(file).calls.flatMap(passedOnBy);
}

/** The assignments to `module.exports` that count. */
export function replacementsIn(file: ts.SourceFile): Attachment[] {
  return attachmentsNamed("exports", file).filter(({ owner, value }) => {
    if (!value || !/^(free)?module$/i.test(owner.getText())) return false;
    // esbuild lists the exports again for Node to see, in `0 && (module.exports = { ... })`.
    const isNeverRun = /^0\s*&&/.test(wrapped(value.parent).parent.getText().slice(0, 10));
    // The build for development is the same code, with its names.
    const isMinifiedTwin =
      ts.findAncestor(value, ts.isIfStatement)?.expression.getText().includes("NODE_ENV") &&
      /\bprod/.test(specifierRequiredBy(value as ts.Expression)?.getText() ?? "");
    return !isNeverRun && !isMinifiedTwin;
  });
}

/** The `c` in `a = b = c`. */
export function finalValueOf(expression: ts.Expression): ts.Expression {
  let value = unwrap(expression);
  while (isAssignment(value)) value = unwrap(value.right);
  return value;
}

export function ownerIn(target: ts.Expression): ts.Expression | undefined {
  const access = unwrap(target);
  return ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access) ? access.expression : undefined;
}

/** `this.a = this.a.bind(this)` leaves the method as it was. */
export function isRebinding({ value }: Attachment, name: string): boolean {
  const call = value && ts.isExpression(value) ? unwrap(value) : undefined;
  const isBind = call && ts.isCallExpression(call) && helperOf(call) === "bind" && call.arguments.length === 1;
  const target = isBind ? ownerIn(call.expression) : undefined;
  return target !== undefined && ownerIn(target) !== undefined && lastNameOf(target)?.text === name;
}

function attachedAt(label: ts.Node, name: string): Attachment | undefined {
  if ((label as ts.Identifier).text !== name) return undefined;
  const { parent } = label;
  const owner = ts.isExpression(parent) ? ownerIn(parent) : undefined;
  if (owner) {
    const value = isAssignment(parent.parent) ? parent.parent.right : undefined;
    // Compilers first set every export to `undefined`.
    return value && isUndefined(finalValueOf(value)) ? undefined : { owner, value };
  }
  if (ts.isCallExpression(parent)) {
    const [target, , descriptor] = parent.arguments;
    return target && helperOf(parent) === "defineProperty"
      ? described(descriptor, { owner: target, helper: parent.expression })
      : undefined;
  }
  // Babel writes `_createClass(A, [{ key: "name", value }], [...])`.
  const list = ts.isPropertyAssignment(parent) ? parent.parent.parent : undefined;
  const call = list?.parent;
  if (!call || !ts.isCallExpression(call) || !CREATES_CLASS.test(helperOf(call)) || !call.arguments[0])
    return undefined;
  return described(parent.parent, {
    owner: call.arguments[0],
    isOnPrototype: list === call.arguments[1],
    helper: call.expression,
  });
}

function attachedBy(call: ts.CallExpression, name: string): Attachment[] {
  const [owner, ...sources] = call.arguments;
  const isGetter = EXPORTS_GETTERS.test(helperOf(call));
  if (!owner || (!isGetter && helperOf(call) !== "assign")) return [];
  return sources.flatMap((source) => {
    const value = propertyOf(source, name);
    return value ? [{ owner, value, isGetter, helper: call.expression }] : [];
  });
}

function helperOf({ expression }: ts.CallExpression): string {
  return lastNameOf(expression)?.text ?? "";
}

function described(descriptor: ts.Node | undefined, place: Attachment): Attachment | undefined {
  const getter = propertyOf(descriptor, "get");
  const value = getter ?? propertyOf(descriptor, "value");
  return value && { ...place, value, isGetter: getter !== undefined };
}

function propertyOf(literal: ts.Node | undefined, name: string): ts.Node | undefined {
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const property = literal.properties.find((each) => keyNameOf(each.name) === name);
  return property && ts.isPropertyAssignment(property) ? property.initializer : property;
}

function passedOnBy(call: ts.CallExpression): ts.Expression[] {
  const { expression, arguments: values } = call;
  if (EXPORTS_ALL.test(helperOf(call))) return values.filter(ts.isCallExpression);
  // Babel writes a loop: `Object.keys(_a).forEach(function (key) { ... exports ... })`.
  const keys = helperOf(call) === "forEach" ? ownerIn(expression) : undefined;
  const isLoop = keys && ts.isCallExpression(keys) && keys.expression.getText() === "Object.keys";
  return isLoop && values[0]?.getText().includes("exports, key") ? [...keys.arguments] : [];
}
