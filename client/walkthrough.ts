// The walkthrough, and the sample that lets it work with no project.
import * as vscode from "vscode";
import { SHOW_COMMAND } from "../protocol";

/** VS Code opens a walkthrough that applies at the moment of installing. Ours applies only once this is set. */
const IS_OFFERED = "describeDocs.offersWalkthrough";
const INSTALLING_MS = 15_000;

/** Each button's command, the text in the sample that the cursor goes after, and the command that is then run. */
const STEPS = [
  ["describeDocs.tryDefaults", "= igno", "editor.action.showHover"],
  ["describeDocs.tryPositions", '"Hello", ', "editor.action.triggerParameterHints"],
  ["describeDocs.tryPanel", "{ ignorecase", SHOW_COMMAND],
] as const;

export function offerWalkthrough(context: vscode.ExtensionContext): vscode.Disposable {
  const offer = (): Thenable<unknown> => vscode.commands.executeCommand("setContext", IS_OFFERED, true);
  const timer = setTimeout(offer, INSTALLING_MS);
  return vscode.Disposable.from(
    { dispose: () => clearTimeout(timer) },
    vscode.commands.registerCommand("describeDocs.getStarted", async () => {
      await offer();
      await vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`);
    }),
    ...STEPS.map(([name, marker, command]) =>
      vscode.commands.registerCommand(name, () => tryStep(context, marker, command)),
    ),
  );
}

async function tryStep(context: vscode.ExtensionContext, marker: string, command: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(await copyOfSample(context));
  const found = document.getText().indexOf(marker);
  const cursor = document.positionAt(found < 0 ? 0 : found + marker.length);
  const selection = new vscode.Range(cursor, cursor);
  await vscode.window.showTextDocument(document, { selection, viewColumn: vscode.ViewColumn.Two });
  // This has the server read the sample, so that the command's own request is answered in time.
  await vscode.commands.executeCommand("vscode.executeHoverProvider", document.uri, cursor);
  // A hover that a command opened would stay open over the next step.
  await vscode.commands.executeCommand("editor.action.hideHover");
  await vscode.commands.executeCommand(command);
}

/** The user may type in it, so it is a copy, made once for each version. */
async function copyOfSample({
  extension,
  extensionUri,
  globalStorageUri,
}: vscode.ExtensionContext): Promise<vscode.Uri> {
  const { fs } = vscode.workspace;
  // The server is told only of `file` documents.
  const folder = vscode.Uri.joinPath(
    vscode.Uri.file(globalStorageUri.fsPath),
    `sample-${extension.packageJSON.version}`,
  );
  const file = vscode.Uri.joinPath(folder, "sample.ts");
  const exists = await fs.stat(file).then(Boolean, () => false);
  if (!exists) await fs.copy(vscode.Uri.joinPath(extensionUri, "assets/sample"), folder, { overwrite: true });
  return file;
}
