import { programsInUse } from "../checker/program";
import { forgetStandardLibraries } from "../checker/standard-library";
import type { CacheFolder } from "../files/cache-folder";
import { kindOf, realPath } from "../files/disk";
import { FileIndex } from "../files/indexing/file-index";
import { Files, type Log } from "../files/files";
import { directoryRuledBy } from "../files/indexing/ignore-rules";
import { ancestorsOf, isDependency, isSource, isWithin, join, baseNameOf, parentOf } from "../files/paths";
import { SavedFacts } from "../files/saved-facts";
import { type Summary, importsThatDiffer, mayDescribe } from "../files/indexing/summary";
import { DiskWatch, type Watches } from "../files/watching/disk-watch";
import { ConfigFinder } from "../projects/config-finder";
import { type Environment, Project } from "../projects/project";
import type { Config } from "../projects/tsconfig";
import type { ts } from "../syntax/compiler";
import { resetCompiler } from "../syntax/parse";
import { SyntaxCache } from "../syntax/syntax-cache";
import { type Failure, type Subject, failureInFull } from "./failure";
import { Questions } from "./questions";

/** In one checker. A command seldom comes back to a file, so it keeps fewer. */
const MOST_TYPES = { watching: 80_000, onePass: 40_000 };

export interface WorkspaceOptions {
  log: Log;
  /** How a failure is put in the log. It is left out if this returns nothing. */
  failureText?(failure: Failure): string | undefined;
  /** How many files the running scan has read, or `undefined` once it ends. */
  onProgress?(files: number | undefined): void;
  watches?: Watches;
  /** Where the index is kept between runs. */
  cache?: CacheFolder;
}

/** A file whose text may have changed, or `undefined` when any answer about any file may have. */
export type ChangeListener = (path: string | undefined) => void;

const PLUG_AND_PLAY =
  "Dependencies are not read under Yarn Plug'n'Play, since finding them means running the project's code. " +
  'To get help on them, set "nodeLinker: node-modules" in .yarnrc.yml.';
