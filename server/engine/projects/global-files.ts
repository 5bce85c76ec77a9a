import { getOrCreate } from "../collections/maps";
import { realPath } from "../files/disk";
import type { FileIndex } from "../files/indexing/file-index";
import type { Files } from "../files/files";
import { isDeclarationFile, isDependency, isJavaScript, isSource, parentOf, resolveWritten } from "../files/paths";
import { importsOf } from "../files/indexing/summary";
import { timeSlicer } from "../scheduling/time-slices";
import { type SourceFile, ts } from "../syntax/compiler";
import type { Outline, References } from "../syntax/global-outline";
import { globalNamesIn, isGlobal } from "../syntax/parse";
import type { SyntaxCache } from "../syntax/syntax-cache";
import type { ImportResolver } from "./import-resolver";
import { libFileName, withReferencedLibs } from "./lib-files";
import type { Config } from "./tsconfig";

export interface GlobalFile {
  path: string;
  /** The globals that it may declare. */
  names: ReadonlySet<string>;
  /** Absent if it need not be parsed until one of those is looked up. */
  file?: SourceFile;
}

export interface GlobalNeeds {
  libs: string[];
  paths: string[];
}

export interface GlobalScope {
  libs: string[];
  files: GlobalFile[];
  /** Every path that was read to find them. */
  paths: Set<string>;
  /** Files past a limit that may belong in it. */
  skipped: string[];
}

/** As much of a project as finding its global files needs. */
export interface ProjectView {
  environment: { index: FileIndex; files: Files; syntax: SyntaxCache };
  options: ts.CompilerOptions;
  config: Config | undefined;
  isLoose: boolean;
  resolver: ImportResolver;
  includes(path: string): boolean;
  locate(specifier: string, from: string): string | undefined;
}

const outlineNames = new WeakMap<Outline, ReadonlySet<string>>();

function namesIn(outline: Outline): ReadonlySet<string> {
  return getOrCreate(outlineNames, outline, () => new Set(outline.names));
}

/** The files of a project that others see without importing them. Imports load lazily, but these cannot. */
export class GlobalFiles {
  /** Goes up when `widen` finds more global files, so that a running checker can tell that it lacks them. */
  revision = 0;
  private indexed?: string[];
  /** Global files outside the project's own, which loading or widening has come across. */
  private reached = new Set<string>();
  private needs = new WeakMap<References, GlobalNeeds>();
  private widening?: Promise<void>;
  private hasWidened = false;

  constructor(private readonly project: ProjectView) {}

  /** After a change to what the project imports or declares, what was found may no longer belong. */
  reset(): void {
    this.indexed = this.widening = undefined;
    this.reached = new Set();
    this.hasWidened = false;
    this.needs = new WeakMap();
  }

  has(path: string): boolean {
    return this.reached.has(path) || (this.indexed ??= this.findIndexed()).includes(path);
  }

  reach(path: string): void {
    this.reached.add(path);
  }

  /** The global scope as far as it is known, with `extra` in it. */
  collect(load: (path: string) => SourceFile | undefined, extra: string | undefined): GlobalScope {
    const { options, environment } = this.project;
    const libs = new Set(options.noLib ? [] : (options.lib ?? [ts.getDefaultLibFileName(options)]));
    const paths = new Set([...(this.indexed ??= this.findIndexed()), ...this.reached, ...(extra ? [extra] : [])]);
    const files: GlobalFile[] = [];
    for (const path of paths) {
      // Of `@types/node` and its like, a question uses a few names at most.
      const outline = isDependency(path) && isDeclarationFile(path) ? environment.syntax.outlineOf(path) : undefined;
      const file = outline ? undefined : load(path);
      if (outline) files.push({ path, names: namesIn(outline) });
      else if (file && isGlobal(file)) files.push({ path, names: globalNamesIn(file), file });
      const references = outline ?? file;
      if (!references) continue;
      const needs = this.needsOf(path, references);
      for (const lib of needs.libs) libs.add(lib);
      for (const needed of needs.paths) paths.add(needed);
    }
    const skipped = [...environment.files.skipped].filter(
      (path) => isSource(path) && (paths.has(path) || this.project.includes(path)),
    );
    return { libs: withReferencedLibs(libs), files, paths, skipped };
  }

