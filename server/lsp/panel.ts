import { createHash } from "node:crypto";
import type { CancellationToken, ServerCapabilities } from "vscode-languageserver/node";
import {
  CARD_AGAIN,
  CARD_AT,
  CARD_OF,
  CHANGED,
  type Cursor,
  ENTRIES,
  type EntriesParams,
  type EntriesResult,
  GONE,
  type PanelCard,
  type Subject,
} from "../../protocol";
import { isLib } from "../engine/checker/standard-library";
import { cardNear, identityOf } from "../features/cards/card-again";
import { type ActiveCard, cardAt } from "../features/cards/card-at";
import { Catalog } from "../features/catalog/catalog";
import { isDependency } from "../engine/files/paths";
import { panelHtml } from "../render/html/panel-card";
import type { Session } from "./session";

export function servePanel(session: Session): ServerCapabilities {
  const { connection, workspace, documents } = session;
  let changes = 0;
  workspace.onChange(() => changes++);
  let started: Catalog | undefined;
  const catalog = (): Catalog => {
    if (!started) workspace.onChange(session.whenQuiet(() => connection.sendNotification(CHANGED)));
    return (started ??= new Catalog(workspace, (path) => !isDependency(path)));
  };

  const toPanelCard = async (shown: ActiveCard, from: Pick<Subject, "cursor" | "id">): Promise<PanelCard> => {
    const { card, active } = shown;
    // Its tables of character widths take time to load, and only the panel needs them.
    const { textCard } = await import("../render/terminal/text-card");
    const { path, range } = card.place;
    const { html, places } = panelHtml(shown);
    const identity = identityOf(shown);
    return {
      name: identity.name,
      subject: { ...identity, ...from, declaration: { uri: documents.uriOf(path), position: range.start } },
      html,
      unmarkedHtml: active ? panelHtml({ card }).html : html,
      text: textCard(card),
      defaults: places.map(({ path, line, character }) => ({
        uri: documents.uriOf(path),
        position: { line, character },
      })),
      source: isLib({ fileName: path })
        ? undefined
        : { uri: documents.uriOf(path), range, label: `${documents.labelOf(path)}:${range.start.line + 1}` },
    };
  };

  const listedCard = async (id: string): Promise<PanelCard | undefined> => {
    const listing = (await catalog().listings()).find((each) => each.id === id);
    const card = listing && (await catalog().cardOf(listing));
    return card && toPanelCard({ card }, { id });
  };

  const cardAgain = async (subject: Subject, token: CancellationToken): Promise<PanelCard | undefined> => {
    const { id, cursor, declaration } = subject;
    const listed = id === undefined ? undefined : await listedCard(id);
    // An entry is numbered among its overloads, so it may be another's by now.
    if (listed?.subject.parameters === subject.parameters) return listed;
    const near = async (place?: Cursor, declaredIn?: string): Promise<ActiveCard | undefined> =>
      place &&
      session.askAnywhere(place.uri, place.position, token, (scope) =>
        cardNear(scope, place.position, subject, declaredIn),
      );
    const home = documents.pathOf(declaration.uri);
    // A call may know more than the declaration does, and leads to a function that has moved to another file.
    const found = (await near(cursor, home)) ?? (await near(declaration, home)) ?? (await near(cursor));
    return found ? toPanelCard(found, { cursor, id }) : listed;
  };

  connection.onRequest(
    CARD_AT,
    session.guard(async ({ uri, position }: Cursor, token) => {
      const found = await session.askAnywhere(uri, position, token, cardAt);
      return found && toPanelCard(found, { cursor: { uri, position } });
    }),
  );
  connection.onRequest(
    CARD_OF,
    session.guard(({ id }: { id: string }) => listedCard(id)),
  );
  connection.onRequest(
    CARD_AGAIN,
    session.guard(async (subject: Subject, token) => {
      const before = changes;
      const card = await cardAgain(subject, token);
      return card ?? (changes === before && !token.isCancellationRequested ? GONE : undefined);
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
