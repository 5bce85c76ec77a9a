import { getOrCreate } from "../../collections/maps";
import { timeSlicer } from "../../scheduling/time-slices";
import { scriptOf } from "../components/script";
import type { Files } from "../files";
import { IgnoreRules } from "./ignore-rules";
import { isComponentFile, isWithin } from "../paths";
import type { SavedFacts } from "../saved-facts";
import { PackageUsers } from "./package-users";
import { type Summary, summarize } from "./summary";
import { walk } from "./walk";

export interface IndexListener {
  /** A summary was added, replaced or removed. */
  changed(path: string, before: Summary | undefined, after: Summary | undefined): void;
  entered(directory: string): void;
  /** How many files the running scan has read, or `undefined` once it ends. */
  progress(files: number | undefined): void;
  failed(error: unknown): void;
}

const FILES_PER_REPORT = 500;

/** A summary of each source file in the workspace folders and of each open buffer. */
export class FileIndex {
  readonly summaries = new Map<string, Summary>();
  /** The files that may describe functions declared elsewhere. */
  readonly describingOthers = new Set<string>();
  /** By what they extend, the files that may. See `Summary.extensions`. */
  readonly extending = new Map<string, Set<string>>();
  readonly users = new PackageUsers(this.summaries, (path) => this.files.read(path));
  /** Set while a scan runs. */
  scanning?: Promise<void>;
  private readonly folders = new Map<string, IgnoreRules>();
  /** Summaries of files that are not indexed, made only when a call leads to them. */
  private readonly outside = new Map<string, Summary | undefined>();
  private readonly stale = new Set<string>();
  /** The real path of every directory that has been walked, by how it was met. */
  private readonly directories = new Map<string, string>();
  private describing = 0;

  constructor(
    private readonly files: Files,
    private readonly listener: IndexListener,
    readonly saved: SavedFacts<Summary>,
  ) {}

  /** False in a workspace that makes no use of `describe`. */
  get hasDescribeCalls(): boolean {
    return this.describing > 0;
  }

  get folderPaths(): string[] {
    return [...this.folders.keys()];
  }

  /** The innermost workspace folder that holds `path`. */
  folderOf(path: string): string | undefined {
    const met = this.files.metAs(path);
    return this.folderPaths.filter((folder) => isWithin(folder, met)).sort((a, b) => b.length - a.length)[0];
  }

  /** Whether the scan has entered this directory, as it was met. */
  hasWalked(directory: string): boolean {
    return this.directories.has(directory);
  }

  get walkedDirectories(): Set<string> {
    return new Set(this.directories.values());
  }

  /** Also rereads the ignore rules of a folder that is there already. */
  addFolder(folder: string): void {
    this.folders.set(folder, new IgnoreRules(folder, this.files));
    this.rescan(folder);
  }

  removeFolder(folder: string): void {
    this.folders.delete(folder);
    this.rescan(folder);
  }

  summaryOf(path: string): Summary | undefined {
    return this.summaries.get(path) ?? getOrCreate(this.outside, path, () => this.read(path));
  }

  forgetOutside(): void {
    this.outside.clear();
  }

  /** Reads one file again at once. `isIndexed` is false for a file that is neither open nor in a folder. */
  update(path: string, isIndexed = this.files.buffers.has(path) || this.covers(path)): void {
    this.files.skipped.delete(path);
    this.set(path, isIndexed ? this.read(path) : undefined);
  }

  /** Queues a file or a directory, present or gone, to be read again. */
  rescan(path: string): void {
    this.stale.add(path);
    this.scanning ??= this.scan()
      .catch((error: unknown) => this.listener.failed(error))
      .finally(() => {
        this.scanning = undefined;
        this.listener.progress(undefined);
        for (const late of this.stale) this.rescan(late);
      });
  }

  private set(path: string, after: Summary | undefined): void {
    const before = this.summaries.get(path);
    if (after) this.summaries.set(path, after);
    else this.summaries.delete(path);
    this.describing += Number(after?.describes ?? false) - Number(before?.describes ?? false);
    if (after?.describesOthers) this.describingOthers.add(path);
    else this.describingOthers.delete(path);
    for (const [base] of before?.extensions ?? []) this.extending.get(base)?.delete(path);
    for (const [base] of after?.extensions ?? []) getOrCreate(this.extending, base, () => new Set()).add(path);
    this.users.noteChange(path);
    this.listener.changed(path, before, after);
  }

  private async scan(): Promise<void> {
    const pause = timeSlicer();
    let count = 0;
    // Lets the caller queue the rest of a batch first.
    await Promise.resolve();
    for (const start of this.stale) {
      this.stale.delete(start);
      const gone = new Set(this.indexedWithin(start));
      const left = new Set(this.walkedWithin(start));
      for (const [folder, ignored] of this.folders) {
        if (!isWithin(folder, start) && !isWithin(start, folder)) continue;
        const top = isWithin(folder, start) ? start : folder;
        for (const { path, metAs, isDirectory } of walk(top, folder, ignored, this.files.noteUnreadable)) {
          if (isDirectory) {
            this.directories.set(metAs, path);
            left.delete(metAs);
            this.listener.entered(path);
            continue;
          }
          if (metAs !== path && !isWithin(folder, path)) this.files.linkedAs.set(path, metAs);
          gone.delete(path);
          if (!this.files.buffers.has(path)) this.scanFile(folder, path);
          if (count++ % FILES_PER_REPORT === 0) this.listener.progress(count);
          const turn = pause();
          if (turn) await turn;
        }
      }
      for (const path of gone) if (!this.files.buffers.has(path)) this.update(path, false);
      for (const directory of left) this.directories.delete(directory);
    }
  }

  private scanFile(folder: string, path: string): void {
    this.files.skipped.delete(path);
    this.set(
      path,
      this.saved.of(folder, path, () => this.read(path)),
    );
  }

  private walkedWithin(start: string): string[] {
    return this.isDirectory(start) ? [...this.directories.keys()].filter((each) => isWithin(start, each)) : [];
  }

  private indexedWithin(start: string): string[] {
    if (this.summaries.has(start)) return [start];
    const { linkedAs } = this.files;
    return [...(this.isDirectory(start) ? this.summaries : linkedAs).keys()].filter((path) =>
      isWithin(start, this.files.metAs(path)),
    );
  }

  /** A batch of new files must not cost a pass over the index for each. */
  private isDirectory(path: string): boolean {
    return this.directories.has(path) || this.folderPaths.some((folder) => isWithin(path, folder));
  }

  private covers(path: string): boolean {
    const folder = this.folderOf(path);
    return folder !== undefined && !this.folders.get(folder)?.has(this.files.metAs(path), false);
  }

  private read(path: string): Summary | undefined {
    const text = this.files.read(path);
    if (text === undefined) return undefined;
    if (!isComponentFile(path)) return summarize(path, text);
    const script = scriptOf(path, text);
    // A component is a module, as a file with one of these endings is.
    return summarize(path + (script.extension === ".js" ? ".mjs" : ".mts"), script.text);
  }
}
