// Tells the race for signature help what happens in the editor, and does what it decides.
import * as vscode from "vscode";
import { type LanguageClient, SignatureHelpRequest, State } from "vscode-languageclient/node";
import { SYSTEM_CLOCK } from "../deadline";
import { DOCUMENTS, cursorIn } from "../documents";
import { HelpRace, STAY_SHUT } from "./race";
import { endsInCall, endsInTag } from "./typed-code";

/** Extensions that register signature help at a time that nothing announces, and the languages in which they do. */
const RIVALS = Object.entries({
  "TypeScriptTeam.native-preview": /script/,
  "denoland.vscode-deno": /script/,
  "Vue.volar": /vue/,
  "svelte.svelte-vscode": /svelte/,
});
const LINES_OF_A_TAG = 20;

export function raceForHelp(client: LanguageClient): vscode.Disposable {
  const { window } = vscode;
  const race = new HelpRace<vscode.SignatureHelp>(
    {
      place: (editor = window.activeTextEditor) => editor && placeOf(editor.document, editor.selection.active),
      openHints: () => void vscode.commands.executeCommand("editor.action.triggerParameterHints"),
      registerAgain() {
        if (!client.initializeResult || !client.isRunning()) return;
        const feature = client.getFeature(SignatureHelpRequest.method);
        feature.clear();
        feature.initialize(client.initializeResult.capabilities, DOCUMENTS);
      },
      hasRival() {
        const language = window.activeTextEditor?.document.languageId ?? "";
        return RIVALS.some(([id, languages]) => languages.test(language) && vscode.extensions.getExtension(id));
      },
    },
    SYSTEM_CLOCK,
  );
  let lastLabels: string | undefined;
  const giving = (help: vscode.SignatureHelp | undefined): typeof help => {
    if (help) lastLabels = labelsOf(help);
    return help;
  };

  client.middleware.provideSignatureHelp = async (document, position, context, _token, next) => {
    const { activeSignatureHelp: showing, triggerCharacter = ",", isRetrigger } = context;
    const isInvoked = context.triggerKind === vscode.SignatureHelpTriggerKind.Invoke;
    // A key that is typed while the editor waits counts as a request, so in a tag even waiting could open the hints.
    const isUnwanted = !isInvoked && !showing && (triggerCharacter === "<" || isInTag(document, position));
    const help = await race.asked({
      place: placeOf(document, position),
      isInvoked,
      isRetrigger,
      // A bracket opens or closes a call, so what is showing is about another one.
      isOursShowing: showing !== undefined && labelsOf(showing) === lastLabels && triggerCharacter === ",",
      askServer() {
        // The editor's own token is cancelled as soon as it stops waiting.
        const source = new vscode.CancellationTokenSource();
        const asked = isUnwanted ? undefined : next(document, position, context, source.token);
        const answer = Promise.resolve(asked).catch(() => undefined);
        return { answer: answer.then((found) => found ?? undefined), cancel: () => source.cancel() };
      },
    });
    return help === STAY_SHUT ? new vscode.SignatureHelp() : giving(help);
  };

  // Once this is set, the manifest has Escape run the command below.
  void vscode.commands.executeCommand("setContext", "describeDocs.isActive", true);

  return vscode.Disposable.from(
    race,
    vscode.commands.registerCommand("describeDocs.noteDismissedHelp", () => race.dismissed()),
    // A provider for every language is asked after all those that name one.
    vscode.languages.registerSignatureHelpProvider("*", {
      provideSignatureHelp: (document, position, token, { activeSignatureHelp }) =>
        race
          .askedLast(placeOf(document, position), !!activeSignatureHelp, () => token.isCancellationRequested)
          .then(giving),
    }),
    window.onDidChangeActiveTextEditor(() => race.closed()),
    window.onDidChangeTextEditorSelection(({ kind }) =>
      kind === vscode.TextEditorSelectionChangeKind.Mouse ? race.closed() : race.moved(),
    ),
    vscode.workspace.onDidChangeTextDocument((event) => {
      const editor = window.activeTextEditor;
      if (event.document !== editor?.document) return;
      if (isOpeningKey(event, editor.selection.active) && client.isRunning() && opensByTyping(editor))
        race.typedOpeningKey();
      else race.moved();
    }),
    // A call that is typed before the server runs never reaches it, and our registering closes TypeScript's hints.
    client.onDidChangeState(async ({ newState }) => {
      if (newState !== State.Running) return;
      // The providers are registered only once the start has settled.
      await client.start().catch(() => undefined);
      const editor = window.activeTextEditor;
      if (!editor || !opensByTyping(editor) || editor.document.version === 1) return;
      if (endsInCall(textBefore(editor.document, editor.selection.active, 0))) race.open();
    }),
  );
}

function opensByTyping(editor: vscode.TextEditor): boolean {
  const settings = vscode.workspace.getConfiguration("editor", editor.document);
  return cursorIn(editor) !== undefined && settings.get("parameterHints.enabled", true);
}

function isOpeningKey(event: vscode.TextDocumentChangeEvent, cursor: vscode.Position): boolean {
  const [change, ...others] = event.contentChanges;
  if (!change || others.length > 0 || event.reason !== undefined || !/^(\(\)?|,)$/.test(change.text)) return false;
  const after = change.range.start.translate(0, 1);
  // A formatter adds commas too, but not at the cursor. In a tag, TypeScript's help opens only when it is asked for.
  return (change.range.start.isEqual(cursor) || after.isEqual(cursor)) && !isInTag(event.document, after);
}

function isInTag(document: vscode.TextDocument, position: vscode.Position): boolean {
  return endsInTag(textBefore(document, position, LINES_OF_A_TAG));
}

function textBefore(document: vscode.TextDocument, { line, character }: vscode.Position, lines: number): string {
  return document.getText(new vscode.Range(Math.max(0, line - lines), 0, line, character));
}

function placeOf({ uri, version }: vscode.TextDocument, { line, character }: vscode.Position): string {
  return `${line}:${character} ${version} ${uri.toString()}`;
}

function labelsOf({ signatures }: vscode.SignatureHelp): string {
  return signatures.map(({ label }) => label).join("\n");
}
