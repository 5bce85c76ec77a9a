// An abstract interpreter that answers one question: what does a function use when its caller leaves a value out? It goes
// through the syntax in the order of execution, with the caller's values as symbols, and takes both arms of each branch
// that it cannot decide. Nothing is run. It has a rule for each construct that it understands, and anything else makes
// unknown whatever it may touch.
//
// For `function poll(o) { let every = o.every; if (every == null) every = 500; wait(every); }`:
//   1. `o` is an object whose keys are all the caller's, so `every` holds the symbol for `o.every`.
//   2. `every == null` cannot be decided, but leaving the key out would decide it. Both arms are interpreted.
//   3. One arm leaves 500 in the variable and the other the symbol. control/join.ts notes that as a fallback site.
//   4. `wait` is unread code, but it is given a value that has met its fallback, so that is no use of the bare key.
//   5. evidence.ts finds one site, no use that could tell 500 from nothing, and no assumption: 500 is proved.
import { checkpoint } from "../../engine/scheduling/checkpoints";
import { ts } from "../../engine/syntax/compiler";
import { bodyOf, isStatic } from "../../engine/syntax/nodes";
import { type Constant, UNKNOWN, isPrimitive } from "../expressions/constant-folding";
import { type Origin, onlyOriginIn } from "../implementations/resolution";
import type { ValueFinder } from "../implementations/value-finder";
import type { ElementMaker } from "../libraries/element-makers";
import type { Framework } from "../libraries/frameworks/framework";
import { handOver, revisitCallbacks, runAtSomeTime } from "./control/callbacks";
import { execute } from "./control/statements";
import { type Answer, type FallbackForm, areAlike } from "./evidence";
import { callValue } from "./forms/calls";
import { render } from "./forms/components";
import { evaluate } from "./forms/expressions";
import { callClosure, callOrigin } from "./forms/functions";
import { listOf, openList } from "./forms/lists";
import { markEscaped } from "./memory/escapes";
import {
  ANYTHING,
  type CallerValue,
  type Closure,
  EVERY_KEY,
  type Frame,
  type ObjectValue,
  UNKNOWN_SHAPE,
  type Value,
  objectIn,
} from "./memory/values";
import { type CompletionRecord, InterpreterState, MAIN_PATH, NORMALLY } from "./state";

/** The values that are asked about, in a call that has `count` arguments at most, or with `isOpen` any number. */
export interface DefaultsQuery {
  how: "call" | "new" | "tag";
  count: number;
  isOpen: boolean;
  /** The arguments themselves if this is empty. Otherwise the keys of an argument, by its index, or of a key in it. */
  path: readonly string[];
  /** Those that are worth following into other functions. Without it, all are. */
  wanted?: readonly string[];
  /** Whether to stay in the function itself. */
  isShallow?: boolean;
  /** For a tag, what makes its element. */
  maker?: ElementMaker;
  framework?: Framework;
}

/**
 * No further function is entered past `steps`, or once `fruitlessSteps` have found no new fallback, which is
 * `specialCaseSteps` in code that only some key leads to. Past `mostSteps` or
 * `nesting`, the run is given up. Working out tables and constants has `loadingSteps` of its own.
 */
const BUDGET = {
  depth: 8,
  steps: 9000,
  fruitlessSteps: 2000,
  specialCaseSteps: 600,
  mostSteps: 60_000,
  loadingSteps: 30_000,
  nesting: 600,
};

/** By key, or by index. Where several functions may run, only what all agree on is known. */
export function answersOf(finder: ValueFinder, origins: readonly Origin[], query: DefaultsQuery): Map<string, Answer> {
  const [first = new Map<string, Answer>(), ...others] = origins.map((origin) =>
    new Interpreter(finder, origin, query).answers(),
  );
  return new Map(
    [...first].map(([key, answer]) => [
      key,
      agreedAnswer(
        answer,
        others.map((each) => each.get(key) ?? each.get(EVERY_KEY) ?? {}),
      ),
    ]),
  );
}

