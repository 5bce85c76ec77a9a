// Values from outside the functions that are being interpreted. The finder says which expression defines one, and the
// interpreter works that out, as it would any other: `const USUAL = merge(BASE, { size: 5 * 4 })` gives `{ size: 20, ... }`.
// Other code shares such a value, so it counts only if no use of it may change it.
import { getOrCreate } from "../../../engine/collections/maps";
import { ts } from "../../../engine/syntax/compiler";
import { AN_ARRAY, AN_OBJECT, A_FUNCTION, UNKNOWN, constantNamed } from "../../expressions/constant-folding";
import { unnamedWritesTo } from "../../implementations/attachments";
import { wholeOf } from "../../implementations/modules/module-exports";
import {
  type CallContext,
  type Origin,
  type Resolution,
  isAbsent,
  onlyOriginIn,
  originsIn,
} from "../../implementations/resolution";
import { type Exposure, type Fixed, fixedUnless } from "../../implementations/tables";
import { isModelCode } from "../../libraries/libraries";
import type { InterpreterState } from "../state";
import { markEscaped } from "./escapes";
import { exposuresOf } from "./provenance";
import { loadedConstantIn } from "./supposition";
import {
  ANYTHING,
  type ExternalBinding,
  type Frame,
  type Loaded,
  MISSING,
  type Shape,
  UNDEFINED,
  type Value,
  constant,
  fieldOf,
  objectIn,
} from "./values";

type Find = ExternalBinding["find"];

const NOT_LOADED: Loaded = { value: ANYTHING, exposures: [] };
/** By the node and the context of its definition, so that a table is worked out once however often it is named. */
const definedValues = new WeakMap<InterpreterState, Map<ts.Node, Map<CallContext | undefined, Loaded>>>();

export function externalBinding(
  state: InterpreterState,
  node: ts.Node | undefined,
  find: Find,
  isCostly: boolean,
): ExternalBinding {
  return binding(node, find, isCostly && !isWorthAnyFile(state), () => loadFound(state, find) ?? NOT_LOADED);
}

export function externalMember(
  state: InterpreterState,
  owner: ExternalBinding,
  key: string,
  node?: ts.Node,
): ExternalBinding {
  const find: Find = (finder) => finder.memberOf(owner.find(finder), key);
  const member = binding(node, find, owner.isCostly, () => {
    // The finder reads one entry out of a literal, which spares working out the others.
    if (owner.own) return isAssignedTo(state, owner, key) ? NOT_LOADED : (loadFound(state, find) ?? NOT_LOADED);
    // But a builder of props reads every entry, and the finder would go through all the table's spreads for each.
    const isWorkedOut = isWorthAnyFile(state) && owner.load().value.kind === "object";
    const definition = isWorkedOut ? [] : find(state.definitions);
    if (originsIn(definition).length > 0) return loadDefined(state, definition);
    const { value, exposures } = owner.load();
    if (value.kind !== "object") return loadedConstantIn(value) === undefined ? { value, exposures } : NOT_LOADED;
    const field = fieldOf(value.cell.content, key);
    const isUndefined = field === MISSING && !value.isList && !value.prototype && !(key in Object.prototype);
    return loadedThrough(field === MISSING && !isUndefined ? ANYTHING : field, exposures);
  });
  return { ...member, onEscape: owner.own ? () => owner.own?.escapedKeys.add(key) : owner.onEscape };
}

/** The finder knows nothing of order, so it would take `t.x = 5` to hold for a read of `t.x` above it too. */
function isAssignedTo({ definitions }: InterpreterState, owner: ExternalBinding, key: string): boolean {
  return originsIn(owner.find(definitions)).some((each) => !isAbsent(definitions.attachedTo(each, key)));
}

