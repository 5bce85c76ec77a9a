// A dim note at the end of the line gives the default of the key that is focused in the completion list. Only a provider
// of inline completions is told which item that is, so this is one, though it never suggests anything. It is registered
// only while a list is open, because the editor asks such providers before it opens a list, and that takes 50 ms.
//
// Keeping its request open would tell when the list closes, but the editor also cancels it when another provider answers.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { KEY_NOTE, type KeyNoteParams } from "../protocol";
import { DOCUMENTS } from "./documents";

/** No provider is told that the list has closed. While this is set, the manifest has Escape tell us. */
const HAS_LIST = "describeDocs.hasCompletionList";
/** The list may close with no Escape, as when the command palette opens. While this is set, the next Escape tells us. */
const HAS_NOTE = "describeDocs.hasCompletionNote";
/** A note stays this long while the next is on its way, so that it does not flicker. */
const GRACE_MS = 250;
/** An edit that leaves the list open: a letter more, or one less. */
const WITHIN_A_WORD = /^[\p{ID_Continue}$-]?$/u;

interface List {
  editor: vscode.TextEditor;
  line: number;
  provider: vscode.Disposable;
  question?: vscode.CancellationTokenSource;
}

export class CompletionNote {
  private readonly style = vscode.window.createTextEditorDecorationType({
    after: { color: new vscode.ThemeColor("editorGhostText.foreground"), fontStyle: "italic", margin: "0 0 0 2em" },
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedOpen,
  });
  private list?: List;
  private hasNote = false;
  private timer?: NodeJS.Timeout;
  private readonly subscriptions = [
    this.hearOfLists(DOCUMENTS),
    // A character opens the list only with the providers that name it. In markup, a colon comes before a prop's name.
    this.hearOfLists(["vue", "svelte"], ":"),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind, selections: [selection] }) => {
      if (textEditor !== this.list?.editor) return;
      const isClick = kind === vscode.TextEditorSelectionChangeKind.Mouse;
      if (isClick || selection?.active.line !== this.list.line) this.closed();
      else this.fade();
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document !== this.list?.editor.document) return;
      if (contentChanges.some(({ text }) => !WITHIN_A_WORD.test(text))) this.closed();
    }),
    vscode.window.onDidChangeActiveTextEditor(() => this.closed()),
    vscode.window.onDidChangeWindowState(({ focused }) => focused || this.closed()),
    vscode.commands.registerCommand("describeDocs.hideCompletionNote", () => this.closed()),
  ];

  constructor(private readonly client: LanguageClient) {}

  dispose(): void {
    this.closed();
    vscode.Disposable.from(this.style, ...this.subscriptions).dispose();
  }

  private hearOfLists(documents: vscode.DocumentSelector, ...characters: string[]): vscode.Disposable {
    const provideCompletionItems = (document: vscode.TextDocument): undefined => void this.opening(document);
    return vscode.languages.registerCompletionItemProvider(documents, { provideCompletionItems }, ...characters);
  }

  private opening(document: vscode.TextDocument): void {
    const editor = vscode.window.activeTextEditor;
    const isEnabled = vscode.workspace.getConfiguration("describeDocs", document).get("completionNote.enabled", true);
    if (this.list || !isEnabled || editor?.document !== document) return;
    const provider = vscode.languages.registerInlineCompletionItemProvider(DOCUMENTS, {
      // The editor is not kept waiting, since it waits for all providers together.
      provideInlineCompletionItems: (_document, position, { selectedCompletionInfo }) =>
        void this.focused(position, selectedCompletionInfo?.text),
    });
    this.list = { editor, line: editor.selection.active.line, provider };
    void vscode.commands.executeCommand("setContext", HAS_LIST, true);
  }

  private async focused({ line, character }: vscode.Position, item: string | undefined): Promise<void> {
    const { list, client } = this;
    this.fade();
    if (!list || !item || !client.isRunning()) return;
    const { document } = list.editor;
    const { token } = (list.question = new vscode.CancellationTokenSource());
    const params: KeyNoteParams = { uri: document.uri.toString(), position: { line, character }, item };
    const note = await client.sendRequest<string | null>(KEY_NOTE, params, token).catch(() => null);
    if (token.isCancellationRequested) return;
    this.draw(note);
  }

  /** What the note says may no longer be about the focused item. */
  private fade(): void {
    this.list?.question?.cancel();
    this.timer ??= setTimeout(() => this.draw(null), GRACE_MS);
  }

  private closed(): void {
    if (!this.list) return;
    this.draw(null);
    this.list.question?.cancel();
    this.list.provider.dispose();
    this.list = undefined;
    void vscode.commands.executeCommand("setContext", HAS_LIST, false);
  }

  private draw(note: string | null): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.list) return;
    const { editor } = this.list;
    const { end } = editor.document.lineAt(editor.selection.active).range;
    const range = new vscode.Range(end, end);
    editor.setDecorations(this.style, note ? [{ range, renderOptions: { after: { contentText: note } } }] : []);
    if (this.hasNote !== Boolean(note)) void vscode.commands.executeCommand("setContext", HAS_NOTE, Boolean(note));
    this.hasNote = Boolean(note);
  }
}
