// VS Code asks providers of signature help in turn, the last extension to register first, and stops at the first
// answer. So a slow server would make TypeScript's help late, and an extension that registers after us would hide ours.
// No API says whether the hints are open, or who registered. This machine infers both from the requests that reach us.
//
// For example, `send(` is typed (typed), the editor asks (waiting), 50 ms pass and TypeScript's help shows (overdue),
// the server answers and we have the editor ask again (opening), and it gets that answer (open).
//
// The client keeps this deadline because a busy server cannot. Registering again puts us first but closes any hints, so it
// happens only after a typed bracket or comma brought no request, or every two seconds beside a known rival while no hints
// can be open.
import { type Clock, LATE } from "../deadline";

const DEADLINE_MS = 50;
/** While our help shows it stays up, since giving way to TypeScript's and coming back would flicker. */
const DEADLINE_WHILE_SHOWING_MS = 500;
const MOST_TRIES = 5;
/** How long a state lasts if nothing happens. The others last until something does. */
const TIMEOUT_MS: Partial<Record<State<unknown>["is"], number>> = {
  closed: 2000,
  typed: 1000,
  opening: 1000,
  left: 10_000,
};

/** The answer that keeps the hints closed. `undefined` would let the next provider open them. */
export const STAY_SHUT = Symbol("stay shut");

export interface Editor {
  /** Names the cursor, its document and that document's version. */
  place(): string | undefined;
  openHints(): void;
  /** Puts us first again. This closes any hints, and drops a request that the editor was about to make. */
  registerAgain(): void;
  /** Whether an extension is installed that is known to offer signature help in the active document. */
  hasRival(): boolean;
}

export interface Request<Help> {
  place: string;
  /** By the command, and not by a key or a move. */
  isInvoked: boolean;
  /** The hints are open, or the editor was still waiting for an earlier request. */
  isRetrigger: boolean;
  /** Our help for the same call is on screen. */
  isOursShowing: boolean;
  askServer(): Question<Help>;
}

export interface Question<Help> {
  answer: Promise<Help | undefined>;
  cancel(): void;
}

type State<Help> =
  /** No hints can be open, so registering again does no harm. */
  | { is: "closed" }
  /** A bracket or a comma was typed. If no request follows, another provider took it. */
  | { is: "typed" }
  /** The editor is waiting for the server, or has gone on to the other providers. */
  | { is: "waiting" | "overdue"; place: string; question: Question<Help>; closedTheHints?: boolean }
  /** We have told the editor to ask. `late` is an answer for it, and `closedTheHints` says that the user did not. */
  | { is: "opening"; place?: string; tries: number; late?: Help; closedTheHints?: boolean }
  /** Hints may be open, ours or another's. */
  | { is: "open"; place: string }
  /** The cursor has moved since. If they are still open a request will follow, though on a busy machine it is late. */
  | { is: "left" };

export class HelpRace<Help> {
  private state: State<Help> = { is: "closed" };
  private latest?: Question<Help>;

  constructor(
    private readonly editor: Editor,
    private readonly clock: Clock,
  ) {
    this.closed();
  }

  /** A click, or a change of editor, closes the hints. */
  closed(): void {
    this.enter({ is: "closed" });
  }

  typedOpeningKey(): void {
    this.enter({ is: "typed" });
  }

  /** Escape has closed the hints. The editor drops the request that it was about to make, and no other provider has it. */
  dismissed(): void {
    if (this.state.is === "typed") this.closed();
  }

  /** The cursor or the text has changed. The editor asks only once the keys pause, so the time starts again. */
  moved(): void {
    const { state } = this;
    if (state.is === "closed" || state.is === "typed") this.enter({ ...state });
    else if ("place" in state && state.place !== this.editor.place()) this.enter({ is: "left" });
  }

  open(late?: Help, closedTheHints?: boolean, tries = 1): void {
    this.enter({ is: "opening", place: this.editor.place(), tries, late, closedTheHints });
    this.editor.openHints();
  }

  async asked(request: Request<Help>): Promise<Help | undefined | typeof STAY_SHUT> {
    const { place } = request;
    const before = this.state;
    if (before.is === "opening" && before.place === place && before.late) {
      this.enter({ is: "open", place });
      // Nothing tells an extension that the hints were dismissed, except that our request is no retrigger.
      const wasDismissed = request.isInvoked && !request.isRetrigger && !before.closedTheHints;
      return wasDismissed ? STAY_SHUT : before.late;
    }
    const isUnderWay = "question" in before && before.place === place;
    if (!isUnderWay) this.latest?.cancel();
    const question = (this.latest = isUnderWay ? before.question : request.askServer());
    const waiting = this.enter({ is: "waiting", place, question });
    const deadline = request.isOursShowing ? DEADLINE_WHILE_SHOWING_MS : DEADLINE_MS;
    const help = await Promise.race([question.answer, this.clock(deadline)]);
    if (this.state === waiting && help === LATE) void this.takeOverWhenAnswered(place, question);
    else if (this.state === waiting) this.enter({ is: "open", place });
    return help === LATE ? undefined : help;
  }

  /** No other provider had anything either, so there is nobody to make late and the editor may as well wait. */
  async askedLast(place: string, areHintsShowing: boolean, isCancelled: () => boolean): Promise<Help | undefined> {
    const { state } = this;
    if (state.is !== "overdue" || state.place !== place) return undefined;
    // Hints that are showing would stay up during the wait, though the cursor may have left their call.
    state.closedTheHints = areHintsShowing;
    if (areHintsShowing) return undefined;
    const waiting = this.enter({ ...state, is: "waiting" });
    const help = await state.question.answer;
    // With no hints to dismiss and no move, what cancels a request is a provider that registers, as TypeScript's does.
    if (this.state === waiting && help && isCancelled()) this.open(help, true);
    else if (this.state === waiting) this.enter({ is: "open", place });
    return help;
  }

  dispose(): void {
    this.state = { is: "left" };
  }

  private async takeOverWhenAnswered(place: string, question: Question<Help>): Promise<void> {
    const overdue = this.enter({ is: "overdue", place, question, closedTheHints: false });
    const help = await question.answer;
    if (this.state !== overdue) return;
    if (help && place === this.editor.place()) this.open(help, overdue.closedTheHints);
    else this.enter({ is: "open", place });
  }

  private timedOut(state: State<Help>): void {
    if (state.is === "typed") {
      this.editor.registerAgain();
      this.open();
    } else if (state.is === "opening" && state.tries < MOST_TRIES) {
      this.open(state.late, state.closedTheHints, state.tries + 1);
    } else if (state.is !== "closed") {
      this.closed();
    } else if (this.editor.hasRival()) {
      this.editor.registerAgain();
      this.closed();
    }
  }

  private enter<Next extends State<Help>>(state: Next): Next {
    this.state = state;
    const ms = TIMEOUT_MS[state.is];
    if (ms) void this.clock(ms).then(() => this.state === state && this.timedOut(state));
    return state;
  }
}
