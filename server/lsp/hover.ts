import type { Hover, HoverParams, ServerCapabilities } from "vscode-languageserver/node";
import { type Cursor, SHOW_COMMAND } from "../../protocol";
import { hover } from "../features/hover";
import { hoverText } from "../render/hover-card";
import { MARKDOWN } from "../render/writer";
import { type Session, formatFor } from "./session";

export function serveHover(session: Session): ServerCapabilities {
  const { kind, write } = formatFor(session.capabilities.textDocument?.hover?.contentFormat);
  const linksToPanel = session.options.hasPanel && write === MARKDOWN;
  session.connection.onHover(
    session.guard(async ({ textDocument: { uri }, position }: HoverParams, token): Promise<Hover | undefined> => {
      const isStale = session.staleness(uri, token);
      const reasons = await session.settings.reasonsFor(uri);
      const found = isStale()
        ? undefined
        : await session.askAt(uri, position, token, (scope, offset) => hover(scope, offset, reasons));
      if (!found) return undefined;
      const parts = [hoverText(found, write), found.card && linksToPanel && panelLink({ uri, position })];
      return { range: found.range, contents: { kind, value: parts.filter(Boolean).join("\n\n") } };
    }),
  );
  return { hoverProvider: true };
}

function panelLink(cursor: Cursor): string {
  // The editor decodes the arguments twice, so a `%` in the URI is hidden from it in a JSON escape.
  const json = JSON.stringify([cursor]).replaceAll("%", "\\u0025");
  return `[Show documentation](<command:${SHOW_COMMAND}?${encodeURIComponent(json)}>)`;
}
