// The state of one run of the interpreter, which all of its rules share.
import type { ts } from "../../engine/syntax/compiler";
import type { Modules } from "../implementations/modules/modules";
import type { Framework } from "../libraries/frameworks/framework";
import { isModelCode } from "../libraries/libraries";
import type { Assumption } from "./verdicts/assumptions";
import { Evidence, type UseKind } from "./verdicts/evidence";
import { type Arm } from "./verdicts/arms";
import { type FallbackForm, type OtherValue } from "./verdicts/answer";
import { type Cell, Cells, type Moment } from "./memory/cells";
import { isAsWritten } from "./memory/provenance";
import { constantIn } from "./memory/supposition";
import { newComputed, newValue, withTraits } from "./memory/layouts";
import {
  ANYTHING,
  type CallerValue,
  type Closure,
  type Computed,
  DERIVED,
  EVERY_KEY,
  type Exposures,
  type Frame,
  type Loaded,
  type ObjectCell,
  type Reference,
  EMPTY_SHAPE,
  choiceOf,
  type ObjectValue,
  type Shape,
  type Value,
  hasCallersKeys,
  isPrivateKey,
  keysOf,
  objectIn,
} from "./memory/values";

/** How some code ends. After `if (big) return 5;` some runs have jumped and others reach the end. */
export interface CompletionRecord {
  /** Where runs go that leave early: "return", or a `break` or a `continue` with its target. */
  jumps: readonly string[];
  reachesEnd: boolean;
  /** The value of an expression, or of the runs that return. */
  value?: Value;
}

/** What holds on the way through the branches that the interpreter is in. */
export interface PathFacts {
  arm?: Arm;
  /** The values in question that are sure to have been given. */
  given: ReadonlySet<string>;
  /** A call gets here only by giving some key, so it is not what usually happens. */
  isSpecialCase: boolean;
  /** Some calls do not get here. */
  isConditional: boolean;
  /** A `catch` around it may go on after an error. */
  isCaught: boolean;
}

/** A function that unread code may call, at once or at any later time. */
export interface Callback {
  since: Moment;
  path: PathFacts;
  /** The variables and fields that it read. Absent if it could not reach the caller's values, and was not interpreted. */
  reads?: Reads;
}

/** By cell, the keys of an object, or `EVERY_KEY` for a variable or a whole object. */
export type Reads = Map<Cell<unknown>, Set<string>>;

export interface Kept<Result> {
  known?: Result;
  isBusy?: boolean;
}

/** The modules that have run, which all runs share. See heap.ts. */
export interface Heap {
  readonly modules: Modules;
  /** For a framework's components, the options that hold a table of props. */
  readonly tableOptions?: readonly string[];
  /** In it the application has set nothing: no context, no environment, no instance's options and no package's table. */
  readonly isUnconfigured: boolean;
  /** How deep all runs together are in the syntax. */
  nesting: number;
  /** Counts a step of a call that was put off. Gives the share of its budget that the lookup has now spent. */
  spendStep(): number;
  /** A module's frame; and the same once its top level has run. */
  frameOf(file: ts.SourceFile): Frame;
  loaded(file: ts.SourceFile): Frame;
  /** Does work that involves none of a caller's values, in a run of its own. `undefined` if that throws or is given up. */
  run(frame: Frame, work: (state: InterpreterState) => Value, home?: object): Loaded | undefined;
  /** What an expression is where it is written. `known` may be the frame that it is in, or lie inside that. */
  valueAt(node: ts.Node, known?: Frame): Value;
  resultOf(getter: Value, self: Value): Value;
  anyInstanceOf(maker: Value): Value;
  /** What to read in place of a function that is given this many objects: a model that does the same, or else itself. */
  modelOf(callee: Value, count: number): Value;
  load(reference: Reference): Loaded;
  /** Keeps a result, unless it rests on something unfinished. Asked again while it is worked out, it is `meanwhile`. */
  once<Result>(kept: Kept<NonNullable<Result>>, compute: () => Result, meanwhile: Result): Result;
  noteUnfinished(): void;
}

