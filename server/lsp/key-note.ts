import type { ServerCapabilities } from "vscode-languageserver/node";
import { KEY_NOTE, type KeyNoteParams } from "../../protocol";
import { keyNote } from "../features/key-note";
import { noteText } from "../render/default-text";
import type { Session } from "./session";

export function serveKeyNote(session: Session): ServerCapabilities {
  session.connection.onRequest(
    KEY_NOTE,
    session.guard(async ({ uri, position, item }: KeyNoteParams, token) => {
      const key = await session.askAnywhere(uri, position, token, (scope, offset) => keyNote(scope, offset, item));
      return key && noteText(key);
    }),
  );
  return {};
}
