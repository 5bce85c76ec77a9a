// A run of the function in question, with the caller's values as symbols.
import { ts } from "../../engine/syntax/compiler";
import { declarationsOf } from "../../engine/syntax/lexical-scopes";
import { memberWritesNamed } from "../../engine/syntax/member-writes";
import { bodyOf } from "../../engine/syntax/nodes";
import { mayMention } from "../../engine/syntax/occurrences";
import { type Constant, UNKNOWN, isPrimitive } from "../expressions/constant-folding";
import type { ElementMaker } from "../libraries/element-makers";
import type { Framework } from "../libraries/frameworks/framework";
import { handOver, revisitCallbacks, runAtSomeTime } from "./control/callbacks";
import { type UseKind } from "./verdicts/evidence";
import { type Answer, type FallbackForm, answerIn, areAlike } from "./verdicts/answer";
import { render } from "./forms/components";
import { callClosure, callRunnable } from "./forms/functions";
import { openList } from "./forms/lists";
import { listOf } from "./forms/fields";
import { chainOf } from "./heap/late-writes";
import type { Runnable } from "./heap/runnables";
import { DEEPEST_CALLS, Interpreter } from "./interpreter";
import { markEscaped } from "./memory/escapes";
import { newValue, withTraits } from "./memory/layouts";
import {
  ANYTHING,
  type CallerValue,
  type Closure,
  type Frame,
  type ObjectValue,
  UNKNOWN_SHAPE,
  type Value,
  isAsGiven,
  objectIn,
} from "./memory/values";
import type { Heap } from "./state";

/** A function that a call may run, and the object that it is called on. */
export interface Target extends Runnable {
  /** The function or the class, inside any wrappers that only forward to it. */
  node: ts.Node;
  receiver?: Value;
}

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
 * `specialCaseSteps` in code that only some key leads to. Each statement of the function in question has a few
 * steps of its own, so that a long helper above it does not hide a merge.
 */
const BUDGET = { steps: 9000, fruitlessSteps: 2000, specialCaseSteps: 600, stepsForEachStatement: 150 };