/** A call that is given nothing of ours can wait until its result matters. `run` makes it. */
export function postponedCall(
  state: InterpreterState,
  node: ts.Node,
  isCostly: boolean,
  run: () => Value,
): ExternalBinding {
  const { frame } = state;
  const own: ExternalBinding["own"] = { escapedKeys: new Set() };
  const runAndCatchUp = (): Value => {
    const result = run();
    const shape = objectIn(result)?.cell.content;
    for (const key of own.escapedKeys) markEscaped(state, shape?.fields.get(key) ?? ANYTHING);
    return result;
  };
  const load = (): Loaded => {
    const result = own.hasEscaped ? ANYTHING : state.aside(frame, runAndCatchUp);
    // What a module's function returns may be the module's own table.
    const loaded = loadedThrough(result, []);
    if (result.kind === "object" || (result.kind === "external" && result.own?.loaded)) own.loaded = loaded;
    return loaded;
  };
  return {
    ...binding(node, (finder) => finder.valueOf(node, frame.context), isCostly && !isWorthAnyFile(state), load),
    own,
  };
}

/** For a table that may have been changed. No entry of it is known, but each casts doubt on a comment that differs. */
export function doubtfulShapeOf({ fields }: Shape): Shape {
  const entryOf = (written: Value): Value => ({
    ...binding(
      undefined,
      () => "unread",
      true,
      () => ({ ...NOT_LOADED, written }),
    ),
    mayBeMissing: true,
  });
  return { fields: new Map([...fields].map(([key, field]) => [key, entryOf(field)])), others: "unknown" };
}

/** A builder of props tests each entry that it is given, and an entry that is not known loses its default. */
function isWorthAnyFile(state: InterpreterState): boolean {
  return state.tableOptions !== undefined;
}

function binding(node: ts.Node | undefined, find: Find, isCostly: boolean, load: () => Loaded): ExternalBinding {
  const found = new Map<unknown, Resolution>();
  let loaded: Loaded | undefined;
  return {
    kind: "external",
    node,
    isCostly,
    find: (finder) => getOrCreate(found, finder, () => find(finder)),
    load() {
      if (loaded) return loaded;
      // Constants that refer to each other find this and stop.
      loaded = NOT_LOADED;
      return (loaded = load());
    },
  };
}

function loadedThrough(value: Value, exposures: readonly Exposure[]): Loaded {
  if (value.kind !== "external")
    return { value: value === MISSING ? UNDEFINED : value, exposures: [...exposures, ...exposuresOf(value)] };
  const inner = value.load();
  return { ...inner, exposures: [...exposures, ...inner.exposures] };
}

function loadFound(state: InterpreterState, find: Find): Loaded | undefined {
  const resolution = [state.definitions, state.finder].reduce<Resolution>(
    (earlier, finder) => (typeof earlier === "string" ? find(finder) : earlier),
    "unread",
  );
  return typeof resolution === "string" || isAbsent(resolution) ? undefined : loadDefined(state, resolution);
}

/** Where it may be one of several things, only a constant that all of them are is known. */
function loadDefined(state: InterpreterState, resolution: Resolution): Loaded {
  const whole = wholeOf(state.definitions, resolution);
  const only = onlyOriginIn(whole);
  if (only) return loadOrigin(state, only);
  const all = originsIn(whole).map((origin) => loadOrigin(state, origin));
  const [first = UNKNOWN, ...others] = all.map(({ value }) => loadedConstantIn(value));
  if (all.length === 0 || !others.every((each) => Object.is(each, first))) return NOT_LOADED;
  return { value: constant(first), exposures: all.flatMap(({ exposures }) => exposures) };
}

function loadOrigin(state: InterpreterState, origin: Origin): Loaded {
  const { global, isInstance, mayBeUnset, slots = [] } = origin;
  if (global) return { value: constant(constantNamed(global)), exposures: [] };
  if (mayBeUnset) return NOT_LOADED;
  const loaded = isInstance ? { value: constant(AN_OBJECT), exposures: [] } : definedValueOf(state, origin);
  const fixed = slots.map(({ owner, key }) => fixedSlot(state, owner, key));
  if (fixed.includes(undefined)) return { ...NOT_LOADED, written: loaded.value };
  return { ...loaded, exposures: [...loaded.exposures, ...fixed.flatMap((each) => each?.exposure ?? [])] };
}

