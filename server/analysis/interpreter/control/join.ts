// Joins what the two arms of a branch left. This is the one rule for operators and tests: if leaving a value out decides
// the branch, and one arm has the value where the other has something else, that something is its fallback.
import { copyOfMap, getOrCreate } from "../../../engine/collections/maps";
import type { ts } from "../../../engine/syntax/compiler";
import { type Constant, SOMETHING, UNKNOWN, isPrimitive } from "../../expressions/constant-folding";
import { type Cell, type Changes, NO_CHANGES } from "../memory/cells";
import { markEscaped } from "../memory/escapes";
import { Supposition, constantIn, loadedConstantIn } from "../memory/supposition";
import { withTraits } from "../memory/layouts";
import {
  ANYTHING,
  EMPTY_SHAPE,
  MISSING,
  type ObjectValue,
  type Shape,
  type Value,
  fieldOf,
  isAsGiven,
  keysOf,
  objectIn,
  partsChanged,
} from "../memory/values";
import type { InterpreterState } from "../state";

export interface JoinHints {
  node?: ts.Node;
  /** The expressions of the two arms. */
  sites?: readonly [ts.Node | undefined, ts.Node | undefined];
  /** As in `&&`, the result is only ever one of the two, and never a value with its fallback. */
  isPlain?: boolean;
  /** As in `||`, one arm is the test itself. */
  isLogical?: boolean;
  /** The other arm is the rest of a chain of `||` or `??`. */
  isChain?: boolean;
}

/** How much it is worth to go on following a value by itself, and not as one arm of a choice. */
enum Weight {
  None,
  FallenBack,
  AsGiven,
  LiveObject,
}

/** Past this many pairs, as in a linked list, one object of a pair stands for both. */
const MOST_OBJECTS = 12;

/** When the arms differ on any other key, the first of these that one has wins. */
const OTHERS_BY_WEIGHT = ["unknown", "derived", "shadowed", "callers", "missing"] as const;

export const NO_KEY_DECIDES: ReadonlyMap<string, boolean> = new Map();

export class Join {
  /** The keys that have met their fallback in this branch. */
  readonly fellBack: string[] = [];
  /** One arm's value stands for both, so the test is no longer part of it. */
  hasDroppedTest = false;
  /** The test also decides whether other values of the caller's count. */
  differsOtherwise = false;
  private joined?: Map<Cell<Shape>, Map<Cell<Shape>, ObjectValue>>;
  private before = NO_CHANGES;
  private objectCount = 0;
  /** Objects that the joined state has lost sight of. */
  private readonly lost: Value[] = [];

  constructor(
    private readonly state: InterpreterState,
    private readonly test: Value = ANYTHING,
    private readonly ifLeftOut: ReadonlyMap<string, boolean> = NO_KEY_DECIDES,
    private readonly changes: readonly [Changes, Changes] = [NO_CHANGES, NO_CHANGES],
  ) {}

  cells(): void {
    if (this.changes.every((each) => each === NO_CHANGES)) return;
    const before = new Map<Cell<unknown>, unknown>();
    for (const each of this.changes) for (const cell of each.keys()) before.set(cell, cell.content);
    this.before = before;
    for (const cell of before.keys())
      this.state.cells.set(cell, this.contents(this.contentOf(cell, 0), this.contentOf(cell, 1)));
    this.releaseLost();
  }

  /** Two contents of one cell: of a variable, or of an object. */
  contents(a: unknown, b: unknown): Value | Shape {
    const [first, second] = [a, b] as [Value, Value] | [Shape, Shape];
    if (!("fields" in first)) return this.join(first, second as Value);
    this.noteOverwrites(first, second as Shape);
    return this.shapes(first, second as Shape);
  }

