import { mayBeAmbientModule } from "../files/paths";
import { type Summary, hasSameExports } from "../files/indexing/summary";
import type { GlobalScope } from "../projects/global-files";
import type { Project } from "../projects/project";
import { checkpoint } from "../scheduling/checkpoints";
import { Retry, Unanswerable } from "../scheduling/retry";
import { type Checker, type SourceFile, internals, ts } from "../syntax/compiler";
import { globalNamesIn, isGlobal } from "../syntax/parse";
import { type BarrelHost, isBarrel, picksByName, viewOf } from "./barrels";
import { GlobalTable, type GlobalsHost } from "./global-table";
import { SkippedGlobals } from "./skipped-globals";
import { isLib, standardLibraryOf } from "./standard-library";

/** A checker remembers every version of a file that it was asked about, so it is retired after this many old nodes. */
const MOST_OUTDATED_NODES = 60_000;
const VIEW = "?view";

/** A type checker that starts with the global scope alone, and loads a module when it first resolves an import of it. */
export class Program {
  readonly checker: Checker;
  /** The files that the checker's types may be built on. An edit to any other file leaves it valid. */
  readonly loaded = new Set<string>();
  /** The functions whose bodies a type has been inferred from. */
  readonly inferredFrom = new WeakSet<ts.Node>();
  /** A name, a member or a module has not been found, which a global file that is not loaded might declare. */
  lacksName = false;
  /** What questions have worked out with this checker. */
  readonly memory = new Map<string, WeakMap<object, unknown>>();
  /** Exports that no summary had, and were searched for in files' text. An edit to a file that is not loaded may add one. */
  private readonly soughtInText = new Set<string>();
  /** By path. One that is parsed only when a name in it is looked up has no tree here. */
  private globalFiles = new Map<string, SourceFile | undefined>();
  private readonly globals: GlobalTable;
  private readonly libs: Set<string>;
  private readonly admitted = new WeakSet<SourceFile>();
  private readonly views = new Map<string, SourceFile>();
  private readonly skippedCount: number;
  private readonly syntaxRevision: number;
  private globalsRevision = 0;
  /** The version of each file that was last asked about, and its size then. */
  private readonly entered = new Map<string, { file: SourceFile; edits: number | undefined; nodes: number }>();
  private outdatedNodes = 0;

  /** `outsider` is a global file that is not part of the project's global scope, but is the one being asked about. */
  constructor(
    readonly project: Project,
    readonly outsider: string | undefined,
    public beforeParsing: () => void,
  ) {
    this.syntaxRevision = project.environment.syntax.revision;
    const scope = this.collectGlobals();
    this.libs = new Set(scope.libs);
    this.skippedCount = scope.skipped.length;
    const unread = scope.skipped.map((path) => new SkippedGlobals(path, project.environment.files));
    const host: GlobalsHost = {
      library: standardLibraryOf(scope.libs),
      parse: (path) => this.unlessSkipped(path, this.parse(path)),
      lookedUp: (name, isFound) => {
        if (this.checker && unread.some((file) => file.mayDeclare(name, isFound))) throw new Unanswerable();
      },
    };
    this.globals = new GlobalTable(host, scope.files);
    this.checker = internals.createTypeChecker(this.hostFor(scope.files.flatMap(({ file }) => file ?? [])));
    // `declare namespace globalThis { ... }` adds globals, so it is merged before any is looked up.
    this.globals.get("globalThis" as ts.__String);
  }

  /** Whether questions about this file can be answered here. */
  accepts(file: SourceFile): boolean {
    if (this.syntaxRevision !== this.project.environment.syntax.revision) return false;
    if (this.globalsRevision !== this.project.globals.revision && !this.takesNewGlobals()) return false;
    if (this.outsider !== undefined && this.outsider !== file.fileName) return false;
    return this.outdatedNodes < MOST_OUTDATED_NODES && this.hasGlobal(file);
  }

  /** Whether a new version of a file could change what the checker has worked out. */
  dependsOn(path: string, before: Summary, after: Summary): boolean {
    if (this.loaded.has(path) || after.describesOthers) return true;
    // A barrel's view has passed over files for what their summaries said.
    if (this.views.size > 0 && !hasSameExports(before, after)) return true;
    const text = after.hidesExports && this.soughtInText.size > 0 ? this.project.environment.files.read(path) : "";
    return [...this.soughtInText].some((name) => text?.includes(name));
  }

  hasGlobal(file: SourceFile): boolean {
    return (
      !isGlobal(file) || (this.globalFiles.has(file.fileName) && (this.globalFiles.get(file.fileName) ?? file) === file)
    );
  }

  /** Takes the file that a question is about. Until something imports it, a new version of it needs no new checker. */
  enter(file: SourceFile): void {
    const last = this.entered.get(file.fileName);
    if (last && last.file !== file) this.outdatedNodes += last.file.nodeCount;
    else if (last && last.edits !== file.edits) this.outdatedNodes += file.nodeCount - last.nodes;
    this.entered.set(file.fileName, { file, edits: file.edits, nodes: file.nodeCount });
    this.admit(file);
  }

  /** Takes a version of an entered file that is asked about once. */
  enterCopy(file: SourceFile): void {
    this.outdatedNodes += file.nodeCount;
    this.admit(file);
  }

