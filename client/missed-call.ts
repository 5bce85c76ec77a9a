// A call that is typed before the server runs never reaches it, and registering its provider closes TypeScript's hints.
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { cursorIn } from "./documents";
import type { HintRequests } from "./hint-requests";
import { endsInCall } from "./help/typed-code";

/** Whenever the server has started, opens the hints if the user is in the middle of typing a call. */
export function resumeMissedCall(client: LanguageClient, requests: HintRequests): vscode.Disposable {
  return client.onDidChangeState(async ({ newState }) => {
    if (newState !== State.Running) return;
    // The providers are registered only once the start has settled.
    await client.start().catch(() => undefined);
    const editor = vscode.window.activeTextEditor;
    if (editor && cursorIn(editor) && isTypingCall(editor)) await requests.openHints();
  });
}

function isTypingCall({ document, selection: { active } }: vscode.TextEditor): boolean {
  const opensByItself = vscode.workspace.getConfiguration("editor", document).get("parameterHints.enabled", true);
  return (
    opensByItself && document.version > 1 && endsInCall(document.lineAt(active.line).text.slice(0, active.character))
  );
}
