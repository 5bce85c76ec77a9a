// A test that cannot be decided: both arms are interpreted from the same state, and their results are joined.
// `?:`, `if`, `??`, `||`, an initialiser and an early `return` all come here, so none has a rule of its own.
import { ts } from "../../../engine/syntax/compiler";
import { Supposition } from "../memory/supposition";
import { exposuresOf } from "../memory/provenance";
import type { Changes } from "../memory/cells";
import { ANYTHING, EVERY_KEY, type Value, constant, keysOf } from "../memory/values";
import { type CompletionRecord, type InterpreterState, NORMALLY } from "../state";
import { Join, type JoinHints, NO_KEY_DECIDES } from "./join";

export interface BranchHints extends JoinHints {
  /** The arm that is the rest of the function, and so no special case. */
  mainArm?: boolean;
}

type Code = () => CompletionRecord;

/** Which arm is taken if a key is left out, and if all are; and which is no special case. */
interface Fork {
  ifLeftOut: ReadonlyMap<string, boolean>;
  ifEmpty?: boolean;
  mainArm?: boolean;
}

interface ArmResult {
  completion: CompletionRecord;
  changes: Changes;
  hasThrown: boolean;
  effects: number;
}

export const doNothing: Code = () => NORMALLY;

export function branch(
  state: InterpreterState,
  test: Value,
  yes: Code,
  no: Code,
  hints: BranchHints = {},
): CompletionRecord {
  // A call that was put off is made for its result, which may rest on any other. So may a setting.
  const isThorough = (state.isLoading ? !state.frame.isTop : state.heap.isUnconfigured) && state.mayFollow;
  const truth = new Supposition(undefined, undefined, isThorough ? "all but modules" : "cheap").truthOf(test);
  if (truth !== undefined) {
    state.relyOn(exposuresOf(test, "cheap"));
    return truth ? yes() : no();
  }
  const ifLeftOut = armsTakenIfLeftOut(state, test);
  const ifEmpty = keysOf(test).includes(EVERY_KEY) ? new Supposition(EVERY_KEY).truthOf(test) : undefined;
  const fork = { ifLeftOut, ifEmpty, mainArm: hints.mainArm };
  const a = tryArm(state, fork, true, yes);
  const b = tryArm(state, fork, false, no);
  if (a.hasThrown || b.hasThrown) return afterGuard(state, test, ifLeftOut, a, b);

  const join = new Join(state, test, ifLeftOut, [a.changes, b.changes]);
  join.cells();
  const first = a.completion;
  const second = b.completion;
  const value =
    first.value && second.value ? join.values(first.value, second.value, hints) : (first.value ?? second.value);
  const jumps = second.jumps.reduce((all, jump) => (all.includes(jump) ? all : [...all, jump]), first.jumps);
  const reachesEnd = first.reachesEnd || second.reachesEnd;
  const endsInOneWay = jumps.length + Number(reachesEnd) === 1;
  if (!endsInOneWay || a.effects + b.effects > 0) state.effects++;
  // What only the arm for a given value does, such as checking it, does not make the fallback false.
  const isExcused = (key: string): boolean =>
    join.fellBack.includes(key) && !join.differsOtherwise && (ifLeftOut.get(key) ? a : b).effects === 0 && endsInOneWay;
  if (!endsInOneWay || a.effects + b.effects > 0 || join.hasDroppedTest) state.use(test, "test", { has: isExcused });
  return { jumps, reachesEnd, value };
}

/** The same for two expressions. */
export function choose(
  state: InterpreterState,
  test: Value,
  yes: () => Value,
  no: () => Value,
  hints?: BranchHints,
): Value {
  const asCode = (arm: () => Value) => (): CompletionRecord => ({
    jumps: NORMALLY.jumps,
    reachesEnd: true,
    value: arm(),
  });
  return branch(state, test, asCode(yes), asCode(no), hints).value ?? ANYTHING;
}

/** Interprets code that may or may not run. */
export function perhaps(state: InterpreterState, code: Code): CompletionRecord {
  return branch(state, ANYTHING, code, doNothing);
}

