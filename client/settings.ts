import * as vscode from "vscode";
import type { WorkspaceMiddleware } from "vscode-languageclient/node";

const SHARED_SECTION = "js/ts";
const PARAMETER_NAMES = "inlayHints.parameterNames.enabled";

/** The shared setting counts only where the user has set it. The protocol cannot tell that from its default. */
export const configuration: WorkspaceMiddleware["configuration"] = async (params, token, next) => {
  const values = await next(params, token);
  if (!Array.isArray(values)) return values;
  return params.items.map(({ section, scopeUri }, index) =>
    section === SHARED_SECTION ? sharedSettingsIn(scopeUri) : values[index],
  );
};

function sharedSettingsIn(uri: string | undefined): object | null {
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
  const settings = vscode.workspace.getConfiguration(SHARED_SECTION, document);
  const { defaultValue, languageIds = [], ...found } = settings.inspect(PARAMETER_NAMES) ?? {};
  const isSet =
    languageIds.length > 0 ||
    Object.entries(found).some(([level, value]) => /^(global|workspace)/.test(level) && value !== undefined);
  // With no default, this version of VS Code does not know the setting, and its TypeScript does not read it.
  if (defaultValue === undefined || !isSet) return null;
  return { inlayHints: { parameterNames: { enabled: settings.get(PARAMETER_NAMES) } } };
}
