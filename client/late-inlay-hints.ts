// VS Code waits for every provider of inlay hints, so a stuck server would hold back TypeScript's.
import { setTimeout as sleep } from "node:timers/promises";
import type * as vscode from "vscode";
import type { ProvideInlayHintsSignature } from "vscode-languageclient/node";
import { LATE, within } from "./deadline";

type Hints = vscode.InlayHint[] | null | undefined;

const WAIT_MS = 1000;
/** The editor does not listen until every provider has answered once, so it is told again and again. */
const REMIND_EVERY_MS = 500;
const MOST_REMINDERS = 240;

/** Lets the others' hints show without ours, and has the editor ask again once ours are there. */
export class LateInlayHints {
  /** By document, and then by its version and the lines that were asked for. */
  private readonly arrived = new Map<vscode.TextDocument, Map<string, Hints>>();

  constructor(private readonly askAgain: (document: vscode.TextDocument) => void) {}

  async provide(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
    ask: ProvideInlayHintsSignature,
  ): Promise<Hints> {
    const place = `${document.version} ${range.start.line}-${range.end.line}`;
    // Asking the server again could be late again, and so on for ever.
    const kept = this.arrived.get(document);
    const hints = kept?.get(place);
    kept?.delete(place);
    if (!hints || kept?.size === 0) this.arrived.delete(document);
    if (hints) return hints;

    const answer = Promise.resolve(ask(document, range, token));
    const inTime = await within(WAIT_MS, answer);
    if (inTime !== LATE) return inTime;
    answer.then((late) => this.offer(document, place, late)).catch(() => undefined);
    return undefined;
  }

  private async offer(document: vscode.TextDocument, place: string, hints: Hints): Promise<void> {
    if (!hints?.length) return;
    const kept = this.arrived.get(document) ?? new Map<string, Hints>();
    this.arrived.set(document, kept.set(place, hints));
    const isWaiting = (): boolean => this.arrived.get(document) === kept;
    for (let count = 0; count < MOST_REMINDERS && isWaiting() && !document.isClosed; count++) {
      this.askAgain(document);
      await sleep(REMIND_EVERY_MS);
    }
    if (isWaiting()) this.arrived.delete(document);
  }
}
