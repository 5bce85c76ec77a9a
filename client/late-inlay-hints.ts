// VS Code waits for every provider of inlay hints, so a stuck server would hold back TypeScript's.
import type * as vscode from "vscode";
import type { ProvideInlayHintsSignature } from "vscode-languageclient/node";
import { LATE, within } from "./deadline";

type Hints = vscode.InlayHint[] | null | undefined;

const WAIT_MS = 1000;
/** An answer that the editor has not asked for again by now may be out of date. */
const KEPT_MS = 5000;

/** Lets the others' hints show without ours, and has the editor ask again once ours are there. */
export class LateInlayHints {
  private readonly arrived = new Map<string, Hints>();

  constructor(private readonly askAgain: (document: vscode.TextDocument) => void) {}

  async provide(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
    ask: ProvideInlayHintsSignature,
  ): Promise<Hints> {
    const place = `${range.start.line}-${range.end.line} ${document.version} ${document.uri.toString()}`;
    // Asking the server again could be late again, and so on for ever.
    const kept = this.arrived.get(place);
    if (this.arrived.delete(place)) return kept;

    const answer = Promise.resolve(ask(document, range, token));
    const hints = await within(WAIT_MS, answer);
    if (hints !== LATE) return hints;
    answer.then((late) => this.offer(document, place, late)).catch(() => undefined);
    return undefined;
  }

  private offer(document: vscode.TextDocument, place: string, hints: Hints): void {
    if (!hints?.length) return;
    this.arrived.set(place, hints);
    setTimeout(() => this.arrived.get(place) === hints && this.arrived.delete(place), KEPT_MS);
    this.askAgain(document);
  }
}
