import { type OnUnreadable, directoryEntries, kindOf, realPath } from "../disk";
import type { IgnoreRules } from "./ignore-rules";
import { isDependency, isSource, isWithin } from "../paths";

export interface WalkEntry {
  /** With every link resolved. */
  path: string;
  /** The path that the walk came by, which may lead through links. */
  metAs: string;
  isDirectory: boolean;
}

/** The source files and directories from `start` down. Links are followed, and each directory is entered once. */
export function* walk(
  start: string,
  folder: string,
  ignored: IgnoreRules,
  unreadable: OnUnreadable,
): Generator<WalkEntry> {
  const entered = new Set<string>();
  const links = [start];
  // Links wait until the real tree is done, so a file that is in both is met by its real name.
  for (const link of links) {
    // A broken link could be to a file or to a folder, so a rule for either ignores it.
    const kind = kindOf(link, (path, reason) => ignored.has(path, true) || unreadable(path, reason));
    const path = realPath(link);
    const isDirectory = kind === "directory";
    if (!kind || ignored.has(link, isDirectory)) continue;
    const leadsBack = path !== link && (isWithin(path, folder) || isDependency(`${path}/`));
    if (leadsBack) continue;

    const stack: WalkEntry[] = isDirectory || isSource(path) ? [{ path, metAs: link, isDirectory }] : [];
    for (let found = stack.pop(); found; found = stack.pop()) {
      if (entered.has(found.path)) continue;
      entered.add(found.path);
      yield found;
      for (const entry of found.isDirectory ? directoryEntries(found.path, unreadable) : []) {
        const metAs = child(found.metAs, entry.name);
        const isWanted = entry.isDirectory() || (entry.isFile() && isSource(entry.name));
        if (entry.isSymbolicLink()) links.push(metAs);
        else if (isWanted && !ignored.hasEntry(metAs, entry.isDirectory())) {
          stack.push({ path: child(found.path, entry.name), metAs, isDirectory: entry.isDirectory() });
        }
      }
    }
  }
}

function child(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}
