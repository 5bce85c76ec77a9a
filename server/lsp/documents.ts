import { TextDocument, type TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";
import type { Position, TextDocumentItem } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { kindOf, realPath } from "../engine/files/disk";
import { folded, isSource, isWithin, join, baseNameOf, normalize, parentOf } from "../engine/files/paths";
import type { Workspace } from "../engine/workspace/workspace";

const EXTENSIONS = new Map([
  ["typescript", ".ts"],
  ["typescriptreact", ".tsx"],
  ["javascript", ".js"],
  ["javascriptreact", ".jsx"],
  ["vue", ".vue"],
  ["svelte", ".svelte"],
]);

/** The client's names for things: its open documents and its folders, by URI. The workspace knows only real paths. */
export class Documents {
  /** By a form of the URI that is the same however the client escapes it. */
  private readonly open = new Map<string, { path: string; document: TextDocument }>();
  private readonly folders = new Map<string, URI>();

  constructor(private readonly workspace: Workspace) {
    workspace.beforeDiskChange = (path) => this.followRenames(path);
  }

  get uris(): string[] {
    return [...this.open.values()].map(({ document }) => document.uri);
  }

  addFolder(uri: string): void {
    const parsed = URI.parse(uri);
    if (parsed.scheme !== "file") return;
    const folder = realPath(pathIn(parsed));
    this.folders.set(folder, parsed);
    this.workspace.addFolder(folder);
  }

  removeFolder(uri: string): void {
    for (const [folder, known] of this.folders) {
      if (known.toString() !== keyOf(uri)) continue;
      this.folders.delete(folder);
      this.workspace.removeFolder(folder);
    }
  }

  didOpen({ uri, languageId, version, text }: TextDocumentItem): void {
    const named = this.locate(uri);
    const extension = isSource(named) ? "" : EXTENSIONS.get(languageId);
    if (extension === undefined) return;
    const path = named + extension;
    this.followRenames(path);
    this.open.set(keyOf(uri), { path, document: TextDocument.create(uri, languageId, version, text) });
    this.workspace.edit(path, text);
  }

  textOf(uri: string): string | undefined {
    return this.open.get(keyOf(uri))?.document.getText();
  }

  didChange(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const entry = this.open.get(keyOf(uri));
    if (entry) this.workspace.edit(entry.path, TextDocument.update(entry.document, changes, version).getText());
  }

  didClose(uri: string): void {
    const path = this.open.get(keyOf(uri))?.path;
    this.open.delete(keyOf(uri));
    if (path) this.leave(path);
  }

  changedOnDisk(uri: string): void {
    const parsed = URI.parse(uri);
    if (parsed.scheme !== "file") return;
    const named = pathIn(parsed);
    // The links in the folder's own path are resolved, and those below it are left for the index to see.
    const [folder, known] = [...this.folders].find(([, each]) => isWithin(pathIn(each), named)) ?? [];
    const path =
      folder && known ? folder + named.slice(pathIn(known).length) : join(realPath(parentOf(named)), baseNameOf(named));
    this.workspace.changedOnDisk(path);
    // On macOS a client composes accents, and once a file is gone the disk cannot say how it had them.
    const decomposed = baseNameOf(path).normalize("NFD");
    if (decomposed !== baseNameOf(path) && !kindOf(path))
      this.workspace.changedOnDisk(join(realPath(parentOf(path)), decomposed));
  }

  versionOf(uri: string): number | undefined {
    return this.open.get(keyOf(uri))?.document.version;
  }

  /** `undefined` for a document that is not open. */
  cursorIn(uri: string, position: Position): { path: string; offset: number } | undefined {
    const entry = this.open.get(keyOf(uri));
    return entry && { path: entry.path, offset: entry.document.offsetAt(position) };
  }

  lineAt(uri: string, offset: number): number | undefined {
    return this.open.get(keyOf(uri))?.document.positionAt(offset).line;
  }

  /** The column at which the word under the cursor starts, or else the cursor's own. */
  wordStartAt(uri: string, { line, character }: Position): number {
    const range = { start: { line, character: 0 }, end: { line, character } };
    const before = this.open.get(keyOf(uri))?.document.getText(range) ?? "";
    let start = Math.min(character, before.length);
    while (/[\w$]/.test(before.charAt(start - 1))) start--;
    return before ? start : character;
  }

  /** `undefined` for a document that is not source code. */
  pathOf(uri: string): string | undefined {
    const path = this.open.get(keyOf(uri))?.path ?? this.locate(uri);
    return isSource(path) ? path : undefined;
  }

  uriOf(path: string): string {
    const entry = [...this.open.values()].find((each) => each.path === path);
    if (entry) return entry.document.uri;
    const [folder, known] = [...this.folders].find(([each]) => isWithin(each, path)) ?? [];
    return URI.file(folder && known ? pathIn(known) + path.slice(folder.length) : path).toString();
  }

  /** How a file is named to the user: from its folder, with the folder's name if there are several. */
  labelOf(path: string): string {
    const met = this.workspace.files.metAs(path);
    const folder = this.workspace.index.folderOf(path);
    if (!folder) return met.replace(/^.*\/node_modules\//, "");
    return met.slice(join(this.folders.size > 1 ? parentOf(folder) : folder, "/").length);
  }

  /** Where the file system ignores case, a document stays open under its old URI when only that is changed. */
  private followRenames(changed: string): void {
    const within = folded(changed);
    for (const entry of this.open.values()) {
      const before = entry.path;
      if (isWithin(within, folded(before))) entry.path = realPath(before);
      if (entry.path === before) continue;
      this.workspace.edit(entry.path, entry.document.getText());
      this.leave(before);
    }
  }

  /** One file can be open twice, through a link. */
  private leave(path: string): void {
    const twin = [...this.open.values()].find((entry) => entry.path === path);
    if (twin) this.workspace.edit(path, twin.document.getText());
    else this.workspace.close(path);
  }

  /** A buffer that is no file is placed in the first folder, so that its imports resolve as they will once it is saved. */
  private locate(uri: string): string {
    const parsed = URI.parse(uri);
    const hasPath = parsed.scheme === "file" || (parsed.scheme === "untitled" && parsed.path.startsWith("/"));
    if (hasPath) return realPath(pathIn(parsed));
    const [folder = "/"] = this.folders.keys();
    const name =
      parsed.scheme === "untitled" ? baseNameOf(parsed.path) : `${encodeURIComponent(uri)} ${baseNameOf(parsed.path)}`;
    return join(folder, `(unsaved) ${name}`);
  }
}

function keyOf(uri: string): string {
  return URI.parse(uri).toString();
}

function pathIn(uri: URI): string {
  return normalize(uri.fsPath);
}
