import type { Files } from "../files/files";
import { isJavaScript } from "../files/paths";
import { summarize } from "../files/indexing/summary";

/** The declarations that join one of the same name in another file. */
const MERGING = /\b(?:interface|namespace|module|function|enum)\s+(?:([\w$]+)|["']([^"'\n]+)["'])/g;

/** What a skipped file may have added to the global scope, as far as its text shows without parsing. */
export class SkippedGlobals {
  /** `undefined` for a file that is too large even to read. */
  private readonly text: string | undefined;
  private readonly merging = new Set<string>();
  private readonly mentioned = new Map<string, boolean>();

  constructor(path: string, files: Files) {
    const text = files.readAnyway(path);
    this.text = text === undefined || summarize(path, text).global ? text : "";
    if (isJavaScript(path)) return;
    for (const [, name, module] of this.text?.matchAll(MERGING) ?? []) this.merging.add(name ?? `"${module}"`);
  }

  /** `name` is a key of the checker's table of globals, where that of an ambient module is in quotes. */
  mayDeclare(name: string, isDeclaredElsewhere: boolean): boolean {
    if (isDeclaredElsewhere || name.startsWith('"')) return this.merging.has(name);
    if (!this.mentioned.has(name)) this.mentioned.set(name, this.text?.includes(name) ?? true);
    return this.mentioned.get(name) === true;
  }
}
