import { setTimeout as sleep } from "node:timers/promises";
import {
  type Diagnostic,
  DiagnosticSeverity,
  DocumentDiagnosticReportKind,
  type DocumentDiagnosticParams,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { check } from "../features/checks/check";
import type { Finding } from "../features/checks/finding";
import { isDependency } from "../engine/files/paths";
import type { Session } from "./session";

/** Clients pull on every keystroke. Waiting a moment lets the hover or the hint that came with it go first. */
const PULL_DELAY_MS = 150;

export function toDiagnostic({ code, severity, range, message }: Finding): Diagnostic {
  const level = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning, hint: DiagnosticSeverity.Hint }[
    severity
  ];
  return { code, severity: level, range, message, source: "describe-docs" };
}

export function serveDiagnostics(session: Session): ServerCapabilities {
  return session.capabilities.textDocument?.diagnostic ? servePulled(session) : servePushed(session);
}

async function diagnose(
  { workspace, documents }: Session,
  uri: string,
  isCancelled: () => boolean,
): Promise<Diagnostic[] | undefined> {
  const path = documents.pathOf(uri);
  return path && !isDependency(path) ? (await check(workspace, path, isCancelled))?.map(toDiagnostic) : [];
}

function servePulled(session: Session): ServerCapabilities {
  const { connection, workspace, capabilities } = session;
  const pull = session.guard(async ({ textDocument: { uri } }: DocumentDiagnosticParams, token) => {
    await sleep(PULL_DELAY_MS);
    return diagnose(session, uri, () => token.isCancellationRequested);
  });
  connection.languages.diagnostics.on(async (params, token) => {
    const items = await pull(params, token);
    // An empty report would say that the file has no problems. After any other error than this bare one, VS Code's
    // client never pulls the file again, so a failure, which is in the log, has to pass for none.
    if (token.isCancellationRequested)
      return new ResponseError(LSPErrorCodes.RequestCancelled, "The file was not checked.");
    return { kind: DocumentDiagnosticReportKind.Full, items: items ?? [] };
  });
  if (capabilities.workspace?.diagnostics?.refreshSupport) {
    workspace.onChange(session.whenQuiet(() => connection.languages.diagnostics.refresh()));
  }
  // The refresh covers changes in other files, on disk too.
  const interFileDependencies = !capabilities.workspace?.diagnostics?.refreshSupport;
  return { diagnosticProvider: { identifier: "describe-docs", interFileDependencies, workspaceDiagnostics: false } };
}

function servePushed(session: Session): ServerCapabilities {
  const { connection, workspace, documents } = session;
  const published = new Map<string, string>();
  let changes = 0;
  const publishAll = session.whenQuiet(async () => {
    const started = changes;
    for (const uri of published.keys()) {
      if (documents.versionOf(uri) !== undefined) continue;
      published.delete(uri);
      await connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const uri of documents.uris) {
      const diagnostics = await diagnose(session, uri, () => changes !== started);
      if (!diagnostics || changes !== started) return;
      const params = { uri, version: documents.versionOf(uri), diagnostics };
      if (published.get(uri) !== JSON.stringify(params)) await connection.sendDiagnostics(params);
      published.set(uri, JSON.stringify(params));
    }
  });
  workspace.onChange(() => {
    changes++;
    publishAll();
  });
  return {};
}
