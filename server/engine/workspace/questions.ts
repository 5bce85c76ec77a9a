import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { programsInUse } from "../checker/program";
import { Scope } from "../checker/scope";
import { forgetStandardLibraries } from "../checker/standard-library";
import type { Files } from "../files/files";
import type { Project } from "../projects/project";
import { BackgroundThrottle } from "../scheduling/background-throttle";
import { breakOffWhen } from "../scheduling/checkpoints";
import { LoadSlices } from "../scheduling/load-slices";
import { Retry, Unanswerable } from "../scheduling/retry";
import {
  INTERRUPTED,
  MachineLoad,
  QUESTION_LIMIT_MS,
  Stopwatch,
  TookTooLong,
  runWithin,
} from "../scheduling/time-limit";
import type { SourceFile, ts } from "../syntax/compiler";
import { withWholeTrees } from "../syntax/parse";
import type { Subject } from "./failure";
import { PartWalk } from "./part-walk";
import { StoppedQuestions } from "./stopped-questions";

export type Question<Answer> = (scope: Scope) => Answer;

export interface Asking {
  /** Nobody is waiting: hold back while the user is asking for other things. */
  canWait?: boolean;
  /** Nobody has asked yet: start only while no request is waiting for an answer, and stop as soon as it is cancelled. */
  isAhead?: boolean;
  isCancelled?: () => boolean;
  /** What the question is about, if that is less than its whole file. */
  subject?: Subject;
}

export interface QuestionHost {
  files: Files;
  projectOf(path: string): Project;
  /** Takes in the edits that have been put off. */
  catchUp(): void;
  /** Called when questions move on to another file, and none is under way. */
  release(canWait: boolean): void;
  /** Drops every tree and checker, since an interrupted question may have left any of them half-made. */
  startAfresh(): void;
  failed(error: unknown, subject: Subject): void;
  /** A question failed, and was answered on a second try. */
  retrySucceeded(error: unknown, subject: Subject): void;
}

/** One question, over all its attempts. */
interface Job<Answer> {
  path: string;
  question: Question<Answer>;
  limitMs: number;
  slices: LoadSlices;
  /** The CPU time of its attempts that were broken off with no new file parsed. */
  wastedMs: number;
  /** How often it was interrupted on a machine too busy to give it its share of the processor. */
  starvations: number;
}

/** After a stop, the file's other parts get this share of the limit, since many may lead to the same cause. */
const SHARE_AFTER_STOP = 0.2;
/** With this many questions stopped in a file, nothing more is asked about its parts in turn. */
const MOST_STOPS_IN_FILE = 4;
const MOST_STARVATIONS = 2;
/** The share of the limit for which one attempt may go on loading files. */
const SHARE_FOR_LOADING = 0.4;

/**
 * Runs questions against a project's checker. One that throws `Retry` is run again. One that reaches the time limit is
 * stopped, logged, and not run again until its file changes.
 */
export class Questions {
  limitMs = QUESTION_LIMIT_MS;
  private readonly throttle = new BackgroundThrottle();
  private readonly load = new MachineLoad();
  private readonly milestones = new Map<number, () => void>();
  private readonly stopped: StoppedQuestions;
  /** The questions that a request is waiting for. */
  private readonly awaited = new Set<Promise<unknown>>();
  private answered = 0;
  private underWay = 0;
  private lastPath?: string;

  constructor(private readonly host: QuestionHost) {
    this.stopped = new StoppedQuestions(host.files);
  }

  /** Calls back once this many questions have been answered with a checker. */
  afterAnswers(count: number, listener: () => void): void {
    this.milestones.set(count, listener);
  }

  /**
   * `undefined` if the file cannot be read, the answer could depend on a skipped one, or the question was cancelled or
   * stopped.
   */
  async ask<Answer>(path: string, question: Question<Answer>, asking: Asking = {}): Promise<Answer | undefined> {
    const { subject = { path }, isCancelled } = asking;
    // The same question may be stopped while this one waits.
    const isDropped = (): boolean => isCancelled?.() || this.stopped.testFor(path)(() => subject);
    try {
      return await this.answer(path, question, this.limitMs, { ...asking, isCancelled: isDropped });
    } catch (error) {
      if (!(error instanceof TookTooLong)) throw error;
      this.giveUp(path, error, subject);
      return undefined;
    }
  }

  /**
   * Asks what a request may soon need, for the sake of what that leaves loaded. It waits for every request that has
   * come. If it fails or is stopped nothing is logged, since the request will meet the same fault if it ever comes.
   */
  async askAhead<Answer>(
    path: string,
    question: Question<Answer>,
    isCancelled: () => boolean,
  ): Promise<Answer | undefined> {
    if (this.stopped.hasHadAnyIn(path)) return undefined;
    try {
      return await this.answer(path, question, this.limitMs, { isAhead: true, isCancelled });
    } catch (error) {
      if (error instanceof TookTooLong) this.stopped.add(path, { path, key: "ahead" });
      return undefined;
    }
  }

