import { createHash } from "node:crypto";
import type { ServerCapabilities } from "vscode-languageserver/node";
import {
  CARD_AT,
  CARD_OF,
  CHANGED,
  type Cursor,
  ENTRIES,
  type EntriesParams,
  type EntriesResult,
  type PanelCard,
} from "../../protocol";
import { isLib } from "../engine/checker/standard-library";
import { qualifiedName } from "../features/cards/card";
import { type ActiveCard, cardAt } from "../features/cards/card-at";
import { Catalog } from "../features/catalog/catalog";
import { isDependency } from "../engine/files/paths";
import { panelHtml } from "../render/html/panel-card";
import type { Session } from "./session";

export function servePanel(session: Session): ServerCapabilities {
  const { connection, workspace, documents } = session;
  let started: Catalog | undefined;
  const catalog = (): Catalog => {
    if (!started) workspace.onChange(session.whenQuiet(() => connection.sendNotification(CHANGED)));
    return (started ??= new Catalog(workspace, (path) => !isDependency(path)));
  };

  const toPanelCard = async (shown: ActiveCard): Promise<PanelCard> => {
    const { card, active } = shown;
    // Its tables of character widths take time to load, and only the panel needs them.
    const { textCard } = await import("../render/terminal/text-card");
    const { path, range } = card.place;
    const { html, places } = panelHtml(shown);
    return {
      name: qualifiedName(card.owner, card.documentation.name),
      html,
      unmarkedHtml: active ? panelHtml({ card }).html : html,
      text: textCard(card),
      defaults: places.map(({ path, ...position }) => ({ uri: documents.uriOf(path), position })),
      source: isLib({ fileName: path })
        ? undefined
        : { uri: documents.uriOf(path), range, label: `${documents.labelOf(path)}:${range.start.line + 1}` },
    };
  };

  connection.onRequest(
    CARD_AT,
    session.guard(async ({ uri, position }: Cursor, token) => {
      const found = await session.askAnywhere(uri, position, token, cardAt);
      return found && toPanelCard(found);
    }),
  );
  connection.onRequest(
    CARD_OF,
    session.guard(async ({ id }: { id: string }) => {
      const listing = (await catalog().listings()).find((each) => each.id === id);
      const card = listing && (await catalog().cardOf(listing));
      return card && toPanelCard({ card });
    }),
  );
  connection.onRequest(
    ENTRIES,
    session.guard(async (known: EntriesParams): Promise<EntriesResult> => {
      const listings = await catalog().listings();
      const entries = listings.map(({ id, path, owner, name, parameters, keywords }) => ({
        id,
        file: documents.labelOf(path),
        owner,
        name,
        parameters,
        keywords,
      }));
      const revision = createHash("sha256").update(JSON.stringify(entries)).digest("base64");
      return revision === known.revision ? { revision } : { revision, entries };
    }),
  );
  return {};
}
