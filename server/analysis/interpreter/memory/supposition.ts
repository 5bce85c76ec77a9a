// Works out what a value is, supposing that one key is left out or is some constant. That is how the interpreter asks
// "does leaving `size` out decide this test?" and "would giving 5 do the same?".
import { getOrCreate } from "../../../engine/collections/maps";
import {
  AN_ARRAY,
  AN_OBJECT,
  A_FUNCTION,
  type Constant,
  SOMETHING,
  UNKNOWN,
  isPrimitive,
  truthOfConstant,
} from "../../expressions/constant-folding";
import { type Computed, type Value, isModule, keysOf } from "./values";

type ChoiceParts = [test: Value, yes: Value, no: Value];

/** Most values are worked out in fewer, and keeping their parts would cost more than that. */
const STEPS_BEFORE_KEEPING = 24;

export class Supposition {
  /** Values share their operands, as after `x = x * x`, so without these the work would double with each line. */
  private constants?: Map<Value, Constant>;
  private truths?: Map<Value, boolean | undefined>;
  private steps = 0;

  /** With no key, all of the caller's values are unknown. */
  constructor(
    private readonly key?: string,
    private readonly is?: Constant,
    private readonly loading: "none" | "cheap" | "all but modules" | "all" = "cheap",
  ) {}

  constantOf(value: Value): Constant {
    if (value.kind === "caller") return value.key === this.key && !value.fallback ? this.is : UNKNOWN;
    if (value.kind === "closure") return A_FUNCTION;
    if (value.kind === "object") {
      if (value.isUncertain) return UNKNOWN;
      return value.isList ? AN_ARRAY : AN_OBJECT;
    }
    if (value.kind === "external") {
      if (this.key !== undefined && value.link.global === this.key) return this.is;
      if (this.loading === "none") return UNKNOWN;
      const isLeft = this.loading === "cheap" || (this.loading !== "all" && value.link.specifier);
      if (value.isCostly && isLeft) return value.link.specifier ? SOMETHING : UNKNOWN;
      return this.constantOf(value.own?.object ?? value.load().value);
    }
    if (value.operands.length === 0) return value.compute ? value.compute() : UNKNOWN;
    if (++this.steps < STEPS_BEFORE_KEEPING) return this.computed(value);
    return getOrCreate((this.constants ??= new Map()), value, () => this.computed(value));
  }

  truthOf(value: Value): boolean | undefined {
    if (isModule(value)) return true;
    if (value.kind !== "computed" || !value.isChoice) return truthOfConstant(this.constantOf(value));
    const parts = value.operands as ChoiceParts;
    if (++this.steps < STEPS_BEFORE_KEEPING) return this.truthOfChoice(parts);
    return getOrCreate((this.truths ??= new Map()), value, () => this.truthOfChoice(parts));
  }

  private computed({ operands, compute, isChoice }: Computed): Constant {
    if (!isChoice) return compute ? compute(...operands.map((each) => this.constantOf(each))) : UNKNOWN;
    const [test, yes, no] = operands as ChoiceParts;
    const truth = this.truthOf(test);
    if (truth !== undefined) return this.constantOf(truth ? yes : no);
    const first = yes === test || no === test ? UNKNOWN : this.constantOf(yes);
    return first !== UNKNOWN && Object.is(first, this.constantOf(no)) ? first : UNKNOWN;
  }

  private truthOfChoice([test, yes, no]: ChoiceParts): boolean | undefined {
    const truth = this.truthOf(test);
    // In `a || b`, the arm that is `a` itself is taken only when `a` is true.
    const ifYes = truth !== false && (yes === test || this.truthOf(yes));
    const ifNo = truth !== true && no !== test && this.truthOf(no);
    if (truth !== undefined) return truth ? ifYes : ifNo;
    return ifYes === ifNo ? ifYes : undefined;
  }
}

/** What is known of a value whatever the caller gives. */
export function constantIn(value: Value): Constant {
  return new Supposition().constantOf(value);
}

/** The same, even if that takes opening another file. */
export function loadedConstantIn(value: Value): Constant {
  return new Supposition(undefined, undefined, "all").constantOf(value);
}

/** Compares leaving a key out with giving it as some constant. */
export class Comparison {
  readonly leftOut: Supposition;
  readonly given: Supposition;
  private readonly passed = { value: new Set<Value>(), test: new Set<Value>() };

  constructor(
    private readonly key: string,
    is: Constant,
  ) {
    this.leftOut = new Supposition(key, undefined, "all");
    this.given = new Supposition(key, is, "all");
  }

  /** Whether a value is sure to be the same both ways. Of a test, only the truth matters. */
  isSame(value: Value, as: "value" | "test"): boolean {
    if (!keysOf(value).includes(this.key) || this.passed[as].has(value)) return true;
    const isSame = this.compare(value, as);
    if (isSame) this.passed[as].add(value);
    return isSame;
  }

  private compare(value: Value, as: "value" | "test"): boolean {
    const [a, b] = [this.leftOut, this.given].map((each) =>
      as === "test" ? (each.truthOf(value) ?? UNKNOWN) : each.constantOf(value),
    );
    // Two objects or two functions need not be the same one.
    if (a !== UNKNOWN && b !== UNKNOWN && (isPrimitive(a) || !Object.is(a, b))) return Object.is(a, b);
    if (value.kind !== "computed") return false;
    if (!value.isChoice) return value.operands.every((operand) => this.isSame(operand, "value"));
    const [test, yes, no] = value.operands as ChoiceParts;
    const truth = this.leftOut.truthOf(test);
    const isDecided = truth !== undefined && truth === this.given.truthOf(test);
    const arms = isDecided ? [truth ? yes : no] : [yes, no];
    return this.isSame(test, "test") && arms.every((arm) => this.isSame(arm, as));
  }
}
