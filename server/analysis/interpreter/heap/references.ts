// A reference stands for a value that has not been looked for yet: an import, a module's variable, a member of one, or
// a call that was put off. Resolving it takes one step towards an object of the heap.
import type { ts } from "../../../engine/syntax/compiler";
import { UNKNOWN, isNullish } from "../../expressions/constant-folding";
import { Supposition, constantIn } from "../memory/supposition";
import { newValue, withTraits } from "../memory/layouts";
import {
  ANYTHING,
  type Computed,
  EMPTY_SHAPE,
  type HeapObject,
  type Link,
  type Loaded,
  type ObjectCell,
  type Reach,
  type Reference,
  type Value,
  choiceOf,
} from "../memory/values";
import type { Heap, Kept } from "../state";

/** What a value may be, once all references are resolved. `null` and `undefined` are left out. */
export interface Candidates {
  /** Objects, functions, globals and primitives. */
  values: Value[];
  /** "unread" if it may also be something that is not known, and "far" if that would take opening a file. */
  gap?: "unread" | "far";
}

const NOT_LOADED: Loaded = { value: ANYTHING, exposures: [] };
const MOST_STEPS = 200;
const MOST_HOLDERS = 300;
/** A package that picks its build by this has the same code in each, and only that for development has its names. */
const FOR_DEVELOPMENT = ["process.env.NODE_ENV", "development"] as const;

export function reference(
  heap: Heap,
  link: Link,
  resolve: Reference["resolve"],
  { node, isCostly = false }: { node?: ts.Node; isCostly?: boolean } = {},
): Reference {
  const [target, loaded]: [Kept<Value>, Kept<Loaded>] = [{}, {}];
  let isNear: boolean | undefined;
  const made: Reference = newValue({
    kind: "external",
    node,
    link: Object.assign(link, { isCostly }),
    // A builder of props tests each entry that it is given, and an entry that is not known loses its default.
    isCostly: isCostly && !heap.tableOptions,
    cell: { content: EMPTY_SHAPE, born: 0 },
    resolve(reach) {
      // What is within reach must not depend on what earlier questions have resolved.
      if (reach === "near" && isNear === false) return undefined;
      if (target.known && (reach !== "near" || isNear)) return target.known;
      const found = heap.once(target, () => resolve(reach), ANYTHING);
      if (reach === "near" && (!found || target.known)) isNear = found !== undefined;
      return found && (target.known ?? found);
    },
    load: () => loaded.known ?? heap.once(loaded, () => heap.load(made), NOT_LOADED),
  });
  return made;
}

export function globalNamed(heap: Heap, global: string, node?: ts.Node): Reference {
  return reference(heap, { global }, () => ANYTHING, { node });
}

/** A value of another run, in a form through which it cannot be changed. */
export function shared(heap: Heap, value: Value): Value {
  if (value.kind === "computed" && !value.mayBe?.length) return value;
  const make = (): Reference =>
    reference(heap, {}, () => value, { node: value.node, isCostly: value.kind === "external" && value.isCostly });
  return "cell" in value ? (value.cell.shared ??= make()) : make();
}

/** A value that is any of these. The first is the one that it was written with. */
export function anyOf([first = ANYTHING, ...others]: readonly Value[]): Value {
  return others.reduce(
    (a, b) => choiceOf(withTraits(ANYTHING, { compute: undefined, operands: [ANYTHING, a, b] })),
    first,
  );
}

/** Runs the calls that were put off and may change this object. Most give a result and leave a function as it was. */
export function settle(cell: ObjectCell, which: "all" | "made for their effect" = "all"): void {
  const { pending } = cell;
  if (!pending) return;
  const due = pending.filter(({ isForEffect }) => isForEffect || which === "all");
  cell.pending = due.length < pending.length ? pending.filter((each) => !due.includes(each)) : undefined;
  for (const { run } of due) run();
}

/** Notes that loading code has put a value in a variable or a field, through which other code may change it. */
export function noteHolder(value: Value, holder: NonNullable<ObjectCell["holders"]>[number]): void {
  for (const each of value.kind === "computed" ? (value.mayBe ?? []) : [value]) {
    if (!("cell" in each) || (each.kind === "external" && !each.link.home)) continue;
    const holders = (each.cell.holders ??= []);
    if (holders.length < MOST_HOLDERS) holders.push(holder);
    else each.cell.hasEscaped = true;
  }
}

/** With `stopsAt`, the references for which it holds are candidates themselves. */
export function candidatesOf(start: Value, reach: Reach = "far", stopsAt?: (link: Link) => unknown): Candidates {
  const found: Candidates = { values: [], gap: undefined };
  const reached = new Set([start]);
  for (const value of reached) {
    if (reached.size > MOST_STEPS) return { values: [], gap: "unread" };
    if (value.kind === "external" && !value.link.global && !stopsAt?.(value.link)) {
      const next = value.resolve(reach);
      if (next) reached.add(next);
      else found.gap = "far";
    } else if (value.kind === "computed" && value.isChoice) {
      for (const arm of armsOf(value, reach)) reached.add(arm);
    } else if (value.kind === "caller" || (value.kind === "computed" && constantIn(value) === UNKNOWN)) {
      found.gap ??= "unread";
      for (const each of (value.kind === "computed" && value.mayBe) || []) reached.add(each);
    } else if (value.kind !== "computed" || !isNullish(constantIn(value))) {
      if (value.kind === "object" && value.isUncertain) found.gap ??= "unread";
      if (!found.values.some((other) => isSame(other, value))) found.values.push(value);
    }
  }
  return found;
}

/** The objects and functions among them, if nothing else is in doubt. */
export function objectsOf(value: Value, reach: Reach = "far"): HeapObject[] {
  const { values, gap } = candidatesOf(value, reach);
  return gap ? [] : values.filter((each) => each.kind === "object" || each.kind === "closure");
}

/** The name of the global that a value is sure to be. */
export function globalIn(value: Value, reach: Reach = "near"): string | undefined {
  const { values, gap } = value.kind === "external" ? candidatesOf(value, reach) : { values: [] };
  const [only] = values;
  return !gap && values.length === 1 && only?.kind === "external" ? only.link.global : undefined;
}

/** The arms of a choice that may be taken. */
export function armsOf({ operands }: Computed, reach: Reach): Value[] {
  const [test, yes, no] = operands as [Value, Value, Value];
  const isOfBuilds = [yes, no].every((arm) => arm.kind === "external" && arm.link.specifier);
  const [key, is] = isOfBuilds ? FOR_DEVELOPMENT : [];
  const truth = new Supposition(key, is, reach === "far" ? "all" : "cheap").truthOf(test);
  if (truth !== undefined) return [truth ? yes : no];
  // In `a && b`, the arm that is `a` is falsy.
  return no === test && test !== ANYTHING ? [yes] : [yes, no];
}

export function isSame(a: Value, b: Value): boolean {
  if (a.kind === "external" && b.kind === "external" && a.link.global) return a.link.global === b.link.global;
  return "cell" in a && "cell" in b && a.cell === b.cell;
}
