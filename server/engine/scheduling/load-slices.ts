import { checkpoint } from "./checkpoints";
import { Retry } from "./retry";

const FILES_IN_FIRST_SLICE = 400;

/**
 * Breaks off a question that keeps loading files, so that other requests can run, it can be cancelled, and it does not
 * reach its time limit. That costs the checker, so it is rare. Parsed files are kept, so each attempt gets further.
 */
export class LoadSlices {
  private parsed = 0;
  private sliceEnd = FILES_IN_FIRST_SLICE;
  private loadingSince?: number;

  constructor(private readonly longestMs: number) {}

  /** Whether the last attempt has parsed a file. */
  get hasProgressed(): boolean {
    return this.loadingSince !== undefined;
  }

  startAttempt(): void {
    this.loadingSince = undefined;
  }

  beforeParsing(): void {
    checkpoint();
    this.loadingSince ??= performance.now();
    if (performance.now() - this.loadingSince > this.longestMs) throw new Retry("many files");
    if (++this.parsed < this.sliceEnd) return;
    this.sliceEnd *= 3;
    throw new Retry("many files");
  }
}
