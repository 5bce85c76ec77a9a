import { homedir } from "node:os";
import { kindOf, watch } from "../disk";
import { isWithin, normalize, parentOf } from "../paths";
import type { WatchNeeds, Watcher } from "./watcher";

const HOME = normalize(homedir());

/** Listens to the system's events. A listener is on a directory, so it also sees a file appear. */
export class EventWatcher implements Watcher {
  /** What stops each directory's listener. There is nothing to stop for one that does not exist. */
  private readonly listeners = new Map<string, (() => void) | undefined>();
  private readonly whole = new Set<string>();
  private readonly followed = new Set<string>();
  /** The followed paths and the directories that hold them, since a build may replace those. */
  private readonly onTheWay = new Set<string>();

  constructor(private readonly changed: (path: string) => void) {}

  watchAllIn(directory: string): void {
    this.whole.add(directory);
    this.start(directory);
  }

  follow(path: string): void {
    this.followed.add(path);
    for (let each = path; !this.onTheWay.has(each); each = parentOf(each)) {
      const directory = parentOf(each);
      if (isTooBusy(directory)) return;
      this.onTheWay.add(each);
      if (!this.listeners.has(directory)) this.start(directory);
    }
  }

  keepOnly(needs: WatchNeeds): void {
    const countBefore = this.whole.size + this.followed.size;
    for (const directory of this.whole) if (!needs.directory(directory)) this.whole.delete(directory);
    for (const path of this.followed) if (!needs.path(path)) this.followed.delete(path);
    if (this.whole.size + this.followed.size === countBefore) return;
    this.onTheWay.clear();
    for (const path of this.followed) this.follow(path);
    const holders = new Set([...this.onTheWay].map(parentOf));
    for (const [directory, stop] of this.listeners) {
      if (this.whole.has(directory) || holders.has(directory)) continue;
      stop?.();
      this.listeners.delete(directory);
    }
  }

  renew(directory: string): void {
    for (const each of [...this.listeners.keys()]) if (isWithin(directory, each)) this.start(each);
  }

  /** A directory that was deleted and made again needs a new listener. */
  private start(directory: string): void {
    this.listeners.get(directory)?.();
    const stop = watch(directory, (path, isRenamed) => this.report(directory, path, isRenamed));
    this.listeners.set(directory, stop);
  }

  private report(directory: string, path: string, isRenamed: boolean): void {
    if (!this.whole.has(directory) && !this.onTheWay.has(path)) return;
    // Only its times or its mode have changed.
    if (!isRenamed && path !== directory && kindOf(path) === "directory") return;
    if (this.listeners.has(path)) this.renew(path);
    this.changed(path);
  }
}

/** On macOS, watching a directory costs something for every change anywhere below it. */
function isTooBusy(directory: string): boolean {
  return isWithin(directory, HOME) || parentOf(directory) === parentOf(parentOf(directory));
}
