import type { ClientCapabilities, ConfigurationItem, Connection } from "vscode-languageserver/node";
import type { Extras } from "../analysis/api";

interface Views {
  extras: Extras;
  showsHovers: boolean;
}

/** The user's settings: from the client if it can be asked, and otherwise those that it last sent. */
export class Settings {
  private pushed: unknown;
  private failures = 0;
  private readonly listeners: (() => void)[] = [];
  private readonly viewsByUri = new Map<string, Views>();

  constructor(
    private readonly connection: Connection,
    private readonly capabilities: ClientCapabilities,
    private readonly warn: (message: string) => void,
  ) {
    connection.onDidChangeConfiguration(({ settings }) => {
      this.pushed = settings;
      this.viewsByUri.clear();
      for (const listener of this.listeners) listener();
    });
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Each path is a section and the keys within it. */
  async read(uri: string, paths: string[][]): Promise<unknown[]> {
    const pulled = await this.pull(paths.map(([section]) => ({ section, scopeUri: uri })));
    return paths.map((path, index) => valueAt(pulled?.[index], path.slice(1)) ?? valueAt(this.pushed, path));
  }

  /** Every keystroke needs these, so they are kept wherever the client reports changes. */
  async viewsFor(uri: string): Promise<Views> {
    const known = this.viewsByUri.get(uri);
    if (known) return known;
    const failuresBefore = this.failures;
    const [defaults, keywords, hover] = await this.read(uri, [
      ["describeDocs", "defaults", "enabled"],
      ["describeDocs", "keywords", "enabled"],
      ["describeDocs", "hover", "enabled"],
    ]);
    const extras = { defaults: defaults !== false, keywords: keywords !== false };
    const views = { extras, showsHovers: hover !== false };
    const hearsOfChanges = this.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration;
    if (hearsOfChanges && this.failures === failuresBefore) this.viewsByUri.set(uri, views);
    return views;
  }

  private async pull(items: ConfigurationItem[]): Promise<unknown[] | undefined> {
    if (!this.capabilities.workspace?.configuration) return undefined;
    try {
      return await this.connection.workspace.getConfiguration(items);
    } catch (error) {
      this.failures++;
      this.warn(
        `The editor did not give its settings, so the last that it sent or the defaults apply: ${(error as Error).message}`,
      );
      return undefined;
    }
  }
}

function valueAt(settings: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], settings);
}
