// Forms: any test that a missing value decides, where one arm has the value and the other has something in its place.
// That is `?:`, `if`, `??`, `||` and an early `return` alike, so none of them has a rule of its own.
import type { ts } from "../../../engine/syntax/compiler";
import type { Cell, Changes } from "../memory/cells";
import { SOMETHING, UNKNOWN } from "../../expressions/constant-folding";
import type { Outcome, Run } from "../state";
import {
  ANYTHING,
  MISSING,
  type Shape,
  type Thing,
  UNDEFINED,
  type Value,
  constant,
  isRaw,
  keysOf,
  knownOf,
  truthOf,
} from "../memory/values";
import { fieldOf, thingIn } from "../memory/escapes";

export interface Branching {
  node?: ts.Node;
  /** The expressions of the two arms. */
  sites?: readonly [ts.Node | undefined, ts.Node | undefined];
  /** The arm that is the rest of the function, and so not a special case. */
  main?: boolean;
  /** As in `&&`, the result is only ever one of the two, and never a value with its fallback. */
  isPlain?: boolean;
  /** As in `||`, one arm is the test itself. */
  isLogical?: boolean;
}

export const NOTHING = (): Outcome => ({});

export function branch(run: Run, test: Value, yes: () => Outcome, no: () => Outcome, how: Branching = {}): Outcome {
  const truth = truthOf(test);
  if (truth !== undefined) return truth ? yes() : no();
  const { given, met, branches, effects, isSpecialCase, frame } = run;
  const ifLeftOut = new Map<string, boolean>();
  for (const key of keysOf(test)) {
    const taken = given.has(key) ? undefined : truthOf(test, { key, is: undefined });
    if (taken === undefined) continue;
    ifLeftOut.set(key, taken);
    // `x === undefined || x` is on unless it is turned off.
    const [ifOn, ifTruthy, ifOff] = [true, -1, false].map((is) => truthOf(test, { key, is }));
    if (ifOn === taken && ifTruthy === taken && ifOff === !taken) run.settle(key, constant(true), test.node, "implied");
  }
  const [a, b] = [true, false].map((side) => {
    const sure = [...ifLeftOut].filter(([, taken]) => taken !== side).map(([key]) => key);
    Object.assign(run, { given: sure.length > 0 ? new Set([...given, ...sure]) : given, met, effects: 0 });
    run.isSpecialCase = isSpecialCase || (sure.length > 0 && how.main !== side);
    run.branches = branches + (how.main === side ? 0 : 1);
    return { ...run.cells.tried(side ? yes : no), effects: run.effects, met: run.met };
  }) as [Arm, Arm];
  Object.assign(run, {
    given,
    branches,
    effects,
    isSpecialCase,
    met: a.met === b.met ? a.met : new Set([...a.met].filter((key) => b.met.has(key))),
  });

  // A check that only throws is no use of the value.
  const survivor = a.result.exit === "throw" ? b : b.result.exit === "throw" ? a : undefined;
  if (survivor) {
    for (const [cell, content] of survivor.changes) run.cells.set(cell, content);
    run.effects += survivor.effects;
    run.met = survivor.met;
    return survivor.result;
  }
  const join = new Join(run, test, ifLeftOut, [a.changes, b.changes]);
  join.cells();
  const isAlike = a.result.exit === b.result.exit;
  const value =
    isAlike && (a.result.value ?? b.result.value)
      ? join.values(a.result.value ?? UNDEFINED, b.result.value ?? UNDEFINED, how)
      : undefined;
  for (const { result } of isAlike ? [] : [a, b])
    if (result.exit === "return") frame.returned.push(result.value ?? UNDEFINED);
  const hasEffects = a.effects + b.effects > 0 || !isAlike;
  if (hasEffects) run.effects++;
  if (hasEffects || join.hasDropped) run.use(test, true, join.admitsOthers ? undefined : join.settled);
  return isAlike ? { exit: a.result.exit, value } : {};
}

/** Walks code that may or may not run. */
export function perhaps(run: Run, work: () => Outcome): void {
  branch(run, ANYTHING, work, NOTHING);
}

export function eitherOf(run: Run, a: Value, b: Value): Value {
  return new Join(run, ANYTHING, new Map(), [new Map(), new Map()]).values(a, b);
}

interface Arm {
  result: Outcome;
  changes: Changes;
  effects: number;
  met: ReadonlySet<string>;
}

class Join {
  /** The values that have met their fallback in this branch. */
  readonly settled = new Set<string>();
  /** One arm's value stands for both, so the test is no longer part of it. */
  hasDropped = false;
  /** The test also decides whether another of the caller's values counts. */
  admitsOthers = false;
  private readonly joined = new Map<Thing, Map<Thing, Thing>>();
  private readonly before = new Map<Cell<unknown>, unknown>();