  load(path: string): SourceFile | undefined {
    const file = this.parse(path);
    if (file) this.admit(file);
    return file;
  }

  /** The types of a skipped module would be `any`, which fits every overload. */
  private unlessSkipped(path: string, file: SourceFile | undefined): SourceFile | undefined {
    if (!file && this.checker && this.project.environment.files.skipped.has(path)) throw new Unanswerable();
    return file;
  }

  /** Unlike `load`, this does not show the file to the checker. */
  parse(path: string): SourceFile | undefined {
    this.loaded.add(path);
    return this.project.parse(path, () => this.beforeParsing());
  }

  private collectGlobals(): GlobalScope {
    const scope = this.project.globals.collect((path) => this.parse(path), this.outsider);
    for (const path of scope.paths) this.loaded.add(path);
    this.globalsRevision = this.project.globals.revision;
    this.globalFiles = new Map(scope.files.map(({ path, file }) => [path, file]));
    const { modules } = standardLibraryOf(scope.libs);
    scope.files.unshift(...modules.map((file) => ({ path: file.fileName, names: globalNamesIn(file), file })));
    return scope;
  }

  /** If this fails, the checker must not be used again. */
  private takesNewGlobals(): boolean {
    const { libs, files, skipped } = this.collectGlobals();
    return libs.length === this.libs.size && skipped.length === this.skippedCount && this.globals.extend(files);
  }

  /** A file that adds to globals which have been looked up already means starting again. */
  private admit(file: SourceFile): void {
    if (this.admitted.has(file)) return;
    const { globals } = this.project;
    const { libs, paths } = globals.needsOf(file.fileName, file);
    const needsMore = libs.some((lib) => !this.libs.has(lib));
    const missing = paths.filter((path) => !this.loaded.has(path));
    if (needsMore || missing.length > 0 || !this.hasGlobal(file)) {
      for (const path of needsMore || !this.hasGlobal(file) ? [file.fileName] : missing) globals.reach(path);
      if (!this.checker || !this.takesNewGlobals() || !this.hasGlobal(file)) throw new Retry("new globals");
    }
    this.admitted.add(file);
    if (isGlobal(file)) this.globals.settleNamesIn(file);
  }

  private hostFor(roots: readonly SourceFile[]): object {
    const { project } = this;
    const empty = emptyProgram(project);
    // The checker says which import it is resolving only by asking for that import's mode just before.
    let usage: ts.StringLiteralLike | undefined;
    return {
      ...empty,
      globals: this.globals,
      checkpoint,
      lacksName: () => (this.lacksName = true),
      dependsOnBody: (fn: ts.Node) => this.inferredFrom.add(fn),
      getCompilerOptions: () => project.options,
      getSourceFiles: () => roots,
      getSourceFile: (path: string) => this.views.get(path) ?? this.unlessSkipped(path, this.load(path)),
      isSourceFileDefaultLibrary: isLib,
      getModeForUsageLocation: (file: SourceFile, specifier: ts.StringLiteralLike) => {
        usage = specifier;
        return empty.getModeForUsageLocation(file, specifier);
      },
      getResolvedModule: (file: SourceFile, specifier: string, mode: ts.ResolutionMode) => {
        const resolvedModule = project.resolve(specifier, file.fileName, mode);
        if (!resolvedModule && mayBeAmbientModule(specifier)) this.lacksName = true;
        const literal = usage?.text === specifier ? usage : undefined;
        usage = undefined;
        const view = resolvedModule && literal && this.viewFor(resolvedModule.resolvedFileName, literal);
        return { resolvedModule: view ? { ...resolvedModule, resolvedFileName: view } : resolvedModule };
      },
    };
  }

  /** The made-up path of this barrel's view (see barrels.ts), if the import only picks names out of it. */
  private viewFor(path: string, specifier: ts.StringLiteralLike): string | undefined {
    const { files, index } = this.project.environment;
    // There is no checker yet while it merges augmentations.
    const file = this.checker && index.summaryOf(path)?.stars.length ? this.load(path) : undefined;
    if (!file || !isBarrel(file) || !picksByName(specifier)) return undefined;
    if (!this.views.has(path + VIEW)) {
      const host: BarrelHost = {
        checker: this.checker,
        files,
        index,
        starTargetsOf: (barrel) => this.project.starTargetsOf(barrel),
        searchesTextFor: (name) => this.soughtInText.add(name),
        isLoaded: (target) => this.loaded.has(target),
      };
      this.views.set(path + VIEW, viewOf(file, host));
    }
    return path + VIEW;
  }
}

/** The checker that each project is using. Whatever makes one stale deletes it here. */
export const programsInUse = new WeakMap<Project, Program>();

const emptyPrograms = new WeakMap<Project, ts.Program>();

/** A program with no files, which answers the checker's many questions about options and module formats. */
function emptyProgram(project: Project): ts.Program {
  const host: ts.CompilerHost = {
    getSourceFile: () => undefined,
    getDefaultLibFileName: () => "",
    writeFile: () => undefined,
    getCurrentDirectory: () => project.root,
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    fileExists: () => false,
    readFile: () => undefined,
  };
  const program = emptyPrograms.get(project) ?? ts.createProgram([], { ...project.options, types: [] }, host);
  emptyPrograms.set(project, program);
  return program;
}
