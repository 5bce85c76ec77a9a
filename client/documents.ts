import * as vscode from "vscode";
import type { Cursor } from "../protocol";
import { endsInTag } from "./help/typed-code";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact", "vue", "svelte"];
const LINES_OF_A_TAG = 20;

/** The documents that the server is told about. */
export const DOCUMENTS = LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme })));

export function cursorIn(editor: vscode.TextEditor | undefined): Cursor | undefined {
  if (!editor || !vscode.languages.match(DOCUMENTS, editor.document)) return undefined;
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

export function isInTag(document: vscode.TextDocument, { line, character }: vscode.Position): boolean {
  return endsInTag(document.getText(new vscode.Range(Math.max(0, line - LINES_OF_A_TAG), 0, line, character)));
}
