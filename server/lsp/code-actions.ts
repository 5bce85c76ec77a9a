import type {
  CancellationToken,
  CodeAction,
  CodeActionKind,
  CodeActionParams,
  Command,
  ServerCapabilities,
  WorkspaceEdit,
} from "vscode-languageserver/node";
import type { Session } from "./session";

const APPLY_EDIT = "describeDocs.applyEdit";

/**
 * Serves code actions as edits to a client that has asked for those. An older one gets commands, and is sent the edit
 * when it runs one. A client that can take neither gets none.
 */
export function serveCodeActions(
  session: Session,
  codeActionKinds: CodeActionKind[],
  actionsFor: (params: CodeActionParams, token: CancellationToken) => Promise<CodeAction[] | undefined>,
): ServerCapabilities {
  const { connection, capabilities } = session;
  const takesLiterals = capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  const takesCommands = capabilities.workspace?.applyEdit === true;
  connection.onCodeAction(
    session.guard(async (params: CodeActionParams, token): Promise<(CodeAction | Command)[] | undefined> => {
      session.cursor.moved(params.textDocument.uri, params.range.start);
      if (takesLiterals) return actionsFor(params, token);
      const actions = takesCommands ? await actionsFor(params, token) : undefined;
      return actions?.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }));
    }),
  );
  if (takesLiterals) return { codeActionProvider: { codeActionKinds } };
  if (!takesCommands) return {};
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_EDIT && edit) await connection.workspace.applyEdit({ edit: edit as WorkspaceEdit });
    return null;
  });
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
}
