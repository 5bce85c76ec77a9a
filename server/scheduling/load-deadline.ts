import { Retry } from "./retry";

/** VS Code waits for our answer before it asks TypeScript, so these bound the delay that we can add. */
const WAIT_MS = { forFewFiles: 3000, forWholeProject: 200, forIndex: 20_000 };
/** A question that parses more files than this is taken to need the whole project. */
const FEW_FILES = 100;
const BACKGROUND_SLICE_MS = 20;

/** Decides when a question stops loading files: to give way to TypeScript, or to let other requests run. */
export class LoadDeadline {
  private deadline = performance.now() + WAIT_MS.forFewFiles;
  private filesParsed = 0;
  private attemptStart = 0;
  private sliceEnd?: number;

  /** An urgent question has someone waiting on it. The others go on until they finish. */
  constructor(private readonly isUrgent: boolean) {}

  get msLeft(): number {
    return this.isUrgent ? this.deadline - performance.now() : Infinity;
  }

  startAttempt(): void {
    this.attemptStart = performance.now();
    this.sliceEnd = undefined;
  }

  /** Throws `Retry` when time is up. Parsed files are kept, so the next attempt gets further. */
  beforeParsing(): void {
    const now = performance.now();
    if (++this.filesParsed === FEW_FILES) this.needsWholeProject();
    // Each attempt first repeats the last one's checking. A slice at least that long keeps the waste under half.
    this.sliceEnd ??= now + Math.max(BACKGROUND_SLICE_MS, now - this.attemptStart);
    if (now > (this.isUrgent ? this.deadline : this.sliceEnd)) throw new Retry("out of time");
  }

  needsWholeProject(): void {
    this.deadline = Math.min(this.deadline, performance.now() + WAIT_MS.forWholeProject);
  }

  /** TypeScript is starting up too while we index, so that wait is long and the clock starts again after it. */
  needsIndex(): void {
    this.deadline = performance.now() + WAIT_MS.forIndex;
  }

  hasIndex(): void {
    this.deadline = performance.now() + WAIT_MS.forFewFiles;
  }
}