  /** Any number of contents. An object may have had hundreds, of which each differs from the last in one field. */
  all(contents: readonly unknown[]): unknown {
    if (contents.length < 3 || !("fields" in (contents[0] as object)))
      return contents.reduce((a, b) => this.contents(a, b));
    const shapes = contents as [Shape, ...Shape[]];
    const keys = new Set<string>();
    for (const { fields } of shapes) for (const key of fields.keys()) keys.add(key);
    this.state.charge((shapes.length * keys.size) / 16);
    const versions = [...keys].map((key) => [key, versionsOf(shapes, key)] as const);
    const others = [...new Set(shapes.map((each) => each.others))];
    let joined: Shape = { ...shapes[0], fields: new Map(versions.map(([key, all]) => [key, all[0] ?? ANYTHING])) };
    for (let index = 1; index < others.length || versions.some(([, all]) => index < all.length); index++) {
      const next = versions.map(([key, all]) => [key, all[index] ?? fieldOf(joined, key)] as const);
      joined = this.contents(joined, { fields: new Map(next), others: others[index] ?? joined.others }) as Shape;
    }
    return joined;
  }

  values(a: Value, b: Value, hints?: JoinHints): Value {
    const value = this.join(a, b, hints);
    this.releaseLost();
    return value;
  }

  releaseLost(): void {
    if (this.lost.length > 0) for (const value of this.lost.splice(0)) markEscaped(this.state, value);
  }

  private join(a: Value, b: Value, hints: JoinHints = {}): Value {
    if (a === b) return a;
    const { state, test } = this;
    state.charge(2);
    if (state.hasGivenUp || (keysOf(test).length === 0 && isOpaque(a) && isOpaque(b))) return ANYTHING;
    for (const [key, taken] of hints.isPlain ? [] : this.ifLeftOut) {
      const site = hints.sites?.[taken ? 0 : 1];
      const value = this.withFallback(key, taken ? b : a, taken ? a : b, site, hints);
      if (value) return value;
    }
    const traits = { mayBeMissing: a.mayBeMissing || b.mayBeMissing, isInherited: a.isInherited || b.isInherited };
    // A getter that only one arm defines is there on the runs that read it.
    if ((a.accessor && b === MISSING) || (b.accessor && a === MISSING))
      return withTraits(a === MISSING ? b : a, traits);
    if (isAsGiven(a) && isAsGiven(b) && !a.mayBeMissing !== !b.mayBeMissing) return state.computed(hints.node, [a, b]);
    if (a.kind === "caller" && b.kind === "caller" && a.key === b.key) return withTraits(a.fallback ? b : a, traits);
    if (a.kind === "external" && b.kind === "external" && a.cell === b.cell) return withTraits(a, traits);
    const [first, second] = [objectIn(a), objectIn(b)];
    if (first && first.cell === second?.cell && !traits.mayBeMissing) return first.isUncertain ? first : second;
    const weightOfA = this.weightOf(a, hints);
    const weightOfB = this.weightOf(b, hints);
    const bothAreLiveObjects = weightOfA === Weight.LiveObject && weightOfB === Weight.LiveObject;
    if (first && second && bothAreLiveObjects && this.objectCount++ < MOST_OBJECTS) return this.objects(first, second);
    if (weightOfA === Weight.None && weightOfB === Weight.None)
      return Object.assign(state.choice(hints.node, test, a, b), traits);

    // On runs where it is not the caller's value, nothing that is done with it can tell given from left out.
    const [kept, dropped] = weightOfA >= weightOfB ? [a, b] : [b, a];
    this.hasDroppedTest = true;
    this.differsOtherwise ||= isAsGiven(kept);
    if (dropped.kind === "computed" || dropped.kind === "caller") {
      if (dropped !== test) state.use(dropped, "value", this.ifLeftOut);
      this.lost.push(...((dropped.kind === "computed" && dropped.mayBe) || []));
    } else this.lost.push(dropped);
    const object = objectIn(kept);
    return object ? withTraits(object, { isUncertain: true, ...traits }) : withTraits(kept, traits);
  }

