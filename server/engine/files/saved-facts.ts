import type { CacheFolder, CacheKind } from "./cache-folder";
import { stampOf } from "./disk";

interface Group<Fact> {
  /** By path. The stamp is that of the file when it was read. */
  old: Map<string, readonly [stamp: string, fact: Fact]>;
  now: Map<string, readonly [stamp: string, fact: Fact]>;
  hasChanged: boolean;
}

/** Fewer files are read about as fast as their cache would be. */
const FEWEST_FILES = 30;

/** What the last run made of each file in a folder, as JSON, which spares this one from reading those that are unchanged. */
export class SavedFacts<Fact> {
  private readonly folders = new Map<string, Group<Fact>>();
  private isSaved = false;

  constructor(
    private readonly cache: CacheFolder | undefined,
    private readonly kind: CacheKind,
  ) {}

  /** The fact about a file as it is on disk. */
  of(folder: string, path: string, read: () => Fact | undefined): Fact | undefined {
    const stamp = this.cache && !this.isSaved ? stampOf(path) : undefined;
    if (!stamp) return read();
    const known = this.folders.get(folder) ?? this.load(folder);
    const old = known.old.get(path);
    const fact = old?.[0] === stamp ? old[1] : read();
    if (fact) known.now.set(path, [stamp, fact]);
    if (fact && fact !== old?.[1]) known.hasChanged = true;
    return fact;
  }

  /** Once for each run. */
  save(): void {
    for (const [folder, { now, hasChanged }] of this.folders) {
      if (hasChanged && now.size >= FEWEST_FILES)
        this.cache?.write(this.kind, folder, () => Buffer.from(JSON.stringify([...now])));
    }
    this.folders.clear();
    this.isSaved = true;
  }

  private load(folder: string): Group<Fact> {
    const old = JSON.parse(this.cache?.read(this.kind, folder)?.toString() ?? "[]") as [];
    const known: Group<Fact> = { old: new Map(old), now: new Map(), hasChanged: false };
    this.folders.set(folder, known);
    return known;
  }
}
