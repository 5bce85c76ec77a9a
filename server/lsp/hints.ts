import {
  type InlayHint,
  InlayHintKind,
  type InlayHintParams,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { type BuiltInHints, hints } from "../features/hints/hints";
import { isJavaScript } from "../engine/files/paths";
import type { Session } from "./session";

export function serveHints(session: Session): ServerCapabilities {
  const { connection, workspace, documents, capabilities } = session;

  connection.languages.inlayHint.on(
    session.guard(
      async ({ textDocument: { uri }, range }: InlayHintParams, token): Promise<InlayHint[] | undefined> => {
        const path = documents.pathOf(uri);
        if (!path) return undefined;
        const isStale = session.staleness(uri, token);
        const builtInSettings = ["js/ts", isJavaScript(path) ? "javascript" : "typescript"].map((section) => [
          section,
          "inlayHints",
          "parameterNames",
          "enabled",
        ]);
        const [isEnabled, ...modes] = await session.settings.read(uri, [
          ["describeDocs", "inlayHints", "enabled"],
          ...builtInSettings,
        ]);
        if (isEnabled === false) return undefined;
        // The shared setting overrides the language's own whenever it is set.
        const builtIn = modes.find(isMode) ?? "none";
        const found = await hints(workspace, path, range, builtIn, isStale);
        return found?.map((hint) => ({ ...hint, kind: InlayHintKind.Parameter, paddingRight: true }));
      },
    ),
  );

  const refresh = session.whenQuiet(
    () => capabilities.workspace?.inlayHint?.refreshSupport && connection.languages.inlayHint.refresh(),
  );
  workspace.onChange(refresh);
  session.settings.onChange(refresh);
  return { inlayHintProvider: true };
}

function isMode(value: unknown): value is BuiltInHints {
  return value === "all" || value === "literals" || value === "none";
}
