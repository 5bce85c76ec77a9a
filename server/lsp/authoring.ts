import {
  type CodeAction,
  CodeActionKind,
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { completions } from "../features/authoring/completion";
import { describeArguments } from "../features/authoring/generate";
import { quickFixesIn, staleDefaultsOn } from "../features/checks/fixes";
import { serveCodeActions } from "./code-actions";
import { toDiagnostic } from "./diagnostics";
import type { Session } from "./session";

const { QuickFix, RefactorRewrite } = CodeActionKind;

export function serveAuthoring(session: Session): ServerCapabilities {
  const codeActions = serveCodeActions(
    session,
    [QuickFix, RefactorRewrite],
    async ({ textDocument: { uri }, range, context }, token) => {
      const wants = (kind: string): boolean =>
        context.only?.some((only) => `${kind}.`.startsWith(only && `${only}.`)) ?? true;
      const [path, isStale] = [session.documents.pathOf(uri), session.staleness(uri, token)];
      const stale = path && wants(QuickFix) ? await staleDefaultsOn(session.workspace, path, range, isStale) : [];
      if (isStale()) return undefined;
      return session.askAt(uri, range.start, token, (scope, offset): CodeAction[] => {
        const fixes = (wants(QuickFix) ? quickFixesIn(session.workspace, scope, range, stale) : []).map(
          ({ title, edits, finding, isPreferred }) => ({
            title,
            kind: QuickFix,
            isPreferred,
            diagnostics: [toDiagnostic(finding)],
            edit: { changes: { [uri]: edits } },
          }),
        );
        const edits = wants(RefactorRewrite) ? describeArguments(scope, offset) : undefined;
        return edits
          ? [...fixes, { title: "Describe arguments", kind: RefactorRewrite, edit: { changes: { [uri]: edits } } }]
          : fixes;
      });
    },
  );

  session.connection.onCompletion(
    session.guard(
      async ({ textDocument: { uri }, position }: CompletionParams, token): Promise<CompletionItem[] | undefined> => {
        const offers = await session.askAt(uri, position, token, completions);
        if (!offers?.length) return undefined;
        return offers.map(({ label, detail, range }, index) => ({
          label,
          detail,
          kind: CompletionItemKind.Value,
          sortText: String(index).padStart(4, "0"),
          preselect: index === 0,
          textEdit: { range, newText: label },
        }));
      },
    ),
  );
  return {
    ...codeActions,
    completionProvider: { triggerCharacters: ['"', "'", "("] },
  };
}