/** Whether a member that a value was read out of still holds it. */
function fixedSlot(state: InterpreterState, owner: Origin, key: string): Fixed | undefined {
  const { node } = owner;
  // An instance's fields are its user's to change.
  if (owner.isInstance) return undefined;
  if (isModelCode(node) || ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) return {};
  const isLiteral = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  const watch = { path: [key], isEntry: true, componentOptions: state.tableOptions };
  const isNamespace = ts.isObjectLiteralExpression(node) && node.properties.length === 0;
  if ((isLiteral && !isNamespace) || owner.isMerge) return fixedUnless(state.finder, owner, watch);
  // The finder has seen all that their file attaches by name to a function, a class or a compiled namespace.
  if (unnamedWritesTo(owner).length > 0) return undefined;
  return isNamespace
    ? {}
    : { exposure: { file: node.getSourceFile(), watch, containers: [], names: [{ name: key, path: [] }] } };
}

function definedValueOf(state: InterpreterState, origin: Origin): Loaded {
  const { node, context } = origin;
  if (ts.isFunctionLike(node) || ts.isClassLike(node)) return { value: constant(A_FUNCTION), exposures: [] };
  const byNode = getOrCreate(definedValues, state, () => new Map());
  const byContext = getOrCreate(byNode, node, () => new Map());
  const known = byContext.get(context);
  if (known) return known;
  byContext.set(context, NOT_LOADED);
  const frame: Frame = {
    fn: node.getSourceFile(),
    context,
    variables: new Map(),
    self: ANYTHING,
    list: ANYTHING,
    isAwaited: false,
    born: 0,
  };
  const evaluated = loadedThrough(
    state.aside(frame, () => valueDefinedBy(state, node)),
    [],
  );
  const loaded = shared(state, origin, evaluated, []);
  byContext.set(context, loaded);
  return loaded;
}

function valueDefinedBy(state: InterpreterState, node: ts.Node): Value {
  if (!ts.isEnumMember(node)) return ts.isExpression(node) ? state.evaluate(node) : ANYTHING;
  const { members } = node.parent;
  const index = members.indexOf(node);
  const last = members.findLastIndex(({ initializer }, at) => initializer && at < index);
  const start = members[last]?.initializer;
  const base = start ? loadedConstantIn(state.evaluate(start)) : -1;
  return typeof base === "number" ? constant(base + index - last) : ANYTHING;
}

/** What is left of an object, at `path` in a definition, given that other code can use it. Its fields are judged when they are read. */
function shared(state: InterpreterState, definition: Origin, loaded: Loaded, path: readonly string[]): Loaded {
  const { value } = loaded;
  if (value.kind !== "object") return loaded;
  const fixed = fixedUnless(state.finder, definition, {
    path,
    isArray: value.isList,
    componentOptions: state.tableOptions,
  });
  if (!fixed) return { value: constant(value.isList ? AN_ARRAY : AN_OBJECT), exposures: [], written: value };
  const exposures = [...loaded.exposures, ...(fixed.exposure ? [fixed.exposure] : [])];
  const { fields, others } = value.cell.content;
  const entries = [...fields].map(([key, field]): [string, Value] => {
    if (field === MISSING || field.kind === "closure" || (value.isList && key === "length")) return [key, field];
    const find: Find = (finder) => (field.kind === "external" ? field.find(finder) : "unread");
    const load = (): Loaded => shared(state, definition, loadedThrough(field, exposures), [...path, key]);
    const isCostly = field.kind === "external" && field.isCostly;
    const { mayBeMissing, isInherited, onlyIf } = field;
    return [key, { ...binding(field.node, find, isCostly, load), mayBeMissing, isInherited, onlyIf }];
  });
  const shape = { fields: new Map(entries), others };
  const isAsWritten = value.asWritten === value.cell.content;
  return {
    value: { ...value, cell: state.cells.make(shape, 0), node: isAsWritten ? value.node : undefined, asWritten: shape },
    exposures,
  };
}
