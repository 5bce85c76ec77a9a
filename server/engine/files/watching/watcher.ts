/** Sees the changes on disk that no client reports. */
export interface Watcher {
  /** Reports every entry of a directory. */
  watchAllIn(directory: string): void;
  /** Reports one path, which need not exist. */
  follow(path: string): void;
  /** Lets go of all that is no longer needed. */
  keepOnly(needs: WatchNeeds): void;
  /** A directory has been replaced, with all that is in it. */
  renew?(directory: string): void;
  /** A question is about to be answered. */
  catchUp?(): void;
}

export interface WatchNeeds {
  directory(directory: string): boolean;
  path(path: string): boolean;
}
