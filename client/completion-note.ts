// A dim note at the end of the line gives the default of the key that is focused in the completion list. Only a provider
// of inline completions is told which item that is, so this is one, though it never suggests anything.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { KEY_NOTE, type KeyNoteParams } from "../protocol";
import { DOCUMENTS } from "./documents";

/** No provider is told that the list has closed. While this is set, the manifest has Escape tell us. */
const HAS_FOCUSED_ITEM = "describeDocs.hasFocusedItem";
/** After a key the editor names the focused item again. The note stays that long, so that it does not flicker. */
const AFTER_A_KEY_MS = 250;

export class CompletionNote {
  private readonly style = vscode.window.createTextEditorDecorationType({
    after: { color: new vscode.ThemeColor("editorGhostText.foreground"), fontStyle: "italic", margin: "0 0 0 2em" },
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedOpen,
  });
  private provider = this.register();
  /** The editor whose list has a focused item, and the question about that item. */
  private focus?: { editor: vscode.TextEditor; question: vscode.CancellationTokenSource };
  private timer?: NodeJS.Timeout;
  private readonly subscriptions = [
    vscode.window.onDidChangeTextEditorSelection(() => this.hideSoon()),
    vscode.workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) =>
        document === this.focus?.editor.document && contentChanges.length > 0 && this.hideSoon(),
    ),
    vscode.window.onDidChangeActiveTextEditor(() => this.hide()),
    vscode.window.onDidChangeWindowState(({ focused }) => focused || this.hide()),
    vscode.commands.registerCommand("describeDocs.hideCompletionNote", () => {
      this.hide();
      // If the list opens again on the same item, the editor asks only the providers that it has not asked yet.
      this.provider.dispose();
      this.provider = this.register();
    }),
  ];

  constructor(private readonly client: LanguageClient) {}

  dispose(): void {
    this.hide();
    vscode.Disposable.from(this.style, this.provider, ...this.subscriptions).dispose();
  }

  private register(): vscode.Disposable {
    return vscode.languages.registerInlineCompletionItemProvider(DOCUMENTS, {
      // The editor is not kept waiting, since it waits for all providers together.
      provideInlineCompletionItems: (document, position, { selectedCompletionInfo }) =>
        void this.show(document, position, selectedCompletionInfo?.text),
    });
  }

  private async show(document: vscode.TextDocument, position: vscode.Position, item?: string): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const isEnabled = vscode.workspace.getConfiguration("describeDocs", document).get("completionNote.enabled", true);
    if (!item || !isEnabled || editor?.document !== document || !this.client.isRunning()) return this.hide();
    const question = new vscode.CancellationTokenSource();
    if (!this.focus) void vscode.commands.executeCommand("setContext", HAS_FOCUSED_ITEM, true);
    this.focus?.question.cancel();
    this.focus = { editor, question };
    // The last item's note must not outstay it while the server is busy.
    this.after(AFTER_A_KEY_MS, () => editor.setDecorations(this.style, []));

    const { line, character } = position;
    const params: KeyNoteParams = { uri: document.uri.toString(), position: { line, character }, item };
    const note = await this.client.sendRequest<string | null>(KEY_NOTE, params, question.token).catch(() => null);
    if (question.token.isCancellationRequested) return;
    clearTimeout(this.timer);
    const { end } = document.lineAt(line).range;
    const range = new vscode.Range(end, end);
    editor.setDecorations(this.style, note ? [{ range, renderOptions: { after: { contentText: note } } }] : []);
  }

  private hideSoon(): void {
    if (!this.focus) return;
    this.focus.question.cancel();
    this.after(AFTER_A_KEY_MS, () => this.hide());
  }

  private hide(): void {
    if (!this.focus) return;
    clearTimeout(this.timer);
    this.focus.question.cancel();
    this.focus.editor.setDecorations(this.style, []);
    this.focus = undefined;
    void vscode.commands.executeCommand("setContext", HAS_FOCUSED_ITEM, false);
  }

  private after(ms: number, task: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(task, ms);
  }
}
