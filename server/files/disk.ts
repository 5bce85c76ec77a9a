// A file that cannot be read, or has just vanished, is an ordinary event here: it reads as absent.
import * as fs from "node:fs";
import { join, nameOf, normalize, parentOf } from "./paths";
import { MAX_FILE_BYTES } from "./size-limits";

export type EntryKind = "file" | "directory";

function orAbsent<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Error && "code" in error) return undefined;
    throw error;
  }
}

/** Follows links. Pipes, sockets and devices have no kind. */
export function kindOf(path: string): EntryKind | undefined {
  const stats = orAbsent(() => fs.statSync(path, { throwIfNoEntry: false }));
  return stats?.isFile() ? "file" : stats?.isDirectory() ? "directory" : undefined;
}

export function entriesOf(directory: string): fs.Dirent[] {
  return orAbsent(() => fs.readdirSync(directory, { withFileTypes: true })) ?? [];
}

export function readBytes(path: string): Buffer | "too large" | undefined {
  return orAbsent(() => {
    // Opening a named pipe would otherwise wait for a writer.
    const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const { size } = fs.fstatSync(descriptor);
      if (size > MAX_FILE_BYTES) return "too large";
      const bytes = Buffer.allocUnsafe(size);
      return bytes.subarray(0, fs.readSync(descriptor, bytes));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** Resolves the links in as much of `path` as exists, so that one file always has one name. */
export function realPath(path: string): string {
  const real = orAbsent(() => fs.realpathSync.native(path));
  if (real) return normalize(real);
  const parent = parentOf(path);
  return parent === path ? path : join(realPath(parent), nameOf(path));
}

/** Reports changes among the entries of one directory. Returns what stops that, unless it cannot be watched. */
export function watch(directory: string, changed: (path: string) => void): (() => void) | undefined {
  const watcher = orAbsent(() =>
    fs.watch(directory, { persistent: false }, (_, name) => changed(name ? join(directory, name) : directory)),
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
  const temporary = `${target}.${process.pid}.tmp`;
  fs.mkdirSync(parentOf(target), { recursive: true });
  try {
    fs.writeFileSync(temporary, content, { mode: existing?.mode });
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
