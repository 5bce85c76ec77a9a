import type { Scope } from "../checker/scope";
import { SLICE_MS } from "../scheduling/time-slices";
import type { SourceFile, ts } from "../syntax/compiler";
import { type Subject, subjectAround } from "./failure";

/**
 * Puts one question to each part of a file, such as each call, and keeps its place from one attempt to the next. Setting
 * the time limit costs as much as a quick part does, so an attempt takes as many parts as fit in a time slice.
 */
export class PartWalk<Part extends ts.Node, Answer> {
  answers: Answer[] = [];
  private listed?: { file: SourceFile; edits: number | undefined; text: string; parts: readonly Part[] };
  private next = 0;

  constructor(
    private readonly partsOf: (file: SourceFile) => readonly Part[],
    private readonly question: (scope: Scope, part: Part, index: number) => readonly Answer[],
    private readonly subjectOf: (part: Part, index: number) => Subject = subjectAround,
  ) {}

  get isDone(): boolean {
    // Parts that could not be listed are passed over as one.
    return this.next >= (this.listed?.parts.length ?? 1);
  }

  /** The part whose turn it is. */
  get subject(): Subject | undefined {
    const part = this.listed?.parts[this.next];
    return part && this.subjectOf(part, this.next);
  }

  passOver(): void {
    this.next++;
  }

  askSome(scope: Scope, wasStopped: (subject: () => Subject) => boolean): true {
    const parts = this.partsIn(scope.file);
    const sliceEnd = performance.now() + SLICE_MS;
    for (const part of parts.slice(this.next)) {
      const answers = wasStopped(() => this.subjectOf(part, this.next)) ? [] : this.question(scope, part, this.next);
      for (const answer of answers) this.answers.push(answer);
      this.next++;
      if (performance.now() > sliceEnd) break;
    }
    return true;
  }

  /** A new tree of the same text has the same parts, so only an edit means starting again. */
  private partsIn(file: SourceFile): readonly Part[] {
    const { edits, text } = file;
    if (this.listed?.file === file && this.listed.edits === edits) return this.listed.parts;
    if (this.listed?.text !== text) {
      this.answers = [];
      this.next = 0;
    }
    this.listed = { file, edits, text, parts: this.partsOf(file) };
    return this.listed.parts;
  }
}
