import { homedir } from "node:os";
import { kindOf, watch } from "./disk";
import { isWithin, normalize, parentOf } from "./paths";

const HOME = normalize(homedir());

/** Sees the changes on disk that no client reports. A watcher is on a directory, so it also sees a file appear. */
export class DiskWatcher {
  /** What stops each directory's watcher. There is nothing to stop for one that does not exist. */
  private readonly watchers = new Map<string, (() => void) | undefined>();
  private readonly whole = new Set<string>();
  private readonly followed = new Set<string>();

  constructor(private readonly changed: (path: string) => void) {}

  /** Reports every entry of a directory. */
  watchAllIn(directory: string): void {
    this.whole.add(directory);
    this.start(directory);
  }

  /** Reports one path, which need not exist, and the directories that hold it, since a build may replace them. */
  follow(path: string): void {
    for (let each = path; !this.followed.has(each); each = parentOf(each)) {
      const directory = parentOf(each);
      this.followed.add(each);
      if (isTooBusy(directory)) return;
      if (!this.watchers.has(directory)) this.start(directory);
    }
  }

  /** A directory that was deleted and made again needs a new watcher. */
  private start(directory: string): void {
    this.watchers.get(directory)?.();
    const stop = watch(directory, (path, isRenamed) => this.report(directory, path, isRenamed));
    this.watchers.set(directory, stop);
  }

  private report(directory: string, path: string, isRenamed: boolean): void {
    if (!this.whole.has(directory) && !this.followed.has(path)) return;
    // Windows reports a directory as changed whenever an entry of it is.
    if (!isRenamed && path !== directory && kindOf(path) === "directory") return;
    if (this.watchers.has(path)) {
      for (const each of [...this.watchers.keys()]) if (isWithin(path, each)) this.start(each);
    }
    this.changed(path);
  }
}

/** On macOS, watching a directory costs something for every change anywhere below it. */
function isTooBusy(directory: string): boolean {
  return isWithin(directory, HOME) || parentOf(directory) === parentOf(parentOf(directory));
}
