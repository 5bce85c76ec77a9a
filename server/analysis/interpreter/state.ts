// The state of one walk through a function, which the forms share.
import type { Resolution } from "../implementations/resolution";
import type { ValueFinder } from "../implementations/value-finder";
import type { ts } from "../../engine/syntax/compiler";
import { Cells } from "./memory/cells";
import { Evidence, type Form } from "./evidence";
import type { Constant } from "../expressions/constant-folding";
import { knownOfFound } from "./external-constants";
import {
  ANYTHING,
  type Closure,
  type Computed,
  type Frame,
  type Outside,
  type Shape,
  type Thing,
  type Value,
  isPrivateKey,
  keysOf,
} from "./memory/values";

/** How statements end, and the value of an expression or a `return`. */
export interface Outcome {
  exit?: "return" | "throw" | "break" | "continue";
  value?: Value;
}

/** An expression that grows past this is taken to be unknown. */
const LARGEST_EXPRESSION = 150;

/** Nearly every component hands these to helpers, and none of those has a default for them. */
const PASSED_ON_PROPS = new Set(["children", "className", "ref", "style"]);

export abstract class Run {
  readonly cells = new Cells();
  readonly evidence = new Evidence();
  /** The functions that were made and have not been called. */
  readonly uncalled = new Set<Closure>();
  /** The values in question that are sure to have been given, on the path that is being walked. */
  given: ReadonlySet<string> = new Set();
  /** Those that have met a fallback on that path. */
  met: ReadonlySet<string> = new Set();
  /** The path is one that a call takes only by giving some other value, so it is not what usually happens. */
  isSpecialCase = false;
  /** How many branches, and how many calls, the walk is inside. */
  branches = 0;
  depth = 0;
  /** Counts what the code does that the walk keeps no track of. */
  effects = 0;
  abstract frame: Frame;

  /** `wanted` are the values that are worth following into other functions. Without it, all are. */
  constructor(
    readonly finder: ValueFinder,
    readonly wanted: ReadonlySet<string> | undefined,
    /** Whether `defaultProps` on a function have any effect. */
    readonly hasFunctionDefaults: () => boolean,
  ) {}

  /** Whether the budget allows going into one more function. */
  abstract get mayFollow(): boolean;
  /** In a test, only the truth of the value matters. */
  abstract evaluate(node: ts.Node, isTest?: boolean): Value;
  abstract execute(statements: readonly ts.Statement[]): Outcome;
  /** `list` holds the arguments. With `self` as "new", it makes an instance. */
  abstract call(callee: Value, self: Value | "new", list: Thing, node?: ts.Node): Value;

  computed(
    node: ts.Node | undefined,
    operands: readonly Value[],
    compute?: Computed["compute"],
    isChoice?: boolean,
  ): Computed {
    const size = [...new Set(operands)].reduce((sum, each) => sum + (each.kind === "computed" ? each.size : 1), 1);
    if (size <= LARGEST_EXPRESSION)
      return {
        kind: "computed",
        node,
        operands,
        compute,
        isChoice,
        size,
        keys: [...new Set(operands.flatMap(keysOf))],
      };
    operands.forEach((operand, index) => this.use(operand, isChoice && index === 0));
    return { ...ANYTHING, node };
  }

  outside(node: ts.Node | undefined, find: () => Resolution, isImported: boolean): Outside {
    let found: Resolution | undefined;
    let known: { is: Constant } | undefined;
    const value: Outside = {
      kind: "outside",
      node,
      isImported,
      found: () => (found ??= find()),
      known: () => (known ??= { is: knownOfFound(this.finder, value.found()) }).is,
    };
    return value;
  }

  thing(shape: Shape, traits: Partial<Thing> = {}): Thing {
    return { kind: "thing", cell: this.cells.make(shape), ...traits };
  }

  /** Notes that `key` falls back to `value`, and returns what it is from here on. `site` is the fallback's expression. */
  settle(key: string, value: Value, site?: ts.Node, form: Form = "written"): Value {
    if (!this.given.has(key)) {
      // A local name means nothing to a caller, but what it was given may.
      const node = form === "written" && keysOf(value).length === 0 ? (value.node ?? site) : (site ?? value.node);
      this.evidence.of(key).sightings.push({ value, node, form });
      if (form !== "implied") this.met = new Set(this.met).add(key);
    }
    this.use(value);
    return { kind: "passed", key, isSettled: true };
  }

  /** Notes that the result of the code depends on this value as it is. */
  use(value: Value, isTest = false, except?: ReadonlySet<string>): void {
    for (const key of keysOf(value))
      if (!this.given.has(key) && !except?.has(key)) this.evidence.of(key).uses.push({ value, isTest });
  }

  /** Notes that an object, which may hold the caller's keys, has gone where it cannot be followed. */
  leak({ fields, others }: Shape, isGlimpse = false): void {
    if (others === "passed")
      this.evidence.leaks.push({
        has: (key) => !fields.has(key),
        met: this.met,
        isGlimpse: isGlimpse || this.isSpecialCase,
      });
  }

  isWanted(key: string): boolean {
    return !this.given.has(key) && (this.wanted?.has(key) ?? !(isPrivateKey(key) || PASSED_ON_PROPS.has(key)));
  }

  /** Whether a value holds anything of the caller's that could still meet a fallback. */
  isLive(value: Value, passed = new Set<Value>()): boolean {
    const thing = value.kind === "outside" ? value.thing : value;
    if (thing?.kind !== "thing") return keysOf(value).some((key) => this.isWanted(key));
    if (passed.has(thing)) return false;
    passed.add(thing);
    const { fields, others } = thing.cell.content;
    // Over an unread table their fallbacks are not known, and a use of them must still cast doubt on any other.
    const hasCallersKeys = others === "passed" || others === "shadowed";
    if (hasCallersKeys && (!this.wanted || [...this.wanted].some((key) => !fields.has(key)))) return true;
    for (const field of fields.values()) if (this.isLive(field, passed)) return true;
    return false;
  }
}
