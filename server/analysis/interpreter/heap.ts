// The heap that all questions share: each module's variables and objects, as they are once its top level has run.
// A module runs when one of its variables is first read. Its calls are put off, and run when their results matter.
// No question changes the heap, so it lasts until a file that it was read from does.
import type { Scope } from "../../engine/checker/scope";
import { getOrCreate } from "../../engine/collections/maps";
import { type SourceFile, ts } from "../../engine/syntax/compiler";
import { isInSetup } from "../../engine/syntax/components";
import { isEsModule } from "../implementations/modules/es-exports";
import { Modules } from "../implementations/modules/modules";
import { COMPILER_HELPERS, modelFileOf } from "../libraries/libraries";
import { instanceMadeBy } from "./forms/postponed";
import { openList } from "./forms/lists";
import { listOf } from "./forms/fields";
import { frameAt } from "./heap/frames";
import { load } from "./heap/loading";
import { LoadingRun } from "./interpreter";
import { modelOfHelper } from "./copy-helpers";
import { EXPORTS_VARIABLE } from "./memory/variables";
import { newValue } from "./memory/layouts";
import {
  ANYTHING,
  EMPTY_SHAPE,
  type Frame,
  type Loaded,
  type ObjectValue,
  type Reference,
  UNDEFINED,
  type Value,
} from "./memory/values";
import type { Heap, InterpreterState, Kept } from "./state";

/**
 * The first three are for one lookup: how deep it goes, how many references it resolves, and how many steps the calls take
 * that it has to make. Tables of props are made by long chains of builders. Past `files` the heap starts afresh.
 */
const LIMITS = { depth: 120, references: 100_000, steps: 8000, stepsForProps: 120_000, files: 1500 };

/** Not in the memory of the scope, which any edit clears. A framework's tables of props have a heap of their own. */
const heapsByChecker = new WeakMap<ts.TypeChecker, Map<string, SharedHeap>>();

export function heapOf(scope: Scope, tableOptions?: readonly string[], isUnconfigured = false): Heap {
  const heaps = getOrCreate(heapsByChecker, scope.checker, () => new Map());
  const key = `${tableOptions} ${isUnconfigured}`;
  const seenSinceEdit = scope.remembered("heaps", heaps, () => new Set<string>());
  if (heaps.get(key)?.isOutdated(!seenSinceEdit.has(key))) heaps.delete(key);
  seenSinceEdit.add(key);
  return getOrCreate(heaps, key, () => new SharedHeap(new Modules(scope.unchecked), tableOptions, isUnconfigured));
}

class SharedHeap implements Heap {
  nesting = 0;
  private readonly frames = new WeakMap<ts.Node, { edits?: number; frame: Frame; isStarted?: boolean }>();
  private readonly instances = new WeakMap<object, Value>();
  private readonly models = new WeakMap<object, Map<number, Kept<Value>>>();
  private depth = 0;
  private stepsSpent = 0;
  private references = 0;
  private lookupStart = 0;
  /** Counts the times that something was read before it was finished. What rests on that is not kept. */
  private unfinished = 0;

  constructor(
    readonly modules: Modules,
    readonly tableOptions: readonly string[] | undefined,
    readonly isUnconfigured: boolean,
  ) {}

  isOutdated(isAfterEdit: boolean): boolean {
    return this.depth > 0 || this.modules.opened.size > LIMITS.files || (isAfterEdit && this.modules.hasChanged);
  }

  frameOf(file: ts.SourceFile): Frame {
    const { edits } = file as SourceFile;
    const known = this.frames.get(file);
    if (known && known.edits === edits) return known.frame;
    const frame: Frame = {
      ...{ fn: file, variables: new Map(), self: UNDEFINED, list: ANYTHING },
      ...{ isAwaited: true, born: 0, isTop: true, run: {} },
    };
    if (!isEsModule(file)) wrapAsCommonJs(frame);
    this.frames.set(file, { edits, frame });
    return frame;
  }