/** For the arguments or the key of `link`, which `a?.b(c)` and `a?.[c]` skip when there is no `a`. */
export function unlessSkipped<Result>(state: InterpreterState, link: ts.Node, work: () => Result): Result {
  if (!ts.isOptionalChain(link)) return work();
  let result!: Result;
  perhaps(state, () => {
    result = work();
    return NORMALLY;
  });
  return result;
}

/** Goes on with `rest` in the runs that have not jumped away. */
export function andThen(state: InterpreterState, first: CompletionRecord, rest: Code): CompletionRecord {
  if (!first.reachesEnd || state.hasThrown) return first;
  if (first.jumps.length === 0) return rest();
  return branch(state, ANYTHING, () => ({ jumps: first.jumps, reachesEnd: false, value: first.value }), rest, {
    mainArm: false,
  });
}

/** The runs that jumped to `target` go on from here. */
export function land(completion: CompletionRecord, target: string): CompletionRecord {
  if (!completion.jumps.includes(target)) return completion;
  return { jumps: completion.jumps.filter((jump) => jump !== target), reachesEnd: true, value: completion.value };
}

/** For each key whose absence decides the test, which way. */
function armsTakenIfLeftOut(state: InterpreterState, test: Value): ReadonlyMap<string, boolean> {
  if (keysOf(test).length === 0) return NO_KEY_DECIDES;
  const arms = new Map<string, boolean>();
  for (const key of keysOf(test)) {
    const truthIf = (is: unknown): boolean | undefined => new Supposition(key, is as boolean).truthOf(test);
    const taken = state.path.given.has(key) || key === EVERY_KEY ? undefined : truthIf(undefined);
    if (taken === undefined) continue;
    arms.set(key, taken);
    // `x === undefined || x` is on unless it is turned off.
    if (truthIf(false) === !taken && truthIf(true) === taken && truthIf(-1) === taken)
      state.fallBack(key, constant(true), test.node, "implied");
  }
  return arms;
}

function tryArm(state: InterpreterState, fork: Fork, side: boolean, code: Code): ArmResult {
  const { path, effects, hasThrown } = state;
  const isMain = fork.mainArm === side;
  const given: string[] = [];
  if (fork.ifLeftOut.size > 0) for (const [key, taken] of fork.ifLeftOut) if (taken !== side) given.push(key);
  state.path = {
    arm: { branch: fork, parent: path.arm },
    given: given.length > 0 ? new Set([...path.given, ...given]) : path.given,
    isSpecialCase: path.isSpecialCase || (given.length > 0 && !isMain),
    isConditional: path.isConditional || !isMain,
    isCaught: path.isCaught,
  };
  state.hasThrown = false;
  const { result: completion, changes } = state.cells.tried(code);
  // After `if (Object.keys(o).length === 0) return`, an empty `o` meets none of the fallbacks.
  if (side === fork.ifEmpty && !state.hasThrown) state.noteEscape(() => true, "handed on");
  const result = { completion, changes, hasThrown: state.hasThrown, effects: state.effects - effects };
  state.path = path;
  state.effects = effects;
  state.hasThrown = hasThrown;
  return result;
}

/** One arm throws, or both do, so only the other goes on. */
function afterGuard(
  state: InterpreterState,
  test: Value,
  ifLeftOut: ReadonlyMap<string, boolean>,
  a: ArmResult,
  b: ArmResult,
): CompletionRecord {
  const survivor = a.hasThrown ? b : a;
  const { isCaught, isConditional } = state.path;
  if (!survivor.hasThrown) {
    const guard = a.hasThrown ? "throws if true" : "throws if false";
    state.use(test, isCaught ? "test" : guard);
    for (const [key, taken] of ifLeftOut)
      if (taken === a.hasThrown && !isCaught && !isConditional) state.evidence.of(key).isRequired = true;
  }
  for (const [cell, content] of survivor.changes) state.cells.set(cell, content);
  state.effects += survivor.effects;
  state.hasThrown ||= survivor.hasThrown;
  return survivor.completion;
}
