import * as vscode from "vscode";
import { LanguageClient, RevealOutputChannelOn, TransportKind } from "vscode-languageclient/node";
import { type Cursor, type InitializationOptions, SHOW_COMMAND } from "../protocol";
import { DOCUMENTS } from "./documents";
import { PANEL_TYPE, Panel } from "./panel";
import { restartQuietly } from "./restarts";
import type { SavedState } from "./webview/messages";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const languageClient = (client = createClient(context));
  let panel: Panel | undefined;
  const adopt = (view: vscode.WebviewPanel, state?: SavedState): Panel => {
    panel?.dispose();
    const adopted = new Panel(view, languageClient, context.extensionUri, state);
    view.onDidDispose(() => panel === adopted && (panel = undefined));
    return (panel = adopted);
  };

  context.subscriptions.push(
    vscode.commands.registerCommand(SHOW_COMMAND, (from?: Cursor | vscode.Uri) => {
      const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const shown = panel ?? adopt(vscode.window.createWebviewPanel(PANEL_TYPE, "Documentation", beside));
      // The hover's link passes its place. The context menu passes only the file.
      shown.reveal(from && "position" in from ? from : undefined);
    }),
    vscode.commands.registerCommand("describeDocs.restartServer", () =>
      // A server that is stuck fails to stop in time, and is then killed.
      languageClient.restart().catch(() => languageClient.start()),
    ),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, {
      deserializeWebviewPanel: async (view, state?: SavedState) => void adopt(view, state),
    }),
  );
  await languageClient.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

function createClient(context: vscode.ExtensionContext): LanguageClient {
  const run = { module: context.asAbsolutePath("dist/cli.js"), args: ["lsp"], transport: TransportKind.stdio };
  const debug = { ...run, options: { execArgv: ["--inspect=127.0.0.1:6009"] } };
  const initializationOptions: InitializationOptions = { hasPanel: true };
  return new LanguageClient(
    "describeDocs",
    "Describe Docs",
    { run, debug },
    {
      documentSelector: DOCUMENTS,
      errorHandler: restartQuietly(),
      initializationOptions,
      markdown: { isTrusted: { enabledCommands: [SHOW_COMMAND] } },
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    },
  );
}