  loaded(file: ts.SourceFile): Frame {
    const frame = this.frameOf(file);
    const entry = this.frames.get(file);
    if (frame.isRunning) this.noteUnfinished();
    if (!entry || entry.isStarted || file.isDeclarationFile) return frame;
    entry.isStarted = frame.isRunning = true;
    const { unfinished, nesting } = this;
    if (this.depth++ === 0) this.lookupStart = this.stepsSpent;
    const statements = file.statements.filter((each) => !isInSetup(each));
    const isWhole = new LoadingRun(this, frame, frame.run).finish((state) => state.execute(statements) && ANYTHING);
    this.depth--;
    Object.assign(this, { unfinished, nesting });
    frame.isRunning = false;
    if (!isWhole) {
      // Its variables are then read as those of any function that has not run.
      Object.assign(frame, {
        run: undefined,
        inner: undefined,
        shared: undefined,
        values: undefined,
        variables: new Map(),
      });
      if (frame.module) frame.module.cell.content = { ...EMPTY_SHAPE, others: "unknown" };
    }
    return frame;
  }

  run(frame: Frame, work: (state: InterpreterState) => Value, home?: object): Loaded | undefined {
    return new LoadingRun(this, frame, undefined, home).finish(work);
  }

  valueAt(node: ts.Node, known?: Frame): Value {
    const frame = frameAt(this, node, known);
    const kept = getOrCreate((frame.values ??= new Map()), node, () => ({}));
    const evaluate = (): Value => this.run(frame, (state) => state.evaluate(node))?.value ?? ANYTHING;
    return kept.known ?? this.once(kept, evaluate, ANYTHING);
  }

  resultOf(callee: Value, self: Value): Value {
    const frame = this.frameOf(modelFileOf(COMPILER_HELPERS));
    return this.run(frame, (state) => state.call(callee, self, listOf(state, [])))?.value ?? ANYTHING;
  }

  anyInstanceOf(maker: Value): Value {
    const frame = this.frameOf(modelFileOf(COMPILER_HELPERS));
    const make = (): Value =>
      instanceMadeBy(this, frame, maker, (state) =>
        state.call(maker, "new", this.isUnconfigured ? listOf(state, []) : openList(state)),
      );
    return "cell" in maker ? getOrCreate(this.instances, maker.cell, make) : ANYTHING;
  }

  modelOf(callee: Value, count: number): Value {
    if (callee.kind !== "closure" || count < 2) return callee;
    const kept = getOrCreate(
      getOrCreate(this.models, callee.cell, () => new Map()),
      count,
      () => ({}),
    );
    return kept.known ?? this.once(kept, () => modelOfHelper(this, callee, count), callee);
  }

  load(reference: Reference): Loaded {
    return load(this, reference);
  }

  spendStep(): number {
    return (++this.stepsSpent - this.lookupStart) / (this.tableOptions ? LIMITS.stepsForProps : LIMITS.steps);
  }

  noteUnfinished(): void {
    this.unfinished++;
  }

  once<Result>(kept: Kept<NonNullable<Result>>, compute: () => Result, meanwhile: Result): Result {
    // A value that is made of itself is unknown, from wherever the circle is entered.
    if (kept.isBusy) return meanwhile;
    if (this.depth === 0) [this.references, this.lookupStart] = [0, this.stepsSpent];
    // What is unfinished is not kept, so going on would reach the same depth again by every other way.
    if (this.depth > LIMITS.depth) this.references = Infinity;
    if (++this.references > LIMITS.references) {
      this.noteUnfinished();
      return meanwhile;
    }
    const { unfinished } = this;
    kept.isBusy = true;
    this.depth++;
    const result = compute();
    this.depth--;
    kept.isBusy = false;
    if (this.unfinished === unfinished || this.depth === 0) kept.known ??= result ?? undefined;
    return result;
  }
}

/** Gives a module's frame the `module`, `exports` and `this` that Node does. */
function wrapAsCommonJs(frame: Frame): void {
  const object = (fields: [string, Value][]): ObjectValue =>
    newValue({
      kind: "object",
      cell: { content: { ...EMPTY_SHAPE, fields: new Map(fields) }, born: 0, role: "exports", frame },
    });
  frame.self = object([]);
  frame.module = object([
    ["exports", frame.self],
    [EXPORTS_VARIABLE, frame.self],
  ]);
}