function agreedAnswer({ fallback, isRuledOut, ...own }: Answer, others: readonly Answer[]): Answer {
  const otherValues = [own, ...others].flatMap((each) => each.otherValues ?? []);
  const isIgnored = own.isIgnored && others.every((each) => each.isIgnored);
  const traits = { ...own, isIgnored, ...(otherValues.length > 0 && { otherValues }) };
  const theirs = others.flatMap((each) => each.fallback ?? []);
  const isComplete = fallback !== undefined && theirs.length === others.length;
  if (isComplete && theirs.every((each) => areAlike(fallback, each))) {
    const all = [fallback, ...theirs];
    const assumptions = [...new Set(all.flatMap((each) => each.assumptions))];
    return { ...traits, fallback: { ...fallback, assumptions, exposures: all.flatMap((each) => each.exposures) } };
  }
  const differs = isComplete && [fallback, ...theirs].every(({ constant }) => isPrimitive(constant));
  return { ...traits, isRuledOut: differs || (isRuledOut && others.every((each) => each.isRuledOut)) };
}

class Interpreter extends InterpreterState {
  frame: Frame;
  private steps = 0;
  private loadingSteps = 0;
  private lastFound = 0;
  private nesting = 0;

  constructor(
    finder: ValueFinder,
    private readonly origin: Origin,
    private readonly query: DefaultsQuery,
  ) {
    super(finder, query.wanted && new Set(query.wanted), query.framework);
    const fn = origin.node.getSourceFile();
    this.frame = { fn, self: ANYTHING, list: ANYTHING, variables: new Map(), isAwaited: true, born: 0 };
  }

  get mayFollow(): boolean {
    if (this.isLoading) return this.depth < BUDGET.depth && this.mayIterate;
    const isShallowEnough = this.depth < (this.query.isShallow ? 1 : BUDGET.depth);
    const patience = this.path.isSpecialCase ? BUDGET.specialCaseSteps : BUDGET.fruitlessSteps;
    return isShallowEnough && this.steps < Math.min(BUDGET.steps, this.lastFound + patience);
  }

  get mayIterate(): boolean {
    return this.isLoading ? this.loadingSteps < BUDGET.loadingSteps : this.steps < BUDGET.steps * 2;
  }

  answers(): Map<string, Answer> {
    const { origin, query } = this;
    const self = query.how === "new" || ts.isClassLike(origin.node) ? "new" : this.receiver();
    const result =
      query.how === "tag" && query.path[0] === "0"
        ? render(this, origin, this.subject(query.path.slice(1)), query.maker)
        : callOrigin(this, origin, self, this.list());
    Object.assign(this, { depth: 1, hasThrown: false });
    if (self !== "new") markEscaped(this, self);
    this.runMethodsOf(result);
    markEscaped(this, result);
    // A function that was made and never called may have gone where it was not followed.
    for (const closure of this.uncalled) this.handOver(closure);
    revisitCallbacks(this, (closure) => this.callBack(closure));
    return this.evidence.answers(!this.hasGivenUp);
  }

  evaluate(node: ts.Node): Value {
    return this.nested(() => evaluate(this, node, "value")) ?? ANYTHING;
  }

  evaluateTest(node: ts.Node): Value {
    return this.nested(() => evaluate(this, node, "truth")) ?? ANYTHING;
  }

  execute(statements: readonly ts.Statement[], atEnd = NORMALLY): CompletionRecord {
    return this.nested(() => execute(this, statements, atEnd)) ?? NORMALLY;
  }

  call(callee: Value, self: Value | "new", list: ObjectValue, node?: ts.Node): Value {
    return this.nested(() => callValue(this, callee, self, list, node)) ?? ANYTHING;
  }

  handOver(closure: Closure): void {
    this.nested(() => handOver(this, closure, () => this.callBack(closure)));
  }

  nested<Result>(work: () => Result): Result | undefined {
    checkpoint();
    const steps = this.isLoading ? ++this.loadingSteps : ++this.steps;
    this.hasGivenUp ||= steps > BUDGET.mostSteps || this.nesting > BUDGET.nesting;
    if (this.hasGivenUp) return undefined;
    this.nesting++;
    const result = work();
    this.nesting--;
    return result;
  }

