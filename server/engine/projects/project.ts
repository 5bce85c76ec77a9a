import { getOrCreate } from "../collections/maps";
import type { FileIndex } from "../files/indexing/file-index";
import type { Files } from "../files/files";
import { isDependency, isJavaScript, isRelative, parentOf, resolveWritten } from "../files/paths";
import { type Summary, importsOf } from "../files/indexing/summary";
import { type SourceFile, ts } from "../syntax/compiler";
import type { SyntaxCache } from "../syntax/syntax-cache";
import type { ConfigFinder } from "./config-finder";
import { GlobalFiles } from "./global-files";
import { ImportResolver } from "./import-resolver";
import type { Config } from "./tsconfig";

/** What all projects share. */
export interface Environment {
  files: Files;
  index: FileIndex;
  syntax: SyntaxCache;
  configs: ConfigFinder;
  projectOf(path: string): Project;
}

const WITHOUT_CONFIG: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  target: ts.ScriptTarget.ESNext,
  jsx: ts.JsxEmit.Preserve,
};
/** Nothing is emitted, and these would have the checker ask about emit or about every file of the program. */
const NEVER_EMITS: ts.CompilerOptions = {
  noEmit: true,
  importHelpers: false,
  outFile: undefined,
  rewriteRelativeImportExtensions: false,
  stableTypeOrdering: false,
};
/** Of files that differ only in these endings, a pattern takes the first. The others are taken for its output. */
const RANKED_ENDINGS = [
  [".ts", ".tsx", ".d.ts", ".js", ".jsx"],
  [".mts", ".d.mts", ".mjs"],
  [".cts", ".d.cts", ".cjs"],
];
const NO_TARGETS = new Map<string, undefined>();
const LIKELY_ENDINGS = [".ts", ".tsx", ".d.ts", ".js", ".jsx", "/index.ts", "/index.tsx", "/index.d.ts", "/index.js"];

/** The files of one config, or those in one place that no config includes. */
export class Project {
  readonly options: ts.CompilerOptions;
  readonly resolver: ImportResolver;
  readonly globals: GlobalFiles;
  private reached?: Set<string>;
  private readonly starTargets = new WeakMap<Summary, Map<string, string | undefined>>();

  /** A loose project takes its options from `config`, the nearest one, though that does not include its files. */
  constructor(
    readonly environment: Environment,
    readonly root: string,
    readonly config: Config | undefined,
    readonly isLoose: boolean,
  ) {
    const own = config?.options ?? WITHOUT_CONFIG;
    this.options = { jsx: ts.JsxEmit.Preserve, ...own, ...(isLoose && { allowJs: true }), ...NEVER_EMITS };
    const references = config ? environment.configs.referencedBy(config) : [];
    this.resolver = new ImportResolver(this.options, root, references, environment.files);
    this.globals = new GlobalFiles(this);
  }

  /** Whether the project starts from this file, and does not merely import it. */
  includes(path: string): boolean {
    return this.matches(path) && (this.config?.lists(path) === true || !this.isOutranked(path));
  }

  /** Whether the config's files import this one, directly or not. */
  reaches(path: string): boolean {
    return this.reachedFiles.has(path);
  }

  get reachedFiles(): ReadonlySet<string> {
    return (this.reached ??= this.followOwnImports());
  }

  /** Whether an import brings in a file that the project would not have anyway, and so perhaps its globals. */
  leadsOutside(specifier: string, from: string): boolean {
    const path = this.locate(specifier, from);
    return path !== undefined && !(this.environment.index.summaries.has(path) && this.includes(path));
  }

  /** Whether a change to this file's imports could change what `reaches` has said. */
  hasFollowedImportsOf(path: string): boolean {
    return this.reached?.has(path) ?? false;
  }

  parse(path: string, beforeParsing?: () => void): SourceFile | undefined {
    return this.environment.syntax.get(path, this.options, this.resolver.formatOf(path), beforeParsing);
  }

  /** A file of another project resolves its imports under that project's `paths` first. */
  resolve(specifier: string, from: string, mode: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
    const isOurs = isDependency(from) || this.config?.includes(from);
    const owner = isOurs ? this : this.environment.projectOf(from);
    return (
      (owner.isLoose ? undefined : owner.resolver.module(specifier, from, mode)) ??
      this.resolver.module(specifier, from, mode)
    );
  }

  /** Where each `export *` of a file leads, by its specifier. */
  starTargetsOf(path: string): ReadonlyMap<string, string | undefined> {
    const summary = this.environment.index.summaryOf(path);
    if (!summary?.stars.length) return NO_TARGETS;
    const locateAll = (): Map<string, string | undefined> =>
      new Map(summary.stars.map((star) => [star, this.locate(star, path)]));
    return getOrCreate(this.starTargets, summary, locateAll);
  }

  /** Where an import leads. Much quicker than `resolve` for a relative import of an indexed file. */
  locate(specifier: string, from: string): string | undefined {
    const namesFolder = /(^|\/)\.{0,2}$/.test(specifier);
    if (isRelative(specifier) && !namesFolder && !this.options.moduleSuffixes) {
      const stem = resolveWritten(parentOf(from), specifier).replace(/\.js$/, "");
      const ending = LIKELY_ENDINGS.find((each) => this.environment.index.summaries.has(stem + each));
      if (ending) return stem + ending;
    }
    const mode = this.resolver.formatOf(from);
    return this.resolve(specifier, from, mode)?.resolvedFileName;
  }

  private matches(path: string): boolean {
    if (this.config?.includes(path)) return true;
    return this.isLoose && !isDependency(path) && this.environment.projectOf(path) === this;
  }

  private isOutranked(path: string): boolean {
    const ending = /(\.d(?=\.[cm]?ts$))?\.\w+$/.exec(path)?.[0] ?? "";
    const endings = RANKED_ENDINGS.find((each) => each.includes(ending)) ?? [];
    // For old projects' sake, TypeScript lets JavaScript stand beside its `.d.ts`.
    return endings
      .slice(0, endings.indexOf(ending))
      .filter((better) => better !== ".d.ts")
      .map((better) => path.slice(0, -ending.length) + better)
      .some((rival) => this.environment.files.host.fileExists(rival) && this.matches(rival));
  }

  private followOwnImports(): Set<string> {
    const paths = new Set(this.config?.listFiles());
    for (const path of paths) {
      const mode = this.resolver.formatOf(path);
      for (const specifier of importsOf(this.environment.index.summaryOf(path))) {
        const imported = this.resolver.module(specifier, path, mode)?.resolvedFileName;
        if (imported && !isDependency(imported) && (this.options.allowJs || !isJavaScript(imported)))
          paths.add(imported);
      }
    }
    return paths;
  }
}