  constructor(
    private readonly run: Run,
    private readonly test: Value,
    private readonly ifLeftOut: ReadonlyMap<string, boolean>,
    private readonly changes: readonly [Changes, Changes],
  ) {}

  cells(): void {
    const cells = new Set(this.changes.flatMap((each) => [...each.keys()]));
    for (const cell of cells) this.before.set(cell, cell.content);
    for (const cell of cells) {
      const [a, b] = [this.contentOf(cell, 0), this.contentOf(cell, 1)] as [Value, Value] | [Shape, Shape];
      this.run.cells.set(cell, "fields" in a ? this.shapes(a, b as Shape) : this.values(a, b as Value));
    }
  }

  values(a: Value, b: Value, { node, sites, isPlain, isLogical }: Branching = {}): Value {
    if (a === b) return a;
    const { run, test } = this;
    for (const [key, taken] of isPlain ? [] : this.ifLeftOut) {
      const settled = taken ? this.withFallback(key, b, a, sites?.[0]) : this.withFallback(key, a, b, sites?.[1]);
      if (settled) return settled;
    }
    if (isRaw(a) && isRaw(b) && !a.mayBeMissing !== !b.mayBeMissing) return run.computed(node, [a, b]);
    if (a.kind === "passed" && b.kind === "passed" && a.key === b.key)
      return { ...a, isSettled: a.isSettled && b.isSettled, mayBeMissing: a.mayBeMissing || b.mayBeMissing };
    const [first, second] = [thingIn(a), thingIn(b)];
    const [isFirstLive, isSecondLive] = [first && run.isLive(first), second && run.isLive(second)];
    if (first && second && isFirstLive && isSecondLive) return this.things(first, second);

    // Where the other arm does not have the caller's value, what is done with it later cannot tell given from left out.
    const rank = (value: Value, isLive?: boolean): number =>
      isLive ? 3 : isLogical || value.kind !== "passed" ? 0 : value.isSettled ? 1 : 2;
    const [kept, dropped] = rank(a, isFirstLive) >= rank(b, isSecondLive) ? [a, b] : [b, a];
    const mayBeMissing = a.mayBeMissing || b.mayBeMissing;
    if (rank(a, isFirstLive) + rank(b, isSecondLive) === 0)
      return { ...run.computed(node, [test, a, b], undefined, true), mayBeMissing };
    this.hasDropped = true;
    this.admitsOthers ||= isRaw(kept) && !this.ifLeftOut.has(kept.key);
    if (dropped !== test) run.use(dropped, false, new Set(this.ifLeftOut.keys()));
    return kept.kind === "passed" ? { ...kept, mayBeMissing } : kept;
  }

  private withFallback(key: string, given: Value, leftOut: Value, site?: ts.Node): Value | undefined {
    const isItself = given.kind === "passed" && given.key === key;
    if (isItself && leftOut.kind === "passed" && leftOut.key === key && leftOut.isSettled)
      return (this.settled.add(key), leftOut);
    if (!keysOf(given).includes(key) || keysOf(leftOut).includes(key) || leftOut === MISSING) return undefined;
    if (knownOf(leftOut) === undefined) return undefined;
    if (!isRaw(given)) {
      // A conversion is as good as the value itself, if it leaves the fallback as it is.
      const known = knownOf(leftOut, { opensFiles: true });
      const is = known === UNKNOWN ? SOMETHING : known;
      // Much else than a conversion makes nothing out of nothing.
      if (is === null || is === "" || !Object.is(knownOf(given, { key, is }), is)) return undefined;
      // A comparison, as in `x === "a" || false`, leaves `false` as it is too.
      if (typeof is === "boolean" && knownOf(given, { key, is: !is }) === is) return undefined;
      this.run.use(given, false, new Set([key]));
    }
    this.settled.add(key);
    this.hasDropped = true;
    return this.run.settle(key, leftOut, site);
  }

  private things(a: Thing, b: Thing): Thing {
    const known = this.joined.get(a)?.get(b);
    if (known) return known;
    const thing = this.run.thing(a.cell.content, { isList: a.isList, prototype: a.prototype });
    this.joined.set(a, new Map(this.joined.get(a)).set(b, thing));
    thing.cell.content = this.shapes(this.contentOf(a.cell, 0), this.contentOf(b.cell, 1));
    return thing;
  }

  private shapes(a: Shape, b: Shape): Shape {
    const keys = new Set([...a.fields.keys(), ...b.fields.keys()]);
    const fields = new Map([...keys].map((key) => [key, this.values(fieldOf(a, key), fieldOf(b, key))]));
    const others = (["unknown", "shadowed", "passed"] as const).find((each) => each === a.others || each === b.others);
    return { fields, others: others ?? "missing" };
  }

  private contentOf<Content>(cell: Cell<Content>, arm: 0 | 1): Content {
    return (this.changes[arm].get(cell) ?? this.before.get(cell) ?? cell.content) as Content;
  }
}
