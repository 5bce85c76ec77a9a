// The files that use a package or a table, and the keys that they write. They are read when it is first asked about,
// and after that only one that has changed is read again.
import { getOrCreate } from "../../collections/maps";
import { type Summary, importsOf } from "./summary";
import { type KeyWrite, keyWritesIn } from "./written-keys";

interface Users {
  /** By key, and then by path. */
  writes: Map<string, Map<string, KeyWrite[]>>;
  keysByPath: Map<string, string[]>;
  stale: Set<string>;
}

/** What these set up is not what the application runs with. */
const TEST_OR_STORY = /\.(test|spec|stories|story|cy)\.\w+$|\/__(tests|mocks)__\//;

export class PackageUsers {
  private readonly known = new Map<string, Users>();

  constructor(
    private readonly summaries: ReadonlyMap<string, Summary>,
    private readonly read: (path: string) => string | undefined,
  ) {}

  noteChange(path: string): void {
    for (const { stale } of this.known.values()) stale.add(path);
  }

  /** By path. `imported` is a scope, the name of a package that has none, or an object's. */
  writesOf(imported: string, key: string): ReadonlyMap<string, readonly KeyWrite[]> {
    const users = getOrCreate(this.known, imported, () => ({
      writes: new Map(),
      keysByPath: new Map(),
      stale: new Set(this.summaries.keys()),
    }));
    for (const path of users.stale) this.update(users, imported, path);
    users.stale.clear();
    return users.writes.get(key) ?? new Map();
  }

  /** The files that import one of these names, assign a member of one, or import a file of one of these names. */
  filesUsing(names: readonly string[], fileNames: readonly string[]): string[] {
    const words = names.map((name) => ` ${name} `);
    const isUser = (summary: Summary): boolean =>
      words.some((word) => summary.imported.includes(word) || summary.changes?.includes(word)) ||
      fileNames.some((name) => hasImport(summary, name, /^.*\/|\.\w+$/g));
    const paths: string[] = [];
    this.summaries.forEach((summary, path) => isUser(summary) && !TEST_OR_STORY.test(path) && paths.push(path));
    return paths.sort();
  }

  private update({ writes, keysByPath }: Users, imported: string, path: string): void {
    for (const key of keysByPath.get(path) ?? []) writes.get(key)?.delete(path);
    keysByPath.delete(path);
    const summary = this.summaries.get(path);
    const isUser = summary && (summary.changes?.includes(` ${imported} `) || hasImport(summary, imported, /\/.*/));
    if (!isUser || TEST_OR_STORY.test(path)) return;
    const found = keyWritesIn(this.read(path) ?? "");
    keysByPath.set(path, [...found.keys()]);
    for (const [key, each] of found) getOrCreate(writes, key, () => new Map()).set(path, each);
  }
}

/** `rest` matches what else a specifier has. */
function hasImport(summary: Summary, name: string, rest: RegExp): boolean {
  return summary.imports.includes(name) && importsOf(summary).some((each) => each.replace(rest, "") === name);
}
