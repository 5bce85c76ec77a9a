import * as vscode from "vscode";
import type { Cursor } from "../protocol";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact", "vue", "svelte"];

/** The documents that the server is told about. */
export const DOCUMENTS = LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme })));

export function cursorIn(editor: vscode.TextEditor | undefined): Cursor | undefined {
  if (!editor || !vscode.languages.match(DOCUMENTS, editor.document)) return undefined;
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}
