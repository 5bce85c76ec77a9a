import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  MarkupKind,
  type Position,
} from "vscode-languageserver/node";
import type { InitializationOptions } from "../../protocol";
import type { Scope } from "../engine/checker/scope";
import { MARKDOWN, PLAIN_TEXT, type Writer } from "../render/writer";
import { codeAround } from "../engine/syntax/components";
import { offsetOf } from "../engine/syntax/ranges";
import type { Workspace } from "../engine/workspace/workspace";
import { HelpReuse } from "../features/signature-help/help-reuse";
import { CursorFollower } from "./help/cursor";
import type { Documents } from "./documents";
import { Inbox } from "./inbox";
import { Settings } from "./settings";

/** How long edits must pause before work that nobody is waiting for starts. */
const QUIET_MS = 250;

/** What every handler shares. */
export class Session {
  readonly settings: Settings;
  readonly reuse: HelpReuse;
  readonly cursor: CursorFollower;

  constructor(
    readonly connection: Connection,
    readonly workspace: Workspace,
    readonly documents: Documents,
    readonly capabilities: ClientCapabilities,
    readonly options: InitializationOptions,
    readonly clientName?: string,
    inbox = new Inbox(),
  ) {
    this.settings = new Settings(connection, capabilities, (message) => workspace.files.warnOnce(message));
    this.reuse = new HelpReuse(workspace);
    this.cursor = new CursorFollower(workspace, documents, this.settings, this.reuse, inbox);
  }

  /** Wraps a handler so that a failure is logged and answered with `null`, which lets TypeScript's own help show. */
  guard<Params, Result>(
    handler: (params: Params, token: CancellationToken) => Promise<Result | undefined>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return async (params, token) => {
      try {
        return (await handler(params, token)) ?? null;
      } catch (error) {
        this.workspace.logFailure({ error });
        return null;
      }
    };
  }

  /** The same as `askAnywhere`, but a place in a component's markup gets no answer. */
  askAt<Answer>(
    uri: string,
    position: Position,
    token: CancellationToken,
    question: (scope: Scope, offset: number) => Answer,
  ): Promise<Answer | undefined> {
    return this.askAnywhere(
      uri,
      position,
      token,
      (scope, offset) => codeAround(scope.file, offset) && question(scope, offset),
    );
  }

  /** Asks about a place in a document. An edit to the document makes the place stale, and cancels the question. */
  async askAnywhere<Answer>(
    uri: string,
    position: Position,
    token: CancellationToken,
    question: (scope: Scope, offset: number) => Answer,
  ): Promise<Answer | undefined> {
    const path = this.documents.pathOf(uri);
    const atPosition = (scope: Scope): Answer => question(scope, offsetOf(scope.file, position));
    if (path === undefined) return undefined;
    // If this is stopped at the time limit, a question about another letter of the same word would be too.
    const subject = { path, line: position.line + 1, key: String(this.documents.wordStartAt(uri, position)) };
    return this.workspace.questions.ask(path, atPosition, { isCancelled: this.staleness(uri, token), subject });
  }

  staleness(uri: string, token?: CancellationToken): () => boolean {
    const version = this.documents.versionOf(uri);
    return () => token?.isCancellationRequested === true || this.documents.versionOf(uri) !== version;
  }

  /** Returns a function that schedules `work` for when it has not been called for a moment. */
  whenQuiet(work: () => unknown): () => void {
    let timer: NodeJS.Timeout | undefined;
    const run = async (): Promise<unknown> => work();
    return () => {
      clearTimeout(timer);
      timer = setTimeout(() => void run().catch((error: unknown) => this.workspace.logFailure({ error })), QUIET_MS);
    };
  }
}

/** The format that a client prefers. One that names none gets plain text. */
export function formatFor(accepted: readonly MarkupKind[] | undefined): { kind: MarkupKind; write: Writer } {
  const isMarkdown = accepted?.[0] === MarkupKind.Markdown;
  return isMarkdown
    ? { kind: MarkupKind.Markdown, write: MARKDOWN }
    : { kind: MarkupKind.PlainText, write: PLAIN_TEXT };
}
