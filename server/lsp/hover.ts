import type { Hover, HoverParams, ServerCapabilities } from "vscode-languageserver/node";
import { type Cursor, SHOW_COMMAND } from "../../protocol";
import { hover } from "../features/hover";
import { hoverCard, hoverRow } from "../render/hover-card";
import { MARKDOWN } from "../render/writer";
import { type Session, formatFor } from "./session";

export function serveHover(session: Session): ServerCapabilities {
  const { kind, write } = formatFor(session.capabilities.textDocument?.hover?.contentFormat);
  const linksToPanel = session.options.hasPanel && write === MARKDOWN;
  session.connection.onHover(
    session.guard(async ({ textDocument: { uri }, position }: HoverParams, token): Promise<Hover | undefined> => {
      const { range, row, documentation } = (await session.askAt(uri, position, token, hover)) ?? {};
      const parts = [
        row && hoverRow(row, write),
        documentation && hoverCard(documentation, write),
        documentation && linksToPanel && panelLink({ uri, position }),
      ];
      const value = parts.filter(Boolean).join("\n\n");
      return value ? { range, contents: { kind, value } } : undefined;
    }),
  );
  return { hoverProvider: true };
}

function panelLink(cursor: Cursor): string {
  // The editor decodes the arguments twice, so a `%` in the URI is hidden from it in a JSON escape.
  const json = JSON.stringify([cursor]).replaceAll("%", "\\u0025");
  return `[Show documentation](<command:${SHOW_COMMAND}?${encodeURIComponent(json)}>)`;
}