export const NORMALLY: CompletionRecord = { jumps: [], reachesEnd: true, value: undefined };
export const MAIN_PATH: PathFacts = { given: new Set(), isSpecialCase: false, isConditional: false, isCaught: false };

const NO_KEYS: readonly string[] = [];
/** A step may copy an object or walk through many. Past this many fields in all, the run is given up. */
const MOST_WORK = 120_000;

/** An expression that grows past this is taken to be unknown. */
const LARGEST_EXPRESSION = 150;

/** Nearly every component hands these to helpers, and none of those has a default for them. */
const PASSED_ON_PROPS = new Set(["children", "className", "ref", "style"]);

export abstract class InterpreterState {
  cells = new Cells();
  evidence = new Evidence();
  /** The functions that were made and have not been called. */
  uncalled = new Set<Closure>();
  readonly callbacks = new Map<Closure, Callback>();
  /** What callbacks write. Whatever is put there later may be replaced at any time. */
  readonly lateWrites: Reads = new Map();
  /** Where reads are noted, while a callback is interpreted. */
  reads?: Reads;
  /** Objects that are the same on some runs, as `a` and the result of `big ? a : { ...a }` are. */
  readonly aliases = new Map<Cell<Shape>, Cell<Shape>[]>();
  /** The props of the framework's components that it is inside. The first are those of the one in question. */
  readonly rendering: ObjectValue[] = [];
  path = MAIN_PATH;
  /** Every run on this path has thrown. */
  hasThrown = false;
  /** How many calls it is inside, not counting those of models. The function in question is at 1. */
  depth = 0;
  /** The functions that it has entered, and those that it is inside. */
  readonly entered = new Set<ts.Node>();
  readonly calls: ts.Node[] = [];
  /** The files that hand the options to a function that no name leads to. */
  readonly hookCallers = new Set<ts.SourceFile>();
  /** Counts what the code does that no value records, such as a call of unread code for its effects. */
  effects = 0;
  /** It runs a module, or a call that was put off, so there is no caller and every call is worth following. */
  abstract readonly isLoading: boolean;
  /** It ran out of budget, so only what the parameters declare is known. */
  hasGivenUp = false;
  steps = 0;
  private work = 0;
  abstract frame: Frame;

  /** `wanted` are the values that are worth following into other functions. Without it, all are. */
  constructor(
    readonly heap: Heap,
    readonly wanted: ReadonlySet<string> | undefined,
    /** The one whose component is in question. */
    readonly framework?: Framework,
    /** Marks the frames that it interprets. */
    readonly id: object = {},
    /** A module shares its home with the calls that it put off. */
    readonly home: object = id,
  ) {}

  /** Whether it is directly in the function in question. */
  get isInFunctionAsked(): boolean {
    return !this.isLoading && this.depth === 1;
  }

  // The rules call each other through these, which count the steps.

  /** Whether the budget allows going into one more function. */
  abstract get mayFollow(): boolean;
  /** Whether it allows unrolling one more round of a loop. */
  abstract get mayIterate(): boolean;
  /** Before each statement, since some have a budget of their own. */
  abstract noteStatement(): void;
  /** Counts one step and one level of recursion. Past the budget, the work is not done. */
  abstract nested<Result>(work: () => Result): Result | undefined;
  abstract evaluate(node: ts.Node): Value;
  /** The same, where only the truth of the value matters. */
  abstract evaluateTest(node: ts.Node): Value;
  /** Runs that get to the end complete as `atEnd` says. */
  abstract execute(statements: readonly ts.Statement[], atEnd?: CompletionRecord): CompletionRecord;
  /** `list` holds the arguments. With `self` as "new", it makes an instance. */
  abstract call(callee: Value, self: Value | "new", list: ObjectValue, node?: ts.Node): Value;
  /** A class that is declared in a frame of the shared heap. */
  abstract classDeclaredIn(frame: Frame, node: ts.ClassLikeDeclaration): Value;
  /** Notes that unread code may call a function from now on. */
  abstract handOver(closure: Closure): void;

