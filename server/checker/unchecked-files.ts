import { sourcesBehind } from "../projects/declaration-maps";
import type { Project } from "../projects/project";
import type { SourceFile, ts } from "../syntax/compiler";

/** Files that are only looked at, such as a dependency's JavaScript. The checker must never be given their nodes. */
export class UncheckedFiles {
  constructor(
    private readonly project: Project,
    /** Parses under the usual limits, and notes that answers now depend on the file. */
    readonly parse: (path: string) => SourceFile | undefined,
  ) {}

  read(path: string): string | undefined {
    return this.project.environment.files.read(path);
  }

  exists(path: string): boolean {
    return this.project.environment.files.host.fileExists(path);
  }

  /** The source files that a declaration file's map leads to. */
  sourcesBehind(declarations: SourceFile): string[] {
    return sourcesBehind(declarations, this.project.environment.files);
  }

  /** The file that the checker takes an import's types from. */
  typesOf(specifier: string, from: string, mode: ts.ResolutionMode): string | undefined {
    return this.project.resolve(specifier, from, mode)?.resolvedFileName;
  }

  /** The file that an import would load when the program runs. */
  codeOf(specifier: string, from: string, mode: ts.ResolutionMode): string | undefined {
    return this.project.resolver.code(specifier, from, mode);
  }
}