const PACKAGE_FILES = /^(package(-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?|node_modules)$/;

/** Keeps the index, the parsed files and the projects true as files change. All paths given to it are real paths. */
export class Workspace implements Environment {
  readonly files: Files;
  readonly index: FileIndex;
  readonly syntax: SyntaxCache;
  readonly questions: Questions;
  configs: ConfigFinder;
  /** Whether some work was passed over because of a fault of ours or the time limit. */
  hasFailed = false;
  /** Hears of each change on disk before the workspace takes it in, whoever has seen it. */
  beforeDiskChange?: (path: string) => void;
  private readonly projects = new Map<string, Project>();
  /** The buffers whose summaries and trees are behind their text. */
  private readonly edited = new Set<string>();
  private readonly listeners: ChangeListener[] = [];
  private readonly watch?: DiskWatch;

  constructor(private readonly options: WorkspaceOptions) {
    const failed = (error: unknown, subject?: Subject): void => this.logFailure({ error, subject });
    this.files = new Files(options.log, (path) => this.watch?.consulted(path));
    this.syntax = new SyntaxCache(this.files, new SavedFacts(options.cache, "globals"));
    this.configs = new ConfigFinder(this.files);
    this.questions = new Questions({
      files: this.files,
      projectOf: (path) => this.projectOf(path),
      catchUp: () => this.catchUp(),
      release: (canWait) => this.release(canWait),
      startAfresh: () => this.startAfresh(),
      failed,
      retrySucceeded: (error, subject) => this.logFailure({ error, subject, succeededOnRetry: true }),
    });
    this.index = new FileIndex(
      this.files,
      {
        changed: (path, before, after) => this.textChanged(path, before, after),
        entered: (directory) => this.watch?.entered(directory),
        progress: (files) => {
          if (files === undefined) this.watch?.releaseCovered();
          options.onProgress?.(files);
        },
        failed,
      },
      new SavedFacts(options.cache, "index"),
    );
    this.watch = options.watches && new DiskWatch(options.watches, this.index, (path) => this.changedOnDisk(path));
  }

  onChange(listener: ChangeListener): void {
    this.listeners.push(listener);
  }

  logFailure(failure: Failure): void {
    this.hasFailed ||= !failure.succeededOnRetry;
    const text = (this.options.failureText ?? failureInFull)(failure);
    if (text !== undefined) this.files.warnOnce(text);
  }

  /** Runs one part of a larger job, which a fault of ours in that part must not stop. */
  async passingOverFailure<Result>(
    subject: Subject,
    work: () => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      this.logFailure({ error, subject });
      return undefined;
    }
  }

  addFolder(folder: string): void {
    this.watch?.added(folder);
    this.index.addFolder(folder);
    this.forgetProjects();
    this.warnOfPlugAndPlay(folder);
  }

  removeFolder(folder: string): void {
    this.index.removeFolder(folder);
    this.forgetUnindexed();
  }

  /** Opens a buffer, or replaces its text. */
  edit(path: string, text: string): void {
    const before = this.index.summaries.get(path);
    this.files.buffers.set(path, text);
    // Most keystrokes are answered without a tree or a summary, so those wait until something needs them.
    if (!before || before.describes || mayDescribe(text)) return this.index.update(path);
    this.edited.add(path);
    this.notify(path);
  }

  close(path: string): void {
    this.files.buffers.delete(path);
    const real = realPath(path);
    // After a change of letter case the file still opens by its old name.
    if (real !== path) this.index.update(path, false);
    this.index.update(real);
  }

  /** A file or a directory was created, changed or deleted. `path` may lead through links. */
  changedOnDisk(path: string): void {
    this.beforeDiskChange?.(path);
    const real = realPath(path);
    const name = baseNameOf(path);
    const ruled = directoryRuledBy(path);
    if (real !== path && this.index.summaries.has(path) && !this.files.buffers.has(path))
      this.index.update(path, false);
    if (this.files.buffers.has(real) || (/\/\.git(\/|$)/.test(path) && ruled === undefined)) return;
    if (ruled !== undefined) {
      for (const folder of this.index.folderPaths)
        if (isWithin(folder, path) || isWithin(ruled, folder)) this.index.addFolder(folder);
    } else if (this.configs.dependsOn(real) || PACKAGE_FILES.test(name)) {
      this.forgetUnindexed();
    } else if (this.index.summaries.has(real)) {
      this.index.rescan(path);
      if (real !== path) this.index.update(real);
    } else if (isSource(path) || /\.(json|ts\.map)$/.test(name)) {
      // It may be ignored or a dependency, and still be imported.
      this.syntax.forget(real.replace(/\.map$/, ""));
      this.forgetProjects();
      if (isSource(path) && !isDependency(path)) this.index.rescan(path);
    } else if (kindOf(path) !== "file") {
      this.syntax.forgetWhere((cached) => isWithin(real, cached));
      this.forgetConfigs();
      if (!isDependency(path)) this.index.rescan(path);
    }
  }

  /** Settles once the index is up to date. */
  async indexed(): Promise<void> {
    while (this.index.scanning) await this.index.scanning;
    this.catchUp();
  }

  projectOf(path: string): Project {
    const owner = this.configs.ownerOf(path, (config) => this.projectAt(config).reaches(path));
    if (owner) return this.projectAt(owner);
    const config = this.configs.nearestTo(path);
    const root = config ? parentOf(config.path) : (this.index.folderOf(path) ?? parentOf(path));
    return this.projects.get(`loose in ${root}`) ?? this.add(`loose in ${root}`, new Project(this, root, config, true));
  }

  private projectAt(config: Config): Project {
    return (
      this.projects.get(config.path) ?? this.add(config.path, new Project(this, parentOf(config.path), config, false))
    );
  }

  private add(key: string, project: Project): Project {
    this.projects.set(key, project);
    this.warnOfPlugAndPlay(project.root);
    return project;
  }

  private warnOfPlugAndPlay(directory: string): void {
    const isItsRoot = (each: string): boolean => [".pnp.cjs", ".pnp.js"].some((name) => kindOf(join(each, name)));
    if ([directory, ...ancestorsOf(directory)].some(isItsRoot)) this.files.warnOnce(PLUG_AND_PLAY);
  }

  private catchUp(): void {
    this.watch?.catchUp();
    for (const path of this.edited) this.index.update(path);
  }

  private textChanged(path: string, before: Summary | undefined, after: Summary | undefined): void {
    const wasAnnounced = this.edited.delete(path);
    if (!before || !after) {
      this.syntax.forget(path);
      return this.forgetProjects();
    }
    const projects = [...this.projects.values()];
    const isInUse = (fn: ts.Node): boolean => projects.some((each) => programsInUse.get(each)?.inferredFrom.has(fn));
    const isSameKind = before.global === after.global && before.describesOthers === after.describesOthers;
    const keepsTree = isSameKind && this.syntax.follow(path, isInUse);
    if (!keepsTree) this.syntax.forget(path);

    const imports = importsThatDiffer(before, after);
    if (imports.length > 0 && projects.some((project) => project.hasFollowedImportsOf(path)))
      return this.forgetProjects();
    for (const project of projects) {
      const reachChanged = before.global !== after.global || imports.some((each) => project.leadsOutside(each, path));
      if (reachChanged) project.globals.reset();
      const program = programsInUse.get(project);
      program?.memory.clear();
      const isStale = !keepsTree && (!isSameKind || program?.dependsOn(path, before, after));
      if (reachChanged || isStale) programsInUse.delete(project);
    }
    if (!wasAnnounced) this.notify(before.describesOthers || after.describesOthers ? undefined : path);
  }

  /** Forgets dependencies and ignored files, and stops watching them. */
  private forgetUnindexed(): void {
    this.syntax.forgetWhere((path) => isDependency(path) || !this.index.summaries.has(path));
    this.watch?.releaseConsulted();
    this.forgetConfigs();
  }

  private forgetConfigs(): void {
    this.configs = new ConfigFinder(this.files);
    this.forgetProjects();
  }

  /** What an import resolves to may have changed. Parsed files are kept, so starting again is cheap. */
  private forgetProjects(): void {
    this.projects.clear();
    this.index.forgetOutside();
    this.notify(undefined);
  }

  private startAfresh(): void {
    resetCompiler();
    forgetStandardLibraries();
    this.syntax.forgetWhere(() => true);
    this.forgetConfigs();
  }

  /** Work that goes through the whole project would otherwise end up with all of its types in one checker. */
  private release(canWait: boolean): void {
    const { isOverBudget } = this.syntax;
    const mostTypes = this.watch ? MOST_TYPES.watching : MOST_TYPES.onePass;
    if (isOverBudget) this.syntax.trim();
    for (const project of this.projects.values()) {
      const isLarge = canWait && (programsInUse.get(project)?.checker.getTypeCount() ?? 0) > mostTypes;
      if (isOverBudget || isLarge) programsInUse.delete(project);
    }
  }

  private notify(path: string | undefined): void {
    for (const listener of this.listeners) listener(path);
  }
}
