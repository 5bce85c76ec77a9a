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
//   5. verdicts/ finds one site, no use that could tell 500 from nothing, and no assumption: 500 is proved.
//
// question.ts starts such a run. The same rules run the top level of a module, and the calls that it puts off.
import { checkpoint } from "../../engine/scheduling/checkpoints";
import type { ts } from "../../engine/syntax/compiler";
import { skipCode } from "./control/callbacks";
import { execute } from "./control/statements";
import { callValue } from "./forms/calls";
import { postponedClass } from "./forms/classes";
import { evaluate } from "./forms/expressions";
import { ANYTHING, type Closure, type Frame, type Loaded, type ObjectValue, type Value } from "./memory/values";
import { type CompletionRecord, type Heap, InterpreterState, NORMALLY } from "./state";

/** Past this many levels of syntax and calls, the run is given up before the stack is full. */
const DEEPEST_NESTING = 600;
export const DEEPEST_CALLS = 8;

export abstract class Interpreter extends InterpreterState {
  /** Past these, the run is given up. */
  protected abstract readonly mostSteps: number;

  evaluate(node: ts.Node): Value {
    return this.mayStepIn() ? this.stepOut(evaluate(this, node, "value")) : ANYTHING;
  }

  evaluateTest(node: ts.Node): Value {
    return this.mayStepIn() ? this.stepOut(evaluate(this, node, "truth")) : ANYTHING;
  }

  execute(statements: readonly ts.Statement[], atEnd = NORMALLY): CompletionRecord {
    return this.mayStepIn() ? this.stepOut(execute(this, statements, atEnd)) : NORMALLY;
  }

  call(callee: Value, self: Value | "new", list: ObjectValue, node?: ts.Node): Value {
    return this.mayStepIn() ? this.stepOut(callValue(this, callee, self, list, node)) : ANYTHING;
  }

  classDeclaredIn(frame: Frame, node: ts.ClassLikeDeclaration): Value {
    return postponedClass(this.heap, frame, node, frame.run);
  }

  nested<Result>(work: () => Result): Result | undefined {
    return this.mayStepIn() ? this.stepOut(work()) : undefined;
  }

  /** The commonest steps call this themselves, which spares each a closure. */
  protected mayStepIn(): boolean {
    checkpoint();
    const { heap } = this;
    if (heap.nesting > DEEPEST_NESTING) heap.noteUnfinished();
    this.hasGivenUp ||= ++this.steps > this.mostSteps || heap.nesting > DEEPEST_NESTING;
    if (!this.hasGivenUp) heap.nesting++;
    return !this.hasGivenUp;
  }

  private stepOut<Result>(result: Result): Result {
    this.heap.nesting--;
    return result;
  }
}

/** Each statement of a module, and each call that was put off, may follow functions and unroll loops for this many steps. */
const LOADING_STEPS = { toFollow: 6000, toIterate: 20_000, toFollowInAll: 20_000 };

/** Past its budget a lookup follows no more calls. At this many times that, the calls that it is in are given up. */
const MOST_OVERDRAWN = 2;

/** A run that involves no caller. What it makes becomes part of the shared heap. */
export class LoadingRun extends Interpreter {
  readonly isLoading = true;
  protected readonly mostSteps = 400_000;
  private budgetStart = 0;
  private spent = 0;
  private isOverdrawn = false;

  constructor(
    heap: Heap,
    public frame: Frame,
    id?: object,
    home?: object,
  ) {
    super(heap, undefined, undefined, id, home);
  }

  get mayFollow(): boolean {
    const steps = this.steps - this.budgetStart;
    // A module's own statements are its own business, whoever asked for it first.
    if (this.isOverdrawn && !this.frame.isTop) return false;
    return (
      this.depth < DEEPEST_CALLS && steps < LOADING_STEPS.toFollow && this.spent + steps < LOADING_STEPS.toFollowInAll
    );
  }

  get mayIterate(): boolean {
    return this.steps - this.budgetStart < LOADING_STEPS.toIterate;
  }

  protected override mayStepIn(): boolean {
    const spent = this.frame.isTop ? 0 : this.heap.spendStep();
    this.isOverdrawn ||= spent >= 1;
    // A module's own run goes on, whoever asked for it first.
    this.hasGivenUp ||= spent >= MOST_OVERDRAWN && this.id !== this.home;
    return super.mayStepIn();
  }

  noteStatement(): void {
    if (!this.frame.isTop) return;
    // The few steps of a plain statement do not count, since a bundle has thousands.
    if (this.steps - this.budgetStart > 100) this.spent += this.steps - this.budgetStart;
    this.budgetStart = this.steps;
  }

  handOver(closure: Closure): void {
    if (this.callbacks.has(closure) || closure.frame.isTop) return;
    this.callbacks.set(closure, { since: this.cells.now(), path: this.path });
    this.nested(() => skipCode(this, closure.node, closure.frame));
  }

  finish(work: (state: InterpreterState) => Value): Loaded | undefined {
    const value = this.nested(() => work(this));
    const isWhole = value && !this.hasGivenUp && (!this.hasThrown || this.frame.run === this.id);
    const exposures = [...this.evidence.exposures];
    this.release();
    return isWhole ? { value, exposures } : undefined;
  }
}
