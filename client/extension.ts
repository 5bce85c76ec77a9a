import { join } from "node:path";
import * as vscode from "vscode";
import {
  InlayHintRequest,
  LanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
  TransportKind,
} from "vscode-languageclient/node";
import { type Cursor, type InitializationOptions, SAVE_COMMAND, SHOW_COMMAND } from "../protocol";
import { CompletionNote } from "./completion-note";
import { DOCUMENTS } from "./documents";
import { raceForHelp } from "./help/signature-help";
import { LateInlayHints } from "./late-inlay-hints";
import { withTimeLimits } from "./merged-answers";
import { PANEL_TYPE, Panel } from "./panel";
import { Restarts } from "./restarts";
import { configuration } from "./settings";
import { showStatus } from "./status";
import { offerWalkthrough } from "./walkthrough";
import type { SavedState } from "./webview/messages";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const restarts = new Restarts();
  const lateInlayHints: LateInlayHints = new LateInlayHints((document) =>
    client?.getFeature(InlayHintRequest.method).getProvider(document)?.onDidChangeInlayHints.fire(),
  );
  const languageClient = (client = createClient({
    errorHandler: restarts.errorHandler,
    middleware: {
      ...withTimeLimits,
      workspace: { configuration },
      provideInlayHints: (...request) => lateInlayHints.provide(...request),
    },
  }));

  context.subscriptions.push(
    raceForHelp(languageClient),
    new CompletionNote(languageClient),
    showStatus(languageClient),
    offerWalkthrough(context),
    vscode.commands.registerCommand("describeDocs.restartServer", () => restarts.restart(languageClient)),
    vscode.commands.registerCommand(SAVE_COMMAND, saveFile),
    ...registerPanel(languageClient),
  );
  await languageClient.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

async function saveFile(uri: string): Promise<void> {
  await (await vscode.workspace.openTextDocument(vscode.Uri.parse(uri))).save();
}

function registerPanel(languageClient: LanguageClient): vscode.Disposable[] {
  let panel: Panel | undefined;
  const adopt = (view: vscode.WebviewPanel, state?: SavedState): Panel => {
    const adopted = new Panel(view, languageClient, state);
    view.onDidDispose(() => panel === adopted && (panel = undefined));
    return (panel = adopted);
  };
  return [
    vscode.commands.registerCommand(SHOW_COMMAND, (from?: Cursor | vscode.Uri) => {
      const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      if (!panel) closeUnrestoredPanels();
      const shown = panel ?? adopt(vscode.window.createWebviewPanel(PANEL_TYPE, "Documentation", beside));
      // The hover's link passes its place. The context menu passes only the file.
      shown.reveal(from && "position" in from ? from : undefined);
    }),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, {
      deserializeWebviewPanel: async (view, state?: SavedState) => void (panel ? view.dispose() : adopt(view, state)),
    }),
  ];
}

/** After a reload, a panel behind another tab is restored only when it is shown, which no API can do. */
function closeUnrestoredPanels(): void {
  const { tabGroups } = vscode.window;
  const isOurs = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputWebview && input.viewType.endsWith(PANEL_TYPE);
  void tabGroups.close(
    tabGroups.all.flatMap(({ tabs }) => tabs.filter(isOurs)),
    true,
  );
}

function createClient(options: LanguageClientOptions): LanguageClient {
  const run = { module: join(__dirname, "cli.js"), args: ["lsp"], transport: TransportKind.stdio };
  const debug = { ...run, options: { execArgv: ["--inspect=127.0.0.1:6009"] } };
  const initializationOptions: InitializationOptions = { hasPanel: true };
  return new LanguageClient(
    "describeDocs",
    "Describe Docs",
    { run, debug },
    {
      ...options,
      // One that the client made itself would be thrown away when the server stops, with the reason in it.
      outputChannel: vscode.window.createOutputChannel("Describe Docs", { log: true }),
      documentSelector: DOCUMENTS,
      initializationOptions,
      markdown: { isTrusted: { enabledCommands: [SHOW_COMMAND] } },
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    },
  );
}
