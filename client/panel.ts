import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import {
  CARD_AGAIN,
  CARD_AT,
  CARD_OF,
  CHANGED,
  type Cursor,
  ENTRIES,
  type EntriesResult,
  GONE,
  type PanelCard,
  type Subject,
} from "../protocol";
import { cursorIn } from "./documents";
import { shellHtml } from "./shell";
import type { FromWebview, SavedState, ToWebview } from "./webview/messages";

export const PANEL_TYPE = "describeDocs.panel";
const FOLLOW_DELAY_MS = 60;

type Origin = { id: string } | Cursor;

/** Decides which card the webview shows. The webview never names a location: only the card's own can be opened. */
export class Panel {
  private card?: PanelCard;
  private subject?: Subject;
  private isGone = false;
  /** Files may have changed since the card was fetched. */
  private isStale = true;
  private isPinned: boolean;
  /** The user chose another card than the cursor's, so it stays until the cursor moves. */
  private isChosen = false;
  /** A choice that has not been shown yet. */
  private choice?: Origin;
  private revision?: string;
  private editor = vscode.window.activeTextEditor;
  private pending?: vscode.CancellationTokenSource;
  private timer?: NodeJS.Timeout;
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly view: vscode.WebviewPanel,
    private readonly client: LanguageClient,
    saved?: SavedState,
  ) {
    this.subject = saved?.subject;
    this.isPinned = this.subject !== undefined && saved?.isPinned === true;
    const assets = vscode.Uri.file(__dirname);
    view.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    view.webview.html = shellHtml(view.webview, assets);
    this.subscriptions = [
      view.onDidDispose(() => this.dispose()),
      view.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message)),
      vscode.window.onDidChangeActiveTextEditor((editor) => editor !== this.editor && this.followSoon(editor)),
      vscode.window.onDidChangeTextEditorSelection(
        ({ textEditor }) => textEditor === vscode.window.activeTextEditor && this.followSoon(textEditor),
      ),
      client.onNotification(CHANGED, () => this.refresh()),
      client.onDidChangeState(() => void this.followServer()),
    ];
  }

  /** Shows the card at `cursor`, or else at the editor's, even while pinned, since the user asked for it. */
  reveal(cursor = cursorIn(vscode.window.activeTextEditor)): void {
    const { view } = this;
    const coversEditor = view.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    if (!view.visible) view.reveal(coversEditor ? vscode.ViewColumn.Beside : undefined, true);
    if (cursor) this.choose(cursor);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.pending?.cancel();
    for (const subscription of this.subscriptions.splice(0)) subscription.dispose();
    this.view.dispose();
  }

  private receive(message: FromWebview): void {
    switch (message.type) {
      case "ready":
        // A webview that was hidden starts empty again.
        this.revision = undefined;
        if (this.isStale) this.card = undefined;
        this.postCard();
        return void this.followServer();
      case "choose":
        return this.choose({ id: message.id });
      case "pin":
        this.isPinned = !this.isPinned;
        this.postCard();
        return this.followSoon(this.editor);
      case "copy":
        return void (this.card && vscode.env.clipboard.writeText(this.card.text));
      case "open":
        return void this.open(this.card?.source && this.card.subject.declaration);
      case "restart":
        return void vscode.commands.executeCommand("describeDocs.restartServer");
      case "openDefault":
        return void this.open(this.card?.defaults[message.index]);
    }
  }

  private followSoon(editor: vscode.TextEditor | undefined): void {
    const cursor = cursorIn(editor);
    if (!cursor) return;
    this.editor = editor;
    clearTimeout(this.timer);
    if (this.isPinned) return;
    this.isChosen = false;
    this.timer = setTimeout(() => void this.update(), FOLLOW_DELAY_MS);
  }

  private choose(origin: Origin): void {
    this.choice = origin;
    this.isChosen = !isDeepStrictEqual(origin, cursorIn(this.editor));
    void this.update();
  }

  private async followServer(): Promise<void> {
    const { client } = this;
    this.post({ type: "server", isStopped: client.state !== State.Running && client.state !== State.Starting });
    if (client.state !== State.Running) return;
    // A new server has the open documents only once its start has settled.
    await client.start().catch(() => undefined);
    this.refresh();
  }

  private refresh(): void {
    this.isStale = true;
    void this.update();
    if (this.view.visible) void this.refreshEntries();
  }

  private async update(): Promise<void> {
    this.pending?.cancel();
    if (!this.view.visible || !this.client.isRunning()) return;
    const { token } = (this.pending = new vscode.CancellationTokenSource());
    // The cursor of an editor that is out of sight does not move with the text.
    const editor = vscode.window.visibleTextEditors.find((each) => each === this.editor);
    const origin = this.choice ?? (this.isPinned || this.isChosen ? undefined : cursorIn(editor));
    let found: PanelCard | typeof GONE | undefined =
      origin && (await this.request<PanelCard>("id" in origin ? CARD_OF : CARD_AT, origin, token));
    if (!found && this.subject && this.isStale)
      found = await this.request<PanelCard | typeof GONE>(CARD_AGAIN, this.subject, token);
    if (token.isCancellationRequested) return;
    this.choice = undefined;
    if (found) {
      this.isStale = false;
      this.isGone = found === GONE;
      this.card = found === GONE ? undefined : found;
      // The subject of a card that is gone is kept, since an undo brings it back.
      this.subject = this.card?.subject ?? this.subject;
    } else if (this.card && origin) {
      // The cursor has left, and the last card stays with no position marked.
      this.card = { ...this.card, html: this.card.unmarkedHtml };
    }
    this.postCard();
  }

  private async refreshEntries(): Promise<void> {
    const { revision, entries } = (await this.request<EntriesResult>(ENTRIES, { revision: this.revision })) ?? {};
    if (!entries) return;
    this.revision = revision;
    this.post({ type: "entries", entries });
  }

  private async open(place: Cursor | undefined): Promise<void> {
    if (!place) return;
    const { uri, position } = place;
    const selection = this.client.protocol2CodeConverter.asRange({ start: position, end: position });
    const columns = [this.editor?.viewColumn, ...vscode.window.tabGroups.all.map((group) => group.viewColumn)];
    const viewColumn =
      columns.find((each) => each !== undefined && each !== this.view.viewColumn) ?? vscode.ViewColumn.Beside;
    await vscode.commands.executeCommand("vscode.open", vscode.Uri.parse(uri), { selection, viewColumn });
  }

  /** A request fails when it is cancelled or the server is down. The panel refreshes when the server is back. */
  private async request<Result>(
    method: string,
    params: object,
    token?: vscode.CancellationToken,
  ): Promise<Result | undefined> {
    if (!this.client.isRunning()) return undefined;
    const answer = token
      ? this.client.sendRequest<Result | null>(method, params, token)
      : this.client.sendRequest<Result | null>(method, params);
    return (await answer.catch(() => undefined)) ?? undefined;
  }

  private postCard(): void {
    const card = this.card && { name: this.card.name, html: this.card.html, source: this.card.source?.label };
    this.post({ type: "card", card, subject: this.subject, isGone: this.isGone, isPinned: this.isPinned });
  }

  private post(message: ToWebview): void {
    if (this.subscriptions.length > 0) void this.view.webview.postMessage(message);
  }
}
