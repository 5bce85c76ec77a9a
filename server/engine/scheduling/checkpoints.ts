// Work that nobody has asked for must give way to a request. A question never returns to the event loop, so the loops that
// take its time call `checkpoint`: before a file is parsed, as the checker makes a type, and at each step of the interpreter.
import { Retry } from "./retry";

/** Most questions are over by then, and to break one off costs the checker. */
const LOOK_EVERY_MS = 10;

let watched: { isCancelled: () => boolean; lookedAt: number } | undefined;

/** Until the next call, work is broken off with `Retry` once `isCancelled` holds. */
export function breakOffWhen(isCancelled: (() => boolean) | undefined): void {
  watched = isCancelled && { isCancelled, lookedAt: performance.now() };
}

export function checkpoint(): void {
  if (!watched || performance.now() - watched.lookedAt < LOOK_EVERY_MS) return;
  watched.lookedAt = performance.now();
  if (watched.isCancelled()) throw new Retry("cancelled");
}
