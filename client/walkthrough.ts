// The walkthrough, and the sample that lets it work with no project.
import * as vscode from "vscode";
import { SHOW_COMMAND } from "../protocol";

/** Each button's command, the text in the sample that the cursor goes after, and the command that is then run. */
const STEPS = [
  ["describeDocs.tryDefaults", "= igno", "editor.action.showHover"],
  ["describeDocs.tryPositions", '"Hello", ', "editor.action.triggerParameterHints"],
  ["describeDocs.tryPanel", "{ ignorecase", SHOW_COMMAND],
] as const;

export function offerWalkthrough(context: vscode.ExtensionContext): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand("describeDocs.getStarted", () =>
      vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
    ),
    ...STEPS.map(([name, marker, command]) =>
      vscode.commands.registerCommand(name, () => tryStep(context, marker, command)),
    ),
  );
}

async function tryStep(context: vscode.ExtensionContext, marker: string, command: string): Promise<void> {
  const document = await uneditedSample(context);
  const cursor = document.positionAt(document.getText().indexOf(marker) + marker.length);
  const selection = new vscode.Range(cursor, cursor);
  await vscode.window.showTextDocument(document, { selection, viewColumn: vscode.ViewColumn.Two });
  // This has the server read the sample, so that the command's own request is answered in time.
  await vscode.commands.executeCommand("vscode.executeHoverProvider", document.uri, cursor);
  // A hover that a command opened would stay open over the next step.
  await vscode.commands.executeCommand("editor.action.hideHover");
  await vscode.commands.executeCommand(command);
}

/** The user may type in a copy. It keeps what they typed, and the next step gets another. */
async function uneditedSample({
  extension,
  extensionUri,
  globalStorageUri,
}: vscode.ExtensionContext): Promise<vscode.TextDocument> {
  const { fs } = vscode.workspace;
  // The server is told only of `file` documents.
  const folder = vscode.Uri.joinPath(
    vscode.Uri.file(globalStorageUri.fsPath),
    `sample-${extension.packageJSON.version}`,
  );
  const exists = (uri: vscode.Uri): Thenable<boolean> => fs.stat(uri).then(Boolean, () => false);
  if (!(await exists(folder))) await fs.copy(vscode.Uri.joinPath(extensionUri, "assets/sample"), folder);
  const sample = await fs.readFile(vscode.Uri.joinPath(extensionUri, "assets/sample/sample.ts"));
  for (let count = 1; ; count++) {
    const file = vscode.Uri.joinPath(folder, count === 1 ? "sample.ts" : `sample-${count}.ts`);
    const isNew = !(await exists(file));
    if (isNew) await fs.writeFile(file, sample);
    const document = await vscode.workspace.openTextDocument(file);
    if (!document.isDirty && (isNew || document.getText() === new TextDecoder().decode(sample))) return document;
  }
}
