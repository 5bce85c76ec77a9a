import type { CacheFolder } from "./cache-folder";
import { stampOf } from "./disk";
import type { Summary } from "./summary";

/** By path. The stamp is that of the file when it was read. */
type Entries = Map<string, readonly [stamp: string, summary: Summary]>;

/** A smaller folder is read about as fast as its cache would be. */
const FEWEST_FILES = 100;

/** The summaries that the last run made of each folder, which spare the first scan from reading unchanged files. */
export class SavedSummaries {
  private readonly folders = new Map<string, { old: Entries; now: Entries; hasChanged: boolean }>();
  private isSaved = false;

  constructor(private readonly cache: CacheFolder) {}

  /** The summary of a file as it is on disk. */
  of(folder: string, path: string, read: () => Summary | undefined): Summary | undefined {
    const stamp = this.isSaved ? undefined : stampOf(path);
    if (!stamp) return read();
    const known = this.folders.get(folder) ?? this.load(folder);
    const old = known.old.get(path);
    const summary = old?.[0] === stamp ? old[1] : read();
    if (summary) known.now.set(path, [stamp, summary]);
    if (summary && summary !== old?.[1]) known.hasChanged = true;
    return summary;
  }

  /** Once for each run. */
  save(): void {
    for (const [folder, { now, hasChanged }] of this.folders) {
      if (hasChanged && now.size >= FEWEST_FILES)
        this.cache.write("index", folder, () => Buffer.from(JSON.stringify([...now])));
    }
    this.folders.clear();
    this.isSaved = true;
  }

  private load(folder: string): { old: Entries; now: Entries; hasChanged: boolean } {
    const old: Entries = new Map(JSON.parse(this.cache.read("index", folder)?.toString() ?? "[]") as []);
    const known = { old, now: new Map(), hasChanged: false };
    this.folders.set(folder, known);
    return known;
  }
}
