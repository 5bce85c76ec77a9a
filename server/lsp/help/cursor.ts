// The first help on a callee is the slow one, so this asks ahead: about a package's name that is being typed, the call or tag that the
// cursor has moved to, an import that is not used yet, and the first file's first tag. Reading every call or tag in view
// takes 70 to 90% more CPU.
//
// Such a question starts only while no request waits. Every 10 ms it looks at the messages that have come (lsp/inbox.ts).
// A request about another line breaks it off, which costs the checker. One about the cursor's line needs the same work, and
// lets it finish. So do hints and checks, which nobody waits for.
import type { Position } from "vscode-languageserver/node";
import type { Extras } from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { codeAround } from "../../engine/syntax/components";
import { changeBetween } from "../../engine/syntax/lazy/edited-body";
import type { Workspace } from "../../engine/workspace/workspace";
import type { HelpReuse } from "../../features/signature-help/help-reuse";
import {
  firstCalleeIn,
  followTyping,
  readAround,
  readNameAhead,
  unusedImportsIn,
} from "../../features/signature-help/look-ahead";
import type { Documents } from "../documents";
import type { Inbox } from "../inbox";
import type { Settings } from "../settings";

/** A request that comes with an edit has arrived by then. */
const DELAY_MS = 15;
const TYPED_NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const LONGEST_NAME = 80;

/** Runs a question that nobody has asked yet. */
type AskAhead = <Answer>(question: (scope: Scope, extras: Extras) => Answer) => Promise<Answer | undefined>;

/**
 * Works out the callee or the tag at the cursor before help on it is asked for. The protocol does not say where the
 * cursor is, but an edit ends there, and editors ask for the code actions there whenever it moves.
 */
export class CursorFollower {
  private timer?: NodeJS.Timeout;
  private moves = 0;
  /** The cursor's. A request about it is waiting for what is being worked out, and one about another line breaks that off. */
  private line?: number;
  private hasStarted = false;
  /** The guess at the name being typed. Keys that agree with it cost nothing. */
  private settled?: { name: string; uri: string; start: number; typed: string };

  constructor(
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly settings: Settings,
    private readonly reuse: HelpReuse,
    private readonly inbox: Inbox,
  ) {}

  /** Much of a first answer's time goes to what every later one shares, such as the types of React. */
  opened(uri: string): void {
    if (this.hasStarted) return;
    this.soon(uri, async (ask) => {
      const offset = await ask(({ file }) => firstCalleeIn(file));
      if (offset !== undefined) await ask((scope, extras) => readNameAhead(scope, offset, extras));
    });
  }

  moved(uri: string, position: Position): void {
    const offset = this.documents.cursorIn(uri, position)?.offset;
    if (offset === undefined) return;
    this.line = position.line;
    this.soon(uri, async (ask) => {
      const unused = await ask((scope, extras) => {
        if (!codeAround(scope.file, offset)) return [];
        readAround(scope, offset, extras, this.reuse);
        return unusedImportsIn(scope.file);
      });
      for (const end of unused ?? []) await ask((scope, extras) => readNameAhead(scope, end, extras));
    });
  }

  edited(uri: string, before: string): void {
    this.soon(uri, async (ask) => {
      const text = this.documents.textOf(uri) ?? before;
      const { end, growth } = changeBetween(before, text);
      const offset = end + growth;
      const [typed] = TYPED_NAME.exec(text.slice(Math.max(0, offset - LONGEST_NAME), offset)) ?? [];
      if (!typed || this.isSettled(uri, offset - typed.length, typed)) return;
      this.line = this.documents.lineAt(uri, offset);
      const name = await ask((scope, extras) => followTyping(scope, offset, extras, this.reuse));
      if (name !== undefined) this.settled = { name, uri, start: offset - typed.length, typed };
    });
  }

  /** Help has been asked for, which does the same work. */
  cancel(): void {
    clearTimeout(this.timer);
    this.moves++;
  }

  private isSettled(uri: string, start: number, typed: string): boolean {
    const { settled } = this;
    if (settled?.uri !== uri || settled.start !== start) return false;
    return settled.name ? settled.name.startsWith(typed) : typed.startsWith(settled.typed);
  }

  private soon(uri: string, work: (ask: AskAhead) => Promise<unknown>): void {
    const { workspace, documents, settings } = this;
    this.cancel();
    const { moves } = this;
    const isCancelled = (): boolean => {
      if (this.moves === moves && this.inbox.linesAskedAbout().some((asked) => asked !== this.line)) this.cancel();
      return this.moves !== moves;
    };
    const ask: AskAhead = async (question) => {
      const { extras } = await settings.viewsFor(uri);
      const path = documents.pathOf(uri);
      const noted = (scope: Scope): ReturnType<typeof question> => {
        const answer = question(scope, extras);
        this.hasStarted ||= scope.hasUsedChecker;
        return answer;
      };
      return path === undefined ? undefined : workspace.questions.askAhead(path, noted, isCancelled);
    };
    this.timer = setTimeout(() => void work(ask).catch((error: unknown) => workspace.logFailure({ error })), DELAY_MS);
  }
}
