import type { Hover, HoverParams, ServerCapabilities } from "vscode-languageserver/node";
import { type Cursor, SHOW_COMMAND } from "../../protocol";
import { type Hover as Found, hover } from "../features/hover";
import { hoverText } from "../render/hover-card";
import { MARKDOWN } from "../render/writer";
import { type Session, formatFor } from "./session";

export function serveHover(session: Session): ServerCapabilities {
  const { kind, write } = formatFor(session.capabilities.textDocument?.hover?.contentFormat);
  const linksToPanel = session.options.hasPanel && write === MARKDOWN;
  session.connection.onHover(
    session.guard(async ({ textDocument: { uri }, position }: HoverParams, token): Promise<Hover | undefined> => {
      const isStale = session.staleness(uri, token);
      const { extras, showsHovers } = await session.settings.viewsFor(uri);
      if (isStale() || !showsHovers) return undefined;
      // The text is written inside the question, so that the time limit covers that too.
      return session.askAnywhere(uri, position, token, (scope, offset) => {
        const found = hover(scope, offset, extras);
        if (!found) return undefined;
        const link = linksToPanel ? panelLink(found, { uri, position }) : "";
        return { range: found.range, contents: { kind, value: hoverText(found, write) + link } };
      });
    }),
  );
  return { hoverProvider: true };
}

function panelLink({ card, defaults }: Found, cursor: Cursor): string {
  // The editor decodes the arguments twice, so a `%` in the URI is hidden from it in a JSON escape.
  const json = JSON.stringify([cursor]).replaceAll("%", "\\u0025");
  const address = `(<command:${SHOW_COMMAND}?${encodeURIComponent(json)}>)`;
  if (defaults) return ` · [Show all]${address}`;
  return card ? `\n\n[Show documentation]${address}` : "";
}
