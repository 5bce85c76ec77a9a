// `lock`: records the defaults that the project leaves to its dependencies.
import { escapeTerminal } from "../../../runtime/layout/escape";
import { isCallOrTag } from "../../analysis/api";
import { groupedBy } from "../../engine/collections/maps";
import { kindOf } from "../../engine/files/disk";
import { ancestorsOf, isDeclarationFile, isWithin, join, parentOf } from "../../engine/files/paths";
import { replaceFile } from "../../engine/files/replace-file";
import { descendants } from "../../engine/syntax/compiler";
import { dependencyCallOf } from "../../features/upgrades/dependency-calls";
import { type KnownDefaults, leftOutBy } from "../../features/upgrades/left-out";
import { type LeftDefault, changesAcceptedBy, lockAt, lockOf, userOf } from "../../features/upgrades/lock";
import { LOCK_NAME, type Lock, lockText } from "../../features/upgrades/lock-format";
import { changeLines } from "../../render/differences";
import { type Selection, absolute, select, shown } from "../selection";
import { UsageError, count, print, showProgress, warn } from "../terminal";

/** On Windows a virus scanner may have the file open for a moment. */
const PATIENCE_MS = 2000;

export async function runLock(given: string[]): Promise<number> {
  const selection = await select(given);
  const { workspace } = selection;
  const root = rootOf(selection.paths);
  const path = join(root, LOCK_NAME);
  const before = kindOf(path) ? lockAt(workspace.files, path) : undefined;
  if (typeof before === "string") throw new UsageError(before);
  const defaults = await leftDefaultsIn(selection, path);

  const old = before?.lock ?? [];
  const hasFailed = workspace.hasFailed || workspace.files.unreadable.size > 0;
  const lock = lockOf(defaults, selection.paths.includes(root) && !hasFailed ? [] : old);
  requireInstalled(selection, old, lock, root);
  const text = before?.text.includes("\r\n") ? lockText(lock).replaceAll("\n", "\r\n") : lockText(lock);
  try {
    if (text !== before?.text) replaceFile(absolute(path), text, { patienceMs: PATIENCE_MS });
  } catch (error) {
    throw new UsageError(`Could not write ${shown(workspace, path)}: ${(error as Error).message}.`);
  }

  const accepted = groupedBy(changesAcceptedBy(old, defaults), (change) => `${change.package} ${change.version}`);
  for (const [release, changes] of accepted)
    for (const line of changeLines(changes)) print(`${escapeTerminal(`Accepted ${release}: ${line}`)}\n`);
  const total = lock.flatMap(({ exports }) => [...exports.values()]).reduce((sum, { size }) => sum + size, 0);
  const packages = new Set(lock.map((each) => each.package)).size;
  warn(`${shown(workspace, path)} has ${count(total, "default")} of ${count(packages, "package")}.`);
  return hasFailed ? 2 : 0;
}

/** The folder of the nearest `package.json` that has all the paths under it. */
function rootOf(paths: readonly string[]): string {
  const [first = absolute(".")] = paths;
  const start = kindOf(first) === "directory" ? first : parentOf(first);
  const root = [start, ...ancestorsOf(start)].find(
    (folder) => kindOf(join(folder, "package.json")) && paths.every((path) => isWithin(folder, path)),
  );
  if (root === undefined) throw new UsageError("There is no package.json here or above, so no place for the lock.");
  return root;
}

async function leftDefaultsIn({ workspace, files }: Selection, lockPath: string): Promise<LeftDefault[]> {
  const known: KnownDefaults = new Map();
  const all = new Map<string, LeftDefault>();
  const sources = files.filter((path) => !isDeclarationFile(path));
  for (const [index, path] of sources.entries()) {
    showProgress(`Reading calls: ${index + 1} of ${sources.length} files`);
    const user = userOf(workspace.files, lockPath, path);
    const defaults = await workspace.questions.askEach(
      path,
      (file) => descendants(file, isCallOrTag),
      (scope, call): LeftDefault[] => {
        const found = dependencyCallOf(scope, call);
        if (!found) return [];
        const from = { package: found.package, version: found.version, export: found.export, user };
        return leftOutBy(scope, found, known).map(({ name, stated }) => ({ ...from, name, stated }));
      },
    );
    for (const each of defaults ?? []) all.set(JSON.stringify(each), each);
  }
  return [...all.values()];
}

/** In a fresh clone no call has any defaults, and that must not pass for the project's having none. */
function requireInstalled({ workspace }: Selection, old: Lock, lock: Lock, root: string): void {
  for (const { package: name, usedBy } of old.filter((each) => !lock.some((kept) => kept.package === each.package))) {
    for (const folder of [...usedBy].map((user) => join(root, user))) {
      const isListed = workspace.files.read(join(folder, "package.json"))?.includes(`${JSON.stringify(name)}:`);
      const isInstalled = [folder, ...ancestorsOf(folder)].some((each) => kindOf(join(each, `node_modules/${name}`)));
      if (isListed && !isInstalled)
        throw new UsageError(`${name} is in the lock, but is not installed. Install the dependencies first.`);
    }
  }
}
