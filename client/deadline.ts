export const LATE = Symbol("late");

/** Settles after that many milliseconds. */
export type Clock = (ms: number) => Promise<typeof LATE>;

// After a pause of the extension host, timers run before the message that is already waiting has been read.
export const SYSTEM_CLOCK: Clock = (ms) => new Promise((resolve) => setTimeout(() => setImmediate(resolve, LATE), ms));

/** The answer if it comes in time. Nothing is cancelled, so the server goes on loading what it needs. */
export function within<Answer>(ms: number, answer: Answer | Thenable<Answer>): Promise<Answer | typeof LATE> {
  return Promise.race([answer, SYSTEM_CLOCK(ms)]);
}
