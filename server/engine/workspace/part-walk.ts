import type { Scope } from "../checker/scope";
import { SLICE_MS } from "../scheduling/time-slices";
import type { SourceFile, ts } from "../syntax/compiler";
import { type Subject, subjectAround } from "./failure";

/** The parts of one version of a file, as far as they have been found. */
interface Listing<Part> {
  file: SourceFile;
  edits: number | undefined;
  text: string;
  parts: Part[];
  /** Absent once all have been found. */
  more?: Iterator<Part>;
}

/**
 * Puts one question to each part of a file, such as each call, and keeps its place from one attempt to the next. Setting
 * the time limit costs as much as a quick part does, so an attempt takes as many parts as fit in a time slice.
 * Finding the parts of a long file takes seconds, since it parses every body, so they are taken one at a time too.
 */
export class PartWalk<Part extends ts.Node, Answer> {
  answers: Answer[] = [];
  private listed?: Listing<Part>;
  private next = 0;
  private isAbandoned = false;

  constructor(
    private readonly partsOf: (file: SourceFile) => Iterable<Part>,
    private readonly question: (scope: Scope, part: Part, index: number) => readonly Answer[],
    private readonly subjectOf: (part: Part, index: number) => Subject = subjectAround,
  ) {}

  get isDone(): boolean {
    const { listed } = this;
    return this.isAbandoned || (listed !== undefined && !listed.more && this.next >= listed.parts.length);
  }

  /** The part whose turn it is. */
  get subject(): Subject | undefined {
    const part = this.listed?.parts[this.next];
    return part && this.subjectOf(part, this.next);
  }

  /** Leaves out the part whose turn it is, or all the rest if it was finding that part which failed. */
  passOver(): void {
    if (this.listed?.parts[this.next]) this.next++;
    else this.isAbandoned = true;
  }

  askSome(scope: Scope, wasStopped: (subject: () => Subject) => boolean): true {
    const listed = this.listingOf(scope.file);
    const sliceEnd = performance.now() + SLICE_MS;
    do {
      const part = listed.parts[this.next];
      if (part) {
        const answers = wasStopped(() => this.subjectOf(part, this.next)) ? [] : this.question(scope, part, this.next);
        for (const answer of answers) this.answers.push(answer);
        this.next++;
      } else {
        const found = listed.more?.next();
        if (found && !found.done) listed.parts.push(found.value);
        else listed.more = undefined;
      }
    } while (!this.isDone && performance.now() < sliceEnd);
    return true;
  }

  /** A new tree of the same text has the same parts, so only an edit means starting again. */
  private listingOf(file: SourceFile): Listing<Part> {
    const { edits, text } = file;
    if (this.listed?.file === file && this.listed.edits === edits) return this.listed;
    if (this.listed?.text !== text) {
      this.answers = [];
      this.next = 0;
    }
    this.listed = { file, edits, text, parts: [], more: this.partsOf(file)[Symbol.iterator]() };
    return this.listed;
  }
}