/** By key, or by index. Where several functions may run, only what all agree on is known. */
export function answersOf(heap: Heap, targets: readonly Target[], query: DefaultsQuery): Map<string, Answer> {
  const [first = new Map<string, Answer>(), ...others] = targets.map((each) =>
    new QuestionRun(heap, each, query).answers(),
  );
  const theirs = (key: string): Answer[] => others.map((each) => answerIn(each, key));
  return new Map([...first].map(([key, answer]) => [key, agreedAnswer(answer, theirs(key))]));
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

class QuestionRun extends Interpreter {
  readonly isLoading = false;
  protected readonly mostSteps = 60_000;
  frame: Frame;
  /** The arguments that were used as they were given. No fallback further on could be their default. */
  private readonly spent = new Set<string>();
  private lastFound = 0;
  private lastOwnStatement = 0;

  constructor(
    heap: Heap,
    private readonly target: Target,
    private readonly query: DefaultsQuery,
  ) {
    super(heap, query.wanted && new Set(query.wanted), query.framework);
    const fn = target.node.getSourceFile();
    this.frame = { fn, self: ANYTHING, list: ANYTHING, variables: new Map(), isAwaited: true, born: 0 };
  }

  get mayFollow(): boolean {
    const isShallowEnough = this.depth < (this.query.isShallow ? 1 : DEEPEST_CALLS);
    const patience = this.path.isSpecialCase ? BUDGET.specialCaseSteps : BUDGET.fruitlessSteps;
    const allowed = Math.max(this.lastFound + patience, this.lastOwnStatement + BUDGET.stepsForEachStatement);
    return isShallowEnough && !this.isWorkScarce && this.steps < Math.min(BUDGET.steps, allowed);
  }

  get mayIterate(): boolean {
    return this.steps < BUDGET.steps * 2;
  }

  answers(): Map<string, Answer> {
    const { target, query } = this;
    const self = query.how === "new" || ts.isClassLike(target.node) ? "new" : this.receiver();
    const result =
      query.how === "tag" && query.path[0] === "0"
        ? render(this, target, this.subject(query.path.slice(1)), query.maker)
        : callRunnable(this, target, self, this.list());
    Object.assign(this, { depth: 1, hasThrown: false });
    if (self !== "new") markEscaped(this, self);
    this.runMethodsOf(result);
    markEscaped(this, result);
    // A function that was made and never called may have gone where it was not followed.
    for (const closure of this.uncalled) this.handOver(closure);
    revisitCallbacks(this, (closure) => this.callBack(closure));
    this.evidence.mayBeSetByHook = (key) => this.mayBeSetByHook(key);
    const answers = this.evidence.answers(!this.hasGivenUp);
    this.release();
    return answers;
  }

  noteStatement(): void {
    const isOwn = this.depth === 1 && !this.path.isSpecialCase;
    if (isOwn) this.lastOwnStatement = this.steps;
  }

  handOver(closure: Closure): void {
    this.nested(() => handOver(this, closure, () => this.callBack(closure)));
  }

  override use(value: Value, as: UseKind = "value", except?: { has(key: string): boolean }): void {
    super.use(value, as, except);
    const isBare = isAsGiven(value) && as === "value" && !this.path.given.has(value.key) && !except?.has(value.key);
    if (isBare && this.query.path.length === 0) this.spent.add(value.key);
  }

  override isWanted(key: string): boolean {
    return super.isWanted(key) && !this.spent.has(key);
  }

  override fallBack(key: string, value: Value, site?: ts.Node, form?: FallbackForm): CallerValue {
    if (this.isWanted(key) && this.evidence.of(key).sites.length === 0) this.lastFound = this.steps;
    return super.fallBack(key, value, site, form);
  }

  /** A hook is a function that no name leads to. Any in the file that calls it, and that writes to a parameter, may be it. */
  private mayBeSetByHook(key: string): boolean {
    return [...this.hookCallers].some((file) =>
      memberWritesNamed(key, file, "but this").some(({ owner }) => {
        const [declaration] = ts.isIdentifier(owner) ? declarationsOf(owner) : [];
        return declaration && ts.isParameter(declaration) && !this.entered.has(declaration.parent);
      }),
    );
  }

  private callBack(closure: Closure): Value {
    return callClosure(this, closure, ANYTHING, openList(this));
  }

  /** An instance that keeps the options may fall back in any of its methods, which its user may call at any time. */
  private runMethodsOf(result: Value): void {
    const instance = objectIn(result);
    if (instance?.cell.role !== "instance" || instance.isReceiver) return;
    const holders = [...instance.cell.content.fields].filter(([, field]) => this.isLive(field));
    const fields = holders.length > 0 ? [...(chainOf(instance)[1]?.content.fields ?? [])] : [];
    const methods = fields.flatMap(([key, field]) => (key === "constructor" ? [] : [field, field.accessor?.get]));
    const { depth } = this;
    // Each is followed into one more function at most, since a class may have hundreds.
    this.depth = DEEPEST_CALLS - 2;
    for (const method of methods) {
      if (method?.kind !== "closure" || !bodyOf(method.node) || !this.mayFollow) continue;
      if (holders.some(([name]) => mayMention(method.node, name)))
        this.cells.tried(() => runAtSomeTime(this, () => callClosure(this, method, instance, openList(this))));
    }
    this.depth = depth;
  }

  /** What the method is called on. The run keeps what it writes there to itself. */
  private receiver(): Value {
    const { receiver } = this.target;
    return receiver ? withTraits(this.instance(receiver, UNKNOWN_SHAPE), { isReceiver: true }) : ANYTHING;
  }

  private list(): ObjectValue {
    const { count, isOpen, path } = this.query;
    const [index, ...keys] = path;
    const values = Array.from({ length: count }, (_, at): Value => {
      if (index === undefined) return newValue({ kind: "caller", key: `${at}`, mayBeMissing: true });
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
