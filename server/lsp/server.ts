import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type InitializeResult,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { version } from "../../package.json";
import type { InitializationOptions } from "../../protocol";
import type { CacheFolder } from "../engine/files/cache-folder";
import { Workspace } from "../engine/workspace/workspace";
import { serveAuthoring } from "./authoring";
import { connect } from "./connection";
import { serveDiagnostics } from "./diagnostics";
import { Documents } from "./documents";
import { serveHints } from "./hints";
import { serveHover } from "./hover";
import type { Inbox } from "./inbox";
import { serveKeyNote } from "./key-note";
import { servePanel } from "./panel";
import { IndexProgress } from "./progress";
import { Session } from "./session";
import { serveSignatureHelp } from "./help/signature-help";

const SERVICES = [
  serveHover,
  serveSignatureHelp,
  serveDiagnostics,
  serveAuthoring,
  serveHints,
  servePanel,
  serveKeyNote,
];

/** The compiled code is saved after this many questions: soon, in case the session is short, and again once most has run. */
const SAVED_AFTER = [1, 300];

/** What is kept between runs. */
export interface Storage {
  cache: CacheFolder;
  saveCode(warmth: number): void;
}

export function startServer(inbox: Inbox, output: NodeJS.WritableStream, storage: Storage): void {
  const connection = connect(inbox.stream, output);
  connection.onInitialize((params) => initialize(connection, inbox, params, storage));
  connection.listen();
}

function initialize(
  connection: Connection,
  inbox: Inbox,
  params: InitializeParams,
  storage: Storage,
): InitializeResult {
  const client = params.capabilities.workspace;
  const clientWatches = client?.didChangeWatchedFiles?.dynamicRegistration === true;
  const progress = new IndexProgress(connection);
  const workspace = new Workspace({
    log: (message) => connection.console.warn(message),
    onProgress: (files) => progress.report(files),
    cache: storage.cache,
    watches: clientWatches ? "unreported" : "all",
  });
  const documents = new Documents(workspace);
  const options = (params.initializationOptions ?? {}) as InitializationOptions;
  const session = new Session(
    connection,
    workspace,
    documents,
    params.capabilities,
    options,
    params.clientInfo?.name,
    inbox,
  );
  const capabilities: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
  for (const count of SAVED_AFTER)
    workspace.questions.afterAnswers(
      count,
      session.whenQuiet(() => {
        storage.saveCode(count);
        workspace.index.saved.save();
        workspace.syntax.savedOutlines.save();
      }),
    );
  for (const serve of SERVICES) Object.assign(capabilities, serve(session));

  followClient(session);
  connection.onInitialized(() => {
    const failed = (error: unknown): void => workspace.logFailure({ error });
    progress.start();
    // Deleting or renaming a folder is reported for the folder alone, so no narrower pattern will do.
    const watchers = [{ globPattern: "**/*" }];
    if (clientWatches) connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(failed);
    if (client?.didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type).catch(failed);
  });
  const folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
  for (const uri of folders) documents.addFolder(uri);
  return { capabilities, serverInfo: { name: "describe-docs", version } };
}

function followClient({ connection, documents, cursor }: Session): void {
  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.didOpen(textDocument);
    cursor.opened(textDocument.uri);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const before = documents.textOf(uri);
    documents.didChange(uri, version, contentChanges);
    if (before !== undefined) cursor.edited(uri, before);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => documents.didClose(textDocument.uri));
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => documents.changedOnDisk(uri)));
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    for (const { uri } of event.removed) documents.removeFolder(uri);
    for (const { uri } of event.added) documents.addFolder(uri);
  });
}