  /** The heap's references outlive the run that made them, and would keep all that it has seen. */
  protected release(): void {
    [this.cells, this.evidence] = [new Cells(), new Evidence()];
    for (const seen of [this.uncalled, this.callbacks, this.lateWrites, this.aliases, this.entered]) seen.clear();
  }

  /** Counts the fields that a step goes through. Copying one costs a fraction of that. */
  charge(fields: number): void {
    this.work += fields;
    this.hasGivenUp ||= this.work > MOST_WORK;
  }

  /** The rest of the work is kept for finishing the functions that it is in. */
  protected get isWorkScarce(): boolean {
    return this.work > MOST_WORK / 2;
  }

  computed(node: ts.Node | undefined, operands: readonly Value[], compute?: Computed["compute"]): Computed {
    let size = 1;
    let keys: readonly string[] = NO_KEYS;
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index] as Value;
      if (operands.indexOf(operand) < index) continue;
      size += operand.kind === "computed" ? operand.size : 1;
      const own = keysOf(operand);
      if (keys.length === 0) keys = own;
      else for (const key of own) if (!keys.includes(key)) keys = [...keys, key];
    }
    if (size <= LARGEST_EXPRESSION) return newComputed(node, operands, compute, keys, size);
    for (const operand of operands) this.use(operand);
    return withTraits(ANYTHING, { node });
  }

  choice(node: ts.Node | undefined, test: Value, yes: Value, no: Value): Computed {
    return choiceOf(this.computed(node, [test, yes, no]));
  }

  object(shape: Shape, traits: Partial<ObjectValue> = {}): ObjectValue {
    const cell: ObjectCell = this.cells.make(shape);
    if (this.isLoading) Object.assign(cell, { node: traits.node, frame: this.frame });
    return Object.assign(newValue({ kind: "object", cell }), traits);
  }

  instance(prototype: Value, shape = EMPTY_SHAPE): ObjectValue {
    const instance = this.object(shape);
    Object.assign(instance.cell, { role: "instance", prototype });
    return instance;
  }

  /** Notes that `key` falls back to `value`, and returns what it is from here on. `site` is the fallback's expression. */
  fallBack(key: string, value: Value, site?: ts.Node, form: FallbackForm = "written"): CallerValue {
    const { given, arm, isSpecialCase } = this.path;
    // As in `{ size: o.oldSize ?? 5, ...o }`, where the types have no `oldSize`.
    if (value.kind === "caller" && value.fallback && this.wanted?.has(value.key) === false && form === "written") {
      this.noteStandIn(key, value.key);
      return this.fallBack(key, value.fallback);
    }
    if (!given.has(key)) {
      const isOwn = this.isInOwnCode;
      this.evidence.of(key).traits.mayHoldOptions = true;
      this.evidence.of(key).sites.push({
        value,
        site,
        form,
        isOwn,
        arm,
        isChanged: !isAsWritten(value),
        onlyWith: isSpecialCase ? given : undefined,
      });
      if (form !== "implied")
        this.noteOtherValue((each) => each === key || DERIVED + each === key, {
          constant: constantIn(value),
          isOwn,
          isHandedOn: false,
        });
    }
    this.use(value);
    return newValue({ kind: "caller", key, fallback: value });
  }

  /** Notes that `key` falls back to `other`, so that its default holds only while that is left out too. */
  noteStandIn(key: string, other: string): void {
    this.evidence.of(key).standIns.push(other, ...this.evidence.of(other).standIns);
  }

  /** Notes that what the code does depends on this value as it is. */
  use(value: Value, as: UseKind = "value", except?: { has(key: string): boolean }): void {
    for (const key of keysOf(value)) {
      if (key === EVERY_KEY) this.noteEscape(() => true, "looked at");
      else if (!this.path.given.has(key) && !except?.has(key))
        this.evidence.of(key).uses.push({ value, as, arm: this.path.arm });
    }
  }

  /** Notes that the caller's keys for which `has` holds have gone where they cannot be followed. */
  noteEscape(has: (key: string) => boolean, how: "handed on" | "kept" | "looked at"): void {
    const { arm, given, isSpecialCase } = this.path;
    const isHandedOn = how === "handed on" && !isSpecialCase;
    const mayBeNamed = how !== "looked at";
    this.evidence.escapes.push({ has: (key) => has(key) && !given.has(key), arm, isHandedOn, mayBeNamed });
  }

  /** Notes that the keys for which `has` holds may have another value from here on, where they were left out. */
  noteOtherValue(has: (key: string) => boolean, value: Omit<OtherValue, "file">): void {
    const { fn } = this.frame;
    if (isModelCode(fn) || this.path.isSpecialCase) return;
    this.evidence.otherValues.push({ value: { ...value, file: fn.getSourceFile() }, has });
  }

  /** Whether it is in the function or component in question, and not in one that this calls. */
  get isInOwnCode(): boolean {
    return this.framework ? this.rendering.length <= 1 : this.depth <= 1;
  }

  /** Notes that the code takes one of the caller's values by its name. */
  noteNamed(value: Value, node: ts.Node | undefined): void {
    if (value.kind !== "caller") return;
    const facts = this.evidence.of(value.key);
    facts.traits.isRead = true;
    if (node && !isModelCode(node)) facts.firstRead ??= node;
  }

  /** Notes that the code looks at the keys of a value. */
  noteOpened(value: Value): void {
    for (const key of keysOf(value)) this.evidence.of(key).traits.mayHoldOptions = true;
  }

  noteRead(cell: Cell<unknown>, key = EVERY_KEY): void {
    if (this.reads && !this.reads.get(cell)?.add(key)) this.reads.set(cell, new Set([key]));
  }

  /** `part` is an object's key, `EVERY_KEY`, or "" for a variable. */
  noteLateWrite(cell: Cell<unknown>, part: string): void {
    if (!this.lateWrites.get(cell)?.add(part)) this.lateWrites.set(cell, new Set([part]));
  }

  /** Notes that which way the code goes rests on tables that other files could change. */
  relyOn(exposures: Exposures): void {
    if (exposures.length > 0) this.evidence.exposures.add(exposures);
  }

  assume(assumption: Assumption): void {
    this.evidence.assumptions.add(assumption);
  }

  isWanted(key: string): boolean {
    if (key.startsWith(DERIVED)) return this.isWanted(key.slice(DERIVED.length));
    return key === EVERY_KEY || (this.wanted?.has(key) ?? !(isPrivateKey(key) || PASSED_ON_PROPS.has(key)));
  }

  /** Whether a value holds anything of the caller's that could still meet a fallback. `known` keeps verdicts. */
  isLive(value: Value, known?: Map<Cell<Shape>, boolean>): boolean {
    if (this.isLoading) return false;
    const start = objectIn(value)?.cell;
    if (!start) return keysOf(value).some((key) => this.isWanted(key));
    const isLive = known?.get(start) ?? this.reachesLive(value, known);
    known?.set(start, isLive);
    return isLive;
  }

  private reachesLive(value: Value, known?: Map<Cell<Shape>, boolean>): boolean {
    const pending = [value];
    const passed = new Set<Cell<Shape>>();
    for (let each = pending.pop(); each; each = pending.pop()) {
      const cell = objectIn(each)?.cell;
      if (!cell && keysOf(each).some((key) => this.isWanted(key))) return true;
      if (!cell || passed.has(cell) || known?.get(cell) === false) continue;
      if (known?.get(cell)) return true;
      passed.add(cell);
      const { fields } = cell.content;
      this.charge(1 + fields.size / 4);
      // In `{ ...load(), ...o }` any key may get a default that we cannot see, so a later `?? 5` must be noticed too.
      if (
        hasCallersKeys(cell.content) &&
        (!this.wanted || this.wanted.size > fields.size || [...this.wanted].some((key) => !fields.has(key)))
      )
        return true;
      for (const field of fields.values()) if (field.kind !== "closure") pending.push(field);
      if (cell.prototype && cell.role !== "instance") pending.push(cell.prototype);
    }
    return false;
  }
}
