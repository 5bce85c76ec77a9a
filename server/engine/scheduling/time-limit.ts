// Stops code that runs too long, wherever it is: in our loops, in the checker's, or in a regular expression.
import { Script, createContext } from "node:vm";

/** No question may hold the server for longer. */
export const QUESTION_LIMIT_MS = 5000;

/** Work is past a limit only if it has had the processor for this much of it. */
const FAIR_SHARE = 0.6;
const MOST_SLOWNESS = 8;
const SHORTEST_TELLING_MS = 150;
const LOAD_REMEMBERED_MS = 3000;

/** A question was stopped at its limit. */
export class TookTooLong extends Error {}

/** `runWithin` gives this in place of a result. */
export const INTERRUPTED = Symbol("interrupted");

const CALL_WORK = new Script("work()");
const context = createContext({ work: undefined });

/**
 * Only a script can be given a timeout, so `work` is called from one. Once interrupted, it runs no `catch` and no
 * `finally`: the caller must throw away whatever `work` may have been changing.
 */
export function runWithin<Result>(limitMs: number, work: () => Result): Result | typeof INTERRUPTED {
  context.work = work;
  try {
    return CALL_WORK.runInContext(context, { timeout: Math.max(1, Math.ceil(limitMs)), displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return INTERRUPTED;
    throw error;
  } finally {
    context.work = undefined;
  }
}

/** Measures work against a limit, and does not blame it for a machine that is busy with other things. */
export class Stopwatch {
  private readonly start = performance.now();
  private readonly cpuAtStart = process.cpuUsage();

  get elapsedMs(): number {
    return performance.now() - this.start;
  }

  get cpuMs(): number {
    const { user, system } = process.cpuUsage(this.cpuAtStart);
    return (user + system) / 1000;
  }

  hasHadShareOf(limitMs: number): boolean {
    return this.cpuMs >= limitMs * FAIR_SHARE;
  }

  isPast(limitMs: number): boolean {
    return this.elapsedMs > limitMs && this.hasHadShareOf(limitMs);
  }
}

/** A timeout goes by the clock and cannot be extended once it is set. So on a busy machine it is set longer. */
export class MachineLoad {
  private last = { slowness: 1, at: 0 };

  /** By how much to multiply a limit, so that work which reaches it has had its share of the processor. */
  get slowness(): number {
    return performance.now() - this.last.at < LOAD_REMEMBERED_MS ? this.last.slowness : 1;
  }

  /** `watch` has timed work that never waited. */
  note(watch: Stopwatch): void {
    if (watch.elapsedMs < SHORTEST_TELLING_MS) return;
    const needed = (1.25 * FAIR_SHARE * watch.elapsedMs) / watch.cpuMs;
    this.last = { slowness: Math.min(MOST_SLOWNESS, Math.max(1, needed)), at: performance.now() };
  }
}