  /** What a file brings into the global scope through `/// <reference>` and `import "..."`. */
  needsOf(from: string, file: SourceFile | References): GlobalNeeds {
    return getOrCreate(this.needs, file, () => this.findNeeds(from, file));
  }

  /** Finds every global file that a whole-project program would hold. Returns nothing once that is done. */
  widen(): Promise<void> | undefined {
    return this.hasWidened ? undefined : (this.widening ??= this.followAllImports());
  }

  private findNeeds(from: string, file: SourceFile | References): GlobalNeeds {
    const { resolver, environment } = this.project;
    const imports = "statements" in file ? file.statements.filter(ts.isImportDeclaration) : [];
    const forEffect = imports.flatMap(({ importClause, moduleSpecifier }) => {
      const path =
        !importClause && ts.isStringLiteral(moduleSpecifier) && this.project.locate(moduleSpecifier.text, from);
      return path && this.isFollowed(path) && environment.index.summaryOf(path)?.global ? [path] : [];
    });
    return {
      libs: file.libReferenceDirectives.flatMap(({ fileName }) => libFileName(fileName) ?? []),
      paths: [
        ...file.referencedFiles.map(({ fileName }) => this.referencedPath(from, fileName)),
        ...file.typeReferenceDirectives.flatMap(({ fileName }) => resolver.types(fileName, from) ?? []),
        ...forEffect,
      ],
    };
  }

  /** A reference may leave out the file's ending. */
  private referencedPath(from: string, written: string): string {
    const path = resolveWritten(parentOf(from), written);
    const { fileExists } = this.project.environment.files.host;
    const completed = isSource(path) ? [] : [".ts", ".tsx", ".d.ts"].map((ending) => path + ending);
    return realPath(completed.find(fileExists) ?? path);
  }

  private findIndexed(): string[] {
    const { environment, isLoose, config, options, resolver } = this.project;
    const paths = resolver.typePackages(options.types ?? []);
    for (const [path, { global }] of environment.index.summaries) {
      if (!global || !this.project.includes(path)) continue;
      // Without a config, one script does not see the globals of another.
      const standsAlone = isLoose && global === "script" && !isDeclarationFile(path) && !config?.includes(path);
      if (!standsAlone) paths.push(path);
    }
    return paths.sort();
  }

  private async followAllImports(): Promise<void> {
    const { project, reached } = this;
    const { index, files } = project.environment;
    const sizeBefore = reached.size;
    const pause = timeSlicer();
    const own = new Set([...index.summaries.keys()].filter((path) => project.includes(path)));
    // TypeScript before 6 loads every `@types` package unless `types` is set.
    const typePackages = project.resolver.typePackages(project.options.types ?? ["*"]);
    const listed = project.config?.listFiles().filter((path) => project.includes(path)) ?? [];
    const paths = new Set([...own, ...listed, ...typePackages]);
    for (const path of paths) {
      const summary = index.summaryOf(path);
      if (summary ? summary.global && !own.has(path) : files.skipped.has(path)) reached.add(path);
      for (const specifier of importsOf(summary)) {
        const imported = project.locate(specifier, path);
        if (imported && this.isFollowed(imported)) paths.add(imported);
      }
      const turn = pause();
      if (turn) await turn;
      if (this.reached !== reached) return;
    }
    this.hasWidened = true;
    if (reached.size > sizeBefore) this.revision++;
  }

  private isFollowed(path: string): boolean {
    if (!isJavaScript(path)) return isSource(path);
    return this.project.options.allowJs === true && !isDependency(path);
  }
}
