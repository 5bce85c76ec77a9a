// Among extensions, VS Code asks the provider of signature help that registered last, and stops at the first answer.
// TypeScript's Native Preview is an extension, and nothing says when it registers. So ours registers again and again.
import * as vscode from "vscode";
import { type LanguageClient, SignatureHelpRequest } from "vscode-languageclient/node";
import { DOCUMENTS, cursorIn, isInTag } from "./documents";
import { type HintRequests, placeOfCursor } from "./hint-requests";

const EVERY_MS = 2000;
/** The editor usually asks within this time of a key or a move, if it asks at all. */
const ASKS_WITHIN_MS = 600;
/** On a busy machine, its next request for hints that are open may be this late. */
const MAY_LAG_MS = 10_000;

/** Registering closes any hints that are open, so it waits until there are none, or they are known to be another's. */
export class Precedence {
  /** When a key that opens the hints was typed, since the last pause. */
  private openedWhen?: number;
  private timer = setTimeout(() => this.renewIfSafe(true), EVERY_MS);
  private readonly subscriptions = [
    vscode.window.onDidChangeTextEditorSelection(() => this.renewIn(ASKS_WITHIN_MS)),
    vscode.workspace.onDidChangeTextDocument((event) => {
      const editor = vscode.window.activeTextEditor;
      if (event.document !== editor?.document) return;
      if (opensHints(event, editor.selection.active)) this.openedWhen = performance.now();
      this.renewIn(ASKS_WITHIN_MS);
    }),
  ];

  constructor(
    private readonly client: LanguageClient,
    private readonly requests: HintRequests,
  ) {}

  dispose(): void {
    clearTimeout(this.timer);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private renewIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.renewIfSafe(ms === EVERY_MS), ms);
  }

  private renewIfSafe(isIdle: boolean): void {
    this.renewIn(EVERY_MS);
    const { askedAt, askedWhen, isOpening } = this.requests;
    const wasPassedOver = this.openedWhen !== undefined && askedWhen < this.openedWhen;
    this.openedWhen = undefined;
    const mayBeOpen = isOpening || askedAt === placeOfCursor() || performance.now() - askedWhen < MAY_LAG_MS;
    if (!wasPassedOver && (mayBeOpen || !isIdle)) return;
    const capabilities = this.client.initializeResult?.capabilities;
    if (!capabilities || !this.client.isRunning() || !cursorIn(vscode.window.activeTextEditor)) return;
    const feature = this.client.getFeature(SignatureHelpRequest.method);
    feature.clear();
    feature.initialize(capabilities, DOCUMENTS);
    if (wasPassedOver) void this.requests.openHints();
  }
}

function opensHints(
  { document, contentChanges, reason }: vscode.TextDocumentChangeEvent,
  cursor: vscode.Position,
): boolean {
  const [change, ...others] = contentChanges;
  if (!change || others.length > 0 || reason !== undefined || !/^(\(\)?|,)$/.test(change.text)) return false;
  // A formatter adds commas too, but not at the cursor.
  const isTyped = change.range.start.isEqual(cursor) || change.range.start.translate(0, 1).isEqual(cursor);
  // In a tag, TypeScript's help opens only when it is asked for.
  if (!isTyped || isInTag(document, change.range.start.translate(0, 1))) return false;
  return vscode.workspace.getConfiguration("editor", document).get("parameterHints.enabled", true);
}
