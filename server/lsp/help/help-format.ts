// Signature help in the form that one client can take and draw.
import type { MarkupContent, SignatureHelp, SignatureInformation } from "vscode-languageserver/node";
import { isSameRow } from "../../../runtime/layout/rows";
import type { Overload } from "../../features/signature-help/signature-help";
import { helpLabel } from "../../render/help/help-label";
import { parameterText, signatureText, signatureTextLedByKeys } from "../../render/help/help-text";
import { type Session, formatFor } from "../session";

/** Helix draws no parameter's documentation. Neovim draws it last, under the summary and the examples. */
const HIDES_PARAMETER_TEXT = /^(neovim|helix)$/i;
/** Helix's box is two lines too short for the text, and so would hide all of a position's one line. */
const SPARE_LINES = "\n\n\u00a0";

export function toSignature(overload: Overload, name: string | undefined, session: Session): SignatureInformation {
  const client = session.capabilities.textDocument?.signatureHelp?.signatureInformation;
  const { kind, write } = formatFor(client?.documentationFormat);
  const markup = (value: string): MarkupContent | string | undefined =>
    value && client?.documentationFormat ? { kind, value } : value || undefined;
  const { text, parameters } = helpLabel(overload, name);
  const active = parameters.findIndex(({ row }) => isSameRow(row, overload.active));
  const leading = HIDES_PARAMETER_TEXT.test(session.clientName ?? "") ? parameters[active]?.row : undefined;
  const documentation = leading
    ? signatureTextLedByKeys(leading, overload, write, name)
    : signatureText(overload, write, name);
  return {
    label: text,
    documentation: markup(
      documentation && session.clientName === "helix" ? documentation + SPARE_LINES : documentation,
    ),
    parameters: parameters.map(({ row, start, end }) => ({
      label: client?.parameterInformation?.labelOffsetSupport ? [start, end] : text.slice(start, end),
      documentation: row === leading ? undefined : markup(parameterText(row, overload, write)),
    })),
    activeParameter: active < 0 ? null : active,
  };
}

/**
 * An older client cannot be told that no parameter is active, and reads an index out of range as 0. Some also take one
 * index for all signatures. So a signature in which it would highlight the wrong parameter is sent with none.
 */
export function toSignatureHelp(all: SignatureInformation[], activeSignature: number, session: Session): SignatureHelp {
  const client = session.capabilities.textDocument?.signatureHelp?.signatureInformation;
  const none = client?.noActiveParameterSupport ? null : undefined;
  const activeParameter = all[activeSignature]?.activeParameter ?? none;
  const signatures = all.map(({ activeParameter: own, ...signature }) => {
    const index = client?.activeParameterSupport ? (own ?? none) : activeParameter;
    if (index !== null && index !== own) return { ...signature, parameters: [] };
    return client?.activeParameterSupport ? { ...signature, activeParameter: index } : signature;
  });
  return { signatures, activeSignature, activeParameter };
}
