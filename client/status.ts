// The language status item, behind the braces in the status bar: whether the server is indexing, ready or stopped.
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { DOCUMENTS } from "./documents";

const MENU_COMMAND = "describeDocs.showMenu";
const MENU = [
  { label: "Show Log", command: "describeDocs.showLog" },
  { label: "Restart Server", command: "describeDocs.restartServer" },
  { label: "Get Started", command: "describeDocs.getStarted" },
];

export function showStatus(client: LanguageClient): vscode.Disposable {
  const item = vscode.languages.createLanguageStatusItem("describeDocs.status", DOCUMENTS);
  item.name = "Describe Docs";
  item.command = { title: "Log or restart", command: MENU_COMMAND };
  const say = (state: "starting" | "indexing" | "ready" | "stopped", detail?: string): void => {
    const { Error, Information } = vscode.LanguageStatusSeverity;
    item.text = `Describe Docs: ${state}`;
    item.detail = detail;
    item.busy = state === "starting" || state === "indexing";
    item.severity = state === "stopped" ? Error : Information;
  };
  say("starting");
  // Indexing is the only progress that the server reports.
  client.middleware.handleWorkDoneProgress = (token, progress, next) => {
    if (progress.kind === "end") say("ready");
    else say("indexing", progress.message);
    next(token, progress);
  };
  return vscode.Disposable.from(
    item,
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) say("ready");
      else say(newState === State.Starting ? "starting" : "stopped");
    }),
    vscode.commands.registerCommand("describeDocs.showLog", () => client.outputChannel.show(true)),
    vscode.commands.registerCommand(MENU_COMMAND, async () => {
      const chosen = await vscode.window.showQuickPick(MENU, { placeHolder: item.text });
      if (chosen) await vscode.commands.executeCommand(chosen.command);
    }),
  );
}