  private weightOf(value: Value, { isLogical }: JoinHints): Weight {
    if (objectIn(value)) return this.state.isLive(value) ? Weight.LiveObject : Weight.None;
    if (isLogical || value.kind !== "caller") return Weight.None;
    if (value.fallback) return Weight.FallenBack;
    // In `typeof x === "number" ? x : null`, a later test of the result still tells whether `x` was left out.
    return keysOf(this.test).includes(value.key) ? Weight.None : Weight.AsGiven;
  }

  private withFallback(
    key: string,
    given: Value,
    leftOut: Value,
    site: ts.Node | undefined,
    { isChain }: JoinHints,
  ): Value | undefined {
    const { state } = this;
    if (
      given.kind === "caller" &&
      leftOut.kind === "caller" &&
      given.key === key &&
      leftOut.key === key &&
      leftOut.fallback
    ) {
      this.fellBack.push(key);
      return leftOut;
    }
    if (
      !keysOf(given).includes(key) ||
      leftOut === MISSING ||
      mentions(leftOut, key) ||
      constantIn(leftOut) === undefined
    )
      return undefined;
    // After `if (o.done) return o; return { ...o, done: true }` the flag is on, whatever is given.
    const isForcedOn =
      !site &&
      constantIn(leftOut) === true &&
      new Supposition(key, false).truthOf(this.test) === this.ifLeftOut.get(key);
    if (isForcedOn) return undefined;
    if (!isAsGiven(given)) {
      const fallback = loadedConstantIn(leftOut);
      // A name that is not known may hold the very default, so no test says what the default is.
      if (fallback === UNKNOWN && leftOut.kind === "external") state.evidence.of(key).hasUnknownFallback = true;
      if (!convertsToItself(given, key, fallback)) return undefined;
      state.use(given, "value", new Set([key]));
    }
    this.fellBack.push(key);
    this.hasDroppedTest = true;
    if (isChain && leftOut.kind === "caller" && leftOut.fallback) {
      state.noteStandIn(key, leftOut.key);
      return state.fallBack(key, leftOut.fallback);
    }
    // The result may be that object or function, so what is done with the result may be done with it.
    if (objectIn(leftOut) ?? leftOut.kind === "closure") this.lost.push(leftOut);
    return state.fallBack(key, leftOut, site);
  }

  private objects(a: ObjectValue, b: ObjectValue): ObjectValue {
    const { state } = this;
    const known = this.joined?.get(a.cell)?.get(b.cell);
    if (known) return known;
    const traits = { isList: a.isList, isReceiver: a.isReceiver, isUncertain: a.isUncertain ?? b.isUncertain };
    const object = state.object(a.cell.content, traits);
    Object.assign(object.cell, { role: a.cell.role, prototype: a.cell.prototype ?? b.cell.prototype });
    getOrCreate((this.joined ??= new Map()), a.cell, () => new Map()).set(b.cell, object);
    object.cell.content = this.shapes(this.contentOf(a.cell, 0), this.contentOf(b.cell, 1));
    state.aliases.set(object.cell, [a.cell, b.cell]);
    for (const { cell } of [a, b]) getOrCreate(state.aliases, cell, () => []).push(object.cell);
    return object;
  }

  private shapes(a: Shape, b: Shape): Shape {
    if (a === b) return a;
    this.state.charge(4 + a.fields.size / 4);
    const fields = copyOfMap(a.fields);
    for (const key of partsChanged(a, b)) if (key) fields.set(key, this.join(fieldOf(a, key), fieldOf(b, key)));
    if (a.others !== b.others) [this.hasDroppedTest, this.differsOtherwise] = [true, true];
    const others = OTHERS_BY_WEIGHT.find((each) => each === a.others || each === b.others) ?? "unknown";
    // What has been done with the caller's keys must still be seen.
    const hasLostKeys = others === "unknown" && (a.others === "callers" || b.others === "callers");
    return { fields, others: hasLostKeys ? "shadowed" : others };
  }

