// What does the code use when the caller leaves a value out? This walks a function by its syntax, with the caller's
// values as symbols. Nothing is run.
import type { Origin } from "../implementations/resolution";
import type { ValueFinder } from "../implementations/value-finder";
import { ts } from "../../engine/syntax/compiler";
import { type Answer, type Form, areAlike } from "./evidence";
import { evaluate } from "./expressions";
import { seesLiveValues } from "./control/callbacks";
import { render } from "./forms/components";
import { callOrigin, callValue, release, releaseAllIn } from "./forms/functions";
import { listOf } from "./forms/lists";
import { CALLERS, UNREAD, expose } from "./memory/escapes";
import { type Constant, UNKNOWN, isPrimitive } from "../expressions/constant-folding";
import { type Outcome, Run } from "./state";
import { execute } from "./control/statements";
import { ANYTHING, type Frame, type Thing, type Value } from "./memory/values";

/** The values that are asked about, in a call that has `count` arguments at most, or with `isOpen` any number. */
export interface Question {
  how: "call" | "new" | "tag";
  count: number;
  isOpen: boolean;
  /** The arguments themselves if this is empty. Otherwise the keys of an argument, by its index, or of a key in it. */
  path: readonly string[];
  /** Those that are worth following into other functions. Without it, all are. */
  wanted?: readonly string[];
  /** Whether to stay in the function itself. */
  isShallow?: boolean;
  hasFunctionDefaults?: boolean;
}

/**
 * No further function is entered past `steps`, or once `fruitlessSteps` have found no new fallback. Past `mostSteps` or
 * `nesting`, the walk is given up.
 */
const BUDGET = { depth: 8, steps: 8000, fruitlessSteps: 2000, mostSteps: 60_000, nesting: 600 };

/** By key, or by index. Where several functions may run, only what all agree on is known. */
export function answersOf(finder: ValueFinder, origins: readonly Origin[], question: Question): Map<string, Answer> {
  const [first = new Map<string, Answer>(), ...others] = origins.map((origin) =>
    new Walk(finder, origin, question).answers(),
  );
  if (others.length === 0) return first;
  return new Map(
    [...first].map(([key, { fallback, isRuledOut, ...traits }]) => {
      const theirs = others.map((each) => each.get(key) ?? {});
      const agrees = fallback && theirs.every((each) => each.fallback && areAlike(fallback, each.fallback));
      const differs = [fallback, ...theirs.map((each) => each.fallback)].every(
        (each) => each && isPrimitive(each.known),
      );
      return [
        key,
        agrees
          ? { ...traits, fallback }
          : { ...traits, isRuledOut: differs || (isRuledOut && theirs.every((each) => each.isRuledOut)) },
      ];
    }),
  );
}

class Walk extends Run {
  frame: Frame;
  private steps = 0;
  private lastFound = 0;
  private nesting = 0;
  private hasGivenUp = false;

  constructor(
    finder: ValueFinder,
    private readonly origin: Origin,
    private readonly question: Question,
  ) {
    super(finder, question.wanted && new Set(question.wanted), () => question.hasFunctionDefaults === true);
    const fn = origin.node.getSourceFile();
    this.frame = { fn, self: ANYTHING, list: ANYTHING, variables: new Map(), returned: [], born: 0 };
  }

  get mayFollow(): boolean {
    const isShallowEnough = this.depth < (this.question.isShallow ? 1 : BUDGET.depth);
    return isShallowEnough && this.steps < Math.min(BUDGET.steps, this.lastFound + BUDGET.fruitlessSteps);
  }

  answers(): Map<string, Answer> {
    const { origin, question } = this;
    const self = question.how === "new" || ts.isClassLike(origin.node) ? "new" : this.receiver();
    const result =
      question.how === "tag" && question.path[0] === "0"
        ? render(this, origin, this.subject(question.path.slice(1)))
        : callOrigin(this, origin, self, this.list());
    // Functions that were only made may run later. Those that cannot see the caller's values may still change a variable.
    this.depth = 1;
    for (const closure of this.uncalled) if (!seesLiveValues(this, closure)) release(this, closure);
    releaseAllIn(this, result);
    for (const closure of this.uncalled) release(this, closure);
    for (const value of self === "new" ? [result] : [result, self]) expose(this, value);
    return this.evidence.answers(!this.hasGivenUp);
  }

  evaluate(node: ts.Node, isTest = false): Value {
    return this.counted(() => evaluate(this, node, isTest)) ?? ANYTHING;
  }

  execute(statements: readonly ts.Statement[]): Outcome {
    return this.counted(() => execute(this, statements)) ?? {};
  }

  call(callee: Value, self: Value | "new", list: Thing, node?: ts.Node): Value {
    return callValue(this, callee, self, list, node);
  }

  override settle(key: string, value: Value, site?: ts.Node, form?: Form): Value {
    if (this.isWanted(key) && this.evidence.of(key).sightings.length === 0) this.lastFound = this.steps;
    return super.settle(key, value, site, form);
  }

  private counted<Result>(work: () => Result): Result | undefined {
    this.hasGivenUp ||= ++this.steps > BUDGET.mostSteps || this.nesting > BUDGET.nesting;
    if (this.hasGivenUp) return undefined;
    this.nesting++;
    const result = work();
    this.nesting--;
    return result;
  }

  /** What the method was read out of. Its fields may have been changed since it was made. */
  private receiver(): Value {
    const { node, owners, context } = this.origin;
    const holder = ts.isPropertyDeclaration(node.parent) ? node.parent : node;
    const declaring = ts.isClassLike(holder.parent) && {
      node: holder.parent,
      context,
      isInstance: !(ts.getCombinedModifierFlags(holder as ts.Declaration) & ts.ModifierFlags.Static),
    };
    const owner = owners?.at(-1) ?? declaring;
    return owner ? this.thing(UNREAD, { prototype: [owner] }) : ANYTHING;
  }

  private list(): Thing {
    const { count, isOpen, path } = this.question;
    const [index, ...keys] = path;
    const values = Array.from({ length: count }, (_, at): Value => {
      if (index === undefined) return { kind: "passed", key: `${at}`, mayBeMissing: true };
      return index === `${at}` ? this.subject(keys) : ANYTHING;
    });
    const isLast = index === `${count - 1}` && !isOpen;
    const length = index === undefined ? this.computed(undefined, values, lengthOf) : isLast ? undefined : ANYTHING;
    return listOf(this, values, length, isOpen ? "unknown" : "missing");
  }

  private subject([key, ...inner]: readonly string[]): Thing {
    return this.thing(
      key === undefined ? CALLERS : { fields: new Map([[key, this.subject(inner)]]), others: "unknown" },
    );
  }
}

/** `arguments.length`, supposing that a call ends with the one value that is known, or just before it if that is left out. */
function lengthOf(...values: Constant[]): Constant {
  const index = values.findIndex((each) => each !== UNKNOWN);
  return index < 0 ? UNKNOWN : values[index] === undefined ? index : index + 1;
}
