import type { Files } from "../files/files";
import { type Subject, subjectText } from "./failure";

/** The questions that ran into the time limit. They are not asked again while their file stays as it was. */
export class StoppedQuestions {
  private readonly byPath = new Map<string, { text: string | undefined; subjects: Set<string> }>();

  constructor(private readonly files: Files) {}

  add(path: string, subject: Subject): void {
    const subjects = this.subjectsIn(path) ?? new Set();
    this.byPath.set(path, { text: this.files.read(path), subjects: subjects.add(keyOf(subject)) });
  }

  /** Returns a test for the subjects of one file. It works a subject out only if there is one to compare it with. */
  testFor(path: string): (subject: () => Subject) => boolean {
    const subjects = this.subjectsIn(path);
    return (subject) => subjects?.has(keyOf(subject())) ?? false;
  }

  /** In the file as it is now. */
  countIn(path: string): number {
    return this.subjectsIn(path)?.size ?? 0;
  }

  /** Also if the file has changed since, for an edit seldom removes the cause. */
  hasHadAnyIn(path: string): boolean {
    return this.byPath.has(path);
  }

  private subjectsIn(path: string): Set<string> | undefined {
    const known = this.byPath.get(path);
    return known && known.text === this.files.read(path) ? known.subjects : undefined;
  }
}

function keyOf(subject: Subject): string {
  return `${subject.key} ${subjectText(subject)}`;
}
