import { Retry } from "./retry";

const FIRST_SLICE_MS = 1000;

/**
 * Breaks off a question that keeps loading files, so that other requests can run and it can be cancelled. That costs
 * the checker, so it is rare. Parsed files are kept, and each slice is twice as long as the last.
 */
export class LoadSlices {
  private length = FIRST_SLICE_MS;
  private end = 0;

  start(): void {
    this.end = performance.now() + this.length;
  }

  beforeParsing(): void {
    if (performance.now() < this.end) return;
    this.length *= 2;
    throw new Retry("out of time");
  }
}
