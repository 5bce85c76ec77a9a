// Which lock a file is under, what a lock says of an installed package, and how a new run is put into it.
import { getOrCreate } from "../../engine/collections/maps";
import type { Files } from "../../engine/files/files";
import { ancestorsOf, join, parentOf, relative } from "../../engine/files/paths";
import { type Stated, compare } from "./default-table";
import type { ExportChange } from "./diff";
import { HERE, LOCK_NAME, type Lock, type LockedVersion, parseLock } from "./lock-format";

export interface LockFile {
  path: string;
  text: string;
  lock: Lock;
}

/** One default that a call leaves to a package. */
export interface LeftDefault {
  package: string;
  version: string;
  /** The folder of the project's own package that has the call, from that of the lock. */
  user: string;
  export: string;
  name: string;
  stated: Stated;
}

export interface AcceptedChange extends ExportChange {
  package: string;
  version: string;
}

/** Every file under a lock is checked against it, and its text seldom changes. */
const parsed = new Map<string, { text: string; lock: Lock | string }>();

/** The nearest one. A string is a message that says why it cannot be used. */
export function lockAbove(files: Files, source: string): LockFile | string | undefined {
  const path = nearest(files, source, LOCK_NAME);
  return path === undefined ? undefined : lockAt(files, path);
}

export function lockAt(files: Files, path: string): LockFile | string {
  const text = files.read(path);
  if (text === undefined) return `${path} cannot be read.`;
  if (parsed.get(path)?.text !== text) parsed.set(path, { text, lock: parseLock(text) });
  const lock = parsed.get(path)?.lock ?? [];
  if (typeof lock !== "string") return { path, text, lock };
  const remedy = lock.includes("later version") ? "" : " Mend it, or delete it and run describe-docs lock.";
  return `${path} ${lock.replace(/\.$/, "")}.${remedy}`;
}

export function userOf(files: Files, lockPath: string, source: string): string {
  const manifest = nearest(files, source, "package.json");
  const folder = manifest === undefined ? "" : relative(parentOf(lockPath), parentOf(manifest));
  return folder === "" || folder.startsWith("..") ? HERE : folder;
}

function nearest(files: Files, source: string, name: string): string | undefined {
  return [...ancestorsOf(source)].map((folder) => join(folder, name)).find(files.host.fileExists);
}

/** The versions of a package that the lock has for this user, the latest first. A folder that has moved still has an only one. */
export function versionsFor(lock: Lock, name: string, user: string): LockedVersion[] {
  const all = lock.filter((each) => each.package === name);
  const own = all.length === 1 ? all : all.filter(({ usedBy }) => usedBy.has(user));
  return own.sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }));
}

/** What the lock has for a default under another version than the installed one, unless it has it under that too. */
export function earlierOf(
  lock: Lock,
  left: Omit<LeftDefault, "stated">,
): { locked: LockedVersion; stated: Stated } | undefined {
  const having = versionsFor(lock, left.package, left.user).flatMap((locked) => {
    const stated = locked.exports.get(left.export)?.get(left.name);
    return stated ? { locked, stated } : [];
  });
  return having.some(({ locked }) => locked.version === left.version) ? undefined : having[0];
}

/** The changes that locking these defaults accepts, each once. */
export function changesAcceptedBy(old: Lock, defaults: readonly LeftDefault[]): AcceptedChange[] {
  const changes = defaults.flatMap((left) => {
    const change = compare(left.name, earlierOf(old, left)?.stated, left.stated);
    return typeof change === "object"
      ? { package: left.package, version: left.version, export: left.export, ...change }
      : [];
  });
  return [...new Map(changes.map((change) => [JSON.stringify(change), change])).values()];
}

/** `kept` is for a run that saw only some of the files, and so cannot tell which of the old defaults are still used. */
export function lockOf(defaults: readonly LeftDefault[], kept: Lock = []): Lock {
  const versions = new Map(structuredClone(kept).map((each) => [`${each.package} ${each.version}`, each]));
  // Where another of the project's packages uses the earlier version too, it may still be on it.
  for (const left of defaults)
    for (const { package: name, usedBy, exports } of versions.values())
      if (name === left.package && usedBy.size === 1 && usedBy.has(left.user))
        exports.get(left.export)?.delete(left.name);
  for (const { package: name, version, user, export: exported, name: key, stated } of defaults) {
    const make = (): LockedVersion => ({ package: name, version, usedBy: new Set(), exports: new Map() });
    const locked = getOrCreate(versions, `${name} ${version}`, make);
    locked.usedBy.add(user);
    getOrCreate(locked.exports, exported, () => new Map()).set(key, stated);
  }
  for (const { exports } of versions.values())
    for (const [exported, table] of exports) if (table.size === 0) exports.delete(exported);
  return [...versions.values()].filter(({ exports }) => exports.size > 0);
}
