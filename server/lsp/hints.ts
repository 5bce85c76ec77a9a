import {
  type InlayHint,
  InlayHintKind,
  type InlayHintParams,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { type BuiltInHints, hints } from "../features/hints";
import { isJavaScript } from "../files/paths";
import type { Session } from "./session";

export function serveHints(session: Session): ServerCapabilities {
  const { connection, workspace, documents, capabilities } = session;
  let pushedSettings: unknown;

  /** From the client if it can be asked, and otherwise from the settings that it last sent. */
  const settings = async (uri: string, paths: string[][]): Promise<unknown[]> => {
    const items = paths.map(([section]) => ({ section, scopeUri: uri }));
    const pulled: unknown[] = capabilities.workspace?.configuration
      ? await connection.workspace.getConfiguration(items)
      : [];
    return paths.map((path, index) => valueAt(pulled[index], path.slice(1)) ?? valueAt(pushedSettings, path));
  };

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
        const [isEnabled, ...modes] = await settings(uri, [
          ["describeDocs", "inlayHints", "enabled"],
          ...builtInSettings,
        ]);
        if (isEnabled === false) return undefined;
        const builtIn = modes.find((mode): mode is BuiltInHints => mode === "all" || mode === "literals") ?? "none";
        const found = await hints(workspace, path, range, builtIn, isStale);
        return found?.map((hint) => ({ ...hint, kind: InlayHintKind.Parameter, paddingRight: true }));
      },
    ),
  );

  const refresh = session.whenQuiet(
    () => capabilities.workspace?.inlayHint?.refreshSupport && connection.languages.inlayHint.refresh(),
  );
  workspace.onChange(refresh);
  connection.onDidChangeConfiguration((params) => {
    pushedSettings = params.settings;
    refresh();
  });
  return { inlayHintProvider: true };
}

function valueAt(settings: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], settings);
}
