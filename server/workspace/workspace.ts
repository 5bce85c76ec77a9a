import { programsInUse } from "../checker/program";
import { kindOf, realPath } from "../files/disk";
import { FileIndex } from "../files/file-index";
import { Files, type Log } from "../files/files";
import { ancestorsOf, isDependency, isSource, isWithin, join, nameOf, parentOf } from "../files/paths";
import { type Summary, isSameSummary } from "../files/summary";
import { DiskWatcher } from "../files/watcher";
import { ConfigFinder } from "../projects/config-finder";
import { type Environment, Project } from "../projects/project";
import type { Config } from "../projects/tsconfig";
import { SyntaxCache } from "../syntax/syntax-cache";
import { Questions } from "./questions";

export interface WorkspaceOptions {
  log: Log;
  /** How many files the running scan has read, or `undefined` once it ends. */
  onProgress?(files: number | undefined): void;
  /** Which changes on disk the workspace must see by itself. A client reports at most those in its folders. */
  watches?: "all" | "unreported";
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
  /** Whether some work was passed over because of a fault of ours. */
  hasFailed = false;
  private readonly projects = new Map<string, Project>();
  private readonly listeners: ChangeListener[] = [];
  private readonly watcher = new DiskWatcher((path) => this.changedOnDisk(path));

  constructor(private readonly options: WorkspaceOptions) {
    const failed = (error: unknown): void => this.logFailure(error);
    this.files = new Files(options.log, (path) => this.follow(path));
    this.syntax = new SyntaxCache(this.files);
    this.configs = new ConfigFinder(this.files);
    this.questions = new Questions({
      projectOf: (path) => this.projectOf(path),
      release: () => this.release(),
      failed,
    });
    this.index = new FileIndex(this.files, {
      changed: (path, before, after) => this.textChanged(path, before, after),
      entered: (directory) => this.watch(directory),
      progress: (files) => options.onProgress?.(files),
      failed,
    });
  }

  onChange(listener: ChangeListener): void {
    this.listeners.push(listener);
  }

  logFailure(error: unknown): void {
    this.hasFailed = true;
    this.files.warnOnce(`Failed: ${error instanceof Error ? error.stack : String(error)}`);
  }

  addFolder(folder: string): void {
    this.index.addFolder(folder);
    this.forgetProjects();
    this.warnOfPlugAndPlay(folder);
  }

  removeFolder(folder: string): void {
    this.index.removeFolder(folder);
    this.forgetProjects();
  }

  /** Opens a buffer, or replaces its text. */
  edit(path: string, text: string): void {
    const isAsSaved =
      !this.files.buffers.has(path) && this.index.summaries.has(path) && this.syntax.textOf(path) === text;
    this.files.buffers.set(path, text);
    if (isAsSaved) this.notify(path);
    else this.index.update(path);
  }

  close(path: string): void {
    this.files.buffers.delete(path);
    this.index.update(path);
  }

  /** A file or a directory was created, changed or deleted. `path` may lead through links. */
  changedOnDisk(path: string): void {
    const real = realPath(path);
    const name = nameOf(path);
    const holdsIgnoreRules = name === ".gitignore" || path.endsWith("/.git/info/exclude");
    if (this.files.buffers.has(real) || (/\/\.git(\/|$)/.test(path) && !holdsIgnoreRules)) return;
    if (holdsIgnoreRules) {
      for (const folder of this.index.folderPaths) if (isWithin(folder, path)) this.index.addFolder(folder);
    } else if (this.configs.dependsOn(real) || PACKAGE_FILES.test(name)) {
      this.syntax.forgetWhere(isDependency);
      this.forgetConfigs();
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

  private textChanged(path: string, before: Summary | undefined, after: Summary | undefined): void {
    this.syntax.forget(path);
    if (!before || !after) return this.forgetProjects();
    const reachChanged = before.imports !== after.imports || before.global !== after.global;
    const matters = after.describesOthers || !isSameSummary(before, after);
    const projects = [...this.projects.values()];
    if (reachChanged && projects.some((project) => project.hasFollowedImportsOf(path))) return this.forgetProjects();
    for (const project of projects) {
      if (reachChanged) project.globals.reset();
      const program = programsInUse.get(project);
      if (matters || program?.loaded.has(path) || (program?.hasMissedName && after.hidesExports))
        programsInUse.delete(project);
    }
    this.notify(before.describesOthers || after.describesOthers ? undefined : path);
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

  private release(): void {
    if (!this.syntax.isOverBudget) return;
    this.syntax.trim();
    for (const project of this.projects.values()) programsInUse.delete(project);
  }

  private notify(path: string | undefined): void {
    for (const listener of this.listeners) listener(path);
  }

  private watch(directory: string): void {
    const { watches } = this.options;
    if (watches === "all" || (watches && !this.index.folderOf(directory))) this.watcher.watchAllIn(directory);
  }

  /** Clients leave out what is outside their folders, and may leave out what is ignored. */
  private follow(path: string): void {
    if (this.options.watches && !this.index.hasWalked(parentOf(path))) this.watcher.follow(path);
  }
}
