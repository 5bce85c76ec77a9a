import { getOrCreate } from "../collections/maps";
import type { KeyWrite } from "../files/indexing/written-keys";
import type { Summary } from "../files/indexing/summary";
import { isComponentFile, isDependency, join } from "../files/paths";
import { sourcesBehind } from "../projects/declaration-maps";
import type { Project } from "../projects/project";
import type { SourceFile, ts } from "../syntax/compiler";

const memories = new WeakMap<Project, Map<string, unknown>>();

/** Files that are only looked at, such as a dependency's JavaScript. The checker must never be given their nodes. */
export class UncheckedFiles {
  constructor(
    private readonly project: Project,
    /** Parses under the usual limits, and notes that answers now depend on the file. */
    readonly parse: (path: string) => SourceFile | undefined,
  ) {}

  get options(): ts.CompilerOptions {
    return this.project.options;
  }

  get host(): ts.ModuleResolutionHost {
    return this.project.environment.files.host;
  }

  read(path: string): string | undefined {
    const { files, syntax } = this.project.environment;
    // A package's long file is asked for once for each of its exports. The tree of a component has only its scripts.
    const parsed = isDependency(path) && !isComponentFile(path) ? syntax.textOf(path) : undefined;
    return parsed ?? files.read(path);
  }

  exists(path: string): boolean {
    return this.host.fileExists(path);
  }

  /** For what depends only on which files there are and on manifests. A change to those replaces the project. */
  remembered<Value>(key: string, compute: () => Value): Value {
    const memory = getOrCreate(memories, this.project, () => new Map());
    return getOrCreate(memory, key, compute) as Value;
  }

  /** The folder's `package.json`. Empty if it has none that can be read. */
  manifestIn(folder: string): Record<string, unknown> {
    return this.remembered(`manifest ${folder}`, () => {
      const text = this.read(join(folder, "package.json"));
      try {
        return (text && (JSON.parse(text) as Record<string, unknown> | null)) || {};
      } catch {
        return {};
      }
    });
  }

  /** The source files that a declaration file's map leads to. */
  sourcesBehind(declarations: Pick<SourceFile, "fileName" | "text">): string[] {
    const read = (): string[] => sourcesBehind(declarations, this.project.environment.files);
    return isDependency(declarations.fileName)
      ? this.remembered(`sources behind ${declarations.fileName}`, read)
      : read();
  }

  /** The file that the checker takes an import's types from. */
  typesOf(specifier: string, from: string, mode: ts.ResolutionMode): string | undefined {
    return this.project.resolve(specifier, from, mode)?.resolvedFileName;
  }

  /** Only the workspace's files have one at hand. */
  indexedSummaryOf(path: string): Summary | undefined {
    return this.project.environment.index.summaries.get(path);
  }

  /** The workspace's subclasses of a class of this name, or after a dot its patches of a method: each path, and a subclass's name. */
  extensionsOf(base: string): (readonly [path: string, name: string])[] {
    const { extending, summaries } = this.project.environment.index;
    return [...(extending.get(base) ?? [])].sort().flatMap((path) => {
      const own = summaries.get(path)?.extensions?.filter(([each]) => each === base) ?? [];
      return [...new Set(own.map(([, name]) => name))].map((name) => [path, name] as const);
    });
  }

  /** Where the workspace's files that import this write the key. */
  writesOf(imported: string, key: string): ReadonlyMap<string, readonly KeyWrite[]> {
    return this.project.environment.index.users.writesOf(imported, key);
  }

  filesUsing(names: readonly string[], fileNames: readonly string[]): string[] {
    return this.project.environment.index.users.filesUsing(names, fileNames);
  }

  starTargetsOf(path: string): ReadonlyMap<string, string | undefined> {
    return this.project.starTargetsOf(path);
  }
}
