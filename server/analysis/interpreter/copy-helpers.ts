// Compilers and many packages have functions of their own that merge objects, or copy one without some keys. Such a
// helper is told by what it does: it and a model are interpreted on the same samples, once. Its calls then cost a few
// steps however many keys there are, and the tables that it is given are known to be only read.
import { COMPILER_HELPERS, isModelCode } from "../libraries/libraries";
import { listOf } from "./forms/fields";
import { modelExportOf } from "./heap/exports";
import { candidatesOf } from "./heap/references";
import { DEEPEST_CALLS, Interpreter } from "./interpreter";
import { constantIn } from "./memory/supposition";
import {
  EMPTY_SHAPE,
  type Closure,
  type Frame,
  MISSING,
  UNDEFINED,
  type Value,
  constant,
  objectIn,
} from "./memory/values";
import type { Heap } from "./state";

const LARGEST_HELPER = { values: 8, characters: 1500 };
/** Starts the key that only one sample has. */
const OWN_KEY = "own ";

/** By the exports of compiler-helpers.model.ts, the values to try. */
const SAMPLES: Record<string, (run: SampleRun, count: number) => Value[]> = {
  assign: (run, count) => Array.from({ length: count }, (_, index) => run.sample(index)),
  withoutKeys: (run) => [run.sample(1), listOf(run, [constant("list"), constant(OWN_KEY + 2)])],
};

/** The model that does what the function does when it is given this many objects, or else the function itself. */
export function modelOfHelper(heap: Heap, helper: Closure, count: number): Value {
  const { node, frame } = helper;
  const isSmall = count <= LARGEST_HELPER.values && node.end - node.pos <= LARGEST_HELPER.characters;
  for (const [name, samplesOf] of isSmall && !isModelCode(node) ? Object.entries(SAMPLES) : []) {
    const outcomeOf = (callee: Value): string | undefined => {
      const run = new SampleRun(heap, frame);
      const samples = samplesOf(run, count);
      return samples.length === count ? run.outcomeOf(callee, samples) : undefined;
    };
    const outcome = outcomeOf(helper);
    const [model] = outcome ? candidatesOf(modelExportOf(heap, COMPILER_HELPERS, name)).values : [];
    if (model && outcomeOf(model) === outcome) return model;
  }
  return helper;
}

/** It is given up as soon as the function does anything that a copy would not. */
class SampleRun extends Interpreter {
  readonly isLoading = false;
  readonly mayIterate = true;
  protected readonly mostSteps = 8000;
  frame: Frame;
  private readonly made: Value[] = [];

  constructor(heap: Heap, frame: Frame) {
    super(heap, undefined);
    this.frame = { ...frame, variables: new Map(), isTop: false, run: undefined };
    // No function is the one in question.
    this.depth = 1;
  }

  get mayFollow(): boolean {
    return !this.hasGivenUp && this.depth < DEEPEST_CALLS;
  }

  noteStatement(): void {
    this.hasGivenUp ||= this.effects > 0;
  }

  handOver(): void {
    this.hasGivenUp = true;
  }

  override noteEscape(): void {
    this.hasGivenUp = true;
  }

  override noteNamed(value: Value): void {
    this.hasGivenUp ||= value.kind === "caller" && !value.key.startsWith(OWN_KEY);
  }

  /** Deep merges and those that fill gaps treat one of these fields in another way. All but the first have any other key too. */
  sample(index: number): Value {
    const [object, list] = [this.object(EMPTY_SHAPE), listOf(this, [])];
    const empty = [undefined, null].map((each) => [`${each}`, constant(index === 0 ? 1 : each)] as const);
    const fields = new Map<string, Value>([
      [OWN_KEY + index, constant(index)],
      ["object", object],
      ["list", list],
      ...empty,
    ]);
    const sample = this.object({ fields, others: index === 0 ? "missing" : "callers" });
    this.made.push(sample, object, list);
    return sample;
  }

  /** The result, and what has become of the samples. */
  outcomeOf(callee: Value, samples: readonly Value[]): string | undefined {
    const result = this.call(callee, UNDEFINED, listOf(this, samples));
    if (this.hasGivenUp || this.hasThrown || this.effects > 0) return undefined;
    const nameOf = (value: Value): string => {
      // A field that a later sample may have too is that key's fallback.
      const own = (value.kind === "caller" && value.fallback) || value;
      const cell = objectIn(own)?.cell;
      if (cell) return `object ${this.made.findIndex((each) => objectIn(each)?.cell === cell)}`;
      return own === MISSING ? "missing" : String(constantIn(own));
    };
    const contents = [result, ...this.made].map((value) => {
      const { fields = [], others } = objectIn(value)?.cell.content ?? {};
      return [nameOf(value), others, [...fields].map(([key, field]) => `${key}: ${nameOf(field)}`).sort()];
    });
    return JSON.stringify(contents);
  }
}