  /**
   * Asks about many parts of one file, letting other requests run between them. A part that fails or is stopped is
   * logged, and hides no other. `undefined` if it was cancelled.
   */
  async askEach<Part extends ts.Node, Answer>(
    path: string,
    partsOf: (file: SourceFile) => Iterable<Part>,
    question: (scope: Scope, part: Part, index: number) => readonly Answer[],
    asking: Asking & { subjectOf?: (part: Part, index: number) => Subject } = {},
  ): Promise<Answer[] | undefined> {
    const walk = new PartWalk(partsOf, question, asking.subjectOf);
    const askSome = (scope: Scope): boolean => walk.askSome(scope, this.stopped.testFor(path));
    return this.holding(path, asking, async () => {
      while (!walk.isDone && !asking.isCancelled?.() && !this.isHopeless(path)) {
        const limitMs = this.limitMs * (this.stopped.hasHadAnyIn(path) ? SHARE_AFTER_STOP : 1);
        try {
          if (!(await this.answer(path, askSome, limitMs, asking))) walk.passOver();
        } catch (error) {
          this.giveUp(path, error, walk.subject ?? { path });
          walk.passOver();
        }
        if (!walk.isDone) await nextTurn();
      }
      return asking.isCancelled?.() ? undefined : walk.answers;
    });
  }

  /** Whether so much was stopped in this file that its other parts are not worth trying. */
  private isHopeless(path: string): boolean {
    if (this.stopped.countIn(path) < MOST_STOPS_IN_FILE) return this.stopped.testFor(path)(() => ({ path }));
    this.host.failed(new TookTooLong(`${MOST_STOPS_IN_FILE} questions in it were stopped`), { path });
    return true;
  }

  private giveUp(path: string, error: unknown, subject: Subject): void {
    if (error instanceof TookTooLong) this.stopped.add(path, subject);
    this.host.failed(error, subject);
  }

  /** Throws `TookTooLong` at the limit. */
  private async answer<Answer>(
    path: string,
    question: Question<Answer>,
    limitMs: number,
    asking: Asking,
  ): Promise<Answer | undefined> {
    const slices = new LoadSlices(limitMs * SHARE_FOR_LOADING);
    const job = { path, question, limitMs, slices, wastedMs: 0, starvations: 0 };
    const attempt = (): Answer | Retry | undefined => this.attempt(job, asking);
    return this.holding(path, asking, async () => {
      try {
        return await this.untilAnswered(attempt, asking);
      } catch (error) {
        if (error instanceof TookTooLong || asking.isAhead) throw error;
        // The fault may be in what the parser skipped. If it is not, this fails too, and the caller logs that.
        const answer = await this.untilAnswered(() => this.withNothingSkipped(path, attempt), asking);
        this.host.retrySucceeded(error, { path });
        return answer;
      }
    });
  }

  private async untilAnswered<Answer>(attempt: () => Answer | Retry, asking: Asking): Promise<Answer | undefined> {
    while (!asking.isCancelled?.()) {
      if (asking.isAhead && this.awaited.size > 0) {
        await Promise.allSettled(this.awaited);
        // The answer is sent, and the next request read.
        await sleep(0);
        continue;
      }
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

  private attempt<Answer>(job: Job<Answer>, { isAhead, isCancelled }: Asking): Answer | Retry | undefined {
    this.host.catchUp();
    const project = this.host.projectOf(job.path);
    const watch = new Stopwatch();
    const leftMs = job.limitMs - job.wastedMs;
    job.slices.startAttempt();
    let outcome;
    try {
      breakOffWhen(isAhead ? isCancelled : undefined);
      outcome = runWithin(leftMs * this.load.slowness, () => this.run(project, job));
    } finally {
      breakOffWhen(undefined);
    }
    this.load.note(watch);
    if (outcome === INTERRUPTED) {
      this.host.startAfresh();
      if (!watch.hasHadShareOf(leftMs) && job.starvations++ < MOST_STARVATIONS) return new Retry("busy machine");
    } else {
      if (outcome instanceof Retry && !job.slices.hasProgressed) job.wastedMs += watch.cpuMs;
      if (job.wastedMs < job.limitMs) return outcome;
    }
    throw new TookTooLong(`it took more than ${job.limitMs / 1000} s`);
  }

  private run<Answer>(project: Project, { path, question, slices }: Job<Answer>): Answer | Retry | undefined {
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

  /** No tree is released while a question is under way, so that its attempts make progress. */
  private async holding<Result>(
    path: string,
    { canWait, isAhead }: Asking,
    work: () => Promise<Result>,
  ): Promise<Result> {
    if (this.underWay === 0 && path !== this.lastPath) {
      this.lastPath = path;
      this.host.release(canWait === true);
    }
    this.underWay++;
    const working = work();
    if (!canWait && !isAhead) this.awaited.add(working);
    try {
      return await working;
    } finally {
      this.awaited.delete(working);
      this.underWay--;
    }
  }
}
