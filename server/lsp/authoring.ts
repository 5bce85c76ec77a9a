import {
  type CodeAction,
  CodeActionKind,
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
  type DefinitionParams,
  InsertTextFormat,
  type ServerCapabilities,
  type SnippetTextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { SAVE_COMMAND } from "../../protocol";
import { type Completion, completions } from "../features/authoring/completion";
import { describeArguments } from "../features/authoring/generate";
import { defaultFindingsOn, quickFixesIn } from "../features/checks/fixes";
import { serveCodeActions } from "./code-actions";
import { toDiagnostic } from "./diagnostics";
import type { Session } from "./session";
import { decoratorSnippets } from "../features/authoring/decorator-snippets";
import { definitionsAt } from "../features/authoring/definition";
import { snippetOf, withoutTabStops } from "../features/authoring/tab-stops";
import type { Edit } from "../engine/syntax/ranges";
import type { ts } from "../engine/syntax/compiler";

const { QuickFix, RefactorRewrite } = CodeActionKind;

export function serveAuthoring(session: Session): ServerCapabilities {
  const codeActions = serveCodeActions(
    session,
    [QuickFix, RefactorRewrite],
    async ({ textDocument: { uri }, range, context }, token) => {
      const wants = (kind: string): boolean =>
        context.only?.some((only) => `${kind}.`.startsWith(only && `${only}.`)) ?? true;
      const [path, isStale] = [session.documents.pathOf(uri), session.staleness(uri, token)];
      const others = path && wants(QuickFix) ? await defaultFindingsOn(session.workspace, path, range, isStale) : [];
      if (isStale()) return undefined;
      return session.askAt(uri, range.start, token, (scope, offset): CodeAction[] => {
        const fixes = (wants(QuickFix) ? quickFixesIn(session.workspace, scope, range, others) : []).map(
          ({ title, edits, path: other, finding, isPreferred }) => ({
            title,
            kind: QuickFix,
            isPreferred,
            diagnostics: [toDiagnostic(finding)],
            ...(other === undefined ? { edit: { changes: { [uri]: edits } } } : inOtherFile(session, other, edits)),
          }),
        );
        const edits = wants(RefactorRewrite) ? describeArguments(scope, offset) : undefined;
        if (!edits) return fixes;
        const edit = withTabStops(session, uri, scope.file, edits);
        return [...fixes, { title: "Describe arguments", kind: RefactorRewrite, edit }];
      });
    },
  );
  return { ...codeActions, ...serveCompletion(session), ...serveDefinition(session) };
}

/** The editor does not send us that file's text, so the edit counts only once it is saved. Our own extension does that. */
function inOtherFile(
  { documents, options }: Session,
  path: string,
  edits: Edit[],
): Pick<CodeAction, "edit" | "command"> {
  const uri = documents.uriOf(path);
  const command = options.hasPanel ? { title: "Save", command: SAVE_COMMAND, arguments: [uri] } : undefined;
  return { edit: { changes: { [uri]: edits } }, command };
}

function withTabStops(session: Session, uri: string, file: ts.SourceFile, edits: Edit[]): WorkspaceEdit {
  const { snippetEditSupport, documentChanges } = session.capabilities.workspace?.workspaceEdit ?? {};
  if (!snippetEditSupport || !documentChanges) return { changes: { [uri]: edits } };
  const snippets = edits.map((edit): Edit | SnippetTextEdit => {
    const value = snippetOf(file, edit);
    return value ? { range: edit.range, snippet: { kind: "snippet", value } } : edit;
  });
  const version = session.documents.versionOf(uri) ?? null;
  return { documentChanges: [{ textDocument: { uri, version }, edits: snippets }] };
}

function serveCompletion(session: Session): ServerCapabilities {
  const takesSnippets = session.capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
  const itemOf = ({ label, detail, range, snippet, otherEdits }: Completion, index: number): CompletionItem => {
    const item = { label, detail, sortText: String(index).padStart(4, "0") };
    if (!snippet)
      return { ...item, kind: CompletionItemKind.Value, preselect: index === 0, textEdit: { range, newText: label } };
    return {
      ...item,
      kind: CompletionItemKind.Snippet,
      // After the project's own decorators.
      sortText: `z${item.sortText}`,
      insertTextFormat: takesSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: takesSnippets ? snippet : withoutTabStops(snippet) },
      additionalTextEdits: otherEdits,
    };
  };
  session.connection.onCompletion(
    session.guard(async ({ textDocument: { uri }, position }: CompletionParams, token) => {
      const offers = await session.askAt(uri, position, token, (scope, offset) => [
        ...completions(scope, offset),
        ...decoratorSnippets(scope, offset),
      ]);
      return offers?.length ? offers.map(itemOf) : undefined;
    }),
  );
  return { completionProvider: { triggerCharacters: ['"', "'", "(", ".", "@"] } };
}

function serveDefinition(session: Session): ServerCapabilities {
  session.connection.onDefinition(
    session.guard(async ({ textDocument: { uri }, position }: DefinitionParams, token) => {
      const places = await session.askAt(uri, position, token, definitionsAt);
      return places?.length
        ? places.map(({ path, range }) => ({ uri: session.documents.uriOf(path), range }))
        : undefined;
    }),
  );
  return { definitionProvider: true };
}
