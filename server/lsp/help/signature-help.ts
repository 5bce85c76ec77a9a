import {
  type CancellationToken,
  type ServerCapabilities,
  type SignatureHelp,
  type SignatureHelpParams,
  SignatureHelpTriggerKind,
} from "vscode-languageserver/node";
import type { SignatureHelp as FoundHelp } from "../../features/signature-help/signature-help";
import { toSignature, toSignatureHelp } from "./help-format";
import { OverloadChoice } from "./overload-choice";
import type { Session } from "../session";

export function serveSignatureHelp(session: Session): ServerCapabilities {
  const { reuse } = session;
  const choice = new OverloadChoice();

  const answer = async (
    { textDocument: { uri }, position, context }: SignatureHelpParams,
    token: CancellationToken,
  ): Promise<SignatureHelp | undefined> => {
    const isTyped = context?.triggerKind === SignatureHelpTriggerKind.TriggerCharacter && !context.isRetrigger;
    session.cursor.cancel();
    const isStale = session.staleness(uri, token);
    const { extras } = await session.settings.viewsFor(uri);
    if (isStale()) return undefined;
    const cursor = session.documents.cursorIn(uri, position);
    const recalled = cursor && reuse.recall(cursor.path, cursor.offset, isTyped, extras);
    const written = (help: FoundHelp | undefined): SignatureHelp | undefined => {
      if (!help) return undefined;
      const signatures = help.overloads.map((overload) => toSignature(overload, help.calleeName, session));
      const labels = signatures.map(({ label }) => label);
      const chosen = choice.choose(`${uri} ${help.callOffset}`, labels, help.chosen, context);
      return toSignatureHelp(signatures, chosen, session);
    };
    if (recalled) return written(recalled.help);
    // The text is written inside the question, so that the time limit covers that too.
    return session.askAt(uri, position, token, (scope, offset) => written(reuse.help(scope, offset, isTyped, extras)));
  };

  session.connection.onSignatureHelp(session.guard(answer));
  return { signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [")"] } };
}
