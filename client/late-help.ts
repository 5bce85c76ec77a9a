// VS Code asks providers of signature help in turn, so waiting for our server would make TypeScript's help late.
import * as vscode from "vscode";
import type { ProvideSignatureHelpSignature } from "vscode-languageclient/node";
import { LATE, within } from "./deadline";
import { isInTag } from "./documents";
import { type HintRequests, placeOf, placeOfCursor } from "./hint-requests";

type Help = vscode.SignatureHelp | null | undefined;

interface Request {
  place: string;
  answer: Promise<Help>;
  cancellation: vscode.CancellationTokenSource;
  /** When its answer came, and the editor was told to ask again. */
  offeredAt?: number;
  /** The hints closed because nobody had an answer yet, and not because the user dismissed them. */
  closedTheHints?: boolean;
}

const DEADLINE_MS = 50;
/** While our help shows it stays up, since giving way to TypeScript's and coming back would flicker. */
const DEADLINE_WHILE_SHOWING_MS = 500;
/** How long an answer that came late is good for. */
const OFFER_MS = 2000;
/** Unlike `null`, this keeps the editor from asking anyone else. */
const STAY_SHUT = new vscode.SignatureHelp();

/** Gives way to the other providers when the server is slow, and takes over once its answer is there. */
export class LateHelp {
  private latest?: Request;
  /** The latest request, if the editor stopped waiting for it. */
  private overdue?: Request;
  private lastLabels?: string;

  constructor(private readonly requests: HintRequests) {}

  async provide(
    document: vscode.TextDocument,
    position: vscode.Position,
    context: vscode.SignatureHelpContext,
    ask: ProvideSignatureHelpSignature,
  ): Promise<Help> {
    if (!isAskedFor(context) && (context.triggerCharacter === "<" || isInTag(document, position))) return undefined;
    const place = placeOf(document, position);
    const earlier = this.overdue;
    const isOffered = earlier?.offeredAt !== undefined && Date.now() - earlier.offeredAt < OFFER_MS;
    if (earlier?.place === place && isOffered) {
      this.overdue = undefined;
      // Nothing tells an extension that the hints were dismissed, except that the next request is no retrigger.
      const isOurRequest = context.triggerKind === vscode.SignatureHelpTriggerKind.Invoke;
      const wasDismissed = isOurRequest && !context.isRetrigger && !earlier.closedTheHints;
      return wasDismissed ? STAY_SHUT : this.giving(await earlier.answer);
    }

    const isUnderWay = earlier?.place === place && earlier.offeredAt === undefined;
    if (!isUnderWay) earlier?.cancellation.cancel();
    const request = isUnderWay ? earlier : start(place, (token) => ask(document, position, context, token));
    this.overdue = undefined;
    this.latest = request;
    const help = await within(this.deadlineFor(context), request.answer);
    if (help !== LATE) return this.giving(help);
    // While the hints are open, the editor asks anew at every move. So only the latest request counts.
    if (this.latest === request) this.offerWhenDone(request);
    else request.cancellation.cancel();
    return undefined;
  }

  /** For when no other provider had anything: then there is nobody to make late, and no open hints to take over. */
  async lastResort(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
    context: vscode.SignatureHelpContext,
  ): Promise<Help> {
    const { overdue } = this;
    if (overdue?.place !== placeOf(document, position)) return undefined;
    // Hints that are showing would stay up while we wait, though the cursor may have left their call.
    overdue.closedTheHints = context.activeSignatureHelp !== undefined;
    if (overdue.closedTheHints) return undefined;
    this.overdue = undefined;
    const help = await overdue.answer;
    // With no hints to dismiss and no move, what cancels a request is a provider that registers, as TypeScript's does.
    const wasDropped = token.isCancellationRequested && this.latest === overdue && overdue.place === placeOfCursor();
    if (help && wasDropped) void this.requests.openHints();
    return this.giving(help);
  }

  private deadlineFor({ activeSignatureHelp: showing, triggerCharacter = "," }: vscode.SignatureHelpContext): number {
    // A bracket opens or closes a call, so what is showing is about another one.
    const isOursShowing = showing && labelsOf(showing) === this.lastLabels && triggerCharacter === ",";
    return isOursShowing ? DEADLINE_WHILE_SHOWING_MS : DEADLINE_MS;
  }

  private giving(help: Help): Help {
    if (help) this.lastLabels = labelsOf(help);
    return help;
  }

  private offerWhenDone(request: Request): void {
    this.overdue = request;
    void request.answer.then((help) => {
      if (this.overdue !== request || request.offeredAt !== undefined) return;
      if (!help || request.place !== placeOfCursor()) return void (this.overdue = undefined);
      request.offeredAt = Date.now();
      void this.requests.openHints();
    });
  }
}

/** A key that is typed while the editor waits counts as a request, so in a tag even waiting could open the hints. */
function isAskedFor({ triggerKind, activeSignatureHelp }: vscode.SignatureHelpContext): boolean {
  return triggerKind === vscode.SignatureHelpTriggerKind.Invoke || activeSignatureHelp !== undefined;
}

/** The editor's own token is not passed on, since it is cancelled as soon as the editor stops waiting. */
function start(
  place: string,
  ask: (token: vscode.CancellationToken) => vscode.ProviderResult<vscode.SignatureHelp>,
): Request {
  const cancellation = new vscode.CancellationTokenSource();
  return { place, cancellation, answer: Promise.resolve(ask(cancellation.token)).catch(() => undefined) };
}

function labelsOf({ signatures }: vscode.SignatureHelp): string {
  return signatures.map(({ label }) => label).join("\n");
}
