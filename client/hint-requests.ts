// Whenever any extension registers signature help, the editor drops the request that it was about to make.
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";

/** Having run the command, the editor asks within this time, unless the request was dropped. */
const ASKS_WITHIN_MS = 1000;
const MOST_TRIES = 5;

/** The editor's requests for signature help: the last that reached us, and those that we have it make. */
export class HintRequests {
  askedAt?: string;
  askedWhen = -Infinity;
  private opening = 0;

  /** A request that we caused may be on its way. */
  get isOpening(): boolean {
    return this.opening > 0;
  }

  /** To be called with every request that reaches us. */
  wasAsked(document: vscode.TextDocument, position: vscode.Position): void {
    this.askedAt = placeOf(document, position);
    this.askedWhen = performance.now();
  }

  /** Has the editor ask, and again if that does not reach us while the cursor stays where it is. */
  async openHints(): Promise<void> {
    const [place, since] = [placeOfCursor(), performance.now()];
    this.opening++;
    try {
      for (let tries = 0; tries < MOST_TRIES && this.askedWhen < since && place === placeOfCursor(); tries++) {
        await vscode.commands.executeCommand("editor.action.triggerParameterHints");
        await sleep(ASKS_WITHIN_MS);
      }
    } finally {
      this.opening--;
    }
  }
}

export function placeOfCursor(): string | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && placeOf(editor.document, editor.selection.active);
}

export function placeOf({ uri, version }: vscode.TextDocument, { line, character }: vscode.Position): string {
  return `${line}:${character} ${version} ${uri.toString()}`;
}
