// Stops code that runs too long, wherever it is: in our loops, in the checker's, or in a regular expression.
import { Script, createContext } from "node:vm";

/** No question may hold the server for longer. The costliest that the oracle finds in real code takes under a third. */
export const QUESTION_LIMIT_MS = 5000;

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

  /** Whether the processor has worked for us for at least half of this time. */
  hasHadShareOf(limitMs: number): boolean {
    const { user, system } = process.cpuUsage(this.cpuAtStart);
    return (user + system) / 1000 >= limitMs / 2;
  }

  isPast(limitMs: number): boolean {
    return this.elapsedMs > limitMs && this.hasHadShareOf(limitMs);
  }
}
