import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { CARD_AT, CARD_OF, CHANGED, type Cursor, ENTRIES, type EntriesResult, type PanelCard } from "../protocol";
import { cursorIn } from "./documents";
import { shellHtml } from "./shell";
import type { FromWebview, Origin, SavedState, ToWebview } from "./webview/messages";

export const PANEL_TYPE = "describeDocs.panel";
const FOLLOW_DELAY_MS = 60;

/** Decides which card the webview shows. The webview never names a location: only the card's own can be opened. */
export class Panel {
  private card?: PanelCard;
  private origin?: Origin;
  private isPinned: boolean;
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
    this.origin = saved?.origin;
    this.isPinned = saved?.isPinned ?? false;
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
      client.onDidChangeState(({ newState }) => newState === State.Running && this.refresh()),
    ];
  }

  /** Shows the card at `cursor`, or else at the editor's, even while pinned, since the user asked for it. */
  reveal(cursor = cursorIn(vscode.window.activeTextEditor)): void {
    if (!this.view.visible) this.view.reveal(undefined, true);
    if (cursor) void this.show({ cursor });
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
        this.postCard();
        return this.refresh();
      case "choose":
        return void this.show({ id: message.id });
      case "pin":
        this.isPinned = !this.isPinned;
        this.postCard();
        return this.followSoon(this.editor);
      case "copy":
        return void (this.card && vscode.env.clipboard.writeText(this.card.text));
      case "open":
        return void this.open(this.declaration);
      case "openDefault":
        return void this.open(this.card?.defaults[message.index]);
    }
  }

  private followSoon(editor: vscode.TextEditor | undefined): void {
    const cursor = cursorIn(editor);
    if (!cursor) return;
    this.editor = editor;
    clearTimeout(this.timer);
    if (!this.isPinned && this.view.visible) this.timer = setTimeout(() => void this.show({ cursor }), FOLLOW_DELAY_MS);
  }

  private refresh(): void {
    if (!this.view.visible) return;
    const cursor = cursorIn(this.editor);
    const origin = this.origin ?? (cursor && { cursor });
    if (origin && !this.pending) void this.show(origin, this.card?.name);
    void this.refreshEntries();
  }

  /** With `onlyIfNamed`, another callable that has since moved to the same place does not take the card's place. */
  private async show(origin: Origin, onlyIfNamed?: string): Promise<void> {
    this.pending?.cancel();
    const pending = (this.pending = new vscode.CancellationTokenSource());
    const [method, params] = "id" in origin ? [CARD_OF, origin] : [CARD_AT, origin.cursor];
    const card = await this.request<PanelCard>(method, params, pending.token);
    if (pending.token.isCancellationRequested) return;
    this.pending = undefined;
    if (card && (onlyIfNamed ?? card.name) === card.name) {
      this.card = card;
      this.origin = origin;
      this.postCard();
    } else if (this.card && !onlyIfNamed) {
      // The last card stays, with no position marked. From now on it is refreshed from its declaration.
      if (this.declaration) this.origin = { cursor: this.declaration };
      this.card = { ...this.card, html: this.card.unmarkedHtml };
      this.postCard();
    }
  }

  private async refreshEntries(): Promise<void> {
    const { revision, entries } = (await this.request<EntriesResult>(ENTRIES, { revision: this.revision })) ?? {};
    if (!entries) return;
    this.revision = revision;
    this.post({ type: "entries", entries });
  }

  private get declaration(): Cursor | undefined {
    const source = this.card?.source;
    return source && { uri: source.uri, position: source.range.start };
  }

  private async open(place: Cursor | undefined): Promise<void> {
    if (!place) return;
    const { uri, position } = place;
    const selection = this.client.protocol2CodeConverter.asRange({ start: position, end: position });
    const viewColumn = this.editor?.viewColumn ?? vscode.ViewColumn.One;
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
    this.post({ type: "card", card, origin: this.origin, isPinned: this.isPinned });
  }

  private post(message: ToWebview): void {
    if (this.subscriptions.length > 0) void this.view.webview.postMessage(message);
  }
}