  aside(inner: Frame, work: () => Value): Value {
    const { frame, path, depth, effects, reads, uncalled, isLoading, hasThrown, hasGivenUp } = this;
    const fresh = { path: MAIN_PATH, reads: undefined, uncalled: new Set(), hasThrown: false, hasGivenUp: false };
    // At depths 0 and 1 it would be taken for the function in question.
    Object.assign(this, { ...fresh, frame: inner, depth: 2, isLoading: true });
    const value = this.cells.backdated(() => {
      const result = this.nested(work);
      for (const closure of this.uncalled) this.handOver(closure);
      return this.hasThrown || this.hasGivenUp ? undefined : result;
    });
    Object.assign(this, { frame, path, depth, effects, reads, uncalled, isLoading, hasThrown, hasGivenUp });
    return value ?? ANYTHING;
  }

  override fallBack(key: string, value: Value, site?: ts.Node, form?: FallbackForm): CallerValue {
    if (this.isWanted(key) && this.evidence.of(key).sites.length === 0) this.lastFound = this.steps;
    return super.fallBack(key, value, site, form);
  }

  private callBack(closure: Closure): Value {
    return callClosure(this, closure, ANYTHING, openList(this));
  }

  /** An instance that keeps the options may fall back in any of its methods, which its user may call at any time. */
  private runMethodsOf(result: Value): void {
    const instance = objectIn(result);
    const maker = instance?.prototype && onlyOriginIn(instance.prototype);
    if (!instance || !maker || !ts.isClassLike(maker.node)) return;
    const holders = [...instance.cell.content.fields].filter(([, field]) => objectIn(field) && this.isLive(field));
    const { depth } = this;
    // Each is followed into one more function at most, since a class may have hundreds.
    this.depth = BUDGET.depth - 2;
    for (const node of holders.length > 0 ? maker.node.members : []) {
      const isMethod = bodyOf(node) && !isStatic(node) && !ts.isConstructorDeclaration(node);
      if (!isMethod || !this.mayFollow || !holders.some(([name]) => node.getText().includes(`this.${name}`))) continue;
      this.cells.tried(() =>
        runAtSomeTime(this, () => callOrigin(this, { ...maker, node, isInstance: false }, instance, openList(this))),
      );
    }
    this.depth = depth;
  }

  /** What the method was read out of. Its fields may have been changed since it was made. */
  private receiver(): Value {
    const { node, slots, context } = this.origin;
    const holder = ts.isPropertyDeclaration(node.parent) ? node.parent : node;
    const declaring = ts.isClassLike(holder.parent) && { node: holder.parent, context, isInstance: !isStatic(holder) };
    const owner = slots?.at(-1)?.owner ?? declaring;
    return owner ? this.object(UNKNOWN_SHAPE, { prototype: [owner] }) : ANYTHING;
  }

  private list(): ObjectValue {
    const { count, isOpen, path } = this.query;
    const [index, ...keys] = path;
    const values = Array.from({ length: count }, (_, at): Value => {
      if (index === undefined) return { kind: "caller", key: `${at}`, mayBeMissing: true };
      return index === `${at}` ? this.subject(keys) : ANYTHING;
    });
    const others = isOpen ? "unknown" : "missing";
    if (index === undefined) return listOf(this, values, this.computed(undefined, values, argumentCount), others);
    return listOf(this, values, index === `${count - 1}` && !isOpen ? undefined : ANYTHING, others);
  }

  private subject([key, ...inner]: readonly string[]): ObjectValue {
    if (key === undefined) return this.object({ fields: new Map(), others: "callers" });
    return this.object({ fields: new Map([[key, this.subject(inner)]]), others: "unknown" });
  }
}

/** `arguments.length`, supposing that a call ends with the one value that is known, or just before it if that is left out. */
function argumentCount(...values: Constant[]): Constant {
  const index = values.findIndex((each) => each !== UNKNOWN);
  if (index < 0) return UNKNOWN;
  return values[index] === undefined ? index : index + 1;
}
