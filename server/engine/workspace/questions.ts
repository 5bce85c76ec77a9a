import { setImmediate as nextTurn } from "node:timers/promises";
import { programsInUse } from "../checker/program";
import { Scope } from "../checker/scope";
import { forgetStandardLibraries } from "../checker/standard-library";
import type { Project } from "../projects/project";
import { BackgroundThrottle } from "../scheduling/background-throttle";
import { LoadSlices } from "../scheduling/load-slices";
import { Retry, Unanswerable } from "../scheduling/retry";
import { timeSlicer } from "../scheduling/time-slices";
import type { SourceFile, ts } from "../syntax/compiler";
import { withWholeTrees } from "../syntax/parse";
import { type Subject, subjectAround } from "./failure";

export type Question<Answer> = (scope: Scope) => Answer;

export interface Asking {
  /** Nobody is waiting: hold back while the user is asking for other things. */
  canWait?: boolean;
  isCancelled?: () => boolean;
}

export interface QuestionHost {
  projectOf(path: string): Project;
  /** Takes in the edits that have been put off. */
  catchUp(): void;
  /** Called when questions move on to another file, and none is under way. */
  release(): void;
  failed(error: unknown, subject: Subject): void;
  /** A question failed, and was answered on a second try. */
  mended(error: unknown, subject: Subject): void;
}

/** Runs questions against a project's checker, and runs them again for as long as they throw `Retry`. */
export class Questions {
  private readonly throttle = new BackgroundThrottle();
  private readonly milestones = new Map<number, () => void>();
  private answered = 0;
  private underWay = 0;
  private lastPath?: string;

  constructor(private readonly host: QuestionHost) {}

  /** Calls back once this many questions have been answered with a checker. */
  afterAnswers(count: number, listener: () => void): void {
    this.milestones.set(count, listener);
  }

  /** `undefined` if the file cannot be read, the answer could depend on a skipped one, or the question was cancelled. */
  async ask<Answer>(path: string, question: Question<Answer>, asking: Asking = {}): Promise<Answer | undefined> {
    return this.holding(path, async () => {
      const slices = new LoadSlices();
      const attempt = (): Answer | Retry | undefined => this.attempt(path, question, slices);
      try {
        return await this.untilAnswered(attempt, asking);
      } catch (error) {
        // The fault may be in what the parser skipped. If it is not, this fails too, and the caller logs that.
        const answer = await this.untilAnswered(() => this.withNothingSkipped(path, attempt), asking);
        this.host.mended(error, { path });
        return answer;
      }
    });
  }

  /** Asks about many parts of one file in the background, letting other requests run between them. */
  async askEach<Part extends ts.Node, Answer>(
    path: string,
    partsOf: (file: SourceFile) => readonly Part[],
    question: (scope: Scope, part: Part) => readonly Answer[],
    asking: Asking = {},
  ): Promise<Answer[] | undefined> {
    return this.holding(path, async () => {
      const pause = timeSlicer();
      const start = await this.ask(path, ({ file }) => ({ file, edits: file.edits, parts: partsOf(file) }), asking);
      const answers: Answer[] = [];
      for (const part of start?.parts ?? []) {
        const ofPart: Question<readonly Answer[] | "edited"> = (scope) =>
          scope.file === start?.file && scope.file.edits === start.edits ? question(scope, part) : "edited";
        // One part that fails must not hide the others.
        const answer = await this.ask(path, ofPart, asking).catch((error) => {
          this.host.failed(error, subjectAround(part));
          return [];
        });
        if (answer === "edited") return this.askEach(path, partsOf, question, asking);
        if (!answer && asking.isCancelled?.()) return undefined;
        for (const each of answer ?? []) answers.push(each);
        await pause();
      }
      return asking.isCancelled?.() ? undefined : answers;
    });
  }

  private async untilAnswered<Answer>(attempt: () => Answer | Retry, asking: Asking): Promise<Answer | undefined> {
    while (!asking.isCancelled?.()) {
      if (!asking.canWait) this.throttle.userAsked();
      const outcome = asking.canWait ? await this.throttle.step(attempt) : attempt();
      if (!(outcome instanceof Retry)) return outcome;
      await (outcome.after ?? nextTurn());
    }
    return undefined;
  }

  private withNothingSkipped<Outcome>(path: string, attempt: () => Outcome): Outcome {
    this.host.projectOf(path).environment.syntax.forgetLazyTrees();
    forgetStandardLibraries();
    return withWholeTrees(attempt);
  }

  private attempt<Answer>(path: string, question: Question<Answer>, slices: LoadSlices): Answer | Retry | undefined {
    this.host.catchUp();
    const project = this.host.projectOf(path);
    const file = project.parse(path);
    if (!file) return undefined;
    const scope = new Scope(project, file, () => slices.beforeParsing());
    try {
      const answer = question(scope);
      if (scope.hasUsedChecker) this.milestones.get(++this.answered)?.();
      return answer;
    } catch (error) {
      // An exception that passed through the checker leaves it half-way through its work.
      const isClean = error instanceof Retry && error.reason === "widening";
      if (scope.hasUsedChecker && !isClean) programsInUse.delete(project);
      if (error instanceof Retry) return error;
      if (error instanceof Unanswerable) return undefined;
      throw error;
    }
  }

  /** Nothing is released while a question is under way, so its attempts always make progress. */
  private async holding<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
    if (this.underWay === 0 && path !== this.lastPath) {
      this.lastPath = path;
      this.host.release();
    }
    this.underWay++;
    try {
      return await work();
    } finally {
      this.underWay--;
    }
  }
}
