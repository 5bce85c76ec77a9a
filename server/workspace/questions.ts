import { setImmediate as nextTurn } from "node:timers/promises";
import { programsInUse } from "../checker/program";
import { Scope } from "../checker/scope";
import type { Project } from "../projects/project";
import { BackgroundThrottle } from "../scheduling/background-throttle";
import { LoadDeadline } from "../scheduling/load-deadline";
import { Retry, Unanswerable } from "../scheduling/retry";
import { timeSlicer } from "../scheduling/time-slices";
import type { SourceFile } from "../syntax/compiler";

export type Question<Answer> = (scope: Scope) => Answer;

export interface Asking {
  /** Someone is waiting: give up after a short while, and go on loading for next time. */
  isUrgent?: boolean;
  /** Nobody is waiting: hold back while the user is asking for other things. */
  canWait?: boolean;
  isCancelled?: () => boolean;
}

export interface QuestionHost {
  projectOf(path: string): Project;
  /** Called when questions move on to another file, and none is under way. */
  release(): void;
  failed(error: unknown): void;
}

/** Runs questions against a project's checker, and runs them again for as long as they throw `Retry`. */
export class Questions {
  private readonly throttle = new BackgroundThrottle();
  private underWay = 0;
  private lastPath?: string;
  private catchingUp?: object;

  constructor(private readonly host: QuestionHost) {}

  /** `undefined` if the file cannot be read, the answer could depend on a skipped one, or the question was cancelled. */
  async ask<Answer>(path: string, question: Question<Answer>, asking: Asking = {}): Promise<Answer | undefined> {
    return this.holding(path, async () => {
      const deadline = new LoadDeadline(asking.isUrgent ?? false);
      while (!asking.isCancelled?.()) {
        const attempt = (): Answer | Retry | undefined => this.attempt(path, question, deadline);
        if (!asking.canWait) this.throttle.userAsked();
        const outcome = asking.canWait ? await this.throttle.step(attempt) : attempt();
        if (!(outcome instanceof Retry)) return outcome;
        if (outcome.reason === "widening") deadline.needsWholeProject();
        if (outcome.reason === "indexing") deadline.needsIndex();
        if (!(await settlesWithin(outcome.after ?? nextTurn(), deadline.msLeft))) return this.catchUp(path, question);
        if (outcome.reason === "indexing") deadline.hasIndex();
      }
      return undefined;
    });
  }

  /** Asks about many parts of one file in the background, letting other requests run between them. */
  async askEach<Part, Answer>(
    path: string,
    partsOf: (file: SourceFile) => readonly Part[],
    question: (scope: Scope, part: Part) => readonly Answer[],
    asking: Asking = {},
  ): Promise<Answer[] | undefined> {
    return this.holding(path, async () => {
      const pause = timeSlicer();
      const file = this.host.projectOf(path).parse(path);
      const answers: Answer[] = [];
      for (const part of file ? partsOf(file) : []) {
        const ofPart: Question<readonly Answer[] | "edited"> = (scope) =>
          scope.file === file ? question(scope, part) : "edited";
        // One part that fails must not hide the others.
        const answer = await this.ask(path, ofPart, asking).catch((error) => (this.host.failed(error), []));
        if (answer === "edited") return this.askEach(path, partsOf, question, asking);
        if (!answer && asking.isCancelled?.()) return undefined;
        for (const each of answer ?? []) answers.push(each);
        await pause();
      }
      return answers;
    });
  }

  private attempt<Answer>(
    path: string,
    question: Question<Answer>,
    deadline: LoadDeadline,
  ): Answer | Retry | undefined {
    const project = this.host.projectOf(path);
    const file = project.parse(path);
    if (!file) return undefined;
    const scope = new Scope(project, file, () => deadline.beforeParsing());
    try {
      deadline.startAttempt();
      return question(scope);
    } catch (error) {
      // An exception that passed through the checker leaves it half-way through its work.
      const isClean = error instanceof Retry && error.reason === "widening";
      if (scope.hasUsedChecker && !isClean) programsInUse.delete(project);
      if (error instanceof Retry) return error;
      if (error instanceof Unanswerable) return undefined;
      throw error;
    }
  }

  /** Goes on loading for a question that gave way, until a later one takes its place. */
  private catchUp(path: string, question: Question<unknown>): undefined {
    const ticket = (this.catchingUp = {});
    nextTurn()
      .then(() => this.ask(path, question, { isCancelled: () => this.catchingUp !== ticket }))
      .catch((error: unknown) => this.host.failed(error));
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

async function settlesWithin(promise: Promise<unknown>, ms: number): Promise<boolean> {
  if (ms <= 0) return false;
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<boolean>((resolve) => {
    if (Number.isFinite(ms)) timer = setTimeout(resolve, ms, false);
  });
  try {
    return await Promise.race([promise.then(() => true), timeout]);
  } finally {
    clearTimeout(timer);
  }
}
