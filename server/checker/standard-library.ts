import { declarationsIn, libText } from "../projects/lib-files";
import { type Checker, type SourceFile, symbolOf, ts } from "../syntax/compiler";
import { isScript, parse } from "../syntax/parse";

const FOLDER = "/describe-docs-lib/";
/** What the checker looks up while it starts, before its table of globals can be reached. */
const NEEDED_AT_START =
  "Array Boolean CallableFunction Function IArguments NewableFunction Number Object ReadonlyArray RegExp String ThisType";

/** By their text, which projects with different `lib` options mostly share. Kept for the life of the process. */
const parsed = new Map<string, SourceFile>();

export function isLib(file: { fileName: string }): boolean {
  return file.fileName.startsWith(FOLDER);
}

function parseOnce(name: string, text: string): SourceFile {
  const file = parsed.get(text) ?? parse(`${FOLDER}${name}.d.ts`, text);
  parsed.set(text, file);
  return file;
}

/**
 * With the DOM, the standard library takes longer to parse than all else that a first answer needs. So each of its
 * globals is parsed alone, when the checker first looks the name up.
 */
export class StandardLibrary {
  private readonly tables: Map<string, string>[];

  constructor(private readonly libs: readonly string[]) {
    this.tables = libs.flatMap((lib) => declarationsIn(lib) ?? []);
  }

  /** The checker merges globals as it starts, so those that `files` declare too cannot wait. */
  filesNeededWith(files: readonly SourceFile[]): SourceFile[] {
    const modules = this.libs.filter((lib) => !declarationsIn(lib)).map((lib) => parseOnce(lib, libText(lib)));
    const tables = [...modules, ...files].flatMap((file) => [
      isScript(file) ? file.locals : undefined,
      file.jsGlobalAugmentations,
      file.symbol?.globalExports,
      ...file.moduleAugmentations.filter(ts.isIdentifier).map((name) => symbolOf(name.parent)?.exports),
    ]);
    const names = new Set([...NEEDED_AT_START.split(" "), ...tables.flatMap((table) => [...(table?.keys() ?? [])])]);
    return [...[...names].flatMap((name) => this.fileFor(name as string) ?? []), ...modules];
  }

  /** Makes the checker's table of globals fetch the others on demand, and all of them for `typeof globalThis`. */
  supply(checker: Checker, lookedUp: (name: string, isFound: boolean) => void): void {
    const globals = checker.resolveName("globalThis", undefined, ts.SymbolFlags.Module, false)?.exports;
    if (!globals) throw new Error("The checker has no table of globals.");
    const known = globals.get.bind(globals);
    globals.get = (name) => {
      const symbol = known(name) ?? this.fileFor(name as string)?.locals?.get(name);
      if (symbol) globals.set(name, symbol);
      lookedUp(name as string, symbol !== undefined);
      return symbol;
    };
    globals[Symbol.iterator] = () => {
      for (const table of this.tables) for (const name of table.keys()) globals.get(name as ts.__String);
      return globals.entries();
    };
  }

  private fileFor(name: string): SourceFile | undefined {
    const text = this.tables.map((table) => table.get(name) ?? "").join("");
    return text ? parseOnce(name, text) : undefined;
  }
}
