import {
  type CancellationToken,
  type MarkupContent,
  type ServerCapabilities,
  type SignatureHelp,
  type SignatureHelpParams,
  SignatureHelpTriggerKind,
  type SignatureInformation,
} from "vscode-languageserver/node";
import { isSameRow } from "../../runtime/layout/rows";
import { HelpReuse } from "../features/signature-help/help-reuse";
import type { Overload } from "../features/signature-help/signature-help";
import { helpLabel } from "../render/help/help-label";
import { parameterText, signatureText } from "../render/help/help-text";
import { OverloadChoice } from "./overload-choice";
import { type Session, formatFor } from "./session";

export function serveSignatureHelp(session: Session): ServerCapabilities {
  const client = session.capabilities.textDocument?.signatureHelp?.signatureInformation;
  const { kind, write } = formatFor(client?.documentationFormat);
  const markup = (value: string): MarkupContent | string | undefined =>
    value && client?.documentationFormat ? { kind, value } : value || undefined;
  const reuse = new HelpReuse(session.workspace);
  const choice = new OverloadChoice();

  const convert = (overload: Overload, name: string | undefined): SignatureInformation => {
    const { text, parameters } = helpLabel(overload, name);
    const active = parameters.findIndex(({ row }) => isSameRow(row, overload.active));
    // Before `null` could say "none", an index out of range was the nearest thing.
    const none = client?.noActiveParameterSupport ? null : parameters.length;
    return {
      label: text,
      documentation: markup(signatureText(overload, write)),
      parameters: parameters.map(({ row, start, end }) => ({
        label: client?.parameterInformation?.labelOffsetSupport ? [start, end] : text.slice(start, end),
        documentation: markup(parameterText(row, overload, write)),
      })),
      activeParameter: active < 0 ? none : active,
    };
  };

  const answer = async (
    { textDocument: { uri }, position, context }: SignatureHelpParams,
    token: CancellationToken,
  ): Promise<SignatureHelp | undefined> => {
    const isTyped = context?.triggerKind === SignatureHelpTriggerKind.TriggerCharacter && !context.isRetrigger;
    const isStale = session.staleness(uri, token);
    const { reasons } = await session.settings.viewsFor(uri);
    if (isStale()) return undefined;
    const cursor = session.documents.cursorIn(uri, position);
    const recalled = cursor && reuse.recall(cursor.path, cursor.offset, isTyped, reasons);
    const help = recalled
      ? recalled.help
      : await session.askAt(uri, position, token, (scope, offset) => reuse.help(scope, offset, isTyped, reasons));
    if (!help) return undefined;
    const signatures = help.overloads.map((overload) => convert(overload, help.calleeName));
    const labels = signatures.map(({ label }) => label);
    const activeSignature = choice.choose(`${uri} ${help.callOffset}`, labels, help.chosen, context);
    const activeParameter = signatures[activeSignature]?.activeParameter;
    if (!client?.activeParameterSupport) for (const signature of signatures) delete signature.activeParameter;
    return { signatures, activeSignature, activeParameter };
  };

  session.connection.onSignatureHelp(session.guard(answer));
  return { signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [")"] } };
}
