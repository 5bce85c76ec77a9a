import { stateOf } from "../disk";
import type { FileIndex } from "../indexing/file-index";
import { directoryRuledBy } from "../indexing/ignore-rules";
import { isWithin, parentOf } from "../paths";
import { EventWatcher } from "./event-watcher";
import { PollingWatcher } from "./polling-watcher";
import type { Watcher } from "./watcher";

/** Which changes on disk the workspace must see by itself. A client reports at most those in its folders. */
export type Watches = "all" | "unreported";

/** Decides what is watched, and for how long. */
export class DiskWatch {
  private readonly watcher: Watcher;
  private readonly folderStates = new Map<string, string | undefined>();

  constructor(
    private readonly watches: Watches,
    private readonly index: FileIndex,
    private readonly changed: (path: string) => void,
  ) {
    this.watcher = process.platform === "win32" ? new PollingWatcher(changed) : new EventWatcher(changed);
  }

  added(folder: string): void {
    this.folderStates.set(folder, stateOf(folder));
  }

  /** The index has come to a directory. */
  entered(directory: string): void {
    if (this.isLeftToUs(directory)) this.watcher.watchAllIn(directory);
  }

  /** An answer may come to depend on a path. */
  consulted(path: string): void {
    if (!this.isCovered(path)) this.watcher.follow(path);
  }

  /** Nothing tells of a workspace folder that is put back, since its parent may not be watched. So each question looks. */
  catchUp(): void {
    this.watcher.catchUp?.();
    for (const folder of this.index.folderPaths) {
      const state = stateOf(folder);
      const isReplaced = this.folderStates.get(folder) !== state;
      this.folderStates.set(folder, state);
      if (!isReplaced) continue;
      this.watcher.renew?.(folder);
      this.index.addFolder(folder);
      this.changed(folder);
    }
  }

  /** After a scan: stops watching directories that are no longer indexed, and single paths in those that now are. */
  releaseCovered(): void {
    const walked = this.index.walkedDirectories;
    this.watcher.keepOnly({
      directory: (directory) => walked.has(directory) && this.isLeftToUs(directory),
      path: (path) => !this.isCovered(path),
    });
  }

  /** For when all that was read beyond the index has been forgotten. The index keeps its ignore rules. */
  releaseConsulted(): void {
    const holdsRules = (path: string): boolean => {
      const ruled = directoryRuledBy(path);
      return (
        ruled !== undefined && this.index.folderPaths.some((each) => isWithin(each, ruled) || isWithin(ruled, each))
      );
    };
    this.watcher.keepOnly({ directory: () => true, path: holdsRules });
  }

  private isLeftToUs(directory: string): boolean {
    return this.watches === "all" || !this.index.folderOf(directory);
  }

  /** Clients leave out what is outside their folders, and may leave out what is ignored. */
  private isCovered(path: string): boolean {
    return this.index.hasWalked(parentOf(path));
  }
}
