import { Retry } from "./retry";

const FILES_IN_FIRST_SLICE = 400;

/**
 * Breaks off a question that keeps loading files, so that other requests can run and it can be cancelled. That costs
 * the checker, so it is rare. Parsed files are kept, and each slice is twice as long as the last.
 */
export class LoadSlices {
  private parsed = 0;
  private sliceEnd = FILES_IN_FIRST_SLICE;

  beforeParsing(): void {
    if (++this.parsed < this.sliceEnd) return;
    this.sliceEnd += 2 * this.sliceEnd;
    throw new Retry("many files");
  }
}
