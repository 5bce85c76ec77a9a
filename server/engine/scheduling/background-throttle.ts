import { setTimeout as sleep } from "node:timers/promises";

/** The user counts as active for this long after a request. */
const ACTIVE_MS = 1000;
const REST_PER_MS_WORKED = 9;
const WORK_BEFORE_REST_MS = 5;

/**
 * A step of background work cannot be interrupted, and may have to parse a large file. So while the user is asking
 * for things, such work takes a tenth of the time, and a request seldom finds a step under way.
 */
export class BackgroundThrottle {
  private activeUntil = 0;
  private worked = 0;

  userAsked(): void {
    this.activeUntil = performance.now() + ACTIVE_MS;
  }

  /** Runs one step of background work, after any rest that earlier steps have earned. */
  async step<Result>(work: () => Result): Promise<Result> {
    if (this.worked >= WORK_BEFORE_REST_MS) {
      const restUntil = performance.now() + this.worked * REST_PER_MS_WORKED;
      const restLeft = (): number => Math.min(restUntil, this.activeUntil) - performance.now();
      while (restLeft() > 0) await sleep(restLeft());
      this.worked = 0;
    }
    const start = performance.now();
    const result = work();
    this.worked += performance.now() - start;
    return result;
  }
}