  /** After `if (url) o.size = sizeIn(url)`, a fallback for `size` would hold only for some calls. */
  private noteOverwrites(a: Shape, b: Shape): void {
    if (this.ifLeftOut.size > 0 || this.state.path.isSpecialCase) return;
    for (const [one, other] of [
      [a, b],
      [b, a],
    ] as const)
      for (const [key, field] of one.others === "callers" ? one.fields : []) {
        const old = fieldOf(other, key);
        const isOverwritten = field !== MISSING && field.kind !== "caller" && !mentions(field, key);
        if (isOverwritten && isAsGiven(old) && old.key === key) this.state.evidence.of(key).overwritten ??= "sometimes";
      }
  }

  private contentOf<Content>(cell: Cell<Content>, arm: 0 | 1): Content {
    return (this.changes[arm].get(cell) ?? this.before.get(cell) ?? cell.content) as Content;
  }
}

/** Sets cells to stand for any of the contents that they have had. */
export function widenTo(state: InterpreterState, history: ReadonlyMap<Cell<unknown>, readonly unknown[]>): void {
  const join = new Join(state);
  for (const [cell, contents] of history) state.cells.set(cell, join.all([...new Set(contents)]));
  join.releaseLost();
}

/** A value that may be either of two. */
export function eitherOf(state: InterpreterState, a: Value, b: Value): Value {
  return new Join(state).values(a, b);
}

/** Nothing is known of it, and nothing follows from it. */
function isOpaque(value: Value): boolean {
  if (value === ANYTHING || value.kind !== "computed") return value === ANYTHING;
  const { compute, isChoice, keys, mayBe, madeOf, mayBeMissing, isInherited, accessor, operands } = value;
  const isUnknown = compute === ANYTHING.compute || (!compute && !isChoice && operands.length === 0);
  return isUnknown && keys.length === 0 && !(mayBe?.length || madeOf || mayBeMissing || isInherited || accessor);
}

function versionsOf(shapes: readonly Shape[], key: string): Value[] {
  const versions = new Set<Value | Shape["others"]>();
  for (const { fields, others } of shapes) versions.add(fields.get(key) ?? others);
  if (versions.has("unknown")) versions.delete("missing");
  return [...versions].map((each) =>
    typeof each === "string" ? fieldOf({ ...EMPTY_SHAPE, others: each }, key) : each,
  );
}

/** As `[x]` does `x`. */
function mentions(value: Value, key: string): boolean {
  const parts = objectIn(value)?.cell.content.fields.values() ?? [value];
  return [...parts].some((part) => keysOf(part).includes(key));
}

/** A conversion such as `Number(x)` is as good as the value itself, if it leaves the fallback as it is. */
function convertsToItself(converted: Value, key: string, fallback: Constant): boolean {
  const resultFor = (given: Constant): Constant => new Supposition(key, given).constantOf(converted);
  // An object of its own shows that it is the value which comes out, and not just some object.
  const is = fallback === UNKNOWN ? SOMETHING : anotherOf(fallback);
  // Too many functions map `null` and `""` to themselves for that to prove a conversion.
  if (is === null || is === "" || !Object.is(resultFor(is), is)) return false;
  // `flag ? "long" : "short"` maps "long" to itself too, but so it does its neighbours.
  const neighbours = neighboursOf(is);
  return neighbours.length === 0 || neighbours.some((each) => !Object.is(resultFor(each), is));
}

function anotherOf(value: Constant): Constant {
  if (typeof value === "function") return () => undefined;
  return isPrimitive(value) || typeof value === "symbol" ? value : structuredClone(value);
}

function neighboursOf(value: Constant): Constant[] {
  if (typeof value === "boolean") return [!value];
  if (typeof value === "number") return [value + 1, value - 1, 7];
  return typeof value === "string" ? [`${value}x`] : [];
}
