import { getOrCreate } from "../collections/maps";
import { type Declarations, bytesOfLib, declarationsIn, decoded } from "../projects/lib-files";
import type { SourceFile, ts } from "../syntax/compiler";
import { parse } from "../syntax/parse";

const FOLDER = "/describe-docs-lib/";

/** By their list of files. Shared by all projects. */
const libraries = new Map<string, StandardLibrary>();

export function isLib(file: { fileName: string }): boolean {
  return file.fileName.startsWith(FOLDER);
}

export function forgetStandardLibraries(): void {
  libraries.clear();
}

export function standardLibraryOf(libs: readonly string[]): StandardLibrary {
  return getOrCreate(libraries, libs.join(), () => new StandardLibrary(libs));
}

/**
 * With the DOM, the standard library takes longer to parse than all else that a first answer needs. So each of its
 * globals is parsed alone, when the checker first looks the name up.
 */
export class StandardLibrary {
  /** The files that could not be cut up. */
  readonly modules: SourceFile[];
  private readonly tables: Map<string, Declarations>[];
  private readonly symbols = new Map<string, ts.Symbol | undefined>();

  constructor(libs: readonly string[]) {
    this.tables = libs.flatMap((lib) => declarationsIn(lib) ?? []);
    this.modules = libs
      .filter((lib) => !declarationsIn(lib))
      .map((lib) => parse(FOLDER + lib, decoded(bytesOfLib(lib))));
  }

  symbolOf(name: string): ts.Symbol | undefined {
    if (!this.symbols.has(name)) this.parseAsOne([name]);
    return this.symbols.get(name);
  }

  /** The members of `globalThis`. They are parsed together, since a thousand files of one statement are slow. */
  valueNames(): string[] {
    const names = new Set(
      this.tables.flatMap((table) => [...table].filter(([, { isValue }]) => isValue).map(([name]) => name)),
    );
    this.parseAsOne([...names].filter((name) => !this.symbols.has(name)));
    return [...names];
  }

  private parseAsOne(names: readonly string[]): void {
    const parts = names.flatMap((name) => this.tables.flatMap((table) => table.get(name)?.bytes ?? []));
    if (parts.length === 0) return;
    const { locals } = parse(`${FOLDER}${names[0]}.d.ts`, decoded(parts.join("\n")));
    for (const name of names) this.symbols.set(name, locals?.get(name as ts.__String));
  }
}
