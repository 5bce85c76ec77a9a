// A file that cannot be read, or has just vanished, is an ordinary event here: it reads as absent.
import * as fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { folded, join, baseNameOf, normalize, parentOf } from "./paths";
import { replaceFile } from "./replace-file";
import { MOST_FILE_BYTES } from "./size-limits";

export type EntryKind = "file" | "directory";

/** Told of something that is there but cannot be read, and why. */
export type OnUnreadable = (path: string, reason: string) => void;

/** FAT keeps times to two seconds. */
const COARSEST_CLOCK_MS = 2000;
/** How long another program may keep a file from being replaced. */
const PATIENCE_MS = 3000;
const NOT_THERE = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ELOOP"]);

export function orAbsent<Result>(read: () => Result, refused?: (reason: string) => void): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    const { code = "", errno = 0 } = error as NodeJS.ErrnoException;
    if (!NOT_THERE.has(code)) refused?.(getSystemErrorMap().get(errno)?.[1] ?? code);
    return undefined;
  }
}

/** Follows links. Pipes, sockets and devices have no kind. */
export function kindOf(path: string, unreadable?: OnUnreadable): EntryKind | undefined {
  const stats = orAbsent(() => fs.statSync(path, { throwIfNoEntry: false }), unreadable?.bind(null, path));
  if (stats?.isFile()) return "file";
  return stats?.isDirectory() ? "directory" : undefined;
}

export function isPipe(descriptor: number): boolean {
  const stats = orAbsent(() => fs.fstatSync(descriptor));
  return stats !== undefined && (stats.isFIFO() || stats.isSocket());
}

/** Differs after any change to the file. There is none for a file so new that its times might not show the next one. */
export function stampOf(path: string): string | undefined {
  const stats = orAbsent(() => fs.statSync(path));
  if (!stats || Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) < COARSEST_CLOCK_MS) return undefined;
  return stampIn(stats);
}

/** Differs once a file has changed, or a directory has been replaced. There is none for what is not there. */
export function stateOf(path: string): string | undefined {
  const stats = orAbsent(() => fs.statSync(path, { throwIfNoEntry: false }));
  return stats && (stats.isDirectory() ? `directory ${stats.ino} ${stats.birthtimeMs}` : stampIn(stats));
}

function stampIn({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string {
  return `${ino} ${size} ${Math.round(mtimeMs)} ${Math.round(ctimeMs)}`;
}

export function directoryEntries(directory: string, unreadable?: OnUnreadable): fs.Dirent[] {
  return orAbsent(() => fs.readdirSync(directory, { withFileTypes: true }), unreadable?.bind(null, directory)) ?? [];
}

export function readBytes(path: string, unreadable?: OnUnreadable): Buffer | "too large" | undefined {
  return orAbsent(() => {
    // Opening a named pipe would otherwise wait for a writer.
    const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const { size } = fs.fstatSync(descriptor);
      if (size > MOST_FILE_BYTES) return "too large";
      const bytes = Buffer.allocUnsafe(size);
      return bytes.subarray(0, fs.readSync(descriptor, bytes));
    } finally {
      fs.closeSync(descriptor);
    }
  }, unreadable?.bind(null, path));
}

/** Resolves the links in as much of `path` as exists, so that one file always has one name. */
export function realPath(path: string): string {
  const real = orAbsent(() => fs.realpathSync.native(path));
  if (real) return normalize(real);
  const parent = parentOf(path);
  return parent === path ? path : join(realPath(parent), baseNameOf(path));
}

/** With the letter case and the accents that its names have on disk. Unlike `realPath`, it keeps links. */
export function spelledAsOnDisk(path: string): string {
  const [real, parent] = [realPath(path), parentOf(path)];
  if (folded(real) === folded(path)) return real;
  if (parent === path) return path;
  return join(spelledAsOnDisk(parent), baseNameOf(folded(baseNameOf(real)) === folded(baseNameOf(path)) ? real : path));
}

/** Whether a file, whose name has small letters, also answers to that name in capitals. */
export function ignoresCase(path: string): boolean {
  const [directory, capitals] = [parentOf(path), baseNameOf(path).toUpperCase()];
  return (
    kindOf(join(directory, capitals)) !== undefined &&
    !directoryEntries(directory).some(({ name }) => name === capitals)
  );
}

/** Reports changes among the entries of one directory. Returns what stops that, unless it cannot be watched. */
export function watch(
  directory: string,
  changed: (path: string, isRenamed: boolean) => void,
): (() => void) | undefined {
  const watcher = orAbsent(() =>
    fs.watch(directory, { persistent: false }, (event, name) =>
      changed(name ? join(directory, name) : directory, event === "rename"),
    ),
  );
  watcher?.on("error", () => watcher.close());
  return watcher && (() => watcher.close());
}

/** Readers see the old content or the new, never a part. */
export function writeAtomically(path: string, content: string | Buffer): void {
  const target = realPath(path);
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
  if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
  fs.mkdirSync(parentOf(target), { recursive: true });
  replaceFile(target, content, { mode: existing?.mode, patienceMs: PATIENCE_MS });
}
